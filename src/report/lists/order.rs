//! An order list in words, as the terminal, the sheets and the page all show it.

use serde::Serialize;

use super::random::unit_price;
use super::words::{grouped, lineal, money, volume, weight};
use crate::job::Job;
use crate::plan::random::words::share;
use crate::plan::{OrderList, Quantity};
use crate::units::Length;

#[derive(Debug, Serialize)]
pub struct Rows {
    pub lines: Vec<Row>,
    pub total: Row,
}

#[derive(Debug, Serialize)]
pub struct Row {
    pub length: String,
    pub boards: String,
    pub spares: Option<String>,
    pub lineal: String,
    pub volume: String,
    pub weight: String,
    pub each: Option<String>,
    pub cost: Option<String>,
}

impl Rows {
    pub fn of(list: &OrderList, job: &Job) -> Self {
        let (units, signed) = (job.units, |amount| job.currency.with(money(amount)));
        let row = |spares: usize, quantity: &Quantity| Row {
            length: "Total".to_owned(),
            boards: grouped(quantity.pieces as f64, 0),
            spares: (spares > 0).then(|| grouped(spares as f64, 0)),
            lineal: lineal(units, quantity.lineal),
            volume: volume(units, quantity),
            weight: weight(units, quantity),
            each: None,
            cost: None,
        };
        let sized = |decking, length: String| match job.roof.label_if_several(decking) {
            Some(size) => format!("{size} {length}"),
            None => length,
        };
        let about = |row: Row| Row {
            boards: format!("about {}", row.boards),
            spares: row.spares.map(|spares| format!("about {spares}")),
            ..row
        };
        let lots = list.lots.iter().map(|lot| {
            let [low, high] = lot.range.map(|length| units.board(length));
            Row {
                length: sized(lot.decking, format!("random, {low} to {high}")),
                each: lot.rate.map(|rate| unit_price(rate, job)),
                cost: lot.cost().map(signed),
                ..about(row(lot.spares.0.pieces, &lot.quantity()))
            }
        });
        let lines = list.lines.iter().map(|line| Row {
            length: sized(line.decking, units.length(line.length)),
            each: line.price.map(signed),
            cost: line.cost.map(signed),
            ..row(line.spares, &line.quantity)
        });
        let spares = list.lines.iter().map(|line| line.spares);
        let spares = spares.chain(list.lots.iter().map(|lot| lot.spares.0.pieces)).sum();
        let total = Row { cost: list.cost.map(signed), ..row(spares, &list.total) };
        let total = if list.lots.is_empty() { total } else { about(total) };
        Self { lines: lots.chain(lines).collect(), total }
    }
}

/// The share, and what it comes to; nothing where no spare is ordered.
pub fn spares(list: &OrderList, job: &Job) -> Option<String> {
    let boards = list.lines.iter().map(|line| line.length * line.spares as i64);
    let length: Length = boards.chain(list.lots.iter().map(|lot| lot.spares.0.lineal)).sum();
    let cull = share(job.stock.cull);
    let rule = if list.lots.is_empty() { " of each length, rounded up" } else { "" };
    (length > Length::ZERO).then(|| {
        let length = lineal(job.units, length);
        format!("{length} of the order: {cull}{rule}, which `cull` sets; not counted as waste")
    })
}
