//! What every reader writes to: the graph so far, and a tally of what was left out of it.

use super::attribute::Attribute;
use super::error::{Fault, Result, Warning, counted};
use super::numbers::{is_bit, mark};
use super::options::{Hint, ReadOptions};
use super::text::Text;
use crate::graph::{Graph, GraphBuilder, IntoWeight, Weight, WeightError};

/// Stands for a vertex of the [`GraphBuilder`].
pub(super) type Handle = u32;

pub(super) const MAX_NESTING: usize = 100;

pub(super) fn check_nesting(depth: usize) -> Result<()> {
    if depth > MAX_NESTING {
        let cause = format!("the nesting is over the limit of {MAX_NESTING} levels");
        return Err(Fault::new(cause));
    }
    Ok(())
}

/// A weight that is read before the label of its vertex or its ends is known, which an error must name.
#[derive(Clone)]
pub(super) struct PendingWeight {
    weight: Result<Weight, (WeightError, Box<str>)>,
    line: u64,
}

impl PendingWeight {
    /// A blank is no weight.
    pub(super) fn new(weight: &str, line: u64, excerpt: &str) -> Option<Self> {
        let weight = Some(weight.trim()).filter(|weight| !weight.is_empty())?;
        Some(Self { weight: weight.parse().map_err(|cause| (cause, excerpt.into())), line })
    }

    /// The weight in the item that was read last.
    pub(super) fn here(weight: &str, text: &mut Text) -> Option<Self> {
        Self::new(weight, text.line_number(), text.excerpt())
    }

    /// Places a fault at this weight.
    pub(super) fn locate(&self, fault: impl Into<Fault>) -> Fault {
        let excerpt = self.weight.as_ref().err().map_or("", |(_, excerpt)| excerpt);
        fault.into().showing(self.line, excerpt)
    }
}

impl IntoWeight for &PendingWeight {
    fn into_weight(self) -> Result<Weight, WeightError> {
        self.weight.as_ref().cloned().map_err(|&(cause, _)| cause)
    }
}

pub(super) struct Collector<'a> {
    pub(super) graph: GraphBuilder,
    pub(super) options: &'a ReadOptions,
    pub(super) vertex_weight: Attribute<'a>,
    /// It matches nothing unless edge weights are read.
    pub(super) edge_weight: Attribute<'a>,
    /// Edges that came with a weight or other data.
    pub(super) edges_with_data: u64,
    pub(super) directed_edges: u64,
    pub(super) further_graphs: u64,
    pub(super) reads_each: bool,
    /// The format lists every edge from both ends, so repeats are no news.
    pub(super) lists_edges_twice: bool,
    /// Weights in the graph file that give way to a weights table.
    replaced_weights: u64,
    /// It stays zero if the entries of a matrix are symmetric.
    asymmetry: u64,
    pub(super) warnings: Vec<Warning>,
}

impl<'a> Collector<'a> {
    pub(super) fn new(options: &'a ReadOptions) -> Self {
        let edge_attribute = options.edge_weight_attribute.as_deref();

        Self {
            graph: GraphBuilder::new(),
            options,
            edges_with_data: 0,
            directed_edges: 0,
            further_graphs: 0,
            reads_each: false,
            lists_edges_twice: false,
            replaced_weights: 0,
            asymmetry: 0,
            vertex_weight: Attribute::new(options.weight_attribute.as_deref(), true),
            edge_weight: Attribute::new(
                edge_attribute,
                options.edge_weights || edge_attribute.is_some(),
            ),
            warnings: Vec::new(),
        }
    }

    pub(super) fn warn(&mut self, message: String) {
        self.warnings.push(Warning::new(message));
    }

    /// Warns of a guess, and says what to do in the `case` that it is wrong.
    pub(super) fn guess(&mut self, message: impl Into<String>, case: &'static str, hint: Hint) {
        self.warnings.push(Warning::new(message).hint(case, hint));
    }

    /// Warns that a number of things were passed over, unless there were none.
    pub(super) fn ignored(&mut self, count: u64, noun: &str, rest: &str) {
        if count > 0 {
            self.warn(format!("ignored {}{rest}", counted(count, noun)));
        }
    }

    /// Warns if a file does not list as many edges or entries as it declares.
    pub(super) fn compare_count(&mut self, declared: u64, found: u64, noun: &str) {
        if found != declared {
            let doubt = if found < declared { "; it may be cut short" } else { "" };
            let (declared, found) = (counted(declared, noun), counted(found, noun));
            self.warn(format!("the file declares {declared} but lists {found}{doubt}"));
        }
    }

    pub(super) fn note_encoding(&mut self, text: &Text, what: &str) {
        if text.guessed_windows_1252() {
            self.warn(format!("{what} is not UTF-8, and was read as Windows-1252"));
        }
    }

    /// Adds an edge, with what stands in the format's own place for its weight.
    pub(super) fn link(&mut self, u: Handle, v: Handle, weight: Option<&str>) -> Result<()> {
        self.edges_with_data += u64::from(weight.is_some());
        match weight.filter(|_| u != v && self.edge_weight.is("weight")) {
            Some(weight) => self.graph.link_weighted(u, v, weight)?,
            None => self.graph.link(u, v)?,
        }
        Ok(())
    }

    /// Takes note of an entry of a matrix that is not zero. Gives it back if it is a weight.
    pub(super) fn note_entry<'v>(
        &mut self,
        [row, column]: [u32; 2],
        value: &'v str,
    ) -> Option<&'v str> {
        let mark = |u: u32, v: u32| mark(u + 1).wrapping_mul(mark(v + 1).rotate_left(32));
        self.asymmetry =
            self.asymmetry.wrapping_add(mark(row, column)).wrapping_sub(mark(column, row));
        Some(value).filter(|_| row != column && (!is_bit(value) || self.edge_weight.is_read))
    }

    /// Adds vertices until there are as many as the file declares. Gives the first number, if they
    /// count from 0 or from 1.
    pub(super) fn add_unnamed_vertices(&mut self, count: u32) -> Result<Option<u32>> {
        let named = self.graph.vertex_count();
        let gap = format!("the file declares {} but names {named}", counted(count, "vertex"));
        if named > count.into() {
            return Err(Fault::of_file(gap));
        }
        let first = u32::from(!self.graph.contains("0"));
        if self.graph.is_numbered_below(first + count) {
            self.graph.add_numbers(first.into()..(first + count).into())?;
            return Ok(Some(first));
        }
        if named < count.into() {
            self.warn(format!("{gap}; the rest are isolated, and are called by numbers"));
        }
        let mut number = 0;
        while self.graph.vertex_count() < count.into() {
            number += 1;
            self.graph.add_number(number)?;
        }
        Ok(None)
    }

    /// Gives a vertex the weight that the graph file has for it. A blank is no weight.
    pub(super) fn weigh(&mut self, vertex: Handle, weight: &str) -> Result<()> {
        match weight.trim() {
            "" => Ok(()),
            weight => self.weigh_exactly(vertex, weight),
        }
    }

    pub(super) fn weigh_exactly(&mut self, vertex: Handle, weight: impl IntoWeight) -> Result<()> {
        match self.options.weights {
            Some(_) => self.replaced_weights += 1,
            None => self.graph.weigh(vertex, weight)?,
        }
        Ok(())
    }

    /// Like [`Self::weigh`], for a weight that was read earlier.
    pub(super) fn weigh_pending(&mut self, vertex: Handle, weight: &PendingWeight) -> Result<()> {
        self.weigh_exactly(vertex, weight).map_err(|fault| weight.locate(fault))
    }

    /// Fails if the user named a weight attribute that the graph file does not have.
    pub(super) fn check_attributes(&self) -> Result<()> {
        if self.options.weights.is_none() {
            let table = ("to give a table of weights", Hint::Weights);
            self.vertex_weight.check("vertex", Hint::WeightAttribute, Some(table))?;
        }
        self.edge_weight.check("edge", Hint::EdgeWeightAttribute, None)
    }

    fn note_unweighted_edges(&mut self, missing: u64) {
        let message =
            format!("gave weight 1 to {} with no weight in the file", counted(missing, "edge"));
        match self.edge_weight.others() {
            _ if missing == 0 => {}
            Some(others) => {
                let message = format!("{message}, which has {others}");
                self.guess(message, "to choose one", Hint::EdgeWeightAttribute);
            }
            None => self.warn(message),
        }
    }

    pub(super) fn finish(mut self) -> Result<(Graph, Vec<Warning>)> {
        let mut builder = std::mem::take(&mut self.graph);
        if self.edge_weight.is_read {
            builder.weigh_edges();
            self.edges_with_data = 0;
        }
        let unweighted_links = builder.link_count() - builder.weighted_link_count();
        let (links, loops) = (builder.link_count(), builder.loop_count());
        let weighted = builder.weight_count();
        let unweighted = builder.vertex_count() - weighted;
        let graph = builder.build()?;

        let edges = graph.edge_count() as u64;
        if !self.lists_edges_twice && links > edges {
            let repeats = counted(links - edges, "repeated or reversed edge");
            self.warn(format!("merged {repeats}"));
        }
        if loops > 0 {
            let mut warning = Warning::new(format!("dropped {}", counted(loops, "self-loop")));
            warning.is_about_loops = true;
            self.warnings.push(warning);
        }
        if self.asymmetry != 0 {
            self.warn("the matrix is not symmetric; an entry on either side is an edge".into());
        }
        if self.lists_edges_twice {
            self.edges_with_data = self.edges_with_data.min(edges);
        }
        if self.edge_weight.is_read {
            self.note_unweighted_edges(unweighted_links.min(edges));
        }
        for (count, what) in
            [(self.directed_edges, "direction"), (self.edges_with_data, "weights or other data")]
        {
            if count > 0 {
                self.warn(format!("ignored the {what} of {}", counted(count, "edge")));
            }
        }
        self.ignored(self.further_graphs, "further graph", " in the file");
        let in_favour = " in the graph file, in favour of the weights table";
        self.ignored(self.replaced_weights, "vertex weight", in_favour);
        let unweighted_vertices = counted(unweighted, "vertex");
        if unweighted > 0 && self.options.weights.is_some() {
            self.warn(format!(
                "gave weight 1 to {unweighted_vertices} that the weights table lacks"
            ));
        } else if unweighted > 0 && (weighted > 0 || self.options.weight_attribute.is_some()) {
            self.warn(format!("gave weight 1 to {unweighted_vertices} with no weight in the file"));
        }
        Ok((graph, self.warnings))
    }
}

/// Adds an edge whose weight, if it has one, was read earlier. A loop's weight does not matter.
pub(super) fn link_pending(
    graph: &mut GraphBuilder,
    [u, v]: [Handle; 2],
    weight: Option<&PendingWeight>,
) -> Result<()> {
    match weight.filter(|_| u != v) {
        Some(weight) => graph.link_weighted(u, v, weight).map_err(|error| weight.locate(error)),
        None => Ok(graph.link(u, v)?),
    }
}
