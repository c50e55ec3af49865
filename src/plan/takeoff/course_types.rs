//! A deck's distinct courses, and the order in which they repeat.

use std::collections::BTreeMap;
use std::ops::Range;

use super::{Marks, PieceId};
use crate::model::DeckLayup;

/// The longest cycle that is looked for. A very wide deck is planned as a block of up to a few
/// hundred courses, which it repeats.
const LONGEST_PERIOD: usize = 500;
/// What it costs to explain a repeat, in courses drawn.
const COST_OF_A_REPEAT: usize = 2;

/// Courses are of one type when they have the same marks in the same places, sawn alike.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CourseTypes {
    /// For each course. Types count from 0, in the order that they are first laid.
    pub type_of: Vec<usize>,
    /// How many types there are.
    pub types: usize,
    /// Every course is in one, and they are in order.
    pub stretches: Vec<Stretch>,
}

/// Successive courses that repeat the first `period` of them; the last round may stop short.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stretch {
    pub courses: Range<usize>,
    /// The whole of `courses` where nothing repeats.
    pub period: usize,
}

impl Stretch {
    pub fn repeats(&self) -> bool {
        self.period < self.courses.len()
    }
}

impl CourseTypes {
    pub(super) fn new(deck: usize, layup: &DeckLayup, marks: &Marks) -> Self {
        let mut seen = BTreeMap::new();
        let mut type_of = Vec::new();
        for (course, pieces) in layup.courses.iter().enumerate() {
            // The last course is ripped, but is laid like the others of its type.
            let starts = pieces.iter().enumerate().map(|(piece, laid)| {
                let shaping = marks.shaping(PieceId { deck, course, piece });
                let is_last = course + 1 == layup.courses.len();
                (laid.start, shaping.bevels, &shaping.notches, shaping.rip.filter(|_| !is_last))
            });
            let starts: Vec<_> = starts.collect();
            let next = seen.len();
            let kind = (starts, marks.of_course(deck, course));
            type_of.push(*seen.entry(kind).or_insert(next));
        }
        Self { stretches: stretches(&type_of), types: seen.len(), type_of }
    }
}

/// The division into stretches that leaves the fewest courses to be drawn.
fn stretches(types: &[usize]) -> Vec<Stretch> {
    let count = types.len();
    // From each course to the end: the least cost, and the repeat that starts it, if one does.
    let mut best: Vec<(usize, Option<Stretch>)> = vec![(0, None); count + 1];
    // For each period, how many courses from here on equal the course one period later.
    let mut matched = vec![0; LONGEST_PERIOD.min(count) + 1];
    for first in (0..count).rev() {
        best[first] = (best[first + 1].0 + 1, None);
        for (period, matched) in matched.iter_mut().enumerate().skip(1) {
            let same = types.get(first + period) == Some(&types[first]);
            *matched = if same { *matched + 1 } else { 0 };
            if *matched * 2 >= period {
                let end = first + period + *matched;
                let cost = period + COST_OF_A_REPEAT + best[end].0;
                if cost < best[first].0 {
                    best[first] = (cost, Some(Stretch { courses: first..end, period }));
                }
            }
        }
    }

    let mut stretches: Vec<Stretch> = Vec::new();
    let mut first = 0;
    while first < count {
        let stretch = best[first].1.take().unwrap_or_else(|| {
            let open = stretches.pop_if(|stretch| !stretch.repeats());
            let courses = open.map_or(first, |stretch| stretch.courses.start)..first + 1;
            Stretch { period: courses.len(), courses }
        });
        first = stretch.courses.end;
        stretches.push(stretch);
    }
    stretches
}

#[cfg(test)]
mod tests {
    use super::*;

    fn divided(types: &[usize]) -> Vec<(Range<usize>, usize)> {
        stretches(types).into_iter().map(|stretch| (stretch.courses, stretch.period)).collect()
    }

    #[test]
    fn a_cycle_is_found_between_odd_courses_and_may_stop_short() {
        let types = [7, 8, 0, 1, 2, 0, 1, 2, 0, 1, 2, 0, 9];
        assert_eq!(divided(&types), [(0..2, 2), (2..12, 3), (12..13, 1)]);
    }

    #[test]
    fn a_chance_likeness_is_no_repeat() {
        assert_eq!(divided(&[0, 1, 2, 3, 0, 4, 5, 5]), [(0..8, 8)]);
    }

    #[test]
    fn stretches_give_back_every_course() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..200 {
            let types: Vec<usize> = (0..random.usize(..80)).map(|_| random.usize(..2)).collect();
            let rebuilt = stretches(&types).into_iter().flat_map(|Stretch { courses, period }| {
                (0..courses.len()).map(move |step| courses.start + step % period)
            });
            assert_eq!(rebuilt.map(|course| types[course]).collect::<Vec<_>>(), types);
        }
    }
}
