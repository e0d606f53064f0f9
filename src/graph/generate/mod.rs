//! Families of graphs, made from a size and a seed.
//!
//! What a seed gives is a promise: any change to the order of the draws breaks it.

mod drawn;
mod error;
mod family;
mod pairs;
mod regular;
mod shapes;

use std::fmt;
use std::io::{self, BufWriter, Write};
use std::ops::RangeInclusive;

use super::random::{Random, stream};
use super::{Graph, Labels, MAX_EDGES, MAX_VERTICES};
pub use error::GenerateError;
pub use family::Family;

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
    weights: RangeInclusive<u128>,
}

impl Generator {
    /// A graph of exactly this many vertices, with seed 0 and every weight 1.
    pub fn new(family: Family, vertices: usize) -> Self {
        Self { family, vertices, seed: 0, degree: None, weights: 1..=1 }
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
        Self { weights, ..self }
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
        };
        if edges > MAX_EDGES as u64 {
            return Err(GenerateError::TooManyEdges { family, vertices, edges });
        }
        Ok(edges as usize)
    }

    /// The graph.
    pub fn graph(&self) -> Result<Graph, GenerateError> {
        let mut edges = Vec::with_capacity(self.edge_count()?);
        edges.extend(self.edges());
        let mut labels = Labels::default();
        (1..=self.vertices).for_each(|label| labels.push(itoa::Buffer::new().format(label)));
        Ok(Graph::assemble(labels, edges, self.weights().collect(), 1.into()))
    }

    /// Writes the graph as DIMACS, which reads back as the same graph. `out` needs no buffer.
    pub fn write(&self, out: impl Write) -> Result<(), GenerateError> {
        let edge_count = self.edge_count()?;
        let mut out = BufWriter::with_capacity(1 << 16, out);
        writeln!(out, "c congest generate {self}")?;
        writeln!(out, "p edge {} {edge_count}", self.vertices)?;
        for (vertex, weight) in (1..).zip(self.weights()) {
            write_line(&mut out, b"n ", vertex, weight)?;
        }
        for (u, v) in self.edges() {
            write_line(&mut out, b"e ", u.min(v) + 1, u.max(v) + 1)?;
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
        settings.push(("weights", self.weight_range()));
        settings
    }

    fn check(&self) -> Result<(), GenerateError> {
        let (family, vertices, degree) = (self.family, self.vertices, self.degree());
        let least = match family {
            Family::Cycle => 3,
            Family::Half => 2,
            _ => 1,
        };
        Err(if self.degree.is_some() && !family.takes_degree() {
            GenerateError::DegreeNotTaken { family }
        } else if self.weights.is_empty() {
            GenerateError::NoWeights { least: *self.weights.start(), most: *self.weights.end() }
        } else if vertices < least {
            GenerateError::TooFewVertices { family, least }
        } else if vertices > MAX_VERTICES {
            GenerateError::TooManyVertices { vertices }
        } else if family == Family::Half && vertices % 2 == 1 {
            GenerateError::OddHalf { vertices }
        } else if degree >= vertices {
            GenerateError::DegreeTooLarge { degree, vertices }
        } else if family == Family::Regular && vertices % 2 == 1 && degree % 2 == 1 {
            GenerateError::OddDegreeSum { degree, vertices }
        } else {
            return Ok(());
        })
    }

    fn degree(&self) -> usize {
        self.degree.unwrap_or(DEFAULT_DEGREE.min(self.vertices.saturating_sub(1)))
    }

    fn is_weighted(&self) -> bool {
        self.weights != (1..=1)
    }

    fn weight_range(&self) -> String {
        match self.weights.clone().into_inner() {
            (least, most) if least == most => least.to_string(),
            (least, most) => format!("{least}..{most}"),
        }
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
        }
    }

    /// A weight for each vertex, or none if all are 1.
    fn weights(&self) -> impl Iterator<Item = u128> {
        let (least, most) = self.weights.clone().into_inner();
        let mut random = Random::new(self.seed, stream::WEIGHTS);
        let count = if self.is_weighted() { self.vertices } else { 0 };
        (0..count).map(move |_| least + drawn::up_to(most - least, &mut random))
    }
}

impl fmt::Display for Generator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.family, self.vertices)?;
        if self.family.takes_degree() {
            write!(f, " --degree {}", self.degree())?;
        }
        if self.is_weighted() {
            write!(f, " --weights {}", self.weight_range())?;
        }
        if self.family.is_random() || self.weights.start() != self.weights.end() {
            write!(f, " --seed {}", self.seed)?;
        }
        Ok(())
    }
}

fn write_line(out: &mut impl Write, tag: &[u8], a: u32, b: impl itoa::Integer) -> io::Result<()> {
    let mut digits = itoa::Buffer::new();
    out.write_all(tag)?;
    out.write_all(digits.format(a).as_bytes())?;
    out.write_all(b" ")?;
    out.write_all(digits.format(b).as_bytes())?;
    out.write_all(b"\n")
}
