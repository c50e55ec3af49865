//! The records of one IFC file, as ifc-lite parses them, and its unit of length.

use std::collections::BTreeSet;
use std::panic::AssertUnwindSafe;

use ifc_lite_core::{
    AttributeValue, DecodedEntity, EntityDecoder, EntityIndex, EntityScanner, IfcType,
};

use crate::guard::catch_panic;
use crate::input::{InputError, Problem};

/// Of every IfcProduct.
pub const PLACEMENT: usize = 5;
pub const REPRESENTATION: usize = 6;

pub const CURE: &str = "export it again";

/// A record's id, and where it begins and ends in the text.
pub type Span = (u32, usize, usize);

pub struct Records<'a> {
    pub decoder: EntityDecoder<'a>,
    pub schema: String,
    /// The IfcProject, if there is one that gives units. If not, they are metres.
    pub project: Option<u32>,
    pub metres_per_unit: f64,
    pub last_id: u32,
    pub elements: Vec<u32>,
    /// The relations that put elements in wholes, give them types and cut openings in them.
    pub aggregations: Vec<Span>,
    pub typings: Vec<Span>,
    pub voidings: Vec<Span>,
}

impl<'a> Records<'a> {
    pub fn scan(name: &str, text: &'a [u8]) -> Result<Self, InputError> {
        let schema = ifc_lite_core::declared_schema_bounded(text).unwrap_or_default();
        if !schema.to_uppercase().starts_with("IFC") {
            let message = "this is a STEP file, but its header names no IFC schema";
            return Err(InputError::new(name, message, "export it as IFC 2x3 or IFC 4"));
        }
        let damaged = |message: &str, offset: usize| {
            let line = text[..offset].iter().filter(|&&byte| byte == b'\n').count() + 1;
            let problem = Problem::new(format!("the model is damaged: {message}"), CURE);
            InputError::from(problem.in_file(name).on_line(line))
        };
        let (mut scanner, mut index) = (EntityScanner::new(text), EntityIndex::default());
        let (mut elements, mut aggregations, mut typings, mut voidings) =
            (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        while let Some((id, keyword, start, end)) = scanner.next_entity() {
            let earlier = index.insert(id, (start, end));
            if earlier.is_some_and(|(from, to)| text[from..to] != text[start..end]) {
                return Err(damaged(&format!("two records are numbered #{id}"), start));
            }
            match IfcType::from_str(keyword) {
                IfcType::IfcRelAggregates => aggregations.push((id, start, end)),
                IfcType::IfcRelDefinesByType => typings.push((id, start, end)),
                IfcType::IfcRelVoidsElement => voidings.push((id, start, end)),
                class if class.is_subtype_of(IfcType::IfcElement) => elements.push(id),
                _ => {}
            }
        }
        let unread = scanner.skipped_oversized_id_starts().first().copied();
        if let Some(start) = scanner.malformed_record_start().or(unread) {
            return Err(damaged("this record cannot be read", start));
        }
        let mut records = Self {
            last_id: index.keys().copied().max().unwrap_or_default(),
            decoder: EntityDecoder::with_index(text, index),
            schema,
            project: None,
            metres_per_unit: 1.0,
            elements,
            aggregations,
            typings,
            voidings,
        };
        // An opening whose relation is lost would be decked over in silence.
        for (id, start, _) in records.voidings.clone() {
            let ends = records.get(id).map(|relation| [4, 5].map(|end| relation.get_ref(end)));
            if !matches!(ends, Some([Some(_), Some(_)])) {
                return Err(damaged("this record cannot be read", start));
            }
        }
        let no_units =
            || InputError::new(name, "the model is damaged: its units cannot be read", CURE);
        records.read_unit().ok_or_else(no_units)?;
        Ok(records)
    }

    pub fn get(&mut self, id: u32) -> Option<DecodedEntity> {
        catch_panic(AssertUnwindSafe(|| self.decoder.decode_by_id(id).ok()))?
    }

    /// `roots` and all that they refer to, however indirectly, short of those that `is_known`.
    /// `None` if any is missing or cannot be read.
    pub fn reached_from(
        &mut self,
        roots: impl IntoIterator<Item = u32>,
        is_known: &dyn Fn(u32) -> bool,
    ) -> Option<BTreeSet<u32>> {
        let (mut pending, mut reached) = (Vec::from_iter(roots), BTreeSet::new());
        while let Some(id) = pending.pop() {
            if !is_known(id) && reached.insert(id) {
                references(&self.get(id)?.attributes, &mut pending);
            }
        }
        Some(reached)
    }

    fn read_unit(&mut self) -> Option<()> {
        /// Of an IfcProject.
        const UNITS: usize = 8;
        let Some(project) = self.decoder.project_id() else { return Some(()) };
        if let Some(units) = self.get(project)?.get_ref(UNITS) {
            self.reached_from([units], &|_| false)?;
            self.metres_per_unit =
                ifc_lite_core::extract_length_unit_scale(&mut self.decoder, project).ok()?;
            self.project = Some(project);
        }
        Some(())
    }
}

fn references(values: &[AttributeValue], found: &mut Vec<u32>) {
    for value in values {
        match value {
            AttributeValue::EntityRef(id) => found.push(*id),
            AttributeValue::List(values) => references(values, found),
            _ => {}
        }
    }
}
