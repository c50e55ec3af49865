//! The `[[deck]]` tables.

use super::deckings::Deckings;
use super::file::DeckFile;
use super::measuring::Measuring;
use super::shape::{self, Form};
use super::table::DeckTable;
use crate::input::{Key, Problems, WeakDeck};
use crate::model::{Arrangement, Chosen, Deck, Direction, Point, Shape, ShapeError, Survey};
use crate::units::{Length, Notation, Units, plain};

pub const MOST_DECKS: usize = 200;
/// Over all decks.
const MOST_COURSES: i64 = 50_000;
/// Each deck's courses times its supports, over all decks.
const MOST_BAYS: i64 = 2_000_000;
/// Each deck's courses times its length, over all decks.
const MOST_LAID: Length = Length::feet(5_000_000);

/// The system that the first deck's lengths are written in.
pub fn units(decks: &[DeckFile]) -> Option<Units> {
    let deck = decks.first()?;
    let listed = [&deck.spans, &deck.supports].into_iter().flatten().flatten();
    let mut lengths = listed
        .chain(&deck.spacing)
        .chain(&deck.width)
        .chain(deck.outline.iter().flatten().flatten());
    lengths.find_map(|typed| Some(Notation::default().length(typed.text()).ok()?.1.system()))
}

/// Each deck, with the index of the table that it comes from. Without its decking the keys
/// are checked, but no deck is made.
pub fn read(
    tables: &[DeckTable],
    deckings: &mut Deckings,
    units: Units,
    problems: &mut Problems,
) -> Vec<(usize, Deck)> {
    if tables.is_empty() {
        deckings.of(None, &Key::new("deck"), problems);
    }
    let planes = tables.iter().filter(|table| table.is_of_wing).count();
    let (mut decks, mut names, mut size) = (Vec::new(), Vec::new(), Size::default());
    for (index, table) in tables.iter().enumerate() {
        let (file, key) = (&table.file, table.key.clone());
        let decking = deckings.of(file.decking.as_ref(), &key, problems).map(|own| own.decking);
        let face = decking.as_ref().map(|decking| decking.face);
        let layups = Arrangement::ALL.map(|layup| (layup.id(), (layup, Chosen::ByJob)));
        let best = (Chosen::BEST, (Arrangement::default(), Chosen::NotYet));
        let layups = layups.into_iter().chain([best]);
        let (arrangement, chosen) = file
            .layup
            .as_ref()
            .and_then(|text| problems.choose(&key.key("layup"), "layup", text, layups))
            .unwrap_or_default();
        let directions =
            [("across-slope", Direction::AcrossSlope), ("up-slope", Direction::UpSlope)];
        let direction = file
            .direction
            .as_ref()
            .and_then(|text| problems.choose(&key.key("direction"), "direction", text, directions));
        let slope = problems.optional(&key.key("slope"), &file.slope).unwrap_or_default();
        if slope.0 > 2.0 {
            problems.warn(&key.key("slope"), "this is steeper than 24:12; is it rise:run?");
        }
        let direction = direction.unwrap_or_default();
        let given = super::name(&key.key("name"), file.name.as_deref(), problems);
        let placement = file.place.as_ref().and_then(|at| at.read(&key.key("place"), problems));
        let measuring = Measuring::new(file, slope, direction, units);
        let form = Form { file, key: &key, slope, direction, units, measuring };
        let (turn, first_course) = (form.turn(problems), form.first_course(face, problems));
        for (plane, shape) in form.shapes(problems).unwrap_or_default() {
            let name = match (given.as_deref(), plane) {
                (Some(name), Some(plane)) => format!("{name}, {}", plane.to_lowercase()),
                (Some(name), None) | (None, Some(name)) => name.to_owned(),
                (None, None) => format!("Deck {}", index - planes + 1),
            };

            if names.contains(&plain(&name)) {
                problems.add(
                    &key.key("name"),
                    format!("two decks are named `{name}`"),
                    "give each its own name",
                );
            }
            names.push(plain(&name));
            if names.len() > MOST_DECKS {
                problems.add(
                    &key,
                    format!("the job is over the limit of {MOST_DECKS} decks"),
                    SPLIT,
                );
                return Vec::new();
            }
            let Some((face, decking)) = face.zip(decking.clone()) else { continue };
            let shape = match (Shape { first_course, ..shape }).turned(turn) {
                Ok(shape) => shape,
                Err(error) => {
                    refuse(&error, &name, file, &key, problems);
                    continue;
                }
            };
            if let Some(limit) = size.add(&shape, face) {
                problems.add(&key, format!("the job is over the limit of {limit}"), SPLIT);
                return Vec::new();
            }
            match shape.courses(face) {
                Ok(courses) => {
                    let deck = Deck {
                        name,
                        decking,
                        arrangement,
                        chosen: chosen.clone(),
                        slope,
                        direction,
                        overlay: file.overlay,
                        members: shape.members(),
                        shape,
                        courses,
                        placement,
                        junctions: Vec::new(),
                    };
                    decks.push((index, deck));
                }
                Err(ShapeError::Unsupported { .. })
                    if let Some(survey) = Survey::of_unsupported(&shape, face) =>
                {
                    let weak = WeakDeck { name, survey, units };
                    let first = table.is_of_wing.then_some(WRITE_OUT);
                    problems.add_weak_deck(&framing_key(table), weak, first);
                }
                Err(error) => refuse(&error, &name, file, &key, problems),
            }
        }
    }
    decks
}

/// What comes before any change to the members of a wing's plane.
const WRITE_OUT: &str = "write the job out with `deckplan decks`";
const SPLIT: &str = "check the lengths and their units, or split it into several jobs";

/// How large a job is so far.
#[derive(Default)]
struct Size {
    courses: i64,
    bays: i64,
    laid: Length,
}

impl Size {
    /// Counts `shape` in, and names any limit that is then passed.
    fn add(&mut self, shape: &Shape, face: Length) -> Option<String> {
        let Point { x: length, y: width } = shape.bounds()[1];
        if length.max(width) > shape::LONGEST {
            return Some(format!("{} ft to a side of a deck", shape::LONGEST.as_feet()));
        }
        let courses = width.ceil_to(face).ticks() / face.ticks();
        self.courses += courses;
        // A rectangular opening counts as one corner.
        let holes = shape.openings.iter().map(|opening| opening.corners.len().max(4) - 3);
        let members = shape.supports.len() + shape.listed.len();
        self.bays += courses * (members + shape.outline.len() + holes.sum::<usize>()) as i64;
        self.laid += length * courses;
        match self {
            _ if self.courses > MOST_COURSES => Some(format!("{MOST_COURSES} courses")),
            _ if self.bays > MOST_BAYS => Some(format!("{MOST_BAYS} courses times supports")),
            _ if self.laid > MOST_LAID => Some(format!("{} ft of decking", MOST_LAID.as_feet())),
            _ => None,
        }
    }
}

fn framing_key(DeckTable { key: deck, file, is_of_wing }: &DeckTable) -> Key {
    match (&file.supports, &file.member[..]) {
        _ if *is_of_wing => deck.clone(),
        (Some(_), _) => deck.key("supports"),
        (None, [_, ..]) => deck.key("member"),
        (None, []) => deck.clone(),
    }
}

fn refuse(error: &ShapeError, name: &str, file: &DeckFile, deck: &Key, problems: &mut Problems) {
    let key = match *error {
        _ if file.roof.is_some() => deck.clone(),
        ShapeError::CrossesItself { first, .. } => deck.key("outline").index(first),
        ShapeError::SupportOutOfOrder { support } => deck.key("supports").index(support),
        ShapeError::OpeningOutside { opening } | ShapeError::OpeningMisshapen { opening } => {
            deck.key("opening").index(opening)
        }
        ShapeError::AllOpen => deck.key("opening"),
        _ => deck.key("outline"),
    };
    let text = error.to_string();
    let (message, cure) = text.split_once(": ").unwrap_or((&text, "correct the deck's shape"));
    problems.add(&key, format!("in `{name}`, {message}"), cure);
}
