//! The sheets that `check` and `load` draw on request.

use std::error::Error;
use std::path::PathBuf;

use super::{files, output, terminal};
use crate::api::{File, Paper, ReportError};

#[derive(clap::Args)]
#[group(skip)]
pub struct Drawings {
    /// Draw the sheets in this folder
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// The paper to draw on: letter, tabloid, a4 or a3
    #[arg(long, requires = "out")]
    paper: Option<Paper>,
}

impl Drawings {
    /// If they are asked for, writes what `render` makes in place of the last files of `set`, and
    /// points the user to the first.
    pub fn write(
        &self,
        set: &str,
        render: impl FnOnce(Option<Paper>) -> Result<Vec<File>, ReportError>,
    ) -> Result<(), Box<dyn Error>> {
        let Some(folder) = &self.out else { return Ok(()) };
        let drawn = files::named(render(self.paper)?);
        files::warn_of_edited(&output::write(folder, set, &drawn)?);
        if let Some((first, _)) = drawn.first() {
            terminal::note(&format_args!("Drawn in {}", folder.join(first).display()));
        }
        Ok(())
    }
}
