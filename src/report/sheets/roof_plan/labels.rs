//! Finds room on a view for the name of each deck, and for those of its members.

use glam::{DVec2, dvec2};

use super::view::Scale;
use crate::geometry::{Region, Segment};
use crate::report::sheets::page::{Anchor, Canvas, Font, Ink, Pt, Rect, Text, pt};

/// Places are tried on a grid with this many steps each way.
const GRID: u32 = 24;
/// Around a deck's number, in points.
const RADIUS: f32 = 6.5;
/// The least space between two labels, in points.
const CLEAR: f32 = 2.0;

/// Labels are kept apart, and are drawn over everything else.
pub struct Labels {
    pub canvas: Canvas,
    scale: Scale,
    taken: Vec<Rect>,
}

impl Labels {
    pub fn new(scale: Scale) -> Self {
        Self { canvas: Canvas::default(), scale, taken: Vec::new() }
    }

    /// Keeps later labels out of `room`, if it is free.
    pub fn take(&mut self, room: Rect) -> bool {
        let is_free = self.is_free(room);
        self.taken.extend(is_free.then_some(room));
        is_free
    }

    /// Sets a deck's `number` in `region`, over the first of the `captions` that fits there.
    pub fn deck(&mut self, region: &Region, number: usize, captions: &[Vec<(Font, String)>]) {
        let places = places(region);
        let size = |caption: &[(Font, String)]| {
            let width =
                caption.iter().map(|(font, line)| font.width(line) + 3.0).fold(0.0, f32::max);
            let height: f32 = caption.iter().map(|(font, _)| font.leading()).sum();
            pt(width.max(2.0 * RADIUS), height + 2.0 * RADIUS + 1.0)
        };
        let fitted = captions.iter().find_map(|caption| {
            let size = size(caption);
            let room = |&at: &DVec2| Rect::around(self.scale.point(at), size.x, size.y);
            let fits = |at: &&DVec2| self.is_free(room(at)) && self.holds(region, **at, size);
            Some((&caption[..], room(places.iter().find(fits)?)))
        });
        let alone =
            places.iter().map(|&at| Rect::around(self.scale.point(at), 2.0 * RADIUS, 2.0 * RADIUS));
        let alone = || Some((&[][..], { alone }.find(|&room| self.is_free(room))?));
        let Some((caption, room)) = fitted.or_else(alone) else { return };

        self.taken.push(room);
        let (x, mut y) = (room.centre().x, room.top + RADIUS);
        self.canvas.circle(pt(x, y), RADIUS, Ink::BLACK, None);
        let white = Font::SMALL.bold().inked(Ink::WHITE);
        self.canvas.text(pt(x, y), Anchor::Middle, white, &number.to_string());
        y += RADIUS + 1.0;
        for (font, line) in caption {
            let text = Text::new(pt(x, y + font.leading() / 2.0), Anchor::Middle, *font, line);
            self.canvas.patched(text, Ink::WHITE);
            y += font.leading();
        }
    }

    /// Sets a member's `name` on `line` or just beside it, near its start, if there is room within
    /// the `region` of its deck.
    pub fn member(&mut self, region: &Region, line: Segment, name: &str, ground: Ink) {
        /// Places are tried this far apart, in points.
        const STEP: f64 = 4.0;
        let (font, factor) = (Font::SMALL.inked(Ink::STEEL), self.scale.factor);
        let turned = line.direction().x.abs() < 0.1;
        let text =
            |at| Text { turned, ..Text::new(self.scale.point(at), Anchor::Middle, font, name) };
        let bounds = text(line.from).bounds();
        let size = pt(bounds.width(), bounds.height());
        let across = line.direction().perp();
        let beside =
            across.abs().dot(dvec2(size.x.into(), size.y.into()) / 2.0 + f64::from(CLEAR) + 0.5);

        let along = (1..(line.length() * factor / STEP) as u32)
            .map(|at| line.at(f64::from(at) * STEP / factor));
        let shifts = [0.0, beside, -beside].into_iter().map(|by| across * by / factor);
        let mut places = shifts.flat_map(|shift| along.clone().map(move |at| at + shift));
        let fits = |&at: &DVec2| {
            self.is_free(text(at).bounds())
                && region.depth(at) > 0.0
                && self.holds(region, at, size)
        };
        if let Some(text) = places.find(fits).map(text) {
            self.taken.push(self.canvas.patched(text, ground));
        }
    }

    fn is_free(&self, room: Rect) -> bool {
        !self.taken.iter().any(|taken| taken.overlaps(room.grown(CLEAR, CLEAR)))
    }

    /// Whether a label of `size` at `centre` is clear of the edges of `region`.
    fn holds(&self, region: &Region, centre: DVec2, size: Pt) -> bool {
        let room = Rect::around(self.scale.point(centre), size.x, size.y).grown(CLEAR, CLEAR);
        self.scale.lines(region.sides()).into_iter().all(|side| room.clip_line(side).is_none())
    }
}

/// Points of `region`: those well inside it first, and of those the nearest to its middle.
pub fn places(region: &Region) -> Vec<DVec2> {
    /// What being off the middle counts for, against being near an edge.
    const PULL: f64 = 0.15;
    let [low, high] = region.bounds();
    let steps = (1..GRID).flat_map(|x| (1..GRID).map(move |y| dvec2(x.into(), y.into())));
    let points = steps.map(|step| low + (high - low) * step / f64::from(GRID));
    let inside = points.map(|at| (region.depth(at), at)).filter(|&(depth, _)| depth > 0.0);
    let worth = |(depth, at): (f64, DVec2)| (depth - PULL * at.distance(low.midpoint(high)), at);
    let mut places: Vec<_> = inside.map(worth).collect();
    places.sort_by(|a, b| b.0.total_cmp(&a.0));
    places.into_iter().map(|(_, at)| at).collect()
}
