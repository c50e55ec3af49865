//! A cut list as a sawyer reads it.

use std::ops::Range;

use crate::cut::{Boards, CutList, Kind, Line, Order};
use crate::input::cut::Part;
use crate::report::lists::words::{columns, counted, lineal, money, percent, printable};
use crate::units::{Length, Money, Units};

/// The headings of a [`line`]'s cells.
pub const LINE: [&str; 6] = ["Size", "Material", "Length", "Count", "Price", "Cost"];
/// Those of them that are numbers.
pub const NUMBERS: Range<usize> = 2..6;

/// The parts, row by row, as they were understood.
pub fn echo(order: &Order) -> String {
    let row = |part: &Part| {
        let (kind, label) = (Kind::of_part(part), part.label.clone().unwrap_or_default());
        let length = order.units().length(part.length);
        [part.count.to_string(), length, kind.size_name(), kind.material_name(), label]
    };
    let rows: Vec<_> = order.parts.iter().map(row).collect();
    let count = order.parts.iter().map(|part| part.count as usize).sum();
    let length = order.parts.iter().map(|part| part.length * part.count.into()).sum();
    format!(
        "Read {} ({}):\n{}\n",
        counted(count, "part"),
        lineal(order.units(), length),
        columns(["Count", "Length", "Size", "Material", "Label"], 0..2, &rows)
    )
}

pub fn list(list: &CutList) -> String {
    let mut blocks = vec![format!("Cut list. {}", instructions(list.order))];
    for alike in list.by_kind() {
        let rows: Vec<_> = alike.iter().flat_map(|each| rows(list.order.units(), each)).collect();
        let table = columns(["Boards", "Part", "Saw at", "Offcut", "Label"], 1..4, &rows);
        blocks.push(match &alike[0].kind {
            kind if kind.is_given() => format!("{}\n{table}", printable(&kind.to_string())),
            _ => table,
        });
    }
    for (heading, lines) in stock_lists(list) {
        let rows: Vec<_> = lines.iter().map(|each| line(list.order, each)).collect();
        blocks.push(format!("{heading}\n{}", columns(LINE, NUMBERS, &rows)));
    }
    blocks.push(format!("{}\n{}", totals(list), verdict(list)));
    blocks.join("\n\n")
}

pub fn instructions(order: &Order) -> String {
    let kerf = order.units().length(order.stock.kerf);
    format!("Measure from the left end, and saw just beyond the mark, with a kerf of {kerf}.")
}

/// What is bought, taken and kept, each under its heading, unless there is none.
pub fn stock_lists(list: &CutList) -> impl Iterator<Item = (&'static str, Vec<Line>)> {
    let lists = [
        ("Shopping list", list.to_buy()),
        ("From your own stock", list.owned()),
        ("Offcuts to keep", list.offcuts()),
    ];
    lists.into_iter().filter(|(_, lines)| !lines.is_empty())
}

/// The cells under [`LINE`].
pub fn line(order: &Order, line: &Line) -> [String; 6] {
    let amount = |amount: Option<Money>| amount.map(|amount| order.currency.with(money(amount)));
    [
        line.kind.size_name(),
        line.kind.material_name(),
        order.units().length(line.length),
        line.count.to_string(),
        amount(line.price).unwrap_or_default(),
        amount(line.cost()).unwrap_or_default(),
    ]
}

/// `6 × 12'-0" owned`.
fn boards(units: Units, Boards { row, count, .. }: &Boards) -> String {
    format!("{count} × {}{}", units.length(row.length), if row.owned { " owned" } else { "" })
}

/// A row for each part; the first names the boards, and the last their offcut.
fn rows(units: Units, alike: &Boards) -> Vec<[String; 5]> {
    let offcut = format!("{}{}", if alike.keep { "keep " } else { "" }, units.length(alike.offcut));
    let rows = alike.pieces.iter().enumerate().map(|(at, piece)| {
        let has_offcut = at + 1 == alike.pieces.len() && alike.offcut > Length::ZERO;
        [
            if at == 0 { boards(units, alike) } else { String::new() },
            units.length(piece.length),
            piece.saw_at.map_or_else(|| "no cut".to_owned(), |mark| units.length(mark)),
            if has_offcut { offcut.clone() } else { String::new() },
            piece.label.unwrap_or_default().to_owned(),
        ]
    });
    rows.collect()
}

pub fn totals(list: &CutList) -> String {
    let units = list.order.units();
    let kept = match list.kept() {
        Length::ZERO => String::new(),
        kept => format!(", of which {} is kept", lineal(units, kept)),
    };
    format!(
        "{} from {} ({}), with {} and {} waste{kept}.",
        counted(list.part_count(), "part"),
        counted(list.board_count(), "board"),
        lineal(units, list.drawn()),
        counted(list.saw_cuts(), "saw cut"),
        percent(list.waste()),
    )
}

pub fn verdict(list: &CutList) -> String {
    let order = list.order;
    let priced = order.stock.is_priced();
    let amount = |cost| match priced {
        true => order.currency.with(Money(cost)),
        false => lineal(order.units(), Length::from_ticks(cost)),
    };
    let total = format!("{} {}", if priced { "Cost" } else { "To buy:" }, amount(list.objective));
    if list.is_optimal() {
        format!("{total}, the least possible.")
    } else {
        let (gap, bound) = (percent(list.gap()), amount(list.lower_bound));
        format!(
            "{total}, within {gap} of the least possible, which is at least {bound}. A longer \
             --time-limit may save some of that."
        )
    }
}
