//! Reading a job.

use std::path::Path;

use crate::disk;
use crate::input::{self, Document, File, InputError, NoFiles};

/// A roof, its loads, its rules and the stock to be had, read and found sound.
#[derive(Clone, Debug)]
pub struct Job(pub(super) crate::job::Job);

impl Job {
    /// Reads a job file, in TOML or JSON. Files that it names are looked for beside it.
    pub fn read(path: impl AsRef<Path>) -> Result<Self, InputError> {
        let path = path.as_ref();
        disk::job(path, &disk::read(path)?, None).map(|reading| Self(reading.job))
    }

    /// The same, with the `tally` of the boards that came in place of the job's stock.
    pub fn read_with_tally(
        path: impl AsRef<Path>,
        tally: impl AsRef<Path>,
    ) -> Result<Self, InputError> {
        let (path, tally) = (path.as_ref(), disk::read(tally.as_ref())?);
        disk::job(path, &disk::read(path)?, Some(&tally)).map(|reading| Self(reading.job))
    }

    /// Reads a job from the `contents` of a file; `name` is for its error messages. No file is
    /// opened, so a job that names one is refused.
    pub fn parse(name: &str, contents: impl Into<Vec<u8>>) -> Result<Self, InputError> {
        let document = Document::parse(&File::new(name, contents))?;
        input::job::read(&document, None, &NoFiles).map(|reading| Self(reading.job))
    }

    /// The job's title.
    pub fn name(&self) -> &str {
        &self.0.name
    }

    /// The names of its decks, in order.
    pub fn decks(&self) -> impl Iterator<Item = &str> {
        self.0.roof.decks.iter().map(|deck| deck.name.as_str())
    }

    /// Likely slips, and anything that a tally left out. Show these to the user.
    pub fn warnings(&self) -> impl Iterator<Item = &str> {
        self.0.warnings.iter().map(String::as_str)
    }
}
