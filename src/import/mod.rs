//! Writes a job from a building model or a framing plan.
//!
//! Either reader gives the roof's faces, in plan and in metres, and the timbers under each. Each
//! face then becomes a deck on the framing that is chosen for it. Whatever was assumed or left out
//! on the way is listed for the user to settle.

mod deck;
mod dxf;
mod face;
mod format;
mod framing;
#[cfg(feature = "ifc")]
mod ifc;
mod names;
mod notes;
mod options;
mod proposal;
mod review;
mod seat;
mod writer;

use serde::Serialize;

pub use format::{MOST_BYTES, too_large};
pub use options::{Eave, Framing, ImportOptions};

use self::deck::{Deck, Supports};
use self::face::{Roof, check_count};
use self::format::Format;
use self::notes::Notes;
use crate::input::InputError;
use crate::units::Units;

/// A file's name, for messages, and all that it holds.
type Named<'a> = (&'a str, &'a [u8]);

/// A job that was written from a model or a drawing.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Import {
    /// The job's decks, in order.
    pub decks: Vec<ImportedDeck>,
    /// What was assumed, proposed or left out, and what the job still needs. Show these to the user.
    pub to_settle: Vec<String>,
    /// The layers of the drawings that have anything on them.
    pub layers: Vec<String>,
    /// The text of the job file, in TOML.
    pub job: String,
    #[serde(skip)]
    pub(crate) units: Units,
}

/// One plane of an imported roof.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct ImportedDeck {
    /// As in the job.
    pub name: String,
    /// On the slope, less its openings.
    pub area_m2: f64,
    /// From level.
    pub slope_deg: f64,
    /// How many members the job rests it on.
    pub members: usize,
    /// How many of those are proposed, and were not in the files.
    pub proposed: usize,
    /// What those members are, if there are any.
    pub on: Option<Framing>,
    /// How many rafters were found under it, whether or not it rests on them.
    pub rafters: usize,
    /// How many purlins were found under it, whether or not it rests on them.
    pub purlins: usize,
}

/// Writes a job for the roof in `files`, each of which is a name and its contents. They may be IFC
/// models, which need the cargo feature `ifc`, or DXF framing plans, and must share one origin.
///
/// The job may still need supports before it can be planned: see [`Import::to_settle`].
pub fn import(files: &[(&str, &[u8])], options: &ImportOptions) -> Result<Import, InputError> {
    let Some(&(first, _)) = files.first() else {
        return Err(InputError::new("", "no file is given", "give an IFC model or a DXF drawing"));
    };
    options.check()?;
    let mut notes = Notes::default();
    let (mut roof, layers) = read(files, options, &mut notes)?;
    check_count(roof.faces.len(), first)?;
    roof.tidy();
    roof.check_size(first)?;
    let units = options.units.unwrap_or(roof.units);
    roof.square_up();
    names::name_faces(&mut roof.faces);
    roof.note_overlaps(&mut notes);

    let mut decks: Vec<_> =
        roof.faces.iter().map(|face| Deck::of(face, options, units, &mut notes)).collect();
    for deck in &mut decks {
        review::review(deck, options.add_members, units, &mut notes);
    }
    notes.add(
        "The decking, the loads and the stock are examples. Put in the real ones before you rely \
         on the load check or order anything.",
    );
    let to_settle = notes.into_texts();
    let sources: Vec<_> = files.iter().map(|&(name, _)| names::file_name(name)).collect();
    let job = writer::job(&sources, &decks, &to_settle, units);
    Ok(Import { decks: decks.iter().map(summary).collect(), to_settle, layers, job, units })
}

/// The roof, and the drawings' layers. Drawings that come with a model give only members.
fn read(
    files: &[Named],
    options: &ImportOptions,
    notes: &mut Notes,
) -> Result<(Roof, Vec<String>), InputError> {
    let (mut models, mut drawings) = (Vec::new(), Vec::new());
    for &file in files {
        match Format::of(file)? {
            Format::Ifc => models.push(file),
            Format::Dxf => drawings.push(file),
        }
    }
    options.note_unused(!models.is_empty(), !drawings.is_empty(), notes);
    let modelled =
        (!models.is_empty()).then(|| read_models(&models, options, notes)).transpose()?;
    match modelled {
        Some(roof) if drawings.is_empty() => Ok((roof, Vec::new())),
        modelled => dxf::read(&drawings, modelled, options, notes),
    }
}

#[cfg(feature = "ifc")]
use ifc::read as read_models;

#[cfg(not(feature = "ifc"))]
fn read_models(files: &[Named], _: &ImportOptions, _: &mut Notes) -> Result<Roof, InputError> {
    let cure = "install it again with `cargo install --locked --path . --features ifc`, or give a \
                DXF framing plan";
    Err(InputError::new(files[0].0, "this deckplan was built without its IFC reader", cure))
}

fn summary(deck: &Deck) -> ImportedDeck {
    let (members, proposed) = match &deck.supports {
        Supports::Listed(members) => {
            (members.len(), members.iter().filter(|member| member.source.is_none()).count())
        }
        Supports::Proposed(places) => (places.len(), places.len()),
        Supports::Suggested(_) => (0, 0),
    };
    let to_thousandths = |figure: f64| (figure * 1000.0).round() / 1000.0;
    ImportedDeck {
        name: deck.name.clone(),
        area_m2: to_thousandths(deck.area_m2),
        slope_deg: to_thousandths(deck.slope_degrees),
        members,
        proposed,
        on: (members > 0).then_some(deck.framing),
        rafters: deck.rafters,
        purlins: deck.purlins,
    }
}
