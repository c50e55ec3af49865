//! The files of a `cut`.

use super::lists::csv_file;
use super::lists::cut::tables;
use super::sheets::{self, Paper};
use super::{Files, Format, ReportError, file};
use crate::cut::CutList;

/// Of the `formats`, only CSV and PDF apply. `name` is that of the list of parts.
pub fn files(
    list: &CutList,
    name: &str,
    formats: &[Format],
    paper: Option<Paper>,
) -> Result<Files, ReportError> {
    let mut files = Vec::new();
    if formats.contains(&Format::Csv) {
        for table in [tables::cuts, tables::shopping_list, tables::leftovers].map(|make| make(list))
        {
            files.push(file(&table.file_name(), csv_file::write(&table, &[]))?);
        }
    }
    if formats.contains(&Format::Pdf) {
        files.push(file("cutting-diagram.pdf", sheets::cutting_diagram(list, name, paper))?);
    }
    Ok(files)
}
