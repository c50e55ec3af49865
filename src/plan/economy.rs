//! What a plan draws, against the least that any plan could.

use crate::job::Job;
use crate::optimise::{Request, Solution};
use crate::units::{Length, Money};

/// Amounts are sums of [`crate::model::Stock::cost`]: money where the stock is priced, otherwise
/// length. Spares and owned boards are not in them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Economy {
    pub objective: i64,
    /// No legal plan is cheaper; zero where nothing is proven.
    pub lower_bound: i64,
    /// The best repeating plan that was found.
    pub repeating: Option<i64>,
    /// The best plan that was found, repeating or not.
    pub free: i64,
    /// Under `[site]`, the cheapest plan that was found without it.
    pub least_waste: Option<i64>,
    /// A repeating plan was asked for.
    pub repeat: bool,
    pub stopped_early: bool,
}

impl Economy {
    pub(super) fn of(found: &Solution, request: &Request) -> Self {
        Self {
            objective: found.objective,
            lower_bound: found.lower_bound,
            repeating: found.repeating,
            free: found.free,
            least_waste: found.least_waste,
            repeat: request.repeat,
            stopped_early: found.stopped_early,
        }
    }

    /// Of two parts of a job together.
    pub(super) fn plus(self, other: Self) -> Self {
        Self {
            objective: self.objective + other.objective,
            lower_bound: self.lower_bound + other.lower_bound,
            repeating: self.repeating.zip(other.repeating).map(|(own, other)| own + other),
            free: self.free + other.free,
            least_waste: self.least_waste.zip(other.least_waste).map(|(own, other)| own + other),
            repeat: self.repeat,
            stopped_early: self.stopped_early || other.stopped_early,
        }
    }

    /// The same search, had it ended in a plan of `objective`. A bound above that is no bound.
    pub(super) fn with_objective(self, objective: i64) -> Self {
        let sound = (0..=objective).contains(&self.lower_bound);
        Self {
            objective,
            lower_bound: if sound { self.lower_bound } else { 0 },
            repeating: if self.repeats() { Some(objective) } else { self.repeating },
            free: if self.repeat { self.free.clamp(0, objective) } else { objective },
            ..self
        }
    }

    /// Whether a repeating plan was asked for, and found.
    pub fn repeats(&self) -> bool {
        self.repeat && self.repeating.is_some()
    }

    pub fn is_optimal(&self) -> bool {
        self.objective == self.lower_bound
    }

    /// By what share the plan may exceed the best possible.
    pub fn gap(&self) -> Option<f64> {
        if self.is_optimal() { Some(0.0) } else { excess(self.objective, self.lower_bound) }
    }

    /// By what share the repeating plan exceeds the free one.
    pub fn price_of_repeating(&self) -> Option<f64> {
        excess(self.repeating?, self.free)
    }

    /// `amount` as files give it: money, or a length in the job's unit.
    pub fn number(job: &Job, amount: i64) -> f64 {
        if job.stock.is_priced() {
            Money(amount).amount()
        } else {
            job.units.number(Length::from_ticks(amount))
        }
    }

    /// The inverse of [`Self::number`].
    pub fn amount(job: &Job, number: f64) -> i64 {
        (number / Self::number(job, 1)).round() as i64
    }
}

fn excess(amount: i64, over: i64) -> Option<f64> {
    (over > 0).then(|| amount as f64 / over as f64 - 1.0)
}
