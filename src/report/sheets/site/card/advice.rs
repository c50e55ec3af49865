//! What the roof card says beside the rules on joints.

use crate::model::Arrangement;
use crate::plan::{Making, Plan};
use crate::report::sheets::words::{cited, tape_unit};
use crate::rules::pattern;
use crate::units::{Length, Units};

/// A heading and its paragraphs.
pub type Topic = (&'static str, Vec<String>);

/// For any form of the schedule.
pub fn advice(plan: &Plan) -> Vec<Topic> {
    let notes = plan.judgement().notes.iter().map(|note| cited(&note.text, &note.clause));
    let topics = [
        ("How far a joint may drift", drift(plan)),
        ("A bad board", bad_board(plan)),
        ("Creep", creep(plan.job().units)),
        ("Ends", ends(plan)),
        ("Laying and nailing", notes.collect()),
    ];
    topics.into_iter().filter(|(_, paragraphs)| !paragraphs.is_empty()).collect()
}

fn drift(plan: &Plan) -> Vec<String> {
    let (job, units) = (plan.job(), plan.job().units);
    let has = |layup| job.roof.decks.iter().any(|deck| deck.arrangement == layup);
    // Two joints may each drift towards the other.
    let each = (job.margin / 2).floor_to(units.cutting_step());
    let random = match each > Length::ZERO {
        true => format!(
            "The spacings above are planned with {} to spare, so a joint between supports may be {} \
             either way from its place. If it is further, measure it against the rules.",
            units.length(job.margin),
            units.length(each)
        ),
        false => {
            "This plan leaves NO ROOM: a joint may be exactly at a limit above. If one is off its \
                  place, measure it against the rules before you nail it."
                .to_owned()
        }
    };
    // The plan itself may use a mark on the tape of what the pattern allows.
    let near = pattern::NEAR_ENOUGH.floor_to(units.cutting_step()) - units.cutting_step();
    let intermixed = format!(
        "Keep the joint of a cantilevered piece within {} of its place.",
        units.length(near)
    );
    let centred = "A joint that is “on” a support goes on its centre, wherever you find it: trim a \
                   piece that runs past.";
    let paragraphs = [
        has(Arrangement::ControlledRandom).then_some(random),
        has(Arrangement::CantileveredIntermixed).then_some(intermixed),
        Some(centred.to_owned()),
    ];
    paragraphs.into_iter().flatten().collect()
}

fn bad_board(plan: &Plan) -> Vec<String> {
    vec![
        "Use a spare of the same length, or cut the piece from a longer board. A board that is bad at \
         one end may still give a shorter piece on the list."
            .to_owned(),
        format!(
            "Never add or move a joint to use up a short board. With no board to hand, stop at the last \
             whole course, and give the office its number, plan {}, and the boards that are left. They \
             can plan the rest again.",
            plan.id()
        ),
    ]
}

fn creep(units: Units) -> Vec<String> {
    // About the play in one tongue and groove.
    let each = units.length(match units {
        Units::Imperial => Length::inches(1) / 16,
        Units::Metric => Length::mm(1),
    });
    vec![
        format!(
            "Snap a line for course 1. After each pull, measure from it at both ends and in the middle to \
             the far edge of the course, less its tongue, and compare the running width. If it is out, \
             draw up or ease the next courses by {each} each at most. Measure the last course before you rip it."
        ),
        "Along a course, butt each piece to the last, and check the joints from the supports."
            .to_owned(),
    ]
}

fn ends(plan: &Plan) -> Vec<String> {
    let (job, marks) = (plan.job(), &plan.takeoff().marks);
    let shapings = || (0..job.roof.decks.len()).flat_map(|deck| marks.shaped(deck));
    let bevels = || shapings().flat_map(|(_, shaping)| shaping.bevels).flatten();
    let paragraphs = [
        (
            marks.all.iter().any(|mark| mark.form.making == Making::Fitted),
            "A piece called “fit” is cut in place, so never saw it to the length shown. Set a square end \
             at its joint, scribe the other end, and cut. Keep the rest of a board with an S number.",
        ),
        (
            bevels().next().is_some(),
            "A slanted piece is measured to its long point, on the top face. Angles and tilts are from square.",
        ),
        (
            bevels().any(|bevel| bevel.tilt.is_some_and(|tilt| !tilt.undercut)),
            "Where the underside is long, it runs on past that length, as far as the board allows.",
        ),
        (
            plan.layup().pieces().any(|piece| piece.short > Length::ZERO),
            "Some pieces that end on a support are a saw cut short, so that a board halves. Leave the gap on the support.",
        ),
    ];
    paragraphs
        .into_iter()
        .filter(|(applies, _)| *applies)
        .map(|(_, words)| words.to_owned())
        .collect()
}

/// For the printed schedule.
pub fn reading_the_schedule(plan: &Plan) -> Topic {
    let job = plan.job();
    let (whole, board, measure) = match job.units {
        Units::Imperial => ("W16 is a whole 16' board", "12'", "2'-0\""),
        Units::Metric => ("W48 is a whole board of 4800", "3600", "600"),
    };
    let ends = match job.roof.decks.iter().any(|deck| deck.decking.end_matched) {
        true => {
            " Take each piece from the end of the board that is named, with its tongue away from you."
        }
        false => "",
    };
    let paragraphs = [
        format!(
            "Stand at course 1, facing the way that the courses are laid, and work from the left. Check \
             that every sheet says plan {}.{}",
            plan.id(),
            tape_unit(job.units)
        ),
        format!(
            "Each grey band lists the boards to pull for the next few courses, and those to saw or to chalk \
             with an S number. Write its mark on each piece. “For 14” means for course 14.{ends}"
        ),
        format!(
            "{whole}. P3 is a cut piece; pieces with one mark may change places. ←{board} is the board \
             to cut it from, and ←S7 a board that gives several pieces. “12 as 3”: lay course 12 like course 3."
        ),
        format!(
            "Between two pieces is their joint: B + {measure} is that far to the right of the centre of \
             support B, along the middle of the course, and B − {measure} is to its left."
        ),
    ];
    ("Reading the schedule", paragraphs.into())
}
