//! Chooses a format: by the content first, and by the extension where that leaves a doubt.

use std::path::Path;

use super::collector::Collector;
use super::error::Result;
use super::head::Head;
use super::metis::Fit;
use super::{
    Format, Hint, dimacs, dot, gml, graph6, json, matrix_market, metis, pajek, table, unsupported,
    xml,
};

type Recognise = fn(Head) -> bool;

/// The formats whose first words give them away.
const MARKED: [(Format, Recognise); 6] = [
    (Format::MatrixMarket, matrix_market::recognise),
    (Format::GraphMl, xml::is_markup),
    (Format::Json, json::recognise),
    (Format::Pajek, pajek::recognise),
    (Format::Dot, dot::recognise),
    (Format::Gml, gml::recognise),
];

pub(super) fn format(head: Head, name: &str, out: &mut Collector) -> Result<Format> {
    let name = name.to_ascii_lowercase();
    let extension = Path::new(name.trim_end_matches(".gz")).extension();
    let extension = extension.and_then(|e| e.to_str()).unwrap_or("");
    let named = extension.parse::<Format>().ok();
    let is_called_table = matches!(named, Some(Format::EdgeList | Format::Csv));

    unsupported::refuse_transcript(head)?;
    let marked = MARKED.iter().find(|(_, recognise)| recognise(head)).map(|&(format, _)| format);
    if let Some(format) = marked.or_else(|| dimacs::recognise(head)) {
        return Ok(format);
    }
    if graph6::recognise(head) && (!is_called_table || head.text.contains("6<<")) {
        return Ok(Format::Graph6);
    }
    unsupported::refuse_text(head, extension)?;
    match (metis::recognise(head), named) {
        (Fit::Only, _) | (Fit::AlsoTable | Fit::Near | Fit::Damaged, Some(Format::Metis)) => {
            return Ok(Format::Metis);
        }
        (Fit::AlsoTable, _) if !is_called_table => {
            out.guess(
                "read the file as METIS",
                "if each line is an edge",
                Hint::Format(Format::EdgeList),
            );
            return Ok(Format::Metis);
        }
        (Fit::Near, None) => {
            out.guess(
                "read the file as an edge list, since it is not valid METIS",
                "to see the fault",
                Hint::Format(Format::Metis),
            );
        }
        _ => {}
    }
    let is_called_mtx = named == Some(Format::MatrixMarket);
    if !is_called_table && matrix_market::has_size_line(head, is_called_mtx) {
        if !is_called_mtx {
            out.guess(
                "read the first line as the size of a matrix",
                "if it is an edge",
                Hint::Format(Format::EdgeList),
            );
        }
        return Ok(Format::MatrixMarket);
    }
    // What is no plain table is a damaged file of the format in its name, whose reader says how.
    // People call edge lists `.graph`, `.net` and `.mtx` too, but not `.metis`.
    match named {
        Some(Format::Metis) if extension == "graph" => {}
        Some(Format::Metis) => return Ok(Format::Metis),
        Some(format) if !is_called_table && !is_plain_table(head) => return Ok(format),
        _ => {}
    }
    Ok(table::edges::recognise(head, named == Some(Format::Csv)))
}

fn is_plain_table(head: Head) -> bool {
    let lines = || head.lines(&['#', '%']).take(1000);
    let has_syntax = |line: &str| {
        line.contains(['[', ']', '<', '>', '=', '*'])
            || line.contains("--")
            || line.contains('{') != line.contains('}')
            || line.starts_with(['{', '('])
    };
    let is_divided = |line: &str| line.contains([' ', '\t', ',', ';']);
    !lines().any(has_syntax) && lines().any(is_divided)
}
