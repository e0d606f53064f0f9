//! A command line: its words, and why it does not start.

use std::io;
use std::path::Path;
use std::time::Duration;

use crate::graph::quoted;
use crate::wire::ParseError;

/// What to start, and how long to wait for it.
#[derive(Clone, Debug)]
pub(super) struct CommandLine {
    pub(super) executable: String,
    pub(super) arguments: Vec<String>,
    pub(super) timeout: Duration,
    pub(super) shows_stderr: bool,
}

impl CommandLine {
    pub(super) fn new(command: &str) -> Result<Self, ParseError> {
        let mut words = words(command)?.into_iter();
        let executable = words.next().filter(|word| !word.is_empty());
        Ok(Self {
            executable: executable.ok_or_else(|| ParseError("the command is empty".into()))?,
            arguments: words.collect(),
            timeout: Duration::from_secs(10),
            shows_stderr: true,
        })
    }

    pub(super) fn cannot_start(&self, error: &io::Error) -> String {
        let (name, path) = (quoted(&self.executable), Path::new(&self.executable));
        let script = format!("A script needs its interpreter before it, as in 'python3 {name}'.");
        let cause = match error.kind() {
            _ if path.is_dir() => {
                "it is a folder\n  Give the command that runs the program in it.".into()
            }
            io::ErrorKind::NotFound if path.is_file() => format!(
                "it is a file, but no command\n  {script}\n  A binary needs its folder, such as './'."
            ),
            io::ErrorKind::NotFound if self.executable.contains('=') => {
                "no shell runs the command\n  To set a variable, begin with `env`.".into()
            }
            io::ErrorKind::NotFound => "there is no such command".into(),
            _ if path.is_file() => format!("{error}\n  {script}"),
            _ => error.to_string(),
        };
        format!("cannot start {name}: {cause}")
    }
}

/// Splits a command as a Unix shell would, except that `#` starts no comment, and that on Windows
/// a backslash escapes nothing.
pub(crate) fn words(command: &str) -> Result<Vec<String>, ParseError> {
    split(command, cfg!(windows))
}

fn split(command: &str, keeps_backslashes: bool) -> Result<Vec<String>, ParseError> {
    // No command can hold a NUL, so it can hide the two characters from the splitter.
    if command.contains('\0') {
        return Err(ParseError("the command holds a NUL character".into()));
    }
    let mut hidden = command.replace('#', "\0h");
    if keeps_backslashes {
        hidden = hidden.replace('\\', "\0b");
    }
    let words = shell_words::split(&hidden)
        .map_err(|_| ParseError("the command has a quote that is never closed".into()))?;
    Ok(words.iter().map(|word| word.replace("\0h", "#").replace("\0b", "\\")).collect())
}

#[cfg(test)]
mod tests {
    use super::split;

    #[test]
    fn windows_paths_keep_their_backslashes() {
        let command = r#"python3 C:\work\mine.py "C:\My Files\" '\\host\b#1'"#;
        let words = ["python3", r"C:\work\mine.py", r"C:\My Files\", r"\\host\b#1"];
        assert_eq!(split(command, true).unwrap(), words);
    }

    #[test]
    fn on_unix_a_backslash_escapes() {
        let words = ["my file", "a\"b", r"c\d", "#"];
        assert_eq!(split(r#"my\ file "a\"b" 'c\d' \#"#, false).unwrap(), words);
    }

    #[test]
    fn a_hash_starts_no_comment() {
        for is_windows in [false, true] {
            assert_eq!(split("a #b c# # d", is_windows).unwrap(), ["a", "#b", "c#", "#", "d"]);
        }
    }
}
