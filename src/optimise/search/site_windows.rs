//! Windows that bring a plan for a crew within its cost, and rid it of its rarest cut lengths.

use std::collections::BTreeSet;

use fastrand::Rng;

use super::{Planner, SitePlan, seed};
use crate::optimise::draft::{Patch, Ranked};
use crate::optimise::problem::LayupProblem;
use crate::units::Length;

/// How far a plan is from the aims, the gravest first. Less is better.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Shortfall {
    overdrawn: Length,
    over_cost: i64,
    /// Pieces that are cut to any but the [`common_lengths`].
    odd_pieces: usize,
}

impl Shortfall {
    fn of(problem: &LayupProblem, plan: &Ranked, ceiling: i64) -> Self {
        let cuts = plan.draft.commonest_cuts(problem);
        let common = common_lengths(problem, &cuts);
        let odd = cuts.iter().filter(|(length, _)| !common.contains(length));
        Self {
            overdrawn: plan.score.excess,
            over_cost: (plan.score.cost - ceiling).max(0),
            odd_pieces: odd.map(|(_, count)| count).sum(),
        }
    }
}

impl Planner<'_> {
    /// Lays windows of `plan` again, until it costs no more than `ceiling` and has only as many
    /// cut lengths as a crew can keep apart. `None` if its ties are not where windows need them.
    pub fn site_plan_by_windows(
        &self,
        mut plan: Ranked,
        ceiling: i64,
        rng: &mut Rng,
    ) -> Option<SitePlan> {
        let starting = self.problem.with_starters().filter(|on| plan.draft.keeps_to_domains(on));
        let problem = starting.as_ref().unwrap_or(self.problem);
        let (params, mut planner) = (&problem.params, Planner { problem, ..self.clone() });
        let work = self.share(params.work.search, params.site.aim_windows);
        let each = self.lengths.as_ref().filter(|_| plan.draft.keeps_to_domains(problem))?.each;
        let shortfall = |plan: &Ranked| Shortfall::of(problem, plan, ceiling);

        for sweep in self.sweeps().into_iter().cycle().take(params.site.aim_passes) {
            let now = shortfall(&plan);
            tracing::debug!(?now, "windows for a crew");
            if now == Shortfall::default() || self.control.should_stop() {
                break;
            }
            let common = common_lengths(problem, &plan.draft.commonest_cuts(problem));
            // What may still be spent is shared among the odd pieces.
            let spare = (ceiling - plan.score.cost) as f64 / plan.score.cost.max(1) as f64;
            let spare = spare * problem.length().as_inches() / now.odd_pieces.max(1) as f64;
            let charge = if spare > 0.0 { spare } else { each };
            let surcharge = |patch: &Patch, _| {
                let lengths = patch.pieces(problem).filter_map(|piece| piece.marked);
                charge * lengths.filter(|length| !common.contains(length)).count() as f64
            };
            planner.lengths.iter_mut().for_each(|lengths| lengths.known.clone_from(&common));
            let relaid = planner.relaid(&plan.draft, sweep.weights, work, seed(rng), &surcharge);
            plan = relaid.into_iter().fold(plan, |best, other| {
                std::cmp::min_by_key(best, other, |plan| (shortfall(plan), plan.score))
            });
        }
        Some(self.site_plan(plan.draft, false))
    }
}

/// The first lengths of `cuts`: as many as a plan may have, and no two mistakable.
fn common_lengths(problem: &LayupProblem, cuts: &[(Length, usize)]) -> BTreeSet<Length> {
    let params = &problem.params.site;
    let mut common = BTreeSet::new();
    for &(length, _) in cuts {
        let near = length - params.mistakable_within..=length + params.mistakable_within;
        if common.len() < params.most_cut_lengths && common.range(near).next().is_none() {
            common.insert(length);
        }
    }
    common
}
