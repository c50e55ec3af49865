//! Reads the files that the command line names, and tells the user what was made of them.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};

use super::terminal;
use crate::api::{File, Input, InputError, Job};

/// Reads a job, with `tally` in place of its stock if one is given. Prints its warnings, and any
/// tally as it was understood, apart from the result.
pub fn job(path: &Path, tally: Option<&Path>) -> Result<Job, InputError> {
    let job = Job::open(&read(path)?, tally.map(read).transpose()?.as_ref())?;
    job.tally_as_read().iter().for_each(terminal::note);
    warn(job.warnings());
    Ok(job)
}

pub fn warn(warnings: impl IntoIterator<Item = impl AsRef<str>>) {
    for warning in warnings {
        let warning = warning.as_ref().replace(char::is_control, " ");
        terminal::note(&format_args!("warning: {warning}"));
    }
}

/// As [`super::output`] takes them.
pub fn named(files: Vec<File>) -> Vec<(String, Vec<u8>)> {
    files.into_iter().map(|file| (file.name, file.bytes)).collect()
}

/// Names the earlier results that were not removed.
pub fn warn_of_edited(paths: &[PathBuf]) {
    for path in paths {
        warn([format!("{} is out of date; it stays, since it was edited", path.display())]);
    }
}

/// Reads a file, or standard input for `-`.
pub fn read(path: &Path) -> Result<Input, InputError> {
    static INPUT_TAKEN: AtomicBool = AtomicBool::new(false);
    if path != "-" {
        return Input::read(path);
    }
    if INPUT_TAKEN.swap(true, Ordering::Relaxed) {
        return Err(InputError::new("-", "standard input is named twice", "give a file for one"));
    }
    Input::from_reader("standard input", io::stdin().lock())
}
