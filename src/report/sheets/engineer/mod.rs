//! The sheets that an engineer checks and signs.

mod calculation;
mod compliance;
mod diagram;
mod working;

pub use calculation::{calculation, load_in_brief};
pub use compliance::{compliance, findings};
