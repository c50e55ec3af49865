//! `[site]`: planning for a crew.

use schemars::JsonSchema;
use serde::Deserialize;

use crate::input::{Key, Problems, Typed};
use crate::model::Allowances;
use crate::units::{Length, Percent, Units};

/// Plans for a crew: few cut lengths, offcuts used soon, and room for error. It may be empty.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct SiteFile {
    /// How far the work may be from the drawing. By default 1 in, or 25 mm in a metric job.
    pub tolerance: Option<Typed<Length>>,
    /// The most extra material or cost to be paid for a simpler plan. By default 2%.
    pub simplicity: Option<Typed<Percent>>,
}

impl SiteFile {
    pub fn read(&self, units: Units, problems: &mut Problems) -> Allowances {
        /// Any more is no error of workmanship, and is likelier a slip of the unit.
        const MOST_TOLERANCE: Length = Length::inches(6);
        let [tolerance_key, simplicity_key] =
            ["tolerance", "simplicity"].map(|name| Key::new("site").key(name));
        let usual = Allowances::usual(units);
        let tolerance =
            problems.optional(&tolerance_key, &self.tolerance).unwrap_or(usual.tolerance);
        if tolerance > MOST_TOLERANCE {
            let limit = units.length(MOST_TOLERANCE);
            let message = format!("`tolerance` is over the limit of {limit}");
            problems.add(&tolerance_key, message, "check its unit");
        }
        let simplicity = problems.optional(&simplicity_key, &self.simplicity);
        Allowances {
            tolerance: tolerance.ceil_to(units.cutting_step()),
            simplicity: simplicity.map_or(usual.simplicity, |Percent(share)| share),
        }
    }
}
