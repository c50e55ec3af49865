//! The charge for each distinct cut length, which keeps a plan for a crew to a few.

use std::collections::BTreeSet;

use super::Search;
use super::state::State;
use crate::units::Length;

/// What a search pays for cut lengths, when it plans for a crew.
#[derive(Clone, Debug)]
pub struct LengthCharge {
    /// Those that the rest of the roof has already, and that are therefore free.
    pub known: BTreeSet<Length>,
    /// Inches for any other, however often it is cut.
    pub each: f64,
}

impl Search<'_> {
    /// Bars every cut length that is not free.
    pub fn with_known_lengths_only(self) -> Self {
        Self { charge: self.charge.map(|_| f64::INFINITY), ..self }
    }

    /// The cut lengths that cost `state` nothing more.
    pub(super) fn known_lengths<'s>(&'s self, state: &'s State) -> impl Iterator<Item = Length> {
        self.free_lengths.iter().chain(&state.cut_lengths).copied()
    }

    /// What it costs `state` to cut a piece to `length`; infinite where that could be mistaken for
    /// another. A piece that `is_forced` by the supports is never barred.
    pub(super) fn length_charge(&self, state: &State, length: Length, is_forced: bool) -> f64 {
        let (Some(charge), params) = (self.charge, &self.problem.params.site) else { return 0.0 };
        let is_near = |other: Length| (other - length).abs() <= params.mistakable_within;
        let mut is_mistakable = false;
        for known in self.known_lengths(state) {
            if known == length {
                return 0.0;
            }
            is_mistakable |= is_near(known);
        }
        let mut boards = self.problem.inventory.supplies.iter().map(|supply| supply.usable);
        is_mistakable |= boards.any(|board| board != length && is_near(board));
        // The last courses of a sweep have the least choice, so some lengths are kept for them.
        let is_early = self.task.length - state.laid > params.last_stretch;
        let most = params.most_cut_lengths - if is_early { params.kept_for_last } else { 0 };
        let is_one_too_many = self.free_lengths.len() + state.cut_lengths.len() >= most;
        match (is_mistakable, is_forced) {
            (true, false) => f64::INFINITY,
            _ if is_mistakable || is_one_too_many => charge * params.excess_charge,
            _ => charge,
        }
    }
}
