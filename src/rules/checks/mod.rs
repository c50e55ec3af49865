//! One file a rule: its purpose, its statement, its check and its messages.

mod bearing;
mod boards;
mod cantilever_joint;
pub mod cantilever_length;
mod cantilevered_intermixed;
mod combination;
mod coverage;
mod end_bay;
mod end_matched;
mod end_span;
mod end_span_joint;
mod equal_spans;
mod floating_frequency;
mod joint_line;
mod joints_on_supports;
pub mod length_mix;
mod minimum_length;
mod on_supports;
mod overhang_joint;
mod short_run;
mod simple_span;
mod stagger;
pub mod stock;
mod support_clearance;
mod three_spans;
pub mod tie_courses;
mod two_span_continuous;

use super::file::Terms;
use super::laid::LaidDeck;
use super::phrase::phrase;
use super::record::{Place, Record};
use super::{Measure, Phrase, Provision, Rule, RuleSet};
use crate::model::{Arrangement, Deck, Layup, Roof, Stock};

/// In the order that they are listed in.
pub const CHECKS: &[Check] = &[
    coverage::CHECK,
    three_spans::CHECK,
    equal_spans::CHECK,
    stagger::CHECK,
    joint_line::CHECK,
    bearing::CHECK,
    floating_frequency::CHECK,
    end_bay::CHECK,
    end_span_joint::CHECK,
    end_span::CHECK,
    overhang_joint::CHECK,
    joints_on_supports::CHECK,
    support_clearance::CHECK,
    tie_courses::CHECK,
    cantilever_length::CHECK,
    cantilever_joint::CHECK,
    short_run::CHECK,
    minimum_length::CHECK,
    length_mix::CHECK,
    simple_span::CHECK,
    two_span_continuous::CHECK,
    combination::CHECK,
    cantilevered_intermixed::CHECK,
    on_supports::CHECK,
    end_matched::CHECK,
    boards::CHECK,
    stock::CHECK,
];

const RANDOM: &[Arrangement] = &[Arrangement::ControlledRandom];

/// The layups with joints between supports.
pub const CONTINUOUS: &[Arrangement] =
    &[Arrangement::ControlledRandom, Arrangement::CantileveredIntermixed];

pub struct Check {
    pub rule: Rule,
    /// The decks that it applies to.
    pub layups: &'static [Arrangement],
    /// What the rule asks; `None` where it is not in force.
    pub statement: fn(&Terms) -> Option<Phrase>,
    pub tests: &'static [Test],
}

pub enum Test {
    /// Needs no layup.
    Shape(fn(&Deck, &Terms, &mut Record)),
    Deck(fn(&LaidDeck, &Terms, &mut Record)),
    Job(fn(&Case, &mut Record)),
}

impl Check {
    pub fn provision(&self, terms: &Terms) -> Option<Provision> {
        let requirement = (self.statement)(terms)?;
        Some(Provision { rule: self.rule, clause: terms.clause(self.rule).to_owned(), requirement })
    }

    pub fn bears_on(&self, roof: &Roof) -> bool {
        (self.rule != Rule::EndMatched || roof.decking.end_matched)
            && roof.decks.iter().any(|deck| self.layups.contains(&deck.arrangement))
    }
}

/// All that is before the judge.
pub struct Case<'a> {
    pub roof: &'a Roof,
    pub stock: &'a Stock,
    pub rules: &'a RuleSet,
    pub terms: Terms<'a>,
    pub layup: &'a Layup,
    pub decks: Vec<LaidDeck<'a>>,
    /// The courses that the layup leaves out are still to be laid.
    pub unfinished: bool,
}

impl<'a> Case<'a> {
    pub fn decks_of(&self, layups: &[Arrangement]) -> impl Iterator<Item = &LaidDeck<'a>> {
        self.decks.iter().filter(move |laid| layups.contains(&laid.deck.arrangement))
    }
}
