//! What `run` and `view` show of a run, and the files that they write.

use std::io;
use std::path::{Path, PathBuf};

use crate::checks::Inspection;
use crate::report::{Drawing, Page, Report, Story, View};
use crate::transcript::Recorder;
use crate::{Graph, Insight, Observer, Outcome, Results, RunError, Setup, Traffic};

use crate::cli::advice;
use crate::cli::failure::{Failure, Result};
use crate::cli::files::{self, OutputFile};
use crate::cli::options::{self, FormatOption, one_of};
use crate::cli::progress::Progress;
use crate::cli::terminal::{self, Stdout};

#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("picture").multiple(true))]
pub(crate) struct DisplayOptions {
    /// One view in place of the screen, as rows
    #[arg(long, value_name = "VIEW", help_heading = "Output")]
    #[arg(value_parser = one_of::<View>(View::ALL.iter().map(|view| view.name())))]
    show: Option<View>,

    #[command(flatten)]
    format: FormatOption,

    /// Tell one vertex's story, round by round
    #[arg(long, value_name = "LABEL", conflicts_with = "show", help_heading = "Output")]
    explain: Option<String>,

    /// Also write a page that steps through the run (- is standard output)
    #[arg(long, value_name = "FILE", group = "picture", help_heading = "Output")]
    html: Option<PathBuf>,

    /// Also draw the result, or one round, for a slide or a paper (- is standard output)
    #[arg(long, value_name = "FILE", group = "picture", help_heading = "Output")]
    svg: Option<PathBuf>,

    /// The round that --svg draws and at which --html opens; 0 is the graph alone
    #[arg(long, value_name = "R", requires = "picture", help_heading = "Output")]
    round: Option<u32>,
}

/// The outputs of a run. They are opened first, so that a bad path costs no run.
pub(crate) struct Display<'a> {
    options: &'a DisplayOptions,
    /// No file has taken the place of the view on standard output.
    has_view: bool,
    transcript: Option<OutputFile>,
    html: Option<OutputFile>,
    svg: Option<OutputFile>,
    notice: Option<String>,
}

impl DisplayOptions {
    pub(crate) fn open(&self, transcript: Option<&Path>, inputs: &[&Path]) -> Result<Display<'_>> {
        let (html, svg) = (self.html.as_deref(), self.svg.as_deref());
        svg.map_or(Ok(()), |path| files::require_svg("--svg", path))?;
        let outputs = [("--transcript", transcript), ("--html", html), ("--svg", svg)];
        let files = files::create_all(outputs, inputs)?;
        let has_view = !files.iter().flatten().any(OutputFile::is_stdout);
        let view = self.show.map(|_| "--show").or(self.explain.as_ref().map(|_| "--explain"));
        if let Some(view) = view.filter(|_| !has_view) {
            terminal::warn(format!("{view} is ignored: a file goes to standard output"));
        }
        let [transcript, html, svg] = files;
        Ok(Display { options: self, has_view, transcript, html, svg, notice: None })
    }
}

impl Display<'_> {
    /// Puts a sentence above the run, on the screen, the page and the figure.
    pub(crate) fn with_notice(self, sentence: impl Into<String>) -> Self {
        Self { notice: Some(sentence.into()), ..self }
    }

    /// Shows the run that `run` takes. A page of a large run has it taken twice.
    pub(crate) fn show(
        mut self,
        graph: &Graph,
        inspection: &Inspection,
        run: impl Fn(&mut [&mut dyn Observer]) -> Result<Outcome, RunError>,
    ) -> Result<Outcome> {
        let mut view = WhileRead(self.has_view.then(|| self.view(graph)).transpose()?);
        let mut page = self.html.is_some().then(|| self.page());
        let mut drawing = self.svg.is_some().then(|| self.drawing(graph)).transpose()?;
        let mut progress = Progress::new("starting");
        let mut recorder = self.transcript.as_mut().map(Recorder::new);
        let mut shown: Vec<&mut dyn Observer> = Vec::new();
        shown.extend(page.as_mut().map(|page| page as &mut dyn Observer));
        shown.extend(drawing.as_mut().map(|drawing| drawing as &mut dyn Observer));
        shown.push(&mut view);
        let mut inspector = inspection.around(&mut shown);
        // The recorder is not behind the inspector, so a checker that fails costs no transcript.
        let mut observers: Vec<&mut dyn Observer> = vec![&mut progress];
        observers.extend(recorder.as_mut().map(|recorder| recorder as &mut dyn Observer));
        observers.push(&mut inspector);
        let outcome = run(&mut observers)?;
        drop((recorder, progress));
        self.transcript.map_or(Ok(()), OutputFile::finish)?;
        let outcome = inspector.complete(outcome)?;
        let last = outcome.totals.rounds;
        if let Some(round) = self.options.round.filter(|&round| round > last) {
            // A failure is the likely reason for the early end.
            advice::failure(&outcome).inspect(|failure| terminal::error(failure));
            let cause = format!("--round {round}: the run ends with round {last}");
            return Err(Failure::unable(cause));
        }
        if let (Some(page), Some(mut out)) = (page, self.html) {
            let page = page.with_advice(&advice::for_violation(&outcome));
            page.write(&mut out, |again| {
                let (mut progress, mut again) =
                    (Progress::new("running again for the page"), [again]);
                let mut inspector = inspection.around(&mut again);
                let outcome = run(&mut [&mut progress, &mut inspector])?;
                inspector.complete(outcome).map(drop)
            })?;
            out.finish()?;
        }
        if let (Some(drawing), Some(mut out)) = (drawing, self.svg) {
            drawing.write(&mut out).map_err(cannot_draw)?;
            out.finish()?;
        }
        Ok(outcome)
    }

    fn page(&self) -> Page {
        let page = self.options.round.into_iter().fold(Page::new(), Page::opening_at);
        self.notice.as_deref().into_iter().fold(page, Page::with_notice)
    }

    fn drawing(&self, graph: &Graph) -> Result<Drawing> {
        Drawing::check(graph).map_err(cannot_draw)?;
        let drawing = self.options.round.map_or_else(Drawing::of_result, Drawing::of_round);
        Ok(self.notice.as_deref().into_iter().fold(drawing, Drawing::with_notice))
    }

    fn view(&self, graph: &Graph) -> Result<Box<dyn Observer>> {
        let DisplayOptions { show, format: FormatOption { format }, explain, .. } = self.options;
        let out = Stdout::new().showing(*format).ending_with_pipe();
        Ok(match explain {
            Some(label) => {
                let story = Story::new(out, options::vertex(graph, label, "--explain")?, *format);
                Box::new(self.notice.as_deref().into_iter().fold(story, Story::with_notice))
            }
            None => {
                let report = Report::new(out, *show, *format).with_color(Stdout::has_color());
                let report = report.with_matrix_called("--show matrix");
                Box::new(self.notice.as_deref().into_iter().fold(report, Report::with_notice))
            }
        })
    }
}

fn cannot_draw(error: RunError) -> Failure {
    Failure::unable(format!("--svg: {error}"))
}

/// A view that is dropped when its reader leaves, so that the run goes on at full speed.
struct WhileRead(Option<Box<dyn Observer>>);

impl WhileRead {
    fn attempt(
        &mut self,
        show: impl FnOnce(&mut dyn Observer) -> io::Result<()>,
    ) -> io::Result<()> {
        let Some(view) = self.0.as_deref_mut() else { return Ok(()) };
        match show(view) {
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => self.0 = None,
            shown => shown?,
        }
        Ok(())
    }
}

impl Observer for WhileRead {
    fn begin(&mut self, setup: &Setup) -> io::Result<()> {
        self.attempt(|view| view.begin(setup))
    }

    fn reads_fields(&self) -> bool {
        self.0.as_ref().is_some_and(|view| view.reads_fields())
    }

    fn reads_payments(&self) -> bool {
        self.0.as_ref().is_some_and(|view| view.reads_payments())
    }

    fn watched(&self) -> Vec<usize> {
        self.0.iter().flat_map(|view| view.watched()).collect()
    }

    fn round(&mut self, setup: &Setup, traffic: &Traffic) -> io::Result<()> {
        self.attempt(|view| view.round(setup, traffic))
    }

    fn insight(&mut self, insight: &Insight) {
        self.0.iter_mut().for_each(|view| view.insight(insight));
    }

    fn end(&mut self, setup: &Setup, outcome: &Outcome, results: &dyn Results) -> io::Result<()> {
        self.attempt(|view| view.end(setup, outcome, results))
    }
}
