//! What the pieces of one run take from their boards in a plan for a crew.

use crate::model::{Fitting, MOST_SHORT, Run};
use crate::units::Length;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Fit {
    ends: [Length; 2],
    /// [`Fitting::spare`].
    spare: [Length; 2],
    /// [`Fitting::closing_ends`].
    closing: [bool; 2],
    /// The longest piece of each board, in order.
    boards: Vec<Length>,
    /// What a piece between two supports may be sawn short by.
    short: Length,
    /// Every piece lies between supports. Otherwise a piece is sawn short only where a board
    /// divides into its like, since it could be mistaken for one that is not.
    all_seated: bool,
}

impl Fit {
    pub fn new(
        fitting: Fitting,
        run: &Run,
        boards: impl Iterator<Item = Length>,
        kerf: Length,
    ) -> Self {
        let mut boards: Vec<_> = boards.collect();
        boards.sort_unstable();
        boards.dedup();
        Self {
            ends: run.ends_on_tape(),
            spare: fitting.spare(run),
            closing: fitting.closing_ends(run),
            boards,
            short: kerf.ceil_to(run.tape.step).min(MOST_SHORT.floor_to(run.tape.step)),
            all_seated: !fitting.drifts(),
        }
    }

    /// What a piece that ends at `x` is left long by.
    pub fn spare_at(&self, x: Length) -> Length {
        (0..2).filter(|&end| self.ends[end] == x).map(|end| self.spare[end]).sum()
    }

    /// Whether a piece from `from` to `to` is cut in place.
    pub fn closes(&self, from: Length, to: Length) -> bool {
        self.closing[0] && from == self.ends[0] || self.closing[1] && to == self.ends[1]
    }

    /// What that piece of `run` takes from its board. Where the longest board has less to spare
    /// than is wanted, it takes that board.
    pub fn taken(&self, run: &Run, from: Length, to: Length) -> Length {
        let (length, spare) = (run.cut_length(from, to), self.spare_at(from) + self.spare_at(to));
        if spare > Length::ZERO {
            let longest = self.boards.last().copied().unwrap_or_default();
            return (length + spare).min(longest.max(length));
        }
        let divides = |board: &Length| board.ticks() % length.ticks() == 0;
        let is_short = length > Length::ZERO
            && (self.all_seated || self.boards.iter().any(divides))
            && self.boards.binary_search(&length).is_err()
            && [from, to].into_iter().all(|x| self.ends.contains(&x) || run.is_seated(x, x))
            && run.is_seated(from, to);
        if is_short { length - self.short } else { length }
    }
}
