//! The groups of options that several commands share.

mod external;
mod family;
mod input;
mod program;
mod rules;
mod start;

use std::error::Error;
use std::fmt::Display;
use std::str::FromStr;

use crate::Graph;
use crate::report::Format;
use clap::builder::{PossibleValuesParser, TypedValueParser};

pub(crate) use external::*;
pub(crate) use family::*;
pub(crate) use input::*;
pub(crate) use program::ParameterOptions;
pub(crate) use rules::{RuleOptions, threads};
pub(crate) use start::starts;

use crate::cli::failure::{Failure, Result};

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

/// The vertex that an option names.
pub(crate) fn vertex(graph: &Graph, label: &str, option: impl Display) -> Result<usize> {
    graph.find(label).ok_or_else(|| {
        let few: Vec<_> =
            graph.vertices().take(5).map(|v| format!("{:?}", graph.label(v))).collect();
        let (few, more) = (few.join(", "), if graph.vertex_count() > 5 { ", …" } else { "" });
        Failure::unable(format!(
            "{option}: no vertex has the label {label:?}; there are {few}{more}"
        ))
    })
}
