//! A list of lengths and counts, however it is laid out: a tally, or the parts or stock of `cut`.
//!
//! Every number, word and column is used, known to be harmless, or reported. Imports run one way,
//! from each layer to those above it, and within a layer from right to left.
//!
//! | Layer | Modules |
//! |---|---|
//! | What a list holds | `section`, `entry`, `notes`, `sums` |
//! | Text to tokens | `words`, `size`, `scan`, `token` |
//! | Tokens to typed cells | `description`, `line`, `doubts`, `record`, `values` |
//! | Typed cells to rows | `above`, `account`, `list`, `totals` |
//! | Layouts, which find the records | `lines`, `columns`, `across`, `sheets` |

mod above;
mod account;
mod across;
mod columns;
mod description;
mod doubts;
mod entry;
mod line;
mod lines;
mod list;
mod notes;
mod record;
mod scan;
mod section;
mod sheets;
mod size;
mod sums;
mod token;
mod totals;
mod values;
mod words;

pub use entry::{Listed, Purpose};
pub use section::{Material, Section};
pub use sheets::{read, read_one_of};

#[cfg(test)]
mod tests;
