//! The keys of `[[wing]]` and `[[opening]]`. Their comments are what an editor shows.

use schemars::JsonSchema;
use serde::Deserialize;

use super::layup_ids;
use crate::input::Typed;
use crate::input::job::design::{DeckingFile, LoadsFile};
use crate::units::{Angle, Coordinate, Length, Slope};

/// A part of the building with one roof, or a dormer. x is to the right in plan, and y up the page.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct WingFile {
    /// Its planes are named after it.
    pub name: Option<String>,
    /// The kind of roof.
    #[schemars(extend("enum" = ["gable", "hip", "shed", "pyramid", "vault"]))]
    pub roof: Option<String>,
    /// The least x and y of its walls, in plan. By default 0, 0.
    #[schemars(length(equal = 2))]
    pub at: Option<Vec<Typed<Coordinate>>>,
    /// Turns it anticlockwise about `at`.
    pub angle: Option<Typed<Angle>>,
    /// The axis that the ridge runs along. By default x.
    #[schemars(extend("enum" = ["x", "y"]))]
    pub ridge: Option<String>,
    /// Along the ridge, between wall lines.
    pub length: Option<Typed<Length>>,
    /// Across the ridge, between wall lines; or across the flats of a pyramid.
    pub width: Option<Typed<Length>>,
    /// The pitch of any roof but a vault.
    pub slope: Option<Typed<Slope>>,
    /// Of a vault: the height of the crown above the wall line.
    pub rise: Option<Typed<Length>>,
    /// Of a pyramid. By default 4.
    #[schemars(range(min = 3, max = 64))]
    pub sides: Option<usize>,
    /// Of a shed. By default the one with the greater x or y: back, or right.
    #[schemars(extend("enum" = ["front", "back", "left", "right"]))]
    pub high_side: Option<String>,
    /// Of a hip roof: an end that is a gable.
    #[schemars(extend("enum" = ["front", "back", "left", "right"]))]
    pub gable_end: Option<String>,
    /// Of the surface at the wall line. By default 0.
    pub eave_height: Option<Typed<Coordinate>>,
    /// In plan, all round. By default none.
    pub overhang: Option<Typed<Length>>,
    /// The overhang of each side that differs.
    pub overhangs: Option<OverhangsFile>,
    /// It is framed on top of the decks that it meets, which carry on beneath it.
    #[serde(default)]
    pub on_top: bool,
    /// With `on_top`: its framing lands over the members beneath, or its load is in their decks'
    /// `loads`. Until this is said, those decks are not confirmed.
    #[serde(default)]
    pub load_carried: bool,
    /// Rafters, bents or arches, for courses across the slope.
    pub rafters: Option<SpacingFile>,
    /// Purlins, for courses up the slope. They are measured on the slope, from the wall line.
    pub purlins: Option<SpacingFile>,
    /// The purlins are measured in plan.
    #[serde(default)]
    pub in_plan: bool,

    // These are passed on to each plane's table as they were written.
    /// Of each plane. By default controlled-random.
    #[serde(rename = "layup")]
    #[schemars(extend("enum" = layup_ids()))]
    _layup: Option<String>,
    /// A panel overlay ties the supports together.
    #[serde(default, rename = "overlay")]
    _overlay: bool,
    /// The width of every member.
    #[serde(rename = "support_width")]
    _support_width: Option<Typed<Length>>,
    /// By default full. Or balanced, to be as wide as the last; or the width to rip it to.
    #[serde(rename = "first_course")]
    _first_course: Option<String>,
    /// Loads on this wing that differ from the job's.
    #[serde(rename = "loads")]
    _loads: Option<LoadsFile>,
    /// Decking on this wing that differs from the job's.
    #[serde(rename = "decking")]
    _decking: Option<DeckingFile>,
}

/// In plan.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table, as in { left = \"1ft\" }")]
pub struct OverhangsFile {
    /// At the wall with the least y.
    pub front: Option<Typed<Length>>,
    /// At the wall with the greatest y.
    pub back: Option<Typed<Length>>,
    /// At the wall with the least x.
    pub left: Option<Typed<Length>>,
    /// At the wall with the greatest x.
    pub right: Option<Typed<Length>>,
}

/// Where the members are. Give one of the two.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table, as in { spacing = \"4ft\" }")]
pub struct SpacingFile {
    /// Between centrelines.
    pub spacing: Option<Typed<Length>>,
    /// Each bay in turn: for rafters from the wall with the least x or y, and for purlins from the
    /// eave's wall.
    pub bays: Option<Vec<Typed<Length>>>,
}

/// A chimney or a skylight through the wings' roof, in plan.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct HoleFile {
    /// What messages call it.
    pub name: Option<String>,
    /// Its least x and y.
    #[schemars(length(equal = 2))]
    pub at: Option<Vec<Typed<Coordinate>>>,
    /// Along x, and along y.
    #[schemars(length(equal = 2))]
    pub size: Option<Vec<Typed<Length>>>,
    /// In place of `at` and `size`: the corners of any other shape, in order around it.
    #[schemars(inner(length(equal = 2)))]
    pub outline: Option<Vec<Vec<Typed<Coordinate>>>>,
    /// The name of the one wing that it passes through. By default it passes through all.
    pub wing: Option<String>,
}
