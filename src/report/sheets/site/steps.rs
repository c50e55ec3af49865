//! The work of a course and of a pull in words, which the schedule and the phone page share.

use std::ops::Range;

use crate::model::{Edge, Piece};
use crate::plan::{Making, Part, PieceId, Plan, Rip, Sawing, measurable};
use crate::report::sheets::words::{from_support, series, tape};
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
fn board_length(units: Units, length: Length) -> String {
    tape(units, length).trim_end_matches("-0\"").to_owned()
}

/// Some boards that are treated alike.
pub struct Boards {
    pub count: usize,
    pub length: String,
    /// That of their sawing, where each gives more than one piece.
    pub name: Option<String>,
    /// The pieces to saw from each, from left to right.
    pub cuts: Vec<String>,
}

impl Boards {
    /// "S7, 2 × 16'".
    pub fn title(&self) -> String {
        let times = if self.count > 1 { format!("{} × ", self.count) } else { String::new() };
        let name = self.name.as_ref().map(|name| format!("{name}, ")).unwrap_or_default();
        format!("{name}{times}{}", self.length)
    }
}

/// What is fetched and sawn for some courses.
pub struct PullList {
    pub to_pull: Vec<Boards>,
    /// A closing piece that has a board to itself is cut where it lies, and is not listed.
    pub to_saw: Vec<Boards>,
    /// The names of the boards that an earlier pull began.
    pub set_aside: Vec<String>,
}

pub fn pull_list(plan: &Plan, deck: usize, courses: &Range<usize>) -> PullList {
    let (takeoff, units) = (plan.takeoff(), plan.job().units);
    let pull = takeoff.sources.pull(plan.layup(), deck, courses.clone());
    let is_fitted = |part: &Part| takeoff.marks[part.mark].form.making == Making::Fitted;
    let sawn = |(sawing, boards): &(usize, Vec<usize>)| {
        let Sawing { name, length, parts, .. } = &takeoff.cuts.sawings[*sawing];
        let cut = |part: &Part| {
            let (mark, places) =
                (&takeoff.marks[part.mark], boards.iter().map(|&board| part.places[board]));
            let end = mark.form.board_end.map(|end| format!(" {}", end.word())).unwrap_or_default();
            let told = places.filter(|place| {
                is_fitted(part) || place.deck != deck || !courses.contains(&place.course)
            });
            let goes_to = destination(plan, deck, &told.collect::<Vec<_>>(), boards.len());
            format!("{} {}{end}{goes_to}", mark.label(), tape(units, mark.form.length))
        };
        (parts.len() > 1 || !is_fitted(&parts[0])).then(|| Boards {
            count: boards.len(),
            length: board_length(units, *length),
            name: (parts.len() > 1).then(|| name.clone()),
            cuts: parts.iter().map(cut).collect(),
        })
    };
    let whole = |&(length, count)| Boards {
        count,
        length: board_length(units, length),
        name: None,
        cuts: Vec::new(),
    };
    let mut set_aside: Vec<_> =
        pull.set_aside.iter().map(|&sawing| takeoff.cuts.sawings[sawing].name.clone()).collect();
    set_aside.sort_by_key(|name| (name.len(), name.clone()));
    PullList {
        to_pull: pull.boards.iter().map(whole).collect(),
        to_saw: pull.to_saw.iter().filter_map(sawn).collect(),
        set_aside,
    }
}

/// " (for 14)": the courses of `deck` that `places` are in, which are some of `count` like pieces.
fn destination(plan: &Plan, deck: usize, places: &[PieceId], count: usize) -> String {
    /// More courses than this are not worth naming.
    const MOST_NAMED: usize = 4;
    let Some(first) = places.first() else { return String::new() };
    let some = if places.len() < count { format!("{} ", places.len()) } else { String::new() };
    let mut courses: Vec<_> = places.iter().map(|place| place.course).collect();
    courses.sort_unstable();
    let goes_to = match places.iter().all(|place| place.deck == first.deck) {
        true if first.deck != deck => plan.job().roof.decks[first.deck].name.clone(),
        true if places.len() <= MOST_NAMED => series(&courses),
        _ => "later".to_owned(),
    };
    format!(" ({some}for {goes_to})")
}
