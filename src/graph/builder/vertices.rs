//! The set of labels while a graph is built, and their places once it is sorted.

use std::hash::BuildHasher;

use foldhash::fast::RandomState;
use hashbrown::HashTable;

use super::GraphError;
use crate::graph::{Labels, MAX_LABEL_BYTES, MAX_VERTICES, natural_order, normalized};

/// Stands for a vertex. A label that is a plain number below [`FIRST_NAME`] is its own handle, so
/// it needs no hashing and no storage. Every other label is a name, counted from there.
pub(super) type Handle = u32;

const FIRST_NAME: Handle = 1 << 26;
const _: () = assert!(MAX_VERTICES < FIRST_NAME as usize);

#[derive(Clone, Debug, Default)]
pub(super) struct Vertices {
    /// A bit for each number that is a label.
    numbers: Vec<u64>,
    /// In order of arrival.
    names: Labels,
    index: HashTable<u32>,
    hasher: RandomState,
    count: usize,
}

/// The number that is written exactly like this, if it can be a handle.
#[inline]
fn as_number(label: &str) -> Option<Handle> {
    match label.as_bytes() {
        [b'0'] => Some(0),
        [b'1'..=b'9', ..] => label.parse().ok().filter(|&number| number < FIRST_NAME),
        _ => None,
    }
}

#[inline]
fn word_and_bit(number: Handle) -> (usize, u64) {
    (number as usize / 64, 1 << (number % 64))
}

impl Vertices {
    pub(super) fn len(&self) -> usize {
        self.count
    }

    pub(super) fn name_bytes(&self) -> usize {
        self.names.bytes()
    }

    #[inline]
    pub(super) fn add(&mut self, label: &str) -> Result<Handle, GraphError> {
        match as_number(label) {
            Some(number) => self.add_number(number),
            None => self.add_name(&normalized(label)),
        }
    }

    #[inline(always)]
    pub(super) fn add_number(&mut self, number: u32) -> Result<Handle, GraphError> {
        if self.has_number(number) { Ok(number) } else { self.add_new_number(number) }
    }

    fn add_new_number(&mut self, number: u32) -> Result<Handle, GraphError> {
        if number >= FIRST_NAME {
            return self.add_name(itoa::Buffer::new().format(number));
        }
        self.count_one()?;
        let (word, bit) = word_and_bit(number);
        if word >= self.numbers.len() {
            self.numbers.resize(word + 1, 0);
        }
        self.numbers[word] |= bit;
        Ok(number)
    }

    fn add_name(&mut self, name: &str) -> Result<Handle, GraphError> {
        if name.len() > MAX_LABEL_BYTES {
            let start = name.chars().take(20).collect();
            return Err(GraphError::LabelTooLong { start });
        }
        if let Some(known) = self.find_name(name) {
            return Ok(FIRST_NAME + known);
        }
        self.count_one()?;
        let new = self.names.len() as u32;
        self.names.try_reserve(name).map_err(|_| GraphError::OutOfMemory)?;
        self.names.push(name);
        let hash = |&name: &u32| self.hasher.hash_one(self.names.get(name as usize));
        self.index.try_reserve(1, hash).map_err(|_| GraphError::OutOfMemory)?;
        self.index.insert_unique(hash(&new), new, hash);
        Ok(FIRST_NAME + new)
    }

    fn count_one(&mut self) -> Result<(), GraphError> {
        if self.count == MAX_VERTICES {
            return Err(GraphError::TooManyVertices);
        }
        self.count += 1;
        Ok(())
    }

    #[inline]
    fn has_number(&self, number: Handle) -> bool {
        let (word, bit) = word_and_bit(number);
        self.numbers.get(word).is_some_and(|word| word & bit != 0)
    }

    fn find_name(&self, name: &str) -> Option<u32> {
        let is_it = |&known: &u32| self.names.get(known as usize) == name;
        self.index.find(self.hasher.hash_one(name), is_it).copied()
    }

    pub(super) fn contains(&self, label: &str) -> bool {
        match as_number(label) {
            Some(number) => self.has_number(number),
            None => self.find_name(&normalized(label)).is_some(),
        }
    }

    pub(super) fn label(&self, vertex: Handle) -> String {
        match vertex.checked_sub(FIRST_NAME) {
            Some(name) => self.names.get(name as usize).to_owned(),
            None => vertex.to_string(),
        }
    }

    pub(super) fn are_numbers(&self) -> bool {
        let is_digits = |name: &str| name.bytes().all(|byte| byte.is_ascii_digit());
        (0..self.names.len()).all(|name| is_digits(self.names.get(name).trim_start_matches('-')))
    }

    pub(super) fn are_numbers_below(&self, end: u32) -> bool {
        self.names.len() == 0 && self.ascending_numbers().all(|number| number < end)
    }

    fn ascending_numbers(&self) -> impl Iterator<Item = Handle> + '_ {
        self.numbers.iter().zip(0..).flat_map(|(&word, index)| {
            let without_lowest = |&rest: &u64| Some(rest & rest.wrapping_sub(1));
            std::iter::successors(Some(word), without_lowest)
                .take_while(|&rest| rest != 0)
                .map(move |rest| 64 * index + rest.trailing_zeros())
        })
    }

    /// The labels in natural order, and the place of each handle among them.
    pub(super) fn sorted(self) -> (Labels, Places) {
        let name = |name: u32| self.names.get(name as usize);
        let mut names: Vec<u32> = (0..self.names.len() as u32).collect();
        names.sort_unstable_by(|&a, &b| natural_order(name(a), name(b)));

        let mut labels = Labels::default();
        let mut place = |label: &str| {
            labels.push(label);
            labels.len() as u32 - 1
        };
        let mut of_names = vec![0; names.len()];
        let mut of_numbers = Vec::with_capacity(self.count - names.len());
        let mut names = names.into_iter().peekable();
        let mut digits = itoa::Buffer::new();
        let mut span = None;
        for number in self.ascending_numbers() {
            let label = digits.format(number);
            while let Some(next) = names.next_if(|&next| natural_order(name(next), label).is_lt()) {
                of_names[next as usize] = place(name(next));
            }
            of_numbers.push(place(label));
            span.get_or_insert((number, number)).1 = number;
        }
        names.for_each(|next| of_names[next as usize] = place(name(next)));

        let places = match span {
            Some((first, last)) if of_names.is_empty() && (last - first) < self.count as u32 => {
                Places::Consecutive { first }
            }
            _ => Places::Listed { words: with_ranks(&self.numbers), of_numbers, of_names },
        };
        (labels, places)
    }
}

/// Each word with the count of the bits that are set before it.
fn with_ranks(words: &[u64]) -> Vec<(u64, u32)> {
    let rank = |before: &mut u32, &word: &u64| {
        Some((word, std::mem::replace(before, *before + word.count_ones())))
    };
    words.iter().scan(0, rank).collect()
}

/// From a handle to its place in natural order.
pub(super) enum Places {
    Consecutive { first: Handle },
    Listed { words: Vec<(u64, u32)>, of_numbers: Vec<u32>, of_names: Vec<u32> },
}

impl Places {
    #[inline]
    pub(super) fn of(&self, vertex: Handle) -> u32 {
        match self {
            Self::Consecutive { first } => vertex - first,
            Self::Listed { of_names, .. } if vertex >= FIRST_NAME => {
                of_names[(vertex - FIRST_NAME) as usize]
            }
            Self::Listed { words, of_numbers, .. } => {
                let (word, bit) = word_and_bit(vertex);
                let (word, before) = words[word];
                of_numbers[(before + (word & (bit - 1)).count_ones()) as usize]
            }
        }
    }
}
