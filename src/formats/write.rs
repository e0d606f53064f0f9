//! From a graph to a file.

use std::io::{self, BufWriter, Write};

use crate::graph::Graph;

/// Writes a graph as DIMACS, with its weights. `out` needs no buffer.
///
/// DIMACS has no labels, so the vertices become 1 to n, in their order.
///
/// ```
/// let graph = congest::Graph::from_edges_and_weights([("a", "b")], [("c", "5/2")])?;
/// let mut file = Vec::new();
/// congest::formats::write_dimacs(&graph, &mut file)?;
/// assert_eq!(file, b"p edge 3 1\nn 1 1\nn 2 1\nn 3 5/2\ne 1 2\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn write_dimacs(graph: &Graph, out: impl Write) -> io::Result<()> {
    let mut out = BufWriter::new(out);
    writeln!(out, "p edge {} {}", graph.vertex_count(), graph.edge_count())?;
    if graph.scale().bits() > 1 || graph.vertices().any(|vertex| graph.wire_weight(vertex) != 1) {
        for vertex in graph.vertices() {
            writeln!(out, "n {} {}", vertex + 1, graph.weight(vertex))?;
        }
    }
    for (u, slot) in graph.edge_slots() {
        write!(out, "e {} {}", u + 1, graph.target(slot) + 1)?;
        if graph.has_edge_weights() {
            write!(out, " {}", graph.edge_weight(u, slot - graph.slots(u).start))?;
        }
        writeln!(out)?;
    }
    out.flush()
}
