//! Cuts the pieces of a prescribed layup a few courses at a time, so that offcuts are used soon.

use std::collections::HashMap;

use super::Planner;
use crate::optimise::assemble::Blank;
use crate::optimise::packing::{Packed, Packing};
use crate::units::Length;

impl Planner<'_> {
    /// The boards for `blanks`, which are in laying order. No board serves two decks, or two
    /// stretches of so many `courses`. `None` if counted stock runs out.
    pub(super) fn cut_in_stretches(
        &self,
        blanks: &[Blank],
        kerf: Length,
        courses: usize,
    ) -> Option<Vec<Packed>> {
        let stretch = |blank: &Blank| (blank.deck, blank.course / courses);
        let stretches: Vec<_> = blanks.chunk_by(|a, b| stretch(a) == stretch(b)).collect();
        let steps = self.params.cutting_work / stretches.len().max(1) as u64;
        let mut supplies = self.inventory.supplies.clone();
        let (mut known, mut boards, mut first) = (HashMap::<_, Vec<Packed>>::new(), Vec::new(), 0);
        for stretch in stretches {
            let kinds: Vec<_> = stretch.iter().map(|blank| (blank.length, blank.needs)).collect();
            let is_in_stock = |packed: &&Vec<Packed>| {
                let drawn = |index| packed.iter().filter(|(supply, _)| *supply == index).count();
                let mut counts = supplies.iter().map(|supply| supply.count).enumerate();
                counts.all(|(index, count)| count.is_none_or(|left| drawn(index) <= left as usize))
            };
            let packed = match known.get(&kinds).filter(is_in_stock) {
                Some(packed) => packed.clone(),
                None => {
                    let packing = Packing::new(&kinds, &supplies, kerf);
                    packing.boards(&self.solve(&packing.problem, steps).ok()?)
                }
            };
            for (supply, pieces) in &packed {
                supplies[*supply].count.iter_mut().for_each(|count| *count -= 1);
                boards.push((*supply, pieces.iter().map(|piece| first + piece).collect()));
            }
            first += stretch.len();
            known.insert(kinds, packed);
        }
        Some(boards)
    }
}
