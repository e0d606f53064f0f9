//! What every reader writes to: the graph so far, and a tally of what was left out of it.

use std::collections::BTreeSet;

use super::error::{Fault, Result, Warning, counted, listed, shown};
use super::{ReadOptions, Text};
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

/// A weight that is read before its vertex's label is known, which an error must name.
#[derive(Clone)]
pub(super) struct Stated {
    weight: Result<Weight, (WeightError, Box<str>)>,
    line: u64,
}

impl Stated {
    /// A blank is no weight.
    pub(super) fn new(weight: &str, line: u64, excerpt: &str) -> Option<Self> {
        let weight = Some(weight.trim()).filter(|weight| !weight.is_empty())?;
        Some(Self { weight: weight.parse().map_err(|cause| (cause, excerpt.into())), line })
    }

    /// The weight in the item that was read last.
    pub(super) fn here(weight: &str, text: &mut Text) -> Option<Self> {
        Self::new(weight, text.line_number(), text.excerpt())
    }
}

impl IntoWeight for &Stated {
    fn into_weight(self) -> Result<Weight, WeightError> {
        self.weight.as_ref().cloned().map_err(|&(cause, _)| cause)
    }
}

pub(super) struct Draft<'a> {
    pub(super) graph: GraphBuilder,
    pub(super) options: &'a ReadOptions,
    /// Edges that came with a weight or other data.
    pub(super) edges_with_data: u64,
    pub(super) directed_edges: u64,
    pub(super) further_graphs: u64,
    pub(super) reads_each: bool,
    /// The format lists every edge from both ends, so repeats are no news.
    pub(super) lists_edges_twice: bool,
    /// Weights in the graph file that give way to a weights table.
    replaced_weights: u64,
    /// Some of the vertex attributes that are not the weight.
    other_attributes: BTreeSet<String>,
    has_weight_attribute: bool,
    warnings: Vec<Warning>,
}

impl<'a> Draft<'a> {
    pub(super) fn new(options: &'a ReadOptions) -> Self {
        Self {
            graph: GraphBuilder::new(),
            options,
            edges_with_data: 0,
            directed_edges: 0,
            further_graphs: 0,
            reads_each: false,
            lists_edges_twice: false,
            replaced_weights: 0,
            other_attributes: BTreeSet::new(),
            has_weight_attribute: false,
            warnings: Vec::new(),
        }
    }

    pub(super) fn warn(&mut self, message: String) {
        self.warnings.push(Warning(message));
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

    /// Whether the vertex attribute or column of this name is the one that holds the weight.
    pub(super) fn names_weight(&self, name: &str) -> bool {
        let wanted = self.options.weight_attribute.as_deref().unwrap_or("weight");
        fn folded(name: &str) -> impl Iterator<Item = char> {
            name.trim().chars().flat_map(char::to_lowercase)
        }
        folded(name).eq(folded(wanted))
    }

    /// Like [`Self::names_weight`], and remembers the name in case the weight is never found.
    pub(super) fn is_weight(&mut self, attribute: &str) -> bool {
        let is_weight = self.names_weight(attribute);
        self.has_weight_attribute |= is_weight;
        let others = &mut self.other_attributes;
        if !is_weight && others.len() <= 10 && attribute.len() < 100 && !others.contains(attribute)
        {
            others.insert(attribute.to_owned());
        }
        is_weight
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
    pub(super) fn weigh_stated(&mut self, vertex: Handle, stated: &Stated) -> Result<()> {
        let excerpt = stated.weight.as_ref().err().map_or("", |(_, excerpt)| excerpt);
        self.weigh_exactly(vertex, stated).map_err(|fault| fault.showing(stated.line, excerpt))
    }

    /// Fails if the user named a weight attribute that the graph file does not have.
    pub(super) fn check_weight_attribute(&self) -> Result<()> {
        let Some(wanted) = &self.options.weight_attribute else {
            return Ok(());
        };
        if self.has_weight_attribute || wanted.eq_ignore_ascii_case("weight") {
            return Ok(());
        }
        let advice = match listed(self.other_attributes.iter().map(String::as_str)) {
            none if none.is_empty() => "give a table of weights with --weights".to_owned(),
            others => format!("the file has {others}"),
        };
        Err(Fault::of_file(format!(
            "no vertex has the attribute {} that --weight-attribute names; {advice}",
            shown(wanted)
        )))
    }

    pub(super) fn finish(mut self) -> Result<(Graph, Vec<Warning>)> {
        let builder = std::mem::take(&mut self.graph);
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
            let loops = counted(loops, "self-loop");
            self.warn(format!("dropped {loops}, which the cover need not cover"));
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
