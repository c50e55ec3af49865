//! A drawing's model space as lines in plan, with its blocks in place and its arcs as chords.

use std::collections::{BTreeMap, BTreeSet};
use std::f64::consts::TAU;

use dxf::entities::{Entity, EntityType, Insert, MLine};
use dxf::enums::Justification;
use dxf::{Block, Drawing, Point, Vector};
use glam::{DAffine2, DVec2, dvec2};

use crate::geometry::Segment;
use crate::input::InputError;

/// Of all the entities and their corners, once the blocks are in place.
const MOST_POINTS: usize = 2_000_000;
/// Blocks that are nested deeper must hold each other.
const DEEPEST: usize = 16;
/// Of a chord, in radians. The chords of a circle then enclose it to 0.2%.
const WIDEST_CHORD: f64 = TAU / 64.0;

#[derive(Debug, Default)]
pub struct Linework {
    pub strokes: Vec<Stroke>,
    /// The layer and the kind of each thing that is drawn, but not with lines and arcs.
    pub unread: BTreeSet<(String, String)>,
}

#[derive(Clone, Debug)]
pub struct Stroke {
    pub layer: String,
    /// A closed stroke ends where it begins.
    pub points: Vec<DVec2>,
    /// 0 for a thin line.
    pub width: f64,
}

impl Stroke {
    pub fn scaled(&self, factor: f64) -> Self {
        let points = self.points.iter().map(|&point| point * factor).collect();
        Self { layer: self.layer.clone(), points, width: self.width * factor }
    }

    pub fn segments(&self) -> impl Iterator<Item = Segment> {
        let segments = self.points.array_windows().map(|&[from, to]| Segment::new(from, to));
        segments.filter(|segment| segment.length() > 0.0)
    }

    /// Its corners, if it ends within `tolerance` of where it begins.
    pub fn ring(&self, tolerance: f64) -> Option<&[DVec2]> {
        let (last, ring) = self.points.split_last()?;
        (ring.len() >= 3 && last.distance(ring[0]) <= tolerance).then_some(ring)
    }
}

pub fn of(drawing: &Drawing, file: &str) -> Result<Linework, InputError> {
    let blocks = drawing.blocks().map(|block| (block.name.to_uppercase(), block)).collect();
    let mut tracer = Tracer { blocks, linework: Linework::default(), points: 0 };
    let mut entities = drawing.entities().filter(|entity| !entity.common.is_in_paper_space);
    let traced = entities.try_for_each(|entity| tracer.trace(entity, DAffine2::IDENTITY, "0", 0));
    let cure = "save only the roof's layers, with their blocks exploded";
    traced.map(|()| tracer.linework).map_err(|message| InputError::new(file, message, cure))
}

struct Tracer<'a> {
    blocks: BTreeMap<String, &'a Block>,
    linework: Linework,
    points: usize,
}

impl Tracer<'_> {
    /// `place` sets the entity's block in the drawing. What is on layer 0 takes its block's layer.
    fn trace(
        &mut self,
        entity: &Entity,
        place: DAffine2,
        of_block: &str,
        depth: usize,
    ) -> Result<(), String> {
        self.count(1)?;
        let layer = if entity.common.layer == "0" { of_block } else { &entity.common.layer };
        let kind = match &entity.specific {
            _ if !entity.common.is_visible => return Ok(()),
            EntityType::Insert(insert) => return self.insert(insert, place, layer, depth),
            EntityType::Spline(_) => "SPLINE",
            EntityType::Region(_) => "REGION",
            EntityType::Solid3D(_) | EntityType::Body(_) => "3DSOLID",
            EntityType::Face3D(_) => "3DFACE",
            EntityType::ProxyEntity(_) => "ACAD_PROXY_ENTITY",
            EntityType::Polyline(mesh) if mesh.is_polyface_mesh() || mesh.is_3d_polygon_mesh() => {
                "MESH"
            }
            drawn => {
                let Some((points, width)) = path(drawn) else { return Ok(()) };
                self.count(points.len())?;
                let points: Vec<_> =
                    points.into_iter().map(|point| place.transform_point2(point)).collect();
                let width = width * place.matrix2.determinant().abs().sqrt();
                if !width.is_finite() || !points.iter().all(|point| point.is_finite()) {
                    return Err(format!("something on layer `{layer}` has no place or size"));
                }
                self.linework.strokes.push(Stroke { layer: layer.to_owned(), points, width });
                return Ok(());
            }
        };
        self.linework.unread.insert((layer.to_owned(), kind.to_owned()));
        Ok(())
    }

    fn insert(
        &mut self,
        insert: &Insert,
        place: DAffine2,
        layer: &str,
        depth: usize,
    ) -> Result<(), String> {
        let block = self.blocks.get(&insert.name.to_uppercase()).copied();
        let Some(block) = block.filter(|block| !block.is_xref()) else {
            self.linework.unread.insert((layer.to_owned(), format!("block {}", insert.name)));
            return Ok(());
        };
        if depth > DEEPEST {
            return Err(format!("the block `{}` is inserted in itself", block.name));
        }
        let (angle, at) = (insert.rotation.to_radians(), flat(&insert.location));
        let turned = place
            * DAffine2::from_scale(facing(&insert.extrusion_direction))
            * DAffine2::from_angle_translation(angle, at);
        let sized = DAffine2::from_scale(dvec2(insert.x_scale_factor, insert.y_scale_factor))
            * DAffine2::from_translation(-flat(&block.base_point));
        for row in 0..insert.row_count.max(1) {
            for column in 0..insert.column_count.max(1) {
                self.count(1)?;
                let cell = dvec2(column.into(), row.into())
                    * dvec2(insert.column_spacing, insert.row_spacing);
                let place = turned * DAffine2::from_translation(cell) * sized;
                for entity in &block.entities {
                    self.trace(entity, place, layer, depth + 1)?;
                }
            }
        }
        Ok(())
    }

    fn count(&mut self, points: usize) -> Result<(), String> {
        self.points += points;
        match self.points {
            ..=MOST_POINTS => Ok(()),
            _ => Err(format!("the drawing is over the limit of {MOST_POINTS} points")),
        }
    }
}

/// The points and the width of anything that is drawn with lines and arcs.
fn path(entity: &EntityType) -> Option<(Vec<DVec2>, f64)> {
    let seen =
        |points: Vec<DVec2>, normal| points.into_iter().map(|at| at * facing(normal)).collect();
    Some(match entity {
        EntityType::Line(line) => (vec![flat(&line.p1), flat(&line.p2)], 0.0),
        EntityType::LwPolyline(line) => {
            let corners = line.vertices.iter().map(|at| (dvec2(at.x, at.y), at.bulge));
            let width = line.vertices.first().map_or(0.0, |first| first.starting_width);
            let points = bulged(corners.collect(), line.is_closed());
            (seen(points, &line.extrusion_direction), line.constant_width.max(width))
        }
        EntityType::Polyline(line) => {
            let corners = line.vertices().map(|at| (flat(&at.location), at.bulge));
            let points = bulged(corners.collect(), line.is_closed());
            (seen(points, &line.normal), line.default_starting_width)
        }
        EntityType::Circle(circle) => {
            let points = arc(flat(&circle.center), DVec2::X * circle.radius, 1.0, 0.0, TAU);
            (seen(points, &circle.normal), 0.0)
        }
        EntityType::Arc(drawn) => {
            let [start, end] = [drawn.start_angle, drawn.end_angle].map(f64::to_radians);
            let axis = DVec2::X * drawn.radius;
            (
                seen(arc(flat(&drawn.center), axis, 1.0, start, sweep(start, end)), &drawn.normal),
                0.0,
            )
        }
        EntityType::Ellipse(drawn) => {
            let axis = dvec2(drawn.major_axis.x, drawn.major_axis.y);
            let ratio = drawn.minor_axis_ratio * facing(&drawn.normal).x;
            let (start, end) = (drawn.start_parameter, drawn.end_parameter);
            (arc(flat(&drawn.center), axis, ratio, start, sweep(start, end)), 0.0)
        }
        EntityType::MLine(line) => centreline(line)?,
        _ => return None,
    })
}

/// Of a straight double line, whose style is taken to be the standard one, 1 wide.
fn centreline(line: &MLine) -> Option<(Vec<DVec2>, f64)> {
    let points: Vec<_> = line.vertices.iter().map(flat).collect();
    let left = (*points.get(1)? - points[0]).normalize_or_zero().perp() * line.scale_factor / 2.0;
    let shift = match line.justification {
        Justification::Top => -left,
        Justification::Middle => DVec2::ZERO,
        Justification::Bottom => left,
    };
    Some((points.into_iter().map(|point| point + shift).collect(), line.scale_factor.abs()))
}

/// A corner's bulge is the tangent of a quarter of the arc from it to the next.
fn bulged(mut corners: Vec<(DVec2, f64)>, is_closed: bool) -> Vec<DVec2> {
    /// Such an arc is 1 mm from a chord of 20 m.
    const LEAST_BULGE: f64 = 1e-4;
    corners.extend(corners.first().copied().filter(|_| is_closed));
    let mut points = Vec::new();
    for &[(from, bulge), (to, _)] in corners.array_windows() {
        if bulge.abs() < LEAST_BULGE {
            points.push(from);
        } else {
            let centre = from.midpoint(to) + (to - from).perp() * (1.0 / bulge - bulge) / 4.0;
            points.extend(arc(centre, from - centre, 1.0, 0.0, 4.0 * bulge.atan()));
            points.pop();
        }
    }
    points.extend(corners.last().map(|&(last, _)| last));
    points
}

/// Of an ellipse whose other axis is `ratio` times `axis`. The angles are in radians from `axis`.
fn arc(centre: DVec2, axis: DVec2, ratio: f64, start: f64, sweep: f64) -> Vec<DVec2> {
    let chords = (sweep.abs() / WIDEST_CHORD).ceil().max(1.0);
    let point = |chord: u32| {
        let (sin, cos) = (start + sweep * f64::from(chord) / chords).sin_cos();
        centre + axis * cos + axis.perp() * ratio * sin
    };
    (0..=chords as u32).map(point).collect()
}

/// Anticlockwise, and a full turn where the two are one.
fn sweep(start: f64, end: f64) -> f64 {
    /// Files give 2π to as few as six decimals.
    const ROUNDING: f64 = 1e-5;
    Some((end - start).rem_euclid(TAU)).filter(|&sweep| sweep > ROUNDING).unwrap_or(TAU)
}

/// What was mirrored is kept as if seen from below, with its x reversed.
fn facing(normal: &Vector) -> DVec2 {
    dvec2(if normal.z < 0.0 { -1.0 } else { 1.0 }, 1.0)
}

fn flat(point: &Point) -> DVec2 {
    dvec2(point.x, point.y)
}
