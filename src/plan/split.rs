//! A job that is planned in parts, and the parts joined again.

use super::Economy;
use crate::job::{Job, Part};
use crate::model::{Arrangement, Course, Layup};
use crate::optimise::{self, Control, Refusal, Request};
use crate::units::Length;

/// A layup that is not yet judged.
#[derive(Clone, Debug)]
pub struct Draft {
    pub layup: Layup,
    pub economy: Economy,
}

/// Lays each of `parts` in turn, from the boards that those before it have left.
fn in_parts(
    parts: Vec<Part>,
    request: &Request,
    mut lay: impl FnMut(&Part, &Request) -> Result<Draft, Refusal>,
) -> Result<Draft, Refusal> {
    let (mut layup, count) = (request.laid.clone(), parts.len());
    let mut economies = Vec::new();
    for (index, mut part) in parts.into_iter().enumerate() {
        for row in part.of(&layup).boards.iter().filter_map(|board| board.row) {
            part.job.stock.rows[row].count.iter_mut().for_each(|count| *count -= 1);
        }
        let control = request.control.for_part(index, count);
        let draft =
            lay(&part, &Request { laid: part.of(&request.laid), control, ..request.clone() })?;
        part.put(draft.layup, &mut layup, request.laid.boards.len());
        economies.push(draft.economy);
    }
    Ok(Draft { layup, economy: economies.into_iter().reduce(Economy::plus).unwrap_or_default() })
}

/// Lays a job of one decking, whose arrangements are settled.
pub fn lay(job: &Job, request: &Request) -> Result<Draft, Refusal> {
    lay_by(search, job, request)
}

/// The same in the least time, with no regard to cost and no word of why it fails.
pub fn first_legal(job: &Job, control: &Control) -> Option<Layup> {
    let search = |job: &Job, request: &Request| {
        let layup = optimise::first_legal(job, &request.control).ok_or(Refusal::impossible(""))?;
        Ok(Draft { layup, economy: Economy::default() })
    };
    let request = Request { control: control.for_step(), ..Request::default() };
    lay_by(search, job, &request).ok().map(|draft| draft.layup)
}

/// Decks on supports are searched apart from the others, since their boards stand outside the
/// length mix.
fn lay_by(
    search: fn(&Job, &Request) -> Result<Draft, Refusal>,
    job: &Job,
    request: &Request,
) -> Result<Draft, Refusal> {
    let is_on_supports =
        |&deck: &usize| job.roof.decks[deck].arrangement == Arrangement::OnSupports;
    let (on_supports, others): (Vec<_>, Vec<_>) =
        (0..job.roof.decks.len()).partition(is_on_supports);
    if on_supports.is_empty() {
        return search(job, request);
    }
    let mut on_supports = job.part(on_supports);
    // A joint on a member cannot stray.
    on_supports.job.margin = Length::ZERO;
    let is_counted = job.stock.has_counts();
    if others.is_empty() {
        // With few places for a joint and no count to meet, the search has little to find.
        let effort = if is_counted { 100 } else { request.params.work.feasibility };
        let request = Request { params: request.params.scaled(effort), ..request.clone() };
        return search(&on_supports.job, &request);
    }
    let others = job.part(others);
    let lay = |parts| in_parts(parts, request, |part, request| search(&part.job, request));
    let draft = match lay(vec![others.clone(), on_supports.clone()]) {
        // The first part may have taken the boards that the second needs.
        Err(refusal) if is_counted => {
            lay(vec![on_supports, others]).map_err(|_| Refusal { impossible: false, ..refusal })?
        }
        outcome => outcome?,
    };
    // The parts' bounds are of plans that share no board.
    let lower_bound = cost_with_no_waste(job, &request.laid);
    Ok(Draft { economy: Economy { lower_bound, ..draft.economy }, ..draft })
}

fn search(job: &Job, request: &Request) -> Result<Draft, Refusal> {
    let refusal = match optimise::lay(job, request) {
        Ok(found) => {
            return Ok(Draft { economy: Economy::of(&found, request), layup: found.layup });
        }
        Err(refusal) => refusal,
    };
    // A load of random lengths must be laid as surely as its trial deliveries were.
    let is_counted = job.stock.rows.iter().all(|row| row.count.is_some());
    let is_begun = request.laid.pieces().next().is_some();
    let layup = (is_counted && !is_begun && !refusal.impossible)
        .then(|| optimise::first_legal(job, &request.control));
    let economy = Economy { repeat: request.repeat, ..Economy::default() };
    Ok(Draft { layup: layup.flatten().ok_or(refusal)?, economy })
}

/// What the courses that are not yet `laid` would cost, in the cheapest boards and with no waste.
pub fn cost_with_no_waste(job: &Job, laid: &Layup) -> i64 {
    let Job { roof, stock, .. } = job;
    let done = |deck: usize| laid.decks.get(deck).map_or(0, |laid| laid.courses.len());
    let open =
        roof.decks.iter().enumerate().flat_map(|(i, deck)| deck.courses.iter().skip(done(i)));
    let mut wanted: Length = open.map(Course::length).sum();

    let rows = stock.rows.iter().filter(|row| stock.usable(row) > Length::ZERO);
    let mut rows: Vec<_> =
        rows.map(|row| (stock.cost(row) as f64 / stock.usable(row).as_inches(), row)).collect();
    rows.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut cost = 0.0;
    for (rate, row) in rows {
        let taken =
            row.count.map_or(wanted, |count| wanted.min(stock.usable(row) * i64::from(count)));
        cost += rate * taken.as_inches();
        wanted -= taken;
    }
    cost.round() as i64
}
