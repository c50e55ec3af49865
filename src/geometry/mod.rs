//! Plane geometry in floating point, for what exact ticks cannot hold: where sloping planes meet.

mod convex;
mod mend;
mod region;
mod segment;
mod tidy;

pub use convex::{Convex, Linear};
#[cfg(feature = "ifc")]
pub use mend::closed;
pub use region::{Region, difference, intersection, union};
pub use segment::Segment;
