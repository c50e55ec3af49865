//! The roof card: one sheet that says where a joint may fall, and what to do when the work strays.

mod advice;
mod joints;
mod sketch;

pub use advice::{advice, reading_the_schedule};
pub use joints::joint_rules;

use advice::Topic;
use joints::JointRule;

use crate::model::Decking;
use crate::plan::Plan;
use crate::report::sheets::layout::{Flow, Panel, Subject};
use crate::report::sheets::page::Font;

const TITLE: &str = "Roof card";
/// The least width of a rule with its sketch, and of a column of advice.
const RULE_WIDTH: f32 = 90.0;
const ADVICE_WIDTH: f32 = 220.0;
const GUTTER: f32 = 12.0;

/// The sizes of type to try, in points: the largest that keeps the card to one sheet is used.
const SIZES: [f32; 5] = [10.5, 9.5, 8.5, 8.0, 7.0];

/// The rules are those for `decking`.
pub fn card(flow: &mut Flow, plan: &Plan, decking: &Decking) {
    let which = plan.job().roof.label_if_several(decking.id).map(|label| format!("For {label}. "));
    let about = "Where a joint may fall. Hatched: no joint here. The sketches are not to scale.";
    let card = Card {
        about: which.unwrap_or_default() + about,
        rules: joint_rules(plan, decking),
        topics: advice(plan).into_iter().chain([reading_the_schedule(plan)]).collect(),
    };
    let fits = |&size: &f32| {
        let mut trial = flow.blank();
        card.set(&mut trial, Font::sized(size));
        trial.finish().len() == 1
    };
    let size = SIZES.into_iter().find(fits).unwrap_or(Font::BODY.size);
    card.set(flow, Font::sized(size));
}

struct Card {
    about: String,
    rules: Vec<JointRule>,
    topics: Vec<Topic>,
}

impl Card {
    fn set(&self, flow: &mut Flow, font: Font) {
        let heading = Font::sized(font.size + 1.5).bold();
        let heading = |text: &str, width| {
            Panel::stack(Panel::lines(heading, heading.wrap(text, width))).kept()
        };
        flow.start(Subject { title: TITLE, deck: None });
        flow.put([Panel::title(TITLE, &self.about, flow.width())]);

        let columns = flow.columns_of(ADVICE_WIDTH);
        let lines = self.rules.len().div_ceil(flow.columns_of(RULE_WIDTH)).max(1);
        let across = self.rules.len().div_ceil(lines).max(columns);
        let pitch = (flow.width() + GUTTER) / across as f32;
        let tile = |rule: &JointRule| {
            let width = pitch - GUTTER;
            let sketch = rule.sketch.draw(rule.measure.as_deref(), width);
            Panel::stack([heading(rule.title, width), sketch].into_iter().chain(Panel::paragraph(
                font,
                &rule.words,
                width,
            )))
        };
        flow.put(self.rules.chunks(across).map(|rules| {
            let tiles = rules.iter().map(tile).enumerate();
            let line = tiles.fold(Panel::default(), |line, (column, tile)| {
                line.beside(column as f32 * pitch, tile)
            });
            Panel::stack([line, Panel::gap(8.0)])
        }));

        let width = flow.column_width(columns);
        let panels = self.topics.iter().flat_map(|(title, paragraphs)| {
            let paragraphs =
                paragraphs.iter().flat_map(|words| Panel::paragraph(font, words, width));
            [heading(title, width)].into_iter().chain(paragraphs).chain([Panel::gap(4.0)])
        });
        flow.pour(columns, panels.collect());
    }
}
