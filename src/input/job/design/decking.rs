//! A job's `[decking]` table, and the product file that it may name.

use std::ops::RangeInclusive;
use std::sync::Arc;

use schemars::JsonSchema;
use serde::Deserialize;
use serde_json::Value;

use crate::input::{Document, Files, InputError, Key, Problems, Typed, deserialize, did_you_mean};
use crate::model::Decking;
use crate::structure::{Choice, Fault, Material, Moisture, Own, Product};
use crate::units::{Length, Pressure, Quantity, Stress, Units};

/// The decking that is laid. A deck's own table changes the keys that it gives.
#[derive(Clone, Debug, Default, PartialEq, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct DeckingFile {
    /// `sawn` (the default), `lock-deck`, `interlock`, `filler-king` or `nordic-lam`; or the path
    /// of a product file; or such a file's contents as a table.
    #[schemars(with = "Option<ProductFile>")]
    pub product: Option<Value>,
    /// Such as "3x6".
    pub size: Option<String>,
    /// Such as "Douglas Fir-Larch", "SYP", "SPF" or "lodgepole pine".
    pub species: Option<String>,
    /// "select" or "commercial", for sawn decking.
    pub grade: Option<String>,
    /// The width that one course covers, where it is not the usual one.
    pub face_width: Option<Typed<Length>>,
    /// The real thickness, where it is not the usual one, as in full-sawn decking.
    pub net_thickness: Option<Typed<Length>>,
    /// "dry" (the default), "wet" (over 19% in service) or "15%" (dried to 15%).
    pub moisture: Option<String>,
    /// Your own bending value, for a load of normal duration. It takes no size factor.
    pub fb: Option<Typed<Stress>>,
    /// Your own modulus of elasticity.
    pub e: Option<Typed<Stress>>,
    /// The shear value, already adjusted for moisture.
    pub fv: Option<Typed<Stress>>,
    /// The value for compression parallel to grain, already adjusted for moisture.
    pub fc: Option<Typed<Stress>>,
    /// The value for compression perpendicular to grain, already adjusted for moisture.
    pub fc_perp: Option<Typed<Stress>>,
    /// The decking's own weight.
    pub weight: Option<Typed<Pressure>>,
    /// Boards have a tongue on one end and a groove on the other. The default for laminated decking.
    pub end_matched: Option<bool>,
}

/// A product's name or path, or the product itself.
struct ProductFile;

impl JsonSchema for ProductFile {
    fn schema_name() -> std::borrow::Cow<'static, str> {
        "ProductChoice".into()
    }

    fn json_schema(generator: &mut schemars::SchemaGenerator) -> schemars::Schema {
        let ids: Vec<_> = Product::built_in_ids().collect();
        let name = serde_json::json!({ "type": "string", "examples": ids });
        schemars::json_schema!({ "anyOf": [name, generator.subschema_for::<Product>()] })
    }
}

impl DeckingFile {
    /// This table, with what it leaves out taken from the `job`'s. The job's own measures and
    /// design values are left behind with the size or the timber that they were given for.
    pub fn over(&self, job: &Self) -> Self {
        fn changes<T: PartialEq>(own: &Option<T>, job: &Option<T>) -> bool {
            own.is_some() && own != job
        }
        let sawn = Some(Value::from(Product::DEFAULT));
        if changes(&self.product, &job.product.clone().or(sawn)) {
            return Self {
                moisture: self.moisture.clone().or(job.moisture.clone()),
                ..self.clone()
            };
        }
        let mut kept = job.clone();
        if changes(&self.size, &job.size) {
            (kept.face_width, kept.net_thickness, kept.weight) = (None, None, None);
        }
        if changes(&self.species, &job.species) {
            kept.weight = None;
        }
        if changes(&self.species, &job.species) || changes(&self.grade, &job.grade) {
            (kept.fb, kept.e) = (None, None);
            (kept.fv, kept.fc, kept.fc_perp) = (None, None, None);
        }
        // These three are given already adjusted for moisture.
        if changes(&self.moisture, &job.moisture) {
            (kept.fv, kept.fc, kept.fc_perp) = (None, None, None);
        }
        let own = self.clone();
        Self {
            product: own.product.or(kept.product),
            size: own.size.or(kept.size),
            species: own.species.or(kept.species),
            grade: own.grade.or(kept.grade),
            face_width: own.face_width.or(kept.face_width),
            net_thickness: own.net_thickness.or(kept.net_thickness),
            moisture: own.moisture.or(kept.moisture),
            fb: own.fb.or(kept.fb),
            e: own.e.or(kept.e),
            fv: own.fv.or(kept.fv),
            fc: own.fc.or(kept.fc),
            fc_perp: own.fc_perp.or(kept.fc_perp),
            weight: own.weight.or(kept.weight),
            end_matched: own.end_matched.or(kept.end_matched),
        }
    }

    /// The material, and the contents of the product file if one was named.
    pub fn resolve(
        &self,
        key: &Key,
        files: &dyn Files,
        problems: &mut Problems,
    ) -> Option<(Material, Option<Value>)> {
        let before = problems.count();
        let product = product(self.product.as_ref(), &key.key("product"), files, problems);
        let choice = self.choice(key, problems);
        let (product, contents) = product?;
        // A value that could not be read would be reported again, as missing.
        let is_unread = |fault: &Fault| match fault.key.as_str() {
            "fb" | "e" | "species" => {
                self.fb.is_some() && self.e.is_some() && self.species.is_none()
            }
            "weight" => self.weight.is_some(),
            _ => false,
        };
        let material = choice.of(&product).map_err(|faults| {
            report(faults.into_iter().filter(|fault| !is_unread(fault)), key, problems);
        });
        if let Some(grouping) = self.species.as_ref().and_then(|name| product.grouping(name)) {
            problems.warn(&key.key("species"), grouping);
        }
        let mut standard = choice;
        (standard.own.face, standard.own.net_thickness) = (None, None);
        if let (Ok(material), Ok(standard)) = (&material, standard.of(&product)) {
            warn_of_nominal(&material.decking(), &standard.decking(), key, problems);
        }
        (problems.count() == before).then_some((material.ok()?, contents))
    }

    /// For a span table: each material that fits, where what is left out means any.
    pub fn matching(&self, files: &dyn Files, problems: &mut Problems) -> Option<Vec<Material>> {
        let key = Key::default();
        let (product, _) = product(self.product.as_ref(), &key.key("product"), files, problems)?;
        let mut choice = self.choice(&key, problems);
        // A span table's loads include the decking's own weight, whatever that is.
        choice.own.weight = Some(Pressure(0.0));
        if problems.count() > 0 {
            return None;
        }
        choice.each_of(&product).map_err(|faults| report(faults, &key, problems)).ok()
    }

    fn choice(&self, key: &Key, problems: &mut Problems) -> Choice {
        let mut stress = |name, typed, range| {
            within(&key.key(name), typed, |value: Stress| value.0, range, "psi", problems)
        };
        let own = Own {
            fb: stress("fb", &self.fb, Product::STRENGTH_PSI),
            e: stress("e", &self.e, Product::STIFFNESS_PSI),
            fv: stress("fv", &self.fv, Product::SHEAR_PSI),
            fc: stress("fc", &self.fc, Product::STRENGTH_PSI),
            fc_perp: stress("fc_perp", &self.fc_perp, Product::BEARING_PSI),
            face: within(
                &key.key("face_width"),
                &self.face_width,
                Length::as_inches,
                Product::FACE_IN,
                "in",
                problems,
            ),
            net_thickness: problems.optional(&key.key("net_thickness"), &self.net_thickness),
            weight: within(
                &key.key("weight"),
                &self.weight,
                |w| w.0,
                Product::WEIGHT_PSF,
                "psf",
                problems,
            ),
            end_matched: self.end_matched,
        };
        let conditions = [("dry", Moisture::Dry), ("wet", Moisture::Wet), ("15%", Moisture::Dried)];
        let moisture = (self.moisture.as_ref())
            .and_then(|text| problems.choose(&key.key("moisture"), "moisture", text, conditions));
        Choice {
            size: self.size.clone(),
            species: self.species.clone(),
            grade: self.grade.clone(),
            moisture: moisture.unwrap_or_default(),
            own,
        }
    }
}

/// A nominal size typed as the real one overstates the load, or leaves the order short.
fn warn_of_nominal(given: &Decking, usual: &Decking, key: &Key, problems: &mut Problems) {
    let sizes = [
        ("net_thickness", given.net_thickness, usual.net_thickness),
        ("face_width", given.face, usual.face),
    ];
    for (name, given, usual) in
        sizes.into_iter().filter(|&(_, given, usual)| given * 10 > usual * 11)
    {
        let [given, usual] = [given, usual].map(|length| Units::Imperial.length(length));
        let message = format!(
            "{given} is well over the usual {usual}: right if the boards measure that, but leave it \
             out if it is the nominal size"
        );
        problems.warn(&key.key(name), message);
    }
}

fn report(faults: impl IntoIterator<Item = Fault>, base: &Key, problems: &mut Problems) {
    let step = |key: Key, step: &str| match step.strip_suffix(']').map(str::parse) {
        Some(Ok(index)) => key.index(index),
        _ => key.key(step),
    };
    for Fault { key, message, cure } in faults {
        problems.add(&key.split(['.', '[']).fold(base.clone(), step), message, cure);
    }
}

/// An optional measure, which is refused if no timber has it.
fn within<Q: Quantity + Copy>(
    key: &Key,
    typed: &Option<Typed<Q>>,
    number: impl Fn(Q) -> f64,
    range: RangeInclusive<f64>,
    unit: &str,
    problems: &mut Problems,
) -> Option<Q> {
    let value = problems.optional(key, typed)?;
    if !range.contains(&number(value)) {
        let cure =
            format!("check its unit; it may be from {} to {} {unit}", range.start(), range.end());
        problems.add(key, format!("no timber decking has `{}`", typed.as_ref()?.text()), cure);
    }
    Some(value)
}

fn product(
    value: Option<&Value>,
    key: &Key,
    files: &dyn Files,
    problems: &mut Problems,
) -> Option<(Arc<Product>, Option<Value>)> {
    let name = match value {
        None => Product::DEFAULT,
        Some(Value::String(name)) => name,
        Some(table) => return Some((sound_product(table, key, problems)?, None)),
    };
    if let Some(product) = Product::built_in(name) {
        return Some((product, None));
    }
    if !name.contains(['.', '/', '\\']) {
        let ids: Vec<_> = Product::built_in_ids().collect();
        problems.add(key, format!("unknown product `{name}`"), did_you_mean(name, &ids));
        return None;
    }
    let read = |document: Document| -> Result<_, InputError> {
        let mut problems = Problems::default();
        let product = sound_product(&document.value, &Key::default(), &mut problems);
        Ok((document.finish(product, problems)?, Some(document.value)))
    };
    let file = problems.file(key, name, files)?;
    Document::parse(&file).and_then(read).map_err(|error| problems.include(error)).ok()
}

fn sound_product(value: &Value, base: &Key, problems: &mut Problems) -> Option<Arc<Product>> {
    let before = problems.count();
    let product: Product = deserialize(value, base, problems)?;
    report(product.faults(), base, problems);
    (problems.count() == before).then(|| Arc::new(product))
}
