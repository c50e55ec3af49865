//! Which of a job's deckings each stock row is of.

use super::deckings::{Deckings, Specified};
use super::file::StockFile;
use crate::input::{Key, Problems};
use crate::model::{Decking, DeckingId};
use crate::units::{excerpt, plain};

/// The deckings that stock may be of.
pub struct Sizes<'a> {
    /// Empty where one could not be read.
    all: Vec<&'a Specified>,
    /// That of the job's `[decking]`.
    usual: Option<DeckingId>,
    /// Those that some row names.
    named: Vec<DeckingId>,
}

/// The deckings that one row may be of.
#[derive(Clone, Default)]
pub struct Served<'a> {
    /// A length that is to be had in any number is to be had in each of these.
    pub uncounted: Vec<&'a Decking>,
    /// Boards that are counted are of one. `None` where the row does not say which.
    pub counted: Option<&'a Decking>,
}

impl<'a> Sizes<'a> {
    pub fn new(deckings: &'a Deckings, rows: &[StockFile]) -> Self {
        let all = if deckings.are_sound() { deckings.distinct() } else { Vec::new() };
        let mut sizes = Self { all, usual: deckings.jobs_own(), named: Vec::new() };
        let named = rows.iter().filter_map(|row| row.size.as_deref());
        sizes.named = named.flat_map(|size| sizes.called(size)).map(|decking| decking.id).collect();
        sizes
    }

    pub fn all(&self) -> Vec<&'a Decking> {
        self.all.iter().map(|specified| &specified.decking).collect()
    }

    fn called(&self, size: &str) -> Vec<&'a Decking> {
        let is_it = |Specified { decking, material }: &&&Specified| {
            material.has_size(size)
                || [decking.size.to_string(), plain(&decking.name)].contains(&plain(size))
        };
        self.all.iter().filter(is_it).map(|specified| &specified.decking).collect()
    }

    /// For a row with no `size`: the job's `[decking]`, and each decking that no row names.
    pub fn unnamed(&self) -> Served<'a> {
        let mut all = self.all();
        let is_left = |decking: &&Decking| {
            Some(decking.id) == self.usual || !self.named.contains(&decking.id)
        };
        if all.iter().any(is_left) {
            all.retain(is_left);
        }
        self.among(all)
    }

    /// For the row at `key`. `None` where it is of a size that no deck has.
    pub fn of(&self, size: Option<&str>, key: &Key, problems: &mut Problems) -> Option<Served<'a>> {
        let Some(size) = size.filter(|_| !self.all.is_empty()) else { return Some(self.unnamed()) };
        let called = self.called(size);
        if called.is_empty() {
            let (key, quoted) = (key.key("size"), excerpt(size));
            if self.all.iter().any(|specified| specified.material.is_made_in(size)) {
                problems.warn(&key, format!("no deck is of {quoted}, so this row is left out"));
            } else {
                problems.add(&key, format!("unknown size `{quoted}`"), self.choices());
            }
            return None;
        }
        Some(self.among(called))
    }

    pub fn among(&self, uncounted: Vec<&'a Decking>) -> Served<'a> {
        let mut candidates = uncounted.iter().copied();
        let counted = candidates.find(|one| uncounted.len() == 1 || Some(one.id) == self.usual);
        Served { uncounted, counted }
    }

    /// The cure for a row that does not say what it is of.
    pub fn choices(&self) -> String {
        let all = self.all();
        let labels: Vec<_> =
            all.iter().map(|one| format!("\"{}\"", one.label_among(&all))).collect();
        format!("give the row a `size`: {}", labels.join(" or "))
    }
}
