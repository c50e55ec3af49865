//! `deckplan import`.

use std::path::{Path, PathBuf};

use super::output::{self, OutputError};
use super::{Outcome, Status, new, terminal};
use crate::api::{self, Eave, Framing, ImportOptions, Input, Length, LengthUnit};
use crate::units::{Quantity, Slope};

/// Write a job from an IFC model or a DXF framing plan
///
/// The job begins with a list of what is left to settle. No member is added to those in the files
/// unless --spacing or --add-members asks for it.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  deckplan import house.ifc --out house.toml
  deckplan import architect.ifc engineer.ifc --on purlins --out house.toml
  deckplan import house.ifc --spacing 4ft --out house.toml
  deckplan import framing.dxf --slope 8:12 --out house.toml")]
pub struct Args {
    /// The models or drawings of one building
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// The job file to write; without one, the job is printed
    #[arg(long, short, value_name = "JOB")]
    out: Option<PathBuf>,
    /// What the decking rests on [default: whichever is uppermost]
    #[arg(long)]
    on: Option<Framing>,
    /// Propose members at most this far apart, under each plane that has none
    #[arg(long, value_name = "LENGTH", value_parser = Length::parse)]
    spacing: Option<Length>,
    /// Propose a member wherever the framing leaves a course without enough under it
    #[arg(long)]
    add_members: bool,
    /// Write the job in millimetres [default: as the file is]
    #[arg(long, conflicts_with = "imperial")]
    metric: bool,
    /// Write the job in feet and inches
    #[arg(long)]
    imperial: bool,
    /// Print one JSON document
    #[arg(long)]
    json: bool,

    /// Deck this element too: its name, part of that, or its GlobalId
    #[arg(long, value_name = "NAME", help_heading = "IFC models")]
    include: Vec<String>,
    /// Leave out this roof or member
    #[arg(long, value_name = "NAME", help_heading = "IFC models")]
    exclude: Vec<String>,

    /// Of every plane, such as 8:12 or 30deg [default: flat]
    #[arg(long, visible_alias = "pitch", value_parser = Slope::parse, help_heading = "DXF plans")]
    slope: Option<Slope>,
    /// The side of the drawing that a plane falls towards, where no ridge or hip shows it
    #[arg(long, value_name = "SIDE", help_heading = "DXF plans")]
    eave: Option<Eave>,
    /// What the drawing's numbers are in: in, ft, mm, cm or m [default: as its header says]
    #[arg(long, value_name = "UNIT", help_heading = "DXF plans")]
    drawing_unit: Option<LengthUnit>,
    /// A layer with the planes' outlines [default: told by the layers' names]
    #[arg(long, value_name = "LAYER", help_heading = "DXF plans")]
    outline_layer: Vec<String>,
    /// A layer with members
    #[arg(long, value_name = "LAYER", help_heading = "DXF plans")]
    member_layer: Vec<String>,
    /// A layer with openings
    #[arg(long, value_name = "LAYER", help_heading = "DXF plans")]
    opening_layer: Vec<String>,
}

pub fn run(args: &Args) -> Outcome {
    let read = args.files.iter().map(Input::read_model);
    let files = read.collect::<Result<Vec<_>, _>>()?;
    let files: Vec<_> = files.iter().map(|file| (file.name(), file.bytes())).collect();
    let import = api::import(&files, &args.options())?;
    let out = args.out.as_deref().filter(|&path| path != "-");
    if let Some(path) = out {
        save(path, &import.job)?;
    }
    match out {
        _ if args.json => terminal::print_json(&import)?,
        Some(path) => {
            terminal::print(&format_args!("{}\n", import.summary()))?;
            new::say_written(path)?;
        }
        None => terminal::print(&import.job.trim_end())?,
    }
    Ok(Status::Passed)
}

impl Args {
    fn options(&self) -> ImportOptions {
        ImportOptions::default()
            .on(self.on)
            .spacing(self.spacing)
            .add_members(self.add_members)
            .metric((self.metric || self.imperial).then_some(self.metric))
            .include(&self.include)
            .exclude(&self.exclude)
            .slope_deg(self.slope.map(|slope| slope.0.atan().to_degrees()))
            .eave(self.eave)
            .drawing_unit(self.drawing_unit.map(LengthUnit::length))
            .outline_layers(&self.outline_layer)
            .member_layers(&self.member_layer)
            .opening_layers(&self.opening_layer)
    }
}

/// Like any other result, it replaces only an earlier one that has not been edited.
fn save(path: &Path, job: &str) -> Result<(), OutputError> {
    let name = path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned();
    let folder = path.parent().filter(|folder| *folder != "").unwrap_or(Path::new("."));
    output::write(folder, &format!("import {name}"), &[(name, job.into())]).map(drop)
}
