//! The sheets that a crew lays a roof from.

mod alike;
mod card;
mod edges;
mod particulars;
mod phone;
mod pull_list;
mod schedule;
mod steps;
mod strip;

pub use alike::{Plane, planes};
pub use card::card;
pub use phone::phone_page;

use super::drawing::{self, MOST_LISTED, Row, Scene};
use super::layout::{Flow, Panel, Subject};
use super::page::pt;
use crate::model::Survey;
use crate::plan::{Making, Plan};
use schedule::{Schedule, schedule};

/// The most sheets that should go up the ladder for one plane.
const MOST_SHEETS: usize = 3;
/// The height of a key plan that shares its sheet.
const SMALL_KEY_PLAN: f32 = 250.0;

/// Panels of one subject, to be set in some columns.
#[derive(Clone)]
struct Block {
    /// `None` where it goes on from the block before.
    subject: Option<Subject>,
    columns: usize,
    panels: Vec<Panel>,
}

/// The drawings and the schedule of one plane.
struct Sheets<'a> {
    plan: &'a Plan,
    plane: &'a Plane,
    scene: &'a Scene<'a>,
    name: String,
    width: f32,
    rows: Vec<Row>,
    survey: Option<Survey>,
}

/// Sets the schedule of `plane` on `ladder`, after as much of its drawings as [`MOST_SHEETS`] leave
/// room for. The rest go on `reference`.
pub fn sheets(ladder: &mut Flow, reference: &mut Flow, plan: &Plan, plane: &Plane, scene: &Scene) {
    let (room, survey) = (pt(ladder.width(), ladder.height()), plan.job().free_edges(scene.deck));
    let rows = drawing::rows(&plan.takeoff().patterns[plane.deck].stretches);
    let sheets = Sheets { plan, plane, scene, name: plane.name(plan), width: room.x, rows, survey };
    let mut cuttings = plane.by_cutting(plan).into_iter();
    let own = cuttings.next().expect("a plane has its own deck");
    let schedule = sheets.schedule(ladder, &own);

    let Ladder { key_plan, layup } = sheets.drawings(ladder, &schedule);

    // A job that is planned for a crew asks for a short pack, and its layup shows the framing.
    if key_plan.is_none() && (plan.job().site.is_none() || sheets.survey.is_some()) {
        set(reference, [sheets.key_plan(room.y - sheets.title("Key plan").height)]);
    }
    if layup.is_none() && sheets.rows.len() <= MOST_LISTED {
        let tiles = drawing::tiled(scene, &sheets.rows, sheets.title("Layup"), room);
        set(reference, [sheets.block("Layup", tiles)]);
    }
    let others = cuttings.flat_map(|cutting| sheets.schedule(ladder, &cutting));
    let mut blocks: Vec<_> =
        key_plan.into_iter().chain(layup).chain(schedule).chain(others).collect();
    let count = count_sheets(ladder, blocks.iter());
    let kept: Vec<_> = blocks.iter().map(Block::with_pulls_whole).collect();
    if count_sheets(ladder, kept.iter()) <= count {
        blocks = kept;
    }
    set(ladder, blocks);
}

/// The drawings that go up the ladder.
struct Ladder {
    key_plan: Option<Block>,
    layup: Option<Block>,
}

impl Block {
    /// With no sheet ending between a pull list and the last of its courses, unless they are tall.
    fn with_pulls_whole(&self) -> Self {
        const TALLEST: f32 = 220.0;
        let mut block = self.clone();
        for pull in block.panels.split_mut(Panel::is_gap).filter(|_| self.subject.is_none()) {
            if pull.iter().map(|panel| panel.height).sum::<f32>() <= TALLEST {
                pull.iter_mut().rev().skip(1).for_each(|panel| panel.keep = true);
            }
        }
        block
    }
}

impl Sheets<'_> {
    /// The most that [`MOST_SHEETS`] hold beside `schedule`: the layup for choice.
    fn drawings(&self, flow: &Flow, schedule: &[Block]) -> Ladder {
        let room = pt(flow.width(), flow.height());
        let count =
            |drawings: &[&Block]| count_sheets(flow, drawings.iter().copied().chain(schedule));
        let small = self.key_plan(SMALL_KEY_PLAN);
        let layup = drawing::on_one_sheet(self.scene, &self.rows, self.title("Layup"), room);
        let layup = layup.map(|panel| self.block("Layup", vec![panel]));
        let least = count(&[&small]);
        // Square supports are told well enough by their spans.
        let does_without = self.scene.deck.shape.listed.is_empty()
            && least > MOST_SHEETS
            && count(&[]) <= MOST_SHEETS;
        match layup {
            Some(layup)
                if count(&[&layup]) <= MOST_SHEETS
                    || (count(&[&layup]) <= least && !does_without) =>
            {
                // With the roof card, a simple roof of one plane is then three sheets.
                let is_free = count(&[&small, &layup]) <= count(&[&layup]).max(MOST_SHEETS - 1);
                Ladder { key_plan: is_free.then_some(small), layup: Some(layup) }
            }
            _ if does_without => Ladder { key_plan: None, layup: None },
            _ => {
                let full = room.y - self.title("Key plan").height;
                let mut larger = [full, full.midpoint(SMALL_KEY_PLAN)]
                    .into_iter()
                    .map(|height| self.key_plan(height));
                let largest = larger.find(|key_plan| count(&[key_plan]) <= least.max(MOST_SHEETS));
                Ladder { key_plan: Some(largest.unwrap_or(small)), layup: None }
            }
        }
    }

    fn title(&self, title: &str) -> Panel {
        Panel::title(title, &self.name, self.width)
    }

    fn block(&self, title: &'static str, panels: Vec<Panel>) -> Block {
        Block { subject: Some(Subject { title, deck: Some(self.plane.deck) }), columns: 1, panels }
    }

    fn key_plan(&self, height: f32) -> Block {
        /// For a third line of notes beneath it, or more.
        const SPARE: f32 = 20.0;
        let (scene, room) = (self.scene, pt(self.width, height - SPARE));
        let drawn =
            drawing::key_plan(scene.deck, Some(scene), self.survey.as_ref(), scene.units, room);
        self.block("Key plan", vec![self.title("Key plan"), drawn])
    }

    /// For the decks of the plane whose boards are cut as `cutting`'s are: a heading, then the courses.
    fn schedule(&self, flow: &Flow, cutting: &Plane) -> [Block; 2] {
        let (plan, deck) = (self.plan, cutting.deck);
        let marks = &plan.takeoff().marks;
        let is_fitted = |&mark| marks[mark].form.making == Making::Fitted;
        let has_closers = (0..self.scene.courses.len())
            .any(|course| marks.of_course(deck, course).iter().any(is_fitted));
        // Marks find a twin's pieces in the first deck's schedule, but closing pieces have none.
        let (title, rows, about) = if deck == self.plane.deck {
            (
                "Course schedule",
                self.rows.clone(),
                particulars::panels(plan, self.plane, cutting, self.width),
            )
        } else if has_closers {
            let rows = drawing::rows(&plan.takeoff().patterns[deck].stretches);
            ("Course schedule", rows, particulars::panels(plan, cutting, cutting, self.width))
        } else {
            let first = &self.scene.deck.name;
            let caption = format!(
                "Lay it from the schedule of {first}, but pull and saw its boards from these lists."
            );
            ("Pull lists", Vec::new(), Panel::caption(&caption, self.width).collect())
        };
        let heading =
            [Panel::title(title, &cutting.name(plan), self.width)].into_iter().chain(about);
        let Schedule { columns, panels } = schedule(flow, plan, deck, &rows);
        let subject = Some(Subject { title, deck: Some(deck) });
        [
            Block { subject, columns: 1, panels: heading.collect() },
            Block { subject: None, columns, panels },
        ]
    }
}

/// Sets `blocks` one after another, from a new sheet.
fn set(flow: &mut Flow, blocks: impl IntoIterator<Item = Block>) {
    /// The least room in which a drawing or a schedule is begun.
    const LEAST_ROOM: f32 = 130.0;
    for (index, Block { subject, columns, panels }) in blocks.into_iter().enumerate() {
        match subject {
            Some(subject) if index == 0 => flow.start(subject),
            Some(subject) => flow.follow(subject, LEAST_ROOM),
            None => {}
        }
        flow.pour(columns, panels);
    }
}

/// How many sheets like those of `flow` are taken by `blocks`. Far too many are only estimated.
fn count_sheets<'a>(flow: &Flow, blocks: impl Iterator<Item = &'a Block> + Clone) -> usize {
    let height = |block: &Block| {
        block.panels.iter().map(|panel| panel.height).sum::<f32>() / block.columns as f32
    };
    let estimate = (blocks.clone().map(height).sum::<f32>() / flow.height()).ceil() as usize;
    if estimate > MOST_SHEETS {
        return estimate;
    }
    let mut trial = flow.blank();
    set(&mut trial, blocks.cloned());
    trial.finish().len()
}
