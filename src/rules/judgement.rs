//! All that the judge reports. Indices count from 0.

use std::collections::BTreeSet;

use super::{Measure, Phrase, Rule, Share};
use crate::units::{Length, Units};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Judgement {
    /// The rule set's title, such as "AITC 112-93".
    pub rule_set: String,
    /// The breaches, by deck, course and position.
    pub findings: Vec<Finding>,
    /// What would be breaches but for a waiver.
    pub waived: Vec<Finding>,
    pub waivers: Vec<Rule>,
    /// A row for each rule that bears on this roof.
    pub compliance: Vec<Compliance>,
    /// Empty where the rule set, or the roof, has no length mix.
    pub mix: Vec<MixRow>,
    /// In the order of the roof's decks.
    pub decks: Vec<DeckFacts>,
    /// The rule set's notes for the crew that apply to this job.
    pub notes: Vec<Note>,
    /// For the whole roof, with no allowance for loss.
    pub fasteners: Vec<Fasteners>,
}

impl Judgement {
    /// Whether nothing is breached. A rule may yet be waived or unchecked.
    pub fn passes(&self) -> bool {
        self.findings.is_empty()
    }

    /// Whether nothing is breached in `deck`, nor in the job as a whole.
    pub fn deck_passes(&self, deck: usize) -> bool {
        self.findings.iter().all(|finding| finding.deck.is_some_and(|other| other != deck))
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Finding {
    pub rule: Rule,
    /// Empty for a matter of fact, such as coverage.
    pub clause: String,
    /// `None` for the job as a whole, as with the length mix.
    pub deck: Option<usize>,
    /// Of two courses that clash, the later.
    pub course: Option<usize>,
    /// The x of the joint, or of the middle of the piece or gap.
    pub position: Option<Length>,
    pub reading: Option<Reading>,
    /// Says what is wrong, but names neither the deck nor the course.
    pub message: Phrase,
}

/// A measured value beside its limit.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Reading {
    pub measured: Measure,
    pub limit: Measure,
}

impl Reading {
    /// The value and the limit. A limit is not rounded past a value that meets it.
    pub fn texts(self, units: Units) -> [String; 2] {
        let step = units.cutting_step();
        let is_passed = match (self.measured, self.limit) {
            (Measure::Length(x), Measure::Least(least)) => least <= x && x < least.ceil_to(step),
            (Measure::Length(x), Measure::Most(most)) => most.floor_to(step) < x && x <= most,
            _ => false,
        };
        let limit = if is_passed { self.measured } else { self.limit };
        [self.measured, limit].map(|measure| measure.text(units))
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Compliance {
    pub rule: Rule,
    pub clause: String,
    /// What the rule asks, with its limits.
    pub requirement: Phrase,
    /// The value nearest its limit, or furthest past it, where the rule measures anything.
    pub tightest: Option<Reading>,
    pub status: Status,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Met,
    Breached,
    Waived,
    /// The layup does not say enough, as when it names no boards.
    NotChecked,
}

impl Status {
    pub fn title(self) -> &'static str {
        match self {
            Self::Met => "met",
            Self::Breached => "breached",
            Self::Waived => "waived",
            Self::NotChecked => "not checked",
        }
    }
}

/// One limit of the length mix. Shares are of the footage in controlled random decks, from 0 to 1.
#[derive(Clone, Debug, PartialEq)]
pub struct MixRow {
    /// Such as "14'-0" and longer".
    pub lengths: Phrase,
    pub limit: Share,
    /// Among the boards drawn, where any is known.
    pub supplied: Option<f64>,
    /// Among the pieces as cut.
    pub laid: f64,
}

impl MixRow {
    /// Whether the boards drawn are within a few points of a limit that allows any.
    pub fn is_nearly_missed(&self) -> bool {
        const NEAR: f64 = 0.03;
        let (Share::AtLeast(limit) | Share::AtMost(limit)) = self.limit;
        self.supplied.is_some_and(|share| share > 0.0 && (share - limit).abs() <= NEAR)
    }

    /// The lengths, the limit, and the shares as supplied and as laid.
    pub fn texts(&self, units: Units) -> [String; 4] {
        let percent = |share| Measure::Share(share).text(units);
        let limit = match self.limit {
            Share::AtLeast(least) => format!("at least {}", percent(least)),
            Share::AtMost(most) => format!("at most {}", percent(most)),
        };
        let supplied = self.supplied.map_or_else(|| "not known".to_owned(), percent);
        [self.lengths.text(units), limit, supplied, percent(self.laid)]
    }
}

/// What a drawing shows of one deck, beside its pieces.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct DeckFacts {
    pub tie_courses: BTreeSet<usize>,
    /// The course, and the index in it, of each piece that bears on no support.
    pub floating: BTreeSet<(usize, usize)>,
    /// Whether the left end, and the right, is a cantilever that calls for a structural fascia.
    pub fascia: [bool; 2],
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Note {
    pub clause: String,
    pub text: String,
}

/// The nails, or spikes, of one kind.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fasteners {
    /// Such as "40d nails".
    pub name: String,
    pub clause: String,
    pub count: usize,
}
