//! The roof plan: every placed deck where it lies, two isometric views, and a table of the decks.

mod drawing;
#[cfg(feature = "web")]
pub mod figure;
mod labels;
mod schedule;
mod view;

use glam::DVec2;

use super::layout::{Flow, Panel, Subject};
use super::page::{Anchor, Canvas, Font, Pen, Pt, pt};
use crate::job::Job;

pub const TITLE: &str = "Roof plan";
/// The share of the sheet's width that the plan takes.
const PLAN_WIDTH: f32 = 0.64;
/// The least share of the sheet's height that the drawings take. A long table goes on overleaf.
const LEAST_HEIGHT: f32 = 0.6;
/// Between the plan and the isometric views, in points.
const GUTTER: f32 = 14.0;

pub fn is_drawn(job: &Job) -> bool {
    job.roof.decks.iter().any(|deck| deck.placement.is_some())
}

/// Adds nothing unless it [`is_drawn`]. `sheet_of` gives the first sheet of each deck.
pub fn sheet(flow: &mut Flow, job: &Job, sheet_of: &dyn Fn(usize) -> Option<usize>) {
    if !is_drawn(job) {
        return;
    }
    let width = flow.width();
    let title =
        Panel::title(TITLE, "Seen from above, with x to the right and y up the sheet", width);
    let table = schedule::table(job, sheet_of).panels(width);
    let others: f32 = table.iter().chain([&title]).map(|panel| panel.height).sum();
    let height = (flow.height() - others - 1.0).max(flow.height() * LEAST_HEIGHT);
    flow.start(Subject { title: TITLE, deck: None });
    flow.put([title, drawings(job, sheet_of, pt(width, height))].into_iter().chain(table));
}

/// The plan, the two views and their key.
pub fn drawings(job: &Job, sheet_of: &dyn Fn(usize) -> Option<usize>, size: Pt) -> Panel {
    let key = key();
    let (height, left) = (size.y - key.height, size.x * PLAN_WIDTH + GUTTER);
    let plan = drawing::plan(job, sheet_of, pt(size.x * PLAN_WIDTH, height));
    let views = isometrics(job, pt(size.x - left, height / 2.0), false);
    Panel::stack([plan.beside(left, Panel::stack(views)), key])
}

/// The two views, each of this `size`.
pub fn isometrics(job: &Job, size: Pt, pickable: bool) -> [Panel; 2] {
    let corners = [(DVec2::NEG_ONE, "From the front left"), (DVec2::ONE, "From the back right")];
    corners.map(|(corner, title)| drawing::isometric(&job.roof, corner, title, size, pickable))
}

/// What the lines of the plan mean.
fn key() -> Panel {
    const SAMPLE: f32 = 18.0;
    type Sample = fn(&mut Canvas, Pt, Pt);
    let entries: [(Sample, _); 5] = [
        (|canvas, from, to| canvas.line(from, to, Pen::HEAVY), "Edge of a deck"),
        (|canvas, from, to| canvas.line(from, to, drawing::BENEATH), "Edge beneath another deck"),
        (|canvas, from, to| canvas.line(from, to, drawing::MEMBER), "Member"),
        (|canvas, from, to| drawing::edge_member(canvas, [from, to]), "Member under an edge"),
        (drawing::start, "Start here, and lay the courses this way"),
    ];
    let (mut canvas, mut left, y) = (Canvas::default(), 0.0, 7.0);
    for (sample, meaning) in entries {
        let [from, to] = [left, left + SAMPLE].map(|x| pt(x, y));
        sample(&mut canvas, from, to);
        left = canvas.text(to + pt(4.0, 0.0), Anchor::Start, Font::SMALL, meaning).right + 14.0;
    }
    Panel::new(2.0 * y + 3.0, canvas)
}

#[cfg(test)]
mod tests;
