//! One size, species and grade of a product, and its adjusted design values.

use std::sync::Arc;

use super::loads::Duration;
use super::product::{
    Factors, Grade, LayupValues, Product, Shares, SizeId, Species, StripSection, Thickness,
    WetValues,
};
use crate::model::{Arrangement, Decking, DeckingId, Size};
use crate::rules::RuleSet;
use crate::units::{Length, Pressure, Stress};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Moisture {
    #[default]
    Dry,
    /// Over 19% in service.
    Wet,
    /// Dried to 15% (AITC 112, 9.4).
    Dried,
}

/// Values that a job gives in place of the product's.
#[derive(Clone, Debug, Default)]
pub struct Own {
    pub face: Option<Length>,
    pub net_thickness: Option<Length>,
    pub weight: Option<Pressure>,
    pub fb: Option<Stress>,
    pub e: Option<Stress>,
    pub fv: Option<Stress>,
    pub fc: Option<Stress>,
    pub fc_perp: Option<Stress>,
    pub end_matched: Option<bool>,
}

/// Made by [`super::Choice::of`], which sees that every value below is known.
#[derive(Clone, Debug)]
pub struct Material {
    pub(super) product: Arc<Product>,
    pub(super) size: SizeId,
    /// An index into the product's species, and the grade's name.
    pub(super) listing: Option<(usize, String)>,
    pub(super) listed: Grade,
    pub(super) moisture: Moisture,
    pub(super) own: Own,
}

/// The terms of Fb′, in psi.
#[derive(Clone, Copy, Debug)]
pub struct BendingValue {
    pub reference: f64,
    /// `None` where the reference value is the one published for this duration.
    pub duration: Option<f64>,
    pub size: f64,
    pub moisture: f64,
}

impl BendingValue {
    pub fn adjusted(self) -> f64 {
        self.reference * self.duration.unwrap_or(1.0) * self.size * self.moisture
    }
}

/// A value in compression, in psi, before any factor for duration or stability.
#[derive(Clone, Copy, Debug)]
pub struct CompressionValue<'a> {
    pub reference: f64,
    pub moisture: f64,
    pub source: &'a str,
}

impl CompressionValue<'_> {
    pub fn adjusted(self) -> f64 {
        self.reference * self.moisture
    }
}

/// Cited for a value that the job gives.
pub const GIVEN: &str = "given in the job";

/// Fc and Fc⊥ in psi, and their sources, for decking that has none published.
const LEAST_FC: (f64, &str) = (275.0, "least for No. 3 in NDS Supplement 2018 Table 4A");
const LEAST_FC_PERP: (f64, &str) = (335.0, "least in NDS Supplement 2024 Table 4E");

/// CM for Fc and for Fc⊥ (NDS Supplement, Table 4A).
const WET_FC: f64 = 0.8;
const WET_FC_PERP: f64 = 0.67;

/// Whether `rules` is the built-in set `id`, unedited.
pub fn is_built_in(rules: &RuleSet, id: &str) -> bool {
    RuleSet::built_in(id).is_some_and(|set| set.title() == rules.title())
}

impl Material {
    /// The rule set of a job that names none.
    pub fn rules(&self) -> &str {
        &self.product.rules[0]
    }

    /// The rule sets that the product's values were derived for.
    pub fn rule_ids(&self) -> impl Iterator<Item = &str> {
        self.product.rules.iter().map(String::as_str)
    }

    pub fn rule_sets(&self) -> impl Iterator<Item = RuleSet> {
        self.rule_ids().filter_map(RuleSet::built_in)
    }

    /// Whether the product's values were derived for `rules`.
    pub(super) fn suits(&self, rules: &RuleSet) -> bool {
        self.product.rules.iter().any(|id| is_built_in(rules, id))
    }

    pub fn decking(&self) -> Decking {
        let thickness = self.thickness();
        let sold_as = match thickness.actual_name {
            Some(_) => thickness.net_in,
            None => thickness.nominal.into(),
        };
        Decking {
            id: DeckingId::default(),
            name: self.name(),
            size: Size { thickness: thickness.nominal, width: self.size.width },
            net_thickness: Length::from_inches(self.depth()),
            face: self.face(),
            weight: Pressure(self.weight()),
            board_feet_per_foot: sold_as * f64::from(self.size.width) / 12.0,
            end_matched: self.own.end_matched.unwrap_or(self.product.end_matched),
            longest_board: self.longest_board(),
        }
    }

    /// As the job's `size` key spells it.
    pub fn size_name(&self) -> String {
        self.product.size_name(self.size)
    }

    /// Whether `text` names its size, as the job's `size` key might.
    pub fn has_size(&self, text: &str) -> bool {
        self.product.find_size(text).is_ok_and(|size| size == self.size)
    }

    /// Whether `text` names any size of its product.
    pub fn is_made_in(&self, text: &str) -> bool {
        self.product.find_size(text).is_ok()
    }

    /// As an order names it.
    pub fn name(&self) -> String {
        let mut words = vec![self.size_name()];
        if Product::built_in(Product::DEFAULT).is_none_or(|sawn| sawn.name != self.product.name) {
            words.push(self.product.name.clone());
        }
        match self.species().zip(self.listing.as_ref()) {
            Some((species, (_, grade))) if species.grades.len() > 1 => {
                words.push(format!("{}, {grade}", species.name));
            }
            Some((species, _)) => words.push(species.name.clone()),
            None => words.push("decking".to_owned()),
        }
        words.join(" ")
    }

    /// This material in each size of its product, from thin to thick.
    pub fn in_each_size(&self) -> Vec<Self> {
        let mut sizes = self.product.sizes();
        if !sizes.contains(&self.size) {
            sizes.push(self.size);
            sizes.sort_by_key(|size| (size.thickness, size.width));
        }
        sizes.into_iter().map(|size| self.in_size(size)).collect()
    }

    /// As the `size` key spells them, from the thinnest: one of each greater thickness, as near to
    /// this width as is made.
    pub fn thicker_sizes(&self) -> Vec<String> {
        let mut sizes = self.product.sizes();
        sizes.retain(|size| size.thickness > self.size.thickness);
        sizes.sort_by_key(|size| (size.thickness, size.width.abs_diff(self.size.width)));
        sizes.dedup_by_key(|size| size.thickness);
        sizes.into_iter().map(|size| self.product.size_name(size)).collect()
    }

    /// The stronger grades of its species, from the least; none if the job gives its own values.
    pub fn better_grades(&self) -> Vec<String> {
        let is_listed = self.own.fb.is_none() && self.own.e.is_none();
        let better = self
            .in_each_grade()
            .into_iter()
            .filter(|other| is_listed && other.listed.fb_psi > self.listed.fb_psi);
        better.filter_map(|other| Some(other.listing?.1)).collect()
    }

    /// The job's own measures go with the size that they were given for.
    fn in_size(&self, size: SizeId) -> Self {
        let mut other = Self { size, ..self.clone() };
        if size.thickness != self.size.thickness {
            other.own.net_thickness = None;
            let growth = other.depth() / self.depth();
            other.own.weight = self.own.weight.map(|weight| Pressure(weight.0 * growth));
        }
        if other.listed_face() != self.listed_face() {
            other.own.face = None;
        }
        other
    }

    /// This material in each grade of its species, from weak to strong.
    pub(super) fn in_each_grade(&self) -> Vec<Self> {
        let (Some(species), Some((index, _))) = (self.species(), &self.listing) else {
            return vec![self.clone()];
        };
        let regrade = |(name, listed): (&String, &Grade)| Self {
            listing: Some((*index, name.clone())),
            listed: listed.clone(),
            ..self.clone()
        };
        let mut grades: Vec<_> = species.grades.iter().map(regrade).collect();
        grades.sort_by(|a, b| a.listed.fb_psi.total_cmp(&b.listed.fb_psi));
        grades
    }

    pub(super) fn thickness(&self) -> &Thickness {
        &self.product.thickness[self.size.thickness]
    }

    pub(super) fn species(&self) -> Option<&Species> {
        self.listing.as_ref().map(|&(index, _)| &self.product.species[index])
    }

    /// Whether the product publishes values for `layup`.
    pub(super) fn lists(&self, layup: Arrangement) -> bool {
        self.product.layup(self.thickness(), layup).is_some()
    }

    /// A piece over two spans that has no values of its own is held to those of a simple span.
    pub(super) fn layup(&self, layup: Arrangement) -> Option<LayupValues> {
        /// Kd of a beam over two equal spans.
        const TWO_SPANS: f64 = 185.0;
        let listed = |layup| self.product.layup(self.thickness(), layup).cloned();
        if layup != Arrangement::TwoSpanContinuous || self.lists(layup) {
            return listed(layup);
        }
        let simple = listed(Arrangement::SimpleSpan)?;
        let name = &self.product.name;
        Some(LayupValues {
            or_more_spans: true,
            beam: Some(Shares { inertia: (simple.deflection / TWO_SPANS).min(1.0), modulus: 1.0 }),
            note: Some(format!(
                "{name} gives no values for a piece over two spans; it is held to those of a simple span."
            )),
            ..simple
        })
    }

    pub(super) fn longest_board(&self) -> Option<Length> {
        self.product.longest_board_ft.map(|feet| Length::from_inches(feet * 12.0))
    }

    pub(super) fn face(&self) -> Length {
        self.own.face.or(self.listed_face()).expect("a known face")
    }

    fn listed_face(&self) -> Option<Length> {
        self.thickness().face_in(self.size.width).map(Length::from_inches)
    }

    /// In psf, for the net thickness.
    pub(super) fn listed_weight(&self) -> Option<f64> {
        let weight = self.species()?.weights_psf.get(self.size.thickness)?;
        Some(weight * self.depth() / self.thickness().net_in)
    }

    pub(super) fn weight(&self) -> f64 {
        self.own.weight.map(|own| own.0).or(self.listed_weight()).expect("a known weight")
    }

    /// The net thickness in inches.
    pub(super) fn depth(&self) -> f64 {
        self.own.net_thickness.map_or(self.thickness().net_in, Length::as_inches)
    }

    pub(super) fn strip(&self) -> StripSection {
        self.thickness().section.unwrap_or_else(|| StripSection::solid(self.depth()))
    }

    pub(super) fn moisture_factors(&self) -> Option<Factors> {
        match self.moisture {
            Moisture::Dry => None,
            Moisture::Wet => self.product.wet,
            Moisture::Dried => self.thickness().dried,
        }
    }

    /// The grade's own values for wet service, where it is in wet service.
    pub(super) fn wet_values(&self) -> Option<WetValues> {
        self.listed.wet.filter(|_| !self.is_dry())
    }

    /// Whether the listed values are still published for this thickness, or the job gives its own.
    pub(super) fn is_current(&self) -> bool {
        let listed = self.listed.current_for.as_ref();
        listed.is_none_or(|nominal| nominal.contains(&self.thickness().nominal))
            || self.own.fb.is_some() && self.own.e.is_some()
    }

    /// CF. The listed one is for dressed decking, so full-sawn takes less, by (1/d)^(1/9).
    fn size_factor(&self) -> f64 {
        let sized = self.own.fb.is_none()
            && self.species().is_some_and(|species| species.takes_size_factor != Some(false));
        let Some(listed) = self.thickness().size_factor.filter(|_| sized) else { return 1.0 };
        let growth = self.depth() / self.thickness().net_in;
        if growth > 1.0 + Thickness::USUAL_SPREAD {
            listed / growth.powf(1.0 / 9.0)
        } else {
            listed
        }
    }

    pub(super) fn fb(&self, duration: Duration) -> BendingValue {
        let size = self.size_factor();
        if let Some(wet) = self.wet_values().filter(|_| self.own.fb.is_none()) {
            let duration = Some(duration.factor());
            return BendingValue { reference: wet.fb_psi, duration, size, moisture: 1.0 };
        }
        let normal = self.own.fb.map_or(self.listed.fb_psi, |own| own.0);
        let factors =
            self.moisture_factors().filter(|factors| normal * size >= factors.fb_from_psi);
        let moisture = factors.map_or(1.0, |factors| factors.fb);
        match self.listed.fb_snow_psi {
            Some(reference) if duration == Duration::Snow && self.own.fb.is_none() => {
                BendingValue { reference, duration: None, size, moisture }
            }
            _ => BendingValue {
                reference: normal,
                duration: Some(duration.factor()),
                size,
                moisture,
            },
        }
    }

    /// E and its moisture factor.
    pub(super) fn e_terms(&self) -> (f64, f64) {
        if let Some(wet) = self.wet_values().filter(|_| self.own.e.is_none()) {
            return (wet.e_psi, 1.0);
        }
        let reference = self.own.e.map_or(self.listed.e_psi, |own| own.0);
        (reference, self.moisture_factors().map_or(1.0, |factors| factors.e))
    }

    pub(super) fn e(&self) -> f64 {
        let (reference, moisture) = self.e_terms();
        reference * moisture
    }

    /// Before the factor for duration. A listed value is for dry service only.
    pub(super) fn fv(&self) -> Option<f64> {
        self.own.fv.map(|own| own.0).or(self.listed.fv_psi.filter(|_| self.is_dry()))
    }

    /// Parallel to grain.
    pub(super) fn fc(&self) -> CompressionValue<'_> {
        let listed = self.listed.fc_psi.or(self.species().and_then(|species| species.fc_psi));
        let listed = listed.map(|psi| (psi, self.product.cite(&self.product.clauses.compression)));
        self.compression(self.own.fc, listed.unwrap_or(LEAST_FC), WET_FC)
    }

    /// Perpendicular to grain.
    pub(super) fn fc_perp(&self) -> CompressionValue<'_> {
        let source = self.product.cite(&self.product.clauses.values);
        if let Some(wet) = self.wet_values() {
            return self.compression(self.own.fc_perp, (wet.fc_perp_psi, source), 1.0);
        }
        let listed = self.listed.fc_perp_psi.or(self.species().and_then(|s| s.fc_perp_psi));
        let listed = listed.map_or(LEAST_FC_PERP, |psi| (psi, source));
        self.compression(self.own.fc_perp, listed, WET_FC_PERP)
    }

    /// The job's `own` value is already adjusted for moisture.
    fn compression<'a>(
        &self,
        own: Option<Stress>,
        (reference, source): (f64, &'a str),
        wet: f64,
    ) -> CompressionValue<'a> {
        let moisture = if self.is_dry() { 1.0 } else { wet };
        match own {
            Some(own) => CompressionValue { reference: own.0, moisture: 1.0, source: GIVEN },
            None => CompressionValue { reference, moisture, source },
        }
    }

    /// Kcr, for seasoned wood in dry service and for wet (NDS 3.5.2).
    pub(super) fn creep(&self) -> f64 {
        if self.is_dry() { 1.5 } else { 2.0 }
    }

    fn is_dry(&self) -> bool {
        self.moisture != Moisture::Wet
    }
}
