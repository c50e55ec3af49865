//! A file to be read.

use std::io::Read;
use std::path::{Path, PathBuf};

use super::InputError;
use crate::disk::{self, Folder};
use crate::input::{self, Document, File, NoFiles, job::Reading, stored};

/// A job, a plan, a tally or a table, as it was saved. Its name is for error messages.
#[derive(Clone, Debug)]
pub struct Input {
    pub(crate) file: File,
    /// Where the files that it names are looked for. Without one, none is opened.
    folder: Option<PathBuf>,
}

impl Input {
    /// Of `contents` that are in memory. No file that they name is opened.
    pub fn new(name: impl Into<String>, contents: impl Into<Vec<u8>>) -> Self {
        Self { file: File::new(name, contents), folder: None }
    }

    /// Reads a file. Those that it names are looked for beside it.
    pub fn read(path: impl AsRef<Path>) -> Result<Self, InputError> {
        let path = path.as_ref();
        let folder = path.parent().unwrap_or(Path::new("")).to_owned();
        Ok(Self { file: disk::read(path)?, folder: Some(folder) })
    }

    /// Reads an IFC model or a DXF drawing, which may be larger than any other file.
    pub fn read_model(path: impl AsRef<Path>) -> Result<Self, InputError> {
        Ok(Self { file: disk::model(path.as_ref())?, folder: None })
    }

    /// Reads a stream. Files that it names are looked for in the current folder.
    pub fn from_reader(name: &str, reader: impl Read) -> Result<Self, InputError> {
        Ok(Self { file: disk::read_from(name, Ok(reader))?, folder: Some(PathBuf::new()) })
    }

    /// What messages call it.
    pub fn name(&self) -> &str {
        &self.file.name
    }

    /// All that it holds.
    pub fn bytes(&self) -> &[u8] {
        &self.file.bytes
    }

    /// Whether it has the keys of a job, sound or not.
    pub fn is_job(&self) -> bool {
        Document::parse(&self.file).is_ok_and(|document| {
            ["decking", "deck", "wing"].iter().any(|key| document.value.get(key).is_some())
        })
    }

    /// Whether it is a plan that deckplan wrote, which [`Plan::open`](super::Plan::open) takes.
    pub fn is_plan(&self) -> bool {
        stored::carries_job(&self.file)
    }

    pub(super) fn as_job(&self, tally: Option<&Self>) -> Result<Reading, InputError> {
        let (document, tally) = (Document::parse(&self.file)?, tally.map(|tally| &tally.file));
        match &self.folder {
            Some(folder) => input::job::read(&document, tally, &Folder(folder)),
            None => input::job::read(&document, tally, &NoFiles),
        }
    }
}
