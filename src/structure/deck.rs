//! The check of one deck, from its analysis to its verdict.

use super::allowable::Uniform;
use super::calculation::Calculation;
use super::case::{DeckCase, Standing};
use super::figures::Figures;
use super::remedy::remedies;
use super::verdict::{DeckCheck, Verdict};
use crate::model::Arrangement;

impl DeckCase<'_> {
    pub fn check(&self) -> DeckCheck {
        if self.standing == Standing::Breached {
            return self
                .withheld("The layup breaks its rules, so no load is granted to it.".into());
        }
        let analysis = match self.analyse(self.loads.clone()) {
            Ok(analysis) => analysis,
            Err(layup) => return self.withheld(self.no_values(layup)),
        };
        let Some(uniform) = Uniform::of(self, &analysis) else {
            return self.withheld("There is no load to check: give `[loads]`.".into());
        };
        let figures = Figures::of(self, &analysis, &uniform);
        let mut doubts = self.doubts(&analysis, &figures);
        doubts.extend(self.lacks_continuity());
        let least = if analysis.passes() { Verdict::Confirmed } else { Verdict::Fails };
        let is_weak = !analysis.passes()
            || figures.roof_minimum.as_ref().is_some_and(|least| least.used.fails());
        DeckCheck {
            name: self.deck.name.clone(),
            verdict: doubts.iter().map(|doubt| doubt.0).fold(least, Verdict::max),
            reasons: doubts.into_iter().map(|doubt| doubt.1).collect(),
            remedies: if is_weak { remedies(self) } else { Vec::new() },
            notes: self.notes(&analysis),
            calculation: Calculation::of(self, &analysis, &uniform, &figures),
            figures: Some(figures),
        }
    }

    fn withheld(&self, reason: String) -> DeckCheck {
        DeckCheck::withheld(&self.deck.name, vec![reason])
    }

    fn no_values(&self, layup: Arrangement) -> String {
        let listed = Arrangement::AITC.into_iter().filter(|&other| self.material.lists(other));
        format!(
            "{} gives no values for {} with joints between supports. Set `layup` to {}.",
            self.material.product.name,
            layup.title(),
            listed.map(Arrangement::id).collect::<Vec<_>>().join(" or ")
        )
    }
}
