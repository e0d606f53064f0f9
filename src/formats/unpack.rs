//! From a file or a pipe, through any compression and archive, to its text.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use super::compression::{self, Limit};
use super::error::{Fault, ReadError, Warning};
use super::text::Text;
#[cfg(feature = "archives")]
use super::{archive, collector::Collector, detect, options::ReadOptions, readers::read_graph};

pub(super) fn open(path: &Path) -> Result<(File, String), ReadError> {
    let name = path.display().to_string();
    let file = File::open(path).map_err(|error| Fault::from(error).in_file(&name))?;
    Ok((file, name))
}

/// Runs a reader, and gives its fault a file and a line.
pub(super) fn with_text<T>(
    input: impl Read,
    name: &str,
    reader: impl FnOnce(&mut Text) -> Result<T, Fault>,
) -> Result<T, ReadError> {
    let (mut text, name) = unpack(input, name, None, &mut Vec::new())?;
    reader(&mut text).map_err(|fault| text.locate(fault).in_file(&name))
}

/// The text inside any compression and archive, and what messages call it.
#[cfg_attr(not(feature = "archives"), allow(unused_variables, clippy::ptr_arg))]
pub(super) fn unpack<'a>(
    input: impl Read + 'a,
    name: &str,
    member: Option<&str>,
    warnings: &mut Vec<Warning>,
) -> Result<(Text<'a>, String), ReadError> {
    let limit = Limit::default();
    let opened = limit.decompressed(limit.counting(input)).and_then(compression::peeked);
    let (start, input) = opened.map_err(|error| Fault::from(error).in_file(name))?;
    #[cfg(feature = "archives")]
    if archive::is_archive(&start) {
        let is_graph = |input: compression::Input, name: &str| is_graph(input, name, &limit);
        let taken = archive::Archive::open(input, &limit)
            .and_then(|archive| archive.take(member, is_graph, warnings));
        let (path, bytes) = taken.map_err(|fault| fault.in_file(name))?;
        let name = format!("{name}/{path}");
        let input = limit.decompressed(std::io::Cursor::new(bytes)).map_err(Fault::from);
        return Ok((input.and_then(Text::open).map_err(|fault| fault.in_file(&name))?, name));
    }
    let text = Text::open(input).map_err(|fault| fault.in_file(name))?;
    match member {
        Some(_) => {
            Err(Fault::of_file("this is no zip or tar archive, so it has no members").in_file(name))
        }
        None => Ok((text, name.to_owned())),
    }
}

/// Whether a small file reads as a graph with an edge, or a large one starts like a graph.
#[cfg(feature = "archives")]
fn is_graph(input: impl Read, name: &str, limit: &Limit) -> bool {
    let options = ReadOptions::default();
    let mut out = Collector::new(&options);
    match limit.decompressed(input).map_err(Fault::from).and_then(Text::open) {
        Ok(mut text) if text.is_at_hand() => {
            read_graph(&mut text, name, &mut out).is_ok() && out.graph.link_count() > 0
        }
        Ok(text) => detect::format(text.head(), name, &mut out).is_ok(),
        Err(_) => false,
    }
}
