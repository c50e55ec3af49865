//! Standard output and standard error, without a panic when the reader has gone.

use std::fmt::Display;
use std::io::{self, Write};

use serde::Serialize;

use crate::api::Summary;

/// Prints a result. A closed pipe is no fault: the reader has all that it wants.
pub fn print(text: &impl Display) -> io::Result<()> {
    match writeln!(io::stdout().lock(), "{text}") {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        other => other.map_err(|error| {
            io::Error::new(error.kind(), format!("error: the result cannot be printed: {error}"))
        }),
    }
}

pub fn print_json(document: &impl Serialize) -> io::Result<()> {
    print(&serde_json::to_string_pretty(document)?)
}

/// Prints a result as JSON, or else in words.
pub fn show(summary: &Summary, json: bool) -> io::Result<()> {
    if json { print_json(summary) } else { print(summary) }
}

/// Prints a warning or an error, apart from the result.
pub fn note(text: &impl Display) {
    // There is nowhere left to report a failure to write here.
    let _ = writeln!(io::stderr().lock(), "{text}");
}
