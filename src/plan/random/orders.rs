//! The orders that are worth a trial: the lot alone, and the lot with chosen boards beside it.

use fastrand::Rng;

use super::trials::{Candidate, Trials, footage};
use crate::model::StockRow;
use crate::optimise::Control;
use crate::units::Length;

/// The least that is ordered over the roof's length. A trial may pass with less, but a real load
/// has no spare board for a miscut.
const LEAST_OVER: f64 = 0.01;
/// Each order is over the roof by this much more than the last; or, past `FINE_UP_TO`, by `GROWTH`
/// times as much.
const LEAST_STEP: f64 = 0.0025;
const FINE_UP_TO: f64 = 0.0199;
const GROWTH: f64 = 1.18;
/// An order that is no more than this over the roof leaves chosen boards too little to save.
pub const TIGHT: f64 = 0.03;
/// Nobody buys a lot of which more than half would be left.
const MOST_OVER: f64 = 1.0;
/// The shares of the roof that are tried in chosen boards.
const CHOSEN_SHARES: [f64; 14] =
    [0.01, 0.02, 0.03, 0.04, 0.06, 0.08, 0.11, 0.15, 0.2, 0.27, 0.35, 0.5, 0.7, 0.9];

impl Trials {
    /// The counted rows beside the lot, which every delivery has in full.
    pub fn counted(&self) -> Vec<StockRow> {
        let rows = self.whole.stock.rows.iter();
        rows.filter(|row| row.random.is_none() && row.count.is_some()).cloned().collect()
    }

    /// The order that comes to `over` the roof's length with the boards `beside` it.
    pub fn order(&self, over: f64, beside: Vec<StockRow>) -> Candidate {
        let wanted = (self.laid().scaled(1.0 + over) - footage(&beside)).max(Length::ZERO);
        // A round figure, in steps of at most one part in 500 of the roof.
        let mut step = self.whole.units.ordering_step();
        while step * 10 * 500 <= self.laid() {
            step = step * 10;
        }
        // Down, so that "2% over" is no more than that.
        Candidate { footage: wanted.floor_to(step), beside, is_tight: over <= TIGHT }
    }

    /// By what share all the boards of `order` exceed the roof's length.
    pub fn over(&self, order: &Candidate) -> f64 {
        (order.footage + footage(&order.beside)).as_feet() / self.laid().as_feet() - 1.0
    }

    /// Ever more of the lot.
    pub fn lot_alone(&self) -> Vec<Candidate> {
        let next =
            |&over: &f64| Some(if over < FINE_UP_TO { over + LEAST_STEP } else { over * GROWTH });
        let overs = std::iter::successors(Some(LEAST_OVER), next);
        let counted = self.counted();
        // Where the counted boards are more than the roof takes, the lot is on top of them.
        let surplus = (footage(&counted).as_feet() / self.laid().as_feet() - 1.0).max(0.0);
        let overs = overs.take_while(|&over| over <= MOST_OVER).map(|over| over + surplus);
        let none = (surplus > 0.0).then_some(0.0);
        none.into_iter().chain(overs).map(|over| self.order(over, counted.clone())).collect()
    }

    /// Ever more of the `offered` lengths, in place of as much of the lot. One delivery is laid
    /// first with any number of them to hand, which shows the lengths that help and the waste.
    pub fn with_chosen(&self, offered: &[StockRow], control: &Control) -> Vec<Candidate> {
        let bare = Candidate { is_tight: false, ..self.order(0.0, self.counted()) };
        let mut rows = self.delivery(&bare, &mut Rng::with_seed(0));
        rows.iter_mut().for_each(|row| (row.price, row.owned) = (None, true));
        let first = rows.len();
        rows.extend_from_slice(offered);
        let pilot = self.lay_part(&bare, &rows, control);
        let Some((layup, drawn)) = pilot.layup.as_ref().zip(pilot.drawn()) else {
            return Vec::new();
        };
        let waste = drawn.as_feet() / pilot.laid.as_feet() - 1.0;
        let used = |(row, offer): (usize, &StockRow)| {
            let count = layup.boards.iter().filter(|board| board.row == Some(row)).count();
            (count > 0).then_some(StockRow { count: Some(count as u32), ..*offer })
        };
        let mut used: Vec<_> = (first..).zip(offered).filter_map(used).collect();
        if used.is_empty() {
            let longest = offered.iter().max_by_key(|row| row.length);
            used.extend(longest.map(|row| StockRow { count: Some(1), ..*row }));
        }

        let order = |(step, share): (u32, f64)| {
            let times = self.laid().as_feet() * share / footage(&used).as_feet();
            let more = |count: u32| (f64::from(count) * times).ceil() as u32;
            let chosen = used.iter().map(|row| StockRow { count: row.count.map(more), ..*row });
            // Where so many chosen boards are not enough, the rest may be too tight.
            let over = waste + LEAST_OVER + LEAST_STEP * f64::from(step);
            let beside = self.counted().into_iter().chain(chosen).collect();
            Candidate { is_tight: false, ..self.order(over, beside) }
        };
        (0..).zip(CHOSEN_SHARES).map(order).collect()
    }
}
