//! Short entries set one after another on a line, as a paragraph is.

use super::{Panel, tick_box};
use crate::report::sheets::page::{Anchor, Font, pt};

const LINE: f32 = 10.5;
/// Between the spans of an entry, and between entries.
const SPACE: f32 = 2.5;
const APART: f32 = 11.0;
/// From one box to the next. Boxes are set in fives, to be counted at a glance.
const BOX: f32 = 9.5;
const BOXES_TOGETHER: usize = 5;

#[derive(Clone, Debug)]
pub enum Span {
    Text(Font, String),
    /// This many boxes to tick.
    Boxes(usize),
}

impl Span {
    fn width(&self) -> f32 {
        match self {
            Self::Text(font, text) => font.width(text),
            Self::Boxes(count) => *count as f32 * BOX,
        }
    }

    /// In parts that each fit in `width`.
    fn parts(self, width: f32) -> Vec<Self> {
        match self {
            Self::Text(font, text) => {
                font.wrap(&text, width).into_iter().map(|line| Self::Text(font, line)).collect()
            }
            Self::Boxes(count) => {
                let firsts = (0..count).step_by(BOXES_TOGETHER);
                firsts.map(|first| Self::Boxes(BOXES_TOGETHER.min(count - first))).collect()
            }
        }
    }
}

/// A panel for each line of `entries`, which are set from `left` to `right`. An entry is parted only
/// if no line could hold it.
pub fn run_in(entries: impl IntoIterator<Item = Vec<Span>>, left: f32, right: f32) -> Vec<Panel> {
    let (mut lines, mut x, width) = (Vec::<Panel>::new(), f32::INFINITY, right - left);
    for entry in entries {
        let spans: Vec<_> = entry.into_iter().flat_map(|span| span.parts(width)).collect();
        let whole = spans.iter().map(|span| span.width() + SPACE).sum::<f32>() - SPACE;
        if whole <= width && x + whole > right {
            x = f32::INFINITY;
        }
        for span in spans {
            if x + span.width() > right {
                lines.push(Panel::gap(LINE));
                x = left;
            }
            let canvas = &mut lines.last_mut().expect("a line was begun").canvas;
            match &span {
                Span::Text(font, text) => {
                    _ = canvas.text(pt(x, LINE / 2.0), Anchor::Start, *font, text)
                }
                Span::Boxes(count) => {
                    (0..*count)
                        .for_each(|i| tick_box(canvas, pt(x + i as f32 * BOX, LINE / 2.0), false));
                }
            }
            x += span.width() + SPACE;
        }
        x += APART - SPACE;
    }
    lines
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::report::sheets::audit::{faults, texts};

    #[test]
    fn an_entry_is_parted_only_if_no_line_could_hold_it() {
        let text = |text: &str| Span::Text(Font::BODY, text.to_owned());
        let entries = [
            vec![text("one"), text("two")],
            vec![text("three"), text("four")],
            vec![Span::Boxes(12)],
        ];
        let lines = run_in(entries, 10.0, 70.0);
        assert_eq!(texts(&lines[0].canvas), ["one", "two"]);
        assert_eq!(texts(&lines[1].canvas), ["three", "four"]);
        let all = Panel::stack(lines);
        assert_eq!(all.canvas.items.len(), 4 + 12);
        assert_eq!(faults(&all.canvas, pt(70.0, all.height), 0.0), [""; 0]);
    }
}
