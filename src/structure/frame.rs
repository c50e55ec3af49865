//! A deck as the beams that it really is: each distinct run, parted at its joints on supports.

use std::collections::{BTreeMap, BTreeSet};

use super::material::Material;
use super::plank::Plank;
use crate::model::{Arrangement, Deck, DeckLayup, MemberId, Piece, Run};
use crate::rules::pattern::weakest_part;
use crate::rules::stub::HiddenEndBays;
use crate::rules::{Limits, STANDARD};
use crate::units::Length;

/// Every distinct plank of a deck.
#[derive(Clone, Debug, Default)]
pub struct Frame {
    /// Those whose strength and stiffness are checked.
    pub planks: Vec<Plank>,
    /// The planks of each distinct run from left to right, for the loads on the supports.
    pub runs: Vec<Vec<Plank>>,
    /// The deck's longest run, in inches.
    pub longest_run: f64,
    /// The longest overhang of any run, in inches.
    pub longest_overhang: f64,
    /// The runs differ, so a place must name its course.
    pub is_shaped: bool,
    /// Some run may be jointed in several ways, and all of them are among the planks.
    pub joints_unknown: bool,
    /// The first course with a joint between supports in a run that has no values for one.
    pub loose_joint: Option<usize>,
    /// The first course with a joint behind a stub, and no anchorage for the inward piece.
    pub unanchored: Option<usize>,
}

impl Frame {
    pub fn of(
        deck: &Deck,
        layup: Option<&DeckLayup>,
        material: &Material,
        limits: &Limits,
    ) -> Self {
        let first = deck.runs().next();
        let overhangs = deck.runs().flat_map(Run::free_overhangs);
        let mut frame = Self {
            longest_overhang: overhangs.max().unwrap_or_default().as_inches(),
            longest_run: deck.runs().map(Run::length).max().unwrap_or_default().as_inches(),
            is_shaped: deck.runs().any(|run| Some(run) != first) || deck.shape.radius.is_some(),
            ..Self::default()
        };
        let centred = layup.map(|layup| deck.centred(layup));
        let mut seen = BTreeSet::new();
        for (index, course) in deck.courses.iter().enumerate() {
            let pieces = centred.as_ref().and_then(|layup| layup.courses.get(index));
            for run in &course.runs {
                let whole = as_a_whole(deck, run, index, material, limits);
                if whole.is_some() && pieces.is_some_and(|laid| !is_anchored(deck, run, laid)) {
                    frame.unanchored.get_or_insert(index);
                }
                let ways = match (&whole, pieces.filter(|pieces| !pieces.is_empty())) {
                    (Some(whole), _) if whole.layup != Arrangement::Combination => vec![Vec::new()],
                    (_, Some(pieces)) => {
                        let is_loose = |x| {
                            run.start < x && x < run.end && run.supports.binary_search(&x).is_err()
                        };
                        if pieces.iter().any(|piece| is_loose(piece.end)) {
                            frame.loose_joint.get_or_insert(index);
                        }
                        vec![joints_laid(run, pieces)]
                    }
                    (_, None) => joints_possible(deck.arrangement, run),
                };
                frame.joints_unknown |=
                    ways.len() > 1 && deck.arrangement != Arrangement::Combination;
                let members: Vec<_> = run.crossings.iter().map(|at| at.member).collect();
                let alike =
                    (run.extent(), &run.supports, members, deck.slope_at(index).0.to_bits());
                for joints in ways {
                    if seen.insert((alike.clone(), joints.clone())) {
                        frame.add(deck, run, &joints, whole.clone(), index);
                    }
                }
            }
        }
        frame.shorten_seats(&layup.map(|layup| off_centre(deck, layup)).unwrap_or_default());
        frame
    }

    /// A joint that is off a member's centreline leaves one of its pieces less to bear on. The
    /// worst joint on each member is taken to be in every course.
    fn shorten_seats(&mut self, shares: &BTreeMap<MemberId, f64>) {
        let planks = self.planks.iter_mut().chain(self.runs.iter_mut().flatten());
        for seat in planks.flat_map(|plank| &mut plank.seats) {
            seat.length =
                seat.length.map(|length| length * shares.get(&seat.member).unwrap_or(&1.0));
        }
    }

    fn add(
        &mut self,
        deck: &Deck,
        run: &Run,
        joints: &[usize],
        whole: Option<Plank>,
        course: usize,
    ) {
        let ends = [&[0], joints, &[run.supports.len() - 1]].concat();
        let part = |pair: &[usize]| Plank::new(deck, run, [pair[0], pair[1]], None, course);
        let parts: Vec<_> = ends.windows(2).map(part).collect();
        match whole {
            Some(whole) => {
                let is_parted = whole.layup == Arrangement::Combination;
                self.runs.push(if is_parted { parts } else { vec![whole.clone()] });
                self.planks.push(whole);
            }
            None => {
                self.planks.extend(parts.iter().cloned());
                self.runs.push(parts);
            }
        }
    }

    /// Checks a combination layup piece by piece, as uneven loads require.
    pub fn part_combinations(&mut self) {
        if self.planks.iter().any(|plank| plank.layup == Arrangement::Combination) {
            self.planks = self.runs.concat();
        }
    }

    /// The same frame with every length along the courses times `factor`.
    pub fn scaled(&self, factor: f64) -> Self {
        let mut scaled = self.clone();
        scaled.longest_run *= factor;
        scaled.longest_overhang *= factor;
        let planks = scaled.planks.iter_mut().chain(scaled.runs.iter_mut().flatten());
        planks.for_each(|plank| plank.scale(factor));
        scaled
    }

    /// The planks that lie end to end with `plank`, itself included, from left to right.
    pub fn run_of<'a>(&'a self, plank: &'a Plank) -> &'a [Plank] {
        let is_it = |other: &Plank| other.course == plank.course && other.beam == plank.beam;
        let run = self.runs.iter().find(|run| run.iter().any(is_it));
        run.map_or(std::slice::from_ref(plank), Vec::as_slice)
    }
}

/// For each member of known width that has a joint on it, the least share of its half width that
/// a piece keeps.
fn off_centre(deck: &Deck, layup: &DeckLayup) -> BTreeMap<MemberId, f64> {
    let mut shares = BTreeMap::new();
    for (course, pieces) in deck.courses.iter().zip(&layup.courses) {
        let joints = pieces.iter().filter_map(|piece| {
            let run = course.run_holding(piece)?;
            let index = run.support_under(piece.end)?;
            let (id, off) = (run.crossings[index].member, (piece.end - run.supports[index]).abs());
            let member = deck.member(id);
            Some((id, off.as_inches() * member.skew().cos() / (member.width?.as_inches() / 2.0)))
        });
        for (id, lost) in joints {
            let share = shares.entry(id).or_insert(1.0);
            *share = f64::min(*share, 1.0 - lost).max(f64::EPSILON);
        }
    }
    shares
}

/// The run as one plank, where its layup has values for courses that act together.
fn as_a_whole(
    deck: &Deck,
    run: &Run,
    course: usize,
    material: &Material,
    limits: &Limits,
) -> Option<Plank> {
    let (layup, spans) = (deck.arrangement, run.spans().len());
    let applies = match layup {
        Arrangement::ControlledRandom => {
            spans >= STANDARD.fewest_spans.max(limits.fewest_spans) && !limits.joints_on_supports
        }
        Arrangement::CantileveredIntermixed => spans >= STANDARD.fewest_spans,
        Arrangement::Combination => spans >= 2 && material.lists(layup),
        Arrangement::SimpleSpan | Arrangement::TwoSpanContinuous | Arrangement::OnSupports => false,
    };
    let whole = applies.then(|| Plank::new(deck, run, [0, spans], Some(layup), course))?;
    let is_even = whole.is_regular(material) && whole.lifted.is_empty();
    (layup != Arrangement::Combination || is_even).then_some(whole)
}

/// Only controlled random has a rule for end bays, but no layup has values for a jointed simple span.
fn is_anchored(deck: &Deck, run: &Run, pieces: &[Piece]) -> bool {
    let bays = HiddenEndBays::of(run);
    let matters = deck.arrangement == Arrangement::ControlledRandom || bays.are_one_span();
    !matters || bays.are_anchored(pieces)
}

/// The inner supports that no piece passes over, by their index in the run.
fn joints_laid(run: &Run, pieces: &[Piece]) -> Vec<usize> {
    let is_crossed = |x: Length| pieces.iter().any(|piece| piece.start < x && x < piece.end);
    (1..run.spans().len()).filter(|&index| !is_crossed(run.supports[index])).collect()
}

/// Each way in which a run that is not yet laid out may be jointed.
fn joints_possible(layup: Arrangement, run: &Run) -> Vec<Vec<usize>> {
    let spans = run.spans().len();
    let every = |first: usize, step| (first..spans).step_by(step).collect::<Vec<_>>();
    let mut ways = match layup {
        Arrangement::SimpleSpan => vec![every(1, 1)],
        Arrangement::TwoSpanContinuous if weakest_part(layup, run) == layup => vec![every(2, 2)],
        Arrangement::TwoSpanContinuous => vec![every(2, 2), every(1, 2), every(1, 1)],
        Arrangement::Combination => vec![every(2, 2), every(1, 2)],
        Arrangement::ControlledRandom
        | Arrangement::CantileveredIntermixed
        | Arrangement::OnSupports => {
            vec![Vec::new(), every(2, 2), every(1, 2), every(1, 1)]
        }
    };
    ways.dedup();
    ways
}
