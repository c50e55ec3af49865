//! The fields of `plan.json`, format 1. Fields may be added; none is ever changed or removed.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{RandomOrderFile, whole};
use crate::units::{Length, Units};

/// The newest format that this version reads, and the one that it writes.
pub const FORMAT: u64 = 1;

/// A layup of tongue-and-groove decking. To be checked it needs only `unit` and each piece's
/// `start` and `end`; to be drawn again it needs all that `deckplan plan` writes.
#[derive(Debug, Serialize, Deserialize, JsonSchema)]
#[schemars(title = "deckplan plan")]
pub struct PlanFile {
    /// The version of this file's layout: 1.
    #[serde(default, deserialize_with = "whole", skip_serializing_if = "Option::is_none")]
    pub format: Option<u64>,
    /// The short id printed on every sheet.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub id: Option<String>,
    /// The unit of every bare length.
    pub unit: Unit,
    /// The result in brief.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub summary: Option<SummaryFile>,
    /// Where the job has random lengths. The stock is then a trial delivery, or the load that came.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub random_order: Option<RandomOrderFile>,
    /// In the job's order.
    pub decks: Vec<DeckFile>,
    /// One entry for each board drawn.
    #[serde(default)]
    pub boards: Vec<BoardFile>,
    /// The stock that the plan drew on. After a re-plan, this is what then remained.
    #[serde(default)]
    pub stock: Vec<RowFile>,
    /// The job, with every file that it named written into it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub job: Option<serde_json::Value>,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub enum Unit {
    In,
    Mm,
}

impl Unit {
    pub fn one(self) -> Length {
        match self {
            Self::In => Length::inches(1),
            Self::Mm => Length::mm(1),
        }
    }
}

impl From<Units> for Unit {
    fn from(units: Units) -> Self {
        match units {
            Units::Imperial => Self::In,
            Units::Metric => Self::Mm,
        }
    }
}

#[derive(Debug, Default, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub struct SummaryFile {
    /// The rules and the load, in words. It is worked out afresh whenever the file is read.
    pub verdict: String,
    /// No rule is broken and no load check fails.
    pub passes: bool,
    /// The load is confirmed: it passes, on a layup that meets every rule with none waived.
    pub confirmed: bool,
    /// The ids of the rules that the job waives.
    pub waivers: Vec<String>,
    /// The objective is a cost, and not a length.
    pub priced: bool,
    /// The cost or the length of the boards to buy, spares apart.
    pub objective: f64,
    /// No legal plan has a lower objective.
    pub lower_bound: f64,
    /// The objective of the best repeating plan found.
    pub repeating: Option<f64>,
    /// The objective of the best plan found, repeating or not.
    pub free: f64,
    /// Under `[site]`, the objective of the cheapest plan found without it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub least_waste: Option<f64>,
    /// A repeating plan was asked for.
    pub repeat: bool,
    /// Ctrl-C or the time limit ended the search.
    pub stopped_early: bool,
    /// The share of the length drawn that is not laid, from 0 to 1.
    pub waste: f64,
    /// Cuts to length; end trims, notches and bevels are not counted.
    #[serde(deserialize_with = "whole")]
    pub saw_cuts: usize,
}

#[derive(Debug, Serialize, Deserialize, JsonSchema)]
pub struct DeckFile {
    /// As in the job.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    /// The layup that was laid, as a job's `layup` names it. It is never `best`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub layup: Option<String>,
    /// Why that layup was chosen, where the job asks for the best.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub why: Option<String>,
    /// Its decking, in a job that has several.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub size: Option<String>,
    /// How many of the first courses were on the roof before the plan was made.
    #[serde(default, deserialize_with = "whole", skip_serializing_if = "Option::is_none")]
    pub laid: Option<usize>,
    /// In laying order.
    pub courses: Vec<CourseFile>,
}

#[derive(Debug, Serialize, Deserialize, JsonSchema)]
pub struct CourseFile {
    /// From left to right.
    pub pieces: Vec<PieceFile>,
}

#[derive(Debug, Serialize, Deserialize, JsonSchema)]
pub struct PieceFile {
    /// From the deck's left end. A joint is on the course's centreline, and a slanted end of the
    /// course is at its long point.
    pub start: f64,
    /// Measured as `start` is.
    pub end: f64,
    /// As cut, from long point to long point, where an angled joint or `short` makes that differ from
    /// `end` less `start`. It is worked out afresh whenever the file is read.
    #[serde(skip_deserializing, skip_serializing_if = "Option::is_none")]
    #[schemars(!skip_deserializing)]
    pub length: Option<f64>,
    /// How much less than it covers it takes from its board. Under `[site]`, a piece that ends on a
    /// support may be sawn up to 1/8 in short.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub short: Option<f64>,
    /// The id of the board that it comes from.
    #[serde(default, deserialize_with = "whole", skip_serializing_if = "Option::is_none")]
    pub board: Option<u64>,
    /// From that board's left end, before trimming, to the piece's left end.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub offset: Option<f64>,
    /// As on the sheets and in the lists.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub mark: Option<String>,
}

#[derive(Debug, Serialize, Deserialize, JsonSchema)]
pub struct BoardFile {
    /// Any whole number that no other board has.
    #[serde(deserialize_with = "whole")]
    pub id: u64,
    /// Its decking, in a job that has several. By default, that of its first piece.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub size: Option<String>,
    /// As ordered.
    pub length: f64,
    /// As measured. It may be left out where no board runs short.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub actual: Option<f64>,
    /// Its place in `stock`, counted from 1. A board that was already laid has none.
    #[serde(default, deserialize_with = "whole", skip_serializing_if = "Option::is_none")]
    pub row: Option<usize>,
    /// It is what was left of a board already laid, and so is neither trimmed nor counted in the length mix again.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub remainder: bool,
}

#[derive(Debug, Serialize, Deserialize, JsonSchema)]
pub struct RowFile {
    /// Its decking, in a job that has several.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub size: Option<String>,
    /// As ordered.
    pub length: f64,
    /// As measured, where that is less.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub actual: Option<f64>,
    /// Left out for as many as are needed.
    #[serde(default, deserialize_with = "whole", skip_serializing_if = "Option::is_none")]
    pub count: Option<u32>,
    /// For one board.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub price: Option<f64>,
    /// What `price` was worked out from, where it was given by a measure: "2.10/LF".
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rate: Option<String>,
    /// These are a trial delivery of random lengths. They do not exist, and the plan is not for laying.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub trial: bool,
    /// Already in the yard.
    #[serde(default)]
    pub owned: bool,
    /// These are what is left of boards already laid.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub remainder: bool,
}
