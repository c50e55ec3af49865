//! A job, read and found sound.

use crate::model::{Deck, Roof, Stock, Survey};
use crate::rules::{self, RuleSet};
use crate::structure::Design;
use crate::units::{Currency, Length, Units};

/// A roof, its loads, its rules and the stock to be had.
#[derive(Clone, Debug)]
pub struct Job {
    pub(crate) name: String,
    pub(crate) units: Units,
    pub(crate) roof: Roof,
    pub(crate) stock: Stock,
    /// The job's own stock, where that has random lengths and a tally has taken its place.
    pub(crate) on_order: Option<Stock>,
    /// That the stock's prices were typed with.
    pub(crate) currency: Currency,
    pub(crate) rules: RuleSet,
    pub(crate) design: Design,
    /// Added to the spacing rules by the planner, for field error.
    pub(crate) margin: Length,
    /// The job file with every file that it names written into it, so that a plan can carry it.
    pub(crate) document: serde_json::Value,
    /// Likely slips, and what a tally left out.
    pub(crate) warnings: Vec<String>,
}

impl Job {
    /// Where the members that the job lists for `deck` leave an edge too far out. Square supports
    /// are left to `cantilever-length` and the load check.
    pub(crate) fn free_edges(&self, deck: &Deck) -> Option<Survey> {
        (!deck.shape.listed.is_empty()).then(|| rules::free_edges(&self.roof, &self.rules, deck))?
    }
}
