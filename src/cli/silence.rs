//! Says once that a run goes on although nothing is sent.

use std::io;
use std::sync::Once;
use std::time::{Duration, Instant};

use crate::graph::grouped;
use crate::{Graph, Observer, Outcome, Round, RunError, Runnable, Settings, Setup, Traffic};

use crate::cli::terminal;

const PATIENCE: Duration = Duration::from_secs(3);

/// Watches one run.
#[derive(Default)]
pub(crate) struct Silence {
    since: Option<(Round, Instant)>,
}

impl Observer for Silence {
    fn reads_fields(&self) -> bool {
        false
    }

    fn round(&mut self, setup: &Setup, traffic: &Traffic) -> io::Result<()> {
        static SAID: Once = Once::new();
        if traffic.load().messages > 0 || SAID.is_completed() {
            self.since = None;
            return Ok(());
        }
        let (first, start) = *self.since.get_or_insert_with(|| (traffic.round(), Instant::now()));
        if start.elapsed() >= PATIENCE {
            SAID.call_once(|| terminal::warn(warning(setup, first, traffic.round())));
        }
        Ok(())
    }
}

fn warning(setup: &Setup, first: Round, now: Round) -> String {
    let cause = match setup.settings.starts.values().filter(|&&start| start > now).min() {
        Some(start) => format!("A vertex may be waiting for its `--start` in round {start}."),
        None => "Does every vertex halt or sleep?".into(),
    };
    format!(
        "no message has been sent for {} seconds, since round {first}\n  {cause}\n  The run goes on \
         for up to {} rounds. `--max-rounds N` sets a lower limit.",
        PATIENCE.as_secs(),
        grouped(setup.settings.max_rounds),
    )
}

/// The program, with each of its runs watched.
pub(crate) fn watched(program: Box<dyn Runnable>) -> Box<dyn Runnable> {
    Box::new(Watched(program))
}

struct Watched(Box<dyn Runnable>);

impl Runnable for Watched {
    fn run(
        &self,
        graph: &Graph,
        settings: &Settings,
        observers: &mut [&mut dyn Observer],
    ) -> Result<Outcome, RunError> {
        let mut silence = Silence::default();
        let others = observers.iter_mut().map(|observer| &mut **observer as &mut dyn Observer);
        self.0.run(graph, settings, &mut others.chain([&mut silence as _]).collect::<Vec<_>>())
    }
}
