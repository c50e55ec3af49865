//! Skewed and fanned members, free edges and curved decks. The decking is that of [`trial`].

use super::*;
use crate::model::Arrangement::*;
use crate::model::{DeckLayup, Member, Piece, Point, support_name};

fn point([x, y]: [f64; 2]) -> Point {
    Point { x: feet(x), y: feet(y) }
}

/// Seven feet wide, so sixteen courses. Each side and member is its x at y = 0 and at y = 7 ft.
fn framed(layup: Arrangement, [left, right]: [[f64; 2]; 2], members: &[[f64; 2]]) -> Trial {
    let mut deck = trial(layup, &[1.0], [0.0; 2]);
    let outline = [[left[0], 0.0], [right[0], 0.0], [right[1], 7.0], [left[1], 7.0]];
    let member = |(index, &[near, far]): (usize, &[f64; 2])| Member {
        name: support_name(index),
        ends: [[near, 0.0], [far, 7.0]].map(point),
        width: None,
        presumed: false,
    };
    let listed = members.iter().enumerate().map(member).collect();
    deck.shape = Shape { listed, ..Shape::new(outline.map(point).into(), Vec::new()) };
    deck
}

#[test]
fn a_skewed_deck_spans_along_its_courses_and_spreads_its_reaction_along_each_member() {
    let members = [[0.0, 7.0], [10.0, 17.0]];
    let deck = framed(SimpleSpan, members, &members);
    close(deck.ratio(Limit::Bending), 40.0 * 100.0 / 8.0 / MOMENT, 1e-6);
    let support = &deck.figures().supports[1];
    assert_eq!((&*support.name, support.x), ("B", None));
    close(support.total.0, 200.0 / 2.0_f64.sqrt(), 1e-6);
}

#[test]
fn the_widest_course_of_a_fan_governs() {
    let members = [[0.0, 0.0], [4.0, 12.0]];
    let figures = framed(SimpleSpan, members, &members).figures();
    // The last course's centreline is 1/32 of the way back from the far edge.
    close(figures.bending.0, 8.0 * MOMENT / (12.0_f64 - 8.0 / 32.0).powi(2), 1e-6);
    assert_eq!(figures.governing().place, "span A-B, course 16");
}

#[test]
fn a_free_slanted_edge_overhangs_to_its_long_point() {
    let deck = framed(SimpleSpan, [[0.0, 0.0], [8.0, 14.0]], &[[0.0, 0.0], [8.0, 8.0]]);
    close(deck.ratio(Limit::Bending), 40.0 * 36.0 / 2.0 / MOMENT, 1e-6);
    close(deck.figures().hold_down.unwrap().pull.0, 40.0 * 36.0 / 2.0 / 8.0, 1e-6);
    assert_eq!(deck.check().verdict, Verdict::Fails);
}

#[test]
fn each_course_of_a_curved_deck_has_its_own_slope() {
    // A quarter of a circle. Its crown is flat, and its eaves slope at nearly 45°.
    let mut deck = trial(SimpleSpan, &[10.0], [0.0; 2]);
    deck.shape = Shape::rectangle(&[feet(10.0)], [Length::ZERO; 2], feet(21.0));
    let radius = 21.0 / std::f64::consts::FRAC_PI_2;
    deck.shape.radius = Some(feet(radius));
    deck.loads.gravity =
        Gravity { dead: Pressure(10.0), snow: Pressure(30.0), ..Gravity::default() };
    deck.loads.wind_uplift = Pressure(30.0);
    let figures = deck.figures();
    assert_eq!(figures.design.0, 40.0);

    let at_eave = (10.5 - 5.25 / 24.0) / radius;
    let suction = 0.6 * (30.0 - 10.0 * at_eave.cos());
    close(figures.withdrawal.unwrap().reaction.0, suction * 5.0, 1e-4);
    // The integrals of D sin θ and S sin θ cos θ, from the crown to an eave.
    let each_side = 10.0 * radius * (10.0 * (1.0 - 0.5_f64.sqrt()) + 30.0 / 4.0);
    close(figures.down_slope.unwrap().force.0, each_side, 0.005);
}

#[test]
fn diagonal_courses_carry_their_share_of_the_thrust() {
    let mut deck = Trial { slope: Slope(0.75), ..trial(SimpleSpan, &[4.0], [0.0; 2]) };
    let is_compressed = |deck: &Trial| {
        deck.figures().utilisations.iter().any(|used| used.limit == Limit::BendingAndCompression)
    };
    assert!(!is_compressed(&deck));
    deck.shape = Shape::rectangle(&[feet(4.0)], [Length::ZERO; 2], feet(4.0)).turned(90.0).unwrap();
    assert!(is_compressed(&deck));
    deck.direction = Direction::UpSlope;
    assert!(!is_compressed(&deck));
}

#[test]
fn a_joint_off_the_centreline_is_on_its_support_and_has_less_bearing() {
    let mut deck = trial(SimpleSpan, &[8.0; 2], [0.0; 2]);
    deck.shape.support_width = Some(Length::inches(6));
    let piece = |[start, end]: [f64; 2]| Piece {
        start: feet(start),
        end: feet(end),
        board: None,
        ..Piece::default()
    };
    let courses = vec![[[0.0, 8.125], [8.125, 16.0]].map(piece).to_vec(); 3];
    let layup = Layup { decks: vec![DeckLayup { courses }], boards: Vec::new() };
    let check = deck.judged(Some(&layup), Standing::Passed);
    assert_eq!(check.verdict, Verdict::Confirmed);
    let bearing = check.figures.unwrap().utilisations.pop().unwrap();
    close(bearing.ratio, 160.0 / (12.0 * 1.5) / 335.0, 1e-6);
}
