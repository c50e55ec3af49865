//! Drawings for the web page.

use super::drawing::{self, Scene};
use super::layout::Panel;
use super::page::{Pt, pt};
use super::{Options, SKETCH, on_screen, pack, roof_plan, whole_rows};
use crate::job::Job;
use crate::plan::Plan;

/// The least width of a drawing for the screen.
const SCREEN: f32 = 720.0;

/// An SVG of the whole of one deck. Each piece is a `g` of class `piece` with
/// `data-mark`, `data-length`, `data-course` and, unless it was already laid, `data-board`.
pub fn deck_view(plan: &Plan, deck: usize) -> String {
    let scene = Scene::of_plan(plan, deck);
    let (drawing, width) = drawing::whole(&scene, &whole_rows(plan, deck), SCREEN, true);
    on_screen(&scene.deck.name, drawing, width)
}

/// An SVG of the roof plan and its isometric views, if any deck is placed.
pub fn roof_view(job: &Job) -> Option<String> {
    roof_plan::is_drawn(job).then(|| {
        let room = pt(SCREEN, SCREEN / 2.0);
        on_screen(&job.name, roof_plan::drawings(job, &|_| None, room), room.x)
    })
}

/// An SVG of each isometric view, if any deck is placed. What is seen of a deck is
/// a `g` of class `face`, with its index as `data-deck`.
pub fn corner_views(job: &Job) -> Vec<String> {
    const ROOM: Pt = pt(190.0, 150.0);
    let views = roof_plan::is_drawn(job).then(|| roof_plan::isometrics(job, ROOM, true));
    views.into_iter().flatten().map(|view| on_screen(&job.name, view, ROOM.x)).collect()
}

/// The pages of the print pack.
pub fn page_count(plan: &Plan, options: &Options) -> usize {
    pack(plan, options).sheets.len()
}

/// An SVG of every deck at true scale, with no layup.
pub fn sketch(job: &Job) -> String {
    let panels = job.roof.decks.iter().flat_map(|deck| {
        let plan = drawing::key_plan(deck, None, job.free_edges(deck).as_ref(), job.units, SKETCH);
        [Panel::heading(&deck.name, SKETCH.x), plan, Panel::gap(8.0)]
    });
    on_screen(&job.name, Panel::stack(panels), SKETCH.x)
}
