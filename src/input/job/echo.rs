//! A tally as it was understood, for its writer to hold against the original.

use comfy_table::{CellAlignment, Table, presets};

use crate::model::{Decking, StockRow};
use crate::units::{Currency, Length, Units};

/// Pieces and footage by length, for each of the `deckings`.
pub fn echo(rows: &[StockRow], deckings: &[&Decking], units: Units, currency: Currency) -> String {
    let of_one = |decking: &&Decking| {
        let own: Vec<_> = rows.iter().filter(|row| row.decking == decking.id).cloned().collect();
        let size = (deckings.len() > 1).then(|| format!(" of {}", decking.label_among(deckings)));
        format!(
            "Stock{}, as understood:\n{}",
            size.unwrap_or_default(),
            table(&own, units, currency)
        )
    };
    deckings.iter().map(of_one).collect::<Vec<_>>().join("\n")
}

fn table(rows: &[StockRow], units: Units, currency: Currency) -> String {
    let run = |length: Length| match units {
        Units::Imperial => format!("{:.0} ft", length.as_feet()),
        Units::Metric => format!("{:.1} m", length.as_mm() / 1000.0),
    };
    let footage = |row: &StockRow| row.count.map(|count| row.length * i64::from(count));
    let priced = rows.iter().any(|row| row.price.is_some() || row.owned);
    let width = if priced { 4 } else { 3 };

    let mut table = Table::new();
    table.load_style(presets::NOTHING).set_header(&["Length", "Pieces", "Lineal", "Each"][..width]);
    for row in rows {
        let actual =
            (row.actual != row.length).then(|| format!(" (actual {})", units.length(row.actual)));
        let cells = [
            units.length(row.length) + &actual.unwrap_or_default(),
            match (row.count, row.random) {
                (Some(count), _) => count.to_string(),
                (None, Some(_)) => "random".to_owned(),
                (None, None) => "no limit".to_owned(),
            },
            footage(row).map(run).unwrap_or_default(),
            row.price.map_or(if row.owned { "owned" } else { "" }.to_owned(), |price| {
                currency.with(price)
            }),
        ];
        table.add_row(&cells[..width]);
    }
    if let Some(total) = rows.iter().map(footage).sum::<Option<Length>>() {
        let pieces: u64 = rows.iter().filter_map(|row| row.count).map(u64::from).sum();
        table.add_row(["Total".to_owned(), pieces.to_string(), run(total)]);
    }
    table.column_iter_mut().for_each(|column| column.set_cell_alignment(CellAlignment::Right));
    table.trim_fmt()
}
