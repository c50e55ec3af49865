//! An end that is sawn out of square: the saw's angle, the short point and the blade's tilt.

use std::fmt;

use crate::model::{Course, Deck, Junction, JunctionKind, Piece, Point, Slant, sides, x_on};
use crate::units::{Length, Units};

/// A piece may pass its long point, so that its length reads well.
pub(super) const SLACK: Length = Length::from_ticks(Length::inches(1).ticks() / 7);

/// No saw is set further round from square. A flatter slant is scribed.
pub const MOST_DEGREES: f64 = 70.0;

/// A long edge of a piece. Tongues face the laying direction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Side {
    /// Nearer the first course.
    Groove,
    Tongue,
}

impl fmt::Display for Side {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Groove => "groove edge",
            Self::Tongue => "tongue edge",
        })
    }
}

/// An angle in tenths of a degree, which is finer than any saw is set.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Tenths(u16);

impl Tenths {
    fn of(degrees: f64) -> Self {
        Self((degrees * 10.0).round() as u16)
    }

    fn degrees(self) -> f64 {
        f64::from(self.0) / 10.0
    }
}

/// How far the blade is tilted from square to the face, so that two planes of a roof meet.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Tilt {
    angle: Tenths,
    /// What the planes meet at, such as "hip".
    edge: &'static str,
    /// The underside is cut back, as at a hip. At a valley it runs on past the top face.
    pub undercut: bool,
}

impl Tilt {
    /// Where a deck that is placed in the building meets another.
    pub fn at(junction: &Junction) -> Self {
        Self {
            angle: Tenths::of(junction.bevel()),
            edge: junction.kind.name(),
            undercut: junction.undercut(),
        }
    }

    /// For a plumb cut along `slant`, where that is a side of the outline of a sloping `deck`. Such a
    /// cut meets another plane whatever its pitch, so it serves where that plane is not known.
    ///
    /// It is the framer's backing angle: its tangent is the slope, times the sine of the angle on
    /// the surface between the side and the line of steepest fall.
    fn plumb(deck: &Deck, Slant { left, right, deck_is_beyond }: Slant) -> Option<Self> {
        /// A side that is nearer level than this sine is an eave or a ridge.
        const LEAST_FALL: f64 = 0.02;
        let on_side = |side: [Point; 2]| {
            let is_near = |end: Point| x_on(side, end.y).is_some_and(|x| (x - end.x).abs() < SLACK);
            is_near(left) && is_near(right)
        };
        let side = sides(&deck.shape.outline).find(|&side| on_side(side))?;
        let [from, to] = if side[0].x < side[1].x { side } else { [side[1], side[0]] };
        let (along, across) = ((to.x - from.x).as_inches(), (to.y - from.y).as_inches());
        let (along, across) = (along / along.hypot(across), across / along.hypot(across));
        let fall = along * deck.climb() + across * deck.climb_across();
        // How far uphill the side faces, on its far side.
        let facing = along * deck.climb_across() - across * deck.climb();
        let angle = Tenths::of((deck.slope.0 * facing.abs()).atan().to_degrees());
        let undercut = (facing > 0.0) != deck_is_beyond;
        let edge = if undercut { JunctionKind::Hip } else { JunctionKind::Valley }.name();
        (angle.0 > 0 && fall.abs() > LEAST_FALL).then_some(Self { angle, edge, undercut })
    }
}

impl fmt::Display for Tilt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let face = if self.undercut { "top" } else { "underside" };
        write!(f, "blade tilted {:.1}° for a {}, {face} long", self.angle.degrees(), self.edge)
    }
}

/// An end sawn to meet a slanted edge, or to the angle of the member that its joint is on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Bevel {
    /// The saw's setting, from square.
    angle: Tenths,
    pub long_point: Side,
    /// Along the piece, from the long point back to the short point.
    pub setback: Length,
    pub tilt: Option<Tilt>,
}

impl Bevel {
    /// The saw's setting, from square.
    pub fn degrees(self) -> f64 {
        self.angle.degrees()
    }

    pub(super) fn is_square(self) -> bool {
        self.angle.0 == 0
    }

    /// The end of `piece` that `slant` makes with one cut right across `course`, and that cut.
    pub(super) fn of(
        slant: Slant,
        deck: &Deck,
        course: &Course,
        piece: &Piece,
    ) -> Option<(usize, Self)> {
        let Slant { left, right, deck_is_beyond } = slant;
        let end = usize::from((left.y < right.y) == deck_is_beyond);
        let (point, tip) = [(left, piece.start), (right, piece.end)][end];
        let crosses = (right.y - left.y).abs() == course.width();
        let fits = (point.x - tip).abs() < SLACK && right.x - left.x <= piece.length() + SLACK;
        let angle = Tenths::of(slant.degrees());
        if !crosses || !fits || angle.degrees() > MOST_DEGREES {
            return None;
        }
        let long_point = if point.y == course.far { Side::Tongue } else { Side::Groove };
        let setback = course.width().scaled(angle.degrees().to_radians().tan());
        let is_held = course.run_holding(piece).is_some_and(|run| run.held[end]);
        let middle = Point { x: (left.x + right.x) / 2, y: course.middle() };
        let tilt = match deck.placement {
            Some(_) => deck.junction_at(middle).map(Tilt::at),
            None => Tilt::plumb(deck, slant).filter(|_| is_held),
        };
        Some((end, Self { angle, long_point, setback: setback.round_to(deck.shape.step), tilt }))
    }

    pub fn words(self, units: Units) -> String {
        let (degrees, setback) = (self.degrees(), units.length(self.setback));
        let tilt = self.tilt.map(|tilt| format!(", {tilt}")).unwrap_or_default();
        let long_point = self.long_point;
        format!(
            "sawn at {degrees:.1}°, long point on the {long_point}, short point {setback} back{tilt}"
        )
    }
}
