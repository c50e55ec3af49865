//! Some rows of a layup, with their supports, dimensions and margins.

use super::course::{CourseRow, Layers};
use super::dimensions::{Axis, ticks};
use super::framing::Framing;
use super::labels::{LOW_ROW, flag_text};
use super::lane::Lane;
use super::projection::Projection;
use super::rows::Row;
use super::scene::Scene;
use super::symbols::MATCH_LINE;
use crate::model::Opening;
use crate::report::sheets::layout::Panel;
use crate::report::sheets::page::{Anchor, Canvas, Font, Ink, Pen, Rect, Text, pt};
use crate::report::sheets::words::{edge_names, series, tape};
use crate::units::Length;

/// Left of the deck: the width, the laying direction and the course numbers.
pub const LEFT: f32 = 46.0;
/// Above the deck: the letters, the spans and the name of the edge.
const ABOVE: f32 = 47.0;
/// Below the deck: the name of the edge, the letters and the whole length.
const BELOW: f32 = 48.0;
/// The height that is not rows.
pub const FIXED_HEIGHT: f32 = ABOVE + BELOW;
/// Between the deck and the remarks at its right.
const REMARK_GAP: f32 = 6.0;

/// The numbers of the parts that adjoin one part of a tiled drawing.
#[derive(Clone, Copy, Debug, Default)]
pub struct Neighbours {
    pub beside: [Option<usize>; 2],
    /// Nearer the first course, and further from it.
    pub across: [Option<usize>; 2],
}

pub struct View<'a> {
    pub scene: &'a Scene<'a>,
    /// In laying order, which is from the bottom up.
    pub rows: &'a [Row],
    pub axis: Axis,
    /// The part of the window between its match lines.
    pub own: [Length; 2],
    pub row_height: f32,
    pub neighbours: Neighbours,
    /// Whether a web page is to pick its pieces.
    pub pickable: bool,
}

impl View<'_> {
    /// The drawing, and the labels that found no room on it.
    pub fn draw(&self) -> (Panel, Vec<String>) {
        let mut layers =
            Layers { targets: self.pickable.then(Canvas::default), ..Layers::default() };
        let mut courses = Vec::new();
        let mut repeats = Canvas::default();
        for (i, row) in self.rows.iter().enumerate() {
            let bottom = self.foot() - i as f32 * self.row_height;
            let top = bottom - self.row_height;
            if let Some(instruction) = row.instruction() {
                self.repeat(&mut repeats, [top, bottom], &instruction);
                continue;
            }
            let (scene, course) = (self.scene, row.courses().start);
            let font = if self.row_height >= 15.0 { Font::BODY } else { Font::SMALL };
            let drawn =
                CourseRow { scene, course, axis: self.axis, own: self.own, top, bottom, font };
            let lane = drawn.draw(&mut layers);
            self.margins(&mut layers.labels, row, drawn.middle());
            courses.push((drawn, lane));
        }

        let mut canvas = layers.timber;
        let paper = self.projection();
        let framing = Framing::of_deck(self.scene.deck, &paper);
        framing.draw(&mut canvas);
        framing.leaders(&mut canvas, 0, self.foot() + 18.0);
        framing.leaders(&mut canvas, 1, 14.0);
        self.match_lines(&mut canvas);
        canvas.items.append(&mut layers.joints.items);
        framing.openings(&mut canvas, &self.scene.passages);
        self.name_openings(&mut canvas, &mut courses);
        for member in framing.unnamed(&[0, 1]) {
            let middle = (member.ends[0].y + member.ends[1].y) / 2;
            let is_before =
                |(row, _): &(CourseRow, _)| self.scene.deck.courses[row.course].far < middle;
            let first = courses.partition_point(is_before);
            let (near, far) = courses.split_at_mut(first);
            let mut rows = far.iter_mut().chain(near.iter_mut().rev());
            rows.any(|(row, lane)| row.tag(member, &mut layers.labels, lane));
        }
        for layer in [repeats, layers.labels, layers.targets.unwrap_or_default()] {
            canvas.items.extend(layer.items);
        }
        self.surround(&mut canvas, &framing);
        (Panel::new(self.foot() + BELOW, canvas), layers.unplaced)
    }

    fn projection(&self) -> Projection {
        let courses = &self.scene.deck.courses;
        let first = courses[self.rows[0].courses().start].near;
        let edges = self.rows.iter().map(|row| courses[row.courses().end - 1].far);
        let on_paper = (0..).map(|row| self.foot() - row as f32 * self.row_height);
        Projection::new(self.axis, [first].into_iter().chain(edges).zip(on_paper))
    }

    /// The y of the near edge of the first row.
    fn foot(&self) -> f32 {
        ABOVE + self.rows.len() as f32 * self.row_height
    }

    fn repeat(&self, canvas: &mut Canvas, [top, bottom]: [f32; 2], instruction: &str) {
        let [left, right] = self.axis.span();
        let (font, inset) = if self.row_height < LOW_ROW {
            (Font::SMALL.bold(), 0.0)
        } else {
            (Font::BODY.bold(), 1.2)
        };
        let right = right.max(left + font.width(instruction) + 12.0);
        let band = Rect { left, top, right, bottom }.grown(0.0, -inset);
        canvas.frame(band, Some(Ink::MIST), Pen::FINE.dashed(&[2.0, 2.0]));
        canvas.text(band.centre(), Anchor::Middle, font, instruction);
    }

    fn margins(&self, canvas: &mut Canvas, row: &Row, y: f32) {
        let ([left, right], course) = (self.axis.span(), row.courses().start);
        let font = if self.row_height < LOW_ROW { Font::SMALL } else { Font::BODY };
        canvas.text(pt(left - 5.0, y), Anchor::End, font.bold(), &(course + 1).to_string());
        let mut x = right + REMARK_GAP;
        for (font, remark) in remarks(self.scene, row) {
            x = canvas.text(pt(x, y), Anchor::Start, font, &remark).right + 4.0;
        }
    }

    fn name_openings(&self, canvas: &mut Canvas, courses: &mut [(CourseRow, Lane)]) {
        let (deck, font) = (self.scene.deck, Font::SMALL.muted());
        for [near, far] in deck.shape.openings.iter().map(Opening::bounds) {
            let first = courses.partition_point(|(row, _)| deck.courses[row.course].far <= near.y);
            let end = courses.partition_point(|(row, _)| deck.courses[row.course].near < far.y);
            let Some((row, lane)) = courses[first..end].get_mut((end - first) / 2) else {
                continue;
            };
            let Some(rect) = row.rect(near.x, far.x) else { continue };
            if let Some(left) = lane.centre([rect.left, rect.right], font.width("OPENING"), &[]) {
                canvas.patched(
                    Text::new(pt(left, row.middle()), Anchor::Start, font, "OPENING"),
                    Ink::WHITE,
                );
            }
        }
    }

    fn match_lines(&self, canvas: &mut Canvas) {
        let [left, right] = self.axis.span();
        for (side, part) in self.neighbours.beside.into_iter().enumerate() {
            let Some(part) = part else { continue };
            // The pieces run on past the window, so its edge must not look like their ends.
            let edge = [left, right][side];
            canvas.line(
                pt(edge, ABOVE - 1.0),
                pt(edge, self.foot() + 1.0),
                Pen::solid(1.4, Ink::WHITE),
            );
            let x = self.axis.x(self.own[side]);
            // It is heavy only outside the deck, where it cannot be taken for a joint.
            let stubs = [[ABOVE - 15.0, ABOVE - 1.0], [self.foot() + 1.0, self.foot() + 15.0]];
            canvas.lines(stubs.map(|stub| stub.map(|y| pt(x, y))).into(), MATCH_LINE);
            canvas.line(pt(x, ABOVE), pt(x, self.foot()), Pen::FINE.dashed(MATCH_LINE.dashes));
            let (anchor, x, text) = match side {
                0 => (Anchor::Start, left, format!("← MATCH LINE: part {part}")),
                _ => (Anchor::End, right, format!("MATCH LINE: part {part} →")),
            };
            canvas.text(pt(x, self.foot() + 39.0), anchor, Font::SMALL.bold(), &text);
        }
        for (y, part) in [self.foot() + 2.0, ABOVE - 2.0].into_iter().zip(self.neighbours.across) {
            if part.is_some() {
                canvas.line(pt(left - 4.0, y), pt(right + 4.0, y), MATCH_LINE);
            }
        }
    }

    /// Letters, dimensions, the names of the edges and the laying direction.
    fn surround(&self, canvas: &mut Canvas, framing: &Framing) {
        let (Scene { deck, units, .. }, axis, foot) = (self.scene, self.axis, self.foot());
        let [near, far] = deck.shape.bounds();
        framing.name(canvas, 1, 9.0);
        framing.name(canvas, 0, foot + 23.0);
        framing.dimension(canvas, 1, *units, 30.0);
        if self.neighbours.beside == [None; 2] {
            framing.dimension_start(canvas, *units, foot + 44.0);
        }
        let edges = edge_names(deck).into_iter().zip(self.neighbours.across).enumerate();
        for (y, (edge, (name, part))) in [foot + 9.0, ABOVE - 8.5].into_iter().zip(edges) {
            let name = part.map_or(name.to_owned(), |part| format!("MATCH LINE: part {part}"));
            framing.caption(canvas, edge, y, &name);
        }

        let (x, middle) = (axis.left - LEFT + 15.0, ABOVE.midpoint(foot));
        let mut legend = "laying direction".to_owned();
        canvas.arrow(pt(x, foot), pt(x, ABOVE), Pen::FINE);
        if self.neighbours.across == [None; 2] {
            ticks(canvas, [pt(x, foot)]);
            legend = format!("{} wide; {legend}", tape(*units, framing.measured(far.y - near.y)));
        }
        if Font::SMALL.width(&legend) <= foot - ABOVE + 2.0 * 30.0 {
            canvas.turned_text(pt(x - 9.0, middle), Font::SMALL, &legend);
        }
    }
}

/// The room that the remarks on `rows` take at the right of the deck. It is never less than the
/// last overhang's dimension may need.
pub fn remarks_width(scene: &Scene, rows: &[Row]) -> f32 {
    let width =
        |row| remarks(scene, row).iter().map(|(font, text)| font.width(text) + 4.0).sum::<f32>();
    let courses = rows.iter().filter(|row| matches!(row, Row::Course { .. }));
    REMARK_GAP + courses.map(width).fold(34.0, f32::max)
}

fn remarks(scene: &Scene, row: &Row) -> Vec<(Font, String)> {
    let Row::Course { course, again } = row else { return Vec::new() };
    let (shown, bold) = (&scene.courses[*course], Font::SMALL.bold());
    let numbers = flag_text(shown.breaches.iter().map(|&(number, _)| number));
    let remarks = [
        shown.laid.then(|| (bold, "LAID".to_owned())),
        shown.tie.then(|| (bold, "TIE".to_owned())),
        scene.rip(*course).map(|width| (bold, format!("rip to {}", tape(scene.units, width)))),
        (!again.is_empty()).then(|| (Font::SMALL, format!("also {}", series(again)))),
        (!numbers.is_empty()).then(|| (bold.inked(Ink::RED), format!("breach {numbers}"))),
    ];
    remarks.into_iter().flatten().collect()
}
