//! How a caller watches and stops long work.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

/// How far a search has come.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Progress {
    /// What is being done, in a few words.
    pub stage: &'static str,
    /// From 0 to 1.
    pub done: f64,
    /// By what share the best plan so far may exceed the best possible, once there is a plan.
    pub gap: Option<f64>,
}

impl Progress {
    /// Before there is a plan.
    pub(crate) fn at(stage: &'static str, done: f64) -> Self {
        Self { stage, done, gap: None }
    }
}

/// A stop flag, a deadline and a listener. Work is otherwise bounded by counts, never by the
/// clock, so that the same job always gives the same plan.
#[derive(Clone, Default)]
pub struct Control {
    stop: Arc<AtomicBool>,
    deadline: Option<Instant>,
    /// The time that was given for it.
    limit: Option<Duration>,
    /// Work goes on past the usual amount, until the deadline.
    persists: bool,
    listener: Option<Arc<dyn Fn(Progress) + Send + Sync>>,
}

impl Control {
    /// Stops when `flag` is set, keeping the best found so far.
    pub fn stopped_by(self, flag: Arc<AtomicBool>) -> Self {
        Self { stop: flag, ..self }
    }

    /// Works for up to `limit` from now, in place of the usual amount of work.
    pub fn limited_to(self, limit: Duration) -> Self {
        Self {
            deadline: Instant::now().checked_add(limit),
            limit: Some(limit),
            persists: true,
            ..self
        }
    }

    pub fn watched_by(self, listener: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        Self { listener: Some(Arc::new(listener)), ..self }
    }

    pub fn has_deadline(&self) -> bool {
        self.persists && self.deadline.is_some()
    }

    /// For one step among many: it stops when the whole does, but neither takes up the time that
    /// is left nor reports.
    pub fn for_step(&self) -> Self {
        Self { persists: false, listener: None, ..self.clone() }
    }

    /// For work whose amount is fixed, so that only the stop flag cuts it short.
    pub fn without_deadline(&self) -> Self {
        Self { deadline: None, limit: None, persists: false, ..self.clone() }
    }

    /// For steps that follow the search. They have as long again.
    pub fn for_sequel(&self) -> Self {
        self.limit.map_or_else(|| self.clone(), |limit| self.clone().limited_to(limit)).for_step()
    }

    /// For the part with this `index`, of `count` that are done in turn. It has an even share of
    /// the time that is left, and of the progress.
    pub fn for_part(&self, index: usize, count: usize) -> Self {
        let now = Instant::now();
        let share =
            |end: Instant| now + end.saturating_duration_since(now) / (count - index) as u32;
        let deadline = if self.persists { self.deadline.map(share) } else { self.deadline };
        let whole = self.clone();
        Self { deadline, ..self.clone() }.watched_by(move |part| {
            whole.report(Progress { done: (index as f64 + part.done) / count as f64, ..part });
        })
    }

    pub fn should_stop(&self) -> bool {
        self.stop.load(Ordering::Relaxed) || self.deadline.is_some_and(|end| Instant::now() >= end)
    }

    pub fn report(&self, progress: Progress) {
        if let Some(listener) = &self.listener {
            listener(progress);
        }
    }
}

impl fmt::Debug for Control {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Control").field("deadline", &self.deadline).finish_non_exhaustive()
    }
}
