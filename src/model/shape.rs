//! A deck's outline, framing and openings, and its division into courses.

mod courses;
mod crossings;
mod curve;
mod framing;
mod notch;
mod opening;
mod outline;
mod passage;
mod roof_plan;
mod severed;
mod slant;
mod survey;
mod turn;

pub use crossings::LEAST_BEARING;
pub use notch::Notch;
pub use opening::Opening;
pub use passage::Passage;
pub use roof_plan::{RoofPlan, spaced};
pub use slant::Slant;
pub use survey::Survey;
pub use turn::Turn;

use super::{Member, Point};
use crate::units::Length;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Shape {
    pub outline: Vec<Point>,
    /// The short way to give members that cross the whole deck, square to the courses: the x of
    /// each, in order. Slanted edges and openings are then presumed to have members too.
    pub supports: Vec<Length>,
    /// One for each of the `supports`; or none, to have them lettered.
    pub support_names: Vec<String>,
    pub support_width: Option<Length>,
    /// Members given one by one, in place of `supports`. The deck rests on these alone.
    pub listed: Vec<Member>,
    /// A notched course rests on each member that ends at the notch, short of its centreline.
    pub notch_bearing: bool,
    pub openings: Vec<Opening>,
    pub first_course: FirstCourse,
    /// Of a deck that is curved across its courses, with the crown in the middle.
    pub radius: Option<Length>,
    /// How it was turned from the job's own axes, to bring the courses along x.
    pub turn: Turn,
    /// The finest mark that a sawyer is asked to cut to.
    pub step: Length,
}

/// The width of the first course.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum FirstCourse {
    #[default]
    Full,
    /// As wide as the last, so that neither is under half a face.
    Balanced,
    RippedTo(Length),
}

/// Why a shape cannot be decked. Indices count from 0, and the messages from 1.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ShapeError {
    #[error("the outline encloses nothing: give three corners or more, in order around the deck")]
    NoArea,
    #[error(
        "the outline crosses itself, where the side from corner {} meets the side from corner {}: \
         list the corners in order around the deck",
        .first + 1, .second + 1
    )]
    CrossesItself { first: usize, second: usize },
    #[error("the outline must begin at y = 0, where the first course is laid: move it there")]
    OffFirstCourse,
    #[error(
        "support {} is not beyond the one before it: list each support once, from left to right",
        .support + 1
    )]
    SupportOutOfOrder { support: usize },
    #[error(
        "opening {} is not within the deck: its x and y are those of the corner nearest the \
         deck's left end and first course, measured on the slope",
        .opening + 1
    )]
    OpeningOutside { opening: usize },
    #[error(
        "opening {} crosses itself or encloses nothing: give three corners or more, in order \
         around it",
        .opening + 1
    )]
    OpeningMisshapen { opening: usize },
    #[error("the openings leave nothing to deck: make them smaller")]
    AllOpen,
    #[error(
        "course {} has a run with {} under it: add a support, so that it rests on two",
        .course + 1, if *.supports == 0 { "nothing" } else { "only one support" }
    )]
    Unsupported { course: usize, supports: usize },
}

impl Shape {
    /// On square `supports`, to be cut to 1/8 in.
    pub fn new(outline: Vec<Point>, supports: Vec<Length>) -> Self {
        Self {
            outline,
            supports,
            support_names: Vec::new(),
            support_width: None,
            listed: Vec::new(),
            notch_bearing: false,
            openings: Vec::new(),
            first_course: FirstCourse::Full,
            radius: None,
            turn: Turn::default(),
            step: Length::inches(1) / 8,
        }
    }

    pub fn rectangle(spans: &[Length], overhangs: [Length; 2], width: Length) -> Self {
        let mut supports = vec![overhangs[0]];
        for &span in spans {
            supports.push(supports[supports.len() - 1] + span);
        }
        let (zero, length) = (Length::ZERO, supports[spans.len()] + overhangs[1]);
        Self::through(&[(zero, zero), (length, zero), (length, width), (zero, width)], supports)
    }

    fn through(corners: &[(Length, Length)], supports: Vec<Length>) -> Self {
        Self::new(corners.iter().map(|&(x, y)| Point { x, y }).collect(), supports)
    }

    /// The corners of the outline and the openings, and the ends of the listed members.
    fn points_mut(&mut self) -> impl Iterator<Item = &mut Point> {
        let openings = self.openings.iter_mut().flat_map(|opening| &mut opening.corners);
        let members = self.listed.iter_mut().flat_map(|member| &mut member.ends);
        self.outline.iter_mut().chain(openings).chain(members)
    }

    /// Opposite corners of the rectangle around it.
    pub fn bounds(&self) -> [Point; 2] {
        Point::bounds(&self.outline)
    }

    /// Across the courses.
    pub fn width(&self) -> Length {
        self.bounds()[1].y
    }
}

#[cfg(test)]
mod tests;
