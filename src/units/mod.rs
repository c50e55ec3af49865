//! Exact lengths, loads and money, and how they are read and printed.

mod angle;
mod coordinate;
mod length;
mod load;
mod money;
mod parse;
mod print;
mod rate;

pub use angle::Angle;
pub use coordinate::Coordinate;
pub use length::Length;
pub use load::{Force, Pressure, Slope, Stress};
pub use money::{Currency, Money};
pub use parse::{
    Basis, DecimalMark, LengthUnit, Notation, ParseError, Percent, Price, Quantity, among, excerpt,
    plain, words,
};
pub use print::{Units, grouped, lettered};
pub use rate::{Measure, Rate, Volume};
