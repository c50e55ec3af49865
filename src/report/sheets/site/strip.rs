//! One course of the schedule, as a strip of its pieces that never runs on to a second line.

use super::steps::{Step, Then};
use crate::plan::{Making, Plan, Side};
use crate::report::sheets::drawing::ground;
use crate::report::sheets::layout::Panel;
use crate::report::sheets::page::{Anchor, Canvas, Font, Pen, Rect, Shape, pt};

pub const LINE: f32 = 11.5;
/// For the joints, where they have to go beneath the pieces.
const UNDER: f32 = 8.0;
/// Within each end of a piece, and between its words.
const PAD: f32 = 3.0;
const SPACE: f32 = 2.5;
/// How far a slanted end leans. It shows the hand, and not the angle.
const LEAN: f32 = 3.0;
/// The most that is added round a joint, where a line has room to spare.
const MOST_AIR: f32 = 8.0;
const JOINT: Font = Font::SMALL;

struct Cell {
    making: Making,
    words: Vec<(Font, String)>,
    long_points: [Option<Side>; 2],
    /// The joint or the restart that follows it.
    then: Option<(Font, String)>,
    restarts: bool,
}

impl Cell {
    fn width(&self) -> f32 {
        let words: f32 = self.words.iter().map(|(font, text)| font.width(text) + SPACE).sum();
        words - SPACE + 2.0 * PAD + LEAN * self.long_points.iter().flatten().count() as f32
    }

    fn then_width(&self) -> f32 {
        self.then.as_ref().map_or(0.0, |(font, text)| font.width(text) + 2.0 * PAD)
    }

    /// Where the joints go beneath the pieces, only a restart stands between two.
    fn restart_width(&self) -> f32 {
        if self.restarts { self.then_width() } else { 0.0 }
    }

    fn draw(&self, canvas: &mut Canvas, left: f32, width: f32) {
        let rect = Rect::new(left, 1.0, width, LINE - 2.0);
        // At the top corner and the bottom. The tongue edge is uppermost.
        let [start, end] = self.long_points.map(|long_point| match long_point {
            None => [0.0, 0.0],
            Some(Side::Groove) => [LEAN, 0.0],
            Some(Side::Tongue) => [0.0, LEAN],
        });
        let insets = [start[0], -end[0], -end[1], start[1]];
        let corners =
            rect.corners().into_iter().zip(insets).map(|(corner, by)| corner + pt(by, 0.0));
        canvas.shape(
            Shape::Polygon(corners.collect()),
            Some(ground(Some(self.making))),
            Some(Pen::FINE),
        );
        let mut x = left + PAD + start[0] + start[1];
        for (font, text) in &self.words {
            x = canvas.text(pt(x, LINE / 2.0), Anchor::Start, *font, text).right + SPACE;
        }
    }

    fn draw_then(&self, canvas: &mut Canvas, x: f32, y: f32) {
        if let Some((font, text)) = &self.then {
            canvas.text(pt(x, y), Anchor::Middle, *font, text);
        }
    }
}

pub struct Strip(Vec<Cell>);

impl Strip {
    pub fn new<'a>(plan: &Plan, steps: impl IntoIterator<Item = &'a Step>) -> Self {
        let cell = |step: &Step| {
            // The mark of a whole board is its length, unless it has a hyphen.
            let needs_length = step.making != Making::Whole || step.mark.contains('-');
            let words = [
                Some((Font::BODY.bold(), step.mark.clone())),
                needs_length.then(|| (Font::BODY, step.length.clone())),
                step.board.as_ref().map(|board| (Font::SMALL, format!("←{board}"))),
                step.floats.then(|| (Font::SMALL.bold(), "floats".to_owned())),
                (!step.flags.is_empty()).then(|| (Font::SMALL.bold(), step.flags.join(", "))),
            ];
            let bevels = plan.takeoff().marks.shaping(step.place).bevels;
            Cell {
                making: step.making,
                words: words.into_iter().flatten().collect(),
                long_points: bevels.map(|bevel| bevel.map(|bevel| bevel.long_point)),
                then: step.then.as_ref().map(|then| match then {
                    Then::Joint(at) => (JOINT, at.clone()),
                    Then::Restart { after, at } => (JOINT.bold(), format!("{after}; restart {at}")),
                }),
                restarts: matches!(step.then, Some(Then::Restart { .. })),
            }
        };
        Self(steps.into_iter().map(cell).collect())
    }

    /// With the joints between the pieces.
    pub fn full_width(&self) -> f32 {
        self.0.iter().map(|cell| cell.width() + cell.then_width()).sum()
    }

    /// With the joints beneath the pieces.
    pub fn least_width(&self) -> f32 {
        self.0.iter().map(|cell| cell.width() + cell.restart_width()).sum()
    }

    /// `strips`, each within `width`, and in columns if there is room to line them up.
    pub fn draw_all(strips: &[Self], width: f32) -> Vec<Panel> {
        let mut columns: Vec<[f32; 2]> = Vec::new();
        for (i, cell) in strips.iter().flat_map(|strip| strip.0.iter().enumerate()) {
            columns.resize(columns.len().max(i + 1), [0.0; 2]);
            columns[i] = [columns[i][0].max(cell.width()), columns[i][1].max(cell.then_width())];
        }
        let line_up = columns.as_flattened().iter().sum::<f32>() <= width;
        let drawn = strips.iter().map(|strip| match strip.full_width() <= width {
            true if line_up => strip.in_line(columns.iter().copied()),
            true => {
                let air = ((width - strip.full_width()) / strip.0.len() as f32).min(MOST_AIR);
                strip.in_line(strip.0.iter().map(|cell| [cell.width(), cell.then_width() + air]))
            }
            false => strip.over_joints(width),
        });
        drawn.collect()
    }

    /// `widths` are those of each piece and of what follows it.
    fn in_line(&self, widths: impl Iterator<Item = [f32; 2]>) -> Panel {
        let (mut canvas, mut x) = (Canvas::default(), 0.0);
        for (cell, [own, then]) in self.0.iter().zip(widths) {
            cell.draw(&mut canvas, x, own);
            cell.draw_then(&mut canvas, x + own + then / 2.0, LINE / 2.0);
            x += own + then;
        }
        Panel::new(LINE, canvas)
    }

    /// The narrowest pieces are widened to fill `width`. A joint that would still crowd the one
    /// before it is left out, since the lengths settle where it falls.
    fn over_joints(&self, width: f32) -> Panel {
        let total = |least: f32| {
            self.0.iter().map(|cell| cell.width().max(least) + cell.restart_width()).sum::<f32>()
        };
        let least = (0..width as usize)
            .map(|least| least as f32)
            .take_while(|&least| total(least) <= width)
            .last()
            .unwrap_or(0.0);
        let (mut canvas, mut x, mut clear_from) = (Canvas::default(), 0.0, f32::MIN);
        for cell in &self.0 {
            cell.draw(&mut canvas, x, cell.width().max(least));
            x += cell.width().max(least);
            let half = cell.then_width() / 2.0;
            if cell.restarts {
                cell.draw_then(&mut canvas, x + half, LINE / 2.0);
                x += 2.0 * half;
            } else if (clear_from..=width - 2.0 * half).contains(&(x - half)) {
                cell.draw_then(&mut canvas, x, LINE + UNDER / 2.0 - 0.5);
                clear_from = x + half;
            }
        }
        Panel::new(LINE + UNDER, canvas)
    }
}
