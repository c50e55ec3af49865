//! Ever wider sweeps, each cut again, until one keeps within the counts and the mix.

use super::Planner;
use super::sweeps::Sweep;
use crate::optimise::draft::{Draft, Ranked};
use crate::optimise::params::Weights;

impl Planner<'_> {
    pub fn first_legal(&self) -> Option<Draft> {
        let (params, sets) = (&self.problem.params.first_legal, &self.problem.params.weights);
        let [quota, joint, cut] = params.use_short;
        let use_short = Weights { quota, joint, cut, ..sets.even_mix };
        let save_long = Weights { quota: params.save_long, ..sets.few_offcuts };
        let sweeps =
            [sets.short_first, use_short, save_long, use_short].into_iter().zip(params.sweeps);
        let mut least_excess = None;
        for (seed, (weights, (width, most))) in (0..).zip(sweeps) {
            if least_excess > Some(self.problem.length().scaled(most)) {
                break;
            }
            let sweep = Sweep { weights, abreast: 1, backwards: false };
            let cut_again = |plan: Ranked| {
                if plan.is_legal() { plan } else { self.repack(plan, params.repack) }
            };
            match self.sweep(self.prices, sweep, width, seed).0.map(cut_again) {
                Some(plan) if plan.is_legal() => return Some(plan.draft),
                Some(plan) => {
                    least_excess = least_excess.into_iter().chain([plan.score.excess]).min()
                }
                None => {}
            }
        }
        None
    }
}
