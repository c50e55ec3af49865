//! The beams, rafters and purlins that a deck rests on.

use super::Point;
use crate::units::{Length, lettered};

/// An index into [`super::Deck::members`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct MemberId(pub usize);

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Member {
    /// As on the framing plan. No two of a deck are alike.
    pub name: String,
    /// Of its centreline.
    pub ends: [Point; 2],
    pub width: Option<Length>,
    /// The job does not list it, but courses end on this edge, so it is taken to be there.
    pub presumed: bool,
}

impl Member {
    /// As a message names it: "support B", or "the edge member".
    pub fn title(&self) -> String {
        if self.presumed { "the edge member".to_owned() } else { format!("support {}", self.name) }
    }

    /// Its x, if it is square to the courses.
    pub fn square_at(&self) -> Option<Length> {
        let [from, to] = self.ends;
        (from.x == to.x).then_some(from.x)
    }

    /// Its angle from square to the courses, in radians from 0 to π/2.
    pub fn skew(&self) -> f64 {
        skew(self.ends)
    }

    /// See [`runs_with_the_courses`].
    pub fn runs_with_the_courses(&self) -> bool {
        runs_with_the_courses(self.ends)
    }

    /// The corners of its top face, in order, if its width is known.
    pub fn face(&self) -> Option<[Point; 4]> {
        let ([from, to], half) = (self.ends, self.width? / 2);
        let (along, across) = ((to.x - from.x).as_inches(), (to.y - from.y).as_inches());
        let [dx, dy] = [across, -along].map(|part| half.scaled(part / along.hypot(across)));
        let beside = |end: Point, side: i64| Point { x: end.x + dx * side, y: end.y + dy * side };
        Some([beside(from, 1), beside(to, 1), beside(to, -1), beside(from, -1)])
    }
}

fn skew([from, to]: [Point; 2]) -> f64 {
    (to.x - from.x).abs().as_inches().atan2((to.y - from.y).abs().as_inches())
}

/// Whether a line is so near to parallel that no joint could be sawn to it, as a header is.
pub fn runs_with_the_courses(line: [Point; 2]) -> bool {
    /// Beyond this, in degrees, a cut across a course is four faces long.
    const MOST_SKEW: f64 = 76.0;
    skew(line).to_degrees() > MOST_SKEW
}

/// The name of a support that the job does not name: A to Z, then AA.
pub fn support_name(index: usize) -> String {
    lettered(index)
}
