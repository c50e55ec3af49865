//! A job's `[loads]` table, and a deck's own loads.

use schemars::JsonSchema;
use serde::Deserialize;

use super::extra::{ExtraFile, ExtraTable};
use super::pressure::{gravity, or_zero, pressure};
use crate::input::job::name;
use crate::input::{Key, Problems, Typed};
use crate::model::Deck;
use crate::structure::{Concentrated, DeflectionLimits, Duration, Loads, SnowLevel, Usage};
use crate::units::{Force, Length, ParseError, Pressure, Quantity, Units};

const MOST_EXTRAS: usize = 50;

/// What the decks must carry. As a deck's own `loads`, each key replaces the job's.
#[derive(Clone, Debug, Default, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct LoadsFile {
    /// "roof" (the default) or "floor". It sets the default deflection limits, and the duration
    /// of a concentrated load.
    #[serde(rename = "use")]
    pub usage: Option<String>,
    /// On the deck's surface, without the decking's own weight.
    pub dead: Option<Typed<Pressure>>,
    /// Occupancy load, in plan.
    pub live: Option<Typed<Pressure>>,
    /// In plan.
    pub roof_live: Option<Typed<Pressure>>,
    /// In plan.
    pub snow: Option<Typed<Pressure>>,
    /// "service" (the default), as ASCE 7-16 gives snow; or "strength", as ASCE 7-22 does, of which
    /// the combinations take 0.7.
    #[schemars(extend("enum" = ["service", "strength", null]))]
    pub snow_level: Option<String>,
    /// Towards the deck, at strength level: the combinations take 0.6 of it.
    pub wind: Option<Typed<Pressure>>,
    /// Away from the deck, at strength level.
    pub wind_uplift: Option<Typed<Pressure>>,
    /// The specific gravity of the supports, for the nails' withdrawal. The default is 0.35.
    #[schemars(range(min = 0.31, max = 0.73))]
    pub support_gravity: Option<f64>,
    /// The allowable pull under wind on one piece at one support, in place of the nails'.
    pub withdrawal: Option<Typed<Force>>,
    /// A load that may stand anywhere, such as "300lb".
    pub concentrated: Option<Typed<Force>>,
    /// The width of deck that shares the concentrated load. The default is one course.
    pub concentrated_width: Option<Typed<Length>>,
    /// Such as "L/240", the default for a roof.
    pub live_deflection: Option<Typed<DeflectionLimit>>,
    /// Such as "L/180", the default for a roof.
    pub total_deflection: Option<Typed<DeflectionLimit>>,
    /// A limit on the deflection with creep, such as "L/180". There is none by default.
    pub long_term_deflection: Option<Typed<DeflectionLimit>>,
    /// Try the live loads on the spans that make them worst. The default is true for a floor, and
    /// for a deck with a cantilever.
    pub alternate_spans: Option<bool>,
    /// More load on part of a deck, such as a drift.
    pub extra: Option<Vec<ExtraFile>>,
    /// Whether a deck with its own `extra` takes the job's as well.
    pub inherit_extra: Option<bool>,
    /// The name of each thing that stands on the deck and whose load is not given. While there is
    /// one, the deck is not confirmed.
    #[serde(default)]
    pub unchecked: Vec<String>,
}

/// The number that a span is divided by.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct DeflectionLimit(pub f64);

impl Quantity for DeflectionLimit {
    const NAME: &'static str = "deflection limit";
    const EXAMPLES: &'static [&'static str] = &["L/240"];

    fn parse(text: &str) -> Result<Self, ParseError> {
        let bare = text.to_lowercase().replace(' ', "");
        let number = ["l/", "1/", "span/"].iter().find_map(|span| bare.strip_prefix(span));
        let limit = number.unwrap_or(&bare).parse().ok().filter(|n| (60.0..=2000.0).contains(n));
        limit.map(Self).ok_or_else(|| ParseError {
            message: format!("`{text}` is not a deflection limit"),
            cure: "write it like L/240, from L/60 to L/2000".to_owned(),
        })
    }
}

/// One `loads` table, read. A key that is left out is `None`.
#[derive(Clone, Debug, Default)]
pub struct LoadsTable {
    usage: Option<Usage>,
    /// Dead, live, roof live and snow.
    gravity: [Option<Pressure>; 4],
    snow_level: Option<SnowLevel>,
    support_gravity: Option<f64>,
    withdrawal: Option<Force>,
    wind: Option<Pressure>,
    wind_uplift: Option<Pressure>,
    concentrated: Option<Force>,
    concentrated_width: Option<Length>,
    live_deflection: Option<DeflectionLimit>,
    total_deflection: Option<DeflectionLimit>,
    long_term_deflection: Option<DeflectionLimit>,
    alternate_spans: Option<bool>,
    extra: Option<Vec<ExtraTable>>,
    inherit_extra: Option<bool>,
    unchecked: Vec<String>,
}

impl LoadsFile {
    pub fn read(&self, key: &Key, problems: &mut Problems) -> LoadsTable {
        let uses = [("roof", Usage::Roof), ("floor", Usage::Floor)];
        let levels = [("service", SnowLevel::Service), ("strength", SnowLevel::Strength)];
        let width = key.key("concentrated_width");
        LoadsTable {
            usage: (self.usage.as_ref())
                .and_then(|text| problems.choose(&key.key("use"), "use", text, uses)),
            gravity: gravity([&self.dead, &self.live, &self.roof_live, &self.snow], key, problems),
            snow_level: (self.snow_level.as_ref())
                .and_then(|text| problems.choose(&key.key("snow_level"), "level", text, levels)),
            support_gravity: self.support_gravity(&key.key("support_gravity"), problems),
            withdrawal: self.withdrawal(&key.key("withdrawal"), problems),
            wind: pressure(&key.key("wind"), &self.wind, problems),
            wind_uplift: pressure(&key.key("wind_uplift"), &self.wind_uplift, problems),
            concentrated: problems.optional(&key.key("concentrated"), &self.concentrated),
            concentrated_width: (self.concentrated_width.as_ref())
                .and_then(|_| problems.positive(&width, &self.concentrated_width)),
            live_deflection: problems.optional(&key.key("live_deflection"), &self.live_deflection),
            total_deflection: problems
                .optional(&key.key("total_deflection"), &self.total_deflection),
            long_term_deflection: problems
                .optional(&key.key("long_term_deflection"), &self.long_term_deflection),
            alternate_spans: self.alternate_spans,
            inherit_extra: self.inherit_extra,
            unchecked: (self.unchecked.iter())
                .filter_map(|text| name(&key.key("unchecked"), Some(text), problems))
                .collect(),
            extra: self.extra.as_ref().map(|extras| {
                let key = key.key("extra");
                if extras.len() > MOST_EXTRAS {
                    let cure = format!("give {MOST_EXTRAS} at most");
                    problems.add(&key, "there are too many extra loads", cure);
                }
                let each = extras.iter().take(MOST_EXTRAS).enumerate();
                each.filter_map(|(index, extra)| extra.read(key.index(index), problems)).collect()
            }),
        }
    }

    fn support_gravity(&self, key: &Key, problems: &mut Problems) -> Option<f64> {
        let gravity = self.support_gravity?;
        if !(0.31..=0.73).contains(&gravity) {
            let cure = "give 0.31 to 0.73, such as 0.42 for spruce-pine-fir or 0.5 for Douglas fir";
            problems.add(
                key,
                format!("the NDS has no nail values for a gravity of {gravity}"),
                cure,
            );
        }
        Some(gravity)
    }

    fn withdrawal(&self, key: &Key, problems: &mut Problems) -> Option<Force> {
        let force = problems.optional(key, &self.withdrawal)?;
        if force.0 <= 0.0 {
            problems.add(key, "`withdrawal` is zero", "give the allowable pull, such as \"400lb\"");
        }
        Some(force)
    }
}

/// The deck that loads are put on.
pub struct Loaded<'a> {
    /// Of the deck's own `loads`.
    pub key: Key,
    pub deck: &'a Deck,
    /// Puts a distance that is given along the job's x onto the deck's surface.
    pub along: &'a dyn Fn(Length) -> Length,
    pub units: Units,
}

impl LoadsTable {
    /// The loads on a deck: its `own`, and the job's where it gives none.
    pub fn on(&self, own: &Self, loaded: &Loaded, problems: &mut Problems) -> Loads {
        let usage = own.usage.or(self.usage).unwrap_or_default();
        let limit = |of: fn(&Self) -> Option<DeflectionLimit>| of(own).or(of(self)).map(|l| l.0);
        let (inherited, dropped) = self.extras_for(own);
        if usage == Usage::Floor {
            self.warn_of_weather(own, &inherited, &loaded.key, problems);
        }
        let extras = inherited.into_iter().chain(own.extra.iter().flatten());
        let extra =
            extras.flat_map(|extra| extra.on(loaded.deck, loaded.along, problems)).collect();
        Loads {
            usage,
            gravity: or_zero(std::array::from_fn(|i| own.gravity[i].or(self.gravity[i]))),
            snow_level: own.snow_level.or(self.snow_level).unwrap_or_default(),
            wind: own.wind.or(self.wind).unwrap_or_default(),
            wind_uplift: own.wind_uplift.or(self.wind_uplift).unwrap_or_default(),
            extra,
            dropped: dropped.into_iter().map(|extra| extra.words.clone()).collect(),
            unchecked: [&*self.unchecked, &own.unchecked].concat(),
            concentrated: self.concentrated(own, usage, loaded, problems),
            alternate_spans: own.alternate_spans.or(self.alternate_spans),
            limits: DeflectionLimits {
                live: limit(|table| table.live_deflection).unwrap_or(usage.limits().live),
                total: limit(|table| table.total_deflection).unwrap_or(usage.limits().total),
            },
            long_term_limit: limit(|table| table.long_term_deflection),
            support_gravity: own.support_gravity.or(self.support_gravity),
            withdrawal: own.withdrawal.or(self.withdrawal),
        }
    }

    /// Those of the job's extra loads that a deck takes, and those that its `own` replace without
    /// a word. An empty list is such a word, and a load that the deck repeats counts once.
    fn extras_for(&self, own: &Self) -> (Vec<&ExtraTable>, Vec<&ExtraTable>) {
        let is_repeated = |extra| own.extra.iter().flatten().any(|other| other.is_like(extra));
        let others = self.extra.iter().flatten().filter(|extra| !is_repeated(extra)).collect();
        match (&own.extra, own.inherit_extra.or(self.inherit_extra)) {
            (None, _) if own.inherit_extra == Some(false) => Default::default(),
            (None, _) | (_, Some(true)) => (others, Vec::new()),
            (Some(list), None) if !list.is_empty() => (Vec::new(), others),
            _ => Default::default(),
        }
    }

    /// Snow and wind in the job's `[loads]` are likely to be meant for its roofs alone.
    fn warn_of_weather(
        &self,
        own: &Self,
        extras: &[&ExtraTable],
        key: &Key,
        problems: &mut Problems,
    ) {
        let weather = |table: &Self| [table.gravity[3], table.wind, table.wind_uplift];
        let each = ["snow", "wind", "wind_uplift"].into_iter().zip(weather(self)).zip(weather(own));
        let taken =
            each.filter(|((_, job), own)| own.is_none() && job.is_some_and(|job| job.0 > 0.0));
        let drift = extras.iter().any(|extra| extra.gravity.snow.0 > 0.0).then_some("extra");
        let names: Vec<_> = taken.map(|((name, _), _)| name).chain(drift).collect();
        if !names.is_empty() {
            let message = format!(
                "this floor takes the job's `{}`; give the deck its own, of 0psf if it is indoors",
                names.join("` and `")
            );
            problems.warn(key, message);
        }
    }

    fn concentrated(
        &self,
        own: &Self,
        usage: Usage,
        loaded: &Loaded,
        problems: &mut Problems,
    ) -> Option<Concentrated> {
        let force = own.concentrated.or(self.concentrated).filter(|force| force.0 > 0.0)?;
        let (width, most) =
            (own.concentrated_width.or(self.concentrated_width), loaded.deck.shape.width());
        if let Some(width) = width.filter(|&width| width > most) {
            let [width, most] = [width, most].map(|length| loaded.units.length(length));
            let message =
                format!("`concentrated_width` is {width}, so it is held to the deck's {most}");
            problems.warn(&loaded.key, message);
        }
        let duration = if usage == Usage::Floor { Duration::Normal } else { Duration::RoofLive };
        Some(Concentrated { force, width: width.map(|width| width.min(most)), duration })
    }
}
