//! The roof, the stock and a layup, as plain data. Knows no rule and no load.

mod course;
mod deck;
mod decking;
mod fitting;
mod junction;
mod layup;
mod member;
mod placement;
mod point;
mod shape;
mod stock;

pub use course::*;
pub use deck::*;
pub use decking::*;
pub use fitting::*;
pub use junction::*;
pub use layup::*;
pub use member::*;
pub use placement::*;
pub use point::*;
pub use shape::*;
pub use stock::*;
