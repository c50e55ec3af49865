//! The rules in force on where a joint may fall, in a crew's words, each with a sketch.

use super::sketch::Sketch;
use crate::model::{Arrangement, Deck, Decking};
use crate::plan::Plan;
use crate::report::sheets::words::counted;
use crate::rules::{Bearing, DeckFacts, JointLine, Limits, pattern};
use crate::units::{Length, Units};

pub struct JointRule {
    pub title: &'static str,
    pub words: String,
    pub(super) sketch: Sketch,
    /// The distance that the sketch marks, if it marks one.
    pub(super) measure: Option<String>,
}

/// Those that bear on the decks that are laid with `decking`, less what is waived.
pub fn joint_rules(plan: &Plan, decking: &Decking) -> Vec<JointRule> {
    let job = plan.job();
    let decks = job.roof.decks.iter().zip(&plan.judgement().decks);
    let decks: Vec<_> = decks.filter(|(deck, _)| deck.decking.id == decking.id).collect();
    let has = |is: fn(Arrangement) -> bool| decks.iter().any(|(deck, _)| is(deck.arrangement));
    let is_random = |(deck, _): &(&Deck, _)| deck.arrangement == Arrangement::ControlledRandom;
    let card = Card {
        limits: job.rules_of(decking.id).random_limits(&job.roof, decking.size.thickness),
        units: job.units,
        decks: decks.iter().copied().filter(is_random).collect(),
    };
    let mut rules = Vec::new();
    if !card.decks.is_empty() {
        let spacing = [card.stagger(), card.line(), card.bearing(), card.edge()];
        rules.extend(
            spacing.into_iter().chain([card.end_bay(), card.clearance(), card.ties()]).flatten(),
        );
    }
    let is_mixed = decks.iter().any(|(deck, _)| deck.arrangement != decks[0].0.arrangement);
    let which = if is_mixed { "On a deck that is laid so: " } else { "" };
    if has(|layup| !layup.has_joints_in_bays()) || card.limits.joints_on_supports {
        rules.push(on_supports(which));
    }
    if has(|layup| layup == Arrangement::CantileveredIntermixed) {
        rules.push(intermixed(which));
    }
    rules
}

fn on_supports(which: &str) -> JointRule {
    JointRule {
        title: "On supports",
        words: format!(
            "{which}Joints fall only on supports. Centre each one, so that both pieces bear. Keep to \
             the supports that the schedule names: the load depends on which pieces run through."
        ),
        sketch: Sketch {
            supports: &[8, 50, 92],
            courses: &[&[50], &[50]],
            barred: &[(0, 0, 46), (0, 54, 100), (1, 0, 46), (1, 54, 100)],
            measured: [0; 2],
        },
        measure: None,
    }
}

fn intermixed(which: &str) -> JointRule {
    JointRule {
        title: "Cantilevered",
        words: format!(
            "{which}One course in {} has its joints on supports. The others have theirs a quarter or a \
             third of a span from one, just as scheduled, and each piece rests on a support.",
            pattern::TIE_EVERY
        ),
        sketch: Sketch {
            supports: &[8, 50, 92],
            courses: &[&[50], &[39], &[64], &[50]],
            barred: &[],
            measured: [0; 2],
        },
        measure: None,
    }
}

/// The rules of a controlled random layup.
struct Card<'a> {
    limits: Limits,
    units: Units,
    /// Those that are laid so.
    decks: Vec<(&'a Deck, &'a DeckFacts)>,
}

impl Card<'_> {
    /// A least distance, rounded up to a mark on the tape.
    fn least(&self, length: Length) -> String {
        self.units.length(length.ceil_to(self.units.cutting_step()))
    }

    fn stagger(&self) -> Option<JointRule> {
        let least = self.least(self.limits.stagger?);
        Some(JointRule {
            title: "Next course",
            words: format!(
                "Keep each joint {least} or more from every joint in the course beside it."
            ),
            sketch: Sketch {
                supports: &[8, 92],
                courses: &[&[40], &[68]],
                barred: &[(1, 18, 62)],
                measured: [40, 62],
            },
            measure: Some(format!("{least} or more")),
        })
    }

    fn line(&self) -> Option<JointRule> {
        let JointLine { clear, courses_between } = self.limits.joint_line?;
        let (within, between) =
            (self.least(clear - Length::TICK), counted(courses_between, "course"));
        Some(JointRule {
            title: "Not in line",
            words: format!("Joints within {within} of one line need {between} between them."),
            sketch: Sketch {
                supports: &[8, 92],
                courses: &[&[45], &[74], &[24], &[45]],
                barred: &[(1, 36, 54), (2, 36, 54)],
                measured: [45, 54],
            },
            measure: Some(format!("more than {within}")),
        })
    }

    fn bearing(&self) -> Option<JointRule> {
        let floats = self.decks.iter().any(|(_, facts)| !facts.floating.is_empty());
        let mut words = match self.limits.bearing {
            Bearing::Waived => return None,
            _ if floats => {
                "Each piece rests on a support, unless the schedule says that it floats."
            }
            _ => "Each piece rests on a support, so a course has one joint at most between two.",
        }
        .to_owned();
        if let Some(least) = self.limits.minimum_length {
            let span =
                self.decks.iter().map(|(deck, _)| deck.longest_span()).max().unwrap_or_default();
            words += &format!(
                " None is under {}, unless it is a whole run.",
                self.least(least.on(span))
            );
        }
        Some(JointRule {
            title: "Each piece bears",
            words,
            sketch: Sketch {
                supports: &[14, 72],
                courses: &[&[34, 88], &[56]],
                barred: &[(0, 36, 69)],
                measured: [0; 2],
            },
            measure: None,
        })
    }

    fn edge(&self) -> Option<JointRule> {
        let percent = |share: f64| format!("{:.0}%", share * 100.0);
        let has_cantilever = self.decks.iter().any(|(_, facts)| facts.fascia.contains(&true));
        let behind = self.limits.cantilever_clear.filter(|_| has_cantilever).map(|share| {
            let normal = self.units.length(self.limits.normal_overhang);
            format!(
                "Behind an overhang of more than {normal}, none in the outer {} of the span.",
                percent(share)
            )
        });
        let outer = self
            .limits
            .end_span_clear
            .map(|share| format!("None in the outer {} of an end span.", percent(share)));
        let barred: &[_] = if behind.is_some() || outer.is_some() {
            &[(0, 0, 52), (1, 0, 52)]
        } else {
            &[(0, 0, 26), (1, 0, 26)]
        };
        let overhang = self
            .limits
            .no_overhang_joint
            .then(|| "No joint in an overhang, or on the outer support.".to_owned());
        let relief = self
            .limits
            .end_span_relief
            .map(|_| "Put no joint in an end span where the schedule has none.".to_owned());
        let sentences: Vec<_> = [overhang, behind, outer, relief].into_iter().flatten().collect();
        (!sentences.is_empty()).then(|| JointRule {
            title: "At the edge",
            words: sentences.join(" "),
            sketch: Sketch {
                supports: &[22, 82],
                courses: &[&[60], &[82]],
                barred,
                measured: [0; 2],
            },
            measure: None,
        })
    }

    fn end_bay(&self) -> Option<JointRule> {
        let past = self.least(self.limits.end_bay?);
        Some(JointRule {
            title: "End bay",
            words: format!(
                "After a joint in an end bay, the next piece inward runs {past} or more past the next support."
            ),
            sketch: Sketch {
                supports: &[8, 52, 96],
                courses: &[&[32, 78], &[52]],
                barred: &[(0, 34, 72)],
                measured: [52, 72],
            },
            measure: Some(format!("{past} or more")),
        })
    }

    fn clearance(&self) -> Option<JointRule> {
        let least = self.least(self.limits.support_clearance?);
        Some(JointRule {
            title: "Near a support",
            words: format!("A joint is centred on a support, or else {least} or more from it."),
            sketch: Sketch {
                supports: &[50],
                courses: &[&[78], &[50]],
                barred: &[(0, 30, 47), (0, 53, 70)],
                measured: [50, 70],
            },
            measure: Some(format!("{least} or more")),
        })
    }

    /// Tie courses, and runs that are too short for joints between supports.
    fn ties(&self) -> Option<JointRule> {
        let has_ties = self.decks.iter().any(|(_, facts)| !facts.tie_courses.is_empty());
        let ties = self.limits.ties.filter(|_| has_ties).map(|ties| {
            format!(
                "A pair of TIE courses has every joint on a support, never the same one. At most {} lie between pairs.",
                counted(ties.most_between, "course")
            )
        });
        let fewest = self.limits.fewest_spans;
        let is_short = self
            .decks
            .iter()
            .flat_map(|(deck, _)| deck.runs())
            .any(|run| run.spans().len() < fewest);
        let short = is_short.then(|| format!("A run of under {fewest} spans, as by an opening or a peak, has joints only on supports."));
        let title = if ties.is_some() { "Ties" } else { "Short runs" };
        let sentences: Vec<_> = [ties, short].into_iter().flatten().collect();
        (!sentences.is_empty()).then(|| JointRule {
            title,
            words: sentences.join(" "),
            sketch: Sketch {
                supports: &[30, 70],
                courses: &[&[30], &[70]],
                barred: &[(0, 0, 26), (0, 34, 66), (0, 74, 100), (1, 0, 66), (1, 74, 100)],
                measured: [0; 2],
            },
            measure: None,
        })
    }
}
