//! Brings a shape that is written in map coordinates near to its own origin.
//!
//! ifc-lite works out a solid in single precision, which at 5,000 km is good to half a metre. So
//! such an element is copied into a file of its own, with the distance taken out of its points and
//! put into its placement.

use std::collections::BTreeSet;

use glam::DVec2;
use ifc_lite_core::{AttributeValue, DecodedEntity};

use super::records::{PLACEMENT, REPRESENTATION, Records};

/// Within this, single precision is good to a tenth of a millimetre. In metres.
pub const FAR: f64 = 1000.0;

/// The text of that file, in which `element` keeps its id; or `None` if it has no point that is far.
pub fn near_copy(records: &mut Records, element: u32, openings: &[u32]) -> Option<Vec<u8>> {
    let far = FAR / records.metres_per_unit;
    let common = records.reached_from(records.project, &|_| false)?;
    let (mut copied, mut written) = (common.clone(), Vec::new());
    let (mut shifted, mut next_id) = (BTreeSet::new(), records.last_id);
    let mut anchor = None;
    for &id in [element].iter().chain(openings) {
        let product = records.get(id)?;
        let shape =
            records.reached_from(product.get_ref(REPRESENTATION), &|id| common.contains(&id))?;
        let mut is_far = false;
        for record in shape.iter().filter_map(|&id| records.get(id)) {
            let Some(place) = place_of(&record).filter(|place| place.length() > far) else {
                continue;
            };
            let anchor = *anchor.get_or_insert(place.round());
            if place.distance(anchor) <= far {
                is_far = true;
                written.extend(shifted.insert(record.id).then(|| moved(&record, anchor)));
            }
        }
        copied.extend(shape);
        copied.extend(records.reached_from(product.get_ref(PLACEMENT), &|_| false)?);

        let DVec2 { x, y } = if is_far { anchor? } else { DVec2::ZERO };
        let [point, axes, placement, voiding] =
            [1, 2, 3, 4].map(|step| next_id.saturating_add(step));
        next_id = voiding;
        let reference =
            |attribute| product.get_ref(attribute).map_or("$".to_owned(), |id| format!("#{id}"));
        let (class, shape) = (product.ifc_type.as_str(), reference(REPRESENTATION));
        written.extend([
            format!("#{point}=IFCCARTESIANPOINT(({x:.1},{y:.1},0.));"),
            format!("#{axes}=IFCAXIS2PLACEMENT3D(#{point},$,$);"),
            format!("#{placement}=IFCLOCALPLACEMENT({},#{axes});", reference(PLACEMENT)),
            format!("#{id}={class}('',$,$,$,$,#{placement},{shape},$,$);"),
        ]);
        if id != element {
            written.push(format!("#{voiding}=IFCRELVOIDSELEMENT('',$,$,$,#{element},#{id});"));
        }
    }
    anchor?;

    let schema = &records.schema;
    let mut text = format!("ISO-10303-21;\nHEADER;\nFILE_SCHEMA(('{schema}'));\nENDSEC;\nDATA;\n")
        .into_bytes();
    for &id in copied.difference(&shifted) {
        text.extend(records.decoder.get_raw_bytes(id)?.iter().chain(b"\n"));
    }
    text.extend((written.join("\n") + "\nENDSEC;\nEND-ISO-10303-21;\n").bytes());
    Some(text)
}

/// The x and y of a point, or of the first in a list of points.
fn place_of(record: &DecodedEntity) -> Option<DVec2> {
    let listed =
        record.get_list(0).filter(|_| record.ifc_type.name().starts_with("IfcCartesianPoint"))?;
    let coordinates = listed.first()?.as_list().unwrap_or(listed);
    Some(DVec2::new(coordinates.first()?.as_float()?, coordinates.get(1)?.as_float()?))
}

/// The record of a point or a list of points, measured from `anchor`.
fn moved(record: &DecodedEntity, anchor: DVec2) -> String {
    fn list(values: &[AttributeValue], anchor: DVec2) -> String {
        let item = |(value, from): (&AttributeValue, f64)| match value.as_list() {
            Some(point) => list(point, anchor),
            None => format!("{:.9}", value.as_float().unwrap_or(f64::NAN) - from),
        };
        let origin = anchor.to_array().into_iter().chain(std::iter::repeat(0.0));
        format!("({})", values.iter().zip(origin).map(item).collect::<Vec<_>>().join(","))
    }
    let coordinates = list(record.get_list(0).unwrap_or_default(), anchor);
    format!("#{}={}({coordinates});", record.id, record.ifc_type.as_str())
}
