//! Decks that cannot be laid because no board is long enough.

use super::Refusal;
use crate::job::Job;
use crate::model::Run;
use crate::optimise::Request;
use crate::optimise::bound::{Cells, Grid, can_tell_short_runs};
use crate::optimise::problem::{
    JointDomain, courses_without_pair, laid_courses, random_decks, ties_of,
};
use crate::rules::Limits;
use crate::units::{Length, Units};

/// The first deck that has a run, or its ties, out of reach of `longest`.
pub fn out_of_reach(
    job: &Job,
    limits: &Limits,
    request: &Request,
    longest: Length,
) -> Option<Refusal> {
    let (laid, grid) = (&request.laid, Grid { cell: request.params.bound.refusal_cell });
    let length = |length| job.units.length(length);
    for (index, deck) in random_decks(job).filter(|_| can_tell_short_runs(limits)) {
        let (done, span) = (laid_courses(laid, index).len(), deck.longest_span());
        let domain_of = |run: &Run| JointDomain::legal(run, limits, span);
        let mut runs: Vec<_> = (deck.courses.iter().enumerate().skip(done))
            .flat_map(|(number, course)| course.runs.iter().map(move |run| (number + 1, run)))
            .collect();
        runs.dedup_by_key(|&mut (_, run)| run);
        for (course, run) in runs {
            let domain = domain_of(run);
            if !has_course(&domain, grid, longest) {
                let needed = least_board(job, longest, |board| has_course(&domain, grid, board));
                let reason = format!(
                    "course {course} of \"{}\" cannot be laid: the longest piece that the stock gives \
                     is {}, and no legal places for its joints are that close together",
                    deck.name,
                    length(longest),
                );
                return Some(Refusal::proved(format!("{reason}. {}", boards_needed(job, needed))));
            }
        }
        let Some(ties) = ties_of(deck, limits).filter(|_| done == 0) else { continue };
        let lacking = |limits: &Limits, board| {
            courses_without_pair(deck, ties, |run| JointDomain::legal(run, limits, span), board)
        };
        let has_ties = |board| lacking(limits, board).is_none();
        if let Some(courses) = lacking(limits, longest) {
            let (first, last) = (courses.start() + 1, courses.end() + 1);
            let mut reason = format!(
                "the tie courses of \"{}\" cannot be laid: courses {first} to {last} must hold a pair with \
                 its joints on alternate supports, and the longest piece that the stock gives is {}",
                deck.name,
                length(longest),
            );
            let any_length = Limits { minimum_length: None, ..limits.clone() };
            if let Some(least) =
                limits.minimum_length.filter(|_| lacking(&any_length, longest).is_none())
            {
                let least = length(least.on(span));
                reason += &format!(
                    ". The pair would fit but for `minimum-length`, which allows no piece under {least}"
                );
            }
            let boards = boards_needed(job, least_board(job, longest, has_ties));
            return Some(Refusal::proved(format!("{reason}. {boards}")));
        }
    }
    None
}

/// The shortest length that yards sell which gives a piece of `length`.
pub fn board_for(job: &Job, length: Length) -> Length {
    let step = match job.units {
        Units::Imperial => Length::feet(1),
        Units::Metric => Length::mm(300),
    };
    (length + job.stock.end_trim * 2).ceil_to(step)
}

/// A sentence, without its stop, on the boards that it would take.
pub fn boards_needed(job: &Job, needed: Length) -> String {
    let length = |length| job.units.length(length);
    let words = format!("That takes boards of {} or longer", length(needed));
    let scant = job.stock.rows.iter().filter(|row| row.length >= needed);
    let scant = scant.max_by_key(|row| row.actual).filter(|row| row.actual < needed);
    match (job.roof.decking.longest_board.filter(|&longest| longest < needed), scant) {
        (Some(longest), _) => {
            format!("{words}, and the decking is made no longer than {}", length(longest))
        }
        (None, Some(row)) => {
            let [nominal, actual] = [row.length, row.actual].map(length);
            format!(
                "{words} as measured; the stock falls short, as its {nominal} boards are only {actual}"
            )
        }
        (None, None) => words,
    }
}

/// `serves` holds for a board as long as the run, so the search ends.
fn least_board(job: &Job, longest: Length, serves: impl Fn(Length) -> bool) -> Length {
    let usable = |board| board - job.stock.end_trim * 2;
    let mut board = board_for(job, longest + Length::TICK);
    while !serves(usable(board)) {
        board = board_for(job, usable(board) + Length::TICK);
    }
    board
}

fn has_course(domain: &JointDomain, grid: Grid, longest: Length) -> bool {
    if !domain.on_supports {
        let roundings = Cells::roundings(domain, grid, longest);
        return roundings.iter().all(|(cells, _)| cells.has_course());
    }
    domain.lies_on_supports(longest)
}
