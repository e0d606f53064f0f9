//! Processes that have been reset, and wait for another run.

use std::fmt;
use std::sync::Mutex;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;

use super::group::lock;
use super::process::Process;

/// Shared by the clones of one program. It holds at most a process for each thread that runs it.
#[derive(Default)]
pub(super) struct Idle {
    processes: Mutex<Vec<Process>>,
    /// A process that is kept cannot show how it ends. So none is kept until one has ended well,
    /// and a run gives the same warnings and errors whether it is the first or not.
    ends_well: AtomicBool,
}

impl Idle {
    pub(super) fn take(&self) -> Option<Process> {
        lock(&self.processes).pop()
    }

    /// Takes the process, if it may be kept.
    pub(super) fn offer(&self, process: &mut Option<Process>) {
        if self.ends_well.load(Relaxed) {
            lock(&self.processes).extend(process.take());
        }
    }

    pub(super) fn note_good_end(&self) {
        self.ends_well.store(true, Relaxed);
    }
}

impl Drop for Idle {
    fn drop(&mut self) {
        let mut processes = lock(&self.processes);
        processes.iter_mut().for_each(Process::close_input);
        processes.iter_mut().for_each(|process| _ = process.finish(process.timeout));
    }
}

impl fmt::Debug for Idle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Idle").finish_non_exhaustive()
    }
}
