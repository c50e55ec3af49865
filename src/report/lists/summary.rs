//! A plan in a few lines: what to order, how good it is, and whether it passes.

use super::order::{self, Row, Rows};
use super::waste::Warning;
use super::words::{columns, counted, lineal, objective, percent, printable, volume_heading};
use super::{findings, loads, quote, random, site};
use crate::job::Job;
use crate::model::{Arrangement, Chosen, Course, Deck};
use crate::plan::{OrderList, Plan, Takeoff};
use crate::units::Length;

/// Of a long list of breaches, this many are told; the sheets have them all.
const MOST_BREACHES: usize = 10;
/// A table of more lengths than this, as a yard of offcuts gives, is told by its total.
const MOST_LINES: usize = 24;

/// `written` says where the files went.
pub fn text(plan: &Plan, written: Option<&str>) -> String {
    let job = plan.job();
    let heading = format!("{}, plan {}: {}", job.name, plan.id(), job.roof.material());
    let mut blocks = vec![printable(&heading)];
    for (title, list) in titled_lists(plan) {
        if !list.is_empty() {
            blocks.push(format!("{title}\n{}", order_table(job, list)));
        }
    }
    let facts = facts(plan).into_iter().chain(written.map(|files| ("Written", files.to_owned())));
    let lines = facts.map(|(topic, words)| format!("{topic:<10} {}", printable(&words)));
    blocks.push(lines.collect::<Vec<_>>().join("\n"));
    let high = Warning::of(plan).map(|high| printable(&high.in_brief()) + "\n");
    blocks.push(high.unwrap_or_default() + &printable(&plan.verdict().to_string()));
    blocks.join("\n\n")
}

/// The boards that are bought, and those that are owned. A load that has come is not to be ordered.
pub fn titled_lists(plan: &Plan) -> [(&'static str, &OrderList); 2] {
    let order = &plan.takeoff().order;
    let bought = if plan.deliveries().next().is_some() { "From the load" } else { "To order" };
    [(bought, &order.bought), ("From the yard", &order.owned)]
}

fn order_table(job: &Job, list: &OrderList) -> String {
    let units = job.units;
    let Rows { mut lines, total } = Rows::of(list, job);
    if lines.len() > MOST_LINES {
        lines.clear();
    }
    let cells = |Row { length, boards, spares, lineal, volume, cost, .. }| {
        [length, boards, spares.unwrap_or_default(), lineal, volume, cost.unwrap_or_default()]
    };
    let rows: Vec<_> = lines.into_iter().chain([total]).map(cells).collect();
    let headings = ["Length", "Boards", "Of them spare", "Lineal", volume_heading(units), "Cost"];
    columns(headings, 0..6, &rows)
}

/// Topics and sentences. A sentence that goes on with the topic above has an empty one.
pub fn facts(plan: &Plan) -> Vec<(&'static str, String)> {
    let (job, is_trial) = (plan.job(), plan.verdict().is_trial);
    let mut topics = vec![
        ("Delivery", random::deliveries(plan).into_iter().map(|(_, words)| words).collect()),
        ("Spares", order::spares(&plan.takeoff().order.bought, job).into_iter().collect()),
        ("Kept", kept(plan)),
        ("Layup", layups(plan.job())),
        ("Waste", waste(plan)),
        ("Economy", economy(plan)),
        ("Site", site::facts(plan)),
        ("Pattern", vec![pattern(plan)]),
        ("Settle", to_settle(plan.job())),
        ("Rules", rules(plan)),
        ("Load", load(plan)),
    ];
    if is_trial {
        // What one trial delivery came to says nothing of the load that will come.
        topics.retain(|(topic, _)| !["Waste", "Economy", "Pattern", "Site"].contains(topic));
        let sizes = plan.quote().sizes;
        let lines = sizes.iter().flat_map(|size| quote::purchase_order(plan, size)).collect();
        let next = "when the load comes, plan this job again with its tally, by --stock".to_owned();
        topics.splice(..0, [("To send", lines), ("Next", vec![next])]);
    }
    let headed = |(topic, lines): (&'static str, Vec<String>)| {
        [topic].into_iter().chain(std::iter::repeat("")).zip(lines)
    };
    random::findings(plan).into_iter().chain(topics.into_iter().flat_map(headed)).collect()
}

fn kept(plan: &Plan) -> Vec<String> {
    if plan.kept().is_empty() {
        return Vec::new();
    }
    let decks = plan.job().roof.decks.iter().enumerate();
    let decks = decks.map(|(index, deck)| {
        format!("{} of {}", counted(plan.kept().courses_of(index), "course"), deck.name)
    });
    vec![format!("{}, as laid; the lists cover the rest", decks.collect::<Vec<_>>().join("; "))]
}

/// Which layup was chosen for each deck that the job left open, and why.
pub fn layups(job: &Job) -> Vec<String> {
    let chosen = job.roof.decks.iter().filter(|deck| deck.chosen != Chosen::ByJob);
    let groups = grouped(chosen.map(|deck| {
        let why = deck.chosen.why().map(|why| format!(": {why}"));
        (deck.arrangement.title().to_owned() + &why.unwrap_or_default(), deck.name.as_str())
    }));
    let line = |(words, names): (String, Vec<&str>)| match names.len() == job.roof.decks.len() {
        true => words,
        false => format!("{}: {words}", names.join("; ")),
    };
    let is_analysed = job.roof.decks.iter().any(|deck| deck.arrangement == Arrangement::OnSupports);
    let analysed = "staggered on supports is not one of AITC 112's five layups; its load is by \
                    analysis of the pieces as drawn";
    groups.into_iter().map(line).chain(is_analysed.then(|| analysed.to_owned())).collect()
}

fn waste(plan: &Plan) -> Vec<String> {
    let (units, takeoff) = (plan.job().units, plan.takeoff());
    let [laid, drawn] = [takeoff.laid, takeoff.drawn].map(|length| lineal(units, length));
    let (waste, cuts) = (percent(takeoff.waste()), sawing(takeoff));
    let mut line = format!("{waste}: {laid} laid from {drawn} of boards; {cuts}");
    let offcuts = takeoff.cuts.offcuts_to_keep().iter().map(|&(_, count)| count).sum();
    if offcuts > 0 {
        line += &format!("; {} to keep", counted(offcuts, "offcut"));
    }
    let short = takeoff.order.spares_short;
    let short = (short > 0)
        .then(|| format!("the stock is {} short of the cull allowance", counted(short, "spare")));
    let high =
        Warning::of(plan).into_iter().flat_map(|high| [high.cause].into_iter().chain(high.cures));
    [line].into_iter().chain(high).chain(near_miss(plan)).chain(short).collect()
}

/// "92 saw cuts and 161 slanted ends".
pub fn sawing(takeoff: &Takeoff) -> String {
    let cuts = counted(takeoff.cuts.saw_cuts(), "saw cut");
    let to_cut =
        takeoff.cuts.sawings.iter().flat_map(|sawing| &sawing.parts).flat_map(|part| &part.places);
    let slanted = to_cut.map(|&place| takeoff.marks.shaping(place).slanted_ends());
    match slanted.sum() {
        0 => cuts,
        slanted => format!("{cuts} and {}", counted(slanted, "slanted end")),
    }
}

/// What no rule forbids, but the designer should see before the roof is laid.
pub fn to_settle(job: &Job) -> Vec<String> {
    let decks = &job.roof.decks;
    let slivers = decks.iter().filter(|deck| deck.sliver(deck.decking.face).is_some());
    let slivers: Vec<_> = slivers.map(|deck| deck.name.as_str()).collect();
    let sliver = (!slivers.is_empty()).then(|| {
        format!(
            "the last course is a sliver, and may split: {}. To share the rip with the first \
             course, set `first_course = \"balanced\"`",
            slivers.join("; ")
        )
    });
    let members = decks.iter().any(Deck::presumes_members).then(|| {
        "a member is presumed under each slanted edge and side of an opening, and the load needs \
         it; if one is free, list the deck's members"
            .to_owned()
    });
    let thin = decks.iter().filter_map(|deck| {
        let is_thin = |course: &Course| {
            deck.shape.narrowest(course).is_some_and(|left| left * 3 < deck.decking.face)
        };
        let numbers = (1..).zip(&deck.courses).filter(|(_, course)| is_thin(course));
        let numbers: Vec<_> = numbers.map(|(number, _): (usize, _)| number.to_string()).collect();
        (!numbers.is_empty()).then(|| format!("{}, course {}", deck.name, numbers.join(", ")))
    });
    let thin: Vec<_> = thin.collect();
    let thin = (!thin.is_empty())
        .then(|| format!("a notch leaves a sliver, which may break: {}", thin.join("; ")));
    [sliver, thin, members].into_iter().flatten().collect()
}

/// Where much is wasted because offcuts are short of a piece only by the kerf.
fn near_miss(plan: &Plan) -> Option<String> {
    const MUCH: f64 = 0.03;
    let (job, takeoff) = (plan.job(), plan.takeoff());
    let missed = |offcut: Length| {
        let lengths = takeoff.marks.all.iter().map(|mark| mark.form.length);
        lengths.filter(|&piece| offcut < piece && piece <= offcut + job.stock.kerf).min()
    };
    let offcuts = takeoff.cuts.offcuts_to_keep().into_iter();
    let mut much =
        offcuts.filter(|&(length, count)| length * count as i64 > takeoff.drawn.scaled(MUCH));
    let (piece, count) = much.find_map(|(offcut, count)| Some((missed(offcut)?, count)))?;
    Some(format!(
        "a piece of {} is missed only by the kerf in {}: ask whether the boards come over length",
        job.units.length(piece),
        counted(count, "offcut"),
    ))
}

fn economy(plan: &Plan) -> Vec<String> {
    let (job, economy) = (plan.job(), plan.economy());
    let least = if job.stock.is_priced() { "the lowest cost" } else { "the least timber" };
    let is_chosen = job.roof.decks.iter().any(|deck| deck.chosen != Chosen::ByJob);
    let given = if is_chosen { "these lengths and layups" } else { "these lengths" };
    let standing = match economy.gap() {
        _ if job.site.is_some() && !economy.is_optimal() => site::price(plan),
        _ if economy.objective == 0 => "nothing to buy".to_owned(),
        _ if economy.is_optimal() && plan.high_waste().is_some() => {
            format!("the waste is high, but {given} can do no better")
        }
        _ if economy.is_optimal() => format!("{least} possible with {given}"),
        Some(gap) => {
            let bound = objective(job, economy.lower_bound);
            format!("within {} of {least} possible, which is at least {bound}", percent(gap))
        }
        None => "a cheaper plan may exist".to_owned(),
    };
    let stopped = economy.stopped_early.then(|| "stopped early, with the best plan so far".into());
    [standing].into_iter().chain(stopped).collect()
}

fn pattern(plan: &Plan) -> String {
    let (job, economy) = (plan.job(), plan.economy());
    let most = plan.takeoff().patterns.iter().map(|pattern| pattern.types).max().unwrap_or(0);
    let up_to = if job.roof.decks.len() > 1 { "up to " } else { "" };
    let courses = format!("{up_to}{} to a deck", counted(most, "distinct course"));
    // A plan for a crew is already as near a pattern as its price allows.
    if job.site.is_some() && (!economy.repeat || economy.repeats()) {
        return courses;
    }
    let Some(repeating) = economy.repeating else {
        let so = if economy.repeat { ", so this one DOES NOT REPEAT" } else { "" };
        return format!("{courses}; no repeating plan was found{so}");
    };
    let extra = if repeating <= economy.free {
        "nothing".to_owned()
    } else {
        let share = economy.price_of_repeating().map(|share| format!(" ({})", percent(share)));
        objective(job, repeating - economy.free) + &share.unwrap_or_default()
    };
    let total = if job.stock.is_priced() { "cost" } else { "order" };
    if economy.repeat {
        format!("{courses}, in a repeating pattern that adds {extra} to the {total}")
    } else {
        format!("{courses}; a repeating pattern (--repeat) would add {extra} to the {total}")
    }
}

fn rules(plan: &Plan) -> Vec<String> {
    let (job, breaches) = (plan.job(), &plan.judgement().findings);
    let mut lines =
        vec![format!("{}: {}", plan.judgement().rule_set, plan.verdict().rules_title())];
    lines.extend(breaches.iter().take(MOST_BREACHES).map(|breach| findings::line(job, breach)));
    if breaches.len() > MOST_BREACHES {
        lines.push(format!("and {} more", breaches.len() - MOST_BREACHES));
    }
    lines
}

/// Decks with the same result share their lines.
fn load(plan: &Plan) -> Vec<String> {
    let decks = plan.loads().decks.iter();
    let results = decks.map(|deck| (loads::in_brief(deck, plan.job().units), deck.name.as_str()));
    let lines = grouped(results).into_iter().flat_map(|((headline, details), names)| {
        let details = details.into_iter().map(|words| format!("  {words}"));
        [format!("{}: {headline}", names.join("; "))].into_iter().chain(details)
    });
    lines.chain([plan.loads().omissions.in_one_line()]).collect()
}

/// Each distinct thing that is said, with the names of the decks that it is said of.
fn grouped<'a, T: PartialEq>(said: impl Iterator<Item = (T, &'a str)>) -> Vec<(T, Vec<&'a str>)> {
    let mut groups: Vec<(T, Vec<&str>)> = Vec::new();
    for (words, name) in said {
        match groups.iter_mut().find(|(other, _)| *other == words) {
            Some((_, names)) => names.push(name),
            None => groups.push((words, vec![name])),
        }
    }
    groups
}
