//! Published figures, and whole decks against figures worked by hand.

mod checks;
mod decks;
mod framing;
mod materials;
mod properties;
mod published;

use super::limit::Limit;
use super::*;
use crate::model::{Arrangement, Deck, Direction, Shape};
use crate::units::{Length, Pressure, Slope, Stress};

fn choice(size: &str, species: &str, grade: &str) -> Choice {
    let given = |name: &str| (!name.is_empty()).then(|| name.to_owned());
    Choice { size: given(size), species: given(species), grade: given(grade), ..Choice::default() }
}

fn material(product: &str, choice: &Choice) -> Material {
    choice.of(&Product::built_in(product).unwrap()).unwrap()
}

/// Sawn decking with the user's own values, and no weight.
fn own(size: &str, fb: f64, e: f64) -> Choice {
    let (fb, e, weight) = (Some(Stress(fb)), Some(Stress(e)), Some(Pressure(0.0)));
    Choice { own: Own { fb, e, weight, ..Own::default() }, ..choice(size, "", "") }
}

fn nordic(thickness: &str) -> Material {
    let own = Own { weight: Some(Pressure(0.0)), ..Own::default() };
    material("nordic-lam", &Choice { own, ..choice(&format!("{thickness}x12"), "", "") })
}

fn feet(feet: f64) -> Length {
    Length::from_inches(feet * 12.0)
}

/// One flat deck under 40 psf of live load, to be varied by each test.
#[derive(Clone, Debug)]
struct Trial {
    material: Material,
    layup: Arrangement,
    shape: Shape,
    slope: Slope,
    direction: Direction,
    loads: Loads,
}

impl Trial {
    fn new(material: Material, layup: Arrangement, spans: &[f64], overhangs: [f64; 2]) -> Self {
        let spans: Vec<_> = spans.iter().copied().map(feet).collect();
        let gravity = Gravity { live: Pressure(40.0), ..Gravity::default() };
        Self {
            material,
            layup,
            shape: Shape::rectangle(&spans, overhangs.map(feet), feet(1.0)),
            slope: Slope(0.0),
            direction: Direction::AcrossSlope,
            loads: Loads { gravity, ..Loads::default() },
        }
    }

    fn judged(&self, layup: Option<&Layup>, standing: Standing) -> DeckCheck {
        let decking = self.material.decking();
        let deck = Deck {
            placement: None,
            junctions: Vec::new(),
            name: "Roof".to_owned(),
            decking: decking.clone(),
            arrangement: self.layup,
            chosen: Default::default(),
            slope: self.slope,
            direction: self.direction,
            overlay: false,
            courses: self.shape.courses(decking.face).unwrap(),
            members: self.shape.members(),
            shape: self.shape.clone(),
        };
        let roof = Roof { decking, decks: vec![deck] };
        let design =
            Design { materials: vec![self.material.clone()], loads: vec![self.loads.clone()] };
        let rules = RuleSet::built_in(self.material.rules()).unwrap();
        check(&roof, &design, &[&rules], layup, &[standing], Units::Imperial).decks.remove(0)
    }

    fn check(&self) -> DeckCheck {
        self.judged(None, Standing::Passed)
    }

    fn figures(&self) -> Figures {
        self.check().figures.unwrap()
    }

    fn ratio(&self, limit: Limit) -> f64 {
        self.figures().utilisations.iter().find(|used| used.limit == limit).unwrap().ratio
    }
}

/// Fb·S of [`trial`], in lb·ft.
const MOMENT: f64 = 1500.0 * 12.5 / 12.0;

/// A weightless 3x6 with Fb 1500 psi and E 1,500,000 psi, so that a strip has S = 12.5 in³ and
/// I = 15.625 in⁴.
fn trial(layup: Arrangement, spans: &[f64], overhangs: [f64; 2]) -> Trial {
    Trial::new(material("sawn", &own("3x6", 1500.0, 1.5e6)), layup, spans, overhangs)
}

#[track_caller]
fn close(found: f64, wanted: f64, share: f64) {
    assert!((found / wanted - 1.0).abs() <= share, "{found} is not within {share} of {wanted}");
}
