//! The quote in words, as a table and as data.

use serde_json::{Value, json};

use super::random::{shares, unit_price};
use super::table::{Cell, Table};
use super::words::{grouped, lineal};
use crate::job::Job;
use crate::plan::random::words::{band, boards, bound, share};
use crate::plan::{Item, ItemKind, OrderLine, Plan, Quantity, SizeOrder};
use crate::units::{Money, Units};

const SQUARE_FEET_PER_SQUARE_METRE: f64 = 1.0 / (0.3048 * 0.3048);

/// In square feet or square metres.
pub fn area(units: Units, square_metres: f64) -> f64 {
    match units {
        Units::Imperial => square_metres * SQUARE_FEET_PER_SQUARE_METRE,
        Units::Metric => square_metres,
    }
}

pub fn description(item: &Item, job: &Job) -> String {
    let (units, cull) = (job.units, share(job.stock.cull));
    match &item.kind {
        ItemKind::Boards(length) => units.board(*length),
        ItemKind::Random([low, high]) => {
            format!("Random lengths, {} to {}", units.board(*low), units.board(*high))
        }
        ItemKind::Spares(spares) => {
            format!("Spares, {cull} of each length, rounded up: {}", boards(spares, units))
        }
        ItemKind::RandomSpares => format!("Spares, {cull}, in random lengths"),
    }
}

/// What to send to the mill for one size: a line for its random lengths, and one for its chosen
/// lengths, each with its spares. Boards that have come have none.
pub fn purchase_order(plan: &Plan, size: &SizeOrder) -> Vec<String> {
    let (job, decking) = (plan.job(), size.decking);
    let lot = plan.lots().iter().find(|lot| lot.decking == decking.id);
    if lot.is_some() && !job.stock.is_trial() {
        return Vec::new();
    }
    let units = job.units;
    let ends = if decking.end_matched { "end-matched" } else { "square ends" };
    let [thickness, face] =
        [decking.net_thickness, decking.face].map(|length| units.length(length));
    let product = format!("{}, T&G decking, {thickness} by {face} face, {ends}", decking.name);
    let at = |rate: Option<_>| {
        rate.map(|rate| format!(" At {}.", unit_price(rate, job))).unwrap_or_default()
    };

    let random = size.list.lots.iter().zip(lot).map(|(line, lot)| {
        let [low, high] = line.range.map(|length| units.board(length));
        let mix = (!lot.is_assumed).then(|| format!("about {}", shares(lot, job)));
        let terms = lot.terms.iter().map(|term| format!("{} {}", bound(term), band(term, units)));
        let terms: Vec<_> = mix.into_iter().chain(terms).collect();
        let terms = if terms.is_empty() {
            String::new()
        } else {
            format!(" By footage: {}.", terms.join("; "))
        };
        let amount = amount(units, &line.quantity());
        format!("Not less than {amount} {product}. R/L {low} to {high}.{terms}{}", at(line.rate))
    });
    let lines = &size.list.lines;
    let chosen = lines.first().map(|first| {
        let quantity: Quantity = lines.iter().map(|line| line.quantity).sum();
        let rate = first.rate.filter(|_| lines.iter().all(|line| line.rate == first.rate));
        let (amount, pieces) = (amount(units, &quantity), grouped(quantity.pieces as f64, 0));
        format!(
            "{amount} {product}. Specified lengths, {pieces} pcs: {}.{}",
            tally(lines, units),
            at(rate)
        )
    });
    random.chain(chosen).collect()
}

/// "5,720 LF (8,580 BF)".
fn amount(units: Units, quantity: &Quantity) -> String {
    let length = lineal(units, quantity.lineal);
    match units {
        Units::Imperial => {
            format!("{} ({} BF)", length.replace("ft", "LF"), grouped(quantity.board_feet, 0))
        }
        Units::Metric => format!("{length} ({} m³)", grouped(quantity.cubic_metres, 3)),
    }
}

/// "14/8', 30/10'": pieces over length, as a mill writes a tally.
fn tally(lines: &[OrderLine], units: Units) -> String {
    let each = lines.chunk_by(|a, b| a.length == b.length).map(|alike| {
        let pieces: usize = alike.iter().map(|line| line.quantity.pieces).sum();
        format!("{pieces}/{}", units.board(alike[0].length).replace(" ft", "'"))
    });
    each.collect::<Vec<_>>().join(", ")
}

/// One row of the quote's table. The total is of the boards, the random lengths and the spares.
#[derive(Default)]
struct Line {
    kind: &'static str,
    material: String,
    description: String,
    area: Option<f64>,
    count: Option<usize>,
    quantity: Option<Quantity>,
    /// With what it buys.
    price: Option<(Cell, &'static str)>,
    cost: Option<Money>,
}

fn lines(plan: &Plan) -> Vec<Line> {
    let (job, quote, order) = (plan.job(), plan.quote(), &plan.takeoff().order);
    let mut lines = Vec::new();
    for deck in &quote.decks {
        lines.push(Line {
            kind: "deck",
            material: deck.deck.decking.name.clone(),
            description: deck.deck.name.clone(),
            area: Some(area(job.units, deck.square_metres)),
            ..Line::default()
        });
    }
    for size in &quote.sizes {
        for item in &size.items {
            let rate = item
                .rate
                .map(|rate| (Cell::Number(rate.amount(), rate.decimals()), rate.per.symbol()));
            lines.push(Line {
                kind: kind(item),
                material: size.decking.name.clone(),
                description: description(item, job),
                area: None,
                count: Some(item.quantity.pieces),
                quantity: Some(item.quantity),
                price: rate.or(item.each.map(|each| (each.into(), "board"))),
                cost: item.cost,
            });
        }
    }
    lines.push(Line {
        kind: "total",
        area: Some(area(job.units, quote.decks.iter().map(|deck| deck.square_metres).sum())),
        count: Some(order.bought.total.pieces),
        quantity: Some(order.bought.total),
        cost: order.bought.cost,
        ..Line::default()
    });
    for fasteners in &plan.takeoff().fasteners {
        let (description, count) = (fasteners.name.clone(), Some(fasteners.count));
        lines.push(Line { kind: "fasteners", description, count, ..Line::default() });
    }
    for size in &quote.sizes {
        lines.extend(purchase_order(plan, size).into_iter().map(|description| Line {
            kind: "purchase order",
            material: size.decking.name.clone(),
            description,
            ..Line::default()
        }));
    }
    lines
}

fn kind(item: &Item) -> &'static str {
    match item.kind {
        ItemKind::Boards(_) => "boards",
        ItemKind::Random(_) => "random",
        ItemKind::Spares(_) | ItemKind::RandomSpares => "spares",
    }
}

pub fn table(plan: &Plan) -> Table {
    let (job, lines) = (plan.job(), lines(plan));
    let figure = |of: fn(&Quantity) -> f64, decimals| {
        move |line: &Line| {
            line.quantity.as_ref().map(|quantity| Cell::Number(of(quantity), decimals))
        }
    };
    let area = |line: &Line| line.area.map(|area| Cell::Number(area, 1));
    let table = Table::of("Quote", job.units, &lines)
        .column("line", |line| line.kind)
        .column("material", |line| line.material.as_str())
        .column("description", |line| line.description.as_str());
    let table = match job.units {
        Units::Imperial => (table.column("area_sqft", area))
            .column("pieces", |line| line.count)
            .column("lineal_ft", figure(|quantity| quantity.lineal.as_feet(), 1))
            .column("board_feet", figure(|quantity| quantity.board_feet, 1))
            .column("weight_lb", figure(|quantity| quantity.pounds, 0)),
        Units::Metric => (table.column("area_m2", area))
            .column("pieces", |line| line.count)
            .column("lineal_m", figure(|quantity| quantity.lineal.as_mm() / 1000.0, 1))
            .column("volume_m3", figure(|quantity| quantity.cubic_metres, 3))
            .column("weight_kg", figure(Quantity::kilograms, 0)),
    };
    table
        .column("unit_price", |line| line.price.clone().map(|(price, _)| price))
        .column("per", |line| line.price.as_ref().map(|&(_, per)| per))
        .column("amount", |line| line.cost)
        .column("currency", |line| line.cost.map(|_| job.currency.sign()))
        .finish()
}

pub fn json(plan: &Plan) -> Value {
    let (job, quote, bought) = (plan.job(), plan.quote(), &plan.takeoff().order.bought);
    let decks = quote.decks.iter().map(|deck| {
        json!({
            "name": deck.deck.name,
            "size": job.roof.label(deck.deck.decking.id),
            "area_m2": deck.square_metres,
            "area_sqft": area(Units::Imperial, deck.square_metres),
            "lineal_m": deck.laid.lineal.as_mm() / 1000.0,
            "board_feet": deck.laid.board_feet,
        })
    });
    let item = |item: &Item| {
        json!({
            "kind": kind(item),
            "description": description(item, job),
            "length": item.length().map(|length| job.units.number(length)),
            "unit_price": item.unit_price().map(|(price, _)| price),
            "per": item.unit_price().map(|(_, per)| per),
            "total": total(&item.quantity, item.cost),
        })
    };
    let sizes = quote.sizes.iter().map(|size| {
        json!({
            "size": job.roof.label(size.decking.id),
            "material": size.decking.name,
            "items": size.items.iter().map(item).collect::<Value>(),
            "total": total(&size.list.total, size.list.cost),
            "purchase_order": purchase_order(plan, size),
        })
    });
    json!({
        "decks": decks.collect::<Value>(),
        "sizes": sizes.collect::<Value>(),
        "cull": job.stock.cull,
        "total": total(&bought.total, bought.cost),
    })
}

pub(super) fn total(quantity: &Quantity, cost: Option<Money>) -> Value {
    json!({
        "boards": quantity.pieces,
        "lineal_ft": quantity.lineal.as_feet(),
        "lineal_m": quantity.lineal.as_mm() / 1000.0,
        "board_feet": quantity.board_feet,
        "volume_m3": quantity.cubic_metres,
        "weight_lb": quantity.pounds,
        "weight_kg": quantity.kilograms(),
        "cost": cost.map(Money::amount),
    })
}
