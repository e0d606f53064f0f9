//! What the worker does for the emulator.

use wasm_bindgen::prelude::wasm_bindgen;

#[wasm_bindgen(js_namespace = congestHost)]
extern "C" {
    /// Readies the student's code for a new run, or says what is wrong with it.
    pub(crate) fn reset() -> Option<String>;

    /// Takes one step of one vertex.
    pub(crate) fn step(question: &str) -> String;

    /// Whether the page should hear of a search's progress again.
    #[wasm_bindgen(js_name = isDue)]
    pub(crate) fn is_due() -> bool;

    pub(crate) fn progress(json: &str);

    pub(crate) fn panicked(message: &str);
}
