//! The shop's lists: what to order, how to cut it, where each piece goes and what is left.

use std::collections::BTreeMap;

use super::table::{Builder, Cell, Table};
use crate::model::{DeckingId, Roof, StockRow};
use crate::plan::{Bevel, BoardEnd, Making, Mark, OrderLine, PieceId, Plan, Quantity, Side};
use crate::units::{Length, Money, Units};

/// A longer list of courses is cut short; a spreadsheet's cell holds 32,767 characters.
const MOST_NAMED: usize = 200;

/// A row of the order: boards of one length, or random lengths, which have no one length or count.
struct Ordered<'a> {
    owned: bool,
    decking: DeckingId,
    line: Option<&'a OrderLine>,
    quantity: Quantity,
    cost: Option<Money>,
}

pub fn order(plan: &Plan) -> Table {
    let (job, order) = (plan.job(), &plan.takeoff().order);
    let mut rows = Vec::new();
    for (owned, list) in [(false, &order.bought), (true, &order.owned)] {
        for lot in &list.lots {
            let (quantity, cost) = (lot.quantity(), lot.cost());
            rows.push(Ordered { owned, decking: lot.decking, line: None, quantity, cost });
        }
        for line @ &OrderLine { decking, quantity, cost, .. } in &list.lines {
            rows.push(Ordered { owned, decking, line: Some(line), quantity, cost });
        }
    }
    let table = Table::of("Order", job.units, &rows)
        .column("source", |row| if row.line.is_some() { source(row.owned) } else { "buy random" })
        .column("material", |row| job.roof.decking_of(row.decking).name.as_str())
        .length("length", |row| row.line.map(|line| line.length))
        .totalled("in_plan", |row| row.line.map(|line| line.used))
        .totalled("spares", |row| row.line.map(|line| line.spares));
    let table = quantities(table, job.units, |row| row.quantity)
        .column("price", |row| row.line.and_then(|line| line.price))
        .totalled("cost", |row| row.cost);
    with_currency(table, plan).finish()
}

/// Prices stay numbers, so their sign has a column of its own.
fn with_currency<'a, T>(table: Builder<'a, T>, plan: &Plan) -> Builder<'a, T> {
    let sign = plan.job().currency.sign();
    if sign.is_empty() { table } else { table.column("currency", |_| sign) }
}

fn quantities<'a, T>(
    table: Builder<'a, T>,
    units: Units,
    of: impl Fn(&T) -> Quantity,
) -> Builder<'a, T> {
    let table = table.totalled("pieces", |item| of(item).pieces);
    match units {
        Units::Imperial => table
            .totalled("lineal_ft", |item| Cell::Number(of(item).lineal.as_feet(), 1))
            .totalled("board_feet", |item| Cell::Number(of(item).board_feet, 1))
            .totalled("weight_lb", |item| Cell::Number(of(item).pounds, 0)),
        Units::Metric => table
            .totalled("lineal_m", |item| Cell::Number(of(item).lineal.as_mm() / 1000.0, 1))
            .totalled("volume_m3", |item| Cell::Number(of(item).cubic_metres, 3))
            .totalled("weight_kg", |item| Cell::Number(of(item).kilograms(), 0)),
    }
}

fn source(owned: bool) -> &'static str {
    if owned { "owned" } else { "buy" }
}

pub fn fasteners(plan: &Plan) -> Table {
    Table::of("Fasteners", plan.job().units, &plan.takeoff().fasteners)
        .column("fastener", |line| line.name.as_str())
        .column("count", |line| line.count)
        .column("clause", |line| line.clause.as_str())
        .finish()
}

/// Names each row's decking, where the job has more than one.
fn with_material<'a, T>(
    table: Builder<'a, T>,
    plan: &Plan,
    of: impl Fn(&T) -> DeckingId,
) -> Builder<'a, T> {
    let roof = &plan.job().roof;
    if roof.deckings().len() == 1 {
        return table;
    }
    table.column("material", |row| roof.decking_of(of(row)).name.as_str())
}

/// A row of the cut list: a piece or an offcut, on boards that are treated alike.
struct Cut<'a> {
    sawing: &'a str,
    decking: DeckingId,
    boards: usize,
    board: Length,
    owned: bool,
    mark: Option<&'a Mark>,
    places: &'a [PieceId],
    length: Length,
    /// `None` where there is nothing to saw.
    from: Option<Length>,
    goes_to: String,
}

pub fn cut_list(plan: &Plan) -> Table {
    let (job, takeoff) = (plan.job(), plan.takeoff());
    let mut rows = Vec::new();
    for sawing in &takeoff.cuts.sawings {
        let cut = |mark, places, from, length, goes_to| Cut {
            sawing: &sawing.name,
            decking: takeoff.marks[sawing.parts[0].mark].form.decking,
            boards: sawing.boards.len(),
            board: sawing.length,
            owned: sawing.owned,
            mark,
            places,
            length,
            from: Some(from),
            goes_to,
        };
        let first = rows.len();
        rows.extend(sawing.parts.iter().map(|part| {
            let goes_to = destinations(&job.roof, &part.places);
            cut(
                Some(&takeoff.marks[part.mark]),
                &part.places[..],
                part.from,
                part.to - part.from,
                goes_to,
            )
        }));
        rows.extend(sawing.offcuts.iter().map(|offcut| {
            cut(
                None,
                &[],
                offcut.from,
                offcut.length,
                if offcut.keep { "keep" } else { "scrap" }.into(),
            )
        }));
        rows[first..].sort_by_key(|cut| cut.from);
    }
    rows.extend(takeoff.cuts.uncut.iter().map(|uncut| Cut {
        sawing: "uncut",
        decking: takeoff.marks[uncut.mark].form.decking,
        boards: uncut.places.len(),
        board: uncut.length,
        owned: uncut.owned,
        mark: Some(&takeoff.marks[uncut.mark]),
        places: &uncut.places,
        length: takeoff.marks[uncut.mark].form.length,
        from: (uncut.trim > Length::ZERO).then_some(uncut.trim),
        goes_to: String::new(),
    }));

    let table = Table::of("Cut list", job.units, &rows)
        .column("sawing", |cut| cut.sawing)
        .column("boards", |cut| cut.boards)
        .length("board", |cut| cut.board)
        .column("source", |cut| source(cut.owned))
        .column("mark", |cut| cut.mark.map_or("offcut", |mark| &mark.name))
        .length("length", |cut| cut.length)
        .length("from", |cut| cut.from)
        .length("to", |cut| cut.from.map(|from| from + cut.length))
        .column("remarks", |cut| takeoff.marks.remarks(cut.places, job.units).join("; "))
        .column("goes_to", |cut| cut.goes_to.as_str());
    with_material(table, plan, |cut| cut.decking).finish()
}

/// The marked pieces in the order of the cut list, for a programmable saw stop: bare numbers, and no
/// row but a cut.
pub fn saw_stop(plan: &Plan) -> Table {
    let (units, takeoff) = (plan.job().units, plan.takeoff());
    let parts = takeoff.cuts.sawings.iter().flat_map(|sawing| {
        sawing.parts.iter().map(move |part| (sawing, &takeoff.marks[part.mark]))
    });
    let rows: Vec<_> = parts.filter(|(_, mark)| mark.form.making == Making::Cut).collect();
    let number = |length| Cell::Number(units.number(length), 3);
    // An angle is negative where the long point is on the tongue edge.
    let angle = |mark: &Mark, end: usize| {
        let signed = |bevel: Bevel| match bevel.long_point {
            Side::Groove => bevel.degrees(),
            Side::Tongue => -bevel.degrees(),
        };
        Cell::Number(mark.form.shaping.bevels[end].map_or(0.0, signed), 1)
    };
    let table = Table::of("Saw stop", units, &rows)
        .column("mark", |(_, mark)| mark.name.as_str())
        .column("quantity", |(sawing, _)| sawing.boards.len())
        .column(&format!("length_{}", units.symbol()), |(_, mark)| number(mark.form.length))
        .column(&format!("board_{}", units.symbol()), |(sawing, _)| number(sawing.length))
        .column("sawing", |(sawing, _)| sawing.name.as_str())
        .column("left_deg", |(_, mark)| angle(mark, 0))
        .column("right_deg", |(_, mark)| angle(mark, 1))
        .column("board_end", |(_, mark)| mark.form.board_end.map(BoardEnd::word));
    with_material(table, plan, |(_, mark)| mark.form.decking).finish()
}

/// "North slope, courses 1, 4, 7; South slope, course 2".
fn destinations(roof: &Roof, places: &[PieceId]) -> String {
    let mut by_deck = BTreeMap::<_, Vec<_>>::new();
    for place in places.iter().take(MOST_NAMED) {
        by_deck.entry(place.deck).or_default().push(place.course + 1);
    }
    let name = |(deck, mut courses): (usize, Vec<usize>)| {
        courses.sort_unstable();
        let plural = if courses.len() == 1 { "" } else { "s" };
        let courses: Vec<_> = courses.iter().map(usize::to_string).collect();
        format!("{}, course{plural} {}", roof.decks[deck].name, courses.join(", "))
    };
    let mut named: Vec<String> = by_deck.into_iter().map(name).collect();
    if places.len() > MOST_NAMED {
        named.push(format!("{} more in the list of pieces", places.len() - MOST_NAMED));
    }
    named.join("; ")
}

/// Every piece still to be laid, in laying order.
pub fn pieces(plan: &Plan) -> Table {
    let (job, layup, takeoff) = (plan.job(), plan.layup(), plan.takeoff());
    let sawing_of = |piece| {
        takeoff.sources.of(piece).map_or("uncut", |sawn| &takeoff.cuts.sawings[sawn.sawing].name)
    };
    let to_lay =
        PieceId::all(layup).filter(|(place, _)| !plan.kept().holds(place.deck, place.course));
    let rows: Vec<_> = to_lay.collect();
    let table = Table::of("Pieces", job.units, &rows)
        .column("deck", |(place, _)| job.roof.decks[place.deck].name.as_str())
        .column("course", |(place, _)| place.course + 1)
        .column("piece", |(place, _)| place.piece + 1)
        .column("mark", |(place, _)| takeoff.marks.at(*place).name.as_str())
        .length("length", |(place, _)| takeoff.marks.at(*place).form.length)
        .length("start", |(_, piece)| piece.start)
        .length("end", |(_, piece)| piece.end)
        .column("board_id", |(_, piece)| piece.board.map(|board| board.0 + 1))
        .length("board", |(_, piece)| piece.board.map(|board| layup.boards[board.0].length))
        .column("sawing", |(_, piece)| piece.board.map(|_| sawing_of(piece)))
        .column("remarks", |(place, _)| takeoff.marks.remarks(&[*place], job.units).join("; "));
    with_material(table, plan, |(place, _)| job.roof.decks[place.deck].decking.id).finish()
}

pub fn pick_list(plan: &Plan) -> Table {
    let (job, takeoff) = (plan.job(), plan.takeoff());
    let mut rows = Vec::new();
    for (index, bundle) in takeoff.bundles.iter().enumerate() {
        let marks = bundle.marks.iter();
        rows.extend(marks.map(|&(mark, count)| (index + 1, bundle, &takeoff.marks[mark], count)));
    }
    Table::of("Pick list", job.units, &rows)
        .column("bundle", |&(number, ..)| number)
        .column("deck", |(_, bundle, ..)| job.roof.decks[bundle.deck].name.as_str())
        .column("first_course", |(_, bundle, ..)| bundle.courses.start + 1)
        .column("last_course", |(_, bundle, ..)| bundle.courses.end)
        .column("mark", |(.., mark, _)| mark.name.as_str())
        .length("length", |(.., mark, _)| mark.form.length)
        .totalled("pieces", |&(.., count)| count)
        .finish()
}

/// A tally that a job can name as its stock.
pub fn left_over(plan: &Plan) -> Table {
    let (units, rows) = (plan.job().units, &plan.takeoff().left_over);
    let mut table = Table::of("Left over", units, rows)
        .column("length", |row| as_stock(units, row.length))
        .column("count", |row| row.count.map(|count| count as usize))
        .column("owned", |row| if row.owned { "yes" } else { "no" });
    let roof = &plan.job().roof;
    if roof.deckings().len() > 1 {
        table = table.column("size", |row| roof.label(row.decking));
    }
    let is_short = |row: &StockRow| row.actual != row.length;
    if rows.iter().any(is_short) {
        table = table.column("actual", |row| is_short(row).then(|| as_stock(units, row.actual)));
    }
    if rows.iter().any(|row| row.price.is_some()) {
        table = with_currency(table.column("price", |row| row.price), plan);
    }
    table.finish()
}

/// Never longer than the board is: exact in one unit or the other, or else rounded down.
pub(super) fn as_stock(units: Units, length: Length) -> String {
    let down = |units| match units {
        Units::Imperial => length.floor_to(Length::inches(1) / 64),
        Units::Metric => length.floor_to(Length::mm(1) / 10),
    };
    let exact = [units, Units::Imperial, Units::Metric].into_iter().find(|&u| down(u) == length);
    let units = exact.unwrap_or(units);
    units.length(down(units))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_left_over_board_is_never_written_longer_than_it_is() {
        assert_eq!(as_stock(Units::Imperial, Length::feet(12)), "12'-0\"");
        assert_eq!(as_stock(Units::Imperial, Length::mm(3600)), "3600 mm");
        assert_eq!(as_stock(Units::Imperial, Length::feet(12) - Length::TICK), "11'-11 63/64\"");
    }
}
