//! What a check assumed, as sentences.

use super::analysis::Analysis;
use super::case::DeckCase;
use super::demand::Basis;
use crate::model::Arrangement;

impl DeckCase<'_> {
    /// What was assumed where the deck departs from the tables, or the sources are silent.
    pub(super) fn notes(&self, analysis: &Analysis) -> Vec<String> {
        let (material, frame) = (self.material, &analysis.frame);
        let mut notes = material.product.notes.clone();
        let uses_listed_weight = material.own.weight.is_none();
        notes.extend(
            material.species().and_then(|s| s.weight_note.clone()).filter(|_| uses_listed_weight),
        );
        let is_used = |layup: &Arrangement| frame.planks.iter().any(|m| m.layup == *layup);
        let used: Vec<_> = Arrangement::ALL.into_iter().filter(is_used).collect();
        notes.extend(used.iter().filter_map(|&layup| material.layup(layup)?.note));
        // A piece that lifts is not checked as it is laid, and has a note of its own.
        let is_laid = |layup: &Arrangement| {
            *layup == self.deck.arrangement
                || frame.planks.iter().any(|m| m.layup == *layup && m.lifted.is_empty())
        };
        notes.extend(self.departure(&Vec::from_iter(used.iter().copied().filter(is_laid))));
        if frame.joints_unknown {
            notes.push(
                "The joints are not yet placed, so the worst way to place them is taken.".into(),
            );
        }
        if self.deck.presumes_members() {
            notes.push(
                "A member is taken to lie under each slanted edge, and under each side of an \
                 opening that breaks a course."
                    .into(),
            );
        }
        if frame.planks.iter().any(|plank| !plank.lifted.is_empty()) {
            notes.push(
                "A support that the deck would lift off, beyond a short span, is left out of the \
                 beam, so that no span is taken to be clamped by nails."
                    .into(),
            );
        }
        let is_beam = |layup: Arrangement| {
            let mut effects =
                analysis.effects.iter().filter(|e| frame.planks[e.plank].layup == layup);
            effects.any(|effect| matches!(effect.demand.basis, Basis::Beam(_)))
        };
        let beams = used.iter().copied().filter(|&layup| is_beam(layup));
        notes.extend(beams.filter_map(|layup| material.layup(layup)?.beam_note));
        if used.contains(&Arrangement::ControlledRandom) && !material.suits(self.rules) {
            notes.push(format!(
                "The controlled random values were derived for decking laid to {}; the load \
                 is confirmed only on a layup that meets those rules too.",
                material.product.rules.join(" or ")
            ));
        }
        notes
    }

    /// How the parts that were checked differ from the deck's own layup.
    fn departure(&self, used: &[Arrangement]) -> Option<String> {
        let asked = self.deck.arrangement;
        let words = match asked {
            _ if used.iter().all(|&layup| layup == asked) => return None,
            Arrangement::SimpleSpan => return None,
            Arrangement::OnSupports => {
                "This layup is not one of AITC 112's five, and its load is by analysis. Each piece \
                 is checked alone, as the simple or continuous span that it is; the load is that \
                 of the weakest."
            }
            Arrangement::TwoSpanContinuous => {
                "An odd bay is left over and is a simple span; the load is that of the weakest part."
            }
            Arrangement::Combination => {
                "The combination layup's values do not apply here, so each piece is checked alone; \
                 the load is that of the weakest."
            }
            Arrangement::ControlledRandom if self.limits.joints_on_supports => {
                "Joints lie only on supports, so each piece is checked as the simple or continuous \
                 span that it is; the load is that of the weakest."
            }
            _ => {
                "A run over fewer than three spans is checked as the simple or two-span piece that \
                 it is; the load is that of the weakest run."
            }
        };
        Some(words.to_owned())
    }
}
