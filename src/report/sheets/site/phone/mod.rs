//! `crew.html`: the schedule as one file for a phone, which needs no server and no signal.

use std::collections::HashMap;
use std::hash::Hash;
use std::ops::Range;

use serde::Serialize;

use super::card::{advice, joint_rules};
use super::particulars::instructions;
use super::pull_list::{Boards, pull_list};
use super::steps::{Step, Then, running_width, steps};
use crate::plan::{Making, Plan};
use crate::report::sheets::title_block::warnings;
use crate::report::sheets::words::{capitalised, courses, tape_unit};

/// All that the page shows. `crew.js` has the same types.
#[derive(Serialize)]
struct Roof {
    job: String,
    plan: String,
    verdict: String,
    /// Why it must not be built as it stands, and the waivers; or nothing.
    warning: String,
    unit: &'static str,
    card: Vec<Topic>,
    decks: Vec<Deck>,
    /// Each distinct course, and each distinct pull list, once.
    courses: Vec<Course>,
    lists: Vec<List>,
}

#[derive(Serialize, PartialEq, Eq, Hash)]
struct Topic {
    title: &'static str,
    paragraphs: Vec<String>,
}

#[derive(Serialize)]
struct Deck {
    name: String,
    notes: Vec<Topic>,
    /// How many courses were on the roof before this plan.
    laid: usize,
    /// Indices into [`Roof::courses`].
    courses: Vec<usize>,
    pulls: Vec<Pull>,
}

#[derive(Serialize)]
struct Pull {
    title: String,
    /// The indices of its first course and its last.
    courses: [usize; 2],
    /// The running width after the last.
    width: String,
    /// An index into [`Roof::lists`].
    list: usize,
}

#[derive(Serialize, PartialEq, Eq, Hash)]
struct List {
    /// Each verb, with a line for each kind of board.
    tasks: Vec<Topic>,
    aside: Vec<String>,
}

#[derive(Serialize, PartialEq, Eq, Hash)]
struct Course {
    tie: bool,
    pieces: Vec<Piece>,
}

#[derive(Serialize, PartialEq, Eq, Hash)]
struct Piece {
    mark: String,
    length: String,
    whole: bool,
    notes: Vec<String>,
    /// The joint or the restart that follows it; or nothing.
    then: String,
}

/// Numbers distinct values in the order that they are first met.
struct Distinct<T>(HashMap<T, usize>);

impl<T: Eq + Hash> Distinct<T> {
    fn index(&mut self, value: T) -> usize {
        let next = self.0.len();
        *self.0.entry(value).or_insert(next)
    }

    fn in_order(self) -> Vec<T> {
        let mut values: Vec<_> = self.0.into_iter().collect();
        values.sort_by_key(|&(_, index)| index);
        values.into_iter().map(|(value, _)| value).collect()
    }
}

/// The whole page.
pub fn phone_page(plan: &Plan) -> Result<Vec<u8>, serde_json::Error> {
    // Only `<` can end a script or open a comment in one, and in JSON it is always within a string.
    let data = serde_json::to_string(&roof(plan))?.replace('<', "\\u003c");
    let (style, script) = (include_str!("crew.css"), include_str!("crew.js"));
    let parts = format!(
        "<style>\n{style}</style>\n<script type=\"application/json\" id=\"roof\">{data}</script>\n\
         <script type=\"module\">\n{script}</script>"
    );
    Ok(include_str!("crew.html")
        .replacen("<!-- style, data and script -->", &parts, 1)
        .into_bytes())
}

fn roof(plan: &Plan) -> Roof {
    let job = plan.job();
    let (mut kinds, mut lists) = (Distinct(HashMap::new()), Distinct(HashMap::new()));
    let decks = job.roof.decks.iter().enumerate().map(|(index, deck)| {
        let (laid, count) = (plan.kept().courses_of(index), deck.courses.len());
        let pulls =
            plan.takeoff().patterns[index].pulls(laid..count).into_iter().map(|range| Pull {
                title: capitalised(&courses(&range)),
                courses: [range.start, range.end - 1],
                width: running_width(plan, index, range.end - 1),
                list: lists.index(list(plan, index, &range)),
            });
        let notes = instructions(plan, index).into_iter();
        Deck {
            name: deck.name.clone(),
            notes: notes.map(|(title, words)| Topic { title, paragraphs: vec![words] }).collect(),
            laid,
            pulls: pulls.collect(),
            courses: (0..count).map(|number| kinds.index(course(plan, index, number))).collect(),
        }
    });
    let decks = decks.collect();
    let rules = job.roof.deckings().into_iter().flat_map(|decking| {
        let which = job.roof.label_if_several(decking.id).map(|label| format!("For {label}: "));
        let rules = joint_rules(plan, decking).into_iter();
        rules.map(move |rule| (rule.title, vec![which.clone().unwrap_or_default() + &rule.words]))
    });
    Roof {
        job: job.name.clone(),
        plan: plan.id().to_owned(),
        verdict: plan.verdict().to_string(),
        warning: warnings(plan),
        unit: tape_unit(job.units).trim(),
        card: rules
            .chain(advice(plan))
            .map(|(title, paragraphs)| Topic { title, paragraphs })
            .collect(),
        decks,
        courses: kinds.in_order(),
        lists: lists.in_order(),
    }
}

fn course(plan: &Plan, deck: usize, course: usize) -> Course {
    let piece = |Step { place, making, mark, length, board, floats, then, .. }| {
        let remarks = plan.takeoff().marks.remarks(&[place], plan.job().units);
        let board = board.map(|board| format!("from board {board}"));
        let floats = floats.then(|| "floats: it rests on no support".to_owned());
        let notes =
            board.into_iter().chain(remarks).chain(floats).filter(|_| making != Making::Laid);
        let then = then.map(|then| match then {
            Then::Joint(at) => format!("Joint {at}"),
            Then::Restart { after, at } => format!("{}: restart {at}", capitalised(after)),
        });
        let notes = notes.map(|note| capitalised(&note)).collect();
        Piece {
            mark,
            length,
            whole: making == Making::Whole,
            notes,
            then: then.unwrap_or_default(),
        }
    };
    Course {
        tie: plan.judgement().decks[deck].tie_courses.contains(&course),
        pieces: steps(plan, deck, course).into_iter().map(piece).collect(),
    }
}

fn list(plan: &Plan, deck: usize, courses: &Range<usize>) -> List {
    let listed = pull_list(plan, deck, courses);
    let line = |Boards { title, gives, .. }| {
        if gives.is_empty() { title } else { format!("{title}: {gives}") }
    };
    let task = |(title, boards): (_, Vec<_>)| Topic {
        title,
        paragraphs: boards.into_iter().map(line).collect(),
    };
    List { tasks: listed.tasks.into_iter().map(task).collect(), aside: listed.set_aside }
}
