//! What a calculation starts from: the decking, the loads and the planks.

use super::sheet::{Section, Step};
use super::writer::Writer;
use crate::model::Arrangement;
use crate::structure::combination::{Combination, Incline, Kind, WIND_SHARE};
use crate::structure::limit::Limit;
use crate::structure::loads::{Extra, LoadCase};
use crate::structure::material::GIVEN;
use crate::structure::notation::{Measure, figure};
use crate::structure::plank::Plank;
use crate::units::{Force, Length, Units};

impl Writer<'_> {
    pub(super) fn decking(&self) -> Section {
        let material = self.case.material;
        let (product, own, strip) = (&material.product, &material.own, material.strip());
        let source = |is_own: bool, clause| if is_own { GIVEN } else { product.cite(clause) };
        let [b, d] = [self.strip_width(), self.number(Measure::Length, material.depth())];
        let property =
            |what, symbol, formula, numbers: String, result| match material.thickness().section {
                Some(_) => Step::new(what, result)
                    .by(symbol, "")
                    .cite(product.cite(&product.clauses.section)),
                None => Step::new(what, result).by(format!("{symbol} = {formula}"), numbers),
            };
        let (e, moisture) = material.e_terms();
        let steps = vec![
            Step::new("Decking", material.name()).cite(&product.source),
            Step::new("Net thickness", self.text(Measure::Length, material.depth()))
                .by("d", "")
                .cite(source(own.net_thickness.is_some(), &product.clauses.section)),
            property(
                "Area",
                "A",
                "b·d",
                format!("{b} × {d}"),
                self.text(Measure::Area, strip.area_in2),
            ),
            property(
                "Section modulus",
                "S",
                "b·d²/6",
                format!("{b} × {d}² / 6"),
                self.text(Measure::Modulus, strip.modulus_in3),
            ),
            property(
                "Moment of inertia",
                "I",
                "b·d³/12",
                format!("{b} × {d}³ / 12"),
                self.text(Measure::Inertia, strip.inertia_in4),
            ),
            Step::new("Modulus of elasticity", self.text(Measure::Stress, material.e()))
                .by(
                    "E′ = E·CM",
                    format!("{} × {}", self.number(Measure::Stress, e), figure(moisture)),
                )
                .cite(source(own.e.is_some(), &product.clauses.values)),
            Step::new("Own weight", self.text(Measure::Pressure, material.weight()))
                .cite(source(own.weight.is_some(), &product.clauses.weight)),
        ];
        Section { title: format!("Decking, for a strip {} wide", self.notation.strip()), steps }
    }

    pub(super) fn strip_width(&self) -> String {
        match self.case.units {
            Units::Imperial => "12".to_owned(),
            Units::Metric => "1000".to_owned(),
        }
    }

    pub(super) fn loads(&self) -> Section {
        let governing = self.analysis.worst_downward(&Limit::ALL).map(|e| self.analysis.plank(e));
        let plank = governing.unwrap_or(&self.analysis.frame.planks[0]);
        let (loads, incline, slope) = (self.case.loads, Incline::of(plank.slope), plank.slope);
        let pressure = |psf| self.number(Measure::Pressure, psf);
        let (dead, weight) = (loads.gravity.dead.0, self.case.material.weight());
        let mut steps = vec![
            Step::new("Dead load, with own weight", self.text(Measure::Pressure, dead + weight))
                .by("D", format!("{} + {}", pressure(dead), pressure(weight)))
                .cite(GIVEN),
        ];
        let given = [
            ("Live load, in plan", "L", loads.gravity.live),
            ("Roof live load, in plan", "Lr", loads.gravity.roof_live),
            ("Snow, in plan", "S", loads.gravity.snow),
            ("Wind, towards the deck", "W", loads.wind),
            ("Wind, away from the deck", "W", loads.wind_uplift),
        ];
        for (what, symbol, load) in given.into_iter().filter(|given| given.2.0 > 0.0) {
            steps.push(
                Step::new(what, self.text(Measure::Pressure, load.0)).by(symbol, "").cite(GIVEN),
            );
        }
        steps.extend(loads.extra.iter().map(|extra| self.extra(extra)));
        let rise = figure(slope.0 * 12.0);
        let what = match self.case.deck.shape.radius {
            Some(_) => format!(
                "Slope of {rise}:12 at course {}, which governs the curve",
                plank.course + 1
            ),
            None => format!("Slope of {rise}:12"),
        };
        if incline.is_steep() {
            let numbers = format!("12 / √(12² + {rise}²)");
            let step = Step::new(what, figure(incline.cos));
            steps.push(step.by("cos θ", numbers).cite("AITC 112 9.7"));
        } else if slope.0 > 0.0 || self.case.deck.shape.radius.is_some() {
            steps.push(Step::new(what, "taken as flat").cite("AITC 112 9.6"));
        }
        steps.extend(self.analysis.combinations(slope).iter().map(|each| self.combination(each)));
        Section { title: "Loads, normal to the deck".to_owned(), steps }
    }

    fn extra(&self, extra: &Extra) -> Step {
        let [from, to] = [extra.from, extra.to].map(|x| self.case.units.length(x));
        let cases = LoadCase::GRAVITY.into_iter().filter(|&case| extra.gravity.of(case) > 0.0);
        let each = cases.map(|case| {
            let [first, last] = extra.shares.map(|share| share * extra.gravity.of(case));
            let (symbol, text) = (case.symbol(), self.text(Measure::Pressure, last));
            match first == last {
                true => format!("{symbol} {text}"),
                false => format!("{symbol} {} to {text}", self.number(Measure::Pressure, first)),
            }
        });
        let loads = each.collect::<Vec<_>>().join(", ");
        Step::new(format!("Added from {from} to {to}"), loads).cite(GIVEN)
    }

    fn combination(&self, combination: &Combination) -> Step {
        let (loads, incline, recipe) = (self.case.loads, combination.incline, combination.recipe);
        let (gravity, cos) = (loads.gravity, figure(incline.cos));
        let dead = gravity.dead.0 + self.case.material.weight();
        let what = format!("{}, CD = {}", combination.name, combination.duration.factor());
        let terms = match (combination.kind, loads.concentrated) {
            (Kind::Concentrated(force), Some(given)) => {
                let width = given.width.unwrap_or(self.case.material.face());
                return self.concentrated(&what, given.force, width, incline, force);
            }
            (Kind::Uplift, _) => {
                vec![(WIND_SHARE, "D", dead, 1), (-WIND_SHARE, "W", loads.wind_uplift.0, 0)]
            }
            _ => vec![
                (1.0, "D", dead, 1),
                (recipe.live, "L", gravity.live.0, 2),
                (recipe.roof_live, "Lr", gravity.roof_live.0, 2),
                (recipe.snow, "S", gravity.snow.0, 2),
                (recipe.wind, "W", loads.wind.0, 0),
            ],
        };
        let (mut formula, mut numbers) = ("q =".to_owned(), String::new());
        for (index, (factor, symbol, load, power)) in
            terms.into_iter().filter(|t| t.0 != 0.0).enumerate()
        {
            let sign = if index == 0 {
                ""
            } else if factor < 0.0 {
                " −"
            } else {
                " +"
            };
            let (by, times) = match factor.abs() {
                1.0 => Default::default(),
                factor => (figure(factor), format!("{} × ", figure(factor))),
            };
            let (turn, turned) = match power * usize::from(incline.is_steep()) {
                0 => ("", String::new()),
                1 => ("·cos θ", format!(" × {cos}")),
                _ => ("·cos² θ", format!(" × {cos}²")),
            };
            formula += &format!("{sign} {by}{symbol}{turn}");
            numbers += &format!("{sign} {times}{}{turned}", self.number(Measure::Pressure, load));
        }
        let sign = if combination.kind == Kind::Uplift { -1.0 } else { 1.0 };
        let even = combination.uniform();
        let mut result = self.text(Measure::Pressure, sign * even);
        if combination.total() > even + 1e-9 {
            result += &format!("; {} at most", self.text(Measure::Pressure, combination.total()));
        }
        Step::new(what, result).by(formula, numbers.trim()).cite("IBC 1605; AITC 112 9.5")
    }

    fn concentrated(
        &self,
        what: &str,
        given: Force,
        width: Length,
        incline: Incline,
        on_strip: f64,
    ) -> Step {
        let given = match self.case.units {
            Units::Imperial => given.0,
            Units::Metric => given.0 / Force::POUNDS_PER_KN * 1000.0,
        };
        let (cos, width) = (incline.cos, self.number(Measure::Length, width.as_inches()));
        let numbers =
            format!("{} × {} × {} / {width}", figure(given), figure(cos), self.strip_width());
        Step::new(what, self.text(Measure::Force, on_strip))
            .by("P·cos θ·b / sharing width", numbers)
            .cite(GIVEN)
    }

    /// A line for each kind of plank, with the worst of its kind.
    pub(super) fn planks(&self) -> Section {
        let (frame, ratios) = (&self.analysis.frame, &self.analysis.plank_ratios);
        let line = |layup: Arrangement| {
            let alike = || frame.planks.iter().zip(ratios).filter(|(m, _)| m.layup == layup);
            let (worst, ratio) = alike().rev().max_by(|a, b| a.1.total_cmp(b.1))?;
            let [from, to] = [worst.beam.start, worst.beam.end].map(|x| self.case.position(x));
            let which = match alike().count() {
                1 => String::new(),
                count => format!("worst of {count}: "),
            };
            let (course, used) = (worst.course + 1, figure(*ratio));
            let result = format!("{which}course {course}, {from} to {to}, utilisation {used}");
            let is_longer = |(plank, _): (&Plank, _)| plank.beam.supports.len() > 3;
            let title = match layup {
                Arrangement::TwoSpanContinuous if alike().any(is_longer) => "continuous pieces",
                _ => layup.title(),
            };
            Some(Step::new(format!("As {title}"), result))
        };
        let steps = Arrangement::ALL.into_iter().filter_map(line).collect();
        Section { title: "Runs and pieces checked".to_owned(), steps }
    }
}
