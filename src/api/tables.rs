//! Span tables.

use std::path::Path;

use super::{InputError, Length, Problem, ReportError, Summary};
use crate::disk::Folder;
use crate::input::job::design::DeckingFile;
use crate::input::{Document, Problems, Typed};
use crate::report::{self, lists::loads::span_table};
use crate::structure::{DeflectionLimits, Duration, Material, SpanTable, Usage};
use crate::units::Units;

/// Which tables to make. Text is written as in a job's `[decking]`; where it is left out, there is
/// a table or a row for each that the product has.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct TableOptions {
    /// A built-in product, or the path of a product file. By default, sawn decking.
    pub product: Option<String>,
    /// Such as `3x6`.
    pub size: Option<String>,
    /// Such as `Douglas Fir-Larch`.
    pub species: Option<String>,
    /// Such as `select`.
    pub grade: Option<String>,
    /// In place of the product's bending value, such as `1650psi`.
    pub fb: Option<String>,
    /// In place of its modulus of elasticity.
    pub e: Option<String>,
    /// `dry`, which is the default, `wet` or `15%`.
    pub moisture: Option<String>,
    /// Such as `controlled-random`.
    pub layup: Option<String>,
    /// By default, those that suit the thickness.
    pub spans: Vec<Length>,
    /// The load that sets the duration factor.
    pub duration: LoadDuration,
    /// The number that the span is divided by, under the whole load. By default a roof's.
    pub total_deflection: Option<f64>,
    /// The same, under the live load alone.
    pub live_deflection: Option<f64>,
    /// Millimetres and kPa.
    pub metric: bool,
}

/// The briefest load that a table allows for (AITC 112, 9.5).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum LoadDuration {
    /// Permanent
    Dead,
    /// Ten years
    #[default]
    Live,
    /// Two months
    Snow,
    /// Seven days
    RoofLive,
    /// Ten minutes
    Wind,
}

/// Allowable loads by span and layup, for each size, species and grade.
#[derive(Clone, Debug)]
pub struct SpanTables {
    tables: Vec<SpanTable>,
    units: Units,
}

impl SpanTables {
    /// Fails unless at least one table has a row.
    pub fn new(options: &TableOptions) -> Result<Self, InputError> {
        options.check()?;
        let units = Units::of(options.metric);
        let tables: Vec<_> =
            options.materials()?.iter().map(|of| options.table(of, units)).collect();
        if tables.iter().all(|table| table.rows.is_empty()) {
            let message = "this product has no values for that layup on those spans";
            return Err(Problem::new(message, "leave out the layup, or give other spans").into());
        }
        Ok(Self { tables, units })
    }

    /// The tables.
    pub fn summary(&self) -> Summary {
        let text = span_table::text(&self.tables, self.units);
        Summary { text, data: span_table::json(&self.tables, self.units) }
    }

    /// One row for each span of each layup of each table.
    pub fn csv(&self) -> Result<Vec<u8>, ReportError> {
        Ok(report::file("the span tables", span_table::csv(&self.tables, self.units))?.1)
    }
}

impl TableOptions {
    fn check(&self) -> Result<(), InputError> {
        if self.spans.iter().any(|&span| span <= Length::ZERO) {
            return Err(
                Problem::new("a span has no length", "give a span greater than zero").into()
            );
        }
        let mut limits = self.total_deflection.iter().chain(&self.live_deflection);
        if !limits.all(|&limit| limit.is_finite() && limit > 0.0) {
            return Err(
                Problem::new("a deflection limit is not above zero", "give 240 for L/240").into()
            );
        }
        Ok(())
    }

    fn materials(&self) -> Result<Vec<Material>, InputError> {
        let decking = DeckingFile {
            product: self.product.as_deref().map(Into::into),
            size: self.size.clone(),
            species: self.species.clone(),
            grade: self.grade.clone(),
            fb: self.fb.as_ref().map(Typed::new),
            e: self.e.as_ref().map(Typed::new),
            moisture: self.moisture.clone(),
            ..DeckingFile::default()
        };
        let mut problems = Problems::default();
        let materials = decking.matching(&Folder(Path::new("")), &mut problems);
        Document::from_value("", serde_json::Value::Null).finish(materials, problems)
    }

    fn table(&self, material: &Material, units: Units) -> SpanTable {
        let duration = match self.duration {
            LoadDuration::Dead => Duration::Permanent,
            LoadDuration::Live => Duration::Normal,
            LoadDuration::Snow => Duration::Snow,
            LoadDuration::RoofLive => Duration::RoofLive,
            LoadDuration::Wind => Duration::Wind,
        };
        let usual = Usage::Roof.limits();
        let limits = DeflectionLimits {
            live: self.live_deflection.unwrap_or(usual.live),
            total: self.total_deflection.unwrap_or(usual.total),
        };
        let usual = self.spans.is_empty().then(|| SpanTable::usual_spans(material, units));
        let spans = usual.as_ref().unwrap_or(&self.spans);
        let mut table = SpanTable::of(material, spans, duration, limits);
        table.rows.retain(|row| self.layup.as_ref().is_none_or(|layup| row.layup.id() == layup));
        table
    }
}
