//! The runs of a sweep in groups that share a curve, and the words that tell the groups apart.

use std::collections::BTreeSet;

use crate::experiments::{Run, Source, Sweep};
use crate::graph::{Ids, printable};
use crate::report::prose::clipped;

/// A name and its value.
type Setting = (String, String);

/// The runs that differ only in size and seed.
pub(super) struct Series<'a> {
    pub(super) runs: Vec<&'a Run>,
    /// The settings that not all of the sweep shares.
    own: Vec<Setting>,
}

impl Series<'_> {
    /// As in `vertex-cover, ε = 1/10`.
    pub(super) fn label(&self) -> String {
        let name = shortened(self.runs[0].about.name());
        [name].into_iter().chain(self.own.iter().map(phrase)).collect::<Vec<_>>().join(", ")
    }
}

impl Sweep {
    /// In the order of their first runs.
    pub(super) fn series(&self) -> Vec<Series<'_>> {
        self.series_across(None)
    }

    /// The series, with those that differ only in this parameter taken as one.
    pub(super) fn series_across(&self, parameter: Option<&str>) -> Vec<Series<'_>> {
        let shared = self.shared_settings();
        let is_own = |it: &Setting| !shared.contains(it) && Some(it.0.as_str()) != parameter;
        let mut all: Vec<Series> = Vec::new();
        for run in &self.runs {
            let own = settings(run).into_iter().filter(is_own).collect();
            let name = run.about.name();
            match all.iter_mut().find(|it| it.own == own && it.runs[0].about.name() == name) {
                Some(series) => series.runs.push(run),
                None => all.push(Series { runs: vec![run], own }),
            }
        }
        all
    }

    /// What all series share, as in `half graphs, ε = 1/2, codec gamma`.
    pub(super) fn caption(&self) -> String {
        let ids = (self.ids != Ids::Order).then(|| format!("ids {}", self.ids));
        self.shared_settings().iter().map(phrase).chain(ids).collect::<Vec<_>>().join(", ")
    }

    pub(super) fn seed_count(&self) -> usize {
        self.runs.iter().map(|run| run.seed).collect::<BTreeSet<_>>().len()
    }

    /// The settings that have one value among the runs that have them at all.
    fn shared_settings(&self) -> Vec<Setting> {
        let mut all = Vec::new();
        for setting in self.runs.iter().flat_map(settings) {
            if !all.contains(&setting) {
                all.push(setting);
            }
        }
        let is_alone = |name: &str| all.iter().filter(|other| other.0 == name).count() == 1;
        all.iter().filter(|(name, _)| is_alone(name)).cloned().collect()
    }
}

fn settings(run: &Run) -> Vec<Setting> {
    let mut settings = match &run.source {
        Source::Generated(generator) => generator.settings(),
        Source::File { .. } => vec![("family", "given".into())],
        Source::Worst { search, .. } => [
            ("worst graphs found for", search.column.clone()),
            ("only", search.connected.then(|| "connected".into())),
            ("degrees up to", search.max_degree.map(|degree| degree.to_string())),
            ("weights", Some(search.weights.to_string())),
            ("edge weights", search.edge_weights.map(|range| range.to_string())),
        ]
        .into_iter()
        .filter_map(|(name, value)| Some((name, value?)))
        .collect(),
    };
    settings.extend(run.about.parameters.iter().map(|(name, value)| (&**name, value.clone())));
    settings.into_iter().map(|(name, value)| (name.into(), value)).collect()
}

/// A column's name as a heading: `max_iterations` gives `iterations`.
pub(super) fn heading(column: &str) -> String {
    shortened(column.strip_prefix("max_").unwrap_or(column)).replace('_', " ")
}

fn phrase((name, value): &Setting) -> String {
    match (name.as_str(), shortened(value)) {
        ("family", family) => format!("{family} graphs"),
        ("weights", weights) if weights == "1" => "unit weights".into(),
        ("epsilon", epsilon) => format!("ε = {epsilon}"),
        (name, value) => format!("{} {value}", shortened(name)),
    }
}

/// A program's own words, cut to fit a legend and safe in a terminal and in XML.
pub(super) fn shortened(text: &str) -> String {
    clipped(&printable(text), 48).into()
}

/// The column that measures a run's time, its value, and the bound that the program gives it.
pub(super) fn time(run: &Run) -> (&'static str, Option<u64>, Option<u64>) {
    let count = |name| run.cell(name)?.as_count();
    match run.about.progress_figures() {
        Some((column, bound)) => (column, count(column), count(bound)),
        None => ("rounds", count("rounds"), None),
    }
}

/// The column that a search maximised for this run, if one did.
pub(super) fn maximized(run: &Run) -> Option<&str> {
    if let Source::Worst { search, .. } = &run.source { search.column.as_deref() } else { None }
}
