//! The sheets that a shop orders, cuts and ships from.

mod bar;
mod cut_list;
mod labels;
mod left_to_site;
mod pick_list;

pub use cut_list::cut_list;
pub use labels::labels;
pub use pick_list::pick_list;
