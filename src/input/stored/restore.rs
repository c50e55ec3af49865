//! A whole plan from its file, judged again.

use super::layup::{self, no_length, places};
use super::{PLAN_AGAIN, PlanFile, RowFile, chosen, fault, parse};
use crate::input::{self, File, InputError, Problem};
use crate::job::Job;
use crate::model::{Layup, MixShare, StockRow};
use crate::plan::{Economy, Kept, PieceId, Plan, Rejected};
use crate::units::{Length, Money, Price, Quantity};

/// No board costs more, and no sum of such prices overflows.
const DEAREST: f64 = 1e9;

/// Why a file gives no plan.
#[derive(Debug)]
pub enum Unfit {
    Unreadable(InputError),
    Breached(Box<Rejected>),
}

impl From<InputError> for Unfit {
    fn from(error: InputError) -> Self {
        Self::Unreadable(error)
    }
}

/// Whether `file` is a plan that deckplan wrote, rather than the bare pieces of one.
pub fn carries_job(file: &File) -> bool {
    parse(file).is_ok_and(|plan| plan.job.is_some())
}

/// The plan in `file`. Its rules and its load are checked again; only the bound is taken on trust,
/// and not even that where the plan has been edited.
pub fn plan(file: &File) -> Result<Plan, Unfit> {
    let stored = parse(file)?;
    let located = |problem: Box<Problem>| InputError::from(problem.in_file(&file.name));
    let no_job = || located(fault("job", "the plan does not carry its job", PLAN_AGAIN));
    let mut job = input::job::from_document(&file.name, stored.job.clone().ok_or_else(no_job)?)?;
    job.stock.rows = rows(&stored, &job).map_err(located)?;
    let (layup, kept) = sawn(&stored, &job).map_err(located)?;
    chosen::adopt(&stored, &mut job).map_err(located)?;
    job.recognise(&layup);
    let lots = super::lots::read(&stored, &job).map_err(located)?;

    let economy = stored.summary.as_ref().map(|summary| Economy {
        objective: Economy::amount(&job, summary.objective),
        lower_bound: Economy::amount(&job, summary.lower_bound),
        repeating: summary.repeating.map(|number| Economy::amount(&job, number)),
        free: Economy::amount(&job, summary.free),
        least_waste: summary.least_waste.map(|number| Economy::amount(&job, number)),
        repeat: summary.repeat,
        stopped_early: summary.stopped_early,
    });
    let plan = Plan::verified(job, layup, kept, economy.unwrap_or_default());
    let plan = plan.map_err(Unfit::Breached)?.with_lots(lots);
    Ok(if stored.id.as_deref() == Some(plan.id()) { plan } else { plan.unproven() })
}

fn rows(stored: &PlanFile, job: &Job) -> Result<Vec<StockRow>, Box<Problem>> {
    let length = |number| stored.snap(job).length(number, []).filter(|&l| l > Length::ZERO);
    let read = |(index, row): (usize, &RowFile)| {
        let key = || format!("stock[{index}]");
        let lengths = length(row.length).zip(length(row.actual.unwrap_or(row.length)));
        let (length, actual) =
            lengths.filter(|(length, actual)| actual <= length).ok_or_else(|| no_length(key()))?;
        if row.price.is_some_and(|price| !(0.0..=DEAREST).contains(&price)) {
            return Err(fault(key(), "the price is out of range", PLAN_AGAIN));
        }
        let price = row.price.map(Money::from_amount);
        let rate = |text| {
            let rate = Price::parse(text).ok().and_then(Price::rate);
            rate.ok_or_else(|| fault(key(), "the rate is no price by a measure", PLAN_AGAIN))
        };
        let mut deckings = job.roof.deckings().into_iter().map(|decking| decking.id);
        let is_it =
            |&id: &_| job.roof.label_if_several(id).is_none_or(|size| row.size == Some(size));
        let unknown = || fault(key(), "the row's `size` is not one of the job's", PLAN_AGAIN);
        Ok(StockRow {
            decking: deckings.find(is_it).ok_or_else(unknown)?,
            length,
            actual,
            count: row.count,
            price,
            rate: row.rate.as_deref().map(rate).transpose()?,
            random: row.trial.then_some(MixShare::Unstated),
            owned: row.owned,
            remainder: row.remainder,
        })
    };
    stored.stock.iter().enumerate().map(read).collect()
}

/// The layup, with all that a cut list needs: a stock row for each board that is still to be
/// sawn, and a place on such a board for each piece that is still to be laid.
fn sawn(stored: &PlanFile, job: &Job) -> Result<(Layup, Kept), Box<Problem>> {
    let mut layup = layup::read(stored, job)?;
    let mut kept = Kept { courses: vec![0; job.roof.decks.len()] };
    for (deck, place) in stored.decks.iter().zip(places(&stored.decks, &job.roof)?) {
        kept.courses[place] = deck.laid.unwrap_or(0).min(job.roof.decks[place].courses.len());
    }

    let mut used = vec![false; layup.boards.len()];
    for (PieceId { deck, course, piece: index }, piece) in PieceId::all(&layup) {
        let from_stock = piece.board.is_some_and(|board| stored.boards[board.0].row.is_some());
        let message = match (kept.holds(deck, course), from_stock) {
            (true, true) => Some("the piece is laid, but its board is still in stock"),
            (false, false) => Some("the piece has no `board`, or its board no `row`"),
            (false, true) if piece.offset.is_none() => Some("the piece has no `offset`"),
            _ => None,
        };
        if let Some(message) = message {
            let key = format!("decks[{deck}].courses[{course}].pieces[{index}]");
            return Err(fault(key, message, PLAN_AGAIN));
        }
        if let Some(board) = piece.board {
            used[board.0] = true;
        }
    }

    for (index, (board, entry)) in layup.boards.iter_mut().zip(&stored.boards).enumerate() {
        let refuse = |message| Err(fault(format!("boards[{index}]"), message, PLAN_AGAIN));
        if !used[index] {
            return refuse("no piece comes from this board");
        }
        if entry.row.is_some_and(|row| !(1..=job.stock.rows.len()).contains(&row)) {
            return refuse("there is no such row in `stock`");
        }
        board.row = entry.row.map(|row| row - 1);
    }
    Ok((layup, kept))
}
