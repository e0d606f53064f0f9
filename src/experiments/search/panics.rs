//! A program that panics does so in many runs of a search, and none of them should print.

use std::cell::RefCell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

thread_local! {
    /// While this thread is in a run: its last panic, or an empty text.
    static CAUGHT: RefCell<Option<String>> = const { RefCell::new(None) };
}

/// Does the work without printing a panic. The error tells of one that the work did not catch.
pub(super) fn quietly<T>(work: impl FnOnce() -> T) -> Result<T, String> {
    static HOOK: Once = Once::new();
    // Where a panic ends the process, its message is all that is left.
    if cfg!(panic = "unwind") {
        HOOK.call_once(|| {
            let usual = panic::take_hook();
            panic::set_hook(Box::new(move |panic| {
                let keep = |it: &RefCell<Option<_>>| {
                    it.take().map(|_| it.replace(Some(panic.to_string())))
                };
                if !matches!(CAUGHT.try_with(keep), Ok(Some(_))) {
                    usual(panic);
                }
            }));
        });
    }
    let outer = CAUGHT.replace(Some(String::new()));
    let result = panic::catch_unwind(AssertUnwindSafe(work));
    let caught = CAUGHT.replace(outer);
    result.map_err(|_| caught.filter(|text| !text.is_empty()).unwrap_or("panicked".into()))
}
