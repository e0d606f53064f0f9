//! From the bytes of a graph file to a [`Graph`].
//!
//! [`read_path`] and [`read`] find the [`Format`] and the encoding from the content, and unpack
//! gzip, and with the feature `archives` also bzip2, xz, zip and tar.
//! Whatever they drop or have to guess comes back as a [`Warning`].
//!
//! ```
//! use congest::formats::{self, Format, ReadOptions};
//!
//! let file = "p edge 3 3\nn 2 2.5\ne 1 2\ne 2 3\ne 3 3\n";
//! let loaded = formats::read(file.as_bytes(), "example", &ReadOptions::default())?;
//! assert_eq!(loaded.format, Format::Dimacs);
//! assert_eq!(loaded.graph.edge_count(), 2);
//! assert_eq!(loaded.graph.total_weight().to_string(), "9/2");
//! assert!(loaded.warnings[0].to_string().starts_with("dropped 1 self-loop"));
//! # Ok::<(), formats::ReadError>(())
//! ```

mod adjlist;
#[cfg(feature = "archives")]
mod archive;
mod attribute;
mod clues;
mod collector;
mod compression;
mod counted;
mod decode;
mod detect;
mod dimacs;
mod dot;
mod error;
mod fast_lines;
mod format;
mod gexf;
mod gml;
mod graph6;
mod graphml;
mod head;
mod json;
mod matrix;
mod matrix_market;
mod metis;
mod nodes;
mod numbers;
mod options;
mod pajek;
mod readers;
mod sif;
mod steinlib;
mod table;
mod text;
mod tgf;
mod unpack;
mod unsupported;
mod weights_matrix;
mod write;
mod xml;

use std::io::Read;
use std::path::Path;

use crate::graph::Graph;
use collector::Collector;
pub(crate) use compression::decompressed_without_limit;
pub use error::{ReadError, Warning};
pub use format::{Format, ParseFormatError};
pub use options::{Hint, ReadOptions};
use readers::read_graph;
#[cfg(feature = "cli")]
pub(crate) use table::labelled::{read_text, texts_by_vertex};
use text::Text;
use unpack::{open, unpack, with_text};
pub use write::write_dimacs;

/// A graph that was read, and what there is to say about it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Loaded {
    /// The graph.
    pub graph: Graph,
    /// The format that it was read in.
    pub format: Format,
    /// What was dropped, ignored or guessed, each kind once.
    pub warnings: Vec<Warning>,
}

/// Reads a graph from a file.
pub fn read_path(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Loaded, ReadError> {
    let (file, name) = open(path.as_ref())?;
    read(file, &name, options)
}

/// Reads a graph from any input, which needs no buffer. Errors call it `name`, and an extension in
/// that name is a hint of the format.
pub fn read(input: impl Read, name: &str, options: &ReadOptions) -> Result<Loaded, ReadError> {
    let mut out = Collector::new(options);
    let (mut text, name) = unpack(input, name, options.member.as_deref(), &mut out.warnings)?;
    let format = read_graph(&mut text, &name, &mut out)
        .map_err(|fault| text.locate(fault).in_file(&name))?;
    drop(text);
    let mut source_of_weights = name;
    if let Some(path) = &options.weights {
        let file;
        (file, source_of_weights) = open(path)?;
        with_text(file, &source_of_weights, |text| {
            let is_table = matches!(format, Format::EdgeList | Format::Csv);
            table::weights::read(text, &mut out, is_table)?;
            out.note_encoding(text, "the weights table");
            Ok(())
        })?;
    }

    let (graph, warnings) = (out.finish()).map_err(|fault| fault.in_file(&source_of_weights))?;
    Ok(Loaded { graph, format, warnings })
}

/// Reads every graph of a file, as [`read_each`] does.
pub fn read_each_path(
    path: impl AsRef<Path>,
    options: &ReadOptions,
) -> Result<Graphs<'static>, ReadError> {
    let (file, name) = open(path.as_ref())?;
    read_each(file, &name, options)
}

/// Reads every graph of an input, one at a time. A graph6 file may hold any number of them.
pub fn read_each<'a>(
    input: impl Read + 'a,
    name: &str,
    options: &ReadOptions,
) -> Result<Graphs<'a>, ReadError> {
    let mut warnings = Vec::new();
    let (text, name) = unpack(input, name, options.member.as_deref(), &mut warnings)?;
    Ok(Graphs { text: Some(text), name, options: options.clone(), warnings })
}

/// The graphs of one input. It ends after the first error.
pub struct Graphs<'a> {
    text: Option<Text<'a>>,
    name: String,
    options: ReadOptions,
    /// Those that go with the first graph.
    warnings: Vec<Warning>,
}

impl Iterator for Graphs<'_> {
    type Item = Result<Loaded, ReadError>;

    fn next(&mut self) -> Option<Self::Item> {
        let mut text = self.text.take()?;
        let mut out = Collector::new(&self.options);
        (out.reads_each, out.warnings) = (true, std::mem::take(&mut self.warnings));
        let loaded = read_graph(&mut text, &self.name, &mut out).and_then(|format| {
            let (graph, warnings) = out.finish()?;
            text.begin_after_blanks()?;
            Ok(Loaded { graph, format, warnings })
        });
        let loaded = loaded.map_err(|fault| text.locate(fault).in_file(&self.name));
        if matches!(loaded, Ok(Loaded { format: Format::Graph6, .. })) && !text.rest().is_empty() {
            self.options.format = Some(Format::Graph6);
            self.text = Some(text);
        }
        Some(loaded)
    }
}
