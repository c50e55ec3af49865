//! Why there is no plan, in the trade's words.

mod reach;
mod shortage;

use std::fmt;

pub use reach::out_of_reach;

use super::Request;
use super::problem::{Inventory, QuotaKind};
use crate::job::Job;
use crate::units::Length;

/// Why there is no plan.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Refusal {
    /// No plan can exist, rather than none was found.
    pub impossible: bool,
    /// What stands in the way.
    pub reason: String,
    /// What could be done about it; any one may be enough.
    pub cures: Vec<String>,
    /// Jobs that are like this one and do pass, the cheapest first. Each is among the `cures`.
    pub alternatives: Vec<Alternative>,
}

/// A whole job that differs a little from one that gave no plan or failed its load. It was planned
/// with the default options, and passed.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Alternative {
    /// What was changed, and what its plan takes.
    pub summary: String,
    /// Its load is confirmed, and does not merely pass.
    pub confirmed: bool,
    /// The text of its job file, which names no other file.
    pub toml: String,
    /// The same keys.
    pub(crate) document: serde_json::Value,
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let heading = if self.impossible {
            "No plan is possible"
        } else {
            "No plan was found, though one may exist"
        };
        // Decks' names are in it, and a terminal obeys control characters.
        write!(f, "{heading}. {}", self.reason.replace(char::is_control, " "))?;
        if !self.cures.is_empty() {
            f.write_str("\n\nWhat would cure it:")?;
        }
        let mut cures = self.cures.iter().map(|cure| cure.replace(char::is_control, " "));
        cures.try_for_each(|cure| write!(f, "\n  - {cure}"))
    }
}

impl std::error::Error for Refusal {}

/// Why an attempt gave no plan.
#[derive(Debug)]
pub enum Failure {
    NoStock,
    Refused(Refusal),
    /// A deck with a prescribed pattern has a piece that no board gives.
    NoBoardFor {
        deck: usize,
        length: Length,
        whole: bool,
    },
    /// No order from this inventory holds the footage.
    Footage {
        inventory: Box<Inventory>,
        needed: Length,
    },
    /// The pieces of the prescribed patterns do not come out of the stock.
    Uncut {
        proved: bool,
    },
    /// The best layup found is over this quota.
    Overdrawn(QuotaKind),
    /// No search placed every joint.
    Stuck,
}

impl Refusal {
    /// With no cure as yet.
    pub(crate) fn impossible(reason: impl Into<String>) -> Self {
        Self {
            impossible: true,
            reason: reason.into(),
            cures: Vec::new(),
            alternatives: Vec::new(),
        }
    }

    fn proved(reason: impl Into<String>) -> Self {
        Self::impossible(sentence(reason.into()))
    }

    fn not_found(reason: impl Into<String>) -> Self {
        let longer = "Allow more time with --time-limit, or try another --seed.".to_owned();
        Self { impossible: false, cures: vec![longer], ..Self::proved(reason) }
    }

    /// Says what stands in the way. A change to the job is offered only once it has been planned,
    /// which is not done here.
    pub(super) fn explain(job: &Job, request: &Request, failure: Failure) -> Self {
        let is_matched = job.roof.decking.end_matched;
        let loses_ends = is_matched && job.stock.end_trim > Length::ZERO;
        match failure {
            Failure::NoStock => {
                let cure =
                    "List the lengths to be had under [[stock]], or give a tally with --stock.";
                Self { cures: vec![cure.to_owned()], ..Self::proved("there is no stock to lay") }
            }
            Failure::Refused(refusal) => refusal,
            Failure::NoBoardFor { deck, length, whole } => {
                let (deck, piece) = (&job.roof.decks[deck], job.units.length(length));
                let board = if whole || loses_ends {
                    format!(
                        "End-matched boards meet between supports only at their factory ends, so \
                         it takes untrimmed boards of exactly {piece}"
                    )
                } else {
                    reach::boards_needed(job, reach::board_for(job, length))
                };
                Self::proved(format!(
                    "the {} layup of \"{}\" needs pieces of {piece}, and no board in the stock \
                     gives one. {board}",
                    deck.arrangement.title(),
                    deck.name,
                ))
            }
            Failure::Footage { inventory, needed } => {
                Self::proved(shortage::reason(job.units, &inventory, needed, request))
            }
            Failure::Uncut { proved: true } => Self::proved(
                "the stock has too few boards for the pieces that the layup prescribes",
            ),
            _ if request.control.should_stop() => {
                Self::not_found("the search was stopped before it had a legal layup")
            }
            Failure::Uncut { proved: false } | Failure::Overdrawn(QuotaKind::Count(_)) => {
                Self::not_found(
                    "the stock has the footage, but every layup tried wasted more than it has to spare",
                )
            }
            Failure::Overdrawn(QuotaKind::SuppliedMix(limit) | QuotaKind::LaidMix(limit)) => {
                let limit = shortage::wording(job.units, limit);
                Self::not_found(format!("every layup tried missed the length mix: {limit}"))
            }
            Failure::Stuck if loses_ends => Self::not_found(
                "`end_trim` takes off the boards' matched ends, and no layup was found with every \
                 joint on a support",
            ),
            Failure::Stuck => Self::not_found(format!(
                "no way was found to keep the joints of neighbouring courses apart with these lengths{}",
                if is_matched {
                    ", which meet only at their factory ends or on a support"
                } else {
                    ""
                }
            )),
        }
    }
}

fn sentence(mut words: String) -> String {
    if let Some(first) = words.get_mut(..1) {
        first.make_ascii_uppercase();
    }
    words + "."
}
