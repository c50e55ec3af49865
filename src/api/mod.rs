//! The library's public face. What is here is kept from release to release; the rest may change.

mod check;
mod job;
mod load;
mod plan;
mod quote;
mod render;

pub use check::{Breach, Check, check};
pub use job::Job;
pub use load::{DeckLoad, Load, load};
pub use plan::{Boards, Piece, Plan, PlanOptions, plan};
pub use quote::{Amount, DeckArea, Quote, QuoteItem, RandomOrder};
pub use render::{File, RenderOptions, render};

pub use crate::import::{Eave, Framing, Import, ImportOptions, ImportedDeck, import};
pub use crate::input::{InputError, Problem};
pub use crate::optimise::{Alternative, Refusal};
pub use crate::report::sheets::Paper;
pub use crate::report::{Format, ReportError};
pub use crate::structure::Verdict;
pub use crate::units::{Length, ParseError};
