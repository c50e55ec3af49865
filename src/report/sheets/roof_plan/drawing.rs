//! The roof in plan, and in isometric views.

use glam::{DVec2, DVec3, dvec2, vec2};

use super::labels::Labels;
use super::schedule::pitch;
use super::view::{Eye, Scale, View};
use crate::geometry::{Region, Segment};
use crate::job::Job;
use crate::model::{Deck, Member, Roof, Run};
use crate::report::sheets::layout::Panel;
use crate::report::sheets::page::{Anchor, Canvas, Font, Ink, Item, Pen, Pt, Rect, Shape, pt};
use crate::units::{Length, Slope, Units};

pub const MEMBER: Pen = Pen::solid(0.5, Ink::STEEL);
pub const BENEATH: Pen = Pen::solid(0.9, Ink::BLACK).dashed(&[3.0, 2.0]);
const LAYING: Pen = Pen::solid(1.2, Ink::RED);
const BOARDS: Pen = Pen::solid(0.25, Ink(0x8a, 0x6d, 0x3f));
/// Room for the two overall dimensions, in points.
const DIMENSIONS: f32 = 20.0;
/// The length of the arrow from a first course, in points.
const ARROW: f32 = 17.0;
/// Courses that would be drawn closer than this are drawn in twos or threes. In points.
const LEAST_PITCH: f64 = 2.4;

/// Every placed deck with its members. `sheet_of` says where a deck is drawn in full.
pub fn plan(job: &Job, sheet_of: &dyn Fn(usize) -> Option<usize>, size: Pt) -> Panel {
    let (roof, mut canvas) = (&job.roof, Canvas::default());
    let view = View::new(roof, Eye::ABOVE);
    let room = Rect::between(pt(DIMENSIONS, 2.0), size + pt(-2.0, -DIMENSIONS));
    let scale = Scale::fitting(&view, room);
    for region in view.facets.iter().flat_map(|facet| &facet.seen) {
        scale.fill(&mut canvas, region, Ink::PINE);
    }
    let (mut under_edges, mut others) = (Vec::new(), Vec::new());
    for (index, deck) in placed(roof) {
        let edges = edges(deck);
        for line in deck.given_members().map(centreline) {
            let list = if is_under(&edges, line) { &mut under_edges } else { &mut others };
            list.extend(view.seen(index, line));
        }
    }
    scale.lines(under_edges).into_iter().for_each(|line| edge_member(&mut canvas, line));
    canvas.lines(scale.lines(others), MEMBER);
    for (index, deck) in placed(roof) {
        let beneath = edges(deck).into_iter().flat_map(|edge| view.hidden(index, edge));
        canvas.lines(scale.lines(beneath), BENEATH);
    }
    outlines(&mut canvas, roof, &view, scale, Pen::HEAVY);
    dimensions(&mut canvas, &view, scale, job.units);

    let mut labels = Labels::new(scale);
    let shown = placed(roof).filter_map(|(index, deck)| Some((index, deck, view.largest(index)?)));
    let shown: Vec<_> = shown.collect();
    for &(index, deck, _) in &shown {
        laying(&mut labels, &view, scale, (index, deck));
    }
    for (index, deck, region) in &shown {
        labels.deck(region, index + 1, &captions(deck, sheet_of(*index), job.units));
    }
    for (index, deck, region) in &shown {
        for member in deck.given_members() {
            let seen = view.seen(*index, centreline(member)).into_iter();
            if let Some(line) = seen.max_by(|a, b| a.length().total_cmp(&b.length())) {
                labels.member(region, line, &member.name, Ink::PINE);
            }
        }
    }
    canvas.place(labels.canvas, Pt::default());
    Panel::new(size.y, canvas)
}

/// The decked roof, from the corner with these signs of x and y. If it is `pickable`, what is seen
/// of each deck is also a group of class `face`, with the deck's index as `data-deck`.
pub fn isometric(roof: &Roof, corner: DVec2, title: &str, size: Pt, pickable: bool) -> Panel {
    let steepest = Slope(placed(roof).map(|(_, deck)| deck.slope.0).fold(0.0, f64::max));
    let (eye, mut canvas) = (Eye::from_corner(corner, steepest), Canvas::default());
    let view = View::new(roof, eye);
    let title = canvas.text(pt(0.0, 5.0), Anchor::Start, Font::BODY.muted(), title);
    let scale = Scale::fitting(&view, Rect::between(pt(0.0, title.bottom), size).grown(-7.0, -7.0));
    for facet in &view.facets {
        let ink = shade(eye.sees(facet.normal));
        facet.seen.iter().for_each(|region| scale.fill(&mut canvas, region, ink));
    }
    for (index, deck) in placed(roof) {
        let [low, high] = deck.shape.bounds().map(|corner| corner.in_inches());
        let foreshortened =
            view.of_deck(index).map(|at| eye.sees(at.normal).z.abs()).fold(0.1, f64::max);
        let pitch = deck.decking.face.as_inches() * foreshortened * scale.factor;
        let drawn = deck.courses.iter().step_by((LEAST_PITCH / pitch).ceil() as usize).skip(1);
        let joints = drawn.flat_map(|course| {
            let y = course.near.as_inches();
            view.seen(index, Segment::new(low.with_y(y), high.with_y(y)))
        });
        canvas.lines(scale.lines(joints), BOARDS);
    }
    for (index, _) in placed(roof).filter(|_| pickable) {
        let mut face = Canvas::default();
        for region in view.of_deck(index).flat_map(|facet| &facet.seen) {
            scale.fill(&mut face, region, Ink::PINE);
        }
        let attributes = vec![("class", "face".to_owned()), ("data-deck", index.to_string())];
        canvas.items.push(Item::Group { attributes, canvas: face });
    }
    outlines(&mut canvas, roof, &view, scale, Pen::MEDIUM);

    let mut labels = Labels::new(scale);
    let is_clear = |region: &Region| region.thickness() * scale.factor > 7.0;
    for (index, _) in placed(roof) {
        if let Some(region) = view.largest(index).filter(is_clear) {
            labels.deck(&region, index + 1, &[]);
        }
    }
    canvas.place(labels.canvas, Pt::default());
    Panel::new(size.y, canvas)
}

/// A band, which shows on both sides of the edge that is drawn over it.
pub fn edge_member(canvas: &mut Canvas, [from, to]: [Pt; 2]) {
    const HALF_WIDTH: f32 = 2.0;
    let across = vec2(from.y - to.y, to.x - from.x).normalize_or_zero() * HALF_WIDTH;
    let [left, right] = [across, -across].map(|by| pt(by.x, by.y));
    let corners = vec![from + left, to + left, to + right, from + right];
    canvas.shape(Shape::Polygon(corners), Some(Ink::PALE_STEEL), None);
}

/// A bar along the first course, and an arrow from it.
pub fn start(canvas: &mut Canvas, from: Pt, to: Pt) {
    let [left, right] = [0.25, -0.25].map(|by| pt((from.y - to.y) * by, (to.x - from.x) * by));
    canvas.line(from + left, from + right, LAYING);
    canvas.arrow(from, to, LAYING);
}

fn placed(roof: &Roof) -> impl Iterator<Item = (usize, &Deck)> {
    roof.decks.iter().enumerate().filter(|(_, deck)| deck.placement.is_some())
}

pub fn centreline(member: &Member) -> Segment {
    Segment::new(member.ends[0].in_inches(), member.ends[1].in_inches())
}

pub fn edges(deck: &Deck) -> Vec<Segment> {
    deck.regions().iter().flat_map(Region::sides).collect()
}

fn is_under(edges: &[Segment], member: Segment) -> bool {
    /// In inches.
    const TOLERANCE: f64 = 0.25;
    let shared = edges.iter().filter_map(|&edge| member.shared_with(edge, TOLERANCE));
    shared.map(|[from, to]| to - from).sum::<f64>() > member.length() - 1.0
}

fn outlines(canvas: &mut Canvas, roof: &Roof, view: &View, scale: Scale, pen: Pen) {
    for (index, deck) in placed(roof) {
        let seen = edges(deck).into_iter().flat_map(|edge| view.seen(index, edge));
        canvas.lines(scale.lines(seen), pen);
    }
}

/// Of timber that is lit from over the viewer's left shoulder. `normal` is as the viewer sees it.
fn shade(normal: DVec3) -> Ink {
    const LIT: DVec3 = DVec3::new(254.0, 244.0, 220.0);
    const UNLIT: DVec3 = DVec3::new(205.0, 165.0, 105.0);
    if normal.z < 0.0 {
        return Ink::GREY;
    }
    let light = normal.dot(DVec3::new(-0.7, 0.55, 0.45)).clamp(0.0, 1.0);
    let [red, green, blue] = UNLIT.lerp(LIT, light).to_array().map(|part| part as u8);
    Ink(red, green, blue)
}

/// The ways to set out a deck's label, from the widest to the smallest.
fn captions(deck: &Deck, sheet: Option<usize>, units: Units) -> Vec<Vec<(Font, String)>> {
    /// Of a line of the name, in points.
    const WIDTHS: [f32; 2] = [110.0, 42.0];
    let facts: Vec<_> =
        [pitch(deck, units)].into_iter().chain(sheet.map(|at| format!("sheet {at}"))).collect();
    let caption = |width: f32, facts: &[String]| {
        let font = Font::SMALL.bold();
        let name = font.wrap_within(&deck.name, width, 3).into_iter().map(|line| (font, line));
        name.chain(facts.iter().map(|fact| (Font::SMALL, fact.clone()))).collect()
    };
    vec![
        caption(WIDTHS[0], &[facts.join(", ")]),
        caption(WIDTHS[1], &facts),
        caption(WIDTHS[1], &[]),
    ]
}

/// Marks the first course of a deck, with an arrow the way that the rest are laid.
fn laying(labels: &mut Labels, view: &View, scale: Scale, (index, deck): (usize, &Deck)) {
    // The first courses may be hidden by another deck, or be too short to see.
    let is_long = |line: &Segment| line.length() * scale.factor > f64::from(ARROW) / 2.0;
    let seen = deck.courses.iter().find_map(|course| {
        let ends = |run: &Run| {
            [run.start, run.end].map(|x| dvec2(x.as_inches(), course.middle().as_inches()))
        };
        let lines = course
            .runs
            .iter()
            .map(ends)
            .flat_map(|[from, to]| view.seen(index, Segment::new(from, to)));
        lines.filter(is_long).max_by(|a, b| a.length().total_cmp(&b.length()))
    });
    let Some(first) = seen else { return };
    // A deck is never mirrored, so its y is to the left of its x.
    let onward = first.direction().perp() * f64::from(ARROW) / scale.factor;
    for share in [0.5, 0.35, 0.65, 0.2, 0.8] {
        let foot = first.from.lerp(first.to, share);
        let [from, to] = [foot, foot + onward].map(|end| scale.point(end));
        if labels.take(Rect::between(from, to).grown(2.0, 2.0)) {
            start(&mut labels.canvas, from, to);
            return;
        }
    }
}

/// The roof's length and width in plan, over its eaves.
fn dimensions(canvas: &mut Canvas, view: &View, scale: Scale, units: Units) {
    /// From the roof to a dimension line, and from that to its figure. In points.
    const APART: f32 = 7.0;
    let [low, high] = view.bounds();
    let figure = |along: DVec2| {
        let rounded = if units == Units::Metric { Length::mm(10) } else { Length::inches(1) / 2 };
        units.length(Length::from_inches((high - low).dot(along)).round_to(rounded))
    };
    let Rect { left, top, right, bottom } = Rect::between(scale.point(low), scale.point(high));
    let (x, y) = (left - APART, bottom + APART);
    let ticks = [pt(left, y), pt(right, y), pt(x, top), pt(x, bottom)];
    let mut lines = vec![[ticks[0], ticks[1]], [ticks[2], ticks[3]]];
    lines.extend(ticks.map(|at| [at + pt(-2.0, 2.0), at + pt(2.0, -2.0)]));
    canvas.lines(lines, Pen::FINE);
    canvas.text(
        pt(left.midpoint(right), y + APART),
        Anchor::Middle,
        Font::SMALL,
        &figure(DVec2::X),
    );
    canvas.turned_text(pt(x - APART, top.midpoint(bottom)), Font::SMALL, &figure(DVec2::Y));
}
