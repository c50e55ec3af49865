//! Members, bevels and like planes.

use super::*;
use crate::model::{JunctionKind, Point};
use crate::units::Length;

/// The x of each member that is square to the courses, in feet on the job's own axes.
fn square_members(deck: &Deck) -> Vec<f64> {
    let square = deck.members.iter().filter(|member| member.square_at().is_some());
    let mut xs: Vec<_> =
        square.map(|at| deck.shape.turn.onto_job(at.ends[0]).x.as_feet()).collect();
    xs.sort_by(f64::total_cmp);
    xs.dedup();
    xs
}

fn member_names(deck: &Deck) -> Vec<&str> {
    deck.members.iter().map(|member| member.name.as_str()).collect()
}

#[test]
fn bents_are_counted_from_the_same_wall_under_both_slopes() {
    let bents = json!({ "rafters": { "bays": ["12ft", "14ft", "18ft"] }, "overhang": "1ft" });
    let job = job(&[wing(bents)]);
    assert_eq!(square_members(deck(&job, "Main, front")), [1.0, 13.0, 27.0, 45.0]);
    assert_eq!(square_members(deck(&job, "Main, back")), [1.0, 19.0, 33.0, 45.0]);
}

#[test]
fn purlins_are_measured_on_the_slope_from_the_wall_unless_they_are_in_plan() {
    let purlins = |given: Value, in_plan: bool| {
        let job = job(&[wing(
            json!({ "rafters": null, "purlins": given, "in_plan": in_plan, "overhang": "1ft" }),
        )]);
        square_members(deck(&job, "Main, front"))
    };
    assert_eq!(purlins(json!({ "spacing": "5ft" }), false), [1.25, 6.25, 11.25, 16.25, 18.75]);
    assert_eq!(purlins(json!({ "bays": ["8ft", "6ft"] }), true), [1.25, 11.25, 18.75]);
}

#[test]
fn a_wing_is_framed_the_same_however_far_it_runs_into_the_main_roof() {
    let left = |length: &str| {
        let job = job(&[wing(json!({})), front_wing(json!({ "length": length }))]);
        deck(&job, "Wing, left").shape.clone()
    };
    assert_eq!(left("29ft"), left("33ft 5in"));
}

#[test]
fn hips_and_valleys_have_members_and_the_bevels_of_the_roofer_s_tables() {
    let job = job(&[
        wing(json!({ "roof": "hip", "slope": "12:12" })),
        front_wing(json!({ "slope": "12:12" })),
    ]);
    let front = deck(&job, "Main, front");
    assert!(member_names(front).ends_with(&["Hip 1", "Hip 2", "Valley 1", "Valley 2"]));
    let slanted = front.runs().flat_map(|run| run.edges().into_iter().zip(run.held));
    assert!(slanted.filter(|(edge, _)| edge.is_slanted()).all(|(_, held)| held));

    // At 12:12 the planes meet at 120° along a hip or a valley, and at 90° along the ridge.
    let mut found: Vec<_> =
        front.junctions.iter().map(|at| (at.kind.name(), at.bevel(), at.undercut())).collect();
    found.sort_by_key(|junction| junction.0);
    let (hip, valley) = (("hip", 30.0, true), ("valley", 30.0, false));
    assert_eq!(found, [hip, hip, ("ridge", 45.0, true), valley, valley]);

    let course = &front.courses[3];
    let crate::model::Edge::Slanted { near, .. } = course.runs[0].start_edge else { panic!() };
    let hip = front.junction_at(Point { x: near, y: course.near }).unwrap();
    assert_eq!(
        (hip.kind, job.roof.decks[hip.other].name.as_str()),
        (JunctionKind::Hip, "Main, left")
    );
}

#[test]
fn a_wing_that_is_framed_on_top_lands_on_the_main_deck_at_the_whole_angle() {
    let steep = json!({ "slope": "12:12", "on_top": true });
    let job = job(&[wing(json!({ "slope": "12:12" })), front_wing(steep)]);
    let mut junctions = deck(&job, "Wing, left").junctions.iter();
    let valley = junctions.find(|at| at.kind == JunctionKind::Valley).unwrap();
    assert_eq!((valley.mitred, valley.bevel(), valley.undercut()), (false, 60.0, true));
}

#[test]
fn a_course_that_is_notched_at_an_opening_keeps_its_rafters() {
    for inches in 60..66 {
        let hole = json!([{ "at": ["9ft", format!("{inches}in")], "size": ["14ft", "3ft"] }]);
        let job = read(&[wing(json!({}))], hole).unwrap();
        assert_eq!(deck(&job, "Main, front").longest_span(), Length::feet(4));
        assert!(job.warnings.is_empty(), "{:?}", job.warnings);
    }
}

#[test]
fn like_planes_are_exactly_alike_or_exactly_mirrored() {
    for framing in ["rafters", "purlins"] {
        let keys = json!({ "rafters": null, "slope": "37deg", "overhang": "433mm" });
        let [mut main, mut front] = [wing(keys.clone()), front_wing(keys)];
        for wing in [&mut main, &mut front] {
            wing[framing] = json!({ "spacing": "1217mm" });
        }
        (main["roof"], main["width"]) = (json!("hip"), json!("8535mm"));
        let job = job(&[main, front]);
        assert_eq!(deck(&job, "Main, left").shape, deck(&job, "Main, right").shape);

        let [left, right] = ["Wing, left", "Wing, right"].map(|name| deck(&job, name));
        let length = left.shape.bounds()[1].x;
        let mirrored = |deck: &Deck, flip: bool| {
            let points =
                deck.shape.outline.iter().chain(deck.members.iter().flat_map(|at| &at.ends));
            let mut points: Vec<_> =
                points.map(|at| (if flip { length - at.x } else { at.x }, at.y)).collect();
            points.sort();
            points
        };
        assert_eq!(mirrored(left, false), mirrored(right, true), "{framing}");
    }
}

#[test]
fn the_corners_of_a_hip_on_purlins_are_given_fascias_and_the_job_is_told() {
    let job = job(&[wing(
        json!({ "roof": "hip", "rafters": null, "purlins": { "spacing": "4ft" }, "overhang": "1ft" }),
    )]);
    assert!(member_names(deck(&job, "Main, left")).ends_with(&["Fascia 1", "Fascia 2"]));
    assert!(job.warnings.concat().contains("It is drawn as Fascia"));
}
