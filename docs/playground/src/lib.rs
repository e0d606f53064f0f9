//! The emulator's side of the playground. Each function is a job of `web/worker/main.js`: it takes a
//! request as JSON, and gives its result or its problem as JSON. `web/types.d.ts` has the shapes.

#![cfg(target_family = "wasm")]

mod catalog;
mod experiment;
mod file;
mod graph;
mod host;
mod request;
mod run;
mod script;
mod search;

use serde_json::Value;
use wasm_bindgen::prelude::wasm_bindgen;

use request::{Problem, Request};

type Reply = Result<String, String>;

/// The choices that the page offers.
#[wasm_bindgen]
pub fn catalog() -> Reply {
    reply(catalog::catalog)
}

/// The graph's size and picture, with nothing run on it.
#[wasm_bindgen]
pub fn survey(request: &str) -> Reply {
    reply(|| graph::survey(&Request::read(request)?))
}

/// The graph as a file.
#[wasm_bindgen]
pub fn dimacs(request: &str) -> Reply {
    reply(|| graph::dimacs(&Request::read(request)?))
}

/// The page of the run.
#[wasm_bindgen]
pub fn run(request: &str) -> Reply {
    reply(|| run::page(&Request::read(request)?))
}

/// The transcript of the run.
#[wasm_bindgen]
pub fn transcript(request: &str) -> Reply {
    reply(|| run::transcript(&Request::read(request)?))
}

/// A graph on which the run fails, or does worst.
#[wasm_bindgen]
pub fn search(request: &str) -> Reply {
    reply(|| search::search(&Request::read(request)?))
}

fn reply(job: impl FnOnce() -> Result<Value, Problem>) -> Reply {
    std::panic::set_hook(Box::new(|panic| host::panicked(&panic.to_string())));
    job().map(|result| result.to_string()).map_err(|problem| problem.to_json())
}
