//! All that is sawn off a piece beside its length: slanted ends, notches and rips.

use super::bevel::{Bevel, SLACK, Side};
use crate::job::Job;
use crate::model::{Course, Deck, Piece, Point, Slant};
use crate::units::{Length, Units};

/// `width` to the nearest mark that a crew can work to: 1/16 in or 1 mm, and never nothing.
pub fn measurable(units: Units, width: Length) -> Length {
    let step = match units {
        Units::Imperial => Length::inches(1) / 16,
        Units::Metric => Length::mm(1),
    };
    width.round_to(step).max(step)
}

/// A cut along the whole of a piece.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rip {
    /// What is left.
    pub width: Length,
    /// The edge that comes off.
    pub off: Side,
}

impl Rip {
    pub fn words(self, units: Units) -> String {
        format!("rip to {}, off the {}", units.length(self.width), self.off)
    }
}

/// A rectangle sawn out of a piece.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Notch {
    /// From the piece's left end.
    pub from: Length,
    pub to: Length,
    /// Across the face, from the groove edge.
    pub across: [Length; 2],
    /// The edge that it opens on; `None` for a hole within the face.
    pub side: Option<Side>,
    /// What it comes to if it runs from end to end, as beside a long opening.
    pub rip: Option<Rip>,
}

impl Notch {
    pub fn words(&self, units: Units) -> String {
        if let Some(rip) = self.rip {
            return rip.words(units);
        }
        let [from, to] = [self.from, self.to].map(|x| units.length(x));
        let along = format!("from {from} to {to} off the left end");
        let ([near, far], step) = (self.across, units.cutting_step());
        let to_tape = |y: Length| units.length(y.round_to(step).max(step));
        match self.side {
            Some(side) => format!("notch {} deep in the {side}, {along}", to_tape(far - near)),
            None => {
                let [near, far] = self.across.map(to_tape);
                format!("hole {near} to {far} off the groove edge, {along}")
            }
        }
    }
}

/// A straight cut that is marked out on the face, as where a corner of the deck falls within it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Line {
    /// Along from the piece's left end, and across from its groove edge.
    pub ends: [Point; 2],
    /// The edge that the waste is towards. It stops short of that edge where it meets another line.
    pub waste: Side,
}

impl Line {
    pub fn words(&self, units: Units) -> String {
        let [from, to] = self
            .ends
            .map(|end| format!("{} along and {} across", units.length(end.x), units.length(end.y)));
        let waste = match self.waste {
            Side::Groove => "groove",
            Side::Tongue => "tongue",
        };
        format!(
            "sawn from {from} to {to}, off the left end and groove edge, with the waste on the {waste} side of the line"
        )
    }
}

/// All that is sawn off a piece once it is cut to length. Ends are left, then right.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Shaping {
    /// `None` is square.
    pub bevels: [Option<Bevel>; 2],
    pub lines: Vec<Line>,
    pub notches: Vec<Notch>,
    /// It comes first, and the rest is measured from the new edge.
    pub rip: Option<Rip>,
}

impl Shaping {
    /// That of a square piece of full width.
    pub const PLAIN: &Self =
        &Self { bevels: [None; 2], lines: Vec::new(), notches: Vec::new(), rip: None };

    pub fn is_plain(&self) -> bool {
        self == Self::PLAIN
    }

    /// That of its course, and any notch that runs its whole length.
    pub fn rips(&self) -> impl Iterator<Item = Rip> {
        self.rip.into_iter().chain(self.notches.iter().filter_map(|notch| notch.rip))
    }

    pub fn slanted_ends(&self) -> usize {
        self.bevels.iter().flatten().count() + self.lines.len()
    }

    /// In the order of the work.
    pub fn remarks(&self, units: Units) -> Vec<String> {
        let rip = self.rip.map(|rip| rip.words(units));
        let bevels = ["left", "right"].into_iter().zip(self.bevels);
        let bevels =
            bevels.filter_map(|(end, bevel)| Some(format!("{end} end {}", bevel?.words(units))));
        let lines = self.lines.iter().map(|line| line.words(units));
        let notches = self.notches.iter().map(|notch| notch.words(units));
        rip.into_iter().chain(bevels).chain(lines).chain(notches).collect()
    }
}

/// The shaping of each of `pieces`, which cover `course`.
pub(super) fn shaping<'a>(
    job: &'a Job,
    deck: &'a Deck,
    course: &'a Course,
    pieces: &'a [Piece],
) -> impl Iterator<Item = Shaping> + 'a {
    let (notches, step) = (deck.shape.notches(course), job.units.cutting_step());
    let slants = deck.shape.slants(course);
    let off = if course.near == Length::ZERO && deck.courses.len() > 1 {
        Side::Groove
    } else {
        Side::Tongue
    };
    let rip = (course.width() < deck.decking.face)
        .then(|| Rip { width: measurable(job.units, course.width()), off });
    let to_tape = move |length: Length| length.round_to(step);
    pieces.iter().map(move |piece| {
        let mut shaping = Shaping { rip, ..Shaping::default() };
        let (joints, piece) = (&angled_joints(course, piece), &course.to_long_points(piece));
        for slant in slants.iter().chain(joints) {
            let Some(part) = slant.within(piece.start, piece.end) else { continue };
            if let Some((end, bevel)) = Bevel::of(*slant, deck, course, piece) {
                shaping.bevels[end] = Some(bevel).filter(|bevel| !bevel.is_square());
                continue;
            }
            let on_piece =
                |Point { x, y }| Point { x: to_tape(x - piece.start), y: to_tape(y - course.near) };
            let mut ends = [part.left, part.right].map(on_piece);
            let on_edge = |y| ends.iter().all(|end| end.y == y);
            if ends[0].x == ends[1].x || on_edge(Length::ZERO) || on_edge(to_tape(course.width())) {
                continue;
            }
            // Run the line out, or a nib would stand beyond the long point.
            if part.left.x - piece.start < SLACK {
                ends[0].x = Length::ZERO;
            }
            if piece.end - part.right.x < SLACK {
                ends[1].x = piece.length();
            }
            let waste = if part.deck_is_beyond { Side::Groove } else { Side::Tongue };
            shaping.lines.push(Line { ends, waste });
        }
        let notches = notches.iter().filter_map(|notch| notch.within(piece.start, piece.end));
        let notches = notches.map(|notch| {
            let from = (notch.start - piece.start).floor_to(step);
            let to = (notch.end - piece.start).ceil_to(step).min(piece.length());
            let side = match (notch.near == course.near, notch.far == course.far) {
                (true, _) => Some(Side::Groove),
                (_, true) => Some(Side::Tongue),
                _ => None,
            };
            let width = measurable(job.units, course.width() - (notch.far - notch.near));
            let rip = side.filter(|_| to - from == piece.length()).map(|off| Rip { width, off });
            Notch { from, to, across: [notch.near, notch.far].map(|y| y - course.near), side, rip }
        });
        shaping.notches = notches.collect();
        shaping
    })
}

/// The slants of the joints of `piece` that are on skewed members.
fn angled_joints(course: &Course, piece: &Piece) -> Vec<Slant> {
    let Some(run) = course.run_holding(piece) else { return Vec::new() };
    let (leans, cut) =
        ([piece.start, piece.end].map(|x| run.lean_at(x)), course.to_long_points(piece));
    let joint = |(end, lean): (usize, Length)| {
        let x = [cut.start, cut.end - lean.abs()][end];
        let rises = lean > Length::ZERO;
        let [left, right] =
            if rises { [course.near, course.far] } else { [course.far, course.near] };
        (lean != Length::ZERO).then_some(Slant {
            left: Point { x, y: left },
            right: Point { x: x + lean.abs(), y: right },
            deck_is_beyond: rises == (end == 1),
        })
    };
    leans.into_iter().enumerate().filter_map(joint).collect()
}
