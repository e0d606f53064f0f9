//! The student's JavaScript as a program. Each node passes its mail to the worker.

use std::collections::HashMap;

use congest::{About, EdgeWeights, Fault, Graph, Identified, Inbox, IsRoot, MaxDegree, Next, Node};
use congest::{Observer, Outbox, Outcome, Port, Program, RunError, Runnable, Settings, wire};
use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;
use serde_json::{Value, json};

use crate::host;

pub(crate) struct Script;

impl Script {
    /// A node that never returns is a common mistake, so it should not take long to show.
    pub(crate) const MAX_ROUNDS: u32 = 10_000;
    pub(crate) const SEARCH_RUNS: u64 = 5000;
}

impl Runnable for Script {
    fn run(
        &self,
        graph: &Graph,
        settings: &Settings,
        observers: &mut [&mut dyn Observer],
    ) -> Result<Outcome, RunError> {
        if let Some(cause) = host::reset() {
            return Err(RunError::Refused(cause));
        }
        let labels = graph.vertices().map(|vertex| (graph.id(vertex), graph.label(vertex).into()));
        Proxies { labels: labels.collect() }.run(graph, settings, observers)
    }
}

struct Proxies {
    /// By id. The worker puts them beside prints, and keeps them from the node.
    labels: HashMap<usize, String>,
}

impl Program for Proxies {
    type Knows = (Identified, Option<MaxDegree>, Option<IsRoot>, Option<EdgeWeights>);
    type Node = Proxy;

    /// As for `--program`, so that a twin in another language replays the transcript.
    fn about(&self) -> About {
        About::new("program")
    }

    fn node(&self, (me, max_degree, root, edge_weights): Self::Knows) -> Proxy {
        let as_text =
            |weights: EdgeWeights| Value::from_iter(weights.0.iter().map(u128::to_string));
        let knows = json!({
            "label": self.labels[&me.id],
            "id": me.id,
            "idBound": me.id_bound,
            "n": me.n,
            "degree": me.degree,
            "weight": me.weight.to_string(),
            "seed": me.random().next_u64() >> 11,
            "maxDegree": max_degree.map(|degree| degree.0),
            "root": root.map(|root| root.0),
            "edgeWeights": edge_weights.map(as_text),
        });
        Proxy { id: me.id, knows: Some(knows), output: None }
    }
}

struct Proxy {
    id: usize,
    /// Until the first step has told it.
    knows: Option<Value>,
    output: Option<Box<RawValue>>,
}

#[derive(Serialize)]
struct Question {
    id: usize,
    round: u32,
    inbox: Vec<Option<String>>,
    knows: Option<Value>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct Answer {
    error: Option<String>,
    /// Each message's port, bits and kind.
    send: Vec<(usize, String, String)>,
    next: String,
    output: Option<Box<RawValue>>,
}

impl Node for Proxy {
    fn step(&mut self, inbox: &Inbox, outbox: &mut Outbox) -> Result<Next, Fault> {
        let bits = |port| inbox.get(port).map(|message| wire::text(message.bits()));
        let question = Question {
            id: self.id,
            round: inbox.round().get(),
            inbox: inbox.ports().map(bits).collect(),
            knows: self.knows.take(),
        };
        let answer = host::step(&serde_json::to_string(&question).map_err(Fault::new)?);
        let Answer { error, send, next, output } =
            serde_json::from_str(&answer).map_err(Fault::new)?;
        if let Some(cause) = error {
            return Err(Fault::new(cause));
        }
        for (port, bits, kind) in &send {
            outbox.send(Port::new(*port), kind, |message| {
                bits.bytes().for_each(|digit| message.tag(digit == b'1'));
            });
        }
        self.output = output.or(self.output.take());
        Ok(match &*next {
            "halt" => Next::Halt,
            "sleep" => Next::Sleep,
            _ => Next::Continue,
        })
    }

    fn output(&self) -> impl Serialize {
        &self.output
    }
}
