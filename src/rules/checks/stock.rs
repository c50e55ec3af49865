//! The boards drawn are there to be had. One from no row was laid before the stock was counted.

use std::collections::BTreeMap;

use super::{Case, Check, Place, Record, Rule, Test, phrase};
use crate::model::{Arrangement, Board, DeckingId, Stock};
use crate::units::Length;

pub const CHECK: Check = Check {
    rule: Rule::Stock,
    layups: &Arrangement::ALL,
    statement: |_| Some(phrase!("No more boards are drawn than the stock holds")),
    tests: &[Test::Job(check)],
};

fn check(case: &Case, record: &mut Record) {
    let mut drawn = BTreeMap::new();
    for board in &case.layup.boards {
        if let Some(row) = board.row {
            *drawn.entry((board.length, row)).or_insert(0_usize) += 1;
        }
    }
    record.unchecked = drawn.is_empty();
    for ((length, row), count) in drawn {
        let held = match case.stock.rows.get(row).filter(|row| row.length == length) {
            Some(row) => row.count.map(|held| held as usize),
            None => Some(0),
        };
        if let Some(held) = held {
            record.at_most(Place::default(), [count, held], || {
                phrase!(
                    "the layup draws {} of the {} boards, and the stock holds {}",
                    count,
                    length,
                    held
                )
            });
        }
    }
}

/// Gives each of `boards`, which come from a file, a row of `stock`, so that they can be counted
/// against it. If one has a length that is not stocked, they are from other stock, and none is
/// given a row: that length is returned.
pub fn draw_from(stock: &Stock, boards: Vec<(&mut Board, DeckingId)>) -> Result<(), Length> {
    let mut drawn = vec![0; stock.rows.len()];
    let mut draw = |board: &Board, decking| {
        let rows = stock
            .rows
            .iter()
            .enumerate()
            .filter(|(_, row)| (row.length, row.decking) == (board.length, decking));
        let best = rows.max_by_key(|&(i, row)| {
            (
                row.count.is_none_or(|held| drawn[i] < held),
                board.actual == Some(row.actual),
                row.actual,
            )
        });
        let (index, _) = best.ok_or(board.length)?;
        drawn[index] += 1;
        Ok(index)
    };
    let rows = boards
        .iter()
        .map(|(board, decking)| draw(board, *decking))
        .collect::<Result<Vec<_>, Length>>()?;
    boards.into_iter().zip(rows).for_each(|((board, _), row)| board.row = Some(row));
    Ok(())
}
