//! The HTML page: what it records, its size and its layout. `.ci/browser` tests what it shows.

#[cfg(feature = "cli")]
mod command;
mod drawing;
mod large;
mod layout;
mod outputs;
mod recording;

use congest::algorithms::VertexCover;
use congest::report::Page;
use congest::wire::Codec;
use congest::{Graph, Runnable, Settings};
use serde_json::Value;

struct Written {
    html: String,
    data: Value,
    was_replayed: bool,
}

impl Written {
    fn of(graph: &Graph, program: &dyn Runnable, settings: &Settings) -> Self {
        Self::on(Page::new(), graph, program, settings)
    }

    fn on(mut page: Page, graph: &Graph, program: &dyn Runnable, settings: &Settings) -> Self {
        let (mut html, mut was_replayed) = (Vec::new(), false);
        if let Err(error) = program.run(graph, settings, &mut [&mut page]) {
            page = page.with_error(&error);
        }
        page.write(&mut html, |again| {
            was_replayed = true;
            program.run(graph, settings, &mut [again]).map(drop)
        })
        .unwrap();
        assert!(html.len() < 10_000_000, "{} bytes", html.len());
        let html = String::from_utf8(html).unwrap();
        let data = html.lines().find(|line| line.starts_with(r#"{"heading""#)).unwrap();
        Self { data: serde_json::from_str(data).unwrap(), html, was_replayed }
    }

    fn of_cover(graph: &Graph) -> Self {
        Self::of(graph, &cover(graph), &Settings::default())
    }

    /// One of the recording's lists.
    fn recorded(&self, name: &str) -> &[Value] {
        self.data["recording"][name].as_array().unwrap()
    }

    fn labels(&self) -> Vec<&str> {
        self.recorded("vertices").iter().map(|vertex| vertex["label"].as_str().unwrap()).collect()
    }
}

fn cover(graph: &Graph) -> VertexCover {
    VertexCover::new(graph, "1".parse().unwrap(), Codec::Gamma)
}

fn graph(edges: impl IntoIterator<Item = (usize, usize)>) -> Graph {
    Graph::from_edges(edges.into_iter().map(|(u, v)| (u.to_string(), v.to_string()))).unwrap()
}

fn path(vertices: usize) -> Graph {
    graph((1..vertices).map(|v| (v - 1, v)))
}

fn worked_example() -> Graph {
    let weights = [("a", 6), ("b", 1), ("c", 1), ("d", 2)];
    Graph::from_edges_and_weights([("a", "b"), ("b", "c"), ("c", "d")], weights).unwrap()
}
