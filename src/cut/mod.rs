//! A cut list for given parts, in any sizes and materials. Knows nothing of decking.

mod batch;
mod kind;
mod list;
mod shortage;
mod solve;

pub use kind::Kind;
pub use list::{Boards, CutList, Line, Piece};

use self::batch::Batch;
use crate::input::cut::{Board, Listed, Part};
use crate::input::{InputError, Problem};
use crate::model::Stock;
use crate::units::{Currency, Length, LengthUnit, Units};

/// Each is a search of its own, and is compared with every other.
const MOST_KINDS: usize = 1000;

/// The parts that are wanted, and the boards that are to be had.
pub struct Order {
    /// As they were read.
    pub parts: Vec<Part>,
    pub stock: Stock,
    /// Of each row of the stock.
    pub kinds: Vec<Kind>,
    /// Of the numbers in JSON.
    pub unit: LengthUnit,
    pub currency: Currency,
    batches: Vec<Batch>,
}

/// How the boards are sawn. What is left out has its usual value.
#[derive(Clone, Copy, Default)]
pub struct Sawing {
    pub kerf: Option<Length>,
    pub keep_from: Option<Length>,
}

impl Order {
    pub fn new(
        parts: Vec<Part>,
        boards: Listed<Board>,
        sawing: Sawing,
        unit: LengthUnit,
    ) -> Result<Self, InputError> {
        let units = unit.system();
        let kinds: Vec<_> = boards.rows.iter().map(Kind::of_board).collect();
        let stock = Stock {
            rows: boards.rows.into_iter().map(|board| board.row).collect(),
            kerf: sawing.kerf.unwrap_or(Stock::usual_kerf(units)),
            end_trim: Length::ZERO,
            cull: 0.0,
            keep_from: sawing.keep_from.unwrap_or(match units {
                Units::Imperial => Length::feet(2),
                Units::Metric => Length::mm(600),
            }),
        };
        let batches = batch::sort(&parts, &kinds, MOST_KINDS).ok_or_else(|| {
            let message =
                format!("the parts are over the limit of {MOST_KINDS} sizes and materials");
            Problem::new(message, "cut them in batches")
        })?;
        Ok(Self { parts, stock, kinds, unit, currency: boards.currency, batches })
    }

    pub fn units(&self) -> Units {
        self.unit.system()
    }

    /// Where one list gives too little of a size or material to say which boards give which parts.
    pub fn warnings(&self) -> Vec<String> {
        let mut warnings = Vec::new();
        for batch in &self.batches {
            let kinds = batch.rows.iter().map(|&row| &self.kinds[row]);
            if let Some(kinds) = Kind::names_if_mixed(kinds) {
                let parts = match batch.kind.is_given() {
                    true => format!("parts of {}", batch.kind),
                    false => "parts with no size or material".to_owned(),
                };
                warnings.push(format!(
                    "{parts} may be cut from any of {kinds}; to choose, give theirs in full"
                ));
            }
        }
        for row in 0..self.kinds.len() {
            let takers = self.batches.iter().filter(|batch| batch.rows.binary_search(&row).is_ok());
            let Some(kinds) = Kind::names_if_mixed(takers.map(|batch| &batch.kind)) else {
                continue;
            };
            let boards = match self.kinds[row].is_given() {
                true => format!("stock of {}", self.kinds[row]),
                false => "stock with no size or material".to_owned(),
            };
            let warning = format!(
                "{boards} is taken to be had as any of {kinds}, at one price and out of one count; \
                 to tell them apart, give each row's in full"
            );
            if !warnings.contains(&warning) {
                warnings.push(warning);
            }
        }
        warnings
    }
}
