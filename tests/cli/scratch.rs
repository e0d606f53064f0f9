//! A folder to run the command in.

use std::ffi::OsStr;
use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

use serde_json::Value;

pub(crate) const BINARY: &str = env!("CARGO_BIN_EXE_congest");

/// Holds `g.txt` and `w.txt`, the path a–b–c–d with the weights 6, 1, 1, 2.
pub(crate) struct Scratch(tempfile::TempDir);

/// The worked example, as arguments.
pub(crate) const WORKED: &str = "run g.txt --weights w.txt --epsilon 1";

pub(crate) struct Ran {
    pub(crate) status: i32,
    pub(crate) out: String,
    pub(crate) err: String,
}

impl Ran {
    pub(crate) fn of(mut command: Command, input: &str) -> Self {
        let mut child = command.spawn().unwrap();
        // A command that fails early reads nothing.
        _ = child.stdin.take().unwrap().write_all(input.as_bytes());
        Self::of_output(child.wait_with_output().unwrap())
    }

    pub(crate) fn of_output(output: Output) -> Self {
        let [out, err] =
            [output.stdout, output.stderr].map(|text| String::from_utf8(text).unwrap());
        Self { status: output.status.code().unwrap(), out, err }
    }
}

impl Scratch {
    pub(crate) fn new() -> Self {
        let scratch = Self(tempfile::tempdir().unwrap());
        scratch.write("g.txt", "a b\nb c\nc d\n");
        scratch.write("w.txt", "a 6\nb 1\nc 1\nd 2\n");
        scratch
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub(crate) fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::write(self.path(name), content).unwrap();
    }

    pub(crate) fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub(crate) fn names(&self) -> Vec<String> {
        let files = fs::read_dir(self.0.path()).unwrap();
        let mut names: Vec<_> =
            files.map(|f| f.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    pub(crate) fn command(&self, arguments: &str) -> Command {
        self.prepared(BINARY, shell_words::split(arguments).unwrap())
    }

    /// A bash script, in which `congest` is the command under test.
    pub(crate) fn script(&self, script: &str) -> Command {
        let folder = Path::new(BINARY).parent().unwrap().display();
        let mut bash = self.prepared("bash", ["-c", script]);
        bash.env("PATH", format!("{folder}:{}", std::env::var("PATH").unwrap()));
        bash
    }

    pub(crate) fn shell(&self, script: &str) -> Ran {
        Ran::of(self.script(script), "")
    }

    pub(crate) fn prepared(
        &self,
        binary: impl AsRef<OsStr>,
        arguments: impl IntoIterator<Item = impl AsRef<OsStr>>,
    ) -> Command {
        let mut command = Command::new(binary);
        command.args(arguments).current_dir(self.0.path());
        command.env_remove("CLICOLOR_FORCE").env_remove("NO_COLOR").env_remove("COLUMNS");
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    pub(crate) fn run(&self, arguments: &str) -> Ran {
        self.pipe("", arguments)
    }

    pub(crate) fn pipe(&self, input: &str, arguments: &str) -> Ran {
        Ran::of(self.command(arguments), input)
    }

    /// The output of a command that succeeds and has nothing to complain of.
    pub(crate) fn ok(&self, arguments: &str) -> String {
        let Ran { status, out, err } = self.run(arguments);
        assert_eq!((status, &*err), (0, ""), "{arguments}");
        out
    }

    /// The view of a command that succeeds, perhaps with warnings.
    pub(crate) fn json(&self, arguments: &str) -> Value {
        let ran = self.run(&format!("{arguments} --format json"));
        assert_eq!(ran.status, 0, "{arguments}: {}", ran.err);
        serde_json::from_str(&ran.out).unwrap()
    }

    pub(crate) fn column(&self, arguments: &str, name: &str) -> Value {
        self.json(arguments).as_array().unwrap().iter().map(|row| row[name].clone()).collect()
    }

    /// Runs the commands, and compares all that they say with `snapshots/cli/NAME.snap`.
    pub(crate) fn snapshot(&self, name: &str, commands: &[impl AsRef<str>]) {
        let told = commands.iter().map(|arguments| {
            let Ran { status, out, err } = self.run(arguments.as_ref());
            let err = if err.is_empty() { err } else { format!("[stderr]\n{err}") };
            format!("$ congest {}\n{out}{err}[exit {status}]\n", arguments.as_ref())
        });
        let mut settings = insta::Settings::new();
        settings.set_snapshot_path("../../snapshots/cli");
        settings.set_prepend_module_to_snapshot(false);
        settings.set_omit_expression(true);
        settings.bind(|| insta::assert_snapshot!(name, told.collect::<Vec<_>>().join("\n")));
    }
}
