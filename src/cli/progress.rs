//! A progress bar on standard error, for long work on a terminal.

use std::io::{self, IsTerminal};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use crate::{Observer, Setup, Traffic};
use indicatif::{HumanCount, ProgressBar, ProgressDrawTarget, ProgressStyle};

/// Work that is done sooner shows nothing.
const DELAY: Duration = Duration::from_millis(500);
const TICK: Duration = Duration::from_millis(100);
const WITH_BAR: &str = "{spinner} {elapsed:>3} [{bar:24}] {wide_msg}";
const WITHOUT_BAR: &str = "{spinner} {elapsed:>3} {wide_msg}";

/// The bar that is on the screen.
static SHOWN: Mutex<Option<ProgressBar>> = Mutex::new(None);

fn shown() -> MutexGuard<'static, Option<ProgressBar>> {
    SHOWN.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Takes the bar off the screen for good.
pub(crate) fn erase() {
    shown().take().inspect(|bar| bar.finish_and_clear());
}

/// Keeps the bar out of the way while `print` writes to this stream.
pub(crate) fn aside<T>(stream: &impl IsTerminal, print: impl FnOnce() -> T) -> T {
    let bar = shown().clone();
    match bar.filter(|_| stream.is_terminal()) {
        Some(bar) => bar.suspend(print),
        None => print(),
    }
}

/// Shows that work goes on, until it is dropped. As an observer, it follows a run.
pub(crate) struct Progress {
    bar: ProgressBar,
    ticker: Option<(Sender<()>, JoinHandle<()>)>,
    messages: u64,
    busiest_round: u64,
}

impl Progress {
    pub(crate) fn new(doing: impl Into<String>) -> Self {
        let bar = ProgressBar::hidden().with_style(style(WITHOUT_BAR)).with_message(doing.into());
        let ticker = io::stderr().is_terminal().then(|| ticker(bar.clone()).ok()).flatten();
        Self { bar, ticker, messages: 0, busiest_round: 0 }
    }

    /// Says what is being done, when nobody knows how much is left.
    pub(crate) fn say(&self, doing: String) {
        self.bar.set_message(doing);
    }

    /// Shows that `done` of `all` is done.
    pub(crate) fn set(&self, done: u64, all: u64, doing: impl FnOnce() -> String) {
        if self.ticker.is_some() {
            if self.bar.length().is_none() {
                self.bar.set_style(style(WITH_BAR));
            }
            self.bar.set_length(all);
            self.bar.set_position(done);
            self.bar.set_message(doing());
        }
    }
}

impl Observer for Progress {
    fn reads_fields(&self) -> bool {
        false
    }

    /// Nobody knows how many rounds are left, so the bar shows how far the traffic has died down.
    fn round(&mut self, _: &Setup, traffic: &Traffic) -> io::Result<()> {
        let messages = traffic.load().messages;
        self.messages += messages;
        self.busiest_round = self.busiest_round.max(messages);
        self.set(self.busiest_round - messages, self.busiest_round, || {
            format!("round {}, {} messages", traffic.round(), HumanCount(self.messages))
        });
        Ok(())
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if let Some((stop, thread)) = self.ticker.take() {
            drop(stop);
            _ = thread.join();
            erase();
        }
    }
}

fn style(template: &str) -> ProgressStyle {
    let style = ProgressStyle::with_template(template);
    style.unwrap_or_else(|_| ProgressStyle::default_spinner()).progress_chars("=> ")
}

fn ticker(bar: ProgressBar) -> io::Result<(Sender<()>, JoinHandle<()>)> {
    let (stop, stopped) = mpsc::channel();
    let thread = thread::Builder::new().spawn(move || {
        let goes_on = |wait| stopped.recv_timeout(wait) == Err(RecvTimeoutError::Timeout);
        if goes_on(DELAY) {
            *shown() = Some(bar.clone());
            bar.set_draw_target(ProgressDrawTarget::stderr());
            while goes_on(TICK) {
                bar.tick();
            }
        }
    })?;
    Ok((stop, thread))
}
