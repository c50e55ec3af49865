//! Job, tally, layup and plan files to the model, with errors that name the place and the cure.

mod boards;
pub mod culled;
pub mod cut;
mod document;
mod error;
mod files;
pub mod job;
mod key;
pub mod layup;
mod problems;
mod source;
mod stock;
pub mod stored;
mod table;
mod typed;

pub use document::{Document, deserialize};
pub use error::{InputError, Problem, WeakDeck};
pub use files::{Files, NoFiles};
pub use key::Key;
pub use problems::{Problems, did_you_mean};
pub use source::{File, MOST_BYTES, Source, one_line};
pub use typed::Typed;
