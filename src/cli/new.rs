//! `deckplan new`.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::{Outcome, Status, terminal};
use crate::api::Job;

/// Write a short, commented job to start from
#[derive(clap::Args)]
#[command(after_help = "Example:\n  deckplan new roof.toml\n  deckplan plan roof.toml")]
pub struct Args {
    /// The file to create; without one, the job is printed
    file: Option<PathBuf>,
    /// Use millimetres and kilopascals
    #[arg(long)]
    metric: bool,
}

pub fn run(args: &Args) -> Outcome {
    let job = Job::starter(args.metric);
    let Some(path) = args.file.as_deref().filter(|&path| path != "-") else {
        terminal::print(&job.trim_end())?;
        return Ok(Status::Passed);
    };
    save(path, job)?;
    Ok(Status::Passed)
}

/// Saves a `job` as a new file, and says what to do with it.
pub fn save(path: &Path, job: &str) -> Result<(), Box<dyn std::error::Error>> {
    let name = path.display();
    create(path, job).map_err(|error| match error.kind() {
        io::ErrorKind::AlreadyExists => {
            format!("error: {name} already exists: choose another name")
        }
        io::ErrorKind::NotFound => format!("error: cannot write {name}: its folder does not exist"),
        _ => format!("error: cannot write {name}: {error}"),
    })?;
    Ok(say_written(path)?)
}

pub fn say_written(job: &Path) -> io::Result<()> {
    let name = job.display();
    terminal::print(&format_args!("Wrote {name}. Edit it, then run: deckplan plan {name}"))
}

/// Never replaces a file, and leaves none half written.
fn create(path: &Path, text: &str) -> io::Result<()> {
    let written = std::fs::File::create_new(path)?.write_all(text.as_bytes());
    if written.is_err() {
        std::fs::remove_file(path)?;
    }
    written
}
