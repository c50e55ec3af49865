//! The library's public face. What is here is kept from release to release; the rest may change.

mod check;
mod compare;
mod cut;
mod input;
mod job;
mod load;
mod plan;
mod quote;
mod render;
mod replan;
mod rules;
mod summary;
mod tables;

pub use check::{Breach, Check, Inspection, check};
pub use compare::{Comparison, compare};
pub use cut::{CutList, CutOptions, CutOrder};
pub use input::Input;
pub use job::{Job, PlainDecks};
pub use load::{Calculation, DeckLoad, Load, load};
pub use plan::{Boards, OpenError, Piece, Plan, PlanOptions, plan};
pub use quote::{Amount, DeckArea, Quote, QuoteItem, RandomOrder};
pub use render::{File, RenderOptions, render};
pub use replan::{Replan, Rest};
pub use rules::{product_text, rule_set, rule_set_text};
pub use summary::Summary;
pub use tables::{LoadDuration, SpanTables, TableOptions};

pub use crate::import::{Eave, Framing, Import, ImportOptions, ImportedDeck, import};
pub use crate::input::{InputError, Problem};
pub use crate::optimise::{Alternative, Progress, Refusal};
pub use crate::report::sheets::Paper;
pub use crate::report::{Format, ReportError};
pub use crate::structure::Verdict;
pub use crate::units::{Length, LengthUnit, ParseError};
