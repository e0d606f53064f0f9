//! Node programs in other languages: a child process that answers one JSON line with another.
//!
//! To the emulator it is a [`Program`](crate::Program) like any other, whose nodes pass their mail
//! on. `proxy` holds those nodes, `pool` decides which process is asked when, `process` carries
//! the lines, `idle` keeps a process for the next run, and `group` kills what is left.
//! A [`Checker`] is a child process too, which judges the outputs.

mod answer;
mod checker;
mod command;
mod error;
mod group;
mod idle;
mod pipes;
mod pool;
mod process;
mod proxy;

use std::io;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use crate::emulator::{
    Emulator, Observer, Outcome, Results, RunError, RunWarning, Runnable, Settings, Setup,
};
use crate::graph::{Graph, Ids};
use crate::wire::ParseError;
pub use checker::Checker;
use command::CommandLine;
#[cfg(feature = "cli")]
pub(crate) use command::words;
use group::lock;
use idle::Idle;
use pool::Pool;
use proxy::{Proxy, ProxyProgram};

const MAX_ISOLATED: usize = 1000;

/// A node program in any language, which speaks the line protocol of `docs/programs.md`.
///
/// Each run starts the program again, unless it says that it can be reset. Then runs reuse its
/// processes, one for each thread, until the last clone of this value is dropped.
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
    command: CommandLine,
    isolated: bool,
    idle: Arc<Idle>,
}

impl External {
    /// The program that this command starts. It is split into words as a shell would split it,
    /// but no shell runs it. `#` starts no comment, and on Windows a backslash escapes nothing.
    pub fn new(command: &str) -> Result<Self, ParseError> {
        Ok(Self { command: CommandLine::new(command)?, isolated: false, idle: Arc::default() })
    }

    /// Whether each vertex gets a process of its own, so that no two can share a variable.
    /// A run on more than 1,000 vertices is then refused.
    #[must_use]
    pub fn with_isolation(self, isolated: bool) -> Self {
        Self { isolated, idle: Arc::default(), ..self }
    }

    /// How long one answer may take, and exiting after the last. The default is 10 seconds.
    #[must_use]
    pub fn with_timeout(self, timeout: Duration) -> Self {
        Self { command: CommandLine { timeout, ..self.command }, idle: Arc::default(), ..self }
    }

    /// Whether what the program prints on standard error passes through, as it does by default.
    #[must_use]
    pub fn with_stderr(self, shows_stderr: bool) -> Self {
        Self { command: CommandLine { shows_stderr, ..self.command }, idle: Arc::default(), ..self }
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
                "isolation starts a process for each vertex and is limited to 1,000 vertices, \
                 but the graph has {n}"
            )));
        }
        let pool = Pool::start(&self.command, self.isolated.then_some(n), &self.idle);
        let pool = Arc::new(Mutex::new(pool.map_err(RunError::Refused)?));
        let tells_id_bound = graph.ids() != Ids::Order;
        let proxies = ProxyProgram { pool: Arc::clone(&pool), tells_id_bound };
        let mut closer = Closer { pool: &pool, idle: &self.idle, closed: Ok(None) };
        let mut all: Vec<&mut dyn Observer> = vec![&mut closer];
        all.extend(observers.iter_mut().map(|observer| &mut **observer as &mut dyn Observer));
        let outcome =
            Emulator::new(graph, &proxies, settings)?.with_lookahead(Proxy::ask).run(&mut all);
        let warning = closer.closed?;
        let mut outcome = outcome?;
        outcome.warnings.extend(warning);
        Ok(outcome)
    }
}

/// Ends the processes before any other observer hears of the end. A line too many may only show
/// now, and it voids the run: every answer after it went to the wrong question.
struct Closer<'a> {
    pool: &'a Mutex<Pool>,
    idle: &'a Idle,
    closed: Result<Option<RunWarning>, RunError>,
}

impl Observer for Closer<'_> {
    fn reads_fields(&self) -> bool {
        false
    }

    fn end(&mut self, setup: &Setup, _: &Outcome, _: &dyn Results) -> io::Result<()> {
        self.closed = lock(self.pool).close(self.idle).map_err(|(vertex, round, error)| {
            let (vertex, cause) = (setup.graph.label(vertex).into(), error.to_string());
            RunError::Node { vertex, round, cause, remedy: error.remedy() }
        });
        self.closed.as_ref().map(drop).map_err(|_| io::ErrorKind::InvalidData.into())
    }
}
