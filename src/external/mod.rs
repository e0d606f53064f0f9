//! Node programs in other languages: a child process that answers one JSON line with another.
//!
//! To the emulator it is a [`Program`](crate::Program) like any other, whose nodes pass their mail
//! on. `proxy` holds those nodes, `pool` decides which process is asked when, `process` carries
//! the lines, and `group` sees that nothing outlives the run.

mod answer;
mod group;
mod pipes;
mod pool;
mod process;
mod proxy;
mod slip;

use std::io;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use crate::emulator::{Emulator, Observer, Outcome, Results, RunError, Runnable, Settings, Setup};
use crate::graph::Graph;
use crate::wire::ParseError;
use group::lock;
use pool::Pool;
use proxy::{Proxies, Proxy};

const MAX_ISOLATED: usize = 1000;

/// A node program in any language, which speaks the line protocol of `docs/programs.md`.
///
/// ```no_run
/// use congest::{External, Graph, Runnable, Settings};
///
/// let graph = Graph::from_edges([("a", "b"), ("b", "c")])?;
/// let program = External::new("python3 luby.py")?.with_isolation(true);
/// assert!(program.run(&graph, &Settings::default(), &mut [])?.is_ok());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct External {
    executable: String,
    arguments: Vec<String>,
    isolated: bool,
    timeout: Duration,
}

impl External {
    /// The program that this command starts. It is split into words as a shell would split it,
    /// but no shell runs it.
    pub fn new(command: &str) -> Result<Self, ParseError> {
        let unclosed = |_| ParseError("the command has a quote that is never closed".into());
        let mut words = shell_words::split(command).map_err(unclosed)?.into_iter();
        let executable = words.next().filter(|word| !word.is_empty());
        Ok(Self {
            executable: executable.ok_or_else(|| ParseError("the command is empty".into()))?,
            arguments: words.collect(),
            isolated: false,
            timeout: Duration::from_secs(10),
        })
    }

    /// Whether each vertex gets a process of its own, so that no two can share a variable.
    /// A run on more than 1,000 vertices is then refused.
    #[must_use]
    pub fn with_isolation(self, isolated: bool) -> Self {
        Self { isolated, ..self }
    }

    /// How long one answer may take. The default is 10 seconds.
    #[must_use]
    pub fn with_timeout(self, timeout: Duration) -> Self {
        Self { timeout, ..self }
    }

    /// Kills every running program with all that it started, and lets no more start.
    ///
    /// Call it from a Ctrl-C handler, just before exiting: programs run in process groups of their
    /// own, which the terminal's signal does not reach. A run that returns cleans up by itself.
    pub fn kill_all() {
        group::kill_all();
    }
}

impl Runnable for External {
    fn run(
        &self,
        graph: &Graph,
        settings: &Settings,
        observers: &mut [&mut dyn Observer],
    ) -> Result<Outcome, RunError> {
        let n = graph.vertex_count();
        if self.isolated && n > MAX_ISOLATED {
            return Err(RunError::Refused(format!(
                "--isolate starts a process for each vertex and is limited to 1,000 vertices, \
                 but the graph has {n}"
            )));
        }
        let pool = Arc::new(Mutex::new(Pool::start(self, n).map_err(RunError::Refused)?));
        let proxies = Proxies(Arc::clone(&pool));
        let mut closer = Closer { pool: &pool, failure: None };
        let mut all: Vec<&mut dyn Observer> = vec![&mut closer];
        all.extend(observers.iter_mut().map(|observer| &mut **observer as &mut dyn Observer));
        let outcome =
            Emulator::new(graph, &proxies, settings)?.with_lookahead(Proxy::ask).run(&mut all);
        closer.failure.map_or(outcome, Err)
    }
}

/// Ends the processes before any other observer hears of the end. A line too many may only show
/// now, and it voids the run: every answer after it went to the wrong question.
struct Closer<'a> {
    pool: &'a Mutex<Pool>,
    failure: Option<RunError>,
}

impl Observer for Closer<'_> {
    fn reads_fields(&self) -> bool {
        false
    }

    fn end(&mut self, setup: &Setup, _: &Outcome, _: &dyn Results) -> io::Result<()> {
        lock(self.pool).close().map_err(|(vertex, round, slip)| {
            let (vertex, cause) = (setup.graph.label(vertex).into(), slip.to_string());
            self.failure = Some(RunError::Node { vertex, round, cause, remedy: None });
            io::ErrorKind::InvalidData.into()
        })
    }
}
