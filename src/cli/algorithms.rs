//! The algorithms that the command knows by name: the caller's own, then the built-in ones.

use std::sync::OnceLock;

use clap::builder::{PossibleValuesParser, TypedValueParser};

use crate::algorithms::Algorithm;

use crate::cli::failure::{Failure, Result};

/// A static, since clap's derived parsers take no arguments.
static OWN: OnceLock<Vec<Algorithm>> = OnceLock::new();

/// Takes the caller's algorithms, before the arguments are parsed.
pub(crate) fn register(own: &[Algorithm]) -> Result {
    for (index, algorithm) in own.iter().enumerate() {
        let name = algorithm.name();
        if own[..index].iter().any(|earlier| earlier.name() == name) {
            return Err(Failure::unable(format!("two algorithms have the name {name}")));
        }
        if name.is_empty() || name.starts_with('-') || name.contains(',') {
            return Err(Failure::unable(format!(
                "--algorithm cannot take the name {name:?}: it is empty, starts with - or has a comma"
            )));
        }
    }
    OWN.set(own.to_vec()).map_err(|_| Failure::unable("the command can run only once in a process"))
}

/// The algorithms that were given to [`main`](super::main).
pub(crate) fn own() -> &'static [Algorithm] {
    OWN.get().map_or(&[], Vec::as_slice)
}

/// One of the caller's own hides a built-in algorithm of the same name.
pub(crate) fn all() -> impl Iterator<Item = Algorithm> {
    let is_free = |built_in: &&Algorithm| own().iter().all(|it| it.name() != built_in.name());
    own().iter().chain(Algorithm::ALL.iter().filter(is_free)).copied()
}

pub(crate) fn default() -> Algorithm {
    own().first().copied().unwrap_or_default()
}

pub(crate) fn parser() -> impl TypedValueParser<Value = Algorithm> {
    let find = |name: String| all().find(|known| known.name() == name).ok_or("no such algorithm");
    PossibleValuesParser::new(all().map(Algorithm::name)).try_map(find)
}
