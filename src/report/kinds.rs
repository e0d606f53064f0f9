//! What each kind of message has cost so far.

use foldhash::HashMap;

use crate::emulator::{Load, Traffic};

/// The kinds in order of first use.
#[derive(Debug, Default)]
pub(super) struct KindLoads {
    pub(super) loads: Vec<(String, Load)>,
    places: HashMap<String, usize>,
}

impl KindLoads {
    pub(super) fn add(&mut self, traffic: &Traffic) {
        for message in traffic.messages() {
            let (kind, length) = (message.kind(), message.length());
            let place = self.places.get(kind).copied().unwrap_or_else(|| {
                self.places.insert(kind.into(), self.loads.len());
                self.loads.push((kind.into(), Load::default()));
                self.loads.len() - 1
            });
            let one = Load { messages: 1, total_bits: length, max_bits: length, violations: 0 };
            self.loads[place].1 = self.loads[place].1.plus(one);
        }
    }
}
