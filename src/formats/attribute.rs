//! The attribute or column that holds a weight.

use std::collections::BTreeSet;

use super::error::{Fault, Result, listed, shown};
use super::options::Hint;

/// Its name, and what a message can offer if the file lacks it.
pub(super) struct Attribute<'a> {
    pub(super) name: &'a str,
    pub(super) is_read: bool,
    pub(super) is_found: bool,
    /// Some of the other names that were seen.
    others: BTreeSet<String>,
}

impl<'a> Attribute<'a> {
    pub(super) fn new(name: Option<&'a str>, is_read: bool) -> Self {
        Self { name: name.unwrap_or("weight"), is_read, is_found: false, others: BTreeSet::new() }
    }

    /// Whether it is read, and has this name.
    #[inline]
    pub(super) fn is(&self, name: &str) -> bool {
        self.is_read && is_same_name(name, self.name)
    }

    /// Like [`Self::is`], for a name in the file, which it remembers.
    pub(super) fn matches(&mut self, name: &str) -> bool {
        let is_it = self.is(name);
        self.is_found |= is_it;
        let has_room = self.is_read && self.others.len() <= 10 && (1..100).contains(&name.len());
        if !is_it && has_room && !self.others.contains(name) {
            self.others.insert(name.to_owned());
        }
        is_it
    }

    /// The names that the file has instead, if it lacks this one.
    pub(super) fn others(&self) -> Option<String> {
        (!self.is_found && !self.others.is_empty())
            .then(|| listed(self.others.iter().map(String::as_str)))
    }

    /// Fails if the user chose a name that the file lacks. `last_resort` is for a file with none.
    pub(super) fn check(
        &self,
        owner: &str,
        hint: Hint,
        last_resort: Option<(&'static str, Hint)>,
    ) -> Result<()> {
        if !self.is_read || self.is_found || self.is("weight") {
            return Ok(());
        }
        let fault = Fault::of_file(format!("no {owner} has the attribute {}", shown(self.name)));
        Err(match (self.others(), last_resort) {
            (Some(others), _) => {
                fault.advising(&format!("the file has {others}")).hint("to choose one", hint)
            }
            (None, Some((case, hint))) => fault.hint(case, hint),
            (None, None) => fault,
        })
    }
}

/// Letter case and blanks around a name do not matter.
pub(super) fn is_same_name(a: &str, b: &str) -> bool {
    fn folded(name: &str) -> impl Iterator<Item = char> {
        name.trim().chars().flat_map(char::to_lowercase)
    }
    a == b || folded(a).eq(folded(b))
}
