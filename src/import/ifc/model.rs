//! One IFC file, and the mesh that ifc-lite makes of any element in it.

use std::panic::AssertUnwindSafe;

use foldhash::{HashMap, HashSet};
use glam::{DMat4, DVec3};
use ifc_lite_geometry::{BoolFailureReason, GeometryRouter, resolve_void_index};

use super::elements::Element;
use super::facets::Triangle;
use super::far::{self, FAR};
use super::records::{CURE, PLACEMENT, REPRESENTATION, Records};
use crate::guard::catch_panic;
use crate::import::notes::Notes;
use crate::input::InputError;
use crate::units::Units;

pub struct Model<'a> {
    pub records: Records<'a>,
    router: GeometryRouter,
    /// The openings in each element.
    voids: HashMap<u32, Vec<u32>>,
    /// Records from which every reference is known to lead to a sound record.
    whole: HashSet<u32>,
}

#[derive(Default)]
struct Mesh {
    triangles: Vec<Triangle>,
    /// Part of the shape was passed over, or a cut in it failed.
    is_doubtful: bool,
}

impl<'a> Model<'a> {
    pub fn open(name: &str, text: &'a [u8]) -> Result<Self, InputError> {
        let open = || {
            let mut records = Records::scan(name, text)?;
            let Records { decoder, voidings, aggregations, metres_per_unit, .. } = &mut records;
            // Meshes are in single precision, so each is measured from an origin near to it.
            let mut router = GeometryRouter::with_scale_and_local_frame(*metres_per_unit, true);
            if let Some(far) = router.detect_rtc_offset_for_file(text, decoder) {
                router.set_rtc_offset(far.offset());
            }
            let voids = resolve_void_index(voidings, aggregations, decoder).into_iter().collect();
            Ok(Self { records, router, voids, whole: HashSet::default() })
        };
        catch_panic(open).ok_or_else(|| InputError::new(name, "the model is damaged", CURE))?
    }

    pub fn units(&self) -> Units {
        // Every metric unit is a power of ten.
        let power = self.records.metres_per_unit.log10();
        if (power - power.round()).abs() < 1e-6 { Units::Metric } else { Units::Imperial }
    }

    /// With its openings cut, in metres. It is empty, and a note says why, if it cannot be had.
    pub fn mesh(&mut self, element: &Element, notes: &mut Notes) -> Vec<Triangle> {
        /// Decoded records take many times the room of their text.
        const MOST_KEPT: usize = 200_000;
        if self.records.decoder.cache_size() > MOST_KEPT {
            self.records.decoder.clear_cache();
        }
        let openings = self.voids.get(&element.id).cloned().unwrap_or_default();
        if !openings.iter().chain([&element.id]).all(|&id| self.is_whole(id)) {
            let text = "left out, since it refers to a record that is missing or damaged. Export \
                        the model again.";
            notes.about(&element.name, text);
            return Vec::new();
        }
        let mesh = catch_panic(AssertUnwindSafe(|| self.exact_mesh(element.id, &openings)));
        let Mesh { triangles, is_doubtful } = mesh.flatten().unwrap_or_default();
        if triangles.is_empty() {
            let text = "left out, since its shape cannot be read. Export it as a solid or a mesh, \
                        near to the model's origin.";
            notes.about(&element.name, text);
        } else if is_doubtful {
            let text = "part of its shape, or a cut in it, may not have been read. Check it against \
                        the model.";
            notes.about(&element.name, text);
        }
        triangles
    }

    /// Whether all that places and shapes a product can be read. ifc-lite passes over what cannot,
    /// which would leave the product in the wrong place or without a face.
    fn is_whole(&mut self, product: u32) -> bool {
        let Some(record) = self.records.get(product) else { return false };
        let roots = [PLACEMENT, REPRESENTATION].into_iter().filter_map(|at| record.get_ref(at));
        let reached = self.records.reached_from(roots, &|id| self.whole.contains(&id));
        reached.map(|reached| self.whole.extend(reached)).is_some()
    }

    fn exact_mesh(&mut self, id: u32, openings: &[u32]) -> Option<Mesh> {
        let record = self.records.get(id)?;
        let placement = self.router.resolve_scaled_placement(&record, &mut self.records.decoder);
        let origin = DMat4::from_cols_array(&placement.ok()?).w_axis.truncate();
        let first = self.mesh_as_written(id, openings).unwrap_or_default();
        let corner = |mesh: &Mesh| mesh.triangles.first().map(|triangle| triangle[0]);
        if corner(&first).is_some_and(|corner| corner.distance(origin) <= FAR) {
            return Some(first);
        }
        let Some(text) = far::near_copy(&mut self.records, id, openings) else {
            return Some(first);
        };
        let exact = Model::open("", &text).ok()?.mesh_as_written(id, openings)?;
        // The copy is in the wrong place if its far points were on axes that are turned.
        let moved = corner(&exact)?.distance(corner(&first).or(corner(&exact))?);
        (moved <= FAR).then_some(exact)
    }

    fn mesh_as_written(&mut self, id: u32, openings: &[u32]) -> Option<Mesh> {
        let (record, decoder) = (self.records.get(id)?, &mut self.records.decoder);
        let voids = [(id, openings.to_vec())].into_iter().collect();
        let parts = self.router.process_element_with_voids_parts(&record, decoder, &voids);
        let is_partial = !self.router.take_unsupported_items().is_empty();
        let is_uncut = self.router.take_csg_failures().values().flatten().any(|failure| {
            use BoolFailureReason::{CutterUnionUnavailable, NoBoundsOverlap};
            !matches!(failure.reason, NoBoundsOverlap | CutterUnionUnavailable)
        });
        let offset = DVec3::from(self.router.rtc_offset());
        let triangles = parts.ok()?.iter().flat_map(|part| triangles(part, offset)).collect();
        Some(Mesh { triangles, is_doubtful: is_partial || is_uncut })
    }
}

fn triangles(mesh: &ifc_lite_geometry::Mesh, offset: DVec3) -> impl Iterator<Item = Triangle> {
    /// No place on the earth is further from any origin. In metres.
    const FURTHEST: f64 = 1e8;
    let (positions, _) = mesh.positions.as_chunks::<3>();
    let origin = DVec3::from(mesh.origin) + offset;
    let vertex = move |index: u32| {
        let vertex = origin + DVec3::from(positions.get(index as usize)?.map(f64::from));
        (vertex.length() <= FURTHEST).then_some(vertex)
    };
    let (indices, _) = mesh.indices.as_chunks::<3>();
    indices.iter().filter_map(move |&[a, b, c]| Some([vertex(a)?, vertex(b)?, vertex(c)?]))
}
