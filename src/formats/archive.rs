//! Zip and tar. The archive is held in memory, since a pipe cannot be read twice.

use std::io::{Cursor, Read};
use std::ops::Range;

use zip::ZipArchive;

use super::compression::{Input, Limit};
use super::error::{Fault, Result, Warning, counted, listed, shown};
use super::options::Hint;
use super::unsupported;

/// How the names of files that only describe the data start. KONECT's have a dot.
const NOTE_STARTS: [&str; 9] =
    ["readme", "read_me", "license", "licence", "copying", "citation.cff", "meta.", "ent.", "."];
/// How the names of documents and scripts end.
const NOTE_ENDS: [&str; 9] = [".md", ".html", ".pdf", ".bib", ".png", ".py", ".r", ".m", ".sh"];
/// Of more files than this, none is opened to see if it is a graph.
const MOST_TRIED: usize = 50;

pub(super) fn is_archive(start: &[u8]) -> bool {
    is_zip(start) || start.get(257..262) == Some(b"ustar") && start.contains(&0)
}

fn is_zip(start: &[u8]) -> bool {
    start.starts_with(b"PK\x03\x04") || start.starts_with(b"PK\x05\x06")
}

pub(super) struct Archive {
    /// The paths of its plain files.
    paths: Vec<String>,
    content: Content,
    limit: Limit,
}

/// With the place of each path.
enum Content {
    Zip(ZipArchive<Cursor<Vec<u8>>>, Vec<usize>),
    Tar(Vec<u8>, Vec<Range<usize>>),
}

fn unreadable(error: impl ToString) -> Fault {
    Fault::of_file(format!("the archive cannot be read ({})", error.to_string()))
}

impl Archive {
    pub(super) fn open(mut input: impl Read, limit: &Limit) -> Result<Self> {
        let (mut bytes, mut paths) = (Vec::new(), Vec::new());
        input.read_to_end(&mut bytes)?;
        let content = if is_zip(&bytes) {
            let (zip, mut places) = (ZipArchive::new(Cursor::new(bytes)), Vec::new());
            let zip = zip.map_err(|error| unreadable(error).advising("it may be cut short"))?;
            for (place, path) in zip.file_names().enumerate() {
                let path = path.map_err(unreadable)?.replace('\\', "/");
                if !path.ends_with('/') {
                    paths.push(path);
                    places.push(place);
                }
            }
            unsupported::refuse_document(&paths)?;
            Content::Zip(zip, places)
        } else {
            let mut places = Vec::new();
            for entry in tar::Archive::new(&bytes[..]).entries().map_err(unreadable)? {
                let entry = entry.map_err(unreadable)?;
                let (start, size) = (entry.raw_file_position(), entry.size());
                if start.saturating_add(size) > bytes.len() as u64 {
                    return Err(Fault::cut_short("inside a member of the archive"));
                }
                if entry.header().entry_type().is_file() {
                    paths.push(String::from_utf8_lossy(&entry.path_bytes()).into_owned());
                    places.push(start as usize..(start + size) as usize);
                }
            }
            Content::Tar(bytes, places)
        };
        Ok(Self { paths, content, limit: limit.clone() })
    }

    fn member(&mut self, index: usize) -> Result<Input<'_>> {
        Ok(match &mut self.content {
            Content::Zip(zip, places) => {
                self.limit.holding("zip", zip.by_index(places[index]).map_err(unreadable)?)
            }
            Content::Tar(bytes, places) => Box::new(&bytes[places[index].clone()]),
        })
    }

    /// The path and the bytes of the member that is `wanted`, or else of the only graph.
    pub(super) fn take(
        mut self,
        wanted: Option<&str>,
        is_graph: impl Fn(Input, &str) -> bool,
        warnings: &mut Vec<Warning>,
    ) -> Result<(String, Vec<u8>)> {
        let paths = self.paths.clone();
        let all = || 0..paths.len();
        let names = |indices: &[usize]| listed(indices.iter().map(|&index| &*paths[index]));
        let mut files: Vec<usize> = all().filter(|&index| !is_note(&paths[index])).collect();
        let mut found = files.clone();
        if let Some(wanted) = wanted.map(|wanted| wanted.replace('\\', "/")) {
            found = all().filter(|&index| paths[index] == wanted).collect();
            if found.is_empty() {
                found.extend(all().filter(|&index| paths[index].ends_with(&format!("/{wanted}"))));
            }
        } else if (2..=MOST_TRIED).contains(&files.len()) {
            // A member that cannot be opened may be the graph.
            found.retain(|&at| self.member(at).map_or(true, |input| is_graph(input, &paths[at])));
        }
        let [index] = found[..] else {
            let all = names(&all().collect::<Vec<_>>());
            let cause = match (wanted, found.len()) {
                _ if paths.is_empty() => return Err(Fault::of_file("the archive has no file")),
                (Some(name), 0) => format!("no member is called {}; there are {all}", shown(name)),
                (None, 0) => format!("no member reads as a graph; there are {all}"),
                (_, count) => format!("{count} members may be the graph: {}", names(&found)),
            };
            return Err(Fault::of_file(cause).hint("to choose one", Hint::Member));
        };
        files.retain(|&other| other != index && wanted.is_none());
        if !files.is_empty() {
            let (path, others) =
                (shown(&paths[index]), counted(files.len() as u64, "other member"));
            let message = format!("read {path}, and passed over {others}: {}", names(&files));
            warnings.push(Warning::new(message).hint("to choose one", Hint::Member));
        }
        let mut bytes = Vec::new();
        self.member(index)?.read_to_end(&mut bytes)?;
        Ok((paths[index].clone(), bytes))
    }
}

fn is_note(path: &str) -> bool {
    let name = path.rsplit('/').next().unwrap_or(path).to_ascii_lowercase();
    path.contains("__MACOSX/")
        || NOTE_STARTS.iter().any(|start| name.starts_with(start))
        || NOTE_ENDS.iter().any(|end| name.ends_with(end))
}
