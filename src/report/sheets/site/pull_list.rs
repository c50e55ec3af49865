//! The boards for a few courses in words, which the schedule and the phone page share.

use std::collections::BTreeSet;
use std::ops::Range;

use super::steps::board_length;
use crate::plan::{Making, Part, PieceId, Plan, Sawing};
use crate::report::sheets::words::{series, tape};

/// Some boards that are treated alike.
pub struct Boards {
    pub count: usize,
    /// "3 × 16'", or "S7, 16'" for one that gives several pieces.
    pub title: String,
    /// What each gives, from left to right; nothing where they are only fetched.
    pub gives: String,
}

pub struct PullList {
    /// Each task that has any boards, by its verb.
    pub tasks: Vec<(&'static str, Vec<Boards>)>,
    /// The names of the boards that an earlier pull began.
    pub set_aside: Vec<String>,
}

/// Every board is pulled. One that gives a marked piece is then sawn. One that gives several closing
/// pieces has its name chalked on it, and no lengths, since sawing to them would lose its spare.
pub fn pull_list(plan: &Plan, deck: usize, courses: &Range<usize>) -> PullList {
    let (takeoff, units) = (plan.takeoff(), plan.job().units);
    let pull = takeoff.sources.pull(plan.layup(), deck, courses.clone());
    let (mut to_saw, mut to_chalk) = (Vec::new(), Vec::new());
    for (sawing, boards) in &pull.to_saw {
        let Sawing { name, length, parts, .. } = &takeoff.cuts.sawings[*sawing];
        let (count, places) = (boards.len(), |part: &Part| {
            boards.iter().map(|&board| part.places[board]).collect::<Vec<_>>()
        });
        let (fitted, marked): (Vec<_>, Vec<_>) =
            parts.iter().partition(|part| takeoff.marks[part.mark].form.making == Making::Fitted);
        let cut = |part: &&Part| {
            let (mark, mut later) = (&takeoff.marks[part.mark], places(part));
            later.retain(|place| place.deck != deck || !courses.contains(&place.course));
            let end = mark.form.board_end.map(|end| format!(" {}", end.word())).unwrap_or_default();
            let some =
                if later.len() < count { format!("{} ", later.len()) } else { String::new() };
            let later = destination(plan, deck, &later).map(|to| format!(" ({some}for {to})"));
            format!(
                "{} {}{end}{}",
                mark.name,
                tape(units, mark.form.length),
                later.unwrap_or_default()
            )
        };
        let closing =
            destination(plan, deck, &fitted.into_iter().flat_map(places).collect::<Vec<_>>());
        let name = if parts.len() > 1 { format!("{name}, ") } else { String::new() };
        let times = if count > 1 { format!("{count} × ") } else { String::new() };
        let title = format!("{name}{times}{}", board_length(units, *length));
        if !marked.is_empty() {
            let rest = closing.map(|to| format!("the rest to fit, for {to}"));
            let gives: Vec<_> = marked.iter().map(cut).chain(rest).collect();
            to_saw.push(Boards { count, title, gives: gives.join(" + ") });
        } else if let Some(to) = closing.filter(|_| parts.len() > 1) {
            let each = if count > 1 { "; cut each alike" } else { "" };
            to_chalk.push(Boards { count, title, gives: format!("for {to}{each}") });
        }
    }
    let to_pull = pull.boards.iter().map(|&(length, count)| Boards {
        count,
        title: format!("{count} × {}", board_length(units, length)),
        gives: String::new(),
    });
    let mut tasks = vec![("Pull", to_pull.collect()), ("Saw", to_saw), ("Chalk", to_chalk)];
    tasks.retain(|(_, boards)| !boards.is_empty());
    let names = pull.set_aside.iter().map(|&sawing| takeoff.cuts.sawings[sawing].name.clone());
    let mut set_aside: Vec<_> = names.collect();
    set_aside.sort_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
    PullList { tasks, set_aside }
}

/// The courses of `deck` that `places` are in, or the other deck that they are on.
fn destination(plan: &Plan, deck: usize, places: &[PieceId]) -> Option<String> {
    /// More courses than this are not worth naming.
    const MOST_NAMED: usize = 8;
    let first = places.first()?;
    let courses: BTreeSet<_> = places.iter().map(|place| place.course).collect();
    Some(match places.iter().all(|place| place.deck == first.deck) {
        true if first.deck != deck => plan.job().roof.decks[first.deck].name.clone(),
        true if courses.len() <= MOST_NAMED => series(&Vec::from_iter(courses)),
        true => "many courses".to_owned(),
        false => "more than one deck".to_owned(),
    })
}
