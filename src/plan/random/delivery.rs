//! A load that has come, held against the order.

use std::collections::BTreeMap;

use super::lot::{Boards, Lot, length_of};
use super::mix::Mix;
use crate::job::Job;
use crate::rules::{MixLimit, Share};
use crate::units::Length;

/// The boards of one decking that came.
#[derive(Clone, Debug, PartialEq)]
pub struct Delivery {
    /// Spares and chosen boards included.
    pub ordered: Length,
    pub came: Length,
    /// None, if it is what was ordered.
    pub faults: Vec<Fault>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Fault {
    /// The tally does not say how many there are of some length.
    Uncounted,
    Short(Length),
    /// So many of the chosen boards of this length are missing.
    Missing(Length, u32),
    OutOfRange(Boards),
    /// It has this share, against that term of the order.
    Mix(f64, MixLimit),
    /// It has this share of long boards, against that of the supplier's mix.
    Shorter(f64, MixLimit),
}

impl Delivery {
    /// `job`'s stock is the load.
    pub fn of(lot: &Lot, job: &Job) -> Self {
        let rows: Vec<_> = job.stock.rows.iter().filter(|row| row.decking == lot.decking).collect();
        // Boards that a tally marks as owned, among others, were in the yard before.
        let is_all_owned = rows.iter().all(|row| row.owned);
        let (mut counts, mut faults) = (BTreeMap::<Length, u32>::new(), Vec::new());
        for row in rows.iter().filter(|row| is_all_owned || !row.owned) {
            *counts.entry(row.length).or_default() += row.count.unwrap_or(0);
        }
        let came = length_of(&counts.clone().into_iter().collect());
        let spares = lot.spares(job);
        let ordered = lot.footage + spares + length_of(&lot.beside);
        if rows.iter().any(|row| row.count.is_none()) {
            return Self { ordered, came, faults: vec![Fault::Uncounted] };
        }

        // The spares may be short by part of a board, but not the footage that the trials call for.
        let [shortest, longest] = lot.mix.range();
        let is_short = came + spares.min(longest) < ordered;
        faults.extend(is_short.then(|| Fault::Short(ordered - came)));
        for &(length, wanted) in &lot.beside {
            let there = counts.entry(length).or_default();
            faults.extend((*there < wanted).then(|| Fault::Missing(length, wanted - *there)));
            *there = there.saturating_sub(wanted);
        }
        counts.retain(|_, count| *count > 0);
        let outside = counts.iter().filter(|(length, _)| !(shortest..=longest).contains(length));
        let outside: Boards = outside.map(|(&length, &count)| (length, count)).collect();
        faults.extend((!outside.is_empty()).then_some(Fault::OutOfRange(outside)));
        if !counts.is_empty() {
            faults.extend(mix_faults(lot, &Mix::of_boards(counts)));
        }
        Self { ordered, came, faults }
    }
}

/// The terms that `load` breaks; or else, the length from which it falls furthest below the
/// supplier's mix, if that is further than chance explains.
fn mix_faults(lot: &Lot, load: &Mix) -> Vec<Fault> {
    let fault =
        |limit: &MixLimit| (!load.meets(limit)).then(|| Fault::Mix(load.share(limit), *limit));
    let broken: Vec<_> = lot.terms.iter().filter_map(fault).collect();
    if lot.is_assumed || !broken.is_empty() {
        return broken;
    }
    let bands = lot.mix.0.iter().skip(1);
    let bands = bands.map(|&(from, _)| MixLimit { from, below: None, share: Share::AtLeast(0.0) });
    let missed = bands.filter(|band| !load.meets(&lot.mix.by_chance(band, lot.footage)));
    let shortfall = |band: &MixLimit| lot.mix.share(band) - load.share(band);
    let worst = missed.max_by(|a, b| shortfall(a).total_cmp(&shortfall(b)));
    let as_ordered =
        |band: MixLimit| MixLimit { share: Share::AtLeast(lot.mix.share(&band)), ..band };
    worst.map(|band| Fault::Shorter(load.share(&band), as_ordered(band))).into_iter().collect()
}
