//! Files that people pass by mistake, recognised so that the error can say what they are.

use super::error::{Fault, Result};
use super::head::Head;
use super::numbers::whole;
use super::options::Hint;

const SHEET: &str = "save a sheet as CSV";
const UNPACK: &str = "unpack it first";
/// What is still packed was inside another such file, unless the feature is off.
const INNER: &str = if cfg!(feature = "archives") {
    "unpack the outer layer first"
} else {
    "unpack it first, or build with the feature `archives`"
};
const CONVERT: &str = "export it as GraphML or as an edge list";

/// An offset, the bytes found there, what they mean, and what to do.
const SIGNATURES: [(usize, &[u8], &str, &str); 22] = [
    (0, b"PK\x03\x04", "a zip archive", INNER),
    (0, b"\xd0\xcf\x11\xe0", "an Excel or Word file", SHEET),
    (0, b"\x89PNG", "a picture", ""),
    (0, b"\xff\xd8\xff", "a picture", ""),
    (0, b"GIF87a", "a picture", ""),
    (0, b"GIF89a", "a picture", ""),
    (0, b"%PDF-", "a PDF document", ""),
    (0, b"%!PS", "a PostScript document", ""),
    (0, b"{\\rtf", "a rich text document", "save it as plain text"),
    (4, b"1AY&SY", "a bzip2 archive", INNER),
    (0, b"\xfd7zXZ", "an xz archive", INNER),
    (0, b"\x28\xb5\x2f\xfd", "a zstd archive", UNPACK),
    (0, b"Rar!\x1a", "a RAR archive", UNPACK),
    (0, b"\x93NUMPY", "a NumPy array", "write it as text with `numpy.savetxt`"),
    (0, b"MATLAB 5.0", "a MATLAB file", "write the matrix as text with `writematrix`"),
    (0, b"PAR1\x15", "a Parquet table", "save it as CSV"),
    (0, b"7z\xbc\xaf", "a 7-Zip archive", UNPACK),
    (0, b"\x1f\x8b", "gzip inside a compressed file", "unpack the outer layer first"),
    (256, b"\0ustar", "a tar archive", INNER),
    (0, b"\xff\xfe\0\0", "UTF-32 text", "save it as UTF-8"),
    (0, b"\0\0\xfe\xff", "UTF-32 text", "save it as UTF-8"),
    (0, b"version https://git-lfs", "a Git LFS pointer", "fetch the file with `git lfs pull`"),
];

fn refusal(what: &str, advice: &str) -> Fault {
    let fault = Fault::of_file(format!("this is {what}, not a graph file that congest reads"));
    if advice.is_empty() { fault } else { fault.advising(advice) }
}

/// Looks at the first bytes of a file.
pub(super) fn refuse_binary(start: &[u8]) -> Result<()> {
    for (offset, signature, what, advice) in SIGNATURES {
        if start.get(offset..).is_some_and(|rest| rest.starts_with(signature)) {
            return Err(refusal(what, advice));
        }
    }
    Ok(())
}

/// Looks at the paths in a zip archive, since documents are such archives too.
#[cfg(feature = "archives")]
pub(super) fn refuse_document(paths: &[String]) -> Result<()> {
    let has = |start: &str| paths.iter().any(|path| path.starts_with(start));
    if has("xl/workbook") || has("mimetype") && has("content.xml") || has("Index/Tables") {
        return Err(refusal("a spreadsheet", SHEET));
    }
    if has("[Content_Types].xml") { Err(refusal("an Office document", "")) } else { Ok(()) }
}

/// Looks at the start of a text, before any format is tried.
pub(super) fn refuse_text(head: Head, extension: &str) -> Result<()> {
    refuse_transcript(head)?;
    let start = &head.text[..head.text.floor_char_boundary(4096)];
    let controls = start.bytes().filter(|byte| matches!(byte, 1..=8 | 14..=26 | 28..=31));
    if controls.count() > 2 + start.len() / 50 {
        return Err(refusal("binary data", ""));
    }
    let first = head.lines(&[]).next().unwrap_or("").to_ascii_lowercase();
    let has_line = |wanted: &str| head.lines(&[]).take(50).any(|line| line.starts_with(wanted));
    let what = match extension {
        "lgl" if first.starts_with('#') => "an LGL file",
        _ if ["adjacencygraph", "edgearray"].contains(&first.trim_start_matches("weighted")) => {
            "a Ligra file"
        }
        _ if has_line("<NUMBER OF ") || has_line("<END OF METADATA>") => {
            return Err(refusal(
                "a TNTP file",
                "keep only the rows of links, which are an edge list",
            ));
        }
        _ if first.starts_with("nodedef>") => "a GDF file",
        _ if first.starts_with("(tlp ") => "a Tulip file",
        _ if has_line("LEDA.GRAPH") => "a LEDA file",
        _ if has_line("EDGE_WEIGHT_TYPE") || has_line("EDGE_DATA_") => "a TSPLIB file",
        _ if first == "dl" || first.replace(' ', "").starts_with("dln=") => "a UCINET DL file",
        _ if first.starts_with("404: not found") => {
            return Err(refusal("a web server's error message", ""));
        }
        _ => return Ok(()),
    };
    Err(refusal(what, CONVERT))
}

/// A transcript holds a graph, but has a command of its own.
fn refuse_transcript(head: Head) -> Result<()> {
    let version = head.lines(&[]).next().and_then(|l| l.strip_prefix("congest transcript "));
    match version.and_then(whole) {
        Some(_) => Err(Fault::of_file("this is the transcript of a run, not a graph file")
            .hint("to show or check it", Hint::Transcript)),
        None => Ok(()),
    }
}

/// What an XML document with this root element is, if it is not the `wanted` one.
pub(super) fn of_markup(root: &str, wanted: &str) -> Fault {
    match &*root.to_ascii_lowercase() {
        "html" | "head" | "body" | "meta" | "title" | "div" | "script" | "table" | "p" | "h1" => {
            refusal("a web page", "download the raw file")
        }
        "svg" => refusal("a picture", ""),
        "workbook" => refusal("a spreadsheet", SHEET),
        "gexf" | "graphml" => {
            Fault::of_file(format!("the root element is <{root}>, not <{wanted}>"))
        }
        _ => refusal("XML other than GraphML and GEXF", ""),
    }
}
