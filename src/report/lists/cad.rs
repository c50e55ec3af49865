//! The layup as a DXF drawing, at true scale on the deck's surface.

mod pen;

use crate::model::{Course, Deck, Edge, MemberId, Piece, Point};
use crate::plan::{Making, PieceId, Plan, Shaping};
use crate::units::Length;
use pen::{Anchor, Layer, Pen};

/// Between one deck and the next, which lies above it.
const BETWEEN_DECKS: Length = Length::feet(6);
const HEADING: Length = Length::inches(8);

const OUTLINE: Layer = Layer("OUTLINE", 7);
const SUPPORTS: Layer = Layer("SUPPORTS", 1);
const FACES: Layer = Layer("SUPPORTS-WIDTH", 9);
const PRESUMED: Layer = Layer("SUPPORTS-PRESUMED", 2);
const OPENINGS: Layer = Layer("OPENINGS", 6);
const WHOLE: Layer = Layer("PIECES-WHOLE", 3);
const CUT: Layer = Layer("PIECES-CUT", 30);
const LAID: Layer = Layer("PIECES-LAID", 8);
const NOTCHES: Layer = Layer("NOTCHES", 6);
const MARKS: Layer = Layer("MARKS", 7);
const COURSES: Layer = Layer("COURSE-NUMBERS", 4);
const TITLE: Layer = Layer("TITLE", 7);

pub fn write(plan: &Plan) -> Vec<u8> {
    let job = plan.job();
    let mut pen = Pen::new(job.units);
    let (name, material, unit) = (&job.name, job.roof.material(), job.units.symbol());
    let title = format!("{name}, plan {}. {material}. Drawing unit: 1 {unit}.", plan.id());
    pen.notes(TITLE, at(Length::ZERO, -HEADING * 3), HEADING, &[title, plan.verdict().to_string()]);
    let mut widest = Length::ZERO;
    for (index, deck) in job.roof.decks.iter().enumerate() {
        let [low, high] = deck.shape.bounds();
        pen.rise -= low.y;
        frame(&mut pen, deck, [low, high]);
        courses(&mut pen, plan, index);
        pen.rise += high.y + BETWEEN_DECKS;
        widest = widest.max(high.x);
    }

    let layers = [
        OUTLINE, SUPPORTS, FACES, PRESUMED, OPENINGS, WHOLE, CUT, LAID, NOTCHES, MARKS, COURSES,
        TITLE,
    ];
    let corner = at(widest, pen.rise);
    pen.finish(&layers, corner)
}

fn at(x: Length, y: Length) -> Point {
    Point { x, y }
}

/// The deck's name, outline, supports and openings.
fn frame(pen: &mut Pen, deck: &Deck, [low, high]: [Point; 2]) {
    pen.text(TITLE, at(low.x, high.y + HEADING * 4), HEADING, Anchor::Left, &deck.name);
    pen.polygon(OUTLINE, &deck.shape.outline);
    let bearing = deck.bearing_members();
    for (index, member) in deck.members.iter().enumerate() {
        let [from, to] = member.ends;
        if member.presumed {
            if bearing.contains(&MemberId(index)) {
                pen.line(PRESUMED, from, to);
            }
            continue;
        }
        // The centreline runs on at both ends, and the name stands beyond the further.
        let [near, far] = if (from.y, from.x) < (to.y, to.x) { [from, to] } else { [to, from] };
        let length = (far.x - near.x).as_inches().hypot((far.y - near.y).as_inches());
        let beyond = |end: Point, by: Length| {
            let share = by.as_inches() / length;
            at(end.x + (far.x - near.x).scaled(share), end.y + (far.y - near.y).scaled(share))
        };
        pen.line(SUPPORTS, beyond(near, -HEADING), beyond(far, HEADING));
        pen.text(SUPPORTS, beyond(far, HEADING * 2), HEADING, Anchor::Centre, &member.name);
        if let Some(face) = member.face() {
            pen.polygon(FACES, &face);
        }
    }
    for opening in &deck.shape.openings {
        pen.polygon(OPENINGS, &opening.corners);
    }
}

fn courses(pen: &mut Pen, plan: &Plan, deck: usize) {
    let roof = &plan.job().roof;
    let (lettering, left) =
        (roof.decks[deck].decking.face / 2, roof.decks[deck].shape.bounds()[0].x);
    let laid = roof.decks[deck].courses.iter().zip(&plan.layup().decks[deck].courses);
    for (number, (course, pieces)) in laid.enumerate() {
        let middle = course.middle();
        let label = (number + 1).to_string();
        pen.text(COURSES, at(left - HEADING, middle), lettering, Anchor::Centre, &label);
        for (index, piece) in pieces.iter().enumerate() {
            let (marks, place) =
                (&plan.takeoff().marks, PieceId { deck, course: number, piece: index });
            let (mark, shaping) = (marks.at(place), marks.shaping(place));
            let layer = match mark.form.making {
                Making::Whole => WHOLE,
                Making::Cut | Making::Fitted => CUT,
                Making::Laid => LAID,
            };
            pen.polygon(layer, &corners(course, piece, shaping));
            let cut = course.to_long_points(piece);
            for notch in &shaping.notches {
                let along = [notch.from, notch.to].map(|x| cut.start + x);
                pen.rectangle(NOTCHES, along, notch.across.map(|y| course.near + y));
            }
            for line in &shaping.lines {
                let [left, right] = line.ends.map(|end| at(cut.start + end.x, course.near + end.y));
                pen.line(NOTCHES, left, right);
            }
            let label = format!("{}  {}", mark.label(), plan.job().units.length(mark.form.length));
            let centre = at((piece.start + piece.end) / 2, middle);
            pen.text(MARKS, centre, lettering, Anchor::Centre, &label);
        }
    }
}

/// A piece's four corners, anticlockwise from its near left one.
fn corners(course: &Course, piece: &Piece, shaping: &Shaping) -> [Point; 4] {
    let (mut left, mut right) = ([piece.start; 2], [piece.end; 2]);
    if let Some(run) = course.run_holding(piece) {
        (left, right) = (run.joint(piece.start), run.joint(piece.end));
        if let Edge::Slanted { near, far } = run.start_edge
            && shaping.bevels[0].is_some()
            && (piece.start..piece.end).contains(&run.start)
        {
            left = [near, far];
        }
        if let Edge::Slanted { near, far } = run.end_edge
            && shaping.bevels[1].is_some()
            && piece.start < run.end
            && run.end <= piece.end
        {
            right = [near, far];
        }
    }
    let (near, far) = (course.near, course.far);
    [at(left[0], near), at(right[0], near), at(right[1], far), at(left[1], far)]
}
