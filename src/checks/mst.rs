//! Minimum spanning forest: any one of them, where weights tie.

use std::collections::VecDeque;
use std::iter::successors;

use num_bigint::BigInt;
use num_rational::BigRational;

use super::Flaw;
use super::outputs::{edge_name, name, names, read, slot};
use crate::emulator::{Findings, Results, Value, approximately};
use crate::graph::{Graph, counted};

pub(super) fn judge(graph: &Graph, results: &dyn Results) -> Result<Findings, Flaw> {
    let forest = Forest::read(graph, results)?;
    let mut edges: Vec<usize> =
        (0..graph.slot_count()).filter(|&s| s < reverse(graph, s)).collect();
    forest.check_agreement(&edges)?;
    forest.check_shape(&edges)?;

    // Kruskal's algorithm, with ties in the forest's favour, finds the forest if it is minimum.
    edges.sort_by_cached_key(|&edge| (graph.slot_weight(edge), !forest.has[edge]));
    let mut trees = UnionFind::new(graph);
    if let Some(&edge) = edges.iter().find(|&&e| trees.join(ends(graph, e)) && !forest.has[e]) {
        return Err(forest.improvement(edge));
    }
    edges.retain(|&edge| forest.has[edge]);
    let weight = unscaled(graph, edges.iter().map(|&edge| graph.slot_weight(edge)).sum());
    let shape = if edges.len() + 1 == graph.vertex_count() { "tree" } else { "forest" };
    let (size, shown) = (counted(edges.len(), "edge"), approximately(&weight));
    Ok(Findings::new()
        .line("Check", format!("a minimum spanning {shape} of {size} and weight {shown}"))
        .fact("forest_edges", edges.len())
        .fact("forest_weight", weight))
}

/// The edges that the vertices chose. Here an edge is the slot at its first end.
struct Forest<'a> {
    graph: &'a Graph,
    /// For each slot, whether its sender lists it.
    has: Vec<bool>,
}

impl<'a> Forest<'a> {
    fn read(graph: &'a Graph, results: &dyn Results) -> Result<Self, Flaw> {
        let lists = read(graph, results, "a list of ports", Value::parse::<Vec<u64>>)?;
        let mut has = vec![false; graph.slot_count()];
        for (vertex, ports) in lists.iter().enumerate() {
            for &port in ports {
                if std::mem::replace(&mut has[slot(graph, vertex, port)?], true) {
                    let cause = format!("vertex {} lists port {port} twice", name(graph, vertex));
                    return Err(Flaw::new(cause, [vertex]));
                }
            }
        }
        Ok(Self { graph, has })
    }

    fn check_agreement(&self, edges: &[usize]) -> Result<(), Flaw> {
        let graph = self.graph;
        let Some(&edge) = edges.iter().find(|&&e| self.has[e] != self.has[reverse(graph, e)])
        else {
            return Ok(());
        };
        let (u, v) = ends(graph, if self.has[edge] { edge } else { reverse(graph, edge) });
        let (yes, no) = (name(graph, u), name(graph, v));
        Err(Flaw::new(format!("vertex {yes} lists its edge to {no}, but {no} does not"), [u, v]))
    }

    /// The edges have no cycle, and connect all that the graph connects.
    fn check_shape(&self, edges: &[usize]) -> Result<(), Flaw> {
        let (graph, mut trees) = (self.graph, UnionFind::new(self.graph));
        if let Some(&edge) = edges.iter().find(|&&e| self.has[e] && !trees.join(ends(graph, e))) {
            let mut cycle = vec![ends(graph, edge).0];
            cycle.extend(self.detour(edge).into_iter().map(|slot| graph.target(slot)));
            let cause = format!("the edges form a cycle through {}", names(graph, &cycle));
            return Err(Flaw::new(cause, cycle));
        }
        if let Some((u, v)) = edges.iter().map(|&e| ends(graph, e)).find(|&pair| trees.join(pair)) {
            let (first, second) = (name(graph, u), name(graph, v));
            let cause = format!("no path in the forest joins the neighbours {first} and {second}");
            return Err(Flaw::new(cause, [u, v]));
        }
        Ok(())
    }

    /// The swap that makes the forest lighter: `edge` for the heaviest on its detour.
    fn improvement(&self, edge: usize) -> Flaw {
        let graph = self.graph;
        let heaviest = self.detour(edge).into_iter().max_by_key(|&slot| graph.slot_weight(slot));
        let swap = [edge, heaviest.unwrap_or(edge)];
        let [light, heavy] = swap.map(|slot| {
            let ((u, v), weight) = (ends(graph, slot), graph.slot_weight(slot));
            let weight = unscaled(graph, weight.into());
            format!("{}, of weight {weight}", edge_name(graph, u.min(v), u.max(v)))
        });
        let mut vertices = swap.map(|slot| <[usize; 2]>::from(ends(graph, slot))).concat();
        vertices.sort_unstable();
        vertices.dedup();
        Flaw::new(format!("the forest is not minimum: {light}, could replace {heavy}"), vertices)
    }

    /// The slots of a shortest path between an edge's ends, over the other chosen edges.
    fn detour(&self, edge: usize) -> Vec<usize> {
        let (graph, (from, to)) = (self.graph, ends(self.graph, edge));
        let mut arrival = vec![None; graph.vertex_count()];
        let mut queue = VecDeque::from([from]);
        while let Some(vertex) = queue.pop_front() {
            for slot in graph.slots(vertex).filter(|&slot| self.has[slot] && slot != edge) {
                let next = graph.target(slot);
                if next != from && arrival[next].is_none() {
                    arrival[next] = Some(slot);
                    queue.push_back(next);
                }
            }
        }
        let mut path: Vec<_> = successors(arrival[to], |&s| arrival[ends(graph, s).0]).collect();
        path.reverse();
        path
    }
}

fn reverse(graph: &Graph, slot: usize) -> usize {
    graph.reverses()[slot] as usize
}

fn ends(graph: &Graph, slot: usize) -> (usize, usize) {
    (graph.target(reverse(graph, slot)), graph.target(slot))
}

fn unscaled(graph: &Graph, wire_units: BigInt) -> BigRational {
    BigRational::new(wire_units, graph.edge_scale().clone())
}

/// Disjoint sets of vertices, with path halving. Each vertex holds its parent.
struct UnionFind(Vec<usize>);

impl UnionFind {
    fn new(graph: &Graph) -> Self {
        Self(graph.vertices().collect())
    }

    fn find(&mut self, mut vertex: usize) -> usize {
        while self.0[vertex] != vertex {
            self.0[vertex] = self.0[self.0[vertex]];
            vertex = self.0[vertex];
        }
        vertex
    }

    /// Merges the sets of two vertices, and says whether they were different.
    fn join(&mut self, (u, v): (usize, usize)) -> bool {
        let (u, v) = (self.find(u), self.find(v));
        self.0[u.max(v)] = u.min(v);
        u != v
    }
}
