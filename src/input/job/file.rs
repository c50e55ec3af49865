//! The keys of a job file. Their comments are what an editor shows from the schema.

pub mod wing;

use std::collections::BTreeMap;

use schemars::JsonSchema;
use serde::Deserialize;

use self::wing::{HoleFile, WingFile};
use super::design::{DeckingFile, LoadsFile};
use super::place::PlaceFile;
use super::site::SiteFile;
use crate::input::Typed;
use crate::model::{Arrangement, Chosen};
use crate::rules::{Rule, RuleSet};
use crate::units::{Angle, Length, Percent, Price, Slope};

/// A deckplan job: a roof or floor, its decking and loads, and the stock to be had.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(title = "deckplan job")]
pub struct JobFile {
    /// Where an editor finds this schema.
    #[serde(rename = "$schema")]
    _schema: Option<String>,
    /// The version of this format.
    #[serde(rename = "format")]
    #[schemars(range(min = 1, max = 1))]
    _format: Option<u32>,
    /// The title on every sheet.
    pub name: Option<String>,
    /// The system that results are printed in. By default, that of the first deck's lengths.
    #[schemars(extend("enum" = ["imperial", "metric"]))]
    pub units: Option<String>,
    /// A built-in rule set, the path of a rule file, or such a file's contents as a table. By
    /// default, the decking's own set.
    #[schemars(extend("type" = ["string", "object", "null"]))]
    #[schemars(extend("examples" = RuleSet::BUILT_IN.map(|set| set.0)))]
    pub rules: Option<serde_json::Value>,
    /// The ids of the rules that the engineer has waived.
    #[serde(default)]
    #[schemars(extend("items" = { "type": "string", "enum": rule_ids() }))]
    pub waive: Vec<String>,
    /// Hold the length mix against the pieces as cut, as well as the boards as supplied.
    #[serde(default)]
    pub mix_as_laid: bool,
    /// Added to the rules' least spacings when planning, for error in the field. By default none,
    /// or the site's tolerance.
    pub margin: Option<Typed<Length>>,
    pub site: Option<SiteFile>,
    pub decking: Option<DeckingFile>,
    #[serde(default)]
    pub loads: LoadsFile,
    #[serde(default)]
    pub cutting: CuttingFile,
    /// The parts of a building, from which the planes of its roof are worked out.
    #[serde(default)]
    pub wing: Vec<WingFile>,
    /// Chimneys and skylights through the wings' roof.
    #[serde(default)]
    pub opening: Vec<HoleFile>,
    /// The planes of the roof or floor.
    #[serde(default)]
    pub deck: Vec<DeckFile>,
    /// The boards to be had. All decks of one decking share them.
    #[serde(default)]
    pub stock: Vec<StockFile>,
}

fn layup_ids() -> Vec<&'static str> {
    Arrangement::ALL.map(Arrangement::id).into_iter().chain([Chosen::BEST]).collect()
}

fn rule_ids() -> Vec<&'static str> {
    Rule::ALL.iter().map(|rule| rule.id()).collect()
}

/// How boards are sawn and ordered.
#[derive(Debug, Default, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct CuttingFile {
    /// The width of a saw cut. By default 1/8 in, or 3.2 mm in a metric job.
    pub kerf: Option<Typed<Length>>,
    /// Taken off each end of each board, its own kerf included. By default none.
    pub end_trim: Option<Typed<Length>>,
    /// The share of spare boards added to the order. By default none, or 2% under `[site]`.
    pub cull: Option<Typed<Percent>>,
    /// An offcut this long or longer is kept. By default 4 ft.
    pub keep_from: Option<Typed<Length>>,
}

/// One plane, or a whole hip or gable roof. x runs along the courses and y across them.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct DeckFile {
    /// Each deck needs a different one.
    pub name: Option<String>,
    /// By default controlled-random. With best, the planner takes the cheapest that is confirmed.
    #[schemars(extend("enum" = layup_ids()))]
    pub layup: Option<String>,
    /// By default flat.
    pub slope: Option<Typed<Slope>>,
    /// Which way the courses run. By default across-slope, parallel to the eave.
    #[schemars(extend("enum" = ["across-slope", "up-slope"]))]
    pub direction: Option<String>,
    /// Lengths up the slope are given as they are in plan, not on the deck's surface.
    #[serde(default)]
    pub in_plan: bool,
    /// A panel overlay ties the supports together.
    #[serde(default)]
    pub overlay: bool,
    /// A rectangle's spans between support centrelines, from the left.
    pub spans: Option<Vec<Typed<Length>>>,
    /// Beyond the centrelines of the left and the right support. By default none.
    #[schemars(length(equal = 2))]
    pub overhangs: Option<Vec<Typed<Length>>>,
    /// Across the courses; for a hip or gable roof, from eave to eave in plan.
    pub width: Option<Typed<Length>>,
    /// The corners of any other shape, as [x, y], in order around it.
    #[schemars(inner(length(equal = 2)))]
    pub outline: Option<Vec<Vec<Typed<Length>>>>,
    /// The x of each support under an outline, from the left.
    pub supports: Option<Vec<Typed<Length>>>,
    /// What the framing plan calls each support, from the left. By default A, B, C.
    pub support_names: Option<Vec<String>>,
    /// The width of every support, and of each member that gives none.
    pub support_width: Option<Typed<Length>>,
    /// In place of `supports`: each member, at any angle. The deck rests on these alone.
    #[serde(default)]
    pub member: Vec<MemberFile>,
    /// A notched course rests on each member that ends at the notch, short of its centreline.
    #[serde(default)]
    pub notch_bearing: bool,
    /// Where the deck lies in the building.
    pub place: Option<PlaceFile>,
    /// Of the courses, anticlockwise from x as seen from above. By default they run along x.
    pub course_angle: Option<Typed<Angle>>,
    /// The edge that the first course is laid at. By default near, where y is least.
    #[schemars(extend("enum" = ["near", "far"]))]
    pub start: Option<String>,
    /// By default full. Or balanced, to be as wide as the last; or the width to rip it to.
    #[schemars(extend("examples" = ["full", "balanced", "3in"]))]
    pub first_course: Option<String>,
    /// Of a deck that is curved across its courses. Its width, and every y, is then in plan.
    pub radius: Option<Typed<Length>>,
    /// In place of `radius`: the height of the crown above the two eaves.
    pub rise: Option<Typed<Length>>,
    /// A whole roof, from its length, width, slope and spacing.
    #[schemars(extend("enum" = ["hip", "gable"]))]
    pub roof: Option<String>,
    /// Of a hip or gable roof, along the ridge to the decking's edges.
    pub length: Option<Typed<Length>>,
    /// Between the supports of a hip or gable roof.
    pub spacing: Option<Typed<Length>>,
    /// Skylights, hatches and stairwells.
    #[serde(default)]
    pub opening: Vec<OpeningFile>,
    /// Loads on this deck that differ from the job's.
    pub loads: Option<LoadsFile>,
    /// Decking on this deck that differs from the job's.
    pub decking: Option<DeckingFile>,
}

/// A beam, rafter or purlin, by its centreline on the deck's surface.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct MemberFile {
    /// What the framing plan calls it. By default the next letter.
    pub name: Option<String>,
    /// One end, as [x, y].
    #[schemars(length(equal = 2))]
    pub from: Option<Vec<Typed<Length>>>,
    /// The other end.
    #[schemars(length(equal = 2))]
    pub to: Option<Vec<Typed<Length>>>,
    /// Of its top face.
    pub width: Option<Typed<Length>>,
}

/// A hole. Unless the deck lists its members, each edge that a course ends at is taken to have one.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct OpeningFile {
    /// The plane of a hip or gable roof that it is in, such as "Front slope".
    pub on: Option<String>,
    /// From the deck's left end to the opening's.
    pub x: Option<Typed<Length>>,
    /// From the first course to the opening's near edge.
    pub y: Option<Typed<Length>>,
    /// Along the courses.
    pub length: Option<Typed<Length>>,
    /// Across the courses.
    pub width: Option<Typed<Length>>,
    /// In place of x, y, length and width: the corners of any other shape, in order around it.
    #[schemars(inner(length(equal = 2)))]
    pub outline: Option<Vec<Vec<Typed<Length>>>>,
}

/// Boards of one length, a lot of random lengths, or a whole tally.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct StockFile {
    /// The decking that the row is of, in a job that has several: "4x6", or its whole name.
    pub size: Option<String>,
    /// As ordered.
    pub length: Option<Typed<Length>>,
    /// As measured, where that is less.
    pub actual: Option<Typed<Length>>,
    /// By default, as many as are needed.
    pub count: Option<u32>,
    /// In place of `length`: the range within which the mill chooses the lengths.
    #[schemars(extend("examples" = ["6ft to 20ft", "1.8m to 5.4m"]))]
    pub random: Option<String>,
    /// Between one random length and the next. By default 2 ft or 300 mm.
    pub step: Option<Typed<Length>>,
    /// Each random length's share of the footage. By default an unfavourable mix is assumed.
    pub mix: Option<BTreeMap<String, Typed<Percent>>>,
    /// Of one board, unless /LF, /BF, /MBF, /m or /m3 follows.
    pub price: Option<Typed<Price>>,
    /// The sign of prices that are typed with none, such as "$" or "EUR".
    pub currency: Option<String>,
    /// Already in the yard, so used before anything is bought.
    #[serde(default)]
    pub owned: bool,
    /// The path of a tally, from the job file's folder.
    pub file: Option<String>,
    /// A tally written out, such as "14/8 30/10 52/12".
    pub tally: Option<String>,
}
