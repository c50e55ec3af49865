//! What holds for stock rows from anywhere: a job, a tally or the stock table of `cut`.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use crate::model::{Decking, StockRow};
use crate::units::{Length, Money, ParseError, Units};

/// The most rows that differ in length, price or ownership.
pub const MOST_ROWS: usize = 2000;
/// The most boards in a row.
pub const MOST_BOARDS: u32 = 1_000_000;
/// No lorry carries a longer board, so one is a slip of unit.
const LONGEST_BOARD: Length = Length::feet(100);

/// Why no board of `decking` is `length` long, if none is.
pub fn too_long(length: Length, decking: &Decking, units: Units) -> Option<String> {
    let longest = decking.longest_board.unwrap_or(LONGEST_BOARD);
    (length > longest).then(|| {
        let (length, longest) = (units.length(length), units.length(longest));
        format!("a board of {length} is longer than the {longest} limit for {}", decking.name)
    })
}

/// The lengths of `range`, by `step` or else by the widest of a mill's usual steps that fits.
pub fn milled_lengths(
    range: &RangeInclusive<Length>,
    step: Option<Length>,
    units: Units,
) -> Result<Vec<Length>, ParseError> {
    /// A range with more is a slip.
    const MOST_STEPS: i64 = 100;
    let (low, spread) = (*range.start(), *range.end() - *range.start());
    let usual = match units {
        Units::Imperial => [Length::feet(2), Length::feet(1)],
        Units::Metric => [Length::mm(300), Length::mm(100)],
    };
    let steps = if step.is_some() { step.as_slice() } else { &usual };
    let Some(&step) = steps.iter().find(|&&step| spread.floor_to(step) == spread) else {
        let [step, low, high] = [steps[0], low, *range.end()].map(|length| units.length(length));
        let message = format!("steps of {step} do not lead from {low} to {high}");
        return Err(ParseError::new(message, "correct the range, or give its `step` in the job"));
    };
    match spread.ticks() / step.ticks() {
        steps @ ..=MOST_STEPS => Ok((0..=steps).map(|steps| low + step * steps).collect()),
        _ => Err(ParseError::new(
            format!("the range is over the limit of {MOST_STEPS} steps"),
            "check the units of the range and its step",
        )),
    }
}

/// Stock rows, each with the place where it was written and the kind of lumber that it is.
pub struct Rows<P, K>(pub Vec<(P, K, StockRow)>);

impl<P, K: Clone + Ord> Rows<P, K> {
    /// Settles which rows are owned, adds up repeated ones and sorts them, so that the same boards
    /// give the same plan however they were listed. Faults go to `refuse`, with their cures.
    pub fn settle(self, mut refuse: impl FnMut(&P, String, &str)) -> Vec<(K, StockRow)> {
        let has_price = |row: &StockRow| row.price.is_some_and(|price| price > Money(0));
        let rows: Vec<_> = self.0.into_iter().filter(|(.., row)| row.count != Some(0)).collect();
        let priced = rows.iter().any(|(.., row)| !row.owned && has_price(row));
        let (mut merged, mut lot_is_told) = (BTreeMap::new(), false);
        for (place, kind, row) in &rows {
            let owned = row.owned || (priced && !has_price(row));
            if row.actual > row.length {
                let cure = "give the length as ordered, and the actual length only if it is less";
                refuse(place, "the actual length is over the length".to_owned(), cure);
            } else if row.owned && row.count.is_none() {
                refuse(place, "owned boards have no count".to_owned(), "say how many there are");
            } else if owned && row.count.is_none() {
                // A lot is refused once, and not for each of its lengths.
                let is_told = row.random.is_some() && std::mem::replace(&mut lot_is_told, true);
                if !is_told {
                    let cure = "give it a price, or a count if the boards are owned";
                    refuse(place, "this length has no price, though others have".to_owned(), cure);
                }
            }
            let price = row.price.filter(|_| priced && !owned);
            let rate = price.and(row.rate);
            let StockRow { count, .. } = merged
                .entry((kind.clone(), row.length, row.actual, !owned, price, row.random))
                .or_insert(StockRow { count: Some(0), price, rate, owned, ..*row });
            *count = count.zip(row.count).map(|(sum, more): (u32, u32)| sum.saturating_add(more));
            if count.is_some_and(|count| count > MOST_BOARDS) {
                let message =
                    format!("the count of this length is over the limit of {MOST_BOARDS}");
                refuse(place, message, "leave the count out for as many as are needed");
            }
            if merged.len() > MOST_ROWS {
                let message = format!("the stock is over the limit of {MOST_ROWS} different rows");
                refuse(place, message, "round the lengths down, so that more are alike");
                break;
            }
        }
        merged.into_iter().map(|((kind, ..), row)| (kind, row)).collect()
    }
}
