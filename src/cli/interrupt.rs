//! Ctrl-C and other signals, and the progress bar for work that takes a while.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

use super::terminal;
use crate::api::PlanOptions;

/// What a shell reports for a command that Ctrl-C ended.
const INTERRUPTED: i32 = 130;
const BAR_STEPS: f64 = 1000.0;

/// Held while files are moved into place.
static WRITING: Mutex<()> = Mutex::new(());

/// Set by the first Ctrl-C. The second quits, once nothing is being written.
static STOP: LazyLock<Arc<AtomicBool>> = LazyLock::new(|| {
    let stop = Arc::new(AtomicBool::new(false));
    let flag = Arc::clone(&stop);
    // Where no handler can be set, Ctrl-C ends the program as it usually does.
    let _ = ctrlc::set_handler(move || {
        if flag.swap(true, Ordering::Relaxed) {
            let _writing = WRITING.lock();
            std::process::exit(INTERRUPTED);
        }
        terminal::note(&"\nFinishing with the best found so far. Ctrl-C again quits.");
    });
    stop
});

/// Runs `work` with a bar on standard error, where that is a terminal. Ctrl-C stops it with the
/// best that it has found.
pub fn watch<T>(options: PlanOptions, work: impl FnOnce(&PlanOptions) -> T) -> T {
    let style = ProgressStyle::with_template("{bar:30} {elapsed:>3} {wide_msg}");
    let bar = ProgressBar::new(BAR_STEPS as u64).with_style(style.expect("a sound template"));
    let shown = bar.clone();
    let options = options.stop_flag(Arc::clone(&STOP)).on_progress(move |now| {
        shown.set_position((now.done * BAR_STEPS) as u64);
        shown.set_message(match now.gap {
            Some(gap) => format!("{}; within {:.2}% of the best possible", now.stage, gap * 100.0),
            None => now.stage.to_owned(),
        });
    });
    let result = work(&options);
    bar.finish_and_clear();
    result
}

/// Makes the signals that end a program wait for [`hold_off`]. To be called before any thread is
/// started, so that all inherit the block.
///
/// No handler is set: each signal then acts as it would have, so that `nohup` is still obeyed.
#[cfg(unix)]
pub fn defer_termination() {
    use nix::sys::signal::{SigSet, Signal, raise};

    let signals = SigSet::from_iter([Signal::SIGTERM, Signal::SIGHUP, Signal::SIGQUIT]);
    let relay = move || -> nix::Result<()> {
        loop {
            let signal = signals.wait()?;
            let _writing = WRITING.lock();
            signals.thread_unblock()?;
            raise(signal)?;
            signals.thread_block()?;
        }
    };
    if signals.thread_block().is_ok() && std::thread::Builder::new().spawn(relay).is_err() {
        let _ = signals.thread_unblock();
    }
}

/// Keeps Ctrl-C and the signals of [`defer_termination`] from ending the program until the guard is
/// dropped.
pub fn hold_off() -> MutexGuard<'static, ()> {
    LazyLock::force(&STOP);
    WRITING.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Reads the value of `--time-limit`.
pub fn seconds(text: &str) -> Result<Duration, String> {
    let limit = text.trim().trim_end_matches('s').parse().ok();
    limit
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
        .filter(|limit| !limit.is_zero())
        .ok_or_else(|| "give a number of seconds above zero, such as 10".to_owned())
}
