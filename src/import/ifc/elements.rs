//! What each element of a model may be to the roof, by its class, its type, its whole and its name.

use foldhash::{HashMap, HashSet};
use ifc_lite_core::{AttributeValue, DecodedEntity};

use super::records::{REPRESENTATION, Records, Span};
use crate::import::notes::Notes;
use crate::input::{InputError, one_line};
use crate::units::{among, plain, words};

const GLOBAL_ID: usize = 0;
const NAME: usize = 2;
const OBJECT_TYPE: usize = 4;
/// Of a slab or a covering, and of its type.
const PREDEFINED_TYPE: [usize; 2] = [8, 9];

/// As exporters' templates have them, in the languages that they are most sold in.
const ROOF_WORDS: &str =
    "roof roofs roofing dach dachfläche toit toiture dak tak tetto cubierta tejado telhado katto";
const MEMBER_WORDS: &str = "rafter rafters purlin purlins joist joists beam truss glulam sparren \
                            pfette balken chevron panne";
/// These may be typed as a roof or a member, but are not decked and carry no decking.
const TRIM_WORDS: &str = "glass glazed glazing skylight gutter fascia soffit batten battens latte \
                          lattung konterlatte dachlatte mullion";

#[derive(Clone, Debug)]
pub struct Element {
    /// An index into the files.
    pub file: usize,
    pub id: u32,
    global_id: String,
    /// Never empty.
    pub name: String,
    pub role: Role,
    /// It is of a class that a roof or a floor might be exported as.
    pub may_be_deck: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// The model or the user says that it is a roof, or part of one.
    Roof,
    /// It may be a roof that is typed as a floor or a finish.
    Slab {
        is_named_roof: bool,
    },
    /// It has no class of its own, and only its name says that it is a roof.
    Proxy,
    Member,
    Other,
}

/// Those elements of one file that have a shape.
pub fn of(records: &mut Records, file: usize, notes: &mut Notes) -> Vec<Element> {
    let wholes = related(records, &records.aggregations.clone(), [5, 4]);
    let types = related(records, &records.typings.clone(), [4, 5]);
    let has_parts: HashSet<_> = wholes.values().copied().collect();
    let mut elements = Vec::new();
    for id in records.elements.clone() {
        let Some(own) = Described::read(records, id, &types) else {
            notes.about(&format!("#{id}"), "left out, since its record is damaged.");
            continue;
        };
        if own.record.get_ref(REPRESENTATION).is_none() {
            if own.is_roof() && !has_parts.contains(&id) {
                notes.about(&own.name(), "left out, since the model gives it no shape.");
            }
            continue;
        }
        /// Wholes that are nested deeper than this must be parts of each other.
        const DEEPEST: usize = 8;
        let above = std::iter::successors(wholes.get(&id), |part| wholes.get(part)).take(DEEPEST);
        let above: Vec<_> = above.filter_map(|&id| Described::read(records, id, &types)).collect();
        elements.push(Element {
            file,
            id,
            global_id: own.record.get_string(GLOBAL_ID).unwrap_or_default().to_owned(),
            name: own.name(),
            role: own.role(&above),
            may_be_deck: own.is("Slab Plate Covering BuildingElementProxy"),
        });
    }
    elements
}

/// Gives `role` to each element that one of `wanted` names: exactly, or else in part.
pub fn assign(
    elements: &mut [Element],
    wanted: &[String],
    role: Role,
    file: &str,
) -> Result<(), InputError> {
    for text in wanted {
        let name = plain(text);
        let is_exact =
            |element: &Element| element.global_id == *text || plain(&element.name) == name;
        let has_exact = elements.iter().any(is_exact);
        let is_meant = |element: &&mut Element| match has_exact {
            true => is_exact(element),
            false => !name.is_empty() && plain(&element.name).contains(&name),
        };
        let mut meant = elements.iter_mut().filter(is_meant).peekable();
        if meant.peek().is_none() {
            let cure = "give its name as the model has it, part of that, or its GlobalId";
            return Err(InputError::new(file, format!("no element is named `{text}`"), cure));
        }
        meant.for_each(|element| element.role = role);
    }
    Ok(())
}

/// For each object that `relations` list in one attribute, the one that they give in another.
fn related(
    records: &mut Records,
    relations: &[Span],
    [many, one]: [usize; 2],
) -> HashMap<u32, u32> {
    let pairs = |&(id, ..): &Span| {
        let relation = records.get(id)?;
        let one = relation.get_ref(one)?;
        Some(relation.get_refs(many)?.into_iter().map(move |each| (each, one)))
    };
    relations.iter().filter_map(pairs).flatten().collect()
}

/// A record, with that of its type.
struct Described {
    record: DecodedEntity,
    of_type: Option<DecodedEntity>,
}

impl Described {
    fn read(records: &mut Records, id: u32, types: &HashMap<u32, u32>) -> Option<Self> {
        let of_type = types.get(&id).and_then(|&id| records.get(id));
        Some(Self { record: records.get(id)?, of_type })
    }

    fn name(&self) -> String {
        let name = one_line(self.record.get_string(NAME).unwrap_or_default());
        let class = self.record.ifc_type.name();
        if name.is_empty() { format!("{class} #{}", self.record.id) } else { name }
    }

    /// Whether it is of one of the `classes`, which are given without their `Ifc`.
    fn is(&self, classes: &str) -> bool {
        let class = self.record.ifc_type.name().trim_start_matches("Ifc");
        among(class.trim_end_matches("StandardCase").trim_end_matches("ElementedCase"), classes)
    }

    fn is_predefined(&self, kinds: &str) -> bool {
        let [own, of_type] = PREDEFINED_TYPE;
        let of_type = self.of_type.as_ref().and_then(|record| record.get(of_type));
        let given = [self.record.get(own), of_type].into_iter().flatten();
        given.filter_map(AttributeValue::as_enum).any(|kind| among(&kind.to_uppercase(), kinds))
    }

    fn is_called(&self, list: &str) -> bool {
        let of_type = self.of_type.as_ref().and_then(|record| record.get_string(NAME));
        let names = [self.record.get_string(NAME), self.record.get_string(OBJECT_TYPE), of_type];
        let is_listed = |word: String| among(word.trim_end_matches(char::is_numeric), list);
        names.into_iter().flatten().flat_map(words).any(is_listed)
    }

    fn is_roof(&self) -> bool {
        self.is("Roof") || self.is("Slab Covering") && self.is_predefined("ROOF ROOFING")
    }

    /// `wholes` are all that it is a part of.
    fn role(&self, wholes: &[Self]) -> Role {
        const NOT_ROOF: &str = "CurtainWall Window Door Stair StairFlight Ramp RampFlight Railing";
        let is_in = |test: &dyn Fn(&Self) -> bool| wholes.iter().any(test);
        let is_proxy = self.is("BuildingElementProxy BuildingElementPart ElementAssembly");
        if is_in(&|whole| whole.is(NOT_ROOF)) {
            Role::Other
        } else if self.is_roof() {
            Role::Roof
        } else if self.is_called(TRIM_WORDS) && !self.is("Slab") {
            Role::Other
        } else if self.is("Beam Member") || is_proxy && self.is_called(MEMBER_WORDS) {
            if self.is_predefined("MULLION STRINGER") { Role::Other } else { Role::Member }
        } else if (is_proxy || self.is("Slab Plate Covering")) && is_in(&Self::is_roof) {
            if self.is_predefined("CEILING") { Role::Other } else { Role::Roof }
        } else if self.is("Slab") || is_proxy && is_in(&|whole| whole.is("Slab")) {
            Role::Slab { is_named_roof: self.is_called(ROOF_WORDS) }
        } else if self.is("Plate Covering") && self.is_called(ROOF_WORDS) {
            Role::Slab { is_named_roof: true }
        } else if is_proxy && self.is_called(ROOF_WORDS) {
            Role::Proxy
        } else {
            Role::Other
        }
    }
}
