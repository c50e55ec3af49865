//! Measures and places as the sheets word them.

use std::cmp::Ordering;
use std::ops::Range;

use crate::model::{Course, Deck, Member, reaches, x_on};
pub use crate::report::lists::words::{
    counted, grouped, lineal, percent, volume, volume_heading, weight,
};
use crate::units::{Length, Units};

/// A length as a drawing gives it. Millimetres go without their unit, which the sheet states.
pub fn tape(units: Units, length: Length) -> String {
    units.length(length).trim_end_matches(" mm").to_owned()
}

/// A sentence to go with [`tape`], where one is needed.
pub fn tape_unit(units: Units) -> &'static str {
    match units {
        Units::Imperial => "",
        Units::Metric => " Lengths are in millimetres.",
    }
}

/// `x` by the nearest support: `on B`, `B + 2'-0"` to its right, `B − 2'-0"` to its left. It is
/// measured along the middle of `course`; without one, only square supports serve.
pub fn from_support(deck: &Deck, course: Option<usize>, units: Units, x: Length) -> String {
    let course = course.and_then(|course| deck.courses.get(course));
    let crossing = |member: &Member| match course.map(Course::middle) {
        Some(y) => x_on(member.ends, y).filter(|_| reaches(member.ends, y)),
        None => member.square_at(),
    };
    let given = deck.given_members();
    let supports = given.filter_map(|member| Some((&member.name, crossing(member)?)));
    let measured = |length: Length| match deck.shape.listed.is_empty() {
        true => length,
        false => length.round_to(deck.shape.step),
    };
    let Some((name, support)) = supports.min_by_key(|&(_, support)| (x - support).abs()) else {
        return format!("at {}", tape(units, measured(x)));
    };
    let mut runs = course.into_iter().flat_map(|course| &course.runs);
    let off = measured(x - support);
    match off.cmp(&Length::ZERO) {
        Ordering::Equal => format!("on {name}"),
        _ if runs.any(|run| run.tape.mark(support) == x && run.centred(x) == support) => {
            format!("on {name}")
        }
        Ordering::Less => format!("{name} − {}", tape(units, -off)),
        Ordering::Greater => format!("{name} + {}", tape(units, off)),
    }
}

/// "course 3" or "courses 3 to 9", from indices.
pub fn courses(range: &Range<usize>) -> String {
    match range.len() {
        1 => format!("course {}", range.end),
        2 => format!("courses {} and {}", range.start + 1, range.end),
        _ => format!("courses {} to {}", range.start + 1, range.end),
    }
}

/// Rising indices as numbers from 1. A long series at even steps keeps its first three and last.
pub fn series(indices: &[usize]) -> String {
    let (mut parts, mut rest) = (Vec::new(), indices);
    while let [first, after @ ..] = rest {
        let step = after.first().map_or(0, |second| second - first);
        let even = 1 + rest.windows(2).take_while(|pair| pair[1] - pair[0] == step).count();
        let number = |i: usize| rest[i] + 1;
        let (text, taken) = match (step, even) {
            (0, 2..) => (format!("{}\u{a0}(×{even})", number(0)), even),
            (1, 3..) => (format!("{} to {}", number(0), number(even - 1)), even),
            (_, 6..) => (
                format!("{}, {}, {} … {}", number(0), number(1), number(2), number(even - 1)),
                even,
            ),
            _ => (number(0).to_string(), 1),
        };
        parts.push(text);
        rest = &rest[taken..];
    }
    parts.join(", ")
}

/// `text`, with the clause that it comes from if there is one.
pub fn cited(text: &str, clause: &str) -> String {
    if clause.is_empty() { text.to_owned() } else { format!("{text} [{clause}]") }
}

/// One of deckplan's own sentences, with quotation marks for the backticks round its job keys.
pub fn typeset(sentence: &str) -> String {
    let mut text = String::new();
    for (index, part) in sentence.split('`').enumerate() {
        if index > 0 {
            text.push(if index % 2 == 1 { '“' } else { '”' });
        }
        text.push_str(part);
    }
    text
}

pub fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

/// What lies beyond the first course and beyond the last.
pub fn edge_names(deck: &Deck) -> [&'static str; 2] {
    match (deck.climb(), deck.climb_across()) {
        _ if deck.shape.radius.is_some() => ["EAVE: START HERE", "FAR EAVE"],
        _ if deck.is_flat() => ["START EDGE", "FAR EDGE"],
        (0.0, 1.0) => ["EAVE: START HERE", "RIDGE"],
        (0.0, _) => ["RIDGE: START HERE", "EAVE"],
        (0.0.., _) => ["START EDGE (← eave, ridge →)", "FAR EDGE"],
        _ => ["START EDGE (← ridge, eave →)", "FAR EDGE"],
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_series_is_cut_short_only_where_its_step_is_plain() {
        assert_eq!(series(&[0, 6, 12, 18, 24, 30, 31]), "1, 7, 13 … 31, 32");
        assert_eq!(series(&[0, 6, 12, 18, 24]), "1, 7, 13, 19, 25");
        assert_eq!(series(&[2, 3, 4, 8, 8]), "3 to 5, 9\u{a0}(×2)");
    }
}
