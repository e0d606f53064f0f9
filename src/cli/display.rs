//! What `run` and `view` show of a run, and the files that they write.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use crate::report::{Page, Report, Story, View};
use crate::transcript::Recorder;
use crate::{Graph, Observer, Outcome, RunError};

use crate::cli::failure::{Failure, Result};
use crate::cli::files::{OutputFile, is_dash};
use crate::cli::options::{self, FormatOption, one_of};
use crate::cli::progress::Progress;
use crate::cli::terminal::Stdout;

#[derive(clap::Args)]
pub(crate) struct DisplayOptions {
    /// One view in place of the screen; a row is the run, a round, an edge, a directed edge,
    /// a message or a vertex
    #[arg(long, value_name = "VIEW", help_heading = "Output")]
    #[arg(value_parser = one_of::<View>(View::ALL.iter().map(|view| view.name())))]
    show: Option<View>,

    #[command(flatten)]
    format: FormatOption,

    /// Tell one vertex's story, round by round
    #[arg(long, value_name = "LABEL", conflicts_with = "show", help_heading = "Output")]
    explain: Option<String>,

    /// Also write a page that steps through the run (- is standard output)
    #[arg(long, value_name = "FILE", help_heading = "Output")]
    html: Option<PathBuf>,
}

/// The outputs of a run. They are opened first, so that a bad path costs no run.
pub(crate) struct Display<'a> {
    options: &'a DisplayOptions,
    transcript: Option<Output>,
    html: Option<Output>,
}

enum Output {
    File(OutputFile),
    Stdout(Stdout),
}

impl DisplayOptions {
    pub(crate) fn open(&self, transcript: Option<&Path>, inputs: &[&Path]) -> Result<Display<'_>> {
        let paths = [transcript, self.html.as_deref()];
        let has_file = paths.into_iter().flatten().any(|path| !is_dash(path));
        let open = |path| match is_dash(path) {
            true => Ok(Output::Stdout(Stdout::new().outliving_pipe(has_file))),
            false => OutputFile::create(path, inputs).map(Output::File),
        };
        let [transcript, html] = paths.map(|path| path.map(open).transpose());
        let display = Display { options: self, transcript: transcript?, html: html? };
        match (&display.transcript, &display.html) {
            (Some(Output::Stdout(_)), Some(Output::Stdout(_))) => {
                Err(Failure::unable("--transcript and --html cannot both go to standard output"))
            }
            (Some(Output::File(a)), Some(Output::File(b))) if a.collides(b) => {
                Err(Failure::unable("--transcript and --html name the same file"))
            }
            _ => Ok(display),
        }
    }
}

impl Display<'_> {
    /// Shows the run that `run` takes. A page of a large run has it taken twice.
    pub(crate) fn show(
        mut self,
        graph: &Graph,
        run: impl Fn(&mut [&mut dyn Observer]) -> std::result::Result<Outcome, RunError>,
    ) -> Result<Outcome> {
        let mut view = self.view(graph)?;
        let mut progress = Progress::new("starting");
        let mut recorder = self.transcript.as_mut().map(Recorder::new);
        let mut page = self.html.is_some().then(Page::new);
        let mut observers: Vec<&mut dyn Observer> = vec![&mut progress];
        observers.extend(recorder.as_mut().map(|recorder| recorder as &mut dyn Observer));
        observers.extend(page.as_mut().map(|page| page as &mut dyn Observer));
        observers.extend(view.as_deref_mut().map(|view| view as &mut dyn Observer));
        let outcome = run(&mut observers)?;
        drop((recorder, progress));
        self.transcript.map_or(Ok(()), Output::finish)?;
        if let (Some(page), Some(mut out)) = (page, self.html) {
            page.write(&mut out, |film| {
                run(&mut [&mut Progress::new("running again for the page"), film]).map(drop)
            })?;
            out.finish()?;
        }
        Ok(outcome)
    }

    /// What goes to standard output, unless a file has taken its place.
    fn view(&self, graph: &Graph) -> Result<Option<Box<dyn Observer>>> {
        let DisplayOptions { show, format: FormatOption { format }, explain, .. } = self.options;
        let outputs = || [&self.transcript, &self.html].into_iter().flatten();
        if outputs().any(|output| matches!(output, Output::Stdout(_))) {
            return Ok(None);
        }
        // Only the messages are so many that a reader who has left should not be waited for.
        let goes_on = outputs().next().is_some() || *show != Some(View::Messages);
        let out = Stdout::new().showing(*format).outliving_pipe(goes_on);
        Ok(Some(match explain {
            Some(label) => {
                Box::new(Story::new(out, options::vertex(graph, label, "--explain")?, *format))
            }
            None => Box::new(Report::new(out, *show, *format).with_color(Stdout::has_color())),
        }))
    }
}

impl Output {
    fn finish(self) -> Result {
        match self {
            Self::File(file) => file.finish(),
            Self::Stdout(mut out) => Ok(out.flush()?),
        }
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match self {
            Self::File(file) => file.write(bytes),
            Self::Stdout(out) => out.write(bytes),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        match self {
            Self::File(file) => file.flush(),
            Self::Stdout(out) => out.flush(),
        }
    }
}
