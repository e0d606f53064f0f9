//! A child's input and output as channels, so that neither side can block the other for ever.

use std::io::{self, Read, Write};
use std::process::Command;
use std::sync::Arc;
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::mpsc::{self, Receiver, Sender, SyncSender};
use std::thread;
use std::time::Duration;

/// What a pipe holds on most systems.
pub(super) const CHUNK: usize = 1 << 16;

/// Dropping the sender closes the child's input, and the receiver ends with its output.
pub(super) type Channels = (Sender<Vec<u8>>, Receiver<Vec<u8>>);

/// What joins the emulator to a child.
#[derive(Clone, Copy)]
pub(super) enum Link {
    Pipes,
    /// Costs one open file in place of two, but a child cannot reopen it as `/dev/stdin`.
    #[cfg(unix)]
    Socket,
}

impl Link {
    /// The link of which so many fit under the limit on open files, which is raised if need be.
    #[cfg(unix)]
    pub(super) fn for_processes(count: usize) -> Result<Self, String> {
        use rustix::process::{Resource, Rlimit, getrlimit, setrlimit};

        let limit = || getrlimit(Resource::Nofile).current.unwrap_or(u64::MAX);
        let (with_pipes, with_sockets) = (2 * count as u64 + 64, count as u64 + 16);
        if limit() < with_pipes {
            let maximum = getrlimit(Resource::Nofile).maximum;
            let current = Some(maximum.unwrap_or(u64::MAX).min(4 * with_pipes));
            _ = setrlimit(Resource::Nofile, Rlimit { current, maximum });
        }
        match limit() {
            limit if limit >= with_pipes || count == 1 => Ok(Self::Pipes),
            limit if limit >= with_sockets => Ok(Self::Socket),
            limit => Err(format!(
                "isolation needs {with_sockets} open files for {count} vertices, \
                 but the system's limit (ulimit -n) is {limit}"
            )),
        }
    }

    #[cfg(not(unix))]
    pub(super) fn for_processes(_: usize) -> Result<Self, String> {
        Ok(Self::Pipes)
    }

    /// Sets the command's input and output.
    pub(super) fn attach(self, command: &mut Command) -> io::Result<Channels> {
        match self {
            Self::Pipes => {
                let ((stdin, mut input), (mut output, stdout)) = (io::pipe()?, io::pipe()?);
                command.stdin(stdin).stdout(stdout);
                start_threads(
                    move |chunk| input.write_all(chunk),
                    || {},
                    move |chunk| output.read(chunk),
                )
            }
            #[cfg(unix)]
            Self::Socket => {
                use std::os::{fd::OwnedFd, unix::net::UnixStream};

                let (ours, theirs) = UnixStream::pair()?;
                command.stdin(OwnedFd::from(theirs.try_clone()?)).stdout(OwnedFd::from(theirs));
                let ours = Arc::new(ours);
                let (input, output) = (Arc::clone(&ours), Arc::clone(&ours));
                start_threads(
                    move |chunk| (&*input).write_all(chunk),
                    move || _ = ours.shutdown(std::net::Shutdown::Write),
                    move |chunk| (&*output).read(chunk),
                )
            }
        }
    }
}

/// Starts a thread for each direction.
fn start_threads(
    mut write: impl FnMut(&[u8]) -> io::Result<()> + Send + 'static,
    close: impl FnOnce() + Send + 'static,
    read: impl FnMut(&mut [u8]) -> io::Result<usize> + Send + 'static,
) -> io::Result<Channels> {
    let (input, questions) = mpsc::channel::<Vec<u8>>();
    // Bounded, so that a child that prints without end fills no memory.
    let (answers, output) = mpsc::sync_channel(16);
    let asked = Arc::new(AtomicU64::new(0));
    let counter = Arc::clone(&asked);
    detach(move || {
        // A child that has stopped reading is noticed by its missing answer.
        _ = questions.iter().try_for_each(|chunk| {
            counter.fetch_add(count_lines(&chunk), Relaxed);
            write(&chunk)
        });
        close();
    })?;
    detach(move || forward_output(read, &answers, &asked))?;
    Ok((input, output))
}

fn forward_output(
    mut read: impl FnMut(&mut [u8]) -> io::Result<usize>,
    answers: &SyncSender<Vec<u8>>,
    asked: &AtomicU64,
) {
    let (mut chunk, mut answered) = (vec![0; CHUNK], 0);
    loop {
        let length = match read(&mut chunk) {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
            Ok(length @ 1..) if answers.send(chunk[..length].to_vec()).is_ok() => length,
            _ => break,
        };
        // Waking a reader costs the child as much as a simple answer does. So while many answers
        // are due and the pipe has room, they are left to pile up.
        answered += count_lines(&chunk[..length]);
        let due = asked.load(Relaxed).saturating_sub(answered);
        if due >= 4 && length < CHUNK / 4 {
            thread::sleep(Duration::from_micros(4 * due.min(250)));
        }
    }
}

fn count_lines(chunk: &[u8]) -> u64 {
    memchr::memchr_iter(b'\n', chunk).count() as u64
}

/// Isolation takes two threads for each vertex, so their stacks are small.
fn detach(work: impl FnOnce() + Send + 'static) -> io::Result<()> {
    thread::Builder::new().stack_size(1 << 17).spawn(work).map(drop)
}
