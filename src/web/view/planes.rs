//! The planes of a roof as the page draws them, in inches.

use glam::DVec2;
use serde_json::{Value, json};

use crate::geometry::Segment;
use crate::job::Job;
use crate::model::{Deck, Direction, Point};
use crate::report::sheets::{self, Figure};

/// A placed deck is in plan. Any other lies flat, on the job's own axes.
pub fn planes(job: &Job) -> Vec<Value> {
    let decks = job.roof.decks.iter().zip(&job.tables).zip(sheets::figures(&job.roof));
    let plane = |((deck, table), figure): ((&Deck, &String), Figure)| {
        let members = deck.given_members().zip(&figure.members).map(|(member, seen)| {
            let ends = member.ends.map(|end| point(onto_figure(deck, end)));
            json!({ "name": member.name, "ends": ends, "seen": lines(seen) })
        });
        let rings = figure.regions.iter().flat_map(|region| region.rings());
        let rings = rings.map(|ring| ring.iter().copied().map(point).collect::<Value>());
        let in_plan = job.document.pointer(table).is_some_and(|table| table["in_plan"] == true);
        json!({
            "name": deck.name,
            "placed": deck.placement.is_some(),
            "rings": rings.collect::<Value>(),
            "edges": lines(&figure.edges),
            "members": members.collect::<Value>(),
            "label": figure.label.map(|(at, room)| json!({ "at": point(at), "room": room })),
            "frame": frame(deck, in_plan),
            "height": height(deck),
        })
    };
    decks.map(plane).collect()
}

fn point(at: DVec2) -> Value {
    json!(at.to_array().map(|inches| (inches * 1000.0).round() / 1000.0))
}

fn lines(lines: &[Segment]) -> Value {
    lines.iter().map(|line| json!(line.ends().map(point))).collect()
}

fn onto_figure(deck: &Deck, point: Point) -> DVec2 {
    match deck.surface() {
        Some(surface) => surface.in_building(point.in_inches()).truncate(),
        None => deck.shape.turn.onto_job(point).in_inches(),
    }
}

/// The matrix, in the order that SVG has, from the x and y that a deck's table gives to its figure.
/// A curved deck has none.
fn frame(deck: &Deck, in_plan: bool) -> Option<[f64; 6]> {
    /// Long enough for a rounding to whole ticks not to show.
    const ARM: f64 = 1000.0;
    let stretch = match deck.direction {
        _ if !in_plan => DVec2::ONE,
        Direction::UpSlope => DVec2::ONE.with_x(deck.slope.stretch()),
        Direction::AcrossSlope => DVec2::ONE.with_y(deck.slope.stretch()),
    };
    let [origin, x, y] = [DVec2::ZERO, DVec2::X, DVec2::Y].map(|axis| {
        onto_figure(deck, deck.shape.turn.onto_deck(Point::from_inches(axis * stretch * ARM)))
    });
    let [x, y] = [x, y].map(|end| (end - origin) / ARM);
    deck.shape.radius.is_none().then_some([x.x, x.y, y.x, y.y, origin.x, origin.y])
}

/// Of a flat deck that is placed: its height over the origin, and its rise along x and along y.
fn height(deck: &Deck) -> Option<[f64; 3]> {
    let surface = deck.surface().filter(|_| deck.shape.radius.is_none())?;
    let (corner, normal) = (surface.in_building(DVec2::ZERO), surface.normal(DVec2::ZERO));
    let rise = -normal.truncate() / normal.z;
    Some([corner.z - rise.dot(corner.truncate()), rise.x, rise.y])
}
