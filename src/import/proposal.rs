//! Supports for a plane that has no framing.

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
/// most `spacing` between those. The job presumes a member under each slanted side.
pub fn supports(outline: &[Point], spacing: Length, units: Units) -> Vec<Length> {
    let [low, high] = Point::bounds(outline);
    let square = sides(outline).filter(|[from, to]| from.x == to.x);
    let square: Vec<_> = square.map(|[from, _]| from.x).collect();
    let mut stations = [&square[..], &[low.x, high.x]].concat();
    stations.sort();
    stations.dedup();

    let mut places = square;
    for &[from, to] in stations.array_windows() {
        let bays = (to - from).ceil_to(spacing).ticks() / spacing.ticks();
        let place = |bay| (from + (to - from) * bay / bays).round_to(units.cutting_step());
        places.extend((1..bays).map(place));
    }
    places.sort();
    places.dedup();
    places
}
