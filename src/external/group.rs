//! A child process with all that it starts, which is killed when it is dropped.

use std::collections::BTreeMap;
use std::io;
use std::process::{Child, Command, ExitStatus};
use std::sync::{Mutex, MutexGuard, PoisonError};

/// Every child that has not been reaped, by process id. `None` after [`kill_all`].
static CHILDREN: Mutex<Option<BTreeMap<u32, Child>>> = Mutex::new(Some(BTreeMap::new()));

/// Locks even after a panic elsewhere, as children must be killed then too.
pub(super) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

pub(super) struct ProcessGroup {
    id: u32,
    status: Option<ExitStatus>,
}

impl ProcessGroup {
    pub(super) fn spawn(mut command: Command) -> io::Result<Self> {
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(&mut command, 0);
        // Locked first, so that `kill_all` misses no child that is just starting.
        let mut children = lock(&CHILDREN);
        let children = children.as_mut().ok_or(io::ErrorKind::Interrupted)?;
        let child = command.spawn()?;
        let id = child.id();
        children.insert(id, child);
        Ok(Self { id, status: None })
    }

    /// How the child ended, if it has. What it left running is then killed, as that could hold
    /// its output open for ever.
    pub(super) fn status(&mut self) -> Option<ExitStatus> {
        if self.status.is_none() {
            let mut children = lock(&CHILDREN);
            let children = children.as_mut()?;
            self.status = Some(children.get_mut(&self.id)?.try_wait().ok()??);
            kill(&mut children.remove(&self.id)?);
        }
        self.status
    }
}

impl Drop for ProcessGroup {
    fn drop(&mut self) {
        // The id of a reaped child may be another's by now.
        if self.status.is_some() {
            return;
        }
        let mut children = lock(&CHILDREN);
        if let Some(mut child) = children.as_mut().and_then(|all| all.remove(&self.id)) {
            kill(&mut child);
            drop(children);
            _ = child.wait();
        }
    }
}

pub(super) fn kill_all() {
    let mut children = lock(&CHILDREN);
    let mut all = children.take().unwrap_or_default();
    all.values_mut().for_each(kill);
    all.values_mut().for_each(|child| _ = child.wait());
}

/// Errors are ignored: they mean that nothing is left to kill.
fn kill(child: &mut Child) {
    #[cfg(unix)]
    {
        use rustix::process::{Pid, Signal, kill_process_group};
        _ = kill_process_group(Pid::from_child(child), Signal::KILL);
    }
    _ = child.kill();
}
