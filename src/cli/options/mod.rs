//! The groups of options that several commands share.

mod checks;
mod cut;
mod external;
mod family;
mod graphs;
mod input;
mod inputs;
mod program;
mod rules;
mod search;
mod shared;
mod start;

use std::error::Error;
use std::fmt::Display;
use std::str::FromStr;

use crate::report::Format;
use crate::{Graph, RunError};
use clap::builder::{PossibleValuesParser, TypedValueParser};

pub(crate) use checks::CheckOptions;
pub(crate) use external::*;
pub(crate) use family::*;
pub(crate) use graphs::{GraphOptions, add_files};
pub(crate) use input::*;
pub(crate) use inputs::inputs;
pub(crate) use program::AlgorithmOptions;
pub(crate) use rules::{RuleOptions, ThreadsOption};
pub(crate) use search::{SearchOptions, watch};
pub(crate) use shared::{RunOptions, require};
pub(crate) use start::starts;

#[derive(clap::Args)]
pub(crate) struct FormatOption {
    /// How results are written
    #[arg(long, default_value = "table", help_heading = "Output")]
    #[arg(value_parser = one_of::<Format>(Format::ALL.iter().map(|format| format.name())))]
    pub(crate) format: Format,
}

/// Parses one of some names, which help and completions then list.
pub(crate) fn one_of<T>(
    names: impl IntoIterator<Item = &'static str>,
) -> impl TypedValueParser<Value = T>
where
    T: FromStr<Err: Error + Send + Sync> + Clone + Send + Sync + 'static,
{
    PossibleValuesParser::new(names).try_map(|name| name.parse::<T>())
}

/// An option with its value, if it has one, as words of a command line.
pub(crate) fn typed(option: &str, value: Option<impl Display>) -> Vec<String> {
    match value.map(|value| value.to_string()) {
        None => Vec::new(),
        Some(value) if value.starts_with('-') => vec![format!("--{option}={value}")],
        Some(value) => vec![format!("--{option}"), value],
    }
}

/// The vertex that an option names.
pub(crate) fn vertex(graph: &Graph, label: &str, option: impl Display) -> Result<usize, RunError> {
    graph.find(label).ok_or_else(|| {
        let few: Vec<_> =
            graph.vertices().take(5).map(|v| format!("{:?}", graph.label(v))).collect();
        let (few, more) = (few.join(", "), if graph.vertex_count() > 5 { ", …" } else { "" });
        let label = &label[..label.floor_char_boundary(200)];
        RunError::Refused(format!(
            "{option}: no vertex has the label {label:?}; there are {few}{more}"
        ))
    })
}
