//! The checks that stand apart from the deck's own limits.

use super::sheet::{Section, Step};
use super::writer::{Writer, verdict};
use crate::structure::loads::Duration;
use crate::structure::material::GIVEN;
use crate::structure::minimum::RoofMinimum;
use crate::structure::notation::{Measure, figure, force_text};
use crate::structure::withdrawal::{Fastening, Nail, Withdrawal};

impl Writer<'_> {
    pub(super) fn roof_minimum(&self, least: &RoofMinimum) -> Section {
        let (used, load) = (&least.used, self.text(Measure::Pressure, least.load.0));
        let load = match least.is_reduced {
            true => {
                Step::new("Reduced for the slope, in plan", load).by("Lr", "").cite("ASCE 7 4.8.2")
            }
            false => Step::new("In plan", load).by("Lr", "").cite("IBC 1607"),
        };
        let what = format!("The limit that governs is {}, at {}", used.limit.title(), used.place);
        let title = format!("The code's least roof live load: {}", used.combination);
        Section { title, steps: vec![load, Step::new(what, verdict(used.ratio))] }
    }

    pub(super) fn withdrawal(&self, withdrawal: &Withdrawal) -> Section {
        let (units, face) = (self.case.units, self.case.material.face().as_inches());
        let (pull, reaction) =
            (force_text(withdrawal.pull, units), withdrawal.reaction.text(units));
        let numbers = format!("{reaction} × {}", self.text(Measure::Length, face));
        let mut steps = vec![Step::new("Pull on one piece", &pull).by("T = R·face", numbers)];
        if let Some((fastening, ratio)) = withdrawal.fastening.as_ref().zip(withdrawal.ratio()) {
            let held = force_text(fastening.allowable(), units);
            match fastening {
                Fastening::Given(_) => steps.push(Step::new("Allowable pull", &held).cite(GIVEN)),
                Fastening::Nails { nails, gravity } => {
                    let source = self.case.loads.support_gravity.map_or("assumed", |_| GIVEN);
                    let wood = Step::new("Specific gravity of the supports", figure(*gravity));
                    steps.push(wood.by("G", "").cite(source));
                    steps.extend(nails.iter().map(|nail| self.nail(nail, *gravity)));
                }
            }
            steps.push(Step::new("Utilisation", verdict(ratio)).by("", format!("{pull} / {held}")));
        }
        let title = format!("Withdrawal: {}, at {}", withdrawal.combination, withdrawal.place);
        Section { title, steps }
    }

    /// The formula is in inches and pounds, whatever the job's units.
    fn nail(&self, nail: &Nail, gravity: f64) -> Step {
        let (kind, factor, clause) = match nail.is_toenail {
            true => ("toenail", "Ctn", "NDS 12.2.3, 12.5.4"),
            false => ("face nail", "CM", "NDS 12.2.3"),
        };
        let [g, d, p, duration, by] =
            [gravity, nail.diameter, nail.penetration, Duration::Wind.factor(), nail.factor]
                .map(figure);
        let held = force_text(nail.allowable(gravity), self.case.units);
        Step::new(format!("{} common {kind}", nail.size), held)
            .by(
                format!("1380·G^2.5·D·p·CD·{factor}"),
                format!("1380 × {g}^2.5 × {d} in × {p} in × {duration} × {by}"),
            )
            .cite(clause)
    }
}
