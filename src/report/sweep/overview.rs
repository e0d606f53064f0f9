//! A sweep for people, in 80 columns: a table and a verdict for each program.

use std::collections::BTreeSet;
use std::path::Path;

use unicode_width::UnicodeWidthStr;

use super::growth::Growth;
use super::series::{Series, heading, maximized, shortened, time};
use crate::emulator::Outcome;
use crate::experiments::{Failure, Run, Source, Sweep};
use crate::graph::printable;
use crate::report::prose::{WIDTH, clipped, counted, grouped, hanging, shown};
use crate::report::table::aligned;

type Cell<'a> = Box<dyn Fn(&Run) -> Option<String> + 'a>;

struct Column<'a> {
    heading: String,
    /// Columns give way from 1 upward until the table fits. Those of rank 0 stay.
    rank: u8,
    cell: Cell<'a>,
}

fn column<'a>(heading: &str, rank: u8, cell: impl Fn(&Run) -> Option<String> + 'a) -> Column<'a> {
    Column { heading: heading.into(), rank, cell: Box::new(cell) }
}

fn columns<'a>(runs: &[&'a Run]) -> Vec<Column<'a>> {
    let outcome = |cell: fn(&Outcome) -> Option<u64>| {
        move |run: &Run| cell(run.outcome.as_ref().ok()?).map(grouped)
    };
    let mut varying = vec![
        column("seed", 0, |run| Some(run.seed.to_string())),
        column("ε", 0, |run| {
            Some(clipped(&printable(run.about.parameter("epsilon")?), 21).into())
        }),
    ];
    varying
        .retain(|it| BTreeSet::from_iter(runs.iter().filter_map(|run| (it.cell)(run))).len() > 1);

    let mut all =
        vec![column("file", 0, file(runs)), column("n", 0, |run| Some(grouped(run.vertices)))];
    all.extend(varying);
    all.extend([
        column("edges", 1, |run| Some(grouped(run.edges))),
        column("Δ", 4, |run| Some(grouped(run.max_degree))),
        column("rounds", 0, outcome(|it| Some(it.totals.rounds.into()))),
    ]);
    let times: BTreeSet<&str> = runs.iter().map(|run| time(run).0).collect();
    for &name in times.iter().filter(|&&name| name != "rounds") {
        all.push(column(&heading(name), 3, move |run| {
            let (_, count, bound) = Some(time(run)).filter(|time| time.0 == name)?;
            let bound = bound.map(|bound| format!(" of {}", grouped(bound)));
            Some(grouped(count?) + &bound.unwrap_or_default())
        }));
    }
    let is_shown = |it: &&str| ["rounds", "max_bits", "cut_bits"].contains(it);
    if let Some(name) = runs.iter().find_map(|run| maximized(run)).filter(|it| !is_shown(it)) {
        all.push(column(&shortened(name), 0, move |run| run.cell(name).map(shown)));
    }
    all.extend([
        column("longest", 0, outcome(|it| Some(it.totals.max_bits))),
        column("proven", 2, |run| run.about.proven_max_bits().map(grouped)),
        column("budget", 6, |run| run.budget.map(grouped)),
        column("over", 0, |run| run.budget.and(run.totals()).map(|it| grouped(it.violations))),
        column("least c", 5, |run| run.least_c(1).map(grouped)),
        column("cut", 7, outcome(|it| Some(it.cut?.edges))),
        column("cut bits", 0, outcome(|it| Some(it.cut?.bits))),
        column("search", 8, |run| match run.source {
            Source::Worst { exhaustive, .. } => {
                Some(if exhaustive { "all" } else { "guided" }.into())
            }
            _ => None,
        }),
        column("result", 0, result),
    ]);
    all.retain(|column| runs.iter().any(|run| (column.cell)(run).is_some()));
    all
}

/// A run's file, without the folder that all share.
fn file<'a>(runs: &[&'a Run]) -> impl Fn(&Run) -> Option<String> + use<'a> {
    let paths = Vec::from_iter(runs.iter().filter_map(|run| match &run.source {
        Source::File { name, .. } => Some(Path::new(name)),
        _ => None,
    }));
    let mut folders = paths.iter().take(1).flat_map(|path| path.ancestors().skip(1));
    let folder = folders.find(|folder| paths.iter().all(|path| path.starts_with(folder)));
    move |run| {
        let Source::File { name, number } = &run.source else { return None };
        let rest = folder.and_then(|folder| Path::new(name).strip_prefix(folder).ok()?.to_str());
        let name = clipped(&printable(rest.unwrap_or(name)), 24).into_owned();
        Some(if *number > 1 { format!("{name} #{number}") } else { name })
    }
}

/// Only a check can say that a result is correct.
fn result(run: &Run) -> Option<String> {
    let word = match run.failure() {
        Some(Failure::ProgramFailed) => "FAILED",
        Some(Failure::WrongOutput) => "WRONG",
        Some(_) => "UNFINISHED",
        None => run.outcome.as_ref().ok()?.check.as_ref().map(|_| "correct")?,
    };
    Some(word.into())
}

pub(super) fn text(sweep: &Sweep) -> String {
    if sweep.runs.is_empty() {
        return String::new();
    }
    let series = sweep.series_across(Some("epsilon"));
    let table = table(&series);
    let mut lines = table.split_inclusive('\n');
    let header = lines.next().unwrap_or_default();
    let mut text = hanging("", &format!("{}, budget {}", sweep.caption(), sweep.settings.budget));
    for series in &series {
        text.extend(["\n", &hanging("", &series.label()), header]);
        text.extend(lines.by_ref().take(series.runs.len()));
        let growth = Growth::of(&series.runs, sweep.settings.budget.log_power());
        text += &hanging("", &verdict(series, &growth));
        text.extend(growth.sentences().map(|sentences| hanging("", &sentences)));
    }
    text
}

/// One table for all series, so that their columns line up.
fn table(series: &[Series]) -> String {
    let runs: Vec<&Run> = series.iter().flat_map(|series| series.runs.iter().copied()).collect();
    let mut columns = columns(&runs);
    let text = if columns[0].heading == "file" { &[0][..] } else { &[] };
    loop {
        let cells = |run| columns.iter().map(move |it| (it.cell)(run).unwrap_or("-".into()));
        let mut rows = vec![columns.iter().map(|column| column.heading.clone()).collect()];
        rows.extend(runs.iter().map(|run| cells(run).collect()));
        let table = aligned(&rows, text);
        let spare = columns.iter().map(|column| column.rank).filter(|&rank| rank > 0).min();
        match spare.filter(|_| table.lines().any(|line| line.width() > WIDTH)) {
            Some(spare) => columns.retain(|column| column.rank != spare),
            None => return table,
        }
    }
}

fn verdict(series: &Series, growth: &Growth) -> String {
    let outcomes = || series.runs.iter().filter_map(|run| run.outcome.as_ref().ok());
    let all = counted(outcomes().count(), "run");
    let count = |kind| series.runs.iter().filter(|run| run.failure() == Some(kind)).count();
    let budget = match outcomes().filter(|outcome| outcome.violation.is_some()).count() {
        _ if series.runs[0].budget.is_none() => "No budget".into(),
        0 if count(Failure::RoundLimit) > 0 => {
            format!("Budget held in {all}, up to the round limit")
        }
        0 => format!("Budget held in {all}"),
        broken => format!("Budget BROKEN in {} of {all}", grouped(broken)),
    };
    let mut sentences = Vec::from_iter(growth.conclusion().map(|it| format!("{budget}{it}")));
    let is_correct = |run: &&&Run| result(run).is_some() && run.failure().is_none();
    let tally = [
        (series.runs.iter().filter(is_correct).count(), "passed the check"),
        (count(Failure::RoundLimit), "reached the round limit"),
        (count(Failure::WrongOutput), "gave a WRONG result"),
        (count(Failure::ProgramFailed), "broke off, as the program FAILED"),
    ];
    let tally = tally.into_iter().filter(|&(runs, _)| runs > 0);
    sentences.extend(tally.map(|(runs, what)| format!("{} {what}.", counted(runs, "run"))));
    sentences.join(" ")
}
