//! The deckings of a job: its `[decking]`, and each deck's own table over that.

use serde_json::Value;

use super::design::DeckingFile;
use crate::input::{Files, Key, Problems};
use crate::model::{Decking, DeckingId};
use crate::structure::Material;

/// A table, as it was read.
#[derive(Clone)]
pub struct Specified {
    pub decking: Decking,
    pub material: Material,
}

/// Reads each distinct table once, as the decks ask for it.
pub struct Deckings<'a> {
    job: Option<&'a DeckingFile>,
    files: &'a dyn Files,
    /// Each deck's own table, or `None` for the job's; and what it gave, if it was sound.
    read: Vec<(Option<DeckingFile>, Option<Specified>)>,
    /// The path of each product file that is named, and its contents.
    products: Vec<(Value, Value)>,
}

impl<'a> Deckings<'a> {
    pub fn new(job: Option<&'a DeckingFile>, files: &'a dyn Files) -> Self {
        Self { job, files, read: Vec::new(), products: Vec::new() }
    }

    /// The decking of the deck at `deck`, which may have its `own` table.
    pub fn of(
        &mut self,
        own: Option<&DeckingFile>,
        deck: &Key,
        problems: &mut Problems,
    ) -> Option<Specified> {
        if let Some((_, known)) = self.read.iter().find(|(table, _)| table.as_ref() == own) {
            return known.clone();
        }
        let specified = self.resolve(own, deck, problems);
        self.read.push((own.cloned(), specified.clone()));
        specified
    }

    fn resolve(
        &mut self,
        own: Option<&DeckingFile>,
        deck: &Key,
        problems: &mut Problems,
    ) -> Option<Specified> {
        let (table, key) = match (own, self.job) {
            (Some(own), Some(job)) => (own.over(job), deck.key("decking")),
            (Some(own), None) => (own.clone(), deck.key("decking")),
            (None, Some(job)) => (job.clone(), Key::new("decking")),
            (None, None) => {
                let message = "the job does not say what the decking is";
                let cure = "add [decking] with its size, species and grade; `deckplan new` writes \
                            an example";
                problems.add(&Key::new("decking"), message, cure);
                return None;
            }
        };
        let (material, contents) = table.resolve(&key, self.files, problems)?;
        self.products.extend(table.product.zip(contents));
        // Tables that differ only in their design values are of the same boards.
        let known = self.distinct();
        let with_id = |id| Decking { id, ..material.decking() };
        let same = known.iter().find(|other| other.decking == with_id(other.decking.id));
        let id = same.map_or(DeckingId(known.len()), |same| same.decking.id);
        Some(Specified { decking: with_id(id), material })
    }

    /// One for each decking so far, in the order of their ids.
    pub fn distinct(&self) -> Vec<&Specified> {
        let mut distinct = Vec::new();
        for specified in self.read.iter().filter_map(|(_, specified)| specified.as_ref()) {
            if specified.decking.id.0 == distinct.len() {
                distinct.push(specified);
            }
        }
        distinct
    }

    /// Whether every table that was asked for could be read.
    pub fn are_sound(&self) -> bool {
        !self.read.is_empty() && self.read.iter().all(|(_, specified)| specified.is_some())
    }

    /// That of the job's `[decking]`, if a deck is laid with it.
    pub fn jobs_own(&self) -> Option<DeckingId> {
        let is_jobs = |own: &DeckingFile| self.job.is_some_and(|job| own.over(job) == *job);
        let (_, specified) = self.read.iter().find(|(own, _)| own.as_ref().is_none_or(is_jobs))?;
        Some(specified.as_ref()?.decking.id)
    }

    /// Writes the product files into `document`, in place of their paths.
    pub fn write_products(&self, document: &mut Value) {
        let write = |table: &mut Value| {
            if let Some(product) = table.pointer_mut("/decking/product")
                && let Some((_, contents)) = self.products.iter().find(|(path, _)| path == product)
            {
                *product = contents.clone();
            }
        };
        write(document);
        let lists = document.as_object_mut().into_iter().flat_map(|keys| keys.values_mut());
        lists.filter_map(Value::as_array_mut).flatten().for_each(write);
    }
}
