//! The fills and marks that the drawings and their legend share.

use crate::plan::Making;
use crate::report::sheets::page::{Anchor, Canvas, Font, Ink, Pen, Pt, Rect, Shape, pt};

pub const JOINT: Pen = Pen::solid(2.0, Ink::BLACK);
pub const FASCIA: Pen = Pen::solid(3.0, Ink::STEEL);
pub const MATCH_LINE: Pen = Pen::HEAVY.dashed(&[9.0, 3.0, 2.0, 3.0]);
pub const FLAW: Pen = Pen::solid(1.4, Ink::RED);
pub const PRESUMED_MEANS: &str =
    "PRESUMED member, which the job does not give: see that it is there";
/// How far a member at the edge of a drawing is shown beyond it.
pub const PAST_THE_DECK: f32 = 3.0;
const BUBBLE_RADIUS: f32 = 7.0;
const NAME: Font = Font::SMALL.bold().inked(Ink::STEEL);
const RIM: Pen = Pen::solid(0.8, Ink::STEEL);
const FLAG: Font = Font::SMALL.bold().inked(Ink::WHITE);

pub fn ground(making: Option<Making>) -> Ink {
    match making {
        Some(Making::Whole) | None => Ink::PINE,
        Some(Making::Cut | Making::Fitted) => Ink::CEDAR,
        Some(Making::Laid) => Ink::MIST,
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hatch {
    Tie,
    Floating,
    Laid,
    Gap,
}

impl Hatch {
    pub fn draw(self, canvas: &mut Canvas, rect: Rect) {
        let (pitch, ink, slopes): (_, _, &[bool]) = match self {
            Self::Tie => (5.0, Ink::SLATE, &[true]),
            Self::Floating => (5.0, Ink::SLATE, &[true, false]),
            Self::Laid => (9.0, Ink::GREY, &[false]),
            Self::Gap => (2.5, Ink::RED, &[false]),
        };
        for &rising in slopes {
            canvas.hatch(rect, pitch, rising, Pen::solid(0.35, ink));
        }
    }
}

/// The top face of a member.
pub fn member(canvas: &mut Canvas, corners: Vec<Pt>) {
    if !corners.is_empty() {
        canvas.shape(
            Shape::Polygon(corners),
            Some(Ink::PALE_STEEL),
            Some(Pen::solid(0.3, Ink::STEEL)),
        );
    }
}

/// A presumed member has no known width, so it is a hollow band.
pub fn presumed(canvas: &mut Canvas, line: [Pt; 2]) {
    canvas.shape(band(line, 2.2), None, Some(Pen::solid(0.7, Ink::STEEL).dashed(&[3.0, 2.0])));
}

/// A member that the deck lacks.
pub fn wanted(canvas: &mut Canvas, line: [Pt; 2]) {
    canvas.shape(band(line, 1.8), Some(Ink::RED), None);
}

fn band([from, to]: [Pt; 2], half: f32) -> Shape {
    let scale = half / (to.x - from.x).hypot(to.y - from.y).max(f32::EPSILON);
    let [left, right] = [scale, -scale].map(|by| pt((to.y - from.y) * by, (from.x - to.x) * by));
    Shape::Polygon(vec![from + left, to + left, to + right, from + right])
}

pub fn bubble_width(name: &str) -> f32 {
    (NAME.width(name) + 4.0).max(2.0 * BUBBLE_RADIUS)
}

/// A member's name in a margin. One that is too long for a circle has a box.
pub fn bubble(canvas: &mut Canvas, centre: Pt, name: &str) {
    let font = if name.chars().count() == 1 { Font::BODY.bold().inked(Ink::STEEL) } else { NAME };
    if font.width(name).hypot(font.size) > 2.0 * BUBBLE_RADIUS - 1.0 {
        return tag(canvas, tag_room(centre, name), name);
    }
    canvas.circle(centre, BUBBLE_RADIUS, Ink::WHITE, Some(RIM));
    canvas.text(centre, Anchor::Middle, font, name);
}

pub fn tag_room(centre: Pt, name: &str) -> Rect {
    Rect::around(centre, NAME.width(name) + 4.0, 10.0)
}

/// A member's name in a box.
pub fn tag(canvas: &mut Canvas, room: Rect, name: &str) {
    canvas.frame(room, Some(Ink::WHITE), RIM);
    canvas.text(room.centre(), Anchor::Middle, NAME, name);
}

pub fn long_point(canvas: &mut Canvas, at: Pt) {
    canvas.circle(at, 1.6, Ink::BLACK, None);
}

/// The width of the mark at a sawn end.
pub const SAWN_END: f32 = 4.5;

/// `inward` is 1 at a piece's left end and -1 at its right.
pub fn sawn_end(canvas: &mut Canvas, at: Pt, inward: f32) {
    let corners = [pt(0.0, -3.5), pt(inward * SAWN_END, 0.0), pt(0.0, 3.5)];
    canvas.shape(Shape::Polygon(corners.map(|corner| at + corner).into()), Some(Ink::BLACK), None);
}

/// The radius of the ring around a breach.
pub const RING: f32 = 4.5;

pub fn ring(canvas: &mut Canvas, centre: Pt) {
    canvas.shape(Shape::Circle { centre, radius: RING }, None, Some(FLAW));
}

pub fn flag_width(numbers: &str) -> f32 {
    FLAG.width(numbers) + 5.0
}

/// The numbers of breaches, with its left end at `at`.
pub fn flag(canvas: &mut Canvas, at: Pt, numbers: &str) {
    let rect = Rect::new(at.x, at.y - 5.0, flag_width(numbers), 10.0);
    canvas.fill(rect, Ink::RED);
    canvas.text(rect.centre(), Anchor::Middle, FLAG, numbers);
}
