//! A foreman's table: a row of piece lengths for each course.

mod cells;
mod columns;
mod place;
mod walk;

use super::stored;
use super::table::Table;
use super::{File, InputError};
use crate::job::Job;
use crate::model::{Deck, DeckLayup, Layup};
use crate::rules::draw_from;
use crate::units::Length;

/// Reads a plan file or a table, with its boards matched to the stock, and gives any warnings. A
/// deck of `job` that is left to the planner takes the layup that it was laid in.
pub fn to_judge(file: &File, job: &mut Job) -> Result<(Layup, Vec<String>), InputError> {
    let (mut layup, to_draw) = match stored::is_plan(file) {
        true => {
            stored::adopt_layups(file, job).and_then(|()| stored::layup_and_draws(file, job))?
        }
        false => (read(file, job)?, Vec::new()),
    };
    let mut warnings = Vec::new();
    for deck in job.recognise(&layup) {
        let Deck { name, arrangement, .. } = &job.roof.decks[deck];
        warnings.push(format!(
            "the job leaves the layup of {name} open, so it is judged as {}, which fits best",
            arrangement.title()
        ));
    }
    let boards = layup.boards.iter_mut().zip(to_draw);
    let boards = boards.filter_map(|(board, decking)| Some((board, decking?)));
    warnings.extend(draw_from(&job.stock, boards.collect()).err().map(|length| {
        format!(
            "the stock has no {} boards, so the plan's are not counted against it; name its tally \
             with --stock",
            job.units.length(length)
        )
    }));
    Ok((layup, warnings))
}

/// Reads the courses that the table lists, which may be only the first of each deck.
pub fn read(file: &File, job: &Job) -> Result<Layup, InputError> {
    let table = Table::read(file)?;
    let decks = job.roof.decks.as_slice();
    let (mut lengths, mut problems) = (vec![Vec::new(); decks.len()], Vec::new());
    for sheet in &table.sheets {
        problems.extend(walk::read(&table, sheet, decks, &mut lengths));
    }
    if !problems.is_empty() {
        return Err(InputError { problems });
    }
    if lengths.iter().flatten().all(Vec::is_empty) {
        let cure =
            "give a row for each course, with its pieces from left to right: 16ft,12ft,8ft 6in";
        return Err(InputError::new(&file.name, "no piece lengths were found", cure));
    }
    let laid = |(deck, courses): (&Deck, Vec<Vec<Length>>)| {
        let runs = |course: usize| deck.courses.get(course).map_or(&[][..], |course| &course.runs);
        let pieces =
            |(course, lengths): (usize, &Vec<Length>)| place::pieces(lengths, runs(course));
        DeckLayup { courses: courses.iter().enumerate().map(pieces).collect() }
    };
    Ok(Layup { decks: decks.iter().zip(lengths).map(laid).collect(), boards: Vec::new() })
}

#[cfg(test)]
mod tests;
