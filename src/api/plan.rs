//! Planning a job.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use schemars::generate::SchemaSettings;

use super::{Alternative, Input, InputError, Job, Length, Load, Progress, Refusal, Summary};
use crate::advice;
use crate::input::stored::{self, PlanFile, Unfit};
use crate::optimise::{Chooser, Request};
use crate::report::lists::summary;

/// How to search. The same job and options always give the same plan, unless a time limit or a
/// stop flag cuts the search short.
#[derive(Clone, Debug, Default)]
pub struct PlanOptions {
    pub(super) request: Request,
    pub(super) time_limit: Option<Duration>,
}

impl PlanOptions {
    /// Tries another search.
    #[must_use]
    pub fn seed(mut self, seed: u64) -> Self {
        self.request.seed = seed;
        self
    }

    /// Asks for at most twelve distinct courses to a deck, in a repeating order.
    #[must_use]
    pub fn repeat(mut self, repeat: bool) -> Self {
        self.request.repeat = repeat;
        self
    }

    /// Searches until the plan is proved optimal or `limit` is up, in place of the usual work.
    #[must_use]
    pub fn time_limit(self, limit: Duration) -> Self {
        Self { time_limit: Some(limit), ..self }
    }

    /// Ends the search, with the best plan so far, once `flag` is set.
    #[must_use]
    pub fn stop_flag(mut self, flag: Arc<AtomicBool>) -> Self {
        self.request.control = self.request.control.stopped_by(flag);
        self
    }

    /// Calls `listener` as the search goes on, from any thread.
    #[must_use]
    pub fn on_progress(mut self, listener: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        self.request.control = self.request.control.watched_by(listener);
        self
    }

    /// For the benchmark: chooses blocks greedily, in place of the integer program.
    #[doc(hidden)]
    #[must_use]
    pub fn greedy(mut self, greedy: bool) -> Self {
        self.request.chooser = if greedy { Chooser::Greedy } else { Chooser::IntegerProgram };
        self
    }

    /// For one search, whose time starts now.
    pub(crate) fn request(&self) -> Request {
        let mut request = self.request.clone();
        if let Some(limit) = self.time_limit {
            request.control = request.control.limited_to(limit);
        }
        request
    }
}

/// Finds the cheapest legal layup that it can.
///
/// A layup that breaks a rule is never returned. One that fails its load is: see [`Plan::passes`].
/// A refusal comes with the [`Refusal::alternatives`] that were found to pass.
pub fn plan(job: &Job, options: &PlanOptions) -> Result<Plan, Refusal> {
    advice::plan(&job.0.job, &options.request()).map(Plan)
}

/// A layup that has passed the judge, with its boards and its load check. It displays as a summary.
#[derive(Clone, Debug)]
pub struct Plan(pub(crate) crate::plan::Plan);

/// Why a stored plan cannot be opened.
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum OpenError {
    /// It is no plan, or is damaged.
    #[error(transparent)]
    Unreadable(#[from] InputError),
    /// Its layup breaks its rules. This lists every breach.
    #[error(
        "error: the stored plan breaks its rules\n  = help: `deckplan draw` lists the breaches"
    )]
    Breached(Summary),
}

/// One piece of decking in its place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Piece {
    /// An index into [`Job::decks`].
    pub deck: usize,
    /// Counted from 1, as on the drawings.
    pub course: usize,
    /// From the deck's left end.
    pub start: Length,
    /// From the deck's left end.
    pub end: Length,
    /// As it is cut, from long point to long point. A joint on a skewed member is sawn to that
    /// member's angle, so this may be more than `end` less `start`.
    pub length: Length,
}

/// Boards of one length.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Boards {
    /// As ordered.
    pub length: Length,
    /// Spares included.
    pub count: usize,
    /// Of them all, where the stock is priced.
    pub cost: Option<f64>,
}

impl Plan {
    /// The file that holds a plan, from which every other can be made again.
    pub const FILE_NAME: &str = crate::report::PLAN_FILE;

    /// Reads a `plan.json`. Its rules and its load are checked again.
    pub fn open(stored: &Input) -> Result<Self, OpenError> {
        stored::plan(&stored.file).map(Self).map_err(|unfit| match unfit {
            Unfit::Unreadable(error) => error.into(),
            Unfit::Breached(plan) => OpenError::Breached(Summary::of(&plan.job, &plan.judgement)),
        })
    }

    /// The JSON Schema of a `plan.json`, in draft 7.
    pub fn schema() -> String {
        let schema = SchemaSettings::draft07().into_generator().into_root_schema_for::<PlanFile>();
        format!("{:#}", schema.as_value())
    }

    /// Those of its job, and of the site if it is a re-plan.
    pub fn warnings(&self) -> impl Iterator<Item = &str> {
        self.0.job().warnings.iter().map(String::as_str)
    }

    /// The short id that is printed on every sheet, to tell revisions apart.
    pub fn id(&self) -> &str {
        self.0.id()
    }

    /// Whether the rules are met and no load check fails. [`Load::verdict`] says whether the load
    /// is also confirmed.
    pub fn passes(&self) -> bool {
        self.0.passes()
    }

    /// Where the load does not pass, jobs like this one that do, the cheapest first. Each is planned
    /// in turn, so this takes some time; only the stop flag and the time limit of `options` count.
    pub fn alternatives(&self, options: &PlanOptions) -> Vec<Alternative> {
        advice::for_failed_load(&self.0, &options.request().control)
    }

    /// The layup of each deck, as a job's `layup` key names it. It is never `best`.
    pub fn layups(&self) -> impl Iterator<Item = &str> {
        self.0.job().roof.decks.iter().map(|deck| deck.arrangement.id())
    }

    /// The load check of this layup.
    pub fn load(&self) -> Load {
        Load::new(self.0.loads())
    }

    /// The share of the length drawn that is not laid.
    pub fn waste(&self) -> f64 {
        self.0.takeoff().waste()
    }

    /// By what share, at most, this plan costs more than the best possible; zero if it is optimal.
    pub fn gap(&self) -> Option<f64> {
        self.0.economy().gap()
    }

    /// The boards of chosen lengths to buy. [`Self::quote`] has their sizes, and any random lengths.
    pub fn order(&self) -> impl Iterator<Item = Boards> {
        self.0.takeoff().order.bought.lines.iter().map(|line| Boards {
            length: line.length,
            count: line.quantity.pieces,
            cost: line.cost.map(|cost| cost.amount()),
        })
    }

    /// Every piece, in laying order.
    pub fn pieces(&self) -> impl Iterator<Item = Piece> {
        let roof = &self.0.job().roof;
        self.0.layup().decks.iter().enumerate().flat_map(move |(deck, layup)| {
            layup.courses.iter().zip(1..).flat_map(move |(pieces, course)| {
                pieces.iter().map(move |piece| Piece {
                    deck,
                    course,
                    start: piece.start,
                    end: piece.end,
                    length: roof.cut_length(deck, course - 1, piece),
                })
            })
        })
    }
}

impl fmt::Display for Plan {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&summary::text(&self.0, None))
    }
}
