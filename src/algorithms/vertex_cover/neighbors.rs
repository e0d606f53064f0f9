//! A vertex's live neighbours, in 8 bytes each: a graph has two of them for every edge.

use std::mem::take;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;

use prefetch_index::prefetch_index;

use crate::emulator::{Fault, Port};

/// Set on a link's port once the neighbour is to be dropped.
const MARK: u32 = 1 << 31;
/// Stands for a weight that does not fit its link.
const WIDE: u32 = u32::MAX;

#[derive(Debug)]
pub(super) struct Neighbors {
    /// The live ones come first.
    links: Box<[Link]>,
    len: u32,
    /// Not a `Cell`, so that a node is `Sync`.
    has_marks: AtomicBool,
    /// Boxed, since few vertices have any.
    wide: Option<Box<WideWeights>>,
}

#[derive(Clone, Copy, Debug)]
struct Link {
    port: u32,
    weight: u32,
}

#[derive(Debug, Default)]
struct WideWeights {
    by_port: Vec<u128>,
}

/// One live neighbour.
pub(super) struct Neighbor<'a> {
    pub(super) port: Port,
    /// Its w₀, once that is [learnt](Neighbors::learn_weights).
    pub(super) weight: u128,
    link: &'a mut Link,
    has_marks: &'a AtomicBool,
}

impl Neighbor<'_> {
    /// It stays live until [`Neighbors::drop_marked`].
    pub(super) fn mark(self) {
        self.link.port |= MARK;
        self.has_marks.store(true, Relaxed);
    }
}

impl Link {
    fn port(self) -> Port {
        Port::new((self.port & !MARK) as usize)
    }
}

impl Neighbors {
    pub(super) fn all(degree: usize) -> Self {
        Self {
            links: (0..degree as u32).map(|port| Link { port, weight: 0 }).collect(),
            len: degree as u32,
            has_marks: false.into(),
            wide: None,
        }
    }

    pub(super) fn len(&self) -> u32 {
        self.len
    }

    pub(super) fn is_empty(&self) -> bool {
        self.len == 0
    }

    pub(super) fn ports(&self) -> impl Iterator<Item = Port> {
        self.links[..self.len as usize].iter().map(|link| link.port())
    }

    /// In port order.
    pub(super) fn iter(&mut self) -> impl Iterator<Item = Neighbor<'_>> {
        let wide = self.wide.as_ref().map_or(&[][..], |wide| &wide.by_port);
        // The lists of the next vertices lie just after this one.
        prefetch_index(&self.links, 128);
        prefetch_index(&self.links, 136);
        let has_marks = &self.has_marks;
        self.links[..self.len as usize].iter_mut().map(move |link| {
            let port = link.port();
            let weight = match link.weight {
                WIDE => wide.get(port.index()).copied().unwrap_or_default(),
                narrow => narrow.into(),
            };
            Neighbor { port, weight, link, has_marks }
        })
    }

    pub(super) fn learn_weights(
        &mut self,
        weight_on: impl Fn(Port) -> Result<u128, Fault>,
    ) -> Result<(), Fault> {
        for link in &mut self.links[..self.len as usize] {
            let weight = weight_on(link.port())?;
            link.weight = weight.try_into().unwrap_or(WIDE);
            if link.weight == WIDE {
                let by_port = &mut self.wide.get_or_insert_default().by_port;
                by_port.resize(link.port().index(), 0);
                by_port.push(weight);
            }
        }
        Ok(())
    }

    pub(super) fn drop_marked(&mut self) {
        if take(self.has_marks.get_mut()) {
            let mut kept = 0;
            for index in 0..self.len as usize {
                self.links[kept] = self.links[index];
                kept += usize::from(self.links[index].port & MARK == 0);
            }
            self.len = kept as u32;
        }
    }

    pub(super) fn clear(&mut self) {
        self.len = 0;
    }
}
