//! Ever wider sweeps, each cut again, until one keeps within the counts and the mix.

use super::Planner;
use super::sweeps::Sweep;
use crate::optimise::draft::{Draft, Ranked};
use crate::optimise::params::Weights;

/// Steps of the cutting-stock engine after each sweep. Trial: with fewer it often finds nothing.
const REPACK_WORK: u64 = 30_000_000;
/// Inches for a joint and for a saw cut. Trial: they favour many pieces and few cuts, which uses
/// up the short boards.
const JOINT: f64 = -3.0;
const CUT: f64 = 8.0;

impl Planner<'_> {
    pub fn first_legal(&self) -> Option<Draft> {
        let sets = &self.problem.params.weights;
        let use_short = Weights { quota: 3.0, joint: JOINT, cut: CUT, ..sets.even_mix };
        let save_long = Weights { quota: 10.0, ..sets.few_offcuts };
        // The weights, the beam width, and the greatest overdraft so far, as a share of the roof,
        // that the sweep might make good. Trial: most deliveries need only the first.
        let sweeps = [
            (sets.short_first, 8, 1.0),
            (use_short, 24, 0.08),
            (save_long, 24, 0.04),
            (use_short, 80, 0.015),
        ];
        let mut least_excess = None;
        for (seed, (weights, width, most)) in (0..).zip(sweeps) {
            if least_excess > Some(self.problem.length().scaled(most)) {
                break;
            }
            let sweep = Sweep { weights, abreast: 1, backwards: false };
            let cut_again =
                |plan: Ranked| if plan.is_legal() { plan } else { self.repack(plan, REPACK_WORK) };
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
