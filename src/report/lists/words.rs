//! Numbers and tables as a terminal shows them.

use comfy_table::{CellAlignment, Table, presets};

use crate::job::Job;
use crate::plan::Quantity;
pub use crate::units::grouped;
use crate::units::{Length, Money, Units};

/// `text` with a space for each control character, which a terminal would obey.
pub fn printable(text: &str) -> String {
    text.replace(char::is_control, " ")
}

/// "1,234.50".
pub fn money(money: Money) -> String {
    grouped(money.amount(), 2)
}

/// A share in per cent. Only nothing at all reads as 0.
pub fn percent(share: f64) -> String {
    match share * 100.0 {
        0.0 => "0%".to_owned(),
        0.0..0.01 => "under 0.01%".to_owned(),
        percent => format!("{percent:.2}%"),
    }
}

/// "1 board", "no boards", "1,200 boards".
pub fn counted(count: usize, noun: &str) -> String {
    match count {
        0 => format!("no {noun}s"),
        1 => format!("1 {noun}"),
        _ => format!("{} {noun}s", grouped(count as f64, 0)),
    }
}

/// A total length, in feet or metres.
pub fn lineal(units: Units, length: Length) -> String {
    units.lineal(length)
}

/// The heading for [`volume`].
pub fn volume_heading(units: Units) -> &'static str {
    match units {
        Units::Imperial => "Board feet",
        Units::Metric => "m³",
    }
}

pub fn volume(units: Units, quantity: &Quantity) -> String {
    match units {
        Units::Imperial => grouped(quantity.board_feet, 0),
        Units::Metric => grouped(quantity.cubic_metres, 3),
    }
}

pub fn weight(units: Units, quantity: &Quantity) -> String {
    match units {
        Units::Imperial => format!("{} lb", grouped(quantity.pounds, 0)),
        Units::Metric => format!("{} kg", grouped(quantity.kilograms(), 0)),
    }
}

/// Aligned columns under `headings`, less any that is empty throughout. The columns at `numbers`
/// are set to the right.
pub fn columns<const N: usize>(
    headings: [&str; N],
    numbers: std::ops::Range<usize>,
    rows: &[[String; N]],
) -> String {
    let shown: Vec<_> = (0..N).filter(|&at| rows.iter().any(|row| !row[at].is_empty())).collect();
    let mut table = Table::new();
    table.load_style(presets::NOTHING).set_header(shown.iter().map(|&at| headings[at]));
    table.add_rows(rows.iter().map(|row| shown.iter().map(|&at| printable(&row[at]))));
    for (column, at) in table.column_iter_mut().zip(&shown) {
        column.set_padding((2, 0));
        if numbers.contains(at) {
            column.set_cell_alignment(CellAlignment::Right);
        }
    }
    table.trim_fmt()
}

/// What a plan is ranked by, or a difference between two: money if the stock is priced, or length.
pub fn objective(job: &Job, amount: i64) -> String {
    if job.stock.is_priced() {
        job.currency.with(money(Money(amount)))
    } else {
        lineal(job.units, Length::from_ticks(amount))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn thousands_are_grouped() {
        let numbers = [(999.0, 0), (999.96, 1), (-123_456.0, 0), (1_234_567.891, 2)];
        let texts = numbers.map(|(number, decimals)| grouped(number, decimals));
        assert_eq!(texts, ["999", "1,000.0", "-123,456", "1,234,567.89"]);
    }

    #[test]
    fn a_small_gap_does_not_read_as_none() {
        assert_eq!([0.0, 1e-6, 0.012_34].map(percent), ["0%", "under 0.01%", "1.23%"]);
    }
}
