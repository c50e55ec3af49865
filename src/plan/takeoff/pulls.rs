//! Cutting in laying order: the boards to pull for a few courses at a time, and those to saw.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use super::{CourseTypes, CutList, PieceId};
use crate::model::{Layup, Piece};
use crate::units::Length;

/// About 3 1/2 ft of roof, which a crew reaches from one position.
const COURSES_TO_A_PULL: usize = 8;
/// A pull may be this long to hold whole rounds of a pattern, and is no shorter than the next if it
/// can join another.
const MOST_COURSES: usize = 10;
const FEWEST_COURSES: usize = 3;

/// Where a sawn board is in the cut list.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Sawn {
    /// An index into [`CutList::sawings`].
    pub sawing: usize,
    /// An index into that sawing's boards.
    pub board: usize,
}

/// The boards for some successive courses of a deck. Each board is pulled for its first piece.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pull {
    /// Each length as ordered and its count, the longest first.
    pub boards: Vec<(Length, usize)>,
    /// Those of them that are sawn: each sawing and its boards, in the order that they are needed.
    pub to_saw: Vec<(usize, Vec<usize>)>,
    /// The sawings of the boards that an earlier pull began.
    pub set_aside: BTreeSet<usize>,
}

/// Which board of the cut list each piece comes from.
#[derive(Clone, Debug)]
pub struct Sources {
    /// For each board of the layup that is sawn: where it is listed, and its first piece to be laid.
    sawn: Vec<Option<(Sawn, PieceId)>>,
}

impl Sources {
    pub(super) fn new(layup: &Layup, cuts: &CutList) -> Self {
        let mut sawn = vec![None; layup.boards.len()];
        for (index, sawing) in cuts.sawings.iter().enumerate() {
            for (board, id) in sawing.boards.iter().enumerate() {
                let first = sawing.parts.iter().map(|part| part.places[board]).min();
                sawn[id.0] = first.map(|first| (Sawn { sawing: index, board }, first));
            }
        }
        Self { sawn }
    }

    /// `None` for a whole board, or a piece that is already laid.
    pub fn of(&self, piece: &Piece) -> Option<Sawn> {
        self.sawn[piece.board?.0].map(|(sawn, _)| sawn)
    }

    /// For `courses` of `deck`, none of which is laid yet.
    pub fn pull(&self, layup: &Layup, deck: usize, courses: Range<usize>) -> Pull {
        let start = PieceId { deck, course: courses.start, piece: 0 };
        let pieces = courses.flat_map(|course| {
            let pieces = layup.decks[deck].courses[course].iter().enumerate();
            pieces.filter_map(move |(piece, laid)| {
                Some((PieceId { deck, course, piece }, laid.board?))
            })
        });
        let mut lengths = BTreeMap::<_, usize>::new();
        let mut to_saw = BTreeMap::<_, (PieceId, Vec<usize>)>::new();
        let mut set_aside = BTreeSet::new();
        for (place, id) in pieces {
            match self.sawn[id.0] {
                Some((Sawn { sawing, .. }, first)) if first != place => {
                    set_aside.extend((first < start).then_some(sawing));
                    continue;
                }
                Some((Sawn { sawing, board }, _)) => {
                    to_saw.entry(sawing).or_insert((place, Vec::new())).1.push(board);
                }
                None => {}
            }
            *lengths.entry(Reverse(layup.boards[id.0].length)).or_default() += 1;
        }
        let mut to_saw: Vec<_> = to_saw.into_iter().collect();
        to_saw.sort_by_key(|&(_, (first, _))| first);
        Pull {
            boards: lengths.into_iter().map(|(Reverse(length), count)| (length, count)).collect(),
            to_saw: to_saw.into_iter().map(|(sawing, (_, boards))| (sawing, boards)).collect(),
            set_aside,
        }
    }
}

impl CourseTypes {
    /// `courses`, divided into pulls. They keep in step with a pattern, so that its pulls are alike.
    pub fn pulls(&self, courses: Range<usize>) -> Vec<Range<usize>> {
        let starts = self.stretches.iter().flat_map(|stretch| {
            let (period, end) = (stretch.period, stretch.courses.end);
            let round = period * (MOST_COURSES / period).max(1);
            let size = match stretch.repeats() {
                true => round.div_ceil(round.div_ceil(MOST_COURSES)),
                false => COURSES_TO_A_PULL,
            };
            let rounds = stretch.courses.clone().step_by(round);
            rounds.flat_map(move |first| (first..end.min(first + round)).step_by(size))
        });
        let (mut pulls, mut first) = (Vec::new(), courses.start);
        for start in starts {
            if first + FEWEST_COURSES <= start && start + FEWEST_COURSES <= courses.end {
                pulls.push(first..start);
                first = start;
            }
        }
        pulls.extend((first < courses.end).then_some(first..courses.end));
        pulls
    }
}

#[cfg(test)]
mod tests {
    use super::super::Stretch;
    use super::*;

    /// The number of courses in each pull, from course `laid` on.
    fn sizes(stretches: &[(Range<usize>, usize)], laid: usize) -> Vec<usize> {
        let end = stretches[stretches.len() - 1].0.end;
        let stretches =
            stretches.iter().cloned().map(|(courses, period)| Stretch { courses, period });
        let types = CourseTypes { type_of: Vec::new(), types: 0, stretches: stretches.collect() };
        types.pulls(laid..end).iter().map(Range::len).collect()
    }

    #[test]
    fn pulls_keep_in_step_with_a_pattern_and_none_is_tiny() {
        assert_eq!(sizes(&[(0..26, 26)], 0), [8, 8, 10]);
        assert_eq!(sizes(&[(0..1, 1), (1..25, 3)], 0), [10, 9, 6]);
        assert_eq!(sizes(&[(0..28, 14)], 0), [7, 7, 7, 7]);
        assert_eq!(sizes(&[(0..30, 5)], 9), [11, 10]);
        assert_eq!(sizes(&[(0..30, 5)], 30), [0; 0]);
    }
}
