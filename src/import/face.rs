//! A roof as the readers give it: in the building's axes, in metres, with z up.

use std::f64::consts::FRAC_PI_2;
use std::iter::successors;

use glam::{DVec2, DVec3};

use super::notes::Notes;
use crate::geometry::{Region, Segment, intersection, union};
use crate::input::InputError;
use crate::input::job::{MOST_CORNERS, MOST_DECKS};
use crate::units::{Length, Units};

/// A file's coordinates are trusted to this.
pub const TOLERANCE: f64 = 0.002;
/// Across any roof: about the longest side that a deck may have.
pub const LARGEST: f64 = 3000.0;

#[derive(Debug)]
pub struct Roof {
    pub faces: Vec<Face>,
    /// Those of the first file.
    pub units: Units,
}

/// A plane that is not upright.
#[derive(Clone, Copy, Debug)]
pub struct Plane {
    pub point: DVec3,
    /// Upwards, and of length 1.
    pub normal: DVec3,
}

/// One connected piece of a plane.
#[derive(Clone, Debug)]
pub struct Face {
    /// What the file calls it, if anything.
    pub name: String,
    pub plane: Plane,
    /// In plan.
    pub region: Region,
    /// Of all the roof's layers, square to the plane; 0 if that is not known.
    pub thickness: f64,
    /// Those that may lie under it.
    pub timbers: Vec<Timber>,
}

/// A member as the file has it.
#[derive(Clone, Debug)]
pub struct Timber {
    /// What the file calls it, or its layer.
    pub name: String,
    /// The centreline of its top face.
    pub line: Segment,
    /// Of its top face; 0 if that is not known.
    pub width: f64,
    /// The whole of that width lies in the roof's slope, so that decking can bear on it.
    pub is_backed: bool,
    /// Of its highest edge, below the face and square to it.
    pub depth: f64,
}

impl Plane {
    /// Its point that is over a point in plan.
    pub fn lift(self, point: DVec2) -> DVec3 {
        let fall = self.normal.truncate().dot(point - self.point.truncate()) / self.normal.z;
        point.extend(self.point.z - fall)
    }

    pub fn slope_degrees(self) -> f64 {
        self.normal.truncate().length().atan2(self.normal.z).to_degrees()
    }

    /// The direction in plan in which it climbs, unless it is level.
    pub fn uphill(self) -> Option<DVec2> {
        /// A smaller slope is the rounding of the file's coordinates. In degrees.
        const LEAST_SLOPE: f64 = 0.05;
        (self.slope_degrees() >= LEAST_SLOPE).then(|| -self.normal.truncate().normalize())
    }
}

impl Face {
    pub fn new(name: &str, plane: Plane, region: Region) -> Self {
        Self { name: name.to_owned(), plane, region, thickness: 0.0, timbers: Vec::new() }
    }

    /// On the slope.
    pub fn area(&self) -> f64 {
        self.region.area() / self.plane.normal.z
    }

    /// Keeps those of the `timbers` that come near it in plan, and says if there were any.
    pub fn add_timbers(&mut self, timbers: &[Timber]) -> bool {
        let is_near = |timber: &&Timber| {
            let (Segment { from, to }, reach) = (timber.line, timber.width + 2.0 * TOLERANCE);
            Region::rectangle(from.min(to) - reach, from.max(to) + reach).is_near(&self.region)
        };
        let before = self.timbers.len();
        self.timbers.extend(timbers.iter().filter(is_near).cloned());
        self.timbers.len() > before
    }

    /// The share of it that any of the `others` is over.
    pub fn share_beneath<'a>(&self, others: impl IntoIterator<Item = &'a Self>) -> f64 {
        let mut hidden = Vec::new();
        for other in others.into_iter().filter(|other| other.region.is_near(&self.region)) {
            let is_higher = |part: &Region| {
                let middle = mean(&part.outline);
                other.plane.lift(middle).z > self.plane.lift(middle).z + TOLERANCE
            };
            hidden.extend(overlap(&self.region, &other.region).into_iter().filter(is_higher));
        }
        area(&union(&hidden)) / self.region.area()
    }

    /// The direction in plan of its eave, or of its longest side if it is level.
    pub fn level_direction(&self) -> DVec2 {
        let longest = || {
            let sides = Segment::around(&self.region.outline);
            // Of a square's sides, one that is nearest to x.
            let rank = |side: &Segment| side.length() + side.direction().x.abs() * TOLERANCE;
            sides.max_by(|a, b| rank(a).total_cmp(&rank(b))).map(Segment::direction)
        };
        self.plane.uphill().map(|uphill| -uphill.perp()).or_else(longest).unwrap_or(DVec2::X)
    }

    pub fn corners(&self) -> impl Iterator<Item = DVec3> {
        self.region.outline.iter().map(|&corner| self.plane.lift(corner))
    }

    /// `moved` must keep lengths, and keep the level level.
    fn shift(&mut self, moved: impl Fn(DVec3) -> DVec3) {
        let in_plan = |point: DVec2| moved(point.extend(0.0)).truncate();
        let normal = moved(self.plane.normal) - moved(DVec3::ZERO);
        self.plane = Plane { point: moved(self.plane.point), normal };
        self.region = self.region.map(in_plan);
        self.timbers.iter_mut().for_each(|timber| timber.line = timber.line.map(in_plan));
    }
}

impl Roof {
    /// Leaves each face with an outline that a job can have: one that does not touch itself, and has
    /// no needless corners and not too many.
    pub fn tidy(&mut self) {
        let pieces = |face: &Face| {
            let tolerances = successors(Some(TOLERANCE), |tolerance| Some(tolerance * 2.0));
            let simple = tolerances
                .map(|tolerance| face.region.simplified(tolerance))
                .find(|region| region.rings().all(|ring| ring.len() <= MOST_CORNERS));
            let regions = simple.unwrap_or_default().parted(2.0 * TOLERANCE).into_iter();
            regions.map(|region| Face { region, ..face.clone() }).collect::<Vec<_>>()
        };
        self.faces = self.faces.iter().flat_map(pieces).collect();
    }

    pub fn check_size(&self, file: &str) -> Result<(), InputError> {
        let corners = || self.faces.iter().flat_map(Face::corners);
        let extent =
            corners().fold(DVec3::MIN, DVec3::max) - corners().fold(DVec3::MAX, DVec3::min);
        let (message, cure) = match extent.max_element() {
            _ if self.faces.is_empty() => {
                ("nothing of the roof is large enough to deck".to_owned(), "check the file's unit")
            }
            size if size > LARGEST => (
                format!("the roof would be {size:.0} m across"),
                "check the file's unit, and that all the files have one origin",
            ),
            _ => return Ok(()),
        };
        Err(InputError::new(file, message, cure))
    }

    /// Moves the roof from its place on the site to the origin, and turns it by up to 45° to bring
    /// its largest face square to the axes.
    pub fn square_up(&mut self) {
        let Some(largest) = self.faces.iter().max_by(|a, b| a.area().total_cmp(&b.area())) else {
            return;
        };
        let (angle, pivot) = (largest.level_direction().to_angle(), largest.plane.point);
        let turn = (angle / FRAC_PI_2).round() * FRAC_PI_2 - angle;
        self.faces.iter_mut().for_each(|face| face.shift(|point| point - pivot));
        self.faces.iter_mut().for_each(|face| face.shift(|point| point.rotate_z(turn)));
        let least = self.faces.iter().flat_map(Face::corners).fold(DVec3::MAX, DVec3::min);
        self.faces.iter_mut().for_each(|face| face.shift(|point| point - least));
    }

    pub fn note_overlaps(&self, notes: &mut Notes) {
        /// More of a face than this is not hidden by another's overhang alone.
        const MOST_HIDDEN: f64 = 0.2;
        for face in self.faces.iter().filter(|face| face.share_beneath(&self.faces) > MOST_HIDDEN) {
            let text = "much of this lies beneath another plane, and is decked all the same. Cut \
                        back the outline if that part is not to be.";
            notes.about(&face.name, text);
        }
    }
}

/// Refuses more `planes` than a job may have decks.
pub fn check_count(planes: usize, file: &str) -> Result<(), InputError> {
    let message = format!("the roof has {planes} planes, and a job at most {MOST_DECKS} decks");
    let cure = "export one building, or one part of it, at a time";
    if planes <= MOST_DECKS { Ok(()) } else { Err(InputError::new(file, message, cure)) }
}

pub fn mean(points: &[DVec2]) -> DVec2 {
    points.iter().sum::<DVec2>() / points.len() as f64
}

pub fn area(regions: &[Region]) -> f64 {
    regions.iter().map(Region::area).sum()
}

pub fn overlap(this: &Region, that: &Region) -> Vec<Region> {
    match this.is_near(that) {
        true => intersection(std::slice::from_ref(this), std::slice::from_ref(that)),
        false => Vec::new(),
    }
}

/// A number of metres, to the nearest mark of the tape.
pub fn on_tape(metres: f64, units: Units) -> Length {
    Length::mm(1000).scaled(metres).round_to(units.cutting_step())
}

pub fn metres(length: Length) -> f64 {
    length.as_mm() / 1000.0
}
