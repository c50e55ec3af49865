//! The placed decks as they are seen from one direction, with what is hidden taken away.

use std::f64::consts::FRAC_1_SQRT_2;
use std::slice::from_ref;

use glam::{DVec2, DVec3, dvec2};

use crate::geometry::{Convex, Linear, Region, Segment, difference, intersection, union};
use crate::model::{Roof, Surface};
use crate::report::sheets::page::{Canvas, Ink, Pt, Rect, Shape, pt};
use crate::units::Slope;

/// A curved deck is drawn as this many flat strips.
const STRIPS: u32 = 16;
/// A deck hides another only where it is this much nearer, and a line this near to what is seen
/// is seen. Both allow for the rounding of corners. In inches.
const TOLERANCE: f64 = 0.4;
/// A facet that is turned further from the eye than this cosine is seen edge on.
const EDGE_ON: f64 = 0.01;

/// A parallel projection, in inches.
pub struct View<'a> {
    pub facets: Vec<Facet<'a>>,
}

/// A plane deck, or one strip of a curved one.
pub struct Facet<'a> {
    pub deck: usize,
    pub normal: DVec3,
    /// In the view.
    pub seen: Vec<Region>,
    surface: Surface<'a>,
    eye: Eye,
    /// The rectangle that it fills of the deck, on the deck's axes.
    band: Region,
}

/// The directions that are to the right, up and towards the viewer.
#[derive(Clone, Copy)]
pub struct Eye([DVec3; 3]);

impl Eye {
    pub const ABOVE: Self = Self([DVec3::X, DVec3::Y, DVec3::Z]);

    /// From the corner with these signs of x and y. It looks down the diagonal of a cube, for an
    /// isometric view, unless the far side of a roof of this `pitch` would then be hard to see.
    pub fn from_corner(corner: DVec2, pitch: Slope) -> Self {
        /// Of the eye above the far slope, and above the ground at most. In degrees.
        const ANGLES: [f64; 2] = [14.0, 55.0];
        let [clear, highest] = ANGLES.map(f64::to_radians);
        let edge_on = (pitch.0 * FRAC_1_SQRT_2).atan();
        let elevation = (edge_on + clear).clamp(FRAC_1_SQRT_2.atan(), highest);
        let towards = corner.normalize().extend(elevation.tan()).normalize();
        let right = DVec3::Z.cross(towards).normalize();
        Self([right, towards.cross(right), towards])
    }

    /// Its place in the view, and how near it is.
    pub fn sees(self, point: DVec3) -> DVec3 {
        DVec3::from(self.0.map(|axis| axis.dot(point)))
    }
}

impl<'a> View<'a> {
    pub fn new(roof: &'a Roof, eye: Eye) -> Self {
        let mut facets = Vec::new();
        for (index, deck) in roof.decks.iter().enumerate() {
            let Some(surface) = deck.surface() else { continue };
            let [low, high] = deck.shape.bounds().map(|corner| corner.in_inches());
            let count = if deck.shape.radius.is_some() { STRIPS } else { 1 };
            let level = |strip: u32| low.y + (high.y - low.y) * f64::from(strip) / f64::from(count);
            let regions = deck.regions();
            facets.extend((0..count).filter_map(|strip| {
                let [low, high] = [low.with_y(level(strip)), high.with_y(level(strip + 1))];
                let (band, normal) =
                    (Region::rectangle(low, high), surface.normal(low.midpoint(high)));
                let mut facet = Facet { deck: index, normal, seen: Vec::new(), surface, eye, band };
                let parts = intersection(&regions, from_ref(&facet.band));
                facet.seen = parts.iter().map(|part| facet.projected(part)).collect();
                (eye.sees(normal).z.abs() > EDGE_ON).then_some(facet)
            }));
        }
        let seen: Vec<_> = facets.iter().map(|facet| facet.unhidden(&facets)).collect();
        facets.iter_mut().zip(seen).for_each(|(facet, seen)| facet.seen = seen);
        Self { facets }
    }

    pub fn of_deck(&self, deck: usize) -> impl Iterator<Item = &Facet<'a>> {
        self.facets.iter().filter(move |facet| facet.deck == deck)
    }

    /// What is seen of a line on a deck.
    pub fn seen(&self, deck: usize, line: Segment) -> Vec<Segment> {
        let seen = |facet: &Facet| {
            let parts = facet.project(line).into_iter();
            parts
                .flat_map(|part| facet.seen.iter().flat_map(move |at| at.clip(part, TOLERANCE)))
                .collect::<Vec<_>>()
        };
        self.of_deck(deck).flat_map(seen).collect()
    }

    /// What other decks hide of it.
    pub fn hidden(&self, deck: usize, line: Segment) -> Vec<Segment> {
        let hidden = |facet: &Facet| {
            let seen =
                |part| facet.seen.iter().flat_map(|at| at.stretches(part, TOLERANCE)).collect();
            let parts = facet.project(line).into_iter();
            parts.flat_map(|part| part.without(seen(part), 4.0 * TOLERANCE)).collect::<Vec<_>>()
        };
        self.of_deck(deck).flat_map(hidden).collect()
    }

    /// The largest piece that is seen of a deck.
    pub fn largest(&self, deck: usize) -> Option<Region> {
        // Strips are made to overlap, so that they join.
        let swollen = |region: &Region| {
            let centre = region.bounds()[0].midpoint(region.bounds()[1]);
            region.map(|corner| centre + (corner - centre) * 1.01)
        };
        let parts: Vec<_> = self.of_deck(deck).flat_map(|at| &at.seen).map(swollen).collect();
        union(&parts).into_iter().max_by(|a, b| a.area().total_cmp(&b.area()))
    }

    /// The least and the greatest corner of all that is seen.
    pub fn bounds(&self) -> [DVec2; 2] {
        let corners = self.facets.iter().flat_map(|facet| &facet.seen).flat_map(Region::bounds);
        Region { outline: corners.collect(), holes: Vec::new() }.bounds()
    }
}

impl Facet<'_> {
    fn onto_view(&self, point: DVec2) -> DVec2 {
        self.eye.sees(self.surface.in_building(point)).truncate()
    }

    fn project(&self, line: Segment) -> Vec<Segment> {
        let parts = self.band.clip(line, 0.01).into_iter();
        parts.map(|part| part.map(|end| self.onto_view(end))).collect()
    }

    fn projected(&self, part: &Region) -> Region {
        let mut region = part.map(|corner| self.onto_view(corner));
        // Its underside is seen as in a mirror.
        if region.area() < 0.0 {
            region.outline.reverse();
            region.holes.iter_mut().for_each(|hole| hole.reverse());
        }
        region
    }

    /// How near its plane is, at each place in the view.
    fn nearness(&self) -> Linear {
        let corner = self.eye.sees(self.surface.in_building(self.band.outline[0]));
        let normal = self.eye.sees(self.normal);
        Linear::through(corner.truncate(), corner.z, -normal.truncate() / normal.z)
    }

    fn unhidden(&self, all: &[Self]) -> Vec<Region> {
        let overlaps = |other: &&Self| {
            other.seen.iter().any(|theirs| self.seen.iter().any(|ours| ours.is_near(theirs)))
        };
        let around = Region::new(self.seen.iter().flat_map(Region::bounds)).bounds();
        let around = Convex::rectangle(around[0] - 1.0, around[1] + 1.0);
        let covers = all.iter().filter(overlaps).flat_map(|other| {
            let ahead = other.nearness() - self.nearness();
            let nearer = around.clipped(Linear { constant: ahead.constant - TOLERANCE, ..ahead });
            intersection(&other.seen, &[nearer.region()])
        });
        let mut seen = difference(&self.seen, &covers.collect::<Vec<_>>());
        seen.retain(|part| part.thickness() > TOLERANCE / 4.0);
        seen
    }
}

/// From a view to the paper.
#[derive(Clone, Copy)]
pub struct Scale {
    /// Points of paper to the inch.
    pub factor: f64,
    middle: DVec2,
    centre: Pt,
}

impl Scale {
    /// The greatest at which `view` fits in the middle of `room`.
    pub fn fitting(view: &View, room: Rect) -> Self {
        let [low, high] = view.bounds();
        let factors =
            dvec2(room.width().into(), room.height().into()) / (high - low).max(DVec2::ONE);
        Self { factor: factors.min_element(), middle: low.midpoint(high), centre: room.centre() }
    }

    pub fn point(self, point: DVec2) -> Pt {
        let from_centre = ((point - self.middle) * self.factor).as_vec2();
        self.centre + pt(from_centre.x, -from_centre.y)
    }

    pub fn lines(self, lines: impl IntoIterator<Item = Segment>) -> Vec<[Pt; 2]> {
        lines.into_iter().map(|line| line.ends().map(|end| self.point(end))).collect()
    }

    pub fn fill(self, canvas: &mut Canvas, region: &Region, ink: Ink) {
        // One path, which goes out to each hole and comes back the same way.
        let closed =
            region.rings().flat_map(|ring| ring.iter().chain([&ring[0], &region.outline[0]]));
        canvas.shape(Shape::Polygon(closed.map(|&at| self.point(at)).collect()), Some(ink), None);
    }
}
