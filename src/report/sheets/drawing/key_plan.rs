//! A deck at true scale, with what a crew needs to find its way on it.

use super::dimensions::{Axis, SCALE_BAR, points, ratio_to_fit, scale_bar, ticks};
use super::framing::Framing;
use super::projection::Projection;
use super::scene::Scene;
use super::symbols;
use crate::model::{self, Deck, Edge, Passage, Point, Survey};
use crate::report::sheets::layout::Panel;
use crate::report::sheets::page::{Anchor, Canvas, Font, Ink, Pen, Pt, Rect, Shape, Text, pt};
use crate::report::sheets::words::{edge_names, tape, tape_unit};
use crate::units::{Length, Units};

/// The room around the deck for letters and dimensions.
const SIDES: f32 = 46.0;
const ABOVE: f32 = 48.0;
const BELOW: f32 = 56.0;
/// Two lines of notes beneath the plan.
const NOTES: f32 = 20.0;
/// Courses narrower than this on paper would print as a smear.
const FINEST_COURSE: f32 = 2.0;

/// `deck` as large as `room` allows, with the joints of `layup` if it has one. Without one it is a
/// sketch for a screen, which has no fixed scale.
pub fn key_plan(
    deck: &Deck,
    layup: Option<&Scene>,
    survey: Option<&Survey>,
    units: Units,
    room: Pt,
) -> Panel {
    let paper = fitted(&deck.shape, room);
    let mut seams = Canvas::default();
    courses(&mut seams, &paper, deck, layup);
    let framing = Framing::of_deck(deck, &paper);
    let passages = layup.map_or_else(|| deck.shape.passages(), |scene| scene.passages.clone());
    let plan = KeyPlan { shape: &deck.shape, passages, framing, survey, units, width: room.x };
    plan.draw(seams, edge_names(deck), layup.is_some())
}

/// A shape that cannot be decked as it is framed.
pub fn flawed_plan(survey: &Survey, units: Units, room: Pt) -> Panel {
    let (shape, paper) = (&survey.shape, fitted(&survey.shape, room));
    let framing = Framing::of_shape(shape, &paper);
    let plan = KeyPlan {
        shape,
        passages: shape.passages(),
        framing,
        survey: Some(survey),
        units,
        width: room.x,
    };
    plan.draw(Canvas::default(), ["START EDGE", "FAR EDGE"], false)
}

fn fitted(shape: &model::Shape, room: Pt) -> Projection {
    let [near, far] = shape.bounds();
    let ratio = ratio_to_fit(far.x - near.x, room.x - 2.0 * SIDES)
        .max(ratio_to_fit(far.y, room.y - ABOVE - BELOW - NOTES));
    let left = (room.x - points(far.x - near.x) / ratio) / 2.0;
    let axis = Axis { window: [near.x, far.x], left, ratio };
    Projection::new(axis, [(near.y, ABOVE + points(far.y) / ratio), (far.y, ABOVE)])
}

struct KeyPlan<'a> {
    shape: &'a model::Shape,
    passages: Vec<Passage>,
    framing: Framing<'a>,
    survey: Option<&'a Survey>,
    units: Units,
    width: f32,
}

impl KeyPlan<'_> {
    fn draw(&self, seams: Canvas, edges: [&str; 2], to_scale: bool) -> Panel {
        let (framing, units, mut canvas) = (&self.framing, self.units, Canvas::default());
        let (paper, foot) = (framing.paper, framing.paper.frame().bottom);
        let corners: Vec<Pt> = self.shape.outline.iter().map(|&corner| paper.at(corner)).collect();
        canvas.shape(Shape::Polygon(corners.clone()), Some(Ink::PINE), None);
        canvas.items.extend(seams.items);
        let weak = self.survey.iter().flat_map(|survey| &survey.flaws).flat_map(|flaw| &flaw.areas);
        for area in weak {
            canvas.fill(Rect::between(paper.at(area[0]), paper.at(area[1])), Ink::PALE_RED);
        }
        framing.draw(&mut canvas);
        framing.leaders(&mut canvas, 0, foot + 6.0);
        framing.leaders(&mut canvas, 1, 14.0);
        canvas.shape(Shape::Polygon(corners), None, Some(Pen::HEAVY));
        framing.openings(&mut canvas, &self.passages);
        for cure in self.survey.iter().flat_map(|survey| &survey.cures) {
            paper.line(cure.ends).into_iter().for_each(|line| symbols::wanted(&mut canvas, line));
        }
        self.tags(&mut canvas);

        framing.name(&mut canvas, 1, 9.0);
        framing.dimension(&mut canvas, 1, units, 30.0);
        framing.dimension_start(&mut canvas, units, foot + 30.0);
        framing.caption(&mut canvas, 0, foot + 10.0, edges[0]);
        framing.caption(&mut canvas, 1, ABOVE - 8.0, edges[1]);
        self.sides(&mut canvas);

        let (y, ratio) = (foot + BELOW - 6.0, paper.axis.ratio);
        scale_bar(&mut canvas, pt(self.width - SCALE_BAR, y), ratio, units);
        let scale = if to_scale { format!(" Scale 1:{ratio}.") } else { String::new() };
        let scale = format!("Seen from above, square to the deck.{scale}{}", tape_unit(units));
        canvas.text(pt(0.0, y), Anchor::Start, Font::SMALL.muted(), &scale);
        let notes = Panel::paragraph(Font::SMALL.muted(), &self.notes().join(" "), self.width);
        Panel::stack([Panel::new(foot + BELOW, canvas)].into_iter().chain(notes))
    }

    /// The width at the left, and the laying direction at the right.
    fn sides(&self, canvas: &mut Canvas) {
        let frame = self.framing.paper.frame();
        let ends = |x: f32| [pt(x, frame.bottom), pt(x, frame.top)];
        let [from, to] = ends(frame.left - 14.0);
        canvas.line(from, to, Pen::FINE);
        ticks(canvas, [from, to]);
        let [start, finish] = ends(frame.right + 14.0);
        canvas.arrow(pt(start.x, start.y.max(finish.y + 14.0)), finish, Pen::HEAVY);
        // On a narrow deck the words hang below its top, clear of the dimensions there.
        let width = tape(self.units, self.framing.measured(self.shape.width()));
        for (x, text) in [(from.x - 8.0, &*width), (start.x + 9.0, "laying direction")] {
            let y = frame.centre().y.max(ABOVE - 12.0 + Font::SMALL.width(text) / 2.0);
            canvas.turned_text(pt(x, y), Font::SMALL, text);
        }
    }

    /// Numbers the openings, and names on the deck the members that the margin does not, wherever
    /// each has room.
    fn tags(&self, canvas: &mut Canvas) {
        let paper = self.framing.paper;
        let rects = self.shape.openings.iter().map(|opening| {
            let [near, far] = opening.bounds().map(|corner| paper.at(corner));
            Rect::between(near, far)
        });
        let mut taken = Vec::new();
        for (number, rect) in (1..).zip(rects.clone()) {
            let text =
                Text::new(rect.centre(), Anchor::Middle, Font::SMALL.bold(), &format!("{number}"));
            let room = text.bounds().grown(2.0, 1.5);
            let alone = rects.clone().filter(|other| other.overlaps(room)).count() == 1;
            if alone && room.width() <= rect.width() && room.height() <= rect.height() {
                taken.push(canvas.patched(text, Ink::WHITE).grown(2.0, 1.5));
            }
        }
        let within = paper.frame().grown(8.0, 3.0);
        for member in self.framing.unnamed(&[1]) {
            let [from, to] = member.ends.map(|end| paper.at(end));
            let mut places = [0.5, 0.3, 0.7, 0.15, 0.85]
                .map(|share| symbols::tag_room(from.towards(to, share), &member.name))
                .into_iter();
            let is_free = |room: &Rect| {
                within.holds(*room) && !taken.iter().any(|other| other.overlaps(*room))
            };
            if let Some(room) = places.find(is_free) {
                symbols::tag(canvas, room, &member.name);
                taken.push(room.grown(1.0, 1.0));
            }
        }
    }

    fn notes(&self) -> Vec<String> {
        let turn = self.shape.turn.degrees();
        let cures = self.survey.is_some_and(|survey| !survey.cures.is_empty());
        let notes = [
            (
                turn != 0.0,
                format!(
                    "The job's plan is turned {turn}° clockwise, so that the courses run across the sheet."
                ),
            ),
            (self.shape.radius.is_some(), "The curved surface is drawn unrolled.".to_owned()),
            (self.framing.has_presumed(), format!("Dashed outline: {}.", symbols::PRESUMED_MEANS)),
            (!self.passages.is_empty(), "Red line: a member passes through an opening.".to_owned()),
            (self.survey.is_some(), "Shaded red: too little support.".to_owned()),
            (cures, "Solid red: the members that would cure it.".to_owned()),
        ];
        notes.into_iter().filter_map(|(applies, note)| applies.then_some(note)).collect()
    }
}

/// Shades the courses that are already laid, and draws the courses and joints if they would show.
fn courses(canvas: &mut Canvas, paper: &Projection, deck: &Deck, layup: Option<&Scene>) {
    let (mut seams, mut joints) = (Vec::new(), Vec::new());
    for (index, course) in deck.courses.iter().enumerate() {
        let shown = layup.map(|scene| &scene.courses[index]);
        let across = |[near, far]: [Length; 2]| {
            [Point { x: near, y: course.near }, Point { x: far, y: course.far }]
                .map(|end| paper.at(end))
        };
        for run in &course.runs {
            let cut = |x, edge| match edge {
                Edge::Slanted { near, far } => across([near, far]),
                _ => across([x, x]),
            };
            let (left, right) = (cut(run.start, run.start_edge), cut(run.end, run.end_edge));
            if shown.is_some_and(|shown| shown.laid) {
                let corners = vec![left[0], left[1], right[1], right[0]];
                canvas.shape(Shape::Polygon(corners), Some(Ink::MIST), None);
            }
            seams.push([left[0], right[0]]);
            let ends =
                shown.into_iter().flat_map(|shown| &shown.pieces).map(|shown| shown.piece.end);
            joints.extend(
                ends.filter(|&x| run.start < x && x < run.end).map(|x| across(run.joint(x))),
            );
        }
    }
    let widest = deck.courses.iter().take(2).map(model::Course::width).max().unwrap_or_default();
    if points(widest) / paper.axis.ratio >= FINEST_COURSE {
        canvas.lines(seams, Pen::solid(0.3, Ink::CEDAR));
        canvas.lines(joints, Pen::solid(0.7, Ink::SLATE));
    }
}
