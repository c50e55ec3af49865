//! Why the parts cannot be cut, and what would cure it.

use std::collections::BTreeMap;

use super::batch::{Batch, Wanted};
use super::{Kind, Order};
use crate::optimise::cutting::{self, Effort, Shortage, Supply};
use crate::optimise::{Control, Refusal};
use crate::units::Length;

/// The most parts named as having no board.
const MOST_NAMED: usize = 8;

/// Why one batch cannot be cut.
pub struct Lack {
    /// It is proved.
    impossible: bool,
    reason: String,
    /// Boards that would be enough: "2 boards of 8'-0"".
    to_add: Option<String>,
    /// What else might be.
    advice: Option<&'static str>,
}

/// `counts` has one for each row of the stock.
pub fn explain(order: &Order, batch: &Batch, shortage: Shortage, counts: &[Option<u32>]) -> Lack {
    if let Some(lack) = no_board(order, batch) {
        return lack;
    }
    let (to_add, kind) = (boards_to_add(order, batch, counts), adjective(&batch.kind));
    match shortage {
        // A part's only boards may have been given whole to others of its length.
        Shortage::Impossible | Shortage::NoBoardFor(_) => {
            Lack { impossible: true, reason: too_little(order, batch), to_add, advice: None }
        }
        Shortage::NotFound => Lack {
            impossible: false,
            reason: format!(
                "The search ended before it had fitted all the {kind}parts into the stock."
            ),
            to_add,
            advice: Some("Search for longer with --time-limit."),
        },
    }
}

/// The batch could be cut alone, but not from the `counts` that others have left.
pub fn taken_by_others(order: &Order, batch: &Batch, counts: &[Option<u32>]) -> Lack {
    let parts = match batch.kind.is_given() {
        true => format!("{} parts", batch.kind),
        false => "parts with no size or material".to_owned(),
    };
    Lack {
        impossible: false,
        reason: format!("Other sizes or materials took boards that the {parts} need too."),
        to_add: boards_to_add(order, batch, counts),
        advice: Some("Give every row of both lists its size and material."),
    }
}

/// One refusal for all the batches; `None` if none lacks anything.
pub fn join(lacks: Vec<Lack>) -> Option<Refusal> {
    let to_add: Option<Vec<_>> = lacks.iter().map(|lack| lack.to_add.as_deref()).collect();
    let to_add = to_add.map(|boards| format!("Add {}.", boards.join(", and ")));
    // Any one cure must be enough, so other advice is given only where it is every batch's.
    let advice = lacks.first()?.advice;
    let advice = advice.filter(|_| lacks.iter().all(|lack| lack.advice == advice));
    Some(Refusal {
        alternatives: Vec::new(),
        impossible: lacks.iter().any(|lack| lack.impossible),
        reason: lacks.iter().map(|lack| lack.reason.as_str()).collect::<Vec<_>>().join(" "),
        cures: advice.map(str::to_owned).into_iter().chain(to_add).collect(),
    })
}

/// "2x4 ", to go before a noun; or nothing.
fn adjective(kind: &Kind) -> String {
    if kind.is_given() { format!("{kind} ") } else { String::new() }
}

/// Names the parts that are longer than any board of their kind, if there are any.
fn no_board(order: &Order, batch: &Batch) -> Option<Lack> {
    let (units, stock, kind) = (order.units(), &order.stock, adjective(&batch.kind));
    let longest = batch.rows.iter().map(|&row| stock.usable(&stock.rows[row])).max();
    let over: Vec<_> =
        batch.parts.iter().rev().filter(|part| Some(part.length) > longest).collect();
    let needed = units.length(over.first()?.length);
    let name = |part: &&Wanted| {
        let label = part.label.as_ref().map(|label| format!(" ({label})"));
        format!("{} × {}{}", part.count, units.length(part.length), label.unwrap_or_default())
    };
    let mut names: Vec<String> = over.iter().take(MOST_NAMED).map(name).collect();
    if over.len() > MOST_NAMED {
        names.push(format!("and {} more rows", over.len() - MOST_NAMED));
    }
    let names = names.join(", ");
    let reason = match longest.map(|longest| units.length(longest)) {
        Some(longest) => format!("The longest {kind}board is {longest}, too short for {names}."),
        None => {
            format!(
                "The stock has no {kind}for {names}; it has only {}.",
                Kind::names(&order.kinds)
            )
        }
    };
    let to_add = Some(format!("{kind}boards of at least {needed}"));
    Some(Lack { impossible: true, reason, to_add, advice: None })
}

fn too_little(order: &Order, batch: &Batch) -> String {
    let (units, stock, kind) = (order.units(), &order.stock, adjective(&batch.kind));
    let wanted: Length = batch.parts.iter().map(|part| part.length * part.count.into()).sum();
    let rows = batch.rows.iter().map(|&row| &stock.rows[row]);
    match rows.map(|row| Some(stock.usable(row) * row.count?.into())).sum::<Option<Length>>() {
        Some(held) if held < wanted => format!(
            "The {kind}parts come to {}, and the stock is {} short of that before any saw cut.",
            units.length(wanted),
            units.length(wanted - held),
        ),
        _ => format!(
            "The {kind}stock has length enough, but too few boards that the parts and saw cuts fit."
        ),
    }
}

/// Solves again with the stock free, and more of each length to be had at its cost.
fn boards_to_add(order: &Order, batch: &Batch, counts: &[Option<u32>]) -> Option<String> {
    let stock = &order.stock;
    let rows: Vec<_> = batch.rows.iter().map(|&row| &stock.rows[row]).collect();
    let mut problem = batch.problem(stock, counts);
    problem.stock.iter_mut().for_each(|supply| supply.cost = 0);
    // A length that is only owned has no price, so then the least length is added instead.
    let priced = stock.is_priced() && rows.iter().all(|row| !row.owned);
    problem.stock.extend(rows.iter().map(|row| Supply {
        usable: stock.usable(row),
        cost: if priced { stock.cost(row) } else { row.length.ticks() },
        count: None,
    }));
    let cutting = cutting::solve(&problem, Effort::REPACK, None, &Control::default()).ok()?;
    let mut added: BTreeMap<Length, u32> = BTreeMap::new();
    for pattern in &cutting.patterns {
        if let Some(row) = pattern.supply.checked_sub(rows.len()) {
            *added.entry(rows[row].length).or_default() += pattern.count;
        }
    }
    let name = |(length, count): (Length, u32)| {
        let boards = if count == 1 { "board" } else { "boards" };
        let kind =
            if batch.kind.is_given() { format!(" in {}", batch.kind) } else { String::new() };
        format!("{count} {boards} of {}{kind}", order.units().length(length))
    };
    let named: Vec<String> = added.into_iter().rev().map(name).collect();
    (!named.is_empty()).then(|| named.join(" and "))
}
