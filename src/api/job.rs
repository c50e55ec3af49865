//! Reading a job.

use std::path::Path;

use schemars::generate::SchemaSettings;
use serde::Serialize;

use super::{Input, InputError, Problem};
use crate::input::{Document, NoFiles, WeakDeck, job};
use crate::report::sheets;
use crate::units::Units;

/// A roof, its loads, its rules and the stock to be had, read and found sound.
#[derive(Clone, Debug)]
pub struct Job(pub(crate) job::Reading);

impl Job {
    /// Reads a job file, in TOML or JSON. Files that it names are looked for beside it.
    pub fn read(path: impl AsRef<Path>) -> Result<Self, InputError> {
        Self::open(&Input::read(path)?, None)
    }

    /// The same, with the `tally` of the boards that came in place of the job's stock.
    pub fn read_with_tally(
        path: impl AsRef<Path>,
        tally: impl AsRef<Path>,
    ) -> Result<Self, InputError> {
        Self::open(&Input::read(path)?, Some(&Input::read(tally)?))
    }

    /// Reads a job from the `contents` of a file; `name` is for its error messages. No file is
    /// opened, so a job that names one is refused.
    pub fn parse(name: &str, contents: impl Into<Vec<u8>>) -> Result<Self, InputError> {
        Self::open(&Input::new(name, contents), None)
    }

    /// Reads a job from anywhere, with a `tally` in place of its stock if one is given.
    pub fn open(job: &Input, tally: Option<&Input>) -> Result<Self, InputError> {
        job.as_job(tally).map(Self)
    }

    /// Reads a job from the `keys` that its file would have, such as a form or a database gives.
    /// No file is opened.
    pub fn from_keys(keys: &impl Serialize, tally: Option<&Input>) -> Result<Self, InputError> {
        let keys = serde_json::to_value(keys).map_err(|error| {
            Problem::new(error.to_string(), "give tables, lists, texts and numbers, as in JSON")
        })?;
        let tally = tally.map(|tally| &tally.file);
        job::read(&Document::from_value("job", keys), tally, &NoFiles).map(Self)
    }

    /// Takes the job's stock as the load that came for the random lengths of `order`, so that its
    /// plan says whether the load is as ordered. A tally that is read with its job needs no such call.
    #[must_use]
    pub fn delivered_for(mut self, order: &Self) -> Self {
        let (job, ordered) = (&mut self.0.job, &order.0.job.stock);
        if ordered.has_random() && !job.stock.has_random() {
            job.on_order = Some(ordered.clone());
            if !job.stock.is_priced() {
                job.currency = order.0.job.currency;
            }
        }
        self
    }

    /// The text of a short, commented job to start from.
    pub fn starter(metric: bool) -> &'static str {
        job::starter(Units::of(metric))
    }

    /// The JSON Schema of a job file, in draft 7, which TOML editors understand.
    pub fn schema() -> String {
        format!("{:#}", job::schema(SchemaSettings::draft07()).as_value())
    }

    /// The job's title.
    pub fn name(&self) -> &str {
        &self.0.job.name
    }

    /// The names of its decks, in order.
    pub fn decks(&self) -> impl Iterator<Item = &str> {
        self.0.job.roof.decks.iter().map(|deck| deck.name.as_str())
    }

    /// Likely slips, and anything that a tally left out. Show these to the user.
    pub fn warnings(&self) -> impl Iterator<Item = &str> {
        self.0.job.warnings.iter().map(String::as_str)
    }

    /// A table of the pieces and footage by length, where any stock came from a tally. Show it, so
    /// that a misreading is seen.
    pub fn tally_as_read(&self) -> Option<&str> {
        self.0.echo.as_deref()
    }

    /// An SVG of each deck whose listed members leave an edge with nothing under it.
    pub fn weak_framing(&self) -> Option<String> {
        let job = &self.0.job;
        let weak = job.roof.decks.iter().filter_map(|deck| {
            let (name, survey) = (deck.name.clone(), job.free_edges(deck)?);
            Some(WeakDeck { name, survey, units: job.units })
        });
        drawn(&weak.collect::<Vec<_>>())
    }
}

impl InputError {
    /// An SVG of each deck that was refused because its listed members hold too little of it.
    pub fn weak_framing(&self) -> Option<String> {
        drawn(&self.weak_decks())
    }
}

fn drawn(decks: &[WeakDeck]) -> Option<String> {
    let lists_members = decks.iter().any(|deck| !deck.survey.shape.listed.is_empty());
    lists_members.then(|| sheets::weak_decks(decks))
}

/// A job that has a plain deck for each plane of its wings, to be edited where the framing differs.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PlainDecks {
    /// The text of the job file.
    pub toml: String,
    /// The same keys.
    pub json: String,
    /// Those of the wings.
    pub warnings: Vec<String>,
}

impl PlainDecks {
    /// Only the wings of `job` need be sound, so that a plane which wants a member can be given one.
    pub fn of(job: &Input) -> Result<Self, InputError> {
        let (plain, warnings) = job::as_plain_decks(&Document::parse(&job.file)?)?;
        Ok(Self { toml: plain.to_toml()?, json: format!("{:#}\n", plain.value), warnings })
    }
}
