//! One plane of the roof, as a deck's table would give it.

use glam::DVec2;

use super::Finding;
use super::envelope::{Patch, SLIVER};
use super::face::Face;
use super::members::{self, Frame, Role};
use super::unfolding::{Rounding, Unfolding};
use crate::geometry::{Region, Segment};
use crate::model::{Direction, Member, Opening, Placement, Point, Shape, sides};
use crate::units::{Length, Slope};

/// A corner that is no further off a straight line is not a corner. In inches.
const STRAIGHT: f64 = 0.01;
/// A plane is parted where it is narrower than this. In inches.
const NECK: f64 = 0.12;
/// How far off the crown the middle of a curved deck may be. In inches.
const OFF_CROWN: f64 = 0.25;

/// x runs along the courses and y across them, on the surface. Those of a vault are in plan.
#[derive(Clone, Debug, PartialEq)]
pub struct Plane {
    pub name: String,
    /// The index of the wing that has the greatest share of it.
    pub wing: usize,
    pub slope: Slope,
    pub radius: Option<Length>,
    pub direction: Direction,
    pub outline: Vec<Point>,
    pub openings: Vec<Vec<Point>>,
    pub members: Vec<Member>,
    /// How many of the members, from the last, are fascias that the wing does not ask for.
    pub fascias: usize,
    /// The index of each wing that is framed on top of it.
    pub beneath: Vec<usize>,
    /// The first course is laid where y is greatest.
    pub starts_far: bool,
    pub placement: Placement,
}

impl Plane {
    /// One, unless `patch` is only a sliver or is pinched into several.
    pub(super) fn all_of(patch: &Patch, all: &[Face], step: Length) -> Result<Vec<Self>, Finding> {
        let face = patch.faces[0];
        let unfolding = Unfolding::around(&patch.region, face);
        let flat = patch.region.map(|corner| unfolding.onto_deck(corner)).straightened(STRAIGHT);
        let common = members::common(patch, all, unfolding, step);
        let (rafters, corners) = (common.iter().map(|line| line.from.with_y(0.0)), flat.rings());
        let rounding = Rounding::new(step, rafters.chain(corners.flatten().copied()));

        let pieces = flat.map(|corner| rounding.round(corner)).parted(NECK).into_iter();
        let plane = |mut region: Region| {
            if face.wing.radius().is_some() {
                region = bent(&region, unfolding, step);
            }
            let frame = Frame { region: &region, patch, all, unfolding, rounding: &rounding };
            let plane = Self::new(&frame, &common, step);
            plane
                .can_be_unrolled(&frame)
                .then_some(plane)
                .ok_or(Finding::VaultCut { wing: face.index })
        };
        pieces.filter(|piece| piece.thickness() > SLIVER).map(plane).collect()
    }

    /// A curved deck has its crown in the middle, and no side that bows.
    fn can_be_unrolled(&self, frame: &Frame) -> bool {
        let Some(radius) = self.radius else { return true };
        let (face, [low, high]) = (frame.unfolding.face, frame.region.bounds());
        let middle = face.eave.offset(frame.unfolding.onto_plan(low.midpoint(high)));
        let openings =
            self.openings.iter().map(|corners| Opening { corners: corners.clone() }).collect();
        let shape = Shape { openings, ..Shape::new(self.outline.clone(), Vec::new()) };
        (middle - face.wing.run()).abs() <= OFF_CROWN && shape.unrolls_straight(radius)
    }

    fn new(frame: &Frame, common: &[Segment], step: Length) -> Self {
        let (face, [low, high]) = (frame.unfolding.face, frame.region.bounds());
        let point = |at: DVec2| on_marks(at - low, step);
        let ring = |ring: &Vec<DVec2>| {
            let mut corners: Vec<_> = ring.iter().copied().map(point).collect();
            let first = (0..corners.len()).min_by_key(|&at| (corners[at].y, corners[at].x));
            corners.rotate_left(first.unwrap_or_default());
            corners
        };
        let mut openings: Vec<_> = frame.region.holes.iter().map(ring).collect();
        openings.sort();
        let framed = frame.members(common);
        let member = |framed: &members::Framed| Member {
            name: framed.name.clone(),
            ends: framed.line.ends().map(point),
            width: None,
            presumed: false,
        };
        let (outline, direction) = (ring(&frame.region.outline), frame.unfolding.direction());
        // Courses that run up the slope can start at either side, and a rake is the better line.
        let along = |y: Length| -> Length {
            let level = sides(&outline).filter(|[from, to]| from.y == y && to.y == y);
            level.map(|[from, to]| (to.x - from.x).abs()).sum()
        };
        let far = point(high).y;
        Self {
            name: face.name(),
            wing: face.index,
            slope: face.slope,
            radius: face.wing.radius().map(|radius| Length::from_inches(radius).max(far / 2)),
            direction,
            starts_far: direction == Direction::UpSlope && along(far) > along(Length::ZERO) + step,
            outline,
            openings,
            members: framed.iter().map(member).collect(),
            fascias: framed.iter().filter(|framed| framed.role == Role::Fascia).count(),
            beneath: Vec::new(),
            placement: frame.unfolding.moved_to(low).placement(),
        }
    }
}

/// Numbers the planes that have the same name.
pub(super) fn number(planes: &mut [Plane]) {
    let names: Vec<_> = planes.iter().map(|plane| plane.name.clone()).collect();
    for (index, plane) in planes.iter_mut().enumerate() {
        let count = |names: &[String]| names.iter().filter(|name| **name == plane.name).count();
        if count(&names) > 1 {
            plane.name = format!("{} ({})", plane.name, count(&names[..=index]));
        }
    }
}

fn on_marks(point: DVec2, step: Length) -> Point {
    let Point { x, y } = Point::from_inches(point);
    Point { x: x.round_to(step), y: y.round_to(step) }
}

/// With a corner wherever a slanted side crosses from one strip of a vault to the next, so that
/// each side stays straight when the deck is unrolled.
fn bent(region: &Region, unfolding: Unfolding, step: Length) -> Region {
    /// No side is made shorter than this. In inches.
    const SHORTEST: f64 = 0.25;
    let levels = unfolding.face.corners().map(|at| on_marks(unfolding.onto_deck(at), step).y);
    let mut levels: Vec<_> = levels.collect();
    levels.sort();
    levels.dedup();
    let corners = |side: Segment| {
        let Segment { from, to } = side;
        let shares = levels.iter().map(|y| (y.as_inches() - from.y) / (to.y - from.y));
        let inner = SHORTEST / side.length()..1.0 - SHORTEST / side.length();
        let mut shares: Vec<_> = shares.filter(|at| from.x != to.x && inner.contains(at)).collect();
        shares.sort_by(f64::total_cmp);
        let added = shares.into_iter().map(move |share| on_marks(from.lerp(to, share), step));
        [from].into_iter().chain(added.map(Point::in_inches))
    };
    let ring = |ring: &Vec<DVec2>| Segment::around(ring).flat_map(corners).collect();
    Region { outline: ring(&region.outline), holes: region.holes.iter().map(ring).collect() }
}
