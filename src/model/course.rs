//! A course, its unbroken runs, and where each run crosses the members beneath it.

use super::{MemberId, Piece};
use crate::units::Length;

/// How far a piece may pass an end that is slanted or off the tape, so that its length reads well.
pub const MOST_OVERRUN: Length = Length::from_ticks(Length::inches(1).ticks() / 8);

/// A strip one face wide. The first and the last may be ripped.
#[derive(Clone, Debug, PartialEq)]
pub struct Course {
    /// The y of the edge nearer the first course.
    pub near: Length,
    pub far: Length,
    /// From left to right.
    pub runs: Vec<Run>,
}

impl Course {
    /// The length of decking that covers it.
    pub fn length(&self) -> Length {
        self.runs.iter().map(Run::length).sum()
    }

    pub fn width(&self) -> Length {
        self.far - self.near
    }

    /// The y of its centreline.
    pub fn middle(&self) -> Length {
        (self.near + self.far) / 2
    }

    /// The index of the run that holds the middle of `piece`, or else the first that it covers any
    /// part of.
    pub fn run_of(&self, piece: &Piece) -> Option<usize> {
        let first_over = |from: Length, to: Length| {
            let index = self.runs.partition_point(|run| run.end <= from);
            (self.runs.get(index)?.start < to).then_some(index)
        };
        let middle = (piece.start + piece.end) / 2;
        (piece.start < piece.end)
            .then(|| first_over(middle, middle).or_else(|| first_over(piece.start, piece.end)))?
    }

    /// The run that [`Self::run_of`] finds.
    pub fn run_holding(&self, piece: &Piece) -> Option<&Run> {
        self.run_of(piece).map(|index| &self.runs[index])
    }

    /// `piece` as it is cut, from long point to long point.
    pub fn to_long_points(&self, piece: &Piece) -> Piece {
        let Some(run) = self.run_holding(piece) else { return *piece };
        let longer = run.cut_length(piece.start, piece.end) - piece.length();
        let left = match run.lean_at(piece.end) {
            Length::ZERO => longer,
            _ => (run.lean_at(piece.start).abs() / 2).round_to(run.tape.step),
        };
        Piece { start: piece.start - left, end: piece.end + longer - left, ..*piece }
    }

    /// What `piece` takes from its board: [`Run::cut_length`], less what it is sawn short by.
    pub fn cut_length(&self, piece: &Piece) -> Length {
        self.to_long_points(piece).length() - piece.short
    }
}

/// An unbroken stretch of one course, from long point to long point.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Run {
    pub start: Length,
    pub end: Length,
    /// The x at which each member crosses the course's centreline, in order; at least two. A
    /// member that is presumed under a slanted edge counts at the long point.
    pub supports: Vec<Length>,
    /// One for each of the `supports`.
    pub crossings: Vec<Crossing>,
    pub start_edge: Edge,
    pub end_edge: Edge,
    /// Whether a member lies along the edge at the start, and at the end. Otherwise it is free.
    pub held: [bool; 2],
    /// Its supports are numbered on from this, so that a member keeps its number from course to
    /// course wherever the framing allows.
    pub first_number: i64,
    /// It ends only at the ends of the frame: no hip, valley or opening takes bays from it.
    pub spans_frame: bool,
    /// Its members are listed one by one, so that they cross it wherever they happen to.
    pub listed: bool,
    pub tape: Tape,
}

/// How a run lies on one member.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Crossing {
    pub member: MemberId,
    /// The member's x at the course's far edge, less that at its near edge.
    pub lean: Length,
    /// A joint that is no further than this from the centreline is on the member.
    pub tolerance: Length,
}

/// The marks to which pieces are cut.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Tape {
    /// The x of one mark.
    pub origin: Length,
    pub step: Length,
}

impl Tape {
    /// The mark nearest to `x`.
    pub fn mark(self, x: Length) -> Length {
        self.origin + (x - self.origin).round_to(self.step)
    }
}

/// What a run stops at.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Edge {
    /// A square edge of the deck.
    Square,
    /// A square side of an opening.
    Opening,
    /// A side of either that is out of square. The cut crosses the course's near and far edges at
    /// these x.
    Slanted { near: Length, far: Length },
}

impl Edge {
    pub fn is_slanted(self) -> bool {
        matches!(self, Self::Slanted { .. })
    }
}

impl Run {
    pub fn length(&self) -> Length {
        self.end - self.start
    }

    pub fn spans(&self) -> impl ExactSizeIterator<Item = Length> + DoubleEndedIterator {
        self.supports.windows(2).map(|pair| pair[1] - pair[0])
    }

    pub fn edges(&self) -> [Edge; 2] {
        [self.start_edge, self.end_edge]
    }

    pub fn outer_supports(&self) -> [Length; 2] {
        [self.supports[0], self.supports[self.supports.len() - 1]]
    }

    pub fn inner_crossings(&self) -> impl Iterator<Item = &Crossing> {
        self.crossings[1..self.spans().len()].iter()
    }

    pub fn inner_members(&self) -> impl Iterator<Item = MemberId> {
        self.inner_crossings().map(|crossing| crossing.member)
    }

    /// To the long points, at the start and at the end.
    pub fn overhangs(&self) -> [Length; 2] {
        let [first, last] = self.outer_supports();
        [first - self.start, self.end - last]
    }

    /// Its ends as a beam. A slanted end that is held lies on its member right across the face, so
    /// its long point is no overhang.
    pub fn extent(&self) -> [Length; 2] {
        let (ends, edges, outer) = ([self.start, self.end], self.edges(), self.outer_supports());
        [0, 1].map(|i| if self.held[i] && edges[i].is_slanted() { outer[i] } else { ends[i] })
    }

    /// The overhangs of its [`Self::extent`], at the start and at the end.
    pub fn free_overhangs(&self) -> [Length; 2] {
        let ([start, end], [first, last]) = (self.extent(), self.outer_supports());
        [first - start, end - last]
    }

    /// Its ends, each carried out to a mark on the tape.
    pub fn ends_on_tape(&self) -> [Length; 2] {
        let Tape { origin, step } = self.tape;
        [origin + (self.start - origin).floor_to(step), origin + (self.end - origin).ceil_to(step)]
    }

    /// Whether a piece may pass the start, and the end, by up to [`MOST_OVERRUN`].
    pub fn may_overrun(&self) -> [bool; 2] {
        let ends = [(self.start_edge, self.start), (self.end_edge, self.end)];
        ends.map(|(edge, x)| edge.is_slanted() || self.tape.mark(x) != x)
    }

    /// The crossing whose centreline is at `x`.
    pub fn crossing_at(&self, x: Length) -> Option<&Crossing> {
        self.supports.binary_search(&x).ok().map(|index| &self.crossings[index])
    }

    /// The x of `member`, if the run rests on it.
    pub fn support_on(&self, member: MemberId) -> Option<Length> {
        let index = self.crossings.iter().position(|crossing| crossing.member == member)?;
        Some(self.supports[index])
    }

    /// The index of the inner support that a joint at `x` is on.
    pub fn support_under(&self, x: Length) -> Option<usize> {
        let next = self.supports.partition_point(|&support| support < x);
        let inner = next.max(2) - 1..(next + 1).min(self.spans().len());
        let off = |index: usize| (self.supports[index] - x).abs();
        let on = inner.filter(|&index| off(index) <= self.crossings[index].tolerance);
        on.min_by_key(|&index| off(index)).filter(|_| self.start < x && x < self.end)
    }

    /// Whether a piece from `from` to `to` has an end on a support.
    pub fn is_seated(&self, from: Length, to: Length) -> bool {
        [from, to].into_iter().any(|x| self.crossing_at(self.centred(x)).is_some())
    }

    /// The centreline of the support that a joint at `x` is on, or else `x`.
    pub fn centred(&self, x: Length) -> Length {
        self.support_under(x).map_or(x, |index| self.supports[index])
    }

    /// Where a joint on the support at `x` is put: on a mark of the tape, if it is on the support
    /// there.
    pub fn joint_on(&self, x: Length) -> Length {
        Some(self.tape.mark(x)).filter(|&mark| self.centred(mark) == x).unwrap_or(x)
    }

    /// The [`Crossing::lean`] that a joint at `x` is sawn to. Only one on a member has any.
    pub fn lean_at(&self, x: Length) -> Length {
        self.support_under(x).map_or(Length::ZERO, |index| self.crossings[index].lean)
    }

    /// The x of a joint at the course's near edge and at its far.
    pub fn joint(&self, x: Length) -> [Length; 2] {
        let half = self.lean_at(x) / 2;
        [x - half, x + half]
    }

    /// The length of a piece from long point to long point. Its joints are given on the course's
    /// centreline, and one that is sawn to a member's angle reaches further at one edge.
    pub fn cut_length(&self, from: Length, to: Length) -> Length {
        let leans = self.lean_at(from).abs() + self.lean_at(to).abs();
        to - from + (leans / 2).ceil_to(self.tape.step)
    }
}
