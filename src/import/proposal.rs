//! Supports for a plane that has no framing.

use std::collections::BTreeSet;

use crate::model::{Point, sides};
use crate::units::{Length, Units};

/// What is suggested until the user gives a spacing. The example decking spans it with ease.
pub fn usual_spacing(units: Units) -> Length {
    match units {
        Units::Imperial => Length::feet(8),
        Units::Metric => Length::mm(2400),
    }
}

/// The x of each support: one under each square end or step of the `outline`, and equal bays of at
/// most `spacing` between those. One that would pass through an opening gives way to one on either
/// side of it. The job presumes a member under each slanted side.
pub fn supports(
    outline: &[Point],
    openings: &[Vec<Point>],
    spacing: Length,
    units: Units,
) -> Vec<Length> {
    let extent = |corners: &[Point]| Point::bounds(corners).map(|corner| corner.x);
    let square = sides(outline).filter(|[from, to]| from.x == to.x);
    let mut fixed: Vec<_> = square.map(|[from, _]| from.x).collect();
    let mut holes: Vec<_> = openings.iter().map(|opening| extent(opening)).collect();
    loop {
        let places = with_bays(&fixed, extent(outline), spacing, units);
        let is_crossed =
            |&[left, right]: &[Length; 2]| places.iter().any(|&x| left < x && x < right);
        match holes.iter().position(is_crossed) {
            Some(hole) => fixed.extend(holes.remove(hole)),
            None => return places,
        }
    }
}

/// The `fixed` places, with more that divide each gap between them and the deck's `ends`.
fn with_bays(fixed: &[Length], ends: [Length; 2], spacing: Length, units: Units) -> Vec<Length> {
    let stations: BTreeSet<_> = fixed.iter().copied().chain(ends).collect();
    let mut places: BTreeSet<_> = fixed.iter().copied().collect();
    for (&from, &to) in stations.iter().zip(stations.iter().skip(1)) {
        let bays = (to - from).ceil_to(spacing).ticks() / spacing.ticks();
        let place = |bay| (from + (to - from) * bay / bays).round_to(units.cutting_step());
        places.extend((1..bays).map(place));
    }
    places.into_iter().collect()
}
