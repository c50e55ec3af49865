//! The work of a course in words, which the schedule and the phone page share.

use crate::model::{Edge, Piece};
use crate::plan::{Making, PieceId, Plan, Rip, measurable};
use crate::report::sheets::words::{from_support, tape};
use crate::units::{Length, Units};

/// A piece, and what follows it in its course.
pub struct Step {
    pub place: PieceId,
    pub making: Making,
    pub mark: String,
    pub length: String,
    /// The length of the board that a sawn piece has to itself, or the name of one that it shares.
    pub board: Option<String>,
    /// It rests on no support.
    pub floats: bool,
    /// A word for each thing about it that the deck's particulars explain.
    pub flags: Vec<&'static str>,
    /// Nothing at the end of the course.
    pub then: Option<Then>,
}

pub enum Then {
    /// Its place, from the nearest support.
    Joint(String),
    /// What the course stops at, and the place where it starts again.
    Restart { after: &'static str, at: String },
}

/// From left to right.
pub fn steps(plan: &Plan, deck: usize, course: usize) -> Vec<Step> {
    let (takeoff, units) = (plan.takeoff(), plan.job().units);
    let pieces = &plan.layup().decks[deck].courses[course];
    let is_ripped = course_rip(plan, deck, course).is_some();
    let step = |(index, piece): (usize, &Piece)| {
        let place = PieceId { deck, course, piece: index };
        let (mark, shaping) = (takeoff.marks.at(place), takeoff.marks.shaping(place));
        let sawing = takeoff.sources.of(piece).map(|sawn| &takeoff.cuts.sawings[sawn.sawing]);
        let flags = [
            mark.form.board_end.map(|end| end.word()),
            (!is_ripped && shaping.rips().next().is_some()).then_some("rip"),
            shaping.notches.iter().any(|notch| notch.rip.is_none()).then_some("notch"),
            (!shaping.lines.is_empty()).then_some("scribe"),
            mark.form.is_chip().then_some("CHIP"),
        ];
        let is_laid = mark.form.making == Making::Laid;
        Step {
            place,
            making: mark.form.making,
            mark: mark.label().to_owned(),
            length: tape(units, mark.form.length),
            board: sawing.map(|sawing| match sawing.parts.len() {
                1 => board_length(units, sawing.length),
                _ => sawing.name.clone(),
            }),
            floats: plan.judgement().decks[deck].floating.contains(&(course, index)),
            flags: flags.into_iter().flatten().filter(|_| !is_laid).collect(),
            then: pieces.get(index + 1).map(|next| between(plan, place, piece, next)),
        }
    };
    pieces.iter().enumerate().map(step).collect()
}

fn between(plan: &Plan, place: PieceId, piece: &Piece, next: &Piece) -> Then {
    let deck = &plan.job().roof.decks[place.deck];
    let at = from_support(deck, Some(place.course), plan.job().units, next.start);
    let course = &deck.courses[place.course];
    if course.run_of(piece) == course.run_of(next) {
        return Then::Joint(at);
    }
    let is_square_edge = course.run_holding(next).is_some_and(|run| run.start_edge == Edge::Square);
    let is_opening = !is_square_edge && !deck.shape.openings.is_empty();
    Then::Restart { after: if is_opening { "opening" } else { "gap" }, at }
}

/// The rip that every piece of a course has, if it is narrower than the face.
pub fn course_rip(plan: &Plan, deck: usize, course: usize) -> Option<Rip> {
    plan.takeoff().marks.shaping(PieceId { deck, course, piece: 0 }).rip
}

/// From the start edge to the far edge of `course`, less its tongue.
pub fn running_width(plan: &Plan, deck: usize, course: usize) -> String {
    let job = plan.job();
    tape(job.units, measurable(job.units, job.roof.decks[deck].courses[course].far))
}

/// As a yard calls it: `16'`, or `4800`.
pub fn board_length(units: Units, length: Length) -> String {
    tape(units, length).trim_end_matches("-0\"").to_owned()
}
