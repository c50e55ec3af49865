//! Design values, the continuous beam and the load verdict.
//!
//! A [`Product`] is data. A job's [`Choice`] of it is a [`Material`]. Each deck is parted into the
//! planks that it really is, each plank meets each combination of [`Loads`], and the worst
//! effects make the verdict and the calculation.

mod allowable;
mod analysis;
mod beam;
mod calculation;
mod case;
mod choice;
mod combination;
mod compression;
mod continuity;
mod deck;
mod demand;
mod diaphragm;
mod doubts;
mod figures;
mod frame;
mod limit;
mod loads;
mod material;
mod minimum;
mod notation;
mod notes;
mod omissions;
mod pattern;
mod plank;
mod product;
mod remedy;
mod supports;
mod table;
mod tipping;
mod verdict;
mod withdrawal;

pub use calculation::*;
pub use case::Standing;
pub use choice::Choice;
pub use figures::Figures;
pub use limit::{Utilisation, percent};
pub use loads::{
    Concentrated, DeflectionLimits, Duration, Extra, Gravity, LoadCase, Loads, SnowLevel, Usage,
};
pub use material::{Material, Moisture, Own};
pub use notation::{LineLoad, force_text};
pub use pattern::LivePattern;
pub use product::{Fault, Product};
pub use supports::SupportLoad;
pub use table::{SpanRow, SpanTable};
pub use verdict::*;

use std::collections::BTreeSet;

use crate::model::{Deck, Layup, Roof};
use crate::rules::RuleSet;
use crate::units::Units;
use case::DeckCase;
use omissions::Omissions;

/// The design values, the loads and the limits of a job, in the order of its decks.
#[derive(Clone, Debug)]
pub struct Design {
    pub materials: Vec<Material>,
    pub loads: Vec<Loads>,
}

impl Design {
    /// As the job's `size` key spells it; several are joined by a plus sign.
    pub fn size_name(&self) -> String {
        let names: BTreeSet<_> = self.materials.iter().map(Material::size_name).collect();
        Vec::from_iter(names).join(" + ")
    }

    /// A design of one decking in every size of its product, its own included, from thin to thick.
    pub fn in_each_size(&self) -> Vec<Self> {
        let sized: Vec<_> = self.materials.iter().map(Material::in_each_size).collect();
        let design = |size: usize| Self {
            materials: sized.iter().map(|each| each[size].clone()).collect(),
            loads: self.loads.clone(),
        };
        (0..sized.iter().map(Vec::len).min().unwrap_or(0)).map(design).collect()
    }
}

/// Checks every deck of `roof`. `rules` and `standings` have one entry for each deck.
pub fn check(
    roof: &Roof,
    design: &Design,
    rules: &[&RuleSet],
    layup: Option<&Layup>,
    standings: &[Standing],
    units: Units,
) -> LoadCheck {
    let check = |(index, deck): (usize, &Deck)| {
        let case = DeckCase {
            deck,
            layup: layup.and_then(|layup| layup.decks.get(index)),
            standing: standings[index],
            material: &design.materials[index],
            loads: &design.loads[index],
            limits: &rules[index].random_limits(roof, deck.decking.size.thickness),
            rules: rules[index],
            units,
        };
        case.check()
    };
    let decks: Vec<_> = roof.decks.iter().enumerate().map(check).collect();
    let figures = decks.iter().map(|deck: &DeckCheck| deck.figures.as_ref());
    let omissions = Omissions::of(&roof.decks, &design.materials, &design.loads, figures);
    LoadCheck { decks, omissions }
}

#[cfg(test)]
mod tests;
