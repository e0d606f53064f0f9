//! Chooses a format: by the content first, and by the extension where that leaves a doubt.

use super::clues::{Clues, Fit};
use super::collector::Collector;
use super::error::{Fault, Result, Warning};
use super::format::Format;
use super::head::Head;
use super::options::Hint;
use super::{
    adjlist, counted, dimacs, dot, gexf, gml, graph6, json, matrix, matrix_market, metis, pajek,
    sif, steinlib, table, tgf, unsupported, weights_matrix, xml,
};

type Evidence = fn(&Clues) -> Fit;

/// The first that fits wins. What fits none is a table of edges, if it has that shape.
const LAYOUTS: [(Format, Evidence); 20] = [
    (Format::MatrixMarket, |clues| Fit::marked(matrix_market::has_banner(clues.head))),
    (Format::Gexf, gexf::fit),
    (Format::GraphMl, |clues| Fit::marked(xml::is_markup(clues.head))),
    // These two try their reading. Their comments and codes can start like any of the next three.
    (Format::Dot, |clues| Fit::marked(dot::has_heading(clues.head))),
    (Format::Graph6, graph6::fit),
    (Format::Pairs, json::fit_pairs),
    (Format::Json, |clues| Fit::marked(json::opens(clues.head))),
    (Format::Pajek, |clues| Fit::marked(pajek::has_section(clues.head))),
    (Format::Gml, |clues| Fit::marked(gml::opens_graph(clues.head))),
    (Format::SteinLib, steinlib::fit),
    (Format::Dimacs, |clues| Fit::marked(dimacs::kind(clues.head) == Some(Format::Dimacs))),
    (Format::Pace, |clues| Fit::marked(dimacs::kind(clues.head) == Some(Format::Pace))),
    // The rest have no mark, only rows that agree with each other.
    (Format::Metis, metis::fit),
    (Format::MatrixMarket, matrix_market::fit_size_line),
    (Format::Tgf, tgf::fit),
    (Format::WeightsMatrix, weights_matrix::fit),
    (Format::Matrix, matrix::fit),
    (Format::Counted, counted::fit),
    (Format::Sif, sif::fit),
    (Format::AdjList, adjlist::fit),
];

pub(super) fn format(head: Head, name: &str, out: &mut Collector) -> Result<Format> {
    let name = name.to_ascii_lowercase();
    let name = [".gz", ".bz2", ".xz"].iter().fold(&*name, |name, end| name.trim_end_matches(end));
    let extension = name.rsplit_once('.').map_or("", |(_, extension)| extension);
    unsupported::refuse_text(head, extension)?;
    let clues = Clues::new(head, extension.parse().ok(), out.options);
    let table = table::edges::format(head, clues.named == Some(Format::Csv));
    let has_columns = out.options.columns.is_some();

    let mut others = Vec::new();
    for (format, evidence) in LAYOUTS {
        match evidence(&clues) {
            Fit::Marked => return Ok(format),
            Fit::No => {}
            _ if has_columns => {}
            Fit::Proven => return Ok(format),
            _ if clues.named == Some(format) => return Ok(format),
            Fit::Likely => {
                let message = format!("read the file as {}", format.described());
                out.guess(message, "if each line is an edge", Hint::Format(table));
                return Ok(format);
            }
            Fit::Possible => others.push(format),
        }
    }
    if has_columns {
        return Ok(table);
    }
    // What is no plain table is a damaged file of the format in its name, whose reader says how.
    // People call edge lists `.graph`, `.net` and `.mtx` too, but not `.metis`.
    match clues.named {
        Some(Format::Metis) if extension == "graph" && !metis::is_damaged(head) => {}
        Some(Format::Metis) => return Ok(Format::Metis),
        Some(format) if !clues.is_called_table() && !is_plain_table(head) => return Ok(format),
        _ => {}
    }
    let case = |format: Format| format!("if it is {}", format.described());
    if let Some((what, hint)) = table::shape::flaw(head, table) {
        others.retain(|&other| Some(Hint::Format(other)) != hint);
        let hints = hint.into_iter().chain(others.into_iter().map(Hint::Format));
        let fault =
            hints.fold(
                Fault::of_file(format!("this looks like {what}")),
                |fault, hint| match hint {
                    Hint::Format(format) => fault.hint(case(format), hint),
                    _ => fault.hint("to choose the ends", hint),
                },
            );
        return Err(fault.hint("if each row is an edge", Hint::Format(table)));
    }
    if !others.is_empty() {
        let add = |warning: Warning, format| warning.hint(case(format), Hint::Format(format));
        out.warnings.push(others.into_iter().fold(Warning::new("read each row as an edge"), add));
    }
    Ok(table)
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
