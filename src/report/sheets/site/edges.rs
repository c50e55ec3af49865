//! Every rip, slanted end and notch of a deck, with the pieces that have it.

use std::collections::BTreeMap;

use crate::model::{CHIP, Course, Deck, Point};
use crate::plan::{MOST_DEGREES, PieceId, Plan, Shaping, Tilt};
use crate::report::sheets::words::{capitalised, series};
use crate::units::{Length, Units};

/// In the order of the work.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Kind {
    Rip,
    Slant,
    Scribe,
    Notch,
    Chip,
}

impl Kind {
    fn title(self) -> &'static str {
        match self {
            Self::Rip => "Rip",
            Self::Slant => "Slant",
            Self::Scribe => "Scribe",
            Self::Notch => "Notch",
            Self::Chip => "Chip",
        }
    }
}

/// A piece of a course, or one end of it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Position {
    Every,
    Start,
    Piece(usize),
    /// The left end (0) or the right of a piece.
    EndOf(usize, usize),
    Finish,
}

impl Position {
    fn words(self) -> String {
        match self {
            Self::Every => "every piece".to_owned(),
            Self::Start => "the left end".to_owned(),
            Self::Piece(piece) => format!("piece {}", piece + 1),
            Self::EndOf(piece, end) => {
                format!("the {} end of piece {}", ["left", "right"][end], piece + 1)
            }
            Self::Finish => "the right end".to_owned(),
        }
    }
}

/// A title and a sentence for each cut that is still to be made on `deck`.
pub fn edge_cuts(plan: &Plan, deck: usize) -> Vec<(&'static str, String)> {
    let (marks, units) = (&plan.takeoff().marks, plan.job().units);
    let laid = &plan.layup().decks[deck].courses;
    let mut cuts = BTreeMap::<_, BTreeMap<Position, Vec<usize>>>::new();
    let mut add = |cut, position, course| {
        let courses = cuts.entry(cut).or_default().entry(position).or_default();
        if courses.last() != Some(&course) {
            courses.push(course);
        }
    };
    for (place, shaping) in
        marks.shaped(deck).filter(|(place, _)| !plan.kept().holds(deck, place.course))
    {
        for (kind, words, position) in cuts_of(shaping, place, laid[place.course].len(), units) {
            add((kind, words), position, place.course);
        }
    }
    let chips = marks.all.iter().filter(|mark| mark.form.is_chip()).flat_map(|mark| &mark.places);
    let mut chips: Vec<_> = chips.filter(|place| place.deck == deck).collect();
    chips.sort();
    for place in chips {
        let words = format!(
            "under {} long, too short to hold at the saw. Scribe a wedge on the end of a long offcut, \
             cut it off last, and drill it for its nail",
            units.length(CHIP.round_to(units.cutting_step()))
        );
        add((Kind::Chip, words), Position::Piece(place.piece), place.course);
    }
    let told = |((kind, words), places): ((Kind, String), _)| {
        (kind.title(), format!("{}: {}.", capitalised(&places_of(places)), words))
    };
    let tilted =
        tilted_edges(&plan.job().roof.decks[deck]).into_iter().map(|words| ("Tilt", words));
    cuts.into_iter().map(told).chain(tilted).collect()
}

/// The edges of `deck` that meet another plane and make no slanted ends, as a ridge does.
pub fn tilted_edges(deck: &Deck) -> Vec<String> {
    let middle = deck.shape.bounds().map(|corner| corner.x).into_iter().sum::<Length>() / 2;
    let told = deck.junctions.iter().filter_map(|junction| {
        let [low, high] = Point::bounds(&junction.ends);
        let skew = (high.x - low.x).as_inches().atan2((high.y - low.y).as_inches()).to_degrees();
        let beside = (0..deck.courses.len()).filter(|&course| {
            let Course { near, far, .. } = deck.courses[course];
            if low.y == high.y {
                near <= low.y && low.y <= far
            } else {
                near < high.y && low.y < far
            }
        });
        let courses = numbered(&beside.collect::<Vec<_>>());
        let place = match high.x - low.x < deck.shape.step {
            true if low.x < middle => format!("{courses}, a square end towards the left"),
            true => format!("{courses}, a square end towards the right"),
            false if skew > MOST_DEGREES => format!("{courses}, the long edge"),
            false => return None,
        };
        Some(format!("{}: {}.", capitalised(&place), Tilt::at(junction)))
    });
    let mut told: Vec<_> = told.collect();
    told.sort();
    told.dedup();
    told
}

/// "course 3", or "courses 1 to 9".
fn numbered(courses: &[usize]) -> String {
    format!("course{} {}", if courses.len() == 1 { "" } else { "s" }, series(courses))
}

/// Those of the piece at `place`, in a course of `count` pieces.
fn cuts_of(
    shaping: &Shaping,
    place: PieceId,
    count: usize,
    units: Units,
) -> Vec<(Kind, String, Position)> {
    let piece = Position::Piece(place.piece);
    let rip = shaping.rip.map(|rip| (Kind::Rip, rip.words(units), Position::Every));
    let bevels = shaping.bevels.iter().enumerate().filter_map(|(end, bevel)| {
        let position = match (end, place.piece) {
            (0, 0) => Position::Start,
            (1, last) if last + 1 == count => Position::Finish,
            _ => Position::EndOf(place.piece, end),
        };
        Some((Kind::Slant, bevel.as_ref()?.words(units), position))
    });
    let lines = shaping.lines.iter().map(|line| (Kind::Scribe, line.words(units), piece));
    let notches = shaping.notches.iter().map(|notch| {
        (if notch.rip.is_some() { Kind::Rip } else { Kind::Notch }, notch.words(units), piece)
    });
    rip.into_iter().chain(bevels).chain(lines).chain(notches).collect()
}

/// "courses 1 to 9, the left end and the right end; course 12, piece 3".
fn places_of(places: BTreeMap<Position, Vec<usize>>) -> String {
    let mut by_courses = BTreeMap::<_, Vec<_>>::new();
    for (position, courses) in places {
        by_courses.entry(courses).or_default().push(position);
    }
    let told = |(courses, positions): (Vec<usize>, Vec<Position>)| {
        let positions = match positions[..] {
            [Position::Start, Position::Finish] => "both ends".to_owned(),
            _ => positions.into_iter().map(Position::words).collect::<Vec<_>>().join(" and "),
        };
        format!("{}, {positions}", numbered(&courses))
    };
    by_courses.into_iter().map(told).collect::<Vec<_>>().join("; ")
}
