//! The choices that a model or a drawing leaves to the user.

use std::fmt;

use glam::DVec2;
use serde::{Deserialize, Serialize};

use super::notes::Notes;
use crate::input::{InputError, Problem};
use crate::units::{Length, Units};

/// A steeper surface is a wall. In degrees.
pub const STEEPEST: f64 = 75.0;

/// What the decking rests on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Framing {
    /// Members that run up the slope, with the courses across it.
    Rafters,
    /// Members that run along the slope, with the courses up it.
    Purlins,
}

impl fmt::Display for Framing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Rafters => "rafters",
            Self::Purlins => "purlins",
        })
    }
}

/// The side of a drawing that a plane falls towards.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Eave {
    /// Where y is least.
    Bottom,
    /// Where y is greatest.
    Top,
    /// Where x is least.
    Left,
    /// Where x is greatest.
    Right,
}

impl Eave {
    /// That of a plane which climbs in this direction, or nearly.
    pub(super) fn below(uphill: DVec2) -> Self {
        let nearness = |eave: &Self| eave.uphill().dot(uphill);
        let all = [Self::Right, Self::Left, Self::Top, Self::Bottom].into_iter();
        all.max_by(|a, b| nearness(a).total_cmp(&nearness(b))).unwrap_or(Self::Bottom)
    }

    pub(super) fn uphill(self) -> DVec2 {
        match self {
            Self::Bottom => DVec2::Y,
            Self::Top => DVec2::NEG_Y,
            Self::Left => DVec2::X,
            Self::Right => DVec2::NEG_X,
        }
    }
}

/// How to read a model or a drawing. By default no member is proposed.
#[derive(Clone, Debug, Default)]
pub struct ImportOptions {
    pub(super) on: Option<Framing>,
    pub(super) spacing: Option<Length>,
    pub(super) add_members: bool,
    pub(super) units: Option<Units>,
    pub(super) include: Vec<String>,
    pub(super) exclude: Vec<String>,
    pub(super) slope_degrees: Option<f64>,
    pub(super) eave: Option<Eave>,
    pub(super) drawing_unit: Option<Length>,
    pub(super) outline_layers: Vec<String>,
    pub(super) member_layers: Vec<String>,
    pub(super) opening_layers: Vec<String>,
}

impl ImportOptions {
    /// Lays the decking on rafters or on purlins. By default it is laid on whichever is uppermost.
    #[must_use]
    pub fn on(self, framing: impl Into<Option<Framing>>) -> Self {
        Self { on: framing.into(), ..self }
    }

    /// Proposes members at most this far apart under each plane that has none.
    #[must_use]
    pub fn spacing(self, spacing: impl Into<Option<Length>>) -> Self {
        Self { spacing: spacing.into(), ..self }
    }

    /// Proposes a member wherever the framing that was found leaves a course without enough under it.
    #[must_use]
    pub fn add_members(self, add_members: bool) -> Self {
        Self { add_members, ..self }
    }

    /// Writes the job in millimetres, or else in feet and inches. By default it follows the file.
    #[must_use]
    pub fn metric(self, metric: impl Into<Option<bool>>) -> Self {
        let units = |metric| if metric { Units::Metric } else { Units::Imperial };
        Self { units: metric.into().map(units), ..self }
    }

    /// Decks these elements of a model too. Each is a name, part of one, or a GlobalId.
    #[must_use]
    pub fn include(self, elements: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { include: texts(elements), ..self }
    }

    /// Leaves out these roofs and members of a model, named as for [`Self::include`].
    #[must_use]
    pub fn exclude(self, elements: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { exclude: texts(elements), ..self }
    }

    /// The slope of every plane of a drawing, in degrees.
    #[must_use]
    pub fn slope_deg(self, degrees: impl Into<Option<f64>>) -> Self {
        Self { slope_degrees: degrees.into(), ..self }
    }

    /// Which way a plane of a drawing falls, where its ridges and hips leave that open.
    #[must_use]
    pub fn eave(self, eave: impl Into<Option<Eave>>) -> Self {
        Self { eave: eave.into(), ..self }
    }

    /// The length of one unit of a drawing, in place of what its header says.
    #[must_use]
    pub fn drawing_unit(self, unit: impl Into<Option<Length>>) -> Self {
        Self { drawing_unit: unit.into(), ..self }
    }

    /// The layers of a drawing that hold the planes' outlines. By default their names tell.
    #[must_use]
    pub fn outline_layers(self, layers: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { outline_layers: texts(layers), ..self }
    }

    /// The layers that hold the members.
    #[must_use]
    pub fn member_layers(self, layers: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { member_layers: texts(layers), ..self }
    }

    /// The layers that hold the openings.
    #[must_use]
    pub fn opening_layers(self, layers: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { opening_layers: texts(layers), ..self }
    }

    pub(super) fn check(&self) -> Result<(), InputError> {
        const SPACINGS: [Length; 2] = [Length::mm(300), Length::feet(40)];
        let (message, cure) = if self.spacing.is_some_and(|at| at < SPACINGS[0] || at > SPACINGS[1])
        {
            ("the spacing is not from 1 ft to 40 ft".to_owned(), "check its unit")
        } else if self.slope_degrees.is_some_and(|slope| !(0.0..=STEEPEST).contains(&slope)) {
            (format!("the slope is not from 0 to {STEEPEST} degrees"), "give it as rise:run")
        } else if self.drawing_unit.is_some_and(|unit| unit <= Length::ZERO) {
            ("the drawing's unit has no length".to_owned(), "give in, ft, mm, cm or m")
        } else {
            return Ok(());
        };
        Err(Problem::new(message, cure).into())
    }

    /// Tells of choices that do not apply to the files that were given.
    pub(super) fn note_unused(&self, has_model: bool, has_drawing: bool, notes: &mut Notes) {
        let choices = [
            ("--include", !self.include.is_empty(), has_model),
            ("--exclude", !self.exclude.is_empty(), has_model),
            ("--slope", self.slope_degrees.is_some(), !has_model),
            ("--eave", self.eave.is_some(), !has_model),
            ("--outline-layer", !self.outline_layers.is_empty(), !has_model),
            ("--opening-layer", !self.opening_layers.is_empty(), !has_model),
            ("--member-layer", !self.member_layers.is_empty(), has_drawing),
            ("--drawing-unit", self.drawing_unit.is_some(), has_drawing),
        ];
        let roof = if has_model { "a model" } else { "a drawing" };
        for (flag, ..) in choices.into_iter().filter(|&(_, given, applies)| given && !applies) {
            notes.add(format!("{flag} was not used, since the roof comes from {roof}."));
        }
    }
}

fn texts(texts: impl IntoIterator<Item = impl Into<String>>) -> Vec<String> {
    texts.into_iter().map(Into::into).collect()
}
