//! Span tables: the load that a material may carry on equal spans.

use super::demand::shear_coefficient;
use super::loads::{DeflectionLimits, Duration};
use super::material::Material;
use super::pattern::ALONG_STRIP;
use crate::model::Arrangement;
use crate::units::{Length, Pressure, Units};

/// Uniform loads on equal spans, the decking's own weight included.
#[derive(Clone, Debug)]
pub struct SpanTable {
    pub decking: String,
    pub duration: Duration,
    pub limits: DeflectionLimits,
    pub spans: Vec<Length>,
    /// By layup, then by span.
    pub rows: Vec<SpanRow>,
    pub notes: Vec<String>,
}

#[derive(Clone, Copy, Debug)]
pub struct SpanRow {
    pub layup: Arrangement,
    pub span: Length,
    pub bending: Pressure,
    /// Where a value is published or given.
    pub shear: Option<Pressure>,
    pub deflection_total: Pressure,
    /// The live part alone.
    pub deflection_live: Pressure,
}

impl SpanRow {
    /// The least of the limits on the total load.
    pub fn allowable_total(&self) -> Pressure {
        let shear = self.shear.map_or(f64::INFINITY, |shear| shear.0);
        Pressure(self.bending.0.min(self.deflection_total.0).min(shear))
    }
}

impl SpanTable {
    /// Nine spans, a foot or 300 mm apart, about those that the thickness is used on.
    pub fn usual_spans(material: &Material, units: Units) -> Vec<Length> {
        let step = if units == Units::Metric { Length::mm(300) } else { Length::feet(1) };
        let first = 4 * (i64::from(material.thickness().nominal) - 1);
        (first..first + 9).map(|steps| step * steps).collect()
    }

    /// Covers each layup that the product has values for, on each span that its boards can make.
    pub fn of(
        material: &Material,
        spans: &[Length],
        duration: Duration,
        limits: DeflectionLimits,
    ) -> Self {
        let (strip, mut rows) = (material.strip(), Vec::new());
        let listed = Arrangement::AITC.into_iter().filter(|&layup| material.lists(layup));
        for (layup, values) in listed.filter_map(|layup| Some((layup, material.layup(layup)?))) {
            let crossed = match layup {
                Arrangement::TwoSpanContinuous | Arrangement::Combination => 2,
                _ => 1,
            };
            let is_made =
                |span: Length| material.longest_board().is_none_or(|l| span * crossed <= l);
            let area = strip.area_in2 * values.beam.map_or(1.0, |shares| shares.modulus);
            let shear = shear_coefficient(layup == Arrangement::SimpleSpan);
            for &span in spans.iter().filter(|&&span| is_made(span)) {
                let load = |resisted: f64, power| {
                    Pressure(resisted / span.as_inches().powi(power) / ALONG_STRIP)
                };
                let moment = material.fb(duration).adjusted() * strip.modulus_in3;
                let stiffness = values.deflection * material.e() * strip.inertia_in4;
                rows.push(SpanRow {
                    layup,
                    span,
                    bending: load(values.bending * moment, 2),
                    shear: material
                        .fv()
                        .map(|fv| load(shear * fv * duration.factor() * area / 1.5, 1)),
                    deflection_total: load(stiffness / limits.total, 3),
                    deflection_live: load(stiffness / limits.live, 3),
                });
            }
        }
        let mut notes = material.product.notes.clone();
        if !material.is_current() {
            notes.push(format!("No values are published today for {}.", material.name()));
        }
        Self { decking: material.name(), duration, limits, spans: spans.to_vec(), rows, notes }
    }
}
