//! What can be wrong with a product file that is well formed.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use super::{Factors, LayupValues, Product, Species, Thickness};
use crate::model::Arrangement;

/// A value that cannot be used: its key, what is wrong, and what to do about it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fault {
    pub key: String,
    pub message: String,
    pub cure: String,
}

impl Fault {
    pub fn new(key: &str, message: impl Into<String>, cure: impl Into<String>) -> Self {
        Self { key: key.to_owned(), message: message.into(), cure: cure.into() }
    }
}

impl Product {
    /// Wide enough for any timber, and narrow enough to catch a value in the wrong unit.
    pub const STRENGTH_PSI: RangeInclusive<f64> = 100.0..=10_000.0;
    pub const SHEAR_PSI: RangeInclusive<f64> = 10.0..=1_000.0;
    pub const BEARING_PSI: RangeInclusive<f64> = 50.0..=2_000.0;
    pub const STIFFNESS_PSI: RangeInclusive<f64> = 100_000.0..=5_000_000.0;
    pub const WEIGHT_PSF: RangeInclusive<f64> = 0.0..=100.0;
    pub const FACE_IN: RangeInclusive<f64> = 1.0..=120.0;

    /// Everything that keeps the product from being used.
    pub fn faults(&self) -> Vec<Fault> {
        let mut audit = Audit::default();
        for (key, text) in [("name", &self.name), ("source", &self.source)] {
            audit.need(key, !text.trim().is_empty(), "give one: the calculation sheet cites it");
        }
        audit.need("rules", !self.rules.is_empty(), "name at least one rule set");
        audit.need("thickness", (1..=50).contains(&self.thickness.len()), "give 1 to 50");
        audit.need("species", !self.species.is_empty(), "give at least one");
        let simple = self.layups.contains_key(Arrangement::SimpleSpan.id());
        audit.need("layups", simple, "give values for `simple-span`");
        audit.within("longest_board_ft", self.longest_board_ft, 4.0..=200.0);
        audit.within("tables_lower_percent", self.tables_lower_percent, 0.0..=50.0);
        audit.factors("wet", self.wet);
        audit.layups("layups", &self.layups);
        for (index, thickness) in self.thickness.iter().enumerate() {
            audit.thickness(&format!("thickness[{index}]"), thickness);
        }
        for (index, species) in self.species.iter().enumerate() {
            audit.species(&format!("species[{index}]"), species, self.thickness.len());
        }
        audit.0
    }
}

#[derive(Default)]
struct Audit(Vec<Fault>);

impl Audit {
    fn need(&mut self, key: &str, holds: bool, cure: &str) {
        if !holds {
            self.0.push(Fault::new(key, "the product cannot be used as it stands", cure));
        }
    }

    fn within(&mut self, key: &str, value: impl Into<Option<f64>>, range: RangeInclusive<f64>) {
        let holds = value.into().is_none_or(|value| range.contains(&value));
        self.need(key, holds, &format!("give a number from {} to {}", range.start(), range.end()));
    }

    fn factors(&mut self, key: &str, factors: Option<Factors>) {
        let Some(factors) = factors else { return };
        self.within(&format!("{key}.fb"), factors.fb, 0.1..=1.5);
        self.within(&format!("{key}.fb_from_psi"), factors.fb_from_psi, 0.0..=10_000.0);
        self.within(&format!("{key}.e"), factors.e, 0.1..=1.5);
    }

    fn layups(&mut self, key: &str, layups: &BTreeMap<String, LayupValues>) {
        let ids = Arrangement::AITC.map(Arrangement::id);
        let jointed = [Arrangement::ControlledRandom, Arrangement::CantileveredIntermixed];
        for (id, values) in layups {
            let key = format!("{key}.{id}");
            self.need(&key, ids.contains(&id.as_str()), &format!("use one of {}", ids.join(", ")));
            self.within(&format!("{key}.bending"), values.bending, 1.0..=12.0);
            self.within(&format!("{key}.ibc_bending"), values.ibc_bending, 1.0..=12.0);
            self.within(&format!("{key}.deflection"), values.deflection, 10.0..=384.0);
            let whole = jointed.iter().all(|layup| layup.id() != id);
            let cure = "give `beam`, the shares of the section that count on unequal spans";
            self.need(&key, whole || values.beam.is_some(), cure);
            self.within(&format!("{key}.beam.inertia"), values.beam.map(|b| b.inertia), 0.1..=1.0);
            self.within(&format!("{key}.beam.modulus"), values.beam.map(|b| b.modulus), 0.1..=1.0);
        }
    }

    fn thickness(&mut self, key: &str, thickness: &Thickness) {
        let at = |name: &str| format!("{key}.{name}");
        self.within(&at("nominal"), f64::from(thickness.nominal), 2.0..=12.0);
        self.within(&at("net_in"), thickness.net_in, 0.5..=12.0);
        self.within(&at("normal_overhang_in"), thickness.normal_overhang_in, 0.0..=60.0);
        self.within(&at("size_factor"), thickness.size_factor, 0.5..=1.5);
        self.need(&at("faces_in"), !thickness.faces_in.is_empty(), "give at least one width");
        for (width, &face) in &thickness.faces_in {
            let key = at(&format!("faces_in.{width}"));
            let whole = width.parse::<u8>().is_ok_and(|n| n > 0 && n.to_string() == *width);
            self.need(&key, whole, "a nominal width is a whole number of inches");
            self.within(&key, face, Product::FACE_IN);
        }
        if let Some(section) = thickness.section {
            let solid = super::StripSection::solid(thickness.net_in);
            for (name, value, most) in [
                ("section.area_in2", section.area_in2, solid.area_in2),
                ("section.inertia_in4", section.inertia_in4, solid.inertia_in4),
                ("section.modulus_in3", section.modulus_in3, solid.modulus_in3),
            ] {
                let cure = format!("give it for a strip one foot wide; a solid one has {most:.2}");
                self.need(&at(name), (0.1 * most..=1.01 * most).contains(&value), &cure);
            }
        }
        self.factors(&at("dried"), thickness.dried);
        self.layups(&at("layups"), &thickness.layups);
    }

    fn species(&mut self, key: &str, species: &Species, thicknesses: usize) {
        let weights = format!("{key}.weights_psf");
        let counted = [0, thicknesses].contains(&species.weights_psf.len());
        self.need(&weights, counted, "give one weight for each thickness");
        for &weight in &species.weights_psf {
            self.within(&weights, weight, Product::WEIGHT_PSF);
        }
        self.within(&format!("{key}.fc_psi"), species.fc_psi, Product::STRENGTH_PSI);
        self.within(&format!("{key}.fc_perp_psi"), species.fc_perp_psi, Product::BEARING_PSI);
        let graded = (1..=20).contains(&species.grades.len());
        self.need(&format!("{key}.grades"), graded, "give 1 to 20");
        for (name, grade) in &species.grades {
            let at = |value: &str| format!("{key}.grades.{name}.{value}");
            self.within(&at("fb_psi"), grade.fb_psi, Product::STRENGTH_PSI);
            self.within(&at("fb_snow_psi"), grade.fb_snow_psi, Product::STRENGTH_PSI);
            self.within(&at("e_psi"), grade.e_psi, Product::STIFFNESS_PSI);
            self.within(&at("fv_psi"), grade.fv_psi, Product::SHEAR_PSI);
            self.within(&at("fc_psi"), grade.fc_psi, Product::STRENGTH_PSI);
            self.within(&at("fc_perp_psi"), grade.fc_perp_psi, Product::BEARING_PSI);
            if let Some(wet) = grade.wet {
                self.within(&at("wet.fb_psi"), wet.fb_psi, Product::STRENGTH_PSI);
                self.within(&at("wet.e_psi"), wet.e_psi, Product::STIFFNESS_PSI);
                self.within(&at("wet.fc_perp_psi"), wet.fc_perp_psi, Product::BEARING_PSI);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_built_in_products_are_sound() {
        for id in Product::built_in_ids() {
            assert_eq!(Product::built_in(id).unwrap().faults(), [], "{id}");
        }
    }

    #[test]
    fn every_fault_of_a_file_is_named() {
        let text = Product::built_in_text("interlock")
            .unwrap()
            .replacen("name = ", "name = \" \" # ", 1)
            .replace("1_800_000", "nan")
            .replace("[5, 7, 9, 12]", "[5]")
            .replace("10.29", "102.9")
            .replace("beam = ", "# ");
        let faults = toml::from_str::<Product>(&text).unwrap().faults();
        assert_eq!(
            faults.iter().map(|fault| &fault.key).collect::<Vec<_>>(),
            [
                "name",
                "layups.controlled-random",
                "thickness[1].section.inertia_in4",
                "species[0].weights_psf",
                "species[0].grades.standard.e_psi"
            ]
        );
    }
}
