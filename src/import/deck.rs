//! Makes a deck of a face: on its own axes, to the marks of the tape, and on the chosen framing.

use glam::{DVec2, DVec3, dvec2};

use super::face::{Face, Plane, TOLERANCE, Timber, on_tape};
use super::framing::{self, Tier};
use super::notes::{Notes, listed};
use super::seat::{self, Seated};
use super::{Framing, ImportOptions, names, proposal};
use crate::geometry::{Region, Segment};
use crate::model::Point;
use crate::units::{Length, Units};

#[derive(Clone, Debug)]
pub struct Deck {
    pub name: String,
    pub slope_degrees: f64,
    pub area_m2: f64,
    pub framing: Framing,
    /// Where its x and y are 0, in the building.
    pub origin: [Length; 3],
    /// Of its x in plan, in degrees.
    pub heading: f64,
    pub outline: Vec<Point>,
    pub openings: Vec<Vec<Point>>,
    pub supports: Supports,
    /// How many were found under it.
    pub rafters: usize,
    pub purlins: usize,
}

#[derive(Clone, Debug)]
pub enum Supports {
    Listed(Vec<Member>),
    /// The x of each, at the spacing that the user gave.
    Proposed(Vec<Length>),
    /// The x of each, for the user to accept or not. The job has them only as a comment.
    Suggested(Vec<Length>),
}

#[derive(Clone, Debug)]
pub struct Member {
    pub name: String,
    /// What the file calls it; `None` if it is proposed.
    pub source: Option<String>,
    pub ends: [Point; 2],
    pub width: Option<Length>,
}

impl Deck {
    pub fn of(face: &Face, options: &ImportOptions, units: Units, notes: &mut Notes) -> Self {
        let across = Axes::across_slope(face);
        let region = face.region.map(|corner| across.on_surface(corner));
        let on_surface = |timber: &Timber| Timber {
            line: timber.line.map(|end| across.on_surface(end)),
            ..timber.clone()
        };
        let seated = seat::seat(face.timbers.iter().map(on_surface).collect(), &region);
        let tiers = [Framing::Rafters, Framing::Purlins].map(|on| Tier::of(on, &seated, &region));
        let found @ [rafters, purlins] = [tiers[0].square, tiers[1].square];
        let tier = framing::choose(tiers, options.on);

        let is_as_wanted = tier.is_frame() && options.on.is_none_or(|on| on == tier.framing);
        let spacing = options.spacing.filter(|_| !is_as_wanted);
        let tier = Some(tier).filter(|tier| spacing.is_none() && tier.bearing > 0);
        let framing =
            tier.as_ref().map(|tier| tier.framing).or(options.on).unwrap_or(Framing::Rafters);
        let members = tier.as_ref().map_or(&[][..], |tier| &tier.members);

        let tape = Tape::new(framing, &region, members, units);
        let outline = tape.corners(&region.outline);
        let openings: Vec<_> = region.holes.iter().map(|hole| tape.corners(hole)).collect();
        let supports = match (&tier, spacing) {
            (Some(tier), _) => {
                note_tier(face, tier, found, options.on, units, notes);
                Supports::Listed(listed_members(tier, &tape))
            }
            (None, Some(spacing)) => {
                let text = format!(
                    "the {framing} are PROPOSED, at up to {} apart, with a member presumed under \
                     each slanted edge and each side of an opening. They are not in the files: \
                     have the frame's designer agree to them.",
                    units.length(spacing)
                );
                notes.about(&face.name, text);
                Supports::Proposed(proposal::supports(&outline, &openings, spacing, units))
            }
            (None, None) => {
                let spacing = proposal::usual_spacing(units);
                let text = format!(
                    "no framing was found, so the job cannot be planned yet. Import it again with \
                     the file that has the framing; or with --spacing {}, or any other, for \
                     proposed {framing}; or write in the supports.",
                    units.exact(spacing)
                );
                notes.about(&face.name, text);
                Supports::Suggested(proposal::supports(&outline, &openings, spacing, units))
            }
        };
        let (origin, x) = (across.in_building(tape.origin()), across.direction(tape.x()));
        Self {
            name: face.name.clone(),
            slope_degrees: face.plane.uphill().map_or(0.0, |_| face.plane.slope_degrees()),
            area_m2: region.area(),
            framing,
            origin: origin.to_array().map(|at| on_tape(at, units)),
            heading: x.truncate().to_angle().to_degrees(),
            outline,
            openings,
            supports,
            rafters,
            purlins,
        }
    }
}

fn note_tier(
    face: &Face,
    tier: &Tier,
    [rafters, purlins]: [usize; 2],
    wanted: Option<Framing>,
    units: Units,
    notes: &mut Notes,
) {
    /// A smaller gap between a roof and its frame is a drafting slip. In metres.
    const LEAST_GAP: f64 = 0.025;
    let (framing, length) = (tier.framing, |metres| units.length(on_tape(metres, units)));
    let other = if framing == Framing::Rafters { Framing::Purlins } else { Framing::Rafters };
    let mut note = |text: String| notes.about(&face.name, text);
    match wanted {
        None if rafters.min(purlins) >= 2 => note(format!(
            "there are both rafters and purlins. The decking is laid on the {framing}; import it \
             again with --on {other} to lay it on those."
        )),
        Some(wanted) if wanted != framing => note(format!(
            "no {wanted} were found, so the decking is laid on the {framing}. Add --spacing to \
             have {wanted} proposed."
        )),
        _ => {}
    }
    if !tier.is_frame() {
        note("only one member was found. Add --spacing to have a frame proposed.".to_owned());
    }
    if face.thickness > 0.0 && tier.depth - face.thickness > LEAST_GAP {
        let gap = length(tier.depth - face.thickness);
        note(format!(
            "the {framing} lie {gap} below the roof. Check that the decking rests on them."
        ));
    }
    if tier.members.iter().any(|seated| seated.timber.width > 0.0 && !seated.timber.is_backed) {
        let text = "some members' tops are not cut to the slope, so they are given no width. Have \
                    them bevelled or packed, and give the width that the decking will bear on.";
        note(text.to_owned());
    }
    if tier.members.iter().any(|seated| seated.lengthened > LEAST_GAP) {
        note(format!(
            "members that stop within {} of the deck's edge are taken to reach it.",
            length(seat::MOST_SHORT)
        ));
    }
    if !tier.others.is_empty() {
        let names: Vec<_> = tier.others.iter().map(|seated| &seated.timber.name).collect();
        note(format!(
            "{} left out, as not level with the {framing}.",
            match listed(&names) {
                one if names.len() == 1 => format!("{one} is"),
                several => format!("{several} are"),
            }
        ));
    }
}

/// From left to right, under the file's names if those will do.
fn listed_members(tier: &Tier, tape: &Tape) -> Vec<Member> {
    /// Further than this from square to the courses, a member is marked as a hip or a header. In degrees.
    const MOST_SKEW: f64 = 10.0;
    let member = |Seated { timber, .. }: &Seated| {
        let mut ends = timber.line.ends().map(|end| tape.point(end));
        ends.sort_by_key(|end| (end.y, end.x));
        let name = match tier.framing {
            _ if framing::skew(timber.line, tier.framing) > MOST_SKEW => "H",
            Framing::Rafters => "R",
            // P alone marks a piece.
            Framing::Purlins => "PL",
        };
        let width = Some(on_tape(timber.width, tape.units));
        let width = width.filter(|&width| timber.is_backed && width > Length::ZERO);
        Member { name: name.to_owned(), source: Some(timber.name.clone()), ends, width }
    };
    let mut members: Vec<_> = tier.members.iter().map(member).collect();
    members.sort_by_key(|Member { ends: [from, to], .. }| (from.x + to.x, from.y));

    let given: Vec<_> = members.iter().filter_map(|member| member.source.clone()).collect();
    let (keeps_names, mut taken) = (names::are_marks(&given), Vec::new());
    for (member, given) in members.iter_mut().zip(given) {
        member.name = if keeps_names { given } else { names::numbered(&member.name, &taken) };
        taken.push(member.name.clone());
    }
    members
}

/// Axes on a face, with x level and y up the slope.
struct Axes {
    plane: Plane,
    x: DVec3,
    y: DVec3,
}

impl Axes {
    /// On a level face, y is along most of its timbers, which are then its rafters.
    fn across_slope(face: &Face) -> Self {
        if face.plane.uphill().is_some() {
            let x = face.level_direction().extend(0.0);
            return Self { plane: face.plane, x, y: face.plane.normal.cross(x) };
        }
        let x = commonest_direction(&face.timbers).map_or(face.level_direction(), DVec2::perp);
        // Of the two ways along it, take the one that reads from the left or from the bottom.
        let x = if x.x + x.y < 0.0 { -x } else { x };
        let plane = Plane { normal: DVec3::Z, ..face.plane };
        Self { plane, x: x.extend(0.0), y: x.perp().extend(0.0) }
    }

    /// Where a point in plan is on the face.
    fn on_surface(&self, point: DVec2) -> DVec2 {
        let offset = self.plane.lift(point) - self.plane.point;
        dvec2(offset.dot(self.x), offset.dot(self.y))
    }

    fn direction(&self, on_surface: DVec2) -> DVec3 {
        self.x * on_surface.x + self.y * on_surface.y
    }

    fn in_building(&self, on_surface: DVec2) -> DVec3 {
        self.plane.point + self.direction(on_surface)
    }
}

/// That of the greatest length of timber, to the degree.
fn commonest_direction(timbers: &[Timber]) -> Option<DVec2> {
    let degree =
        |line: Segment| (line.direction().to_angle().to_degrees().round() as i32).rem_euclid(180);
    let mut lengths = [0.0; 180];
    timbers.iter().for_each(|timber| lengths[degree(timber.line) as usize] += timber.line.length());
    let rank = |line: &Segment| lengths[degree(*line) as usize] + line.length();
    let lines = timbers.iter().map(|timber| timber.line);
    lines.max_by(|a, b| rank(a).total_cmp(&rank(b))).map(Segment::direction)
}

/// Measures points of a face from the deck's corner, along and across its courses.
struct Tape {
    framing: Framing,
    /// The least and the greatest x and y of the outline.
    bounds: [DVec2; 2],
    /// For x and for y, the places that are told apart, in order. Others are within the tolerance
    /// beyond one of them, and measure the same, so that what is square stays square.
    places: [Vec<f64>; 2],
    units: Units,
}

impl Tape {
    fn new(framing: Framing, region: &Region, members: &[Seated], units: Units) -> Self {
        let bounds = region.map(|corner| turned(corner, framing)).bounds();
        let ends = members.iter().flat_map(|seated| seated.timber.line.ends());
        let points = region.rings().flatten().copied().chain(ends);
        let points = points.map(|point| turned(point, framing).clamp(bounds[0], bounds[1]));
        let places = [0, 1].map(|axis| {
            let mut places: Vec<_> = points.clone().map(|point| point[axis]).collect();
            places.sort_by(f64::total_cmp);
            places.dedup_by(|next, kept| *next - *kept <= TOLERANCE);
            places
        });
        Self { framing, bounds, places, units }
    }

    /// The direction of the courses, on the face.
    fn x(&self) -> DVec2 {
        if self.framing == Framing::Purlins { DVec2::Y } else { DVec2::X }
    }

    /// The deck's corner, on the face.
    fn origin(&self) -> DVec2 {
        self.x().rotate(self.bounds[0])
    }

    fn point(&self, point: DVec2) -> Point {
        let point = turned(point, self.framing);
        let [x, y] = [0, 1].map(|axis| {
            let places = &self.places[axis];
            let place = places[places.partition_point(|&place| place <= point[axis]).max(1) - 1];
            on_tape(place - places[0], self.units)
        });
        Point { x, y }
    }

    /// From the one that is nearest to the deck's corner.
    fn corners(&self, ring: &[DVec2]) -> Vec<Point> {
        let mut corners: Vec<_> = ring.iter().map(|&corner| self.point(corner)).collect();
        let first = (0..corners.len()).min_by_key(|&index| (corners[index].y, corners[index].x));
        corners.rotate_left(first.unwrap_or_default());
        corners.dedup();
        if corners.len() > 1 && corners.first() == corners.last() {
            corners.pop();
        }
        corners
    }
}

/// From the face's axes to ones whose x is along the courses.
fn turned(point: DVec2, framing: Framing) -> DVec2 {
    if framing == Framing::Purlins { -point.perp() } else { point }
}
