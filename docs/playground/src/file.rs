//! A graph file that was pasted or dropped.

use congest::formats::{self, Hint, Loaded, ReadOptions};

use crate::request::{Problem, Request};

/// The graph, and its warnings in the playground's words.
pub(crate) fn read(request: &Request) -> Result<(Loaded, Vec<String>), Problem> {
    let bytes: Vec<u8> = request.text("fileBytes").chars().map(|byte| byte as u8).collect();
    let name = match request.text("fileName") {
        "" if bytes.is_empty() => return Err("paste a graph, or open a file".into()),
        "" => "the text",
        name => name,
    };
    let loaded = formats::read(&bytes[..], name, &options(request)?);
    let loaded = loaded.map_err(|error| error.worded(word))?;
    let warnings = loaded.warnings.iter().map(|warning| warning.worded(word)).collect();
    Ok((loaded, warnings))
}

fn options(request: &Request) -> Result<ReadOptions, Problem> {
    let mut options = ReadOptions::default();
    options.format = request.parse("format")?;
    options.header = request.parse("header")?;
    options.member = request.parse("member")?;
    options.weight_attribute = request.parse("weightAttribute")?;
    options.edge_weights = request.is_set("edgeWeights");
    options.edge_weight_attribute = request.parse("edgeWeightAttribute")?;
    if let Some(columns) = request.parse::<String>("columns")? {
        let unreadable = || Problem::of("columns", "give two names or numbers, as in 2,3");
        let (u, v) = columns.split_once(',').ok_or_else(unreadable)?;
        options.columns = Some([u, v].map(|column| column.trim().into()));
    }
    Ok(options)
}

fn word(hint: Hint) -> String {
    let setting = match hint {
        Hint::Format(format) => format!("Format to {format}"),
        Hint::Header(is_there) => format!("Header to {}", if is_there { "yes" } else { "no" }),
        Hint::Columns([u, v]) => format!("Columns to {u},{v}"),
        Hint::Member => "Archive member".into(),
        Hint::WeightAttribute => "Weight key".into(),
        Hint::EdgeWeightAttribute => "Edge weight key".into(),
        _ => return "use the congest command for it".into(),
    };
    format!("set {setting} under How to read it")
}
