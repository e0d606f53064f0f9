//! Finding an algorithm by its name.

use std::any::TypeId;
use std::fmt;
use std::panic::RefUnwindSafe;
use std::str::FromStr;

use super::{Apsp, Bfs, Epsilon, Gather, Leader, Mst, VertexCover, VertexCoverLocal};
use crate::emulator::{About, Program, RunError, Runnable, Sealed, Setup, fact};
use crate::graph::{Graph, quoted};
use crate::wire::{Codec, ParseError};

/// A line of [`ALL`]: name, type, the check of its problem, what it takes, and how to build it.
macro_rules! entry {
    ($name:literal, $program:ty, $problem:expr, $takes:expr, $build:expr) => {
        Algorithm::of_type::<$program>($name, $problem, &$takes, &|graph, parameters| {
            let build: Build<$program> = $build;
            Ok(Box::new(build(graph, parameters)?))
        })
    };
}

const COVER: [&str; 3] = ["epsilon", "codec", "start"];

/// Adding an algorithm takes its module and one line here.
const ALL: &[Algorithm] = &[
    entry!("vertex-cover", VertexCover, Some("vertex-cover"), COVER, |g, p| {
        Ok(VertexCover::new(g, p.epsilon, p.codec))
    }),
    entry!("vertex-cover-local", VertexCoverLocal, Some("vertex-cover"), COVER, |g, p| {
        VertexCoverLocal::new(g, p.epsilon, p.codec)
    }),
    entry!("bfs", Bfs, Some("distances"), ["codec", "root", "is-root"], |g, p| {
        Bfs::new(g, p.root.as_deref(), p.codec)
    }),
    entry!("leader", Leader, Some("leader"), ["codec", "ids"], |g, p| Ok(Leader::new(g, p.codec))),
    entry!("gather", Gather, None, ["codec"], |_, p| Ok(Gather::new(p.codec))),
    entry!("apsp", Apsp, None, ["codec"], |g, p| Ok(Apsp::new(g, p.codec))),
    entry!("mst", Mst, Some("mst"), ["ids", "start"], |g, _| Ok(Mst::new(g))),
];

/// An algorithm that is known by its name: a built-in one, or [your own](Self::new).
#[derive(Clone, Copy)]
pub struct Algorithm {
    name: &'static str,
    program_type: fn() -> TypeId,
    /// The facts that its vertices can be told.
    reads: u8,
    problem: Option<&'static str>,
    takes: &'static [&'static str],
    build: &'static BuildAny,
}

type Build<P> = fn(&Graph, &Parameters) -> Result<P, RunError>;
type BuildAny =
    dyn Fn(&Graph, &Parameters) -> Result<Box<dyn Runnable>, RunError> + Sync + RefUnwindSafe;

/// The parameters of all named algorithms. Each reads those that it [takes](Algorithm::takes).
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Parameters {
    /// The ε of a (2+ε)-approximation.
    pub epsilon: Epsilon,
    /// How numbers are written.
    pub codec: Codec,
    /// The label of the vertex at which a search starts.
    pub root: Option<String>,
}

impl Algorithm {
    /// Every built-in algorithm. The first is the default.
    pub const ALL: &'static [Self] = ALL;

    /// Names your own program, so that the command can run, replay, sweep and search it.
    /// Give it the name of its [`About`]. Each call keeps a few bytes for good.
    pub fn new<P: Program>(name: &'static str, build: Build<P>) -> Self {
        let takes: &[_] = match P::Knows::READS & fact::ID {
            0 => &["start"],
            _ => &["start", "ids"],
        };
        let build = move |graph: &Graph, parameters: &Parameters| {
            Ok(Box::new(build(graph, parameters)?) as Box<dyn Runnable>)
        };
        Self::of_type::<P>(name, None, takes, Box::leak(Box::new(build)))
    }

    /// Says which fields of [`Parameters`] your program reads. Store each with
    /// [`About::with_parameter`], under the same name, so that its transcripts can be replayed.
    #[must_use]
    pub fn with_parameters(self, names: &[&'static str]) -> Self {
        Self { takes: [self.takes, names].concat().leak(), ..self }
    }

    const fn of_type<P: Program>(
        name: &'static str,
        problem: Option<&'static str>,
        takes: &'static [&'static str],
        build: &'static BuildAny,
    ) -> Self {
        Self { name, program_type: TypeId::of::<P>, reads: P::Knows::READS, problem, takes, build }
    }

    /// Its name, such as `vertex-cover`.
    pub fn name(self) -> &'static str {
        self.name
    }

    /// Whether it reads the field of [`Parameters`] with this name, or can honour `start`
    /// (staggered starts), `ids`, `max-degree`, `is-root`, `inputs` or `edge-weights`.
    pub fn takes(self, parameter: &str) -> bool {
        let fact = match parameter {
            "max-degree" => fact::MAX_DEGREE,
            "is-root" => fact::IS_ROOT,
            "inputs" => fact::INPUT,
            "edge-weights" => fact::EDGE_WEIGHTS,
            _ => 0,
        };
        self.reads & fact != 0 || self.takes.contains(&parameter)
    }

    /// Whether its vertices have no ids.
    pub fn is_anonymous(self) -> bool {
        self.reads & fact::ID == 0
    }

    /// The name of the check for the problem that a built-in algorithm solves, if there is one.
    pub fn problem(self) -> Option<&'static str> {
        self.problem
    }

    /// The algorithm, ready to run on this graph.
    pub fn program(
        self,
        graph: &Graph,
        parameters: &Parameters,
    ) -> Result<Box<dyn Runnable>, RunError> {
        (self.build)(graph, parameters)
    }

    /// The program that described itself like this.
    pub(crate) fn rebuild(self, graph: &Graph, about: &About) -> Result<Box<dyn Runnable>, String> {
        let mut parameters = Parameters::default();
        // A user's program may store parameters of its own.
        let known = |(name, _): &&(String, String)| self.is_built_in() || self.takes(name);
        for (name, value) in about.parameters.iter().filter(known) {
            parameters.set(name, value).map_err(|error| error.to_string())?;
        }
        self.program(graph, &parameters).map_err(|error| error.to_string())
    }

    pub(crate) fn is_built_in(self) -> bool {
        ALL.iter().any(|known| (known.program_type)() == (self.program_type)())
    }

    /// The built-in algorithm that is being run, if it is one.
    pub(crate) fn of(setup: &Setup) -> Option<Self> {
        ALL.iter().copied().find(|known| Some((known.program_type)()) == setup.program_type)
    }
}

impl Setup<'_> {
    /// The name of the run's check, or else of its built-in algorithm's problem.
    pub(crate) fn problem(&self) -> Option<&str> {
        self.check.as_deref().or_else(|| Algorithm::of(self)?.problem)
    }
}

impl Parameters {
    /// Sets a parameter from the text that a transcript stores.
    pub(crate) fn set(&mut self, name: &str, value: &str) -> Result<(), ParseError> {
        match name {
            "epsilon" => self.epsilon = value.parse()?,
            "codec" => self.codec = value.parse()?,
            "root" => self.root = Some(value.into()),
            _ => return Err(ParseError(format!("no algorithm has a parameter {}", quoted(name)))),
        }
        Ok(())
    }
}

impl Default for Algorithm {
    fn default() -> Self {
        ALL[0]
    }
}

impl PartialEq for Algorithm {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl Eq for Algorithm {}

impl fmt::Debug for Algorithm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Algorithm").field(&self.name).finish()
    }
}

impl fmt::Display for Algorithm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)
    }
}

impl FromStr for Algorithm {
    type Err = ParseError;

    fn from_str(name: &str) -> Result<Self, ParseError> {
        ALL.iter().copied().find(|known| known.name == name).ok_or_else(|| {
            let names: Vec<_> = ALL.iter().map(|known| known.name).collect();
            ParseError(format!("the algorithms are {}", names.join(", ")))
        })
    }
}
