//! The pick list: the pieces of each bundle, in the order that they are laid.

use crate::plan::{Bundle, Plan};
use crate::report::sheets::layout::{Flow, Panel, Subject, header_band, ruled_row, tick_box};
use crate::report::sheets::page::{Anchor, Canvas, Font, pt};
use crate::report::sheets::words::{counted, courses, weight};

const ROW: f32 = 13.0;
const UNPARTED: usize = 16;

pub fn pick_list(flow: &mut Flow, plan: &Plan) {
    let (bundles, columns) = (&plan.takeoff().bundles, flow.columns_of(160.0));
    let width = flow.column_width(columns);
    flow.start(Subject { title: "Pick list", deck: None });
    let caption = "Each bundle lists its marks in the order that they are first laid. Stack it from \
                   the foot of its list up, so that the first piece lies on top.";
    let title = Panel::title("Pick list", &counted(bundles.len(), "bundle"), flow.width());
    flow.put([title].into_iter().chain(Panel::caption(caption, flow.width())));
    let lists = (1..).zip(bundles).flat_map(|(number, bundle)| listed(plan, number, bundle, width));
    flow.pour(columns, lists.collect());
}

fn listed(plan: &Plan, number: usize, bundle: &Bundle, width: f32) -> Vec<Panel> {
    let (job, y) = (plan.job(), ROW / 2.0);
    let name = format!("Bundle {number}: {}", job.roof.decks[bundle.deck].name);
    let (pieces, weight) =
        (counted(bundle.quantity.pieces, "piece"), weight(job.units, &bundle.quantity));
    let about = format!("{}; {pieces}; {weight}", courses(&bundle.courses));
    let lines = [(Font::BODY.bold(), name), (Font::SMALL, about)];
    let lines = lines.map(|(font, text)| {
        Panel::stack(Panel::lines(font, font.wrap_within(&text, width - 8.0, 2)))
    });
    let heading = Panel::stack([Panel::gap(2.0), Panel::stack(lines), Panel::gap(2.0)]);

    let rows = bundle.marks.iter().map(|&(mark, count)| {
        let (mut canvas, mark) = (Canvas::default(), &plan.takeoff().marks[mark]);
        tick_box(&mut canvas, pt(4.0, y), false);
        canvas.text(pt(17.0, y), Anchor::Start, Font::BODY.bold(), mark.label());
        canvas.text(
            pt(width - 44.0, y),
            Anchor::End,
            Font::BODY,
            &job.units.length(mark.form.length),
        );
        canvas.text(pt(width - 4.0, y), Anchor::End, Font::BODY.bold(), &format!("× {count}"));
        ruled_row(Panel::new(ROW, canvas), width)
    });
    let mut panels = header_band(Panel::default().beside(4.0, heading), width, rows);
    // A bundle is parted between columns only if it is long.
    if panels.len() <= UNPARTED {
        panels.iter_mut().rev().skip(1).for_each(|panel| panel.keep = true);
    }
    panels.push(Panel::gap(10.0));
    panels
}
