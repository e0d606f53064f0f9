//! A program whose outputs a test chooses.

use congest::{About, Fault, Identified, Inbox, Next, Node, Outbox, Program};
use serde::Serialize;
use serde_json::Value;

/// Each vertex halts at once, with its element of this array.
pub(crate) struct Outputs(pub(crate) Value);

impl Program for Outputs {
    type Knows = Identified;
    type Node = Self;

    fn about(&self) -> About {
        About::new("outputs")
    }

    fn node(&self, me: Identified) -> Self {
        Self(self.0[me.id].clone())
    }
}

impl Node for Outputs {
    fn step(&mut self, _: &Inbox, _: &mut Outbox) -> Result<Next, Fault> {
        Ok(Next::Halt)
    }

    fn output(&self) -> impl Serialize {
        &self.0
    }
}
