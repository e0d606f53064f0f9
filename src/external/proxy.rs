//! The node that stands in for a vertex of an external program.

use std::io::Write;
use std::sync::{Arc, Mutex};

use serde::Serialize;
use serde_json::value::RawValue;

use super::error::Line;
use super::group::lock;
use super::pool::Pool;
use crate::emulator::{
    About, EdgeWeights, Fault, Identified, Inbox, Input, IsRoot, MaxDegree, Next, Node, Outbox,
    Program,
};

pub(super) struct ProxyProgram {
    pub(super) pool: Arc<Mutex<Pool>>,
    /// Whether ids are other than the vertex order.
    pub(super) tells_id_bound: bool,
}

impl Program for ProxyProgram {
    type Knows =
        (Identified, Option<MaxDegree>, Option<IsRoot>, Option<Input>, Option<EdgeWeights>);
    type Node = Proxy;

    /// The command is left out, since a transcript holds no path.
    fn about(&self) -> About {
        About::new("program")
    }

    fn node(&self, (me, max_degree, root, input, weights): Self::Knows) -> Proxy {
        // Programs may refuse a key that they do not know, so these come only when asked for.
        let facts = [
            self.tells_id_bound.then(|| format!(r#""id_bound": {}, "#, me.id_bound)),
            max_degree.map(|MaxDegree(degree)| format!(r#""max_degree": {degree}, "#)),
            root.map(|IsRoot(is_root)| format!(r#""root": {is_root}, "#)),
            input.map(|Input(input)| format!(r#""input": {}, "#, input.to_json())),
            weights.map(|EdgeWeights(weights)| {
                let weights: Vec<_> =
                    weights.iter().map(|weight| format!(r#""{weight}""#)).collect();
                format!(r#""edge_weights": [{}], "#, weights.join(", "))
            }),
        ];
        let facts = facts.into_iter().flatten().collect();
        // 53 bits survive a language whose only numbers are doubles.
        let seed = me.random().next_u64() >> 11;
        Proxy { me, seed, facts, output: None, pool: Arc::clone(&self.pool) }
    }
}

pub(super) struct Proxy {
    me: Identified,
    seed: u64,
    /// The optional keys of its questions, with their values.
    facts: Box<str>,
    output: Option<Box<RawValue>>,
    pool: Arc<Mutex<Pool>>,
}

impl Proxy {
    /// Sends the question that [`step`](Node::step) takes the answer to.
    pub(super) fn ask(&mut self, inbox: &Inbox) {
        lock(&self.pool).ask(self.me.place, &self.question(inbox));
    }

    fn question(&self, inbox: &Inbox) -> Vec<u8> {
        let Self { me: Identified { id, n, degree, weight, .. }, seed, facts, .. } = self;
        let (round, mut line) = (inbox.round(), Vec::with_capacity(256));
        _ = write!(line, r#"{{"id": {id}, "round": {round}, "n": {n}, "degree": {degree}, "#);
        _ = write!(line, r#""weight": "{weight}", "seed": {seed}, {facts}"inbox": ["#);
        for port in inbox.ports() {
            if port.index() > 0 {
                line.extend_from_slice(b", ");
            }
            match inbox.get(port) {
                Some(message) => {
                    line.push(b'"');
                    line.extend(message.bits().iter().by_vals().map(|bit| b'0' + u8::from(bit)));
                    line.push(b'"');
                }
                None => line.extend_from_slice(b"null"),
            }
        }
        line.extend_from_slice(b"]}\n");
        line
    }
}

impl Node for Proxy {
    fn step(&mut self, inbox: &Inbox, outbox: &mut Outbox) -> Result<Next, Fault> {
        let Identified { place, degree, .. } = self.me;
        let stepped = lock(&self.pool).answer(place, degree, inbox.round(), |answer| {
            for (port, kind, bits) in answer.messages() {
                outbox.send(port, kind, |message| _ = message.digits(bits.as_bytes()));
            }
            if let Some(output) = answer.output {
                self.output = Some(output.to_owned());
            }
            answer.next
        });
        stepped.map_err(|error| {
            let number = lock(&self.pool).question_number(self.me.place);
            let report = error.report(Line { number, text: &self.question(inbox) });
            Fault::new(report).with_remedy(error.remedy())
        })
    }

    fn output(&self) -> impl Serialize {
        &self.output
    }
}
