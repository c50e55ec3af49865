//! What a crew must know of one deck before it starts, set above the schedule.

use std::collections::BTreeMap;

use super::alike::{Mirror, Plane, Twin};
use super::edges::edge_cuts;
use crate::model::{Arrangement, Deck, Opening, Point, TakeUp, sides};
use crate::plan::Plan;
use crate::report::sheets::engineer;
use crate::report::sheets::layout::{Panel, Span, run_in};
use crate::report::sheets::page::{Font, Ink};
use crate::report::sheets::words::{capitalised, series, tape_unit};
use crate::units::{Length, Slope, Units};

/// The left of each instruction, which follows its title.
const HANG: f32 = 40.0;

/// The measures of `plane`, and then its instructions. The boards that its schedule names are those
/// of the decks of `cutting`.
pub fn panels(plan: &Plan, plane: &Plane, cutting: &Plane, width: f32) -> Vec<Panel> {
    let deck = plane.deck;
    let entry = |(name, fact): (&str, String)| {
        vec![Span::Text(Font::SMALL.bold(), name.to_owned()), Span::Text(Font::SMALL, fact)]
    };
    let mut panels = run_in(measures(plan, deck).into_iter().map(entry), 0.0, width);
    panels.push(Panel::gap(2.0));
    let sharing = twins(plan, plane).into_iter().map(|words| ("Also", words));
    let boards = (cutting != plane).then(|| {
        let only = format!("Those named here are for {} alone.", cutting.name(plan));
        (
            "Boards",
            only + " The rest are cut differently, and have their own lists after this schedule.",
        )
    });
    for (title, words) in sharing.chain(boards).chain(instructions(plan, deck)) {
        let ink = if title == WARNING { Ink::RED } else { Ink::BLACK };
        let mut title = Panel::lines(Font::BODY.bold().inked(ink), vec![title.to_owned()]);
        let lines = Panel::lines(Font::BODY, Font::BODY.wrap(&words, width - HANG));
        panels.extend(lines.map(|line| title.next().unwrap_or_default().beside(HANG, line)));
    }
    panels.push(Panel::gap(4.0));
    panels
}

/// The title of an instruction that is not for the crew to settle alone.
const WARNING: &str = "Check";

/// A title and a sentence for each thing to be done on this deck that its courses do not show.
pub fn instructions(plan: &Plan, index: usize) -> Vec<(&'static str, String)> {
    let (job, facts) = (plan.job(), &plan.judgement().decks[index]);
    let deck = &job.roof.decks[index];
    let fascia = match facts.fascia {
        [true, true] => Some("both ends"),
        [true, false] => Some("the left end"),
        [false, true] => Some("the right end"),
        [false, false] => None,
    };
    let sliver =
        "The last course is a SLIVER and may split. Settle this edge with the designer first.";
    let instructions = [
        ("Take-up", take_up(plan, deck)),
        (
            "Ties",
            (!facts.tie_courses.is_empty())
                .then(|| "In each course marked TIE, every joint is on a support.".to_owned()),
        ),
        (
            "Fascia",
            fascia.map(|ends| format!("Fasten a STRUCTURAL FASCIA to every piece at {ends}.")),
        ),
        ("Overlay", deck.overlay.then(|| "A panel overlay is to cover the deck.".to_owned())),
        (WARNING, deck.sliver(deck.decking.face).map(|_| sliver.to_owned())),
    ];
    let instructions = instructions.into_iter().filter_map(|(title, words)| Some((title, words?)));
    instructions.chain(edge_cuts(plan, index)).collect()
}

fn measures(plan: &Plan, index: usize) -> Vec<(&'static str, String)> {
    let job = plan.job();
    let (deck, units) = (&job.roof.decks[index], job.units);
    let face = units.length(deck.decking.face);
    let basis = match deck.arrangement {
        Arrangement::OnSupports => "; by analysis, and not one of AITC 112's five",
        _ => "",
    };
    let mut facts = vec![
        ("Layup", capitalised(deck.arrangement.title()) + basis),
        ("Courses", format!("{}, each covering {face}.{}", deck.courses.len(), tape_unit(units))),
        ("Spans", spans(deck, units)),
        ("Slope", slope(deck, units)),
        ("Load", engineer::load_in_brief(&plan.loads().decks[index], units)),
    ];
    facts.extend(job.roof.label_if_several(deck.decking.id).map(|label| ("Decking", label)));
    facts.extend(widths(deck, units).map(|widths| ("Support width", widths)));
    let corners = &deck.shape.outline;
    if corners.len() != 4 || sides(corners).any(|[a, b]| a.x != b.x && a.y != b.y) {
        facts.push(("Corners", format!("Along, then across: {}", places(deck, corners, units))));
    }
    let openings = (1..).zip(&deck.shape.openings);
    facts.extend(openings.map(|(number, hole)| ("Opening", opening(deck, number, hole, units))));
    facts
}

/// How the sheets of `plane` serve its other decks.
fn twins(plan: &Plan, plane: &Plane) -> Vec<String> {
    let decks = &plan.job().roof.decks;
    let first = &decks[plane.deck];
    let (mirrored, same): (Vec<&Twin>, Vec<_>) = plane.twins.iter().partition(|twin| twin.mirrored);
    let names: Vec<_> = same.iter().map(|twin| decks[twin.deck].name.as_str()).collect();
    let same = (!names.is_empty()).then(|| {
        format!(
            "Laid just the same: {}. Take a copy of these sheets for each deck, to tick.",
            names.join("; ")
        )
    });
    let mirrored = mirrored.into_iter().map(|twin| {
        let (image, mirror) = (&decks[twin.deck], Mirror::between(first, &decks[twin.deck]));
        let renamed = first.given_members().filter_map(|member| {
            let name = &mirror.member(member, image)?.name;
            (*name != member.name).then(|| format!("{} is its {name}", member.name))
        });
        let renamed: Vec<_> = renamed.collect();
        let renamed = if renamed.is_empty() { String::new() } else { format!(" Support {}.", renamed.join(", ")) };
        format!(
            "{} is the MIRROR IMAGE of {}. Lay it from its right end, and read left for right throughout: + is then to the left.{renamed}",
            image.name, first.name
        )
    });
    same.into_iter().chain(mirrored).collect()
}

/// Where each course of `deck` takes up error, if the plan allows for any.
fn take_up(plan: &Plan, deck: &Deck) -> Option<String> {
    let fitting = plan.job().fitting(deck)?;
    let tolerance = plan.job().units.length(fitting.tolerance);
    let places = [
        (
            TakeUp::CutToFit,
            format!(
                "in the last piece, which is cut to fit from a board with {tolerance} to spare"
            ),
        ),
        (
            TakeUp::Overhang,
            format!(
                "in the overhang at the right, which may finish {tolerance} out: trim it to a chalk line"
            ),
        ),
        (
            TakeUp::Supports,
            "at the supports: centre each joint on its support as you find it".to_owned(),
        ),
    ];
    let told = places.into_iter().filter_map(|(kind, place)| {
        let has = |course: &usize| {
            deck.courses[*course].runs.iter().any(|run| fitting.take_up(run) == kind)
        };
        let courses: Vec<_> = (0..deck.courses.len()).filter(has).collect();
        match courses.len() {
            0 => None,
            count if count == deck.courses.len() => {
                Some(format!("Each course takes up error {place}."))
            }
            1 => Some(format!("Course {} takes up error {place}.", series(&courses))),
            _ => Some(format!("Courses {} take up error {place}.", series(&courses))),
        }
    });
    Some(told.collect::<Vec<_>>().join(" "))
}

/// Each as x and y on the sheet, to a mark on the tape.
fn places(deck: &Deck, points: &[Point], units: Units) -> String {
    let place = |&Point { x, y }: &Point| {
        let [x, y] = [x, y].map(|length| units.length(length.round_to(deck.shape.step)));
        format!("({x}, {y})").replace(' ', "\u{a0}")
    };
    points.iter().map(place).collect::<Vec<_>>().join(", ")
}

/// Equal spans in a row are told together.
fn spans(deck: &Deck, units: Units) -> String {
    if !deck.shape.listed.is_empty() {
        let longest = units.length(deck.longest_span().round_to(deck.shape.step));
        return format!("Up to {longest}, along the courses");
    }
    let supports = deck.shape.supports.iter().zip(&deck.members).collect::<Vec<_>>();
    let spans: Vec<_> =
        supports.array_windows().map(|[(from, a), (to, b)]| (**to - **from, [a, b])).collect();
    let runs = spans.chunk_by(|a, b| a.0 == b.0).map(|run| {
        let (span, [first, last]) =
            (units.length(run[0].0), [run[0].1[0], run[run.len() - 1].1[1]]);
        let times = if run.len() > 1 { format!("{} at ", run.len()) } else { String::new() };
        format!("{} to {}, {times}{span}", first.name, last.name)
    });
    let runs: Vec<_> = runs.collect();
    if runs.is_empty() { "Between the edge members".to_owned() } else { runs.join("; ") }
}

fn slope(deck: &Deck, units: Units) -> String {
    let degrees = |slope: Slope| format!("{:.1}°", slope.0.atan().to_degrees());
    if let Some(radius) = deck.shape.radius {
        let crown = deck.courses.partition_point(|course| course.far * 2 < deck.shape.width()) + 1;
        let radius = units.length(radius.round_to(deck.shape.step));
        return format!(
            "Curved to a radius of {radius}: {} at the eaves, and level at course {crown}. Beyond \
             that the tongues point down",
            degrees(deck.slope_at(0))
        );
    }
    if deck.is_flat() {
        return "Flat".to_owned();
    }
    let pitch = match units {
        Units::Imperial => {
            format!("{}:12 ({})", (deck.slope.0 * 1200.0).round() / 100.0, degrees(deck.slope))
        }
        Units::Metric => degrees(deck.slope),
    };
    let lower = if deck.climb() > 0.0 { "left" } else { "right" };
    let way = match (deck.climb(), deck.climb_across()) {
        (0.0, 1.0) => "across it, from the eave up".to_owned(),
        (0.0, _) => "across it, from the ridge down".to_owned(),
        (_, 0.0) => format!("up it, with the eave at the {lower} end"),
        _ => format!("diagonally, with the {lower} end lower"),
    };
    format!("{pitch}; courses run {way}")
}

/// The members of each known width, the commonest last and unnamed.
fn widths(deck: &Deck, units: Units) -> Option<String> {
    let mut names = BTreeMap::<_, Vec<&str>>::new();
    for member in deck.given_members() {
        names.entry(member.width).or_default().push(&member.name);
    }
    names.keys().flatten().next()?;
    let mut widths: Vec<_> = names.into_iter().collect();
    widths.sort_by_key(|(_, names)| names.len());
    let text =
        |width: Option<Length>| width.map_or("not given".to_owned(), |width| units.length(width));
    let (usual, _) = widths.pop()?;
    let others =
        widths.iter().map(|(width, names)| format!("{}: {}; ", names.join(", "), text(*width)));
    let rest = if widths.is_empty() { "" } else { "the rest: " };
    Some(format!("{}{rest}{}", others.collect::<String>(), text(usual)))
}

fn opening(deck: &Deck, number: usize, opening: &Opening, units: Units) -> String {
    if !opening.is_square() {
        return format!(
            "No. {number}, along and then across: {}",
            places(deck, &opening.corners, units)
        );
    }
    let [near, far] = opening.bounds();
    let [left, start, along, across] =
        [near.x - deck.shape.bounds()[0].x, near.y, far.x - near.x, far.y - near.y]
            .map(|length| units.length(length.round_to(deck.shape.step)));
    format!(
        "No. {number}: {along} along by {across} across, {left} from the left and {start} from the start edge"
    )
}
