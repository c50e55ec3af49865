//! The print pack, as SVG sheets and PDFs, and the schedule as a page for a phone.
//!
//! `page` knows shapes and type, and `layout` knows rows and sheets; neither knows decking.
//! `drawing` draws a deck. `site`, `shop` and `engineer` make the sheets for those readers.

#[cfg(test)]
mod audit;
mod cover;
mod cutting_diagram;
mod drawing;
mod engineer;
mod layout;
mod pack;
mod page;
mod quote;
mod roof_plan;
#[cfg(feature = "web")]
mod screen;
mod shop;
mod site;
#[cfg(test)]
mod tests;
mod title_block;
mod words;

pub use cutting_diagram::cutting_diagram;
pub use pack::{Pack, Reader};
pub use page::Paper;
#[cfg(feature = "web")]
pub use roof_plan::figure::{Figure, figures};
#[cfg(feature = "web")]
pub use screen::{corner_views, deck_view, page_count, roof_view, sketch};
pub use site::phone_page;

use crate::input::WeakDeck;
use crate::job::Job;
use crate::model::Layup;
use crate::plan::Plan;
use crate::rules::Judgement;
use crate::structure::LoadCheck;
use drawing::{Row, Scene};
use layout::{Flow, Panel, Subject};
use pack::Section;
use page::{Canvas, Font, Page, Pt, pt};
use site::Plane;
use title_block::TitleBlock;

/// The paper, and the sheets that are made on request.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// Letter for a job in feet and A4 for a metric one, unless it is given.
    pub paper: Option<Paper>,
    /// A label for each piece.
    pub labels: bool,
    /// The pieces by bundle, in laying order.
    pub pick_list: bool,
}

/// Every sheet of `plan`: for the site, the shop and the engineer.
pub fn pack(plan: &Plan, options: &Options) -> Pack {
    let job = plan.job();
    let paper = options.paper.unwrap_or(Paper::usual(job.units));
    let planes = site::planes(plan);
    let scenes: Vec<_> = (0..job.roof.decks.len()).map(|deck| Scene::of_plan(plan, deck)).collect();
    let block = TitleBlock::of_plan(plan, &planes, paper);
    let mut sections = body(plan, &planes, &scenes, options, block.room());
    sections.splice(..0, front(plan, &planes, &sections, options, block.room()));
    let count = sections.iter().map(|section| section.drafts.len()).sum();
    let labels = options.labels.then(|| shop::labels(plan, paper, count));
    let drawings = scenes.iter().enumerate();
    let drawings =
        drawings.map(|(deck, scene)| block.whole_deck(scene, &whole_rows(plan, deck), Vec::new()));
    Pack::new(&block, sections, labels.unwrap_or_default(), drawings.collect())
}

/// The sheets before `body`: the roof plan, if any deck is placed, and the cover.
fn front(
    plan: &Plan,
    planes: &[Plane],
    body: &[Section],
    options: &Options,
    room: Pt,
) -> [Section; 2] {
    let first_sheet = |deck: usize| {
        let plane = planes.iter().find(|plane| plane.decks().any(|other| other == deck))?;
        body.iter().flat_map(|at| &at.drafts).position(|draft| draft.deck == Some(plane.deck))
    };
    // Each gives the numbers of later sheets, which depend on how many the roof plan takes.
    let mut assumed = usize::from(roof_plan::is_drawn(plan.job()));
    loop {
        let (cover, mut flow) =
            (cover::sheets(plan, planes, body, options.labels, assumed, room), Flow::new(room));
        let first = assumed + cover.len() + 1;
        roof_plan::sheet(&mut flow, plan.job(), &|deck| Some(first + first_sheet(deck)?));
        let roof_plan = section(&Reader::ALL, flow);
        if roof_plan.drafts.len() <= assumed {
            return [
                roof_plan,
                Section { readers: &[Reader::Shop, Reader::Engineer], drafts: cover },
            ];
        }
        assumed = roof_plan.drafts.len();
    }
}

/// Every course of a deck, unless it has more than anyone would scroll through.
fn whole_rows(plan: &Plan, deck: usize) -> Vec<Row> {
    let pattern = &plan.takeoff().patterns[deck];
    match pattern.type_of.len() {
        count @ ..=drawing::MOST_LISTED => (0..count).map(Row::alone).collect(),
        _ => drawing::rows(&pattern.stretches),
    }
}

/// The sheets between the cover and the labels. There is one of `scenes` for each deck.
fn body(
    plan: &Plan,
    planes: &[Plane],
    scenes: &[Scene],
    options: &Options,
    room: Pt,
) -> Vec<Section> {
    let [mut quoted, mut ladder, mut reference, mut shop, mut engineer] =
        [(); 5].map(|()| Flow::new(room));
    quote::sheet(&mut quoted, plan);
    for decking in plan.job().roof.deckings() {
        site::card(&mut ladder, plan, decking);
    }
    for plane in planes {
        site::sheets(&mut ladder, &mut reference, plan, plane, &scenes[plane.deck]);
    }
    shop::cut_list(&mut shop, plan);
    if options.pick_list {
        shop::pick_list(&mut shop, plan);
    }
    engineer::compliance(&mut engineer, plan.job(), plan.judgement());
    engineer::calculation(&mut engineer, plan.job(), plan.loads());
    vec![
        section(&[Reader::Shop], quoted),
        section(&[Reader::Site], ladder),
        section(&[Reader::Shop, Reader::Engineer], reference),
        section(&[Reader::Shop], shop),
        section(&[Reader::Engineer], engineer),
    ]
}

fn section(readers: &'static [Reader], flow: Flow) -> Section {
    Section { readers, drafts: flow.finish() }
}

/// A layup from anywhere, with its breaches marked and listed.
pub fn breaches(job: &Job, layup: &Layup, judgement: &Judgement, paper: Option<Paper>) -> Pack {
    let block = TitleBlock::of_check(job, judgement, paper.unwrap_or(Paper::usual(job.units)));
    let (room, mut drawings) = (block.room(), Vec::new());
    let mut flow = Flow::new(room);
    for (index, deck) in job.roof.decks.iter().enumerate() {
        let scene = Scene::of_layup(job, layup, judgement, index);
        let rows: Vec<_> = (0..deck.courses.len()).map(Row::alone).collect();
        flow.start(Subject { title: "Layup", deck: Some(index) });
        flow.put(drawing::tiled(&scene, &rows, Panel::title("Layup", &deck.name, room.x), room));
        let listed = engineer::findings(job, judgement, Some(index), room.x);
        drawings.push(block.whole_deck(&scene, &rows, listed));
    }
    engineer::compliance(&mut flow, job, judgement);
    Pack::new(&block, vec![section(&Reader::ALL, flow)], Vec::new(), drawings)
}

/// The quote alone.
pub fn quote(plan: &Plan, paper: Option<Paper>) -> Pack {
    let block = TitleBlock::of_plan(plan, &[], paper.unwrap_or(Paper::usual(plan.job().units)));
    let mut flow = Flow::new(block.room());
    quote::sheet(&mut flow, plan);
    Pack::new(&block, vec![section(&Reader::ALL, flow)], Vec::new(), Vec::new())
}

/// The calculation sheets alone, after the roof plan if any deck is placed.
pub fn calculation(job: &Job, loads: &LoadCheck, paper: Option<Paper>) -> Pack {
    let block = TitleBlock::of_loads(job, loads, paper.unwrap_or(Paper::usual(job.units)));
    let mut flow = Flow::new(block.room());
    roof_plan::sheet(&mut flow, job, &|_| None);
    engineer::calculation(&mut flow, job, loads);
    Pack::new(&block, vec![section(&[Reader::Engineer], flow)], Vec::new(), Vec::new())
}

const SKETCH: Pt = pt(480.0, 280.0);

/// An SVG of `decks` that have too little under them, with the members that would cure that.
pub fn weak_decks(decks: &[WeakDeck]) -> String {
    let panels = decks.iter().flat_map(|WeakDeck { name, survey, units }| {
        let told = [Some(survey.findings(*units)), survey.advice(*units)].into_iter().flatten();
        let told =
            told.map(|clause| words::capitalised(&clause) + ".").collect::<Vec<_>>().join(" ");
        let plan = [Panel::heading(name, SKETCH.x), drawing::flawed_plan(survey, *units, SKETCH)];
        plan.into_iter()
            .chain(Panel::paragraph(Font::BODY, &told, SKETCH.x))
            .chain([Panel::gap(8.0)])
    });
    on_screen("Framing", Panel::stack(panels), SKETCH.x)
}

fn on_screen(title: &str, drawing: Panel, width: f32) -> String {
    const MARGIN: f32 = 8.0;
    let mut canvas = Canvas::default();
    canvas.place(drawing.canvas, pt(MARGIN, MARGIN));
    let size = pt(width + 2.0 * MARGIN, drawing.height + 2.0 * MARGIN);
    page::svg::render(&Page { title: title.to_owned(), size, canvas })
}
