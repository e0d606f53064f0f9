//! Signals that end the command. None may leave a temporary file, or a program that hangs, behind.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

use crate::cli::{files, progress};

/// The exit status of a command that was interrupted.
pub(crate) const INTERRUPTED: u8 = 130;

/// `timeout` sends its signal twice, which is still one request.
const SAME_REQUEST: Duration = Duration::from_millis(200);

static CAUGHT: OnceLock<Arc<AtomicBool>> = OnceLock::new();
static FIRST_REQUEST: OnceLock<Instant> = OnceLock::new();

/// From here on, Ctrl-C only sets this flag, so that the command can report what it has.
/// A second Ctrl-C ends the command at once.
pub(crate) fn catch_interrupt() -> Arc<AtomicBool> {
    CAUGHT.get_or_init(Arc::default).clone()
}

fn interrupt() {
    match CAUGHT.get() {
        Some(flag) if FIRST_REQUEST.get_or_init(Instant::now).elapsed() < SAME_REQUEST => {
            flag.store(true, Ordering::Relaxed);
        }
        _ => end(|| {}),
    }
}

fn end(last_act: impl FnOnce()) -> ! {
    let _no_more_files = files::discard_unfinished();
    crate::External::kill_all();
    progress::erase();
    last_act();
    std::process::exit(INTERRUPTED.into())
}

#[cfg(not(unix))]
pub(crate) fn handle() {
    _ = ctrlc::set_handler(interrupt);
}

#[cfg(unix)]
pub(crate) fn handle() {
    use signal_hook::consts::signal::*;
    use signal_hook::{iterator::Signals, low_level::emulate_default_handler};

    let ignored = ignored_signals();
    let others = [SIGHUP, SIGQUIT, SIGXCPU, SIGALRM, SIGUSR1, SIGUSR2];
    let others = others.into_iter().filter(|signal| ignored & 1 << (signal - 1) == 0);
    let Ok(mut signals) = Signals::new(others.chain([SIGINT, SIGTERM, SIGXFSZ])) else { return };
    _ = std::thread::Builder::new().spawn(move || {
        for signal in &mut signals {
            match signal {
                SIGINT | SIGTERM => interrupt(),
                SIGHUP => end(|| {}),
                // The write that passed `ulimit -f` fails, and is reported like a full disk.
                SIGXFSZ => {}
                _ => end(|| _ = emulate_default_handler(signal)),
            }
        }
    });
}

/// The signals that the command was started to ignore, as by `nohup`. Bit 0 is signal 1, SIGHUP.
#[cfg(unix)]
fn ignored_signals() -> u64 {
    use std::io::{IsTerminal, stderr, stdout};

    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
    // Only Linux tells without `unsafe`. Elsewhere, `nohup` is known to leave no output on a terminal.
    let may_be_nohup = || !stdout().is_terminal() && !stderr().is_terminal();
    mask.and_then(|mask| u64::from_str_radix(mask.trim(), 16).ok())
        .unwrap_or_else(|| may_be_nohup().into())
}
