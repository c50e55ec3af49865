//! High waste in words: its cause, and what would cure it.

use super::words::{counted, percent};
use crate::plan::{HighWaste, Plan, Remedy};
use crate::units::Units;

/// What is said of a plan that wastes much.
pub struct Warning {
    /// "Waste is HIGH, at 25.00%."
    pub headline: String,
    pub cause: String,
    pub cures: Vec<String>,
}

impl Warning {
    /// `None` where the waste is ordinary.
    pub fn of(plan: &Plan) -> Option<Self> {
        let (waste, units) = (plan.high_waste()?, plan.job().units);
        let size = plan.job().roof.label_if_several(waste.decking);
        Some(Self {
            headline: format!("Waste is HIGH, at {}.", percent(plan.takeoff().waste())),
            cause: cause(&waste, size, units),
            cures: waste.remedies.iter().map(|&remedy| cure(&waste, remedy, units)).collect(),
        })
    }

    /// The headline, the cause and the likeliest cure.
    pub fn in_brief(&self) -> String {
        let cure = self.cures.first().map(|cure| format!(" {cure}")).unwrap_or_default();
        format!("{} {}{cure}", self.headline, self.cause)
    }
}

fn cause(waste: &HighWaste, size: Option<String>, units: Units) -> String {
    let length = |length| units.length(length);
    let pieces = waste.pieces.chunk_by(|a, b| a == b).map(|alike| match alike.len() {
        1 => length(alike[0]),
        count => format!("{count} of {}", length(alike[0])),
    });
    let missed = waste
        .missed
        .map(|piece| format!(": short of a piece of {} only by the kerf", length(piece)));
    format!(
        "The most is lost in {} of {}{}, sawn to {} with {} left{}.",
        counted(waste.count, "board"),
        length(waste.board),
        size.map(|size| format!(" in {size}")).unwrap_or_default(),
        pieces.collect::<Vec<_>>().join(" and "),
        length(waste.left),
        missed.unwrap_or_default(),
    )
}

fn cure(waste: &HighWaste, remedy: Remedy, units: Units) -> String {
    let length = |length| units.length(length);
    match remedy {
        Remedy::Site => format!(
            "Add [site] to the job: a piece that ends on a support may then be sawn a kerf short, \
             and each {} board gives that piece too.",
            length(waste.board)
        ),
        Remedy::Shorter(board) => {
            format!("Add boards of {} to the stock: they give the same pieces.", length(board))
        }
        Remedy::Longer(board, piece) => {
            format!(
                "Add boards of {} to the stock: each gives a piece of {} too.",
                length(board),
                length(piece)
            )
        }
        Remedy::BestLayup => {
            "Set `layup = \"best\"`, to see if another suits these lengths.".to_owned()
        }
        Remedy::KeepOffcuts => "What is left is long enough to keep for another job.".to_owned(),
    }
}
