//! Calls into crates that panic on input which they should refuse.

use std::cell::Cell;
use std::panic::{self, UnwindSafe};

thread_local! {
    static IS_GUARDED: Cell<bool> = const { Cell::new(false) };
}

/// What `call` returns, or `None` if it panics.
pub fn catch_panic<T>(call: impl FnOnce() -> T + UnwindSafe) -> Option<T> {
    let was_guarded = IS_GUARDED.replace(true);
    let outcome = panic::catch_unwind(call);
    IS_GUARDED.set(was_guarded);
    outcome.ok()
}

/// Keeps caught panics off standard error. The hook is the whole process's, so only the command
/// line sets it.
#[cfg(feature = "cli")]
pub fn hide_caught_panics() {
    let print = panic::take_hook();
    panic::set_hook(Box::new(move |info| {
        if !IS_GUARDED.get() {
            print(info);
        }
    }));
}
