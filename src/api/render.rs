//! A plan as files.

use super::{Format, Paper, Plan, ReportError};
use crate::report;

/// Which files to make. By default, all but the DXF, the labels and the pick list.
#[derive(Clone, Debug, Default)]
pub struct RenderOptions(pub(crate) report::Options);

impl RenderOptions {
    /// Only these formats, and `plan.json`.
    #[must_use]
    pub fn formats(mut self, formats: impl IntoIterator<Item = Format>) -> Self {
        self.0.formats = formats.into_iter().collect();
        self
    }

    /// In place of Letter for a job in feet, or A4 for a metric one.
    #[must_use]
    pub fn paper(mut self, paper: Paper) -> Self {
        self.0.sheets.paper = Some(paper);
        self
    }

    /// Adds a label for each piece.
    #[must_use]
    pub fn labels(mut self, wanted: bool) -> Self {
        self.0.sheets.labels = wanted;
        self
    }

    /// Adds the pieces by bundle, in laying order.
    #[must_use]
    pub fn pick_list(mut self, wanted: bool) -> Self {
        self.0.sheets.pick_list = wanted;
        self
    }
}

/// A file, ready to be written.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct File {
    /// Safe on any system, and with no folder in it.
    pub name: String,
    /// The same plan always gives the same bytes.
    pub bytes: Vec<u8>,
    /// What its format could not hold, each as a sentence. Show these to the user.
    pub left_out: Vec<String>,
}

impl File {
    pub(super) fn all(files: report::Files) -> Vec<Self> {
        files.into_iter().map(|(name, bytes)| Self { name, bytes, left_out: Vec::new() }).collect()
    }
}

/// Makes the drawings and lists of a plan. Nothing is written to disk.
///
/// A list that is too long for a worksheet is left out of the workbook, whose summary says so.
pub fn render(plan: &Plan, options: &RenderOptions) -> Result<Vec<File>, ReportError> {
    let report::Report { files, left_out } = report::files(&plan.0, &options.0)?;
    let mut files = File::all(files);
    if let Some(workbook) = files.iter_mut().find(|file| file.name == report::WORKBOOK_FILE) {
        workbook.left_out = left_out;
    }
    Ok(files)
}
