//! The table under the roof plan: a row for each deck, or for each set of like decks.

use crate::job::Job;
use crate::model::{Chosen, Deck, Direction, JunctionKind};
use crate::report::sheets::layout::{Column, Table};
use crate::report::sheets::words::{capitalised, grouped, series};
use crate::units::{Length, Units};

const SQUARE_FEET_PER_SQUARE_METRE: f64 = 1.0 / (0.3048 * 0.3048);

pub fn table(job: &Job, sheet_of: &dyn Fn(usize) -> Option<usize>) -> Table {
    let (decks, units) = (&job.roof.decks, job.units);
    let mut rows: Vec<(Vec<usize>, [String; 6])> = Vec::new();
    for (index, deck) in decks.iter().enumerate() {
        let sheet = sheet_of(index).map(|sheet| sheet.to_string()).unwrap_or_default();
        let facts = [
            pitch(deck, units),
            area(deck, units),
            members(deck, units),
            laying(deck),
            edges(deck),
            sheet,
        ];
        match rows.iter_mut().find(|(_, others)| *others == facts) {
            Some((like, _)) => like.push(index),
            None => rows.push((vec![index], facts)),
        }
    }
    let columns = [
        Column::left("No."),
        Column::left("Deck"),
        Column::left("Pitch"),
        Column::right("Area of each"),
        Column::left("Members"),
        Column::left("Courses"),
        Column::left("Blade tilt at the edges"),
    ];
    let sheet = sheet_of(0).map(|_| Column::right("Sheet"));
    let count = columns.len() + sheet.iter().count();
    let mut table = Table::new(columns.into_iter().chain(sheet));
    for (like, facts) in rows {
        let names = match like[..] {
            [first, _, _, .., last] => format!("{} … {}", decks[first].name, decks[last].name),
            _ => like.iter().map(|&at| decks[at].name.as_str()).collect::<Vec<_>>().join("; "),
        };
        table.row([series(&like), names].into_iter().chain(facts).take(count));
    }
    table
}

pub fn pitch(deck: &Deck, units: Units) -> String {
    let trimmed = |number: f64, decimals: usize| {
        format!("{number:.decimals$}").trim_end_matches('0').trim_end_matches('.').to_owned()
    };
    match (deck.shape.radius, units) {
        (Some(radius), _) => format!("radius {}", units.length(radius.round_to(deck.shape.step))),
        _ if deck.is_flat() => "flat".to_owned(),
        (None, Units::Imperial) => format!("{}:12", trimmed(deck.slope.0 * 12.0, 2)),
        (None, Units::Metric) => format!("{}°", trimmed(deck.slope_degrees(), 1)),
    }
}

fn area(deck: &Deck, units: Units) -> String {
    match units {
        Units::Imperial => {
            format!("{} sq ft", grouped(deck.area_m2() * SQUARE_FEET_PER_SQUARE_METRE, 0))
        }
        Units::Metric => format!("{} m²", grouped(deck.area_m2(), 1)),
    }
}

fn members(deck: &Deck, units: Units) -> String {
    let span: Length = deck.longest_span().round_to(deck.shape.step);
    format!("{}; spans to {}", deck.given_members().count(), units.length(span))
}

fn laying(deck: &Deck) -> String {
    let way = match deck.direction {
        _ if deck.is_flat() => "",
        _ if !deck.shape.turn.keeps_to_x() => ", at an angle",
        Direction::AcrossSlope => ", across the slope",
        Direction::UpSlope => ", up the slope",
    };
    let layup = if deck.chosen == Chosen::NotYet { "best layup" } else { deck.arrangement.title() };
    capitalised(layup) + way
}

/// The bevel of each kind of junction, or the range of them where they differ.
fn edges(deck: &Deck) -> String {
    if deck.placement.is_none() {
        return "Not placed, so not drawn".to_owned();
    }
    let mut kinds: Vec<((JunctionKind, bool), [f64; 2])> = Vec::new();
    for junction in &deck.junctions {
        let (kind, bevel) = ((junction.kind, junction.mitred), junction.bevel());
        match kinds.iter_mut().find(|(other, _)| *other == kind) {
            Some((_, [least, most])) => (*least, *most) = (least.min(bevel), most.max(bevel)),
            None => kinds.push((kind, [bevel; 2])),
        }
    }
    kinds.sort_by_key(|&((kind, mitred), _)| (!mitred, kind.name()));
    let words = kinds.into_iter().map(|((kind, mitred), range)| {
        let name = if mitred { kind.name() } else { "onto another deck" };
        match range.map(|bevel| format!("{bevel:.0}°")) {
            [least, most] if least == most => format!("{name} {most}"),
            [least, most] => format!("{name} {least} to {most}"),
        }
    });
    capitalised(&words.collect::<Vec<_>>().join(", "))
}
