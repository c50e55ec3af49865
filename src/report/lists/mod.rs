//! A plan as text, JSON, CSV, a workbook and a DXF drawing.

pub(super) mod cad;
pub mod comparison;
pub(super) mod csv_file;
pub mod cut;
pub mod findings;
pub mod import;
pub mod json;
pub mod loads;
pub mod order;
pub mod quote;
pub mod random;
pub(super) mod shop;
mod site;
pub mod summary;
mod table;
pub mod waste;
pub mod words;
pub(super) mod workbook;
