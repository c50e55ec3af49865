//! Decks that are the same as an earlier one, or its mirror image, and so can share its layup.

use super::problem::laid_courses;
use crate::job::Job;
use crate::model::{Course, Deck, Edge, Layup, Run};
use crate::units::Length;

/// Takes each x of one deck to that of its twin.
#[derive(Clone, Copy)]
struct Map {
    origin: Length,
    mirrored: bool,
}

impl Map {
    fn x(self, x: Length) -> Length {
        if self.mirrored { self.origin - x } else { self.origin + x }
    }

    fn ordered<T>(self, items: impl IntoIterator<Item = T>) -> Vec<T> {
        let mut items: Vec<_> = items.into_iter().collect();
        if self.mirrored {
            items.reverse();
        }
        items
    }

    /// All that bears on how `run` may be laid.
    fn run(self, job: &Job, deck: &Deck, run: &Run) -> impl PartialEq + use<> {
        let edge = |edge: Edge| match edge {
            Edge::Slanted { near, far } => Edge::Slanted { near: self.x(near), far: self.x(far) },
            square => square,
        };
        let spare = job.fitting(deck).map(|fitting| fitting.spare(run)).unwrap_or_default();
        let ends = [0, 1].map(|i| {
            let x = self.x([run.start, run.end][i]);
            (x, edge(run.edges()[i]), run.held[i], run.may_overrun()[i], spare[i])
        });
        let supports = run.supports.iter().zip(&run.crossings).map(|(&x, crossing)| {
            (
                self.x(x),
                if self.mirrored { -crossing.lean } else { crossing.lean },
                crossing.tolerance,
            )
        });
        (self.ordered(ends), self.ordered(supports), run.spans_frame, run.listed)
    }

    fn course(self, job: &Job, deck: &Deck, course: &Course) -> impl PartialEq + use<> {
        let runs = self.ordered(course.runs.iter().map(|run| self.run(job, deck, run)));
        let notches = deck.shape.notches(course).into_iter();
        let mut notches: Vec<_> = notches
            .map(|notch| self.ordered([notch.start, notch.end].map(|x| self.x(x))))
            .collect();
        notches.sort_unstable();
        (runs, notches)
    }

    /// From `first` to `second`, if they are twins.
    fn between(job: &Job, first: &Deck, second: &Deck) -> Option<Self> {
        let kind = |deck: &Deck| (deck.arrangement, deck.overlay, deck.courses.len());
        if kind(first) != kind(second) {
            return None;
        }
        let (start, runs) = (first.courses.first()?.runs.first()?.start, &second.courses[0].runs);
        let same = Self { origin: runs.first()?.start - start, mirrored: false };
        let mirror = Self { origin: runs.last()?.end + start, mirrored: true };
        // A mirror would put the tongue of an end-matched board at its other end.
        let maps = [same].into_iter().chain((!first.decking.end_matched).then_some(mirror));
        let identity = Self { origin: Length::ZERO, mirrored: false };
        maps.into_iter().find(|map| {
            let mut pairs = first.courses.iter().zip(&second.courses);
            pairs.all(|(a, b)| map.course(job, first, a) == identity.course(job, second, b))
        })
    }
}

/// For each deck that was replaced by its twin, the way back.
pub struct Twins(Vec<(usize, Map)>);

impl Twins {
    /// `job`, with each deck that has an earlier twin made the very same as it. Decks that are
    /// partly `laid` are left alone.
    pub fn merged(job: &Job, laid: &Layup) -> (Job, Self) {
        let (decks, mut merged) = (&job.roof.decks, job.clone());
        let (mut distinct, mut maps) = (Vec::<usize>::new(), Vec::new());
        for index in (0..decks.len()).filter(|&deck| laid_courses(laid, deck).is_empty()) {
            let twin =
                |&first: &usize| Some((first, Map::between(job, &decks[first], &decks[index])?));
            match distinct.iter().find_map(twin) {
                Some((first, map)) => {
                    let name = decks[index].name.clone();
                    merged.roof.decks[index] = Deck { name, ..decks[first].clone() };
                    maps.push((index, map));
                }
                None => distinct.push(index),
            }
        }
        (merged, Self(maps))
    }

    /// Moves a layup of the merged job onto the job's own decks.
    pub fn restore(&self, layup: &mut Layup) {
        for &(deck, map) in &self.0 {
            for pieces in &mut layup.decks[deck].courses {
                for piece in pieces.iter_mut() {
                    let [one, other] = [piece.start, piece.end].map(|x| map.x(x));
                    (piece.start, piece.end) = (one.min(other), one.max(other));
                }
                pieces.sort_by_key(|piece| piece.start);
            }
        }
    }
}
