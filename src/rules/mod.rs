//! Rule sets, and the judge that holds a layup against one. Knows nothing of the optimiser.

mod checks;
mod file;
mod join;
mod judge;
mod judgement;
mod laid;
mod limits;
mod nails;
pub mod pattern;
mod phrase;
mod record;
mod rule;
mod set;
mod site;
pub mod stability;
pub mod stub;

pub use checks::stock::draw_from;
pub use file::{FORMAT, RuleFile, STANDARD};
pub use join::join;
pub use judge::{free_edges, judge, judge_so_far, survey};
pub use judgement::*;
pub use limits::*;
pub use phrase::{Measure, Phrase};
pub use rule::Rule;
pub use set::{Provision, RuleSet};

#[cfg(test)]
mod tests;
