//! The design basis: the codes, and the choices that the whole check rests on.

use super::sheet::{Section, Step};
use super::writer::Writer;
use crate::model::Arrangement;
use crate::structure::loads::{LoadCase, SnowLevel, Usage};
use crate::structure::material::{GIVEN, Moisture};
use crate::structure::notation::figure;
use crate::structure::pattern::LivePattern;

impl Writer<'_> {
    pub(super) fn basis(&self) -> Section {
        let (case, loads) = (self.case, self.case.loads);
        let (code, snow) = match loads.snow_level {
            SnowLevel::Service => ("IBC 2021, ASCE 7-16", "service level, so 1.0S"),
            SnowLevel::Strength => ("IBC 2024, ASCE 7-22", "strength level, so 0.7S"),
        };
        let usage = match loads.usage {
            Usage::Roof => "roof with no plaster ceiling",
            Usage::Floor => "floor",
        };
        let limits =
            format!("L/{} live, L/{} total", figure(loads.limits.live), figure(loads.limits.total));
        let limits = match loads.limits == loads.usage.limits() {
            true => Step::new(format!("Limits for a {usage}"), limits).cite("IBC Table 1604.3"),
            false => Step::new("Deflection limits", limits).cite(GIVEN),
        };
        let placed = |words| Step::new("Live load and snow", words);
        let placed = match (loads.alternate_spans, self.analysis.pattern) {
            (Some(false), _) => placed("NOT tried on alternate spans").cite(GIVEN),
            (_, LivePattern::Alternate) => placed("on the spans that make them worst").cite(GIVEN),
            (_, LivePattern::ByCode) => {
                placed("on the worst spans, with half the snow on the rest")
            }
            (_, LivePattern::EverySpan) => placed("on every span, and on or off each overhang"),
        };
        let service = match case.material.moisture {
            Moisture::Dry => "dry",
            Moisture::Wet => "wet",
            Moisture::Dried => "dry, with the decking dried to 15%",
        };
        let layup_source = match case.deck.arrangement {
            Arrangement::OnSupports => "by analysis; not one of AITC 112's five",
            _ => case.rules.title(),
        };
        let mut steps = vec![
            Step::new("Allowable stress design", format!("{code}, NDS 2018, AITC 112-93")),
            Step::new("Layup", case.deck.arrangement.title()).cite(layup_source),
            Step::new("Service", service),
            limits,
            placed,
        ];
        steps.extend(loads.has(LoadCase::Snow).then(|| Step::new("Snow is given at", snow)));
        Section { title: "Design basis".to_owned(), steps }
    }
}
