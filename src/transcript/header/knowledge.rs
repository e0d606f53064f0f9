//! The lines that format 2 adds: what the vertices are told, beyond what format 1 tells them.

use super::super::error::{Result, excerpt};
use super::super::lines::{Lines, Position};
use super::super::syntax::{Parsed, canonical, number, unquoted, word, wrong_form};
use crate::emulator::{Settings, Setup};
use crate::graph::{Graph, Ids, quoted};

/// These lines as they are written for a run. A run in format 1 has none.
pub(in crate::transcript) fn knowledge_lines(setup: &Setup) -> Vec<String> {
    let (graph, settings) = (setup.graph, &setup.settings);
    let ids = (setup.ids() != Ids::Order).then(|| {
        let seed = graph.id_seed().map_or(String::new(), |seed| format!(" seed={seed}"));
        format!("ids {}{seed} bound={}", graph.ids(), graph.id_bound())
    });
    let root = settings.knows_root.then(|| match settings.root {
        Some(root) => format!("knows root vertex={}", quoted(graph.label(root))),
        None => "knows root".into(),
    });
    let max_degree = settings.knows_max_degree.then(|| "knows max-degree".into());
    let inputs = settings.inputs.is_some().then(|| "inputs".into());
    let edge_weights = graph.has_edge_weights().then(|| "edge-weights".into());
    [ids, max_degree, root, inputs, edge_weights].into_iter().flatten().collect()
}

/// These lines as a file has them. They come before the vertices, and some speak of vertices, so
/// they are understood only afterwards.
pub(super) struct KnowledgeLines {
    ids: Option<Line>,
    max_degree: Option<Line>,
    root: Option<Line>,
    inputs: Option<Line>,
    edge_weights: Option<Line>,
}

struct Line {
    text: String,
    position: Position,
}

impl Line {
    fn understood<T>(&self, read: impl FnOnce(&str) -> Parsed<T>) -> Result<T> {
        read(&self.text).map_err(|cause| self.position.fault(cause))
    }
}

impl KnowledgeLines {
    pub(super) fn read(lines: &mut Lines, seeded: bool) -> Result<Self> {
        let mut optional = |start: &str| -> Result<Option<Line>> {
            if !lines.peek()?.starts_with(start.as_bytes()) {
                return Ok(None);
            }
            let (position, version) = (lines.position.clone(), lines.version);
            lines.take(|text| match version {
                1 => Err(format!("format 1 has no line like `{}`", excerpt(text))),
                _ => Ok(Some(Line { text: text.into(), position })),
            })
        };
        let found = Self {
            ids: optional("ids ")?,
            max_degree: optional("knows max-degree")?,
            root: optional("knows root")?,
            inputs: optional("inputs")?,
            edge_weights: optional("edge-weights")?,
        };
        match found.ids.as_ref().filter(|_| !seeded) {
            Some(ids) => Err(ids.position.fault("a program without a `seed` line is told no ids")),
            None => Ok(found),
        }
    }

    pub(super) fn has_ids(&self) -> bool {
        self.ids.is_some()
    }

    pub(super) fn has_inputs(&self) -> bool {
        self.inputs.is_some()
    }

    pub(super) fn has_edge_weights(&self) -> bool {
        self.edge_weights.is_some()
    }

    /// Gives the graph its ids, and the settings what the vertices know.
    pub(super) fn apply(&self, graph: Graph, settings: &mut Settings) -> Result<Graph> {
        settings.knows_max_degree = self.max_degree.is_some();
        if let Some(line) = &self.root {
            settings.knows_root = true;
            settings.root = line.understood(|text| root(text, &graph))?;
        }
        match &self.ids {
            Some(line) => line.understood(|text| with_ids(graph, text)),
            None => Ok(graph),
        }
    }

    /// Fails unless these are the lines that the run would be written with.
    pub(super) fn check_spelling(&self, setup: &Setup) -> Result<()> {
        let found = [&self.ids, &self.max_degree, &self.root, &self.inputs, &self.edge_weights];
        let mut pairs = found.into_iter().flatten().zip(knowledge_lines(setup));
        pairs.try_for_each(|(line, due)| line.understood(|text| canonical((), text, &due)))
    }
}

fn root(line: &str, graph: &Graph) -> Parsed<Option<usize>> {
    let Some(label) = line.strip_prefix("knows root vertex=") else {
        return Ok(None);
    };
    let vertex = graph.find(&unquoted(label)?);
    vertex.map(Some).ok_or_else(|| format!("no `vertex` line has the label `{}`", excerpt(label)))
}

fn with_ids(graph: Graph, line: &str) -> Parsed<Graph> {
    let words = || {
        let mut rest = line.strip_prefix("ids ")?;
        match word(&mut rest)?.parse().ok()? {
            Ids::Order => None,
            Ids::Labels => Some((Ids::Labels, 0)),
            drawn => Some((drawn, number(word(&mut rest)?.strip_prefix("seed=")?)?)),
        }
    };
    let (ids, seed) = words().ok_or_else(|| wrong_form(line, "ids KIND seed=S bound=B"))?;
    graph.with_ids(ids, seed).map_err(|cause| cause.to_string())
}
