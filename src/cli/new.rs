//! `deckplan new`.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::{Outcome, Status, terminal};
use crate::input::job::starter;
use crate::units::Units;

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
    let job = starter(if args.metric { Units::Metric } else { Units::Imperial });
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
    terminal::print(&format_args!("Wrote {name}. Edit it, then run: deckplan plan {name}"))?;
    Ok(())
}

/// Never replaces a file, and leaves none half written.
fn create(path: &Path, text: &str) -> io::Result<()> {
    let written = std::fs::File::create_new(path)?.write_all(text.as_bytes());
    if written.is_err() {
        std::fs::remove_file(path)?;
    }
    written
}
