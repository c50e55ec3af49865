//! A deck's loads and limits, as its job gives them.

use crate::units::{Force, Length, Pressure};

/// How long the briefest load of a combination acts (AITC 112, 9.5).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Duration {
    Permanent,
    Normal,
    Snow,
    RoofLive,
    Wind,
}

impl Duration {
    pub fn factor(self) -> f64 {
        match self {
            Self::Permanent => 0.9,
            Self::Normal => 1.0,
            Self::Snow => 1.15,
            Self::RoofLive => 1.25,
            Self::Wind => 1.6,
        }
    }
}

/// Vertical loads: dead load on the deck's surface, less the decking; the rest on its plan.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Gravity {
    pub dead: Pressure,
    pub live: Pressure,
    pub roof_live: Pressure,
    pub snow: Pressure,
}

/// One kind of load, with no factor on it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum LoadCase {
    Dead,
    Live,
    RoofLive,
    Snow,
    Wind,
    WindUplift,
}

impl LoadCase {
    pub const GRAVITY: [Self; 4] = [Self::Dead, Self::Live, Self::RoofLive, Self::Snow];

    /// Its key in a job's `[loads]`.
    pub fn id(self) -> &'static str {
        match self {
            Self::Dead => "dead",
            Self::Live => "live",
            Self::RoofLive => "roof_live",
            Self::Snow => "snow",
            Self::Wind => "wind",
            Self::WindUplift => "wind_uplift",
        }
    }

    pub fn symbol(self) -> &'static str {
        match self {
            Self::Dead => "D",
            Self::Live => "L",
            Self::RoofLive => "Lr",
            Self::Snow => "S",
            Self::Wind => "W",
            Self::WindUplift => "W up",
        }
    }
}

impl Gravity {
    /// In psf; none of wind.
    pub fn of(&self, case: LoadCase) -> f64 {
        match case {
            LoadCase::Dead => self.dead.0,
            LoadCase::Live => self.live.0,
            LoadCase::RoofLive => self.roof_live.0,
            LoadCase::Snow => self.snow.0,
            LoadCase::Wind | LoadCase::WindUplift => 0.0,
        }
    }

    pub fn dead_only(self) -> Self {
        Self { dead: self.dead, ..Self::default() }
    }
}

/// More load on a band of the deck, such as a drift.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Extra {
    pub from: Length,
    pub to: Length,
    pub gravity: Gravity,
    /// How much of it lies at `from` and at `to`; it varies in a straight line between.
    pub shares: [f64; 2],
}

/// A load that may stand anywhere, in place of the uniform live loads.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Concentrated {
    pub force: Force,
    /// The width of deck that shares it; one course if `None`.
    pub width: Option<Length>,
    pub duration: Duration,
}

/// Deflection limits, as the number that the span is divided by.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct DeflectionLimits {
    pub live: f64,
    pub total: f64,
}

impl DeflectionLimits {
    pub const ROOF: Self = Self { live: 240.0, total: 180.0 };
    pub const FLOOR: Self = Self { live: 360.0, total: 240.0 };
}

impl Default for DeflectionLimits {
    fn default() -> Self {
        Self::ROOF
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Usage {
    #[default]
    Roof,
    Floor,
}

impl Usage {
    /// From IBC Table 1604.3. A roof's are those for a ceiling that is not plaster.
    pub fn limits(self) -> DeflectionLimits {
        match self {
            Self::Roof => DeflectionLimits::ROOF,
            Self::Floor => DeflectionLimits::FLOOR,
        }
    }
}

/// The level at which a job gives its snow.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum SnowLevel {
    /// As ASCE 7-16 and earlier editions give it.
    #[default]
    Service,
    /// As ASCE 7-22 gives it.
    Strength,
}

impl SnowLevel {
    /// How much of the snow allowable stress design takes.
    pub fn share(self) -> f64 {
        match self {
            Self::Service => 1.0,
            Self::Strength => 0.7,
        }
    }
}

/// All that one deck must carry.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Loads {
    pub usage: Usage,
    pub gravity: Gravity,
    pub snow_level: SnowLevel,
    /// At strength level, towards the deck.
    pub wind: Pressure,
    /// At strength level, away from the deck.
    pub wind_uplift: Pressure,
    pub extra: Vec<Extra>,
    /// In words, each extra load of the job that the deck's own replace without saying so.
    pub dropped: Vec<String>,
    /// The name of each thing that stands on the deck and whose load is not given.
    pub unchecked: Vec<String>,
    pub concentrated: Option<Concentrated>,
    /// Whether live loads are tried on the spans that make them worst, where the job says.
    pub alternate_spans: Option<bool>,
    pub limits: DeflectionLimits,
    /// The number that the span is divided by, for the deflection with creep.
    pub long_term_limit: Option<f64>,
    /// The specific gravity of the supports, for the nails' withdrawal.
    pub support_gravity: Option<f64>,
    /// The allowable pull on one piece at one support, in place of that of the rule set's nails.
    pub withdrawal: Option<Force>,
}

impl Loads {
    /// Whether the job gives anything but dead load.
    pub fn has_live_load(&self) -> bool {
        let cases = [LoadCase::Live, LoadCase::RoofLive, LoadCase::Snow, LoadCase::Wind];
        cases.into_iter().any(|case| self.has(case)) || self.concentrated.is_some()
    }

    pub fn has(&self, case: LoadCase) -> bool {
        let is_in = |gravity: &Gravity| gravity.of(case) > 0.0;
        match case {
            LoadCase::Wind => self.wind.0 > 0.0,
            LoadCase::WindUplift => self.wind_uplift.0 > 0.0,
            _ => is_in(&self.gravity) || self.extra.iter().any(|extra| is_in(&extra.gravity)),
        }
    }
}
