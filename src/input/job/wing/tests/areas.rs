//! Areas against closed forms. A pitch of 9:12 is 5/4 as long on the slope as in plan.

use std::f64::consts::PI;

use super::*;

#[track_caller]
fn assert_area<'a>(decks: impl IntoIterator<Item = &'a Deck>, square_feet: f64) {
    let found = decks.into_iter().map(Deck::area_m2).sum::<f64>() / 0.3048_f64.powi(2);
    assert!((found / square_feet - 1.0).abs() < 0.001, "{found} for {square_feet}");
}

#[test]
fn a_roof_of_one_pitch_is_its_plan_times_the_stretch() {
    let kinds = [("gable", 2), ("hip", 4), ("shed", 1)];
    for ((roof, planes), ridge) in kinds.into_iter().flat_map(|kind| [(kind, "x"), (kind, "y")]) {
        let job = job(&[wing(json!({ "roof": roof, "ridge": ridge, "overhang": "2ft" }))]);
        assert_eq!(job.roof.decks.len(), planes);
        assert_area(&job.roof.decks, 48.0 * 32.0 * 1.25);
    }
    let overhangs = json!({ "left": "1ft", "back": "0ft" });
    let half =
        json!({ "roof": "hip", "gable_end": "left", "overhang": "2ft", "overhangs": overhangs });
    let job = job(&[wing(half)]);
    assert_eq!(names(&job), ["Main, front", "Main, back", "Main, right"]);
    assert_area(&job.roof.decks, 47.0 * 30.0 * 1.25);
}

#[test]
fn a_pyramid_of_any_number_of_sides_has_that_many_equal_triangles() {
    for sides in [3, 4, 5, 8, 13, 24] {
        let keys = json!({ "roof": "pyramid", "sides": sides, "length": null, "rafters": null, "overhang": "1ft" });
        let job = job(&[wing(keys)]);
        let (decks, count) = (&job.roof.decks, f64::from(sides));
        assert_eq!(decks.len(), sides as usize);
        assert!(decks.iter().all(|deck| deck.shape == decks[0].shape && deck.members.len() == 2));
        assert_area(decks, count * 15.0 * 15.0 * (PI / count).tan() * 1.25);
    }
}

#[test]
fn a_vault_is_its_arc_times_its_length() {
    // A rise of 4 ft in 24 ft is on a radius of 20 ft.
    let vault = |rise: &str, overhang: &str| {
        job(&[wing(
            json!({ "roof": "vault", "slope": null, "width": "24ft", "rise": rise, "overhang": overhang }),
        )])
    };
    assert_area(&vault("4ft", "2ft").roof.decks, 48.0 * 40.0 * (14.0_f64 / 20.0).asin());
    assert_area(&vault("12ft", "0ft").roof.decks, 44.0 * 12.0 * PI);
}

#[test]
fn two_equal_vaults_that_cross_make_a_groin_vault() {
    let vault = json!({ "roof": "vault", "slope": null, "length": "24ft", "width": "24ft", "rise": "12ft" });
    let mut across = wing(vault.clone());
    (across["name"], across["ridge"]) = (json!("Across"), json!("y"));
    let job = job(&[wing(vault), across]);
    assert_eq!(job.roof.decks.len(), 4);
    assert_area(&job.roof.decks, 4.0 * (PI - 2.0) * 12.0 * 12.0);
}

#[test]
fn a_wing_takes_a_triangle_from_the_main_roof_and_its_overhang() {
    let overhang = || json!({ "overhang": "2ft" });
    let job = job(&[wing(overhang()), front_wing(overhang())]);
    assert_area([deck(&job, "Main, front")], (48.0 * 16.0 - 11.0 * 11.0) * 1.25);
    assert_area([deck(&job, "Wing, left")], (16.0 * 11.0 + 11.0 * 11.0 / 2.0) * 1.25);
    assert_area(&job.roof.decks, (48.0 * 32.0 + 22.0 * 16.0) * 1.25);
}

#[test]
fn a_wing_as_high_as_the_main_roof_parts_its_slope_and_does_not_pass_the_ridge() {
    let full = json!({ "overhang": "2ft", "width": "28ft", "at": ["8ft", "-16ft"] });
    let job = job(&[wing(json!({ "overhang": "2ft" })), front_wing(full)]);
    let expected =
        ["Main, front (1)", "Main, front (2)", "Main, back", "Wing, left", "Wing, right"];
    assert_eq!(names(&job), expected);
    assert_area(&job.roof.decks, (48.0 * 32.0 + 32.0 * 16.0) * 1.25);
}

#[test]
fn planes_that_lie_in_one_plane_are_one_deck_unless_they_are_framed_or_loaded_differently() {
    let main = || wing(json!({ "roof": "hip", "overhang": "1ft" }));
    let ell =
        || front_wing(json!({ "roof": "hip", "overhang": "1ft", "at": null, "length": "46ft" }));
    let mut loaded = ell();
    loaded["loads"] = json!({ "snow": "80psf" });
    for (ell, planes) in [(ell(), 6), (loaded, 7)] {
        let job = job(&[main(), ell]);
        assert_eq!(job.roof.decks.len(), planes, "{:?}", names(&job));
        assert_area(&job.roof.decks, (46.0 * 30.0 + 20.0 * 18.0) * 1.25);
    }
}

#[test]
fn the_main_deck_carries_on_beneath_a_dormer_s_overhang() {
    // Its eaves meet the main roof 8 ft in from the wall, and its ridge 12 ft in.
    let dormer = front_wing(json!({
        "at": ["10ft", "3ft"], "length": "11ft", "width": "8ft", "eave_height": "6ft", "overhang": "1ft",
    }));
    let job = job(&[wing(json!({})), dormer]);
    assert_area([deck(&job, "Main, front")], (44.0 * 14.0 - 8.0 * 5.0 - 8.0 * 4.0 / 2.0) * 1.25);
    assert_area([deck(&job, "Wing, left")], (5.0 * 5.0 + 5.0 * 5.0 / 2.0) * 1.25);
}

#[test]
fn the_main_deck_carries_on_beneath_a_wing_that_is_framed_on_top() {
    let job = job(&[wing(json!({})), front_wing(json!({ "on_top": true }))]);
    assert_area([deck(&job, "Main, front")], 44.0 * 14.0 * 1.25);
    assert_area([deck(&job, "Wing, left")], (16.0 * 9.0 + 9.0 * 9.0 / 2.0) * 1.25);
}

#[test]
fn a_chimney_through_the_ridge_is_taken_from_both_slopes() {
    let openings = json!([
        { "at": ["5ft", "13ft"], "size": ["4ft", "3ft"] },
        { "outline": [["20ft", "2ft"], ["26ft", "2ft"], ["23ft", "6ft"]], "wing": "main" },
    ]);
    let job = read(&[wing(json!({}))], openings).unwrap();
    assert_area([deck(&job, "Main, front")], (44.0 * 14.0 - 4.0 - 12.0) * 1.25);
    assert_area([deck(&job, "Main, back")], (44.0 * 14.0 - 8.0) * 1.25);
}

#[test]
fn a_roof_that_ends_against_a_higher_wall_has_no_overhang_there() {
    let low = |keys: Value| {
        let mut low = wing(json!({ "name": "Low", "eave_height": "-9ft", "overhang": "1ft" }));
        low.as_object_mut().unwrap().extend(keys.as_object().unwrap().clone());
        job(&[wing(json!({ "overhang": "2ft" })), low])
    };
    let lean_to = low(json!({ "roof": "shed", "at": ["0ft", "-10ft"], "width": "10ft" }));
    assert_area([deck(&lean_to, "Low")], 46.0 * 11.0 * 1.25);
    let stepped = low(json!({ "at": ["44ft", "0ft"], "length": "20ft" }));
    assert_area([deck(&stepped, "Low, front")], 21.0 * 15.0 * 1.25);
    assert!([lean_to, stepped].iter().all(|job| !job.warnings.concat().contains("Fascia")));
}
