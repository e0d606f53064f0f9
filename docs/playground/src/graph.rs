//! The student's graph, from a family, a file or a drawing.

use congest::report::Page;
use congest::{Generator, Graph, GraphBuilder, WeightRange, formats};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use crate::file;
use crate::request::{Problem, Request};

const MAX_VERTICES: usize = 10_000;
const MAX_EDGES: usize = 100_000;
/// The vertices and edges that `web/work.js` allows in a drawing.
const MAX_DRAWN: (usize, usize) = (100, 500);

pub(crate) struct Source {
    pub(crate) graph: Graph,
    /// Where the student drew each vertex.
    pub(crate) positions: Option<Vec<[i32; 2]>>,
    format: Option<&'static str>,
    warnings: Vec<String>,
}

#[derive(Deserialize, Serialize)]
pub(crate) struct Sketch {
    vertices: Vec<Vertex>,
    edges: Vec<Edge>,
}

#[derive(Deserialize, Serialize)]
struct Vertex {
    label: String,
    weight: String,
    at: [i32; 2],
}

#[derive(Deserialize, Serialize)]
struct Edge {
    ends: [usize; 2],
    weight: String,
}

pub(crate) fn survey(request: &Request) -> Result<Value, Problem> {
    let Source { graph, format, warnings, .. } = Source::new(request)?;
    Ok(json!({
        "vertices": graph.vertex_count(),
        "edges": graph.edge_count(),
        "format": format,
        "warnings": warnings,
        "sketch": Sketch::of(&graph),
    }))
}

pub(crate) fn dimacs(request: &Request) -> Result<Value, Problem> {
    let mut text = Vec::new();
    formats::write_dimacs(&Source::new(request)?.graph, &mut text)?;
    Ok(json!({ "text": String::from_utf8(text)? }))
}

impl Source {
    pub(crate) fn new(request: &Request) -> Result<Self, Problem> {
        match request.text("source") {
            "file" => Self::read(request),
            "drawing" => Self::drawn(request),
            _ => Self::generated(request),
        }
    }

    fn plain(graph: Graph) -> Self {
        Self { graph, positions: None, format: None, warnings: Vec::new() }
    }

    fn generated(request: &Request) -> Result<Self, Problem> {
        let family = request.parse("family")?.ok_or_else(|| Problem::of("family", "choose one"))?;
        let vertices = request.number("vertices", MAX_VERTICES)?.unwrap_or(0);
        let mut generator = Generator::new(family, vertices)
            .with_seed(request.number("graphSeed", u64::MAX)?.unwrap_or(0))
            .with_weight_range(request.parse("weights")?.unwrap_or_default());
        if let Some(degree) = request.number("degree", MAX_VERTICES)? {
            generator = generator.with_degree(degree);
        }
        if let Some(sets) = request.parse("sets")? {
            generator = generator.with_sets(sets);
        }
        if request.is_set("edgeWeights") {
            let range: Option<WeightRange> = request.parse("edgeWeightRange")?;
            generator = generator.with_edge_weights(range.unwrap_or_default());
        }
        check_size(vertices, generator.edge_count()?)?;
        Ok(Self::plain(generator.graph()?))
    }

    fn read(request: &Request) -> Result<Self, Problem> {
        let (loaded, warnings) = file::read(request)?;
        check_size(loaded.graph.vertex_count(), loaded.graph.edge_count())?;
        Ok(Self { format: Some(loaded.format.name()), warnings, ..Self::plain(loaded.graph) })
    }

    fn drawn(request: &Request) -> Result<Self, Problem> {
        let Sketch { vertices, edges } = Sketch::deserialize(request.value("drawing"))?;
        if vertices.is_empty() {
            return Err("the drawing is empty; click on the board to add a vertex".into());
        }
        let mut builder = GraphBuilder::new();
        for Vertex { label, weight, .. } in &vertices {
            builder.weight(label, weight.trim())?;
        }
        for Edge { ends, weight } in &edges {
            let [u, v] = ends.map(|end| &vertices[end].label);
            match request.is_set("edgeWeights") {
                true => builder.weighted_edge(u, v, weight.trim())?,
                false => builder.edge(u, v)?,
            };
        }
        let graph = builder.build()?;
        let mut positions = vec![[0, 0]; graph.vertex_count()];
        for Vertex { label, at, .. } in &vertices {
            graph.find(label).into_iter().for_each(|vertex| positions[vertex] = *at);
        }
        Ok(Self { positions: Some(positions), ..Self::plain(graph) })
    }
}

fn check_size(vertices: usize, edges: usize) -> Result<(), String> {
    if vertices <= MAX_VERTICES && edges <= MAX_EDGES {
        return Ok(());
    }
    Err(format!(
        "this graph has {vertices} vertices and {edges} edges, and the playground takes up to \
         {MAX_VERTICES} and {MAX_EDGES}; the congest command takes millions"
    ))
}

impl Sketch {
    /// The graph as the viewer lays it out, unless it is too large to edit.
    pub(crate) fn of(graph: &Graph) -> Option<Self> {
        if graph.vertex_count() > MAX_DRAWN.0 || graph.edge_count() > MAX_DRAWN.1 {
            return None;
        }
        let vertices = Page::layout(graph)?.into_iter().enumerate().map(|(vertex, at)| Vertex {
            label: graph.label(vertex).into(),
            weight: graph.weight(vertex).to_string(),
            at,
        });
        let edges = graph.vertices().flat_map(|u| {
            let later = graph.neighbors(u).enumerate().filter(move |&(_, v)| u < v);
            later.map(move |(port, v)| Edge {
                ends: [u, v],
                weight: graph.edge_weight(u, port).to_string(),
            })
        });
        Some(Self { vertices: vertices.collect(), edges: edges.collect() })
    }
}
