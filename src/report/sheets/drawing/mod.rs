//! The drawings of a deck: its key plan at true scale, and its layup with the courses stretched.

mod course;
mod dimensions;
mod framing;
mod key_plan;
mod labels;
mod lane;
mod legend;
mod projection;
mod rows;
mod scene;
mod symbols;
mod tiles;
mod view;

pub use key_plan::{flawed_plan, key_plan};
pub use rows::{MOST_LISTED, Row, rows};
pub use scene::Scene;
pub use symbols::{JOINT, ground, member};
pub use tiles::{on_one_sheet, tiled, whole};
