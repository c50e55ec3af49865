//! Works out which way each plane of a plan falls, and how high it is.
//!
//! A plane falls square to one of its outer sides, which is its eave. Where two planes meet, both
//! must climb along the line between them at one rate, and that tells an eave from a gable.

use glam::{DVec2, DVec3};

use super::TOLERANCE;
use crate::geometry::{Region, Segment};
use crate::import::face::{Face, Plane};
use crate::import::notes::Notes;
use crate::import::{Eave, ImportOptions};

/// Two directions or rates of climb are alike if they differ by less than this: about 1°.
const ALIKE: f64 = 0.02;

/// A line that a plane shares with another.
struct Crease {
    other: usize,
    line: Segment,
}

/// A direction in which a plane may climb, with the length of the outer sides that are level then.
#[derive(Clone, Copy)]
struct Climb {
    uphill: DVec2,
    eave: f64,
}

pub fn sloped(planes: Vec<Region>, options: &ImportOptions, notes: &mut Notes) -> Vec<Face> {
    if options.slope_degrees.is_none() {
        notes.add(
            "No slope was given, so the roof is taken to be flat. If it is not, give --slope.",
        );
    }
    let slope = options.slope_degrees.unwrap_or_default().to_radians();
    let creases: Vec<_> = (0..planes.len()).map(|index| creases(index, &planes)).collect();
    let climbs: Vec<_> =
        planes.iter().zip(&creases).map(|(plane, own)| climbs(plane, own)).collect();
    let uphills = match slope > 0.0 {
        true => uphills(&climbs, &creases, options.eave, notes),
        false => vec![DVec2::Y; planes.len()],
    };
    let face = |(region, uphill): (Region, DVec2)| {
        let normal = (-uphill * slope.sin()).extend(slope.cos());
        let eave = region.outline.iter().min_by(|a, b| a.dot(uphill).total_cmp(&b.dot(uphill)));
        Face::new("", Plane { point: eave.unwrap_or(&DVec2::ZERO).extend(0.0), normal }, region)
    };
    let mut faces: Vec<_> = planes.into_iter().zip(uphills).map(face).collect();
    if !raise(&mut faces, &creases) {
        notes.add(
            "At one slope the planes do not all meet along their ridges, hips and valleys. If \
             their slopes differ, import each with its own --outline-layer and --slope.",
        );
    }
    faces
}

fn creases(index: usize, planes: &[Region]) -> Vec<Crease> {
    let mut creases = Vec::new();
    for (other, plane) in planes.iter().enumerate().filter(|&(other, _)| other != index) {
        for side in Segment::around(&planes[index].outline) {
            let shared = plane.sides().filter_map(|theirs| side.shared_with(theirs, TOLERANCE));
            creases.extend(shared.map(|stretch| Crease { other, line: side.part(stretch) }));
        }
    }
    creases
}

fn climbs(plane: &Region, creases: &[Crease]) -> Vec<Climb> {
    let mut climbs: Vec<Climb> = Vec::new();
    for side in Segment::around(&plane.outline) {
        let shared = creases.iter().filter_map(|crease| side.shared_with(crease.line, TOLERANCE));
        let eave = side.length() - shared.map(|[from, to]| to - from).sum::<f64>();
        let uphill = side.direction().perp();
        match climbs.iter_mut().find(|climb| climb.uphill.distance(uphill) < ALIKE) {
            Some(climb) => climb.eave += eave,
            None if eave > 2.0 * TOLERANCE => climbs.push(Climb { uphill, eave }),
            None => {}
        }
    }
    climbs
}

/// The direction in which each plane climbs.
fn uphills(
    climbs: &[Vec<Climb>],
    creases: &[Vec<Crease>],
    eave: Option<Eave>,
    notes: &mut Notes,
) -> Vec<DVec2> {
    let by_own_eave = |(own, creases): (&Vec<_>, &Vec<_>)| by_creases(own, creases, climbs);
    let mut known: Vec<_> = climbs.iter().zip(creases).map(by_own_eave).collect();
    // A plane between hips and valleys has no eave. It mirrors a neighbour in the line between them.
    let mirrored = |known: &[Option<DVec2>], index: usize| {
        let told = || creases[index].iter().filter_map(|at| Some((known[at.other]?, at.line)));
        let agreeing =
            |own: &DVec2| told().filter(|&(theirs, line)| meet(*own, theirs, line)).count();
        let ways = told().map(|(theirs, line)| theirs.reflect(line.direction().perp()));
        Some((index, ways.max_by_key(agreeing)?))
    };
    while let Some((index, uphill)) =
        (0..known.len()).filter(|&at| known[at].is_none()).find_map(|at| mirrored(&known, at))
    {
        known[index] = Some(uphill);
    }
    let settled =
        |(known, own): (Option<_>, &Vec<_>)| known.unwrap_or_else(|| alone(own, eave, notes));
    known.into_iter().zip(climbs).map(settled).collect()
}

/// Of its `own` ways to climb, the one that agrees with the most creases, if any does.
fn by_creases(own: &[Climb], creases: &[Crease], all: &[Vec<Climb>]) -> Option<DVec2> {
    let agreeing = |climb: &Climb| {
        let agrees = |crease: &&Crease| {
            all[crease.other].iter().any(|theirs| {
                climb.uphill.distance(theirs.uphill) > ALIKE
                    && meet(climb.uphill, theirs.uphill, crease.line)
            })
        };
        creases.iter().filter(agrees).count()
    };
    let best = own.iter().max_by_key(|climb| (agreeing(climb), (climb.eave / TOLERANCE) as i64))?;
    (agreeing(best) > 0).then_some(best.uphill)
}

/// Whether planes of one slope, which climb in these directions, can meet along `line`.
fn meet(own: DVec2, theirs: DVec2, line: Segment) -> bool {
    (own - theirs).dot(line.direction()).abs() < ALIKE
}

/// For a plane that no crease tells of: from the user's `eave`, or else from its longest side.
fn alone(own: &[Climb], eave: Option<Eave>, notes: &mut Notes) -> DVec2 {
    let wanted = eave.unwrap_or(Eave::Bottom).uphill();
    let rank = |climb: &&Climb| {
        let nearness = (climb.uphill.dot(wanted) / ALIKE).round() as i64;
        let length = (climb.eave / TOLERANCE).round() as i64;
        if eave.is_some() { [nearness, length] } else { [length, nearness] }
    };
    let uphill = own.iter().max_by_key(rank).map_or(wanted, |climb| climb.uphill);
    if eave.is_none() {
        let side = format!("{:?}", Eave::below(uphill)).to_lowercase();
        notes.add(format!(
            "No ridge or hip shows which way a plane falls, so its longest side, towards the {side} \
             of the drawing, is taken for its eave. If that is wrong, give --eave."
        ));
    }
    uphill
}

/// Sets each face at the height of those that it meets, and says whether they all then do meet.
fn raise(faces: &mut [Face], creases: &[Vec<Crease>]) -> bool {
    /// In metres.
    const MOST_STEP: f64 = 0.05;
    let (mut is_set, mut all_meet) = (vec![false; faces.len()], true);
    for start in 0..faces.len() {
        let mut pending = Vec::from_iter((!is_set[start]).then_some(start));
        is_set[start] = true;
        while let Some(index) = pending.pop() {
            for &Crease { other, line } in &creases[index] {
                let step = |faces: &[Face], at| {
                    faces[index].plane.lift(at).z - faces[other].plane.lift(at).z
                };
                if !std::mem::replace(&mut is_set[other], true) {
                    let rise = step(faces, line.middle());
                    faces[other].plane.point += DVec3::Z * rise;
                    pending.push(other);
                }
                all_meet &= line.ends().iter().all(|&end| step(faces, end).abs() <= MOST_STEP);
            }
        }
    }
    all_meet
}
