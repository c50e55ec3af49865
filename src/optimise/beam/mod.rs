//! A beam search that lays one piece at a time, carrying the neighbouring joints and the offcuts.
//!
//! A state's *loss* is what its boards cost, at the dual prices, beyond the length that it has
//! laid, with an estimate for finishing its courses. Its *rank* adds the terms in [`Weights`] and
//! takes off what its offcuts are worth. States that have laid about as much compete by rank.

mod backtrack;
mod gaps;
mod lengths;
mod moves;
mod penalty;
mod queue;
mod state;
mod task;

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use foldhash::fast::FixedState;
pub use lengths::LengthCharge;
pub use queue::buckets;
pub use task::{Offcut, Quotas, Task, groups};

use self::backtrack::Backtracking;
use self::moves::Expander;
use self::queue::{Queue, Waiting};
use self::state::State;
use super::Control;
use super::draft::Patch;
use super::graph::CostToGo;
use super::params::{BeamParams, Weights};
use super::prices::Prices;
use super::problem::{JointDomain, LayupProblem};
use crate::units::Length;

/// What a search found, and the work that it took.
#[derive(Debug)]
pub struct Found {
    /// Best first, each with a different set of boards. They obey every rule of layup, but may
    /// overdraw a quota.
    pub patches: Vec<Patch>,
    pub work: u64,
}

pub struct Search<'a> {
    problem: &'a LayupProblem,
    prices: &'a Prices,
    task: &'a Task,
    weights: Weights,
    params: &'a BeamParams,
    longest: Length,
    widest_clearance: Length,
    /// The offcuts that the task starts with, and the inches that it must draw besides.
    given_offcuts: Length,
    to_draw: f64,
    /// For each new cut length, in a plan for a crew. Such a plan also uses its offcuts soon.
    charge: Option<f64>,
    free_lengths: Vec<Length>,
}

impl<'a> Search<'a> {
    pub fn new(
        problem: &'a LayupProblem,
        prices: &'a Prices,
        task: &'a Task,
        weights: Weights,
    ) -> Self {
        let params = &problem.params.beam;
        let given_offcuts = task.offcuts.iter().map(|offcut| offcut.room).sum();
        let line = problem.limits.joint_line.map(|line| line.clear);
        let given = task.slots.iter().flat_map(|slot| &slot.given.joints).map(|&(_, clear)| clear);
        let longest = task
            .offcuts
            .iter()
            .map(|offcut| offcut.room)
            .fold(problem.inventory.longest(), Ord::max);
        Self {
            problem,
            prices,
            task,
            weights,
            params,
            longest,
            widest_clearance: given
                .chain(problem.limits.stagger)
                .chain(line)
                .chain(task.slots.iter().flat_map(|slot| &slot.neighbours).map(|&(_, clear)| clear))
                .max()
                .unwrap_or_default()
                + Length::TICK,
            given_offcuts,
            to_draw: (task.length - given_offcuts).max(params.bucket_length).as_inches(),
            charge: None,
            free_lengths: Vec::new(),
        }
    }

    /// Plans for a crew, if there is a charge for `lengths`.
    pub fn charged(self, lengths: Option<&LengthCharge>) -> Self {
        let Some(LengthCharge { known, each }) = lengths else { return self };
        let free_lengths = known.iter().copied().collect();
        Self { charge: Some(each / self.task.uses), free_lengths, ..self }
    }

    /// Keeps `width` states for each bucket of the task's length, or fewer once they turn out to
    /// cost more than `state_work` each, or ground has to be covered again.
    pub fn run(&self, width: usize, state_work: u64, seed: u64, control: &Control) -> Found {
        let budget =
            (buckets(self.task.length, self.params) * width as u64).saturating_mul(state_work);
        let mut states = 1;
        let (mut expander, mut queue) =
            (Expander::new(seed), Queue::new(self.task.length, width, self.params));
        let mut backtracking = Backtracking::new(self, Rc::new(State::first(self)));
        while let Some(checkpoint) = backtracking.restart().filter(|_| !queue.has_finished()) {
            queue.rewind(checkpoint.laid);
            expander.expand(self, &checkpoint, 0.0, &mut queue);
            while let Some(waiting) = queue.next_bucket() {
                if control.should_stop() {
                    return Found { patches: Vec::new(), work: expander.work };
                }
                expander.noise = self.weights.noise + backtracking.extra_noise();
                let afforded = budget.saturating_sub(expander.work)
                    / queue.buckets_left()
                    / (expander.work / states).max(1);
                let width = width.min((afforded as usize).max(self.params.overspent_width));
                for (state, diversity_penalty) in self.survivors(&waiting, width) {
                    states += 1;
                    backtracking.pass(&state);
                    expander.expand(self, &state, diversity_penalty, &mut queue);
                }
            }
        }
        Found { patches: self.best_of(&queue.into_finished()), work: expander.work }
    }

    /// The best `width` distinct states that the moves lead to, each with its diversity penalty.
    fn survivors(
        &self,
        waiting: &[Waiting],
        width: usize,
    ) -> impl Iterator<Item = (Rc<State>, f64)> {
        let mut seen =
            HashSet::with_capacity_and_hasher(width.min(waiting.len()), FixedState::default());
        let mut families = HashMap::<_, u32, _>::with_hasher(FixedState::default());
        let states = waiting.iter().filter_map(|next| next.state.after(self, &next.step));
        states.filter(move |state| seen.insert(state.signature(self))).take(width).map(
            move |state| {
                let relatives = families
                    .entry(state.family)
                    .and_modify(|relatives| *relatives += 1)
                    .or_insert(1);
                (Rc::new(state), self.weights.diversity_penalty * f64::from(relatives.ilog2()))
            },
        )
    }

    /// The best finished layups that differ in the boards that they draw.
    fn best_of(&self, finished: &[Waiting]) -> Vec<Patch> {
        let states = finished.iter().filter_map(|last| last.state.after(self, &last.step));
        let loss = |state: &State| match self.task.quota_mode {
            Quotas::Binding => self.loss_with_overdraft(state),
            Quotas::Priced => state.loss,
        };
        let mut states: Vec<_> = states.map(|state| (loss(&state), state)).collect();
        states.sort_by(|a, b| a.0.total_cmp(&b.0));
        let mut seen = HashSet::new();
        states.retain(|(_, state)| {
            seen.insert(state.used.iter().map(|used| used.round() as i64).collect::<Vec<_>>())
        });
        states.iter().take(self.params.most_results).map(|(_, state)| state.patch(self)).collect()
    }

    /// The loss of a finished state with its quotas held to their limits, and no longer priced.
    fn loss_with_overdraft(&self, state: &State) -> f64 {
        let quotas = self.task.quotas.iter().zip(&self.prices.duals).zip(&state.used);
        let charges = quotas.map(|((quota, dual), &used)| {
            let excess = quota.excess(used);
            self.prices.overdraft * (excess + f64::from(u8::from(excess > 0.0))) - dual * used
        });
        state.loss + charges.sum::<f64>()
    }

    fn domain(&self, slot: usize) -> &'a JointDomain {
        self.problem.domain(self.task.slots[slot].strip)
    }

    fn cost_to_go(&self, slot: usize) -> &'a CostToGo {
        &self.prices.cost_to_go[self.problem.strips[self.task.slots[slot].strip].domain]
    }

    /// How many courses lie from `slot` to the nearest piece of the board that `offcut` is left
    /// of. `None` where a crew would not keep the offcut so long. Other plans keep it for nothing.
    fn carry(&self, offcut: &Offcut, slot: usize) -> Option<usize> {
        if self.charge.is_none() {
            return Some(0);
        }
        let here = &self.problem.strips[self.task.slots[slot].strip];
        let [first, last] = offcut.strips.map(|strip| &self.problem.strips[strip as usize]);
        let spread = last.course.max(here.course) - first.course.min(here.course);
        (first.deck == here.deck && spread <= self.problem.params.site.offcut_within)
            .then(|| first.course.abs_diff(here.course).min(last.course.abs_diff(here.course)))
    }

    /// Whether a floating piece in `strip` can concern the strips from `group` on.
    fn float_matters(&self, strip: usize, group: usize) -> bool {
        let Some(group) = self.task.groups.get(group) else { return false };
        let (this, next) =
            (&self.problem.strips[strip], &self.problem.strips[self.task.slots[group.start].strip]);
        // Ties are laid out of turn, by up to their spacing.
        let ahead = self.problem.limits.ties.map_or(0, |ties| ties.most_between + 2);
        this.deck == next.deck
            && this.course.abs_diff(next.course) <= self.problem.float_reach() + ahead
    }
}
