//! The search, with progress.

use std::ops::ControlFlow;

use congest::WeightRange;
use congest::experiments::{Failure, Progress, Search, Witness};
use serde_json::{Value, json};

use crate::experiment::Experiment;
use crate::graph::Sketch;
use crate::host;
use crate::request::{Problem, Request};
use crate::script::Script;

/// Any graph of this size can be drawn.
const MAX_VERTICES: usize = 32;
const MAX_RUNS: u64 = 100_000_000;

pub(crate) fn search(request: &Request) -> Result<Value, Problem> {
    let mut experiment = Experiment::new(request)?;
    // These name vertices of the student's own graph.
    (experiment.parameters.root, experiment.is_cut) = (None, false);
    let mut settings = experiment.settings.clone();
    settings.max_rounds =
        request.number("maxRounds", u32::MAX)?.unwrap_or(Search::DEFAULT_MAX_ROUNDS);
    let usual_runs = experiment.algorithm.map_or(Script::SEARCH_RUNS, |_| Search::DEFAULT_RUNS);
    let range = |field| request.parse::<WeightRange>(field).map(Option::unwrap_or_default);

    let mut search = Search::new(request.number("searchVertices", MAX_VERTICES)?.unwrap_or(0))
        .with_settings(settings)
        .with_ids(experiment.ids)
        .with_runs(request.number("searchRuns", MAX_RUNS)?.unwrap_or(usual_runs))
        .with_weights(range("searchWeights")?)
        .with_connected(request.is_set("searchConnected"));
    if request.is_set("edgeWeights") {
        search = search.with_edge_weights(range("searchEdgeWeights")?);
    }
    if let Some(column) = request.parse::<String>("searchGoal")? {
        search = search.maximizing(&column);
    }
    let found = search.run_with_progress(|_| Ok(Box::new(experiment.clone())), report)?;
    Ok(json!({
        "verdict": found.verdict.name(),
        "description": found.describe(),
        "witness": found.witness.as_ref().map(witness),
    }))
}

fn report(progress: &Progress) -> ControlFlow<()> {
    if host::is_due() {
        let json = json!({
            "runs": progress.runs,
            "planned": progress.planned,
            "vertices": progress.vertices,
            "best": progress.best.as_ref().map(ToString::to_string),
            "isShrinking": progress.is_shrinking,
        });
        host::progress(&json.to_string());
    }
    ControlFlow::Continue(())
}

/// The fields of the work that show the witness's run again.
fn witness(witness: &Witness) -> Value {
    let Witness { graph, settings, failure, .. } = witness;
    let mut fields = json!({
        "drawing": Sketch::of(graph),
        "seed": settings.seed.to_string(),
        "overflow": settings.on_overflow.to_string(),
    });
    if *failure == Some(Failure::RoundLimit) {
        fields["maxRounds"] = settings.max_rounds.to_string().into();
    }
    fields
}
