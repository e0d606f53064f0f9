//! What the library has to offer, so that the page lists nothing by hand.

use congest::algorithms::{Algorithm, Parameters};
use congest::checks::Check;
use congest::experiments::Search;
use congest::formats::Format;
use congest::report::Page;
use congest::{Family, Graph, Settings};
use serde_json::{Value, json};

use crate::request::Problem;
use crate::script::Script;

pub(crate) fn catalog() -> Result<Value, Problem> {
    let algorithms = Algorithm::ALL.iter().map(|algorithm| {
        let mut takes = vec!["epsilon", "codec", "root", "ids", "edge-weights"];
        takes.retain(|what| algorithm.takes(what));
        json!({ "name": algorithm.name(), "takes": takes, "problem": algorithm.problem() })
    });
    let families = Family::ALL.iter().map(|family| {
        let (takes_degree, is_random) = (family.takes_degree(), family.is_random());
        json!({ "name": family.name(), "takesDegree": takes_degree, "isRandom": is_random })
    });
    let checks = Check::ALL.iter().map(|check| {
        let (root, edge_weights) = (check.needs_root(), check.needs_edge_weights());
        json!({ "name": check.name(), "needsRoot": root, "needsEdgeWeights": edge_weights })
    });
    Ok(json!({
        "algorithms": Value::from_iter(algorithms),
        "families": Value::from_iter(families),
        "checks": Value::from_iter(checks),
        "formats": Value::from_iter(Format::ALL.iter().map(|format| format.name())),
        "blanks": {
            "builtIn": { "maxRounds": Settings::default().max_rounds, "searchRuns": Search::DEFAULT_RUNS },
            "script": { "maxRounds": Script::MAX_ROUNDS, "searchRuns": Script::SEARCH_RUNS },
        },
        "page": any_page()?,
    }))
}

fn any_page() -> Result<String, Problem> {
    let graph = Graph::from_edges([(1, 2)])?;
    let program = Algorithm::default().program(&graph, &Parameters::default())?;
    let (mut page, mut html) = (Page::new(), Vec::new());
    program.run(&graph, &Settings::default(), &mut [&mut page])?;
    page.write(&mut html, |_| Ok(()))?;
    Ok(String::from_utf8(html)?)
}
