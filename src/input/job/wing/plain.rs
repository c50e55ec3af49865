//! Writes a plane as the `[[deck]]` table that a person would.

use serde_json::{Value, json};

use crate::model::{Direction, Member, Point};
use crate::units::{Coordinate, Length, Units};
use crate::wings::Plane;

/// Keys that a wing passes on to its planes, and that must agree for two wings to share a deck.
pub const SAME_IN_ONE_DECK: [&str; 4] = ["overlay", "support_width", "loads", "decking"];
/// Keys that a shared deck takes from the wing with the greatest part of it.
const FROM_THE_GREATEST: [&str; 3] = ["slope", "layup", "first_course"];

/// `wing` is the table that `plane` comes from.
pub fn table(plane: &Plane, wing: &Value, units: Units) -> Value {
    // Finer than any tape, so that planes meet in the building.
    let fine = if units == Units::Metric { Length::mm(1) / 10 } else { Length::inches(1) / 64 };
    let coordinate = |inches| Coordinate(Length::from_inches(inches).round_to(fine)).exact(units);
    let point = |point: &Point| json!([units.exact(point.x), units.exact(point.y)]);
    let ring = |corners: &[Point]| corners.iter().map(point).collect::<Value>();
    let member = |Member { name, ends: [from, to], .. }: &Member| json!({ "name": name, "from": point(from), "to": point(to) });

    let mut table = json!({ "name": plane.name });
    for name in FROM_THE_GREATEST.into_iter().chain(SAME_IN_ONE_DECK) {
        if let Some(value) = wing.get(name) {
            table[name] = value.clone();
        }
    }
    if let Some(radius) = plane.radius {
        table["radius"] = json!(units.exact(radius.ceil_to(fine)));
    }
    if plane.direction == Direction::UpSlope {
        table["direction"] = json!("up-slope");
    }
    if plane.starts_far {
        table["start"] = json!("far");
    }
    table["notch_bearing"] = json!(true);
    table["outline"] = ring(&plane.outline);
    let degrees = (plane.placement.heading.0 * 1e6).round() / 1e6 + 0.0;
    let at = plane.placement.origin.to_array().map(coordinate);
    table["place"] = json!({ "at": at, "heading": format!("{degrees}deg") });
    table["member"] = plane.members.iter().map(member).collect();
    if !plane.openings.is_empty() {
        table["opening"] = plane.openings.iter().map(|at| json!({ "outline": ring(at) })).collect();
    }
    table
}

/// Names, in the `loads` of a plane's `table`, the wings that stand on it.
pub fn add_unchecked<'a>(table: &mut Value, wings: impl Iterator<Item = &'a str>) {
    for wing in wings {
        let unchecked = &mut table["loads"]["unchecked"];
        match unchecked.as_array_mut() {
            Some(names) => names.push(json!(wing)),
            None => *unchecked = json!([wing]),
        }
    }
}
