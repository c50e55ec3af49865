//! The quote: what the roof covers, what to order for it, and what to send to the mill.

use super::layout::{Cell, Column, Flow, Panel, Subject, Table};
use super::page::{Font, Ink};
use super::words::{
    capitalised, counted, grouped, lineal, percent, volume, volume_heading, weight,
};
use crate::job::Job;
use crate::plan::{Area, Item, ItemKind, OrderList, Plan, Quantity, Quote};
use crate::report::lists::order::Rows;
use crate::report::lists::quote::{area, description, purchase_order};
use crate::report::lists::random::{self, unit_price};
use crate::report::lists::words::money;
use crate::units::{Money, Units};

/// A row's name, its count of boards, its quantity, its unit price, its price each and its amount.
type Row<'a> = (String, String, &'a Quantity, [String; 2], Option<Money>);

pub fn sheet(flow: &mut Flow, plan: &Plan) {
    let (job, quote, width) = (plan.job(), plan.quote(), flow.width());
    flow.start(Subject { title: "Quote", deck: None });
    flow.put([Panel::title("Quote", &headline(plan, &quote), width)]);
    for (as_ordered, words) in random::deliveries(plan) {
        let font = Font::BODY.bold().inked(if as_ordered { Ink::BLACK } else { Ink::RED });
        flow.put(Panel::paragraph(font, &(capitalised(&words) + "."), width));
    }
    flow.put(order(plan, &quote, width));

    let mut lines = quote.sizes.iter().flat_map(|size| purchase_order(plan, size)).peekable();
    if lines.peek().is_some() {
        let lines = (1..).zip(lines).flat_map(|(number, line)| {
            Panel::item(&format!("{number}."), Font::BODY, &line, width)
        });
        let heading = Panel::heading("For the purchase order, spares included", width);
        flow.put([heading].into_iter().chain(lines).chain([Panel::gap(6.0)]));
    }

    let width = flow.column_width(2);
    let mut panels =
        areas(job, &quote.decks).headed("Areas, on the surface and less openings", width);
    panels.extend(from_the_yard(&plan.takeoff().order.owned, job).headed("From the yard", width));
    panels
        .extend(fasteners(plan).whole("Fasteners: not priced, with no allowance for loss", width));
    panels.extend(basis(plan).whole("Basis", width));
    flow.pour(2, panels);
}

/// "2,496 sq ft; 8,760 board feet; $18,396.00".
fn headline(plan: &Plan, quote: &Quote) -> String {
    let (job, bought) = (plan.job(), &plan.takeoff().order.bought);
    let covered = quote.decks.iter().map(|deck| deck.square_metres).sum();
    let mut figures = vec![format!("{} {}", area_figure(job.units, covered), area_unit(job.units))];
    if bought.is_empty() {
        figures.push("nothing to buy".to_owned());
    } else {
        let measure = volume_heading(job.units).to_lowercase();
        figures.push(format!("{} {measure}", volume(job.units, &bought.total)));
        figures.push(format!("shipping weight {}", weight(job.units, &bought.total)));
        figures.push(bought.cost.map_or("no prices given".to_owned(), |cost| {
            format!("total {}", job.currency.with(money(cost)))
        }));
    }
    figures.join("; ")
}

fn area_unit(units: Units) -> &'static str {
    match units {
        Units::Imperial => "sq ft",
        Units::Metric => "m²",
    }
}

fn area_figure(units: Units, square_metres: f64) -> String {
    grouped(area(units, square_metres), usize::from(units == Units::Metric))
}

/// One table, so that the columns of every size are in line.
fn order(plan: &Plan, quote: &Quote, width: f32) -> Vec<Panel> {
    let (job, order) = (plan.job(), &plan.takeoff().order);
    let units = job.units;
    let figures =
        ["Boards", "Lineal", volume_heading(units), "Weight", "Unit price", "Each", "Amount"];
    let columns = [Column::left("Decking"), Column::left("Length")];
    let mut table = Table::new(columns.into_iter().chain(figures.map(Column::right)));
    let signed = |amount: Option<Money>| {
        amount.map(|amount| job.currency.with(money(amount))).unwrap_or_default()
    };
    let cells = |decking: &str, (name, count, quantity, [rate, each], cost): Row| {
        let [lineal, volume] = [lineal(units, quantity.lineal), volume(units, quantity)];
        [
            decking.to_owned(),
            name,
            count,
            lineal,
            volume,
            weight(units, quantity),
            rate,
            each,
            signed(cost),
        ]
    };
    let count = |quantity: &Quantity, is_random: bool| {
        format!("{}{}", if is_random { "about " } else { "" }, grouped(quantity.pieces as f64, 0))
    };
    let total = |name: &str, list: &OrderList| {
        let count = count(&list.total, !list.lots.is_empty());
        cells(name, (String::new(), count, &list.total, Default::default(), list.cost))
            .map(Cell::bold)
    };
    for size in &quote.sizes {
        for (index, item) in size.items.iter().enumerate() {
            let Item { kind, quantity, rate, each, cost } = item;
            let count =
                count(quantity, matches!(kind, ItemKind::Random(_) | ItemKind::RandomSpares));
            let prices =
                [rate.map(|rate| unit_price(rate, job)).unwrap_or_default(), signed(*each)];
            let decking = if index == 0 { size.decking.name.as_str() } else { "" };
            table.row(cells(decking, (description(item, job), count, quantity, prices, *cost)));
        }
        if quote.sizes.len() > 1 {
            table.row(total(&format!("All {}", job.roof.label(size.decking.id)), &size.list));
        }
    }
    if !quote.sizes.is_empty() {
        table.row(total("Total", &order.bought));
    }
    let has_come = plan.deliveries().next().is_some();
    let mut panels =
        table.headed(if has_come { "What the plan takes" } else { "Order list" }, width);
    if order.spares_short > 0 {
        let short = counted(order.spares_short, "spare");
        let text = format!("The stock is {short} short of the allowance for culls.");
        panels.extend(Panel::paragraph(Font::BODY.bold().inked(Ink::RED), &text, width));
    }
    panels
}

fn areas(job: &Job, decks: &[Area]) -> Table {
    let units = job.units;
    let figures =
        [&capitalised(area_unit(units)).replace('M', "m"), "Lineal laid", volume_heading(units)];
    let columns = [Column::left("Deck"), Column::left("Size")];
    let mut table = Table::new(columns.into_iter().chain(figures.map(Column::right)));
    let cells = |name: &str, size: String, square_metres, laid: &Quantity| {
        let area = area_figure(units, square_metres);
        [name.to_owned(), size, area, lineal(units, laid.lineal), volume(units, laid)]
    };
    for Area { deck, square_metres, laid } in decks {
        table.row(cells(&deck.name, job.roof.label(deck.decking.id), *square_metres, laid));
    }
    if decks.len() > 1 {
        let covered = decks.iter().map(|deck| deck.square_metres).sum();
        let laid = decks.iter().map(|deck| deck.laid).sum();
        table.row(cells("Total", String::new(), covered, &laid).map(Cell::bold));
    }
    table
}

fn from_the_yard(owned: &OrderList, job: &Job) -> Table {
    let titles = ["Length", "Boards", "Lineal", volume_heading(job.units)];
    let (mut table, Rows { lines, total }) =
        (Table::new(titles.map(Column::right)), Rows::of(owned, job));
    for line in lines {
        table.row([line.length, line.boards, line.lineal, line.volume]);
    }
    if !owned.is_empty() {
        table.row([total.length, total.boards, total.lineal, total.volume].map(Cell::bold));
    }
    table
}

fn fasteners(plan: &Plan) -> Table {
    let mut table =
        Table::new([Column::left("Kind"), Column::left("Clause"), Column::right("Count")]);
    for kind in &plan.takeoff().fasteners {
        table.row([kind.name.clone(), kind.clause.clone(), grouped(kind.count as f64, 0)]);
    }
    table
}

fn basis(plan: &Plan) -> Table {
    let (job, takeoff) = (plan.job(), plan.takeoff());
    let mut facts = random::findings(plan);
    if !job.stock.is_trial() {
        let [laid, drawn] = [takeoff.laid, takeoff.drawn].map(|length| lineal(job.units, length));
        facts.push((
            "Waste",
            format!(
                "{}: {laid} laid from {drawn} of boards, spares apart",
                percent(takeoff.waste())
            ),
        ));
    }
    if job.stock.cull == 0.0 {
        facts.push(("Spares", "none is allowed for".to_owned()));
    }
    if !plan.kept().is_empty() {
        facts.push(("Already laid", "only the areas include the courses that are laid".to_owned()));
    }
    let measure = match job.units {
        Units::Imperial => "board feet are by the nominal size or the maker's factor",
        Units::Metric => "volume is the net thickness by the face",
    };
    facts.push(("Measure", format!("{measure}; weight is as installed, with no packing")));
    if takeoff.order.bought.cost.is_some() {
        facts.push(("Prices", "the job's own; no tax, freight or labour is added".to_owned()));
    }
    Table::facts(facts.into_iter().map(|(topic, words)| (topic, capitalised(&words))))
}
