//! Families of graphs, made from a size and a seed.
//!
//! What a seed gives is a promise: any change to the order of the draws breaks it.

mod disjointness;
mod drawn;
mod error;
mod family;
mod pairs;
mod range;
mod regular;
mod shapes;

use std::fmt;
use std::io::{self, BufWriter, Write};
use std::ops::RangeInclusive;

use super::random::{Random, stream};
use super::{Graph, Labels, MAX_EDGES, MAX_VERTICES, has_memory_for};
pub use disjointness::Sets;
pub use error::GenerateError;
pub use family::Family;
pub use range::WeightRange;

type Edge = (u32, u32);

const DEFAULT_DEGREE: usize = 4;

/// Makes a graph of a [`Family`], the same on every platform, in time linear in its size.
///
/// It displays as the arguments of `congest generate` that make the same graph.
///
/// ```
/// use congest::{Family, Generator};
///
/// let generator = Generator::new(Family::Preferential, 1000).with_degree(10);
/// let graph = generator.with_seed(7).with_weights(1..=200).graph()?;
/// assert_eq!((graph.vertex_count(), graph.edge_count()), (1000, 5000));
/// # Ok::<(), congest::GenerateError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Generator {
    family: Family,
    vertices: usize,
    seed: u64,
    degree: Option<usize>,
    sets: Option<Sets>,
    weights: WeightRange,
    edge_weights: Option<WeightRange>,
}

impl Generator {
    /// A graph of exactly this many vertices, with seed 0 and every weight 1.
    pub fn new(family: Family, vertices: usize) -> Self {
        let weights = WeightRange::default();
        Self { family, vertices, seed: 0, degree: None, sets: None, weights, edge_weights: None }
    }

    /// Sets the seed of the edges and the weights.
    #[must_use]
    pub fn with_seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Sets the mean degree d of a family that [takes one](Family::takes_degree), which then has
    /// ⌊n·d/2⌋ edges. The default is 4, or n − 1 if that is less.
    #[must_use]
    pub fn with_degree(self, degree: usize) -> Self {
        Self { degree: Some(degree), ..self }
    }

    /// Draws each weight uniformly from these whole numbers. The edges stay as they were.
    #[must_use]
    pub fn with_weights(self, weights: RangeInclusive<u128>) -> Self {
        self.with_weight_range(weights.into())
    }

    /// Like [`with_weights`](Self::with_weights), for a range that may end at a power of n.
    #[must_use]
    pub fn with_weight_range(self, weights: WeightRange) -> Self {
        Self { weights, ..self }
    }

    /// Gives each edge a weight, drawn uniformly. The edges and the other weights stay as they were.
    #[must_use]
    pub fn with_edge_weights(self, weights: impl Into<WeightRange>) -> Self {
        Self { edge_weights: Some(weights.into()), ..self }
    }

    /// Sets whether the players' sets of a [`Family::Disjointness`] graph meet.
    #[must_use]
    pub fn with_sets(self, sets: Sets) -> Self {
        Self { sets: Some(sets), ..self }
    }

    /// Whether the seed makes any difference to the graph.
    pub fn is_random(&self) -> bool {
        let mut ranges = self.edge_weights.iter().chain([&self.weights]);
        self.family.is_random() || ranges.any(|range| !range.is_constant())
    }

    /// How many edges the graph will have, or why there is no such graph. This takes no time.
    pub fn edge_count(&self) -> Result<usize, GenerateError> {
        self.check()?;
        let (family, vertices) = (self.family, self.vertices);
        let n = vertices as u64;
        let edges = match family {
            Family::Path | Family::Star | Family::Tree => n - 1,
            Family::Cycle => n,
            Family::Complete => pairs::count(n),
            Family::Grid => shapes::grid_edge_count(n as u32).into(),
            Family::Random | Family::Regular | Family::Preferential => n * self.degree() as u64 / 2,
            Family::Half => pairs::count(n / 2 + 1),
            Family::Disjointness => disjointness::edge_count(n, self.sets.unwrap_or_default()),
        };
        if edges > MAX_EDGES as u64 {
            return Err(GenerateError::TooManyEdges { family, vertices, edges });
        }
        Ok(edges as usize)
    }

    /// The graph.
    pub fn graph(&self) -> Result<Graph, GenerateError> {
        let bytes_per_edge = if self.edge_weights.is_some() { 96 } else { 24 };
        let mut edges = Vec::with_capacity(self.edge_count_in_memory(bytes_per_edge)?);
        edges.extend(self.edges());
        let mut labels = Labels::default();
        (1..=self.vertices).for_each(|label| labels.push(itoa::Buffer::new().format(label)));
        let ordered = edges.iter().map(|&(u, v)| (u.min(v), u.max(v)));
        let weighted = self.edge_weights()?.map(|weights| ordered.zip(weights).collect::<Vec<_>>());
        let graph = Graph::assemble(labels, edges, self.weights()?.collect(), 1.into());
        let Some(mut weighted) = weighted else {
            return Ok(graph);
        };
        weighted.sort_unstable();
        Ok(graph.with_edge_weights(weighted.into_iter().map(|edge| edge.1).collect(), 1.into()))
    }

    /// Writes the graph as DIMACS, which reads back as the same graph. `out` needs no buffer.
    pub fn write(&self, out: impl Write) -> Result<(), GenerateError> {
        // The other families are written as they are made.
        let is_held = self.family == Family::Tree || self.family.takes_degree();
        let edge_count = if is_held { self.edge_count_in_memory(16) } else { self.edge_count() }?;
        let mut out = BufWriter::with_capacity(1 << 16, out);
        writeln!(out, "c congest generate {self}")?;
        writeln!(out, "p edge {} {edge_count}", self.vertices)?;
        for (vertex, weight) in (1..).zip(self.weights()?) {
            write_line(&mut out, b"n ", vertex, weight, None)?;
        }
        let mut weights = self.edge_weights()?;
        for (u, v) in self.edges() {
            let weight = weights.as_mut().and_then(Iterator::next);
            write_line(&mut out, b"e ", u.min(v) + 1, u.max(v) + 1, weight)?;
        }
        Ok(out.flush()?)
    }

    pub(crate) fn family(&self) -> Family {
        self.family
    }

    pub(crate) fn seed(&self) -> u64 {
        self.seed
    }

    /// What it was told besides a size and a seed, by name.
    pub(crate) fn settings(&self) -> Vec<(&'static str, String)> {
        let mut settings = vec![("family", self.family.to_string())];
        if self.family.takes_degree() {
            settings.push(("degree", self.degree.unwrap_or(DEFAULT_DEGREE).to_string()));
        }
        if self.family == Family::Disjointness {
            settings.push(("sets", self.sets.unwrap_or_default().to_string()));
        }
        settings.push(("weights", self.weights.to_string()));
        settings.extend(self.edge_weights.map(|range| ("edge weights", range.to_string())));
        settings
    }

    fn edge_count_in_memory(&self, bytes_per_edge: u64) -> Result<usize, GenerateError> {
        let edges = self.edge_count()?;
        let bytes = bytes_per_edge * (edges as u64 + self.vertices as u64);
        if has_memory_for(bytes) { Ok(edges) } else { Err(GenerateError::OutOfMemory) }
    }

    fn check(&self) -> Result<(), GenerateError> {
        let (family, vertices, degree) = (self.family, self.vertices, self.degree());
        let least = match family {
            Family::Cycle => 3,
            Family::Half => 2,
            Family::Disjointness => 6,
            _ => 1,
        };
        Err(if self.degree.is_some() && !family.takes_degree() {
            GenerateError::DegreeNotTaken { family }
        } else if self.sets.is_some() && family != Family::Disjointness {
            GenerateError::SetsNotTaken { family }
        } else if vertices < least {
            GenerateError::TooFewVertices { family, least }
        } else if vertices > MAX_VERTICES {
            GenerateError::TooManyVertices { vertices }
        } else if family == Family::Half && vertices % 2 == 1 {
            GenerateError::OddHalf { vertices }
        } else if family == Family::Disjointness && vertices % 4 != 2 {
            GenerateError::UnevenCliques { vertices }
        } else if degree >= vertices {
            GenerateError::DegreeTooLarge { degree, vertices }
        } else if family == Family::Regular && vertices % 2 == 1 && degree % 2 == 1 {
            GenerateError::OddDegreeSum { degree, vertices }
        } else {
            let mut ranges = self.edge_weights.iter().chain([&self.weights]);
            return ranges.try_for_each(|range| range.at(vertices).map(drop));
        })
    }

    fn degree(&self) -> usize {
        self.degree.unwrap_or(DEFAULT_DEGREE.min(self.vertices.saturating_sub(1)))
    }

    fn is_weighted(&self) -> bool {
        self.weights != WeightRange::default()
    }

    /// Each edge once, between vertices counted from 0. The parameters have been checked.
    fn edges(&self) -> Box<dyn Iterator<Item = Edge>> {
        let (n, degree) = (self.vertices as u32, self.degree() as u32);
        let mut random = Random::new(self.seed, stream::EDGES);
        match self.family {
            Family::Path => Box::new(shapes::path(n)),
            Family::Cycle => Box::new(shapes::path(n).chain([(0, n - 1)])),
            Family::Star => Box::new((1..n).map(|leaf| (0, leaf))),
            Family::Complete => Box::new(shapes::complete(n)),
            Family::Grid => Box::new(shapes::grid(n)),
            Family::Tree => Box::new(drawn::tree(n, &mut random).into_iter()),
            Family::Random => Box::new(drawn::uniform(n, degree, random)),
            Family::Regular => regular::edges(n, degree, &mut random),
            Family::Preferential => {
                Box::new(drawn::preferential(n, degree, &mut random).into_iter())
            }
            Family::Half => Box::new(shapes::half(n)),
            Family::Disjointness => {
                Box::new(disjointness::edges(n, self.sets.unwrap_or_default(), random))
            }
        }
    }

    /// A weight for each vertex, or none if all are 1.
    fn weights(&self) -> Result<impl Iterator<Item = u128>, GenerateError> {
        let count = if self.is_weighted() { self.vertices } else { 0 };
        Ok(self.draws(self.weights, stream::WEIGHTS)?.take(count))
    }

    /// Weights for the edges in the order that they are made, if they have any.
    fn edge_weights(&self) -> Result<Option<impl Iterator<Item = u128>>, GenerateError> {
        self.edge_weights.map(|range| self.draws(range, stream::EDGE_WEIGHTS)).transpose()
    }

    fn draws(
        &self,
        range: WeightRange,
        stream: u64,
    ) -> Result<impl Iterator<Item = u128>, GenerateError> {
        let (least, most) = range.at(self.vertices)?.into_inner();
        let mut random = Random::new(self.seed, stream);
        Ok(std::iter::repeat_with(move || least + drawn::up_to(most - least, &mut random)))
    }
}

impl fmt::Display for Generator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.family, self.vertices)?;
        if self.family.takes_degree() {
            write!(f, " --degree {}", self.degree())?;
        }
        if self.family == Family::Disjointness {
            write!(f, " --sets {}", self.sets.unwrap_or_default())?;
        }
        if self.is_weighted() {
            write!(f, " --weights {}", self.weights)?;
        }
        if let Some(range) = self.edge_weights {
            write!(f, " --edge-weights {range}")?;
        }
        if self.is_random() {
            write!(f, " --seed {}", self.seed)?;
        }
        Ok(())
    }
}

fn write_line(
    out: &mut impl Write,
    tag: &[u8],
    a: u32,
    b: impl itoa::Integer,
    weight: Option<u128>,
) -> io::Result<()> {
    let mut digits = itoa::Buffer::new();
    out.write_all(tag)?;
    out.write_all(digits.format(a).as_bytes())?;
    out.write_all(b" ")?;
    out.write_all(digits.format(b).as_bytes())?;
    if let Some(weight) = weight {
        out.write_all(b" ")?;
        out.write_all(digits.format(weight).as_bytes())?;
    }
    out.write_all(b"\n")
}
