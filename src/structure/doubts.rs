//! What keeps a deck that is within its limits from being confirmed.

use super::analysis::Analysis;
use super::case::{DeckCase, Standing};
use super::compression::MOST_SLENDER;
use super::figures::Figures;
use super::frame::Frame;
use super::limit::{exceeds, percent};
use super::loads::{LoadCase, Usage};
use super::material::is_built_in;
use super::notation::force_text;
use super::plank::Plank;
use super::tipping::HoldDown;
use super::verdict::Verdict::{self, Conditional, Fails, Unconfirmed, Withheld};
use super::withdrawal::{Fastening, Withdrawal};
use crate::model::Arrangement;
use crate::rules::stability::{Instability, UnstablePiece, least_backspan, unstable_pieces};
use crate::rules::stub;
use crate::units::Length;

/// The best verdict that is left, and a sentence on why.
type Doubt = (Verdict, String);

impl DeckCase<'_> {
    pub(super) fn doubts(&self, analysis: &Analysis, figures: &Figures) -> Vec<Doubt> {
        let mut doubts = self.of_layup(&analysis.frame);
        doubts.extend(figures.hold_down.iter().map(|hold_down| self.of_tipping(hold_down)));
        doubts.extend(figures.withdrawal.iter().filter_map(|pull| self.of_withdrawal(pull)));
        doubts.extend(self.of_values(analysis).into_iter().map(|why| (Unconfirmed, why)));
        doubts.extend(self.of_loads(figures).into_iter().map(|why| (Unconfirmed, why)));
        doubts.extend(self.of_standing(analysis));
        doubts
    }

    fn of_layup(&self, frame: &Frame) -> Vec<Doubt> {
        let loose = frame.loose_joint.map(|course| {
            let course = course + 1;
            format!("Course {course} has a joint between supports, where no values allow one.")
        });
        let unanchored = frame.unanchored.map(|course| {
            let (course, anchorage) = (course + 1, self.units.length(stub::anchorage()));
            format!(
                "Course {course} has a joint behind an end span of under {anchorage}, so in what is \
                 really an end bay. The inward piece must run {anchorage} past that bay, or one \
                 longer board span it."
            )
        });
        let withheld = loose.into_iter().chain(self.overlong_piece(frame));
        let unconfirmed = unanchored.into_iter().chain(self.unstable_pieces());
        withheld
            .map(|why| (Withheld, why))
            .chain(unconfirmed.map(|why| (Unconfirmed, why)))
            .collect()
    }

    fn of_tipping(&self, hold_down: &HoldDown) -> Doubt {
        let HoldDown { pull, on_piece, combination, place, course } = hold_down;
        let (pull, on_piece) = (pull.text(self.units), force_text(*on_piece, self.units));
        let reason = format!(
            "A piece of course {} would tip under the load on its overhang ({combination}). It \
             needs a hold-down for {pull}, or {on_piece} a piece, at {place}, which is not \
             checked. Shorten the overhang, or have the engineer of record design one.",
            course + 1
        );
        (Unconfirmed, reason)
    }

    fn of_withdrawal(&self, withdrawal: &Withdrawal) -> Option<Doubt> {
        let force = |force| force_text(force, self.units);
        let (pull, place) = (force(withdrawal.pull), &withdrawal.place);
        let pulls = format!("Wind uplift pulls {pull} a piece at {place}");
        let own = "give the allowable pull of your fastening as `withdrawal`";
        let Some(fastening) = &withdrawal.fastening else {
            let reason = format!("{pulls}, and the rule set names no common nails: {own}.");
            return Some((Unconfirmed, reason));
        };
        let held = force(fastening.allowable());
        withdrawal.fails().then(|| match fastening {
            Fastening::Given(_) => (Fails, format!("{pulls}, and `withdrawal` allows {held}.")),
            Fastening::Nails { .. } if self.loads.support_gravity.is_some() => {
                (Fails, format!("{pulls}, and the nails hold {held}. Add screws, and {own}."))
            }
            Fastening::Nails { gravity, .. } => {
                let reason = format!(
                    "{pulls}, and the nails hold {held} in light framing (G = {gravity}). Give the \
                     real `support_gravity`; or add screws, and {own}."
                );
                (Unconfirmed, reason)
            }
        })
    }

    /// Where the deck is beyond what its design values are known to hold for.
    fn of_values(&self, analysis: &Analysis) -> Vec<String> {
        let (material, mut reasons) = (self.material, Vec::new());
        let mut columns = analysis.effects.iter().filter_map(|effect| effect.column);
        if columns.any(|column| column.slenderness > MOST_SLENDER) {
            let most = Length::from_inches(MOST_SLENDER * material.depth());
            reasons.push(format!(
                "A span in compression is over {MOST_SLENDER} times its thickness, which the NDS \
                 does not allow a column. Keep the spans within {}, or use thicker decking.",
                self.units.length(most.floor_to(self.units.cutting_step()))
            ));
        }
        if let Some(percent) = material.product.tables_lower_percent
            && analysis.passes()
            && analysis.effects.iter().any(|effect| effect.ratio() > 1.0 - percent / 100.0)
        {
            reasons.push(format!(
                "The deck is within {percent}% of a limit, and the maker's own tables are up to \
                 that much lower. Have the maker confirm it."
            ));
        }
        if let Some(ratio) = analysis.ibc_bending.filter(|&ratio| exceeds(ratio, 1.0))
            && analysis.passes()
            && is_built_in(self.rules, "ibc-2021")
        {
            reasons.push(format!(
                "The IBC may give this layup a bending coefficient of 20/3, in place of AITC 112's \
                 8, and bending would then be at {}. Have the engineer of record check the code's \
                 own table.",
                percent(ratio)
            ));
        }
        let is_random = |plank: &Plank| plank.layup == Arrangement::ControlledRandom;
        if material.product.end_matched
            && material.own.end_matched == Some(false)
            && analysis.frame.planks.iter().any(is_random)
        {
            let reason = "The maker's values for joints between supports are for end-matched \
                          boards, and the job has square ends.";
            reasons.push(reason.to_owned());
        }
        if !material.is_current() {
            reasons.push(format!(
                "No values are published today for {}; older ones are used. Give `fb` and `e` from \
                 the grading agency.",
                material.name()
            ));
        }
        reasons
    }

    /// Where the job's loads may be less than the deck must carry.
    fn of_loads(&self, figures: &Figures) -> Vec<String> {
        let (loads, mut reasons) = (self.loads, Vec::new());
        if !loads.has_live_load() {
            let reason = "The job gives no live load, snow or downward wind to check against.";
            reasons.push(reason.to_owned());
        } else if loads.usage == Usage::Floor && !loads.has(LoadCase::Live) {
            reasons.push("A floor carries the live load of its occupancy: give `live`.".to_owned());
        }
        if let Some(least) = &figures.roof_minimum {
            let under = format!(
                "The code requires a roof live load of {}, which the job does not give. Under it,",
                self.units.pressure(least.load)
            );
            if least.used.fails() {
                let (limit, percent) = (least.used.limit.title(), least.used.percent());
                reasons.push(format!("{under} {limit} is at {percent} ({}).", least.used.place));
            } else if least.tips && figures.hold_down.is_none() {
                reasons.push(format!("{under} a piece would tip: shorten its overhang."));
            }
        }
        if !loads.unchecked.is_empty() {
            reasons.push(format!(
                "The deck carries {}, whose load is not checked. Land that framing over the deck's \
                 members, or add its load. Then write `load_carried = true` in its wing, or take it \
                 out of the deck's `unchecked`.",
                loads.unchecked.join(" and ")
            ));
        }
        if !loads.dropped.is_empty() {
            reasons.push(format!(
                "The deck's own `extra` replaces the job's, so this load is left out: {}. In the \
                 deck's loads, set `inherit_extra` to true to keep it, or to false to leave it out.",
                loads.dropped.join("; ")
            ));
        }
        reasons
    }

    fn of_standing(&self, analysis: &Analysis) -> Option<Doubt> {
        Some(match self.standing {
            Standing::Waived => {
                (Unconfirmed, "A rule is waived, and the values rest on every rule.".to_owned())
            }
            Standing::Looser => {
                let sets = self.material.product.rules.join(" or ");
                let reason = format!(
                    "The values are for decking laid to {sets}, which this layup is not. Set \
                     `rules` to {sets}, or have the engineer of record accept it."
                );
                (Unconfirmed, reason)
            }
            Standing::NotLaidOut if analysis.passes() => {
                (Conditional, "The result holds only for a layup that meets its rules.".to_owned())
            }
            Standing::Passed | Standing::Breached | Standing::NotLaidOut => return None,
        })
    }

    /// A sentence on the first piece of each kind.
    fn unstable_pieces(&self) -> Vec<String> {
        let pieces = self.layup.map(|layup| unstable_pieces(self.deck, layup)).unwrap_or_default();
        let (floating, tipping): (Vec<_>, Vec<_>) =
            pieces.into_iter().partition(|piece| piece.kind == Instability::Floats);
        let sentence = |alike: Vec<UnstablePiece>| {
            let (piece, length) = (alike.first()?, |length| self.units.length(length));
            let fault = match piece.kind {
                Instability::Tips { overhang, backspan } => format!(
                    "rests only on the outer support, and would tip: its overhang of {} needs {} \
                     inward, and it has {}",
                    length(overhang),
                    length(least_backspan(overhang).ceil_to(self.units.cutting_step())),
                    length(backspan)
                ),
                Instability::Floats => {
                    "rests on no support, and lacks a course that bears on each \
                                        side of it"
                        .to_owned()
                }
            };
            let count = match alike.len() {
                1 => String::new(),
                count => format!(" The deck has {count} such pieces."),
            };
            let (course, from, to) = (piece.course + 1, length(piece.start), length(piece.end));
            Some(format!(
                "The piece of course {course} from {from} to {to} {fault}.{count} Move the joints, \
                 or plan the job again."
            ))
        };
        [tipping, floating].into_iter().filter_map(sentence).collect()
    }

    /// A pattern cannot be laid, and so has no load, if it needs a piece that is not made.
    fn overlong_piece(&self, frame: &Frame) -> Option<String> {
        use Arrangement::{Combination, SimpleSpan, TwoSpanContinuous};
        let is_fixed =
            matches!(self.deck.arrangement, SimpleSpan | TwoSpanContinuous | Combination);
        let longest = self.material.longest_board().filter(|_| is_fixed)?;
        let length = |piece: &Plank| Length::from_inches(piece.beam.end - piece.beam.start);
        let needed = frame.runs.iter().flatten().map(length).max()?;
        let [needed_text, longest_text] = [needed, longest].map(|length| self.units.length(length));
        (needed > longest).then(|| {
            format!(
                "The layup needs a piece of {needed_text}, and the longest made is {longest_text}."
            )
        })
    }
}
