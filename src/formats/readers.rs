//! Hands a text to the reader of its format.

use super::collector::Collector;
use super::error::Fault;
use super::format::Format;
use super::text::Text;
use super::{
    adjlist, counted, detect, dimacs, dot, gexf, gml, graph6, graphml, json, matrix, matrix_market,
    metis, pajek, sif, steinlib, table, tgf, weights_matrix,
};

pub(super) fn read_graph(
    text: &mut Text,
    name: &str,
    out: &mut Collector,
) -> Result<Format, Fault> {
    let head = text.head();
    if head.is_whole_file && head.text.trim().is_empty() {
        return Err(Fault::of_file("it is empty, so the graph has no vertex"));
    }
    let format = match out.options.format {
        Some(format) => format,
        None => detect::format(head, name, out)?,
    };
    if out.options.columns.is_some() && !matches!(format, Format::EdgeList | Format::Csv) {
        return Err(Fault::of_file(format!(
            "this is {}, which has no columns to choose",
            format.described()
        )));
    }
    match format {
        Format::EdgeList | Format::Csv => table::edges::read(text, out, format),
        Format::Dimacs | Format::Pace => dimacs::read(text, out),
        Format::Metis => metis::read(text, out),
        Format::MatrixMarket => matrix_market::read(text, out),
        Format::GraphMl => graphml::read(text, out),
        Format::Gml => gml::read(text, out),
        Format::Dot => dot::read(text, out),
        Format::Json | Format::Pairs => json::read(text, out, format),
        Format::Graph6 => graph6::read(text, out),
        Format::Pajek => pajek::read(text, out),
        Format::AdjList => adjlist::read(text, out),
        Format::Matrix => matrix::read(text, out),
        Format::WeightsMatrix => weights_matrix::read(text, out),
        Format::Counted => counted::read(text, out),
        Format::Gexf => gexf::read(text, out),
        Format::Sif => sif::read(text, out),
        Format::Tgf => tgf::read(text, out),
        Format::SteinLib => steinlib::read(text, out),
    }?;
    if out.graph.vertex_count() == 0 {
        return Err(Fault::of_file(format!("read as {format}, the graph has no vertex")));
    }
    out.check_attributes()?;
    out.note_encoding(text, "the file");
    Ok(format)
}
