//! A job, read and found sound.

mod judge;
mod load;
mod part;

use std::collections::BTreeMap;

pub use part::Part;

use crate::model::{Allowances, Chosen, Deck, DeckingId, Fitting, Roof, Stock};
use crate::rules::RuleSet;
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
    /// The set that the job names, or else that of the first deck's product.
    pub(crate) rules: RuleSet,
    /// Where it names none, the sets of the deckings whose products have another.
    pub(crate) product_rules: BTreeMap<DeckingId, RuleSet>,
    pub(crate) design: Design,
    /// Added to the spacing rules by the planner, for field error.
    pub(crate) margin: Length,
    /// Given where the plan is for a crew.
    pub(crate) site: Option<Allowances>,
    /// For each deck, the JSON pointer to the table of `document` that it comes from.
    pub(crate) tables: Vec<String>,
    /// The job file with every file that it names written into it, so that a plan can carry it.
    pub(crate) document: serde_json::Value,
    /// Likely slips, and what a tally left out.
    pub(crate) warnings: Vec<String>,
}

impl Job {
    /// How the courses of `deck` take up error, if the plan is for a crew.
    pub(crate) fn fitting(&self, deck: &Deck) -> Option<Fitting> {
        self.site.map(|site| Fitting::new(deck, site.tolerance))
    }

    pub(crate) fn rules_of(&self, decking: DeckingId) -> &RuleSet {
        self.product_rules.get(&decking).unwrap_or(&self.rules)
    }

    /// Each rule set that some deck is held to.
    pub(crate) fn rule_sets(&self) -> Vec<&RuleSet> {
        let mut sets = vec![&self.rules];
        for set in self.product_rules.values() {
            if sets.iter().all(|listed| listed.title() != set.title()) {
                sets.push(set);
            }
        }
        sets
    }

    pub(crate) fn rules_title(&self) -> String {
        self.rule_sets().into_iter().map(RuleSet::title).collect::<Vec<_>>().join(" and ")
    }

    /// The decks whose layup is left to the planner, and not yet chosen.
    pub(crate) fn open_decks(&self) -> impl Iterator<Item = usize> {
        (0..self.roof.decks.len()).filter(|&deck| self.roof.decks[deck].chosen == Chosen::NotYet)
    }
}
