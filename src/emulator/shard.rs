//! One thread's share of a round: stepping a range of vertices.

use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind};

use prefetch_index::prefetch_index;

use super::inbox::Mailboxes;
use super::{Fault, Insight, Next, Node, Outbox, Port, Portrait, Round};
use crate::graph::Graph;

/// What all shards of a round read.
pub(super) struct Stage<'a> {
    pub(super) graph: &'a Graph,
    pub(super) mailboxes: &'a Mailboxes,
    pub(super) round: Round,
    pub(super) budget: Option<u64>,
    /// Messages over this length get a layout.
    pub(super) noted_above: u64,
    /// By vertex, or empty if none is watched.
    pub(super) watched: &'a [bool],
}

/// What a range of vertices did in a round. Aligned so that threads share no cache line.
#[derive(Debug, Default)]
#[repr(align(128))]
pub(super) struct Shard {
    pub(super) outbox: Outbox,
    pub(super) awake: Vec<u32>,
    pub(super) asleep: Vec<u32>,
    /// Each vertex with the round in which it halted.
    pub(super) halted: Vec<(u32, u32)>,
    pub(super) insights: Vec<Insight>,
    /// The shard stops at its first fault.
    pub(super) fault: Option<(usize, Fault)>,
}

impl Shard {
    /// Steps the `due` vertices. `nodes` starts with the node of vertex `first`.
    pub(super) fn step<N: Node>(
        &mut self,
        stage: &Stage,
        due: &[u32],
        first: usize,
        nodes: &mut [N],
    ) {
        self.outbox.begin_batch(stage.noted_above);
        self.awake.clear();
        self.asleep.clear();
        self.halted.clear();
        let stepped = catch_unwind(AssertUnwindSafe(|| {
            // Messages are measured while they are still in the cache.
            due.chunks(256).try_for_each(|due| {
                self.step_each(stage, due, first, nodes)?;
                self.outbox.batch.measure_rest(stage.budget);
                Ok(())
            })
        }));
        if let Err(fault) = stepped.unwrap_or_else(|panic| Err(panicked(&*panic))) {
            // Every vertex before the one that failed is in one of the three lists.
            let done = self.awake.len() + self.asleep.len() + self.halted.len();
            self.outbox.discard_vertex();
            self.outbox.batch.measure(stage.budget);
            self.fault = Some((due[done] as usize, fault));
        }
    }

    fn step_each<N: Node>(
        &mut self,
        stage: &Stage,
        due: &[u32],
        first: usize,
        nodes: &mut [N],
    ) -> Result<(), Fault> {
        for (index, &id) in due.iter().enumerate() {
            if let Some(&later) = due.get(index + 8) {
                prefetch_index(&*nodes, later as usize - first);
            }
            let vertex = id as usize;
            let (node, slots) = (&mut nodes[vertex - first], stage.graph.slots(vertex));
            let watched = stage.watched.get(vertex) == Some(&true);
            if watched {
                self.outbox.remarks = Some(Vec::new());
            }
            self.outbox.begin_vertex(slots.clone());
            let inbox = stage.mailboxes.inbox(slots, stage.round);
            let next = node.step(&inbox, &mut self.outbox)?;
            let sent = self.outbox.end_vertex(id)?;
            if watched {
                self.reveal(stage, vertex, node, next == Next::Halt, sent);
            }
            match next {
                Next::Continue => self.awake.push(id),
                Next::Sleep => self.asleep.push(id),
                Next::Halt => self.halted.push((id, stage.round.get() - u32::from(!sent))),
            }
        }
        Ok(())
    }

    #[cold]
    fn reveal(&mut self, stage: &Stage, vertex: usize, node: &impl Node, halts: bool, sent: bool) {
        let is_epilogue = halts && !sent;
        let remarks = self.outbox.remarks.take().unwrap_or_default();
        let neighbor = |port: Option<Port>| stage.graph.neighbor(vertex, port?.index());
        let subjects = remarks.iter().map(|remark| neighbor(remark.0)).collect();
        let sentences = remarks.into_iter().map(|(port, sentence)| match neighbor(port) {
            Some(neighbor) => format!("{} {sentence}", stage.graph.label(neighbor)),
            None => sentence,
        });
        let mut portrait = Portrait::default();
        node.portray(&mut portrait);
        self.insights.push(Insight {
            vertex,
            round: stage.round.get() - u32::from(is_epilogue),
            sentences: sentences.collect(),
            subjects,
            portrait,
            halts,
            is_epilogue,
        });
    }
}

fn panicked(panic: &(dyn Any + Send)) -> Fault {
    let text = panic.downcast_ref::<String>().map(String::as_str);
    match text.or_else(|| panic.downcast_ref::<&str>().copied()) {
        Some(text) => Fault::new(format_args!("it panicked: {text}")),
        None => Fault::new("it panicked"),
    }
}
