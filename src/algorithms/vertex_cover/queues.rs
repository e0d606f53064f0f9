//! Where messages wait when they come before their step, under staggered starts.

use std::collections::VecDeque;

use crate::emulator::{Inbox, Mailboxes, Port, Round};
use crate::wire::BitString;

#[derive(Debug)]
pub(super) struct Queues {
    by_port: Vec<Queue>,
    /// The ports that owe a message for the next step.
    owing: Vec<Port>,
    /// How many of them have an empty queue.
    missing: usize,
    oldest: Mailboxes,
}

#[derive(Clone, Debug, Default)]
struct Queue {
    messages: VecDeque<BitString>,
    owes: bool,
}

impl Queues {
    /// Nothing is owed for the first step.
    pub(super) fn new(degree: usize) -> Self {
        let (by_port, oldest) = (vec![Queue::default(); degree], Mailboxes::new(degree));
        Self { by_port, owing: Vec::new(), missing: 0, oldest }
    }

    pub(super) fn receive(&mut self, inbox: &Inbox) {
        for message in inbox.messages() {
            let queue = &mut self.by_port[message.port().index()];
            self.missing -= usize::from(queue.owes && queue.messages.is_empty());
            queue.messages.push_back(message.bits().into());
        }
    }

    /// Whether every port that owes a message has sent it.
    pub(super) fn is_ready(&self) -> bool {
        self.missing == 0
    }

    /// The oldest message of each port that owes one, as if all had just come.
    pub(super) fn inbox(&mut self, round: Round) -> Inbox<'_> {
        let oldest = |port: &Port| Some((*port, self.by_port[port.index()].messages.front()?));
        self.oldest.overwrite(self.owing.iter().filter_map(oldest));
        self.oldest.inbox(0..self.by_port.len(), round)
    }

    /// Drops the messages of the step just taken, and waits for one more on each of these ports.
    pub(super) fn expect(&mut self, ports: impl Iterator<Item = Port>) {
        for port in self.owing.drain(..) {
            let queue = &mut self.by_port[port.index()];
            queue.messages.pop_front();
            queue.owes = false;
        }
        self.owing.extend(ports);
        for port in &self.owing {
            let queue = &mut self.by_port[port.index()];
            queue.owes = true;
            self.missing += usize::from(queue.messages.is_empty());
        }
    }
}
