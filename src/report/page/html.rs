//! Joins the files in `web/` and a run's data into one document.

use std::io::{self, Write};

use serde::Serialize;

use super::heading::{Heading, Notes};
use super::json::json;
use super::recording::Recording;

macro_rules! web {
    ($($name:literal),*) => { [$(include_str!(concat!("web/", $name))),*] };
}

const TEMPLATE: &str = include_str!("web/page.html");
const STYLES: &[&str] = &web!(
    "colors.css",
    "page.css",
    "heading.css",
    "drawing.css",
    "chart.css",
    "heat.css",
    "cards.css",
    "comparison.css",
    "presenting.css"
);
/// They become one module, so each comes after those that it imports, and shares its top-level
/// names with the others.
const SCRIPTS: &[&str] = &web!(
    "dom.js",
    "words.js",
    "history.js",
    "run.js",
    "comparison.js",
    "state.js",
    "symbols.js",
    "notices.js",
    "heading.js",
    "transport.js",
    "presenting.js",
    "chart.js",
    "camera.js",
    "lettering.js",
    "arrows.js",
    "arrow-labels.js",
    "edges.js",
    "vertices.js",
    "legend.js",
    "gestures.js",
    "pane.js",
    "drawing.js",
    "heat-table.js",
    "heat-overview.js",
    "heat.js",
    "card.js",
    "message-card.js",
    "vertex-card.js",
    "round-card.js",
    "inspector.js",
    "comparison-heading.js",
    "comparison-card.js",
    "spread.js",
    "main.js"
);

/// What the page holds of a run. `web/data.d.ts` is the other side of this.
#[derive(Serialize)]
pub(super) struct RunData {
    pub(super) heading: Heading,
    pub(super) notes: Notes,
    pub(super) recording: Recording,
}

pub(super) fn write(mut out: impl Write, data: &impl Serialize) -> io::Result<()> {
    // Going by lines gives the same bytes from a checkout with other line ends.
    let mut page = String::new();
    for line in TEMPLATE.lines() {
        match line.trim() {
            "<!-- styles -->" => embed(&mut page, "style", "", STYLES),
            "<!-- scripts -->" => {
                let data = json(data);
                embed(&mut page, "script", r#" id="data" type="application/json""#, &[data.get()]);
                embed(&mut page, "script", r#" type="module""#, SCRIPTS);
            }
            _ => page.extend([line, "\n"]),
        }
    }
    out.write_all(page.as_bytes())?;
    out.flush()
}

fn embed(page: &mut String, tag: &str, attributes: &str, files: &[&str]) {
    page.extend(["<", tag, attributes, ">\n"]);
    let mut in_import = false;
    for line in files.iter().flat_map(|file| file.lines()) {
        if in_import || line.starts_with("import ") {
            in_import = !line.ends_with(';');
        } else {
            page.extend([line, "\n"]);
        }
    }
    page.extend(["</", tag, ">\n"]);
}
