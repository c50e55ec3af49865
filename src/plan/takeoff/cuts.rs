//! The cut list: how each board is sawn, with equal boards grouped.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::ops::Range;

use super::{Making, MarkId, Marks, PieceId};
use crate::model::{BoardId, Layup, Stock};
use crate::plan::kept::new_boards;
use crate::units::Length;

/// Boards that are sawn alike. Positions are measured from the left end, before it is trimmed.
#[derive(Clone, Debug)]
pub struct Sawing {
    /// `S1`, `S2` and so on.
    pub name: String,
    /// As ordered.
    pub length: Length,
    /// As measured.
    pub actual: Length,
    /// Off each end.
    pub trim: Length,
    pub owned: bool,
    pub boards: Vec<BoardId>,
    /// From left to right.
    pub parts: Vec<Part>,
    /// What is left beside the parts, less the kerfs and the trims.
    pub offcuts: Vec<Offcut>,
    /// For one board. End trims, notches and bevels are not counted.
    pub saw_cuts: usize,
}

/// A piece on its board. The blade runs outside `from..to`.
#[derive(Clone, Debug)]
pub struct Part {
    pub mark: MarkId,
    pub from: Length,
    pub to: Length,
    /// Where it goes: one place for each of [`Sawing::boards`].
    pub places: Vec<PieceId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Offcut {
    pub from: Length,
    pub length: Length,
    /// Long enough to go back to the yard.
    pub keep: bool,
}

/// Boards of one length that are laid as they come.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Uncut {
    pub mark: MarkId,
    /// As ordered.
    pub length: Length,
    /// Off each end.
    pub trim: Length,
    pub owned: bool,
    /// One for each board.
    pub places: Vec<PieceId>,
}

#[derive(Clone, Debug, Default)]
pub struct CutList {
    /// The longest boards first.
    pub sawings: Vec<Sawing>,
    pub uncut: Vec<Uncut>,
}

impl CutList {
    pub(super) fn new(stock: &Stock, layup: &Layup, marks: &Marks) -> Self {
        let mut on_board = vec![Vec::new(); layup.boards.len()];
        for (place, piece) in PieceId::all(layup) {
            if let (Some(board), Some(offset)) = (piece.board, piece.offset) {
                on_board[board.0].push((offset, marks.id_at(place), place));
            }
        }

        let mut alike = BTreeMap::<_, Vec<_>>::new();
        for (board, row) in new_boards(layup) {
            let row = &stock.rows[row];
            on_board[board.0].sort();
            let parts: Vec<_> = on_board[board.0].iter().map(|&(at, mark, _)| (at, mark)).collect();
            let key = (Reverse(row.length), row.owned, row.actual, stock.trim(row), parts);
            alike.entry(key).or_default().push(board);
        }

        let mut list = Self::default();
        for ((Reverse(length), owned, actual, trim, parts), mut boards) in alike {
            if let [(_, mark)] = parts[..]
                && marks[mark].form.making == Making::Whole
            {
                let places = boards.iter().map(|board| on_board[board.0][0].2).collect();
                list.uncut.push(Uncut { mark, length, trim, owned, places });
                continue;
            }
            boards.sort_by_key(|board| on_board[board.0].first().map(|part| part.2));
            let part = |(index, (from, mark)): (usize, (Length, MarkId))| Part {
                mark,
                from,
                to: from + marks[mark].form.length,
                places: boards.iter().map(|board| on_board[board.0][index].2).collect(),
            };
            let parts: Vec<Part> = parts.into_iter().enumerate().map(part).collect();
            let spans = parts.iter().map(|part| (part.from, part.to));
            let (offcuts, saw_cuts) = remains(stock, trim..actual - trim, spans);
            let name = format!("S{}", list.sawings.len() + 1);
            let sawing =
                Sawing { name, length, actual, trim, owned, boards, parts, offcuts, saw_cuts };
            list.sawings.push(sawing);
        }
        list
    }

    /// Names the sawings in the order that they are first needed, for a crew that cuts as it lays.
    pub(super) fn number_in_laying_order(&mut self) {
        let mut sawings: Vec<_> = self.sawings.iter_mut().collect();
        sawings.sort_by_cached_key(|sawing| {
            sawing.parts.iter().flat_map(|part| &part.places).min().copied()
        });
        for (number, sawing) in (1..).zip(sawings) {
            sawing.name = format!("S{number}");
        }
    }

    pub fn saw_cuts(&self) -> usize {
        self.sawings.iter().map(|sawing| sawing.saw_cuts * sawing.boards.len()).sum()
    }

    /// See [`offcuts_to_keep`].
    pub fn offcuts_to_keep(&self) -> Vec<(Length, usize)> {
        offcuts_to_keep(&self.sawings)
    }
}

/// The offcuts of `sawings` to keep and how many there are of each, the longest first.
pub fn offcuts_to_keep<'a>(sawings: impl IntoIterator<Item = &'a Sawing>) -> Vec<(Length, usize)> {
    let mut counts = BTreeMap::new();
    for sawing in sawings {
        for offcut in sawing.offcuts.iter().filter(|offcut| offcut.keep) {
            *counts.entry(offcut.length).or_default() += sawing.boards.len();
        }
    }
    counts.into_iter().rev().collect()
}

/// The offcuts of a board once `parts` are sawn from its `usable` stretch, and the cuts that takes.
/// The parts are in order, each as its two ends.
pub(in crate::plan) fn remains(
    stock: &Stock,
    usable: Range<Length>,
    parts: impl IntoIterator<Item = (Length, Length)>,
) -> (Vec<Offcut>, usize) {
    let (mut offcuts, mut saw_cuts) = (Vec::new(), 0);
    let mut gap = |from: Length, to: Length, [after_part, before_part]: [bool; 2]| {
        let faces = usize::from(after_part) + usize::from(before_part);
        saw_cuts += match faces {
            2 if to - from <= stock.kerf => 1,
            _ if to > from => faces,
            _ => 0,
        };
        let length = to - from - stock.kerf * faces as i64;
        if length > Length::ZERO {
            let from = from + stock.kerf * i64::from(after_part);
            offcuts.push(Offcut { from, length, keep: length >= stock.keep_from });
        }
    };
    let (mut reached, mut after_part) = (usable.start, false);
    for (from, to) in parts {
        gap(reached, from, [after_part, true]);
        (reached, after_part) = (to, true);
    }
    gap(reached, usable.end, [after_part, false]);
    (offcuts, saw_cuts)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The offcuts as (from, length) and the saw cuts, all in millimetres with a 4 mm kerf.
    fn sawn(board: i64, trim: i64, parts: &[(i64, i64)]) -> (Vec<(f64, f64)>, usize) {
        let stock = Stock {
            rows: Vec::new(),
            kerf: Length::mm(4),
            end_trim: Length::mm(trim),
            cull: 0.0,
            keep_from: Length::mm(1000),
        };
        let parts = parts.iter().map(|&(from, to)| (Length::mm(from), Length::mm(to)));
        let (offcuts, cuts) = remains(&stock, Length::mm(trim)..Length::mm(board - trim), parts);
        (offcuts.iter().map(|offcut| (offcut.from.as_mm(), offcut.length.as_mm())).collect(), cuts)
    }

    #[test]
    fn the_last_part_needs_no_cut_when_it_ends_the_board() {
        assert_eq!(sawn(2400, 0, &[(0, 2400)]), (vec![], 0));
        assert_eq!(sawn(1204, 0, &[(0, 600), (604, 1204)]), (vec![], 1));
    }

    #[test]
    fn a_shaving_takes_a_cut_and_leaves_nothing() {
        assert_eq!(sawn(2400, 0, &[(0, 2398)]), (vec![], 1));
    }

    #[test]
    fn an_offcut_loses_the_kerf_and_the_trim() {
        assert_eq!(sawn(3000, 10, &[(10, 1010)]), (vec![(1014.0, 1976.0)], 1));
    }

    #[test]
    fn taking_both_ends_leaves_the_middle_less_two_kerfs() {
        assert_eq!(sawn(3000, 0, &[(0, 1000), (2500, 3000)]), (vec![(1004.0, 1492.0)], 2));
        assert_eq!(sawn(3000, 0, &[(2500, 3000)]), (vec![(0.0, 2496.0)], 1));
    }
}
