//! Sorts the timbers under a face into rafters and purlins, and chooses what the decking rests on.
//!
//! All is on the face, in metres, with x level and y up the slope.

use super::Framing;
use super::seat::Seated;
use crate::geometry::{Region, Segment};

/// Members whose tops differ by no more than this are at one level. A dropped hip is within it.
const ONE_LEVEL: f64 = 0.075;
/// A rafter is within this of the slope's fall line, and a purlin of level. In degrees.
const MOST_SKEW: f64 = 25.0;
/// A member that is further than this from square to the courses is a header. In degrees.
const HEADER_SKEW: f64 = 76.0;
/// A header is within this of its opening.
const BESIDE: f64 = 0.3;

/// The members that decking would rest on, if it were laid on one kind.
#[derive(Debug)]
pub struct Tier {
    pub framing: Framing,
    /// With the hips, valleys and headers that are level with them.
    pub members: Vec<Seated>,
    /// Those that cross the courses at another level.
    pub others: Vec<Seated>,
    /// How many of the members are of that kind.
    pub square: usize,
    /// How many cross the courses.
    pub bearing: usize,
    /// Of their tops, below the face.
    pub depth: f64,
}

impl Tier {
    pub fn of(framing: Framing, timbers: &[Seated], deck: &Region) -> Self {
        let skew = |seated: &Seated| skew(seated.timber.line, framing);
        let within = |most: f64| timbers.iter().filter(move |seated| skew(seated) <= most);
        // A pyramid or a fan may have no member that is square to its courses.
        let most = if within(MOST_SKEW).count() >= 2 { MOST_SKEW } else { HEADER_SKEW };
        let depth = uppermost(&within(most).collect::<Vec<_>>());
        let is_level = |seated: &Seated| (seated.timber.depth - depth).abs() <= ONE_LEVEL;
        let (mut members, others): (Vec<_>, _) = within(HEADER_SKEW).cloned().partition(is_level);
        let bearing = members.len();
        let square = members.iter().filter(|seated| skew(seated) <= MOST_SKEW).count();

        let is_header = |seated: &&Seated| {
            let is_beside = |side: Segment| seated.timber.line.shared_with(side, BESIDE / 2.0);
            let mut sides = deck.holes.iter().flat_map(|hole| Segment::around(hole));
            skew(seated) > HEADER_SKEW
                && is_level(seated)
                && sides.any(|side| is_beside(side).is_some())
        };
        if bearing > 0 {
            members.extend(timbers.iter().filter(is_header).cloned());
        }
        Self { framing, members, others, square, bearing, depth }
    }

    /// Whether there are enough to lay decking on.
    pub fn is_frame(&self) -> bool {
        self.bearing >= 2
    }
}

/// The tier to lay the decking on: the one that is `wanted` if it is there, or else the uppermost.
pub fn choose([rafters, purlins]: [Tier; 2], wanted: Option<Framing>) -> Tier {
    let on_purlins = match (wanted, rafters.square >= 2, purlins.square >= 2) {
        (Some(Framing::Rafters), true, _) | (_, true, false) => false,
        (Some(Framing::Purlins), _, true) | (_, false, true) => true,
        (_, true, true) => purlins.depth < rafters.depth - ONE_LEVEL / 2.0,
        (Some(wanted), false, false) => wanted == Framing::Purlins,
        (None, false, false) => purlins.bearing > rafters.bearing,
    };
    if on_purlins { purlins } else { rafters }
}

/// From square to the courses, in degrees.
pub fn skew(line: Segment, framing: Framing) -> f64 {
    let direction = line.direction().abs();
    let from_fall_line = direction.x.atan2(direction.y).to_degrees();
    match framing {
        Framing::Rafters => from_fall_line,
        Framing::Purlins => 90.0 - from_fall_line,
    }
}

/// The highest level that has at least half as much timber as any. A curb or a stray block that
/// stands above the frame has less.
fn uppermost(timbers: &[&Seated]) -> f64 {
    let length_from = |depth: f64| {
        let level =
            timbers.iter().filter(|at| (0.0..=ONE_LEVEL).contains(&(at.timber.depth - depth)));
        level.map(|seated| seated.timber.line.length()).sum::<f64>()
    };
    let levels: Vec<_> = timbers
        .iter()
        .map(|seated| (seated.timber.depth, length_from(seated.timber.depth)))
        .collect();
    let most = levels.iter().map(|&(_, length)| length).fold(0.0, f64::max);
    let full = levels.into_iter().filter(|&(_, length)| length >= most / 2.0);
    full.map(|(depth, _)| depth).reduce(f64::min).unwrap_or_default()
}
