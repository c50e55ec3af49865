//! Part of a large roof and a like part of its delivery, to stand for the whole in trials.

use crate::model::{Deck, Roof, StockRow};
use crate::units::Length;

/// Courses are taken this many together: one whole cycle of the tie courses.
const BAND: usize = 9;

pub fn laid_length(roof: &Roof) -> Length {
    roof.decks.iter().map(Deck::laid_length).sum()
}

/// About `length` of `roof`: a like share of every deck, in bands of courses spread across it.
pub fn of_roof(roof: &Roof, length: Length) -> Roof {
    let share = length.as_feet() / laid_length(roof).as_feet();
    let mut sample = roof.clone();
    for deck in &mut sample.decks {
        let count = deck.courses.len();
        let bands = ((count as f64 * share / BAND as f64).ceil() as usize).max(1);
        if bands * BAND < count {
            let first = |band: usize| (2 * band + 1) * count / (2 * bands) - BAND / 2;
            let taken = (0..bands).flat_map(|band| &deck.courses[first(band)..][..BAND]);
            deck.courses = taken.cloned().collect();
        }
    }
    sample
}

/// The `share` of each counted row. What rounding takes from one length is given to the next
/// shorter, so that the footage and the mix are kept.
pub fn of_stock(rows: &[StockRow], share: f64) -> Vec<StockRow> {
    let mut rows = rows.to_vec();
    let mut counted: Vec<_> = rows.iter_mut().filter(|row| row.count.is_some()).collect();
    counted.sort_by_key(|row| -row.length);
    let mut owed = 0.0;
    for StockRow { length, count, .. } in counted {
        owed += f64::from(count.unwrap_or(0)) * length.as_feet() * share;
        let boards = (owed / length.as_feet()).round().max(0.0);
        owed -= boards * length.as_feet();
        *count = Some(boards as u32);
    }
    rows
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sample_of_many_short_rows_keeps_their_footage() {
        let row = |feet| StockRow { count: Some(3), ..StockRow::of(Length::feet(feet)) };
        let rows: Vec<_> = (6..=20).map(row).collect();
        assert_eq!(of_stock(&rows, 1.0), rows);
        let footage = |row: &StockRow| row.length.as_feet() * f64::from(row.count.unwrap());
        let tenth: f64 = of_stock(&rows, 0.1).iter().map(footage).sum();
        assert!((tenth - 58.5).abs() <= 3.0, "{tenth}");
    }
}
