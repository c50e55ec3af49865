//! Tables, prose and figures, flowed down columns and over sheets.

mod flow;
mod panel;
mod run_in;
mod table;

pub use flow::{Draft, Flow, Subject};
pub use panel::Panel;
pub use run_in::{Span, run_in};
pub use table::{Cell, Column, Table, header_band, ruled_row, tick_box};
