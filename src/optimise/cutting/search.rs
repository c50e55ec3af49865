//! The search for the least cost: rounds of diving, exact search and local repacking.

use fastrand::Rng;

use super::bound::Certificate;
use super::dive::{DiveOptions, dive};
use super::packing::{Incumbent, Packing};
use super::relaxation::Relaxation;
use super::repack::repack;
use super::work::Work;
use super::{coarse, counts, greedy, model, proof};
use crate::optimise::params::CUTTING;

/// Improves `best` until it is settled or the work is over, and returns the prices of its bound.
/// The stages are sized to `effort`.
pub fn minimise(best: &mut Incumbent, effort: u64, work: &mut Work) -> Certificate {
    let instance = best.instance;
    let first_fit = greedy::pack(instance, work).unwrap_or_default();
    best.offer(first_fit.clone());
    let by_length = Certificate::by_length(instance);
    best.raise_bound(by_length.bound(instance));
    coarse::approximate(
        best,
        effort / 100 * CUTTING.coarse_work[usize::from(best.packing().is_some())],
        work,
        minimise,
    );

    let mut rng = Rng::with_seed(work.spent());
    let mut root = Relaxation::suits(instance).then(|| {
        let known = best.packing().into_iter().chain([&first_fit]).flat_map(Packing::layouts);
        Relaxation::new(instance.clone(), known, 0)
    });
    let mut next_proof = work.spent();
    for round in 0.. {
        work.report(effort, best.gap());
        if best.is_settled() || work.is_over() || (root.is_none() && best.packing().is_none()) {
            break;
        }
        let before = work.spent();
        work.spend(10_000);
        if let Some(root) = &mut root {
            let steps = effort / 100 * CUTTING.dive_work[usize::from(round > 0)];
            work.within(steps.max(CUTTING.least_stage_work), |work| {
                round_off(root, round, best, &mut rng, work)
            });
        }
        let stage = (work.spent() - before).max(CUTTING.least_stage_work);
        work.within(stage / 2, |work| repack(best, &mut rng, work));
        if let Some(root) = root.as_ref().filter(|_| work.spent() >= next_proof) {
            // Each attempt starts over, so they come ever more rarely and are ever longer.
            let steps = (work.spent() / 2)
                .clamp(CUTTING.least_stage_work, effort.max(CUTTING.least_stage_work));
            work.within(steps, |work| close_gap(&root.certificate, best, work));
            if instance.stocked().count() > 1 {
                work.within(steps, |work| counts::branch(root, best, &mut rng, work));
            }
            next_proof = 2 * work.spent();
        }
    }
    root.map_or(by_length, |root| root.certificate)
}

/// Solves the relaxation, for its bound, and dives from it.
fn round_off(
    root: &mut Relaxation,
    round: usize,
    best: &mut Incumbent,
    rng: &mut Rng,
    work: &mut Work,
) {
    let stops_at_bound = round == 0;
    let enough = if stops_at_bound { best.bound() as f64 } else { f64::NEG_INFINITY };
    let solved = root.solve(enough, best.cost(), work);
    best.raise_bound(root.bound);
    if solved {
        let noise = if round < 2 { 0.0 } else { rng.f64() };
        let options = DiveOptions {
            discrepancies: usize::from((round + 1).is_multiple_of(CUTTING.backtrack_every)),
            noise,
            stops_at_bound,
        };
        dive(root, options, best, rng, work);
    } else if !work.is_over() && !best.is_settled() {
        // The arithmetic may have broken down, so the next round starts from a clean basis.
        let (bound, certificate) = (root.bound, root.certificate.clone());
        *root = Relaxation::new(root.rest.clone(), root.layouts(), rng.u64(..));
        (root.bound, root.certificate) = (bound, certificate);
    }
}

/// Lists the layouts that could still help; the integer program chooses among them, and the exact
/// search proves the choice.
fn close_gap(certificate: &Certificate, best: &mut Incumbent, work: &mut Work) {
    if best.is_settled() {
        return;
    }
    let (instance, ceiling) = (best.instance, best.cost());
    let Some(layouts) =
        proof::candidates(instance, certificate, ceiling, CUTTING.most_proof_layouts, work)
    else {
        return;
    };
    let cost: model::Measure = |rank| rank.cost;
    let cheaper = best.packing().map(|_| (cost, ceiling - 1));
    let choose =
        |work: &mut Work| model::choose(instance, &layouts, cost, cheaper.as_slice(), work);
    if let Some(packing) = work.within(work.left() / 3, choose) {
        best.offer(packing);
    }
    proof::exhaust(&layouts, certificate, best, work);
}
