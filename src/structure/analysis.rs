//! Holds every plank of a deck, under every combination, against the material's values.

use std::rc::Rc;

use super::beam::Patch;
use super::combination::{Combination, Incline, Kind};
use super::compression::{BUCKLING, Column};
use super::demand::{Case, Demand};
use super::frame::Frame;
use super::limit::{Limit, exceeds};
use super::loads::{Loads, Usage};
use super::material::Material;
use super::pattern::{ALONG_STRIP, LivePattern};
use super::plank::Plank;
use crate::model::{Arrangement, Deck};
use crate::rules::STANDARD;
use crate::units::Slope;

/// A demand against its capacity.
#[derive(Clone, Debug)]
pub struct Effect {
    pub demand: Demand,
    pub combination: Rc<Combination>,
    /// An index into the frame's planks.
    pub plank: usize,
    /// A stress, a deflection or a factor on the loads, and what is allowed of it.
    pub actual: f64,
    pub allowed: f64,
    pub column: Option<Column>,
}

impl Effect {
    pub fn ratio(&self) -> f64 {
        self.actual / self.allowed
    }

    pub fn fails(&self) -> bool {
        exceeds(self.ratio(), 1.0)
    }

    /// The load that causes it, in psf: for live-load deflection, the live part alone.
    pub fn load(&self) -> f64 {
        match self.demand.limit {
            Limit::LiveDeflection => Patch::peak(&self.combination.live),
            _ => self.combination.total(),
        }
    }

    /// The same load, grown or shrunk in proportion until it reaches the limit.
    pub fn allowable(&self) -> f64 {
        self.load() / self.ratio()
    }
}

#[derive(Clone, Debug)]
pub struct Analysis<'a> {
    pub material: &'a Material,
    pub loads: Loads,
    pub frame: Frame,
    /// The share of the load down the slope that acts along the courses.
    pub climb: f64,
    pub pattern: LivePattern,
    /// The combinations on each slope that a plank has.
    by_slope: Vec<(Slope, Vec<Rc<Combination>>)>,
    /// The worst of each limit under each combination.
    pub effects: Vec<Effect>,
    /// The worst deflection with creep. Where it has no limit, its ratio is to the span.
    pub long_term: Option<Effect>,
    /// The highest ratio of each plank.
    pub plank_ratios: Vec<f64>,
    /// The highest ratio in bending, with the layups' `ibc_bending` in place of their own Kb.
    pub ibc_bending: Option<f64>,
}

impl<'a> Analysis<'a> {
    /// Fails with a layup for which the material has no values.
    pub fn of(
        deck: &Deck,
        mut frame: Frame,
        material: &'a Material,
        loads: Loads,
    ) -> Result<Self, Arrangement> {
        let has_cantilever =
            frame.longest_overhang > material.thickness().normal_overhang_in + 1e-9;
        let pattern = match loads.alternate_spans {
            Some(true) => LivePattern::Alternate,
            None if loads.usage == Usage::Floor || has_cantilever => LivePattern::ByCode,
            _ => LivePattern::EverySpan,
        };
        if pattern != LivePattern::EverySpan
            || !loads.extra.is_empty()
            || loads.concentrated.is_some()
        {
            frame.part_combinations();
        }
        let mut slopes: Vec<_> = frame.planks.iter().map(|plank| plank.slope).collect();
        slopes.sort_by(|a, b| a.0.total_cmp(&b.0));
        slopes.dedup();
        let on = |slope| {
            let all = loads.combinations(material.weight(), material.face(), Incline::of(slope));
            (slope, all.into_iter().map(Rc::new).collect())
        };
        let mut analysis = Self {
            material,
            by_slope: slopes.into_iter().map(on).collect(),
            loads,
            frame,
            climb: deck.climb().abs(),
            pattern,
            effects: Vec::new(),
            long_term: None,
            plank_ratios: Vec::new(),
            ibc_bending: None,
        };
        for plank in 0..analysis.frame.planks.len() {
            let effects = analysis.effects_on(plank)?;
            analysis.plank_ratios.push(effects.iter().map(Effect::ratio).fold(0.0, f64::max));
            effects.into_iter().for_each(|effect| analysis.record(effect));
        }
        Ok(analysis)
    }

    /// Dead load alone comes first.
    pub fn combinations(&self, slope: Slope) -> &[Rc<Combination>] {
        &self.by_slope[self.by_slope.partition_point(|(other, _)| *other < slope)].1
    }

    pub fn plank(&self, effect: &Effect) -> &Plank {
        &self.frame.planks[effect.plank]
    }

    fn record(&mut self, effect: Effect) {
        let limit = effect.demand.limit;
        if Limit::BENDING.contains(&limit)
            && let Some(values) = self.material.layup(self.plank(&effect).layup)
            && let Some(lower) = values.ibc_bending
        {
            let ratio = effect.ratio() * values.bending / lower;
            self.ibc_bending = Some(ratio.max(self.ibc_bending.unwrap_or_default()));
        }
        let is_worse = |held: &Effect| exceeds(effect.ratio(), held.ratio());
        if limit == Limit::LongTermDeflection {
            if self.long_term.as_ref().is_none_or(is_worse) {
                self.long_term = Some(effect.clone());
            }
            if self.loads.long_term_limit.is_none() {
                return;
            }
        }
        let name = &effect.combination.name;
        let is_alike =
            |held: &&mut Effect| held.demand.limit == limit && held.combination.name == *name;
        match self.effects.iter_mut().find(is_alike) {
            Some(held) if is_worse(held) => *held = effect,
            Some(_) => {}
            None => self.effects.push(effect),
        }
    }

    fn effects_on(&self, index: usize) -> Result<Vec<Effect>, Arrangement> {
        let plank = &self.frame.planks[index];
        let values = self.material.layup(plank.layup).ok_or(plank.layup)?;
        let spans = plank.beam.spans().count();
        let is_listed = match plank.layup {
            Arrangement::SimpleSpan | Arrangement::Combination => true,
            Arrangement::OnSupports => false,
            Arrangement::TwoSpanContinuous => spans == 2 || values.or_more_spans,
            Arrangement::ControlledRandom | Arrangement::CantileveredIntermixed => {
                spans >= STANDARD.fewest_spans
            }
        };
        let is_regular = is_listed && plank.is_regular(self.material);
        let (pattern, creep) = (self.pattern, self.material.creep());
        let case = Case { plank, values: &values, is_regular, pattern, creep };
        let mut effects = Vec::new();
        for combination in self.combinations(plank.slope) {
            for demand in case.demands(combination).into_iter().filter(|d| d.amount > 0.0) {
                let Some((actual, allowed)) = self.resist(&demand, combination) else { continue };
                let combination = Rc::clone(combination);
                let effect =
                    Effect { demand, combination, plank: index, actual, allowed, column: None };
                let compressed = self.with_compression(&effect, &case);
                effects.extend([Some(effect), compressed].into_iter().flatten());
            }
        }
        Ok(effects)
    }

    /// The stress or deflection, and what is allowed; `None` where no value is known.
    fn resist(&self, demand: &Demand, combination: &Combination) -> Option<(f64, f64)> {
        let (material, strip, limits) = (self.material, self.material.strip(), self.loads.limits);
        let amount = demand.amount / demand.share;
        let sag = |limit: f64| (amount / (material.e() * strip.inertia_in4), demand.length / limit);
        Some(match demand.limit {
            Limit::Bending | Limit::BendingAndCompression => {
                (amount / strip.modulus_in3, material.fb(combination.duration).adjusted())
            }
            Limit::Shear => {
                (1.5 * amount / strip.area_in2, material.fv()? * combination.duration.factor())
            }
            Limit::LiveDeflection => sag(limits.live),
            Limit::TotalDeflection => sag(limits.total),
            Limit::LongTermDeflection if combination.kind == Kind::Uplift => return None,
            Limit::LongTermDeflection => sag(self.loads.long_term_limit.unwrap_or(1.0)),
            // Neither the load's duration nor the bearing area factor raises Fc⊥ here.
            Limit::Bearing => (amount * ALONG_STRIP / demand.length, material.fc_perp().adjusted()),
        })
    }

    /// Nothing says how the thrust leaves the deck, so all of it is carried to the eave.
    fn with_compression(&self, bending: &Effect, case: &Case) -> Option<Effect> {
        let (combination, shares) = (&bending.combination, case.shares());
        let incline = combination.incline;
        if !incline.is_steep() || self.climb < 1e-9 || bending.demand.limit != Limit::Bending {
            return None;
        }
        let overhang = case.plank.beam.overhangs().into_iter().fold(0.0, f64::max);
        let slenderness = case.plank.longest_span().max(2.0 * overhang) / self.material.depth();
        let point = match combination.kind {
            Kind::Concentrated(normal) => normal * incline.sin / incline.cos,
            _ => 0.0,
        };
        let force =
            (combination.parallel() * ALONG_STRIP * self.frame.longest_run + point) * self.climb;
        let column = Column {
            force,
            stress: force / (shares.modulus * self.material.strip().area_in2),
            slenderness,
            share: shares.inertia,
            crushing: self.material.fc().adjusted() * combination.duration.factor(),
            buckling: BUCKLING * shares.inertia * self.material.e() / slenderness.powi(2),
            bending: bending.ratio(),
        };
        Some(Effect {
            demand: Demand { limit: Limit::BendingAndCompression, ..bending.demand.clone() },
            actual: 1.0,
            allowed: column.reserve(),
            column: Some(column),
            ..bending.clone()
        })
    }

    pub fn passes(&self) -> bool {
        !self.effects.iter().any(Effect::fails)
    }

    /// The effect with the highest ratio among those that are `wanted`.
    pub fn worst(&self, wanted: impl Fn(&Effect) -> bool) -> Option<&Effect> {
        let effects = self.effects.iter().filter(|effect| wanted(effect));
        effects.reduce(|a, b| if exceeds(b.ratio(), a.ratio()) { b } else { a })
    }

    /// The worst of `limits` under the uniform downward loads, which the allowable loads are for.
    pub fn worst_downward(&self, limits: &[Limit]) -> Option<&Effect> {
        self.worst(|effect| {
            limits.contains(&effect.demand.limit) && effect.combination.kind == Kind::Downward
        })
    }

    /// The greatest total load of a combination that meets every limit, in psf, and the limit that
    /// sets it. `None` where the combination has no effect.
    pub fn allowable_total(&self, combination: &str) -> Option<(f64, Limit)> {
        let effects = self.effects.iter().filter(|effect| effect.combination.name == combination);
        let with_dead = |effect: &Effect| {
            (effect.allowable() + effect.combination.total() - effect.load(), effect.demand.limit)
        };
        effects.map(with_dead).min_by(|a, b| a.0.total_cmp(&b.0))
    }
}
