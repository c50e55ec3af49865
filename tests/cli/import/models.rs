//! IFC models. Most are of a gable 12 m by 8 m that rises 3 in 4, with its eaves 3 m up.

use std::io::{Cursor, Write};

use serde_json::json;

use super::drawing::{METRES, drawing, line};
use super::model::{Model, X, Xyz};
use super::{Imported, refusal};
use crate::desk::Desk;

const SLOPE: f64 = 36.869_9;
const SIDE: (f64, f64) = (SLOPE, 60.0);

/// The section of the front slope, or of the back, between two depths that are measured plumb.
fn section(is_back: bool, [top, bottom]: [f64; 2]) -> [[f64; 2]; 4] {
    let eave = if is_back { 8.0 } else { 0.0 };
    [[eave, 3.0 - bottom], [4.0, 6.0 - bottom], [4.0, 6.0 - top], [eave, 3.0 - top]]
}

fn slabs(model: &mut Model, name: &str, kind: &str, depths: [f64; 2]) -> [String; 2] {
    [false, true].map(|is_back| {
        let solid = model.along_x(&section(is_back, depths), [0.0, 12.0]);
        model.element("IFCSLAB", name, kind, &[solid])
    })
}

fn gable() -> Model {
    let mut model = Model::new();
    slabs(&mut model, "Roof", ".ROOF.", [0.0, 0.2]);
    model
}

/// Five a side, 100 mm wide, as copies of one.
fn add_rafters(model: &mut Model) {
    let rafter = model.along_x(&section(false, [0.2, 0.45]), [-0.05, 0.05]);
    for x in [0.4, 3.2, 6.0, 8.8, 11.6] {
        for (y, way) in [(0.0, X), (8.0, [-1.0, 0.0, 0.0])] {
            let copy = model.mapped(&rafter, [x, y, 0.0], way);
            model.element("IFCMEMBER", "Rafter", "$", &[copy]);
        }
    }
}

/// Upright, two a side and one at the ridge, beneath the rafters.
fn add_purlins(model: &mut Model) {
    for y in [0.3, 2.1, 4.0, 5.9, 7.7] {
        let top = 2.5 + f64::min(y, 8.0 - y) * 0.75;
        let solid = model.block([0.0, y - 0.06, top - 0.3], [12.0, y + 0.06, top]);
        model.element("IFCBEAM", "Purlin", "$", &[solid]);
    }
}

fn add_floor(model: &mut Model, name: &str, [x, y, z]: Xyz, [length, width]: [f64; 2]) {
    let solid = model.block([x, y, z - 0.2], [x + length, y + width, z]);
    model.element("IFCSLAB", name, ".FLOOR.", &[solid]);
}

/// The four planes of a hip roof on the same plan.
fn hip_planes() -> Vec<Vec<Xyz>> {
    let [a, b, c, d] = [[0.0, 0.0], [12.0, 0.0], [12.0, 8.0], [0.0, 8.0]].map(|[x, y]| [x, y, 3.0]);
    let [left, right] = [[4.0, 4.0, 6.0], [8.0, 4.0, 6.0]];
    vec![vec![a, b, right, left], vec![b, c, right], vec![c, d, left, right], vec![d, a, left]]
}
const HIP: [(f64, f64); 4] = [(SLOPE, 40.0), (SLOPE, 40.0), (SLOPE, 20.0), (SLOPE, 20.0)];

fn imported(model: &Model, flags: &str) -> Imported {
    Imported::of("house.ifc", &model.text(), flags)
}

#[test]
fn a_framed_house_goes_all_the_way_to_a_pack() {
    let mut model = gable();
    add_rafters(&mut model);
    let house = imported(&model, "");
    house.has_planes(&[SIDE; 2]).is_sound();
    assert_eq!(house.each("name"), ["Roof, front slope", "Roof, back slope"]);
    let back = &house.job()["deck"][1];
    assert_eq!(back["place"], json!({ "at": ["12000mm", "8000mm", "0mm"], "heading": "180deg" }));
    let rafter = json!({ "name": "R2", "from": ["3200mm", "0mm"], "to": ["3200mm", "5000mm"], "width": "100mm" });
    assert_eq!(back["member"][1], rafter);
    house.desk.run("plan roof.toml", 0);
    assert!(house.desk.path("out/plan.pdf").exists());
}

#[test]
fn neither_unit_schema_nor_place_on_the_earth_changes_the_job() {
    let decks = |mut model: Model| {
        slabs(&mut model, "Roof", ".ROOF.", [0.0, 0.2]);
        add_rafters(&mut model);
        imported(&model, "--metric").job()["deck"].take()
    };
    let plain = decks(Model::new());
    for (schema, unit, origin, degrees) in [
        ("IFC2X3", 0.001, [0.0; 3], 0.0),
        ("IFC2X3", 0.3048, [-350.0, 900.0, 120.0], -31.0),
        ("IFC4", 0.001, [2_600_000.0, 5_400_000.0, 450.0], 23.4),
    ] {
        assert_eq!(
            decks(Model::with(schema, unit, origin, degrees)),
            plain,
            "{schema} at {origin:?}"
        );
    }
}

#[test]
fn solids_that_are_written_in_map_coordinates_keep_their_millimetres() {
    let (mut model, [x, y]) = (Model::new(), [650_000.3, 5_200_000.7]);
    let far = |depths| section(false, depths).map(|[across, z]| [across + y, z]);
    let top = [[0.0, 0.0], [12.0, 0.0], [12.0, 5.0], [0.0, 5.0]];
    let slab = model.extrusion(&top, [[x, y, 3.0], [0.0, -0.6, 0.8], X], 0.1);
    let slab = model.element("IFCSLAB", "Roof", ".ROOF.", &[slab]);
    let shaft = model.block([x + 2.0, y + 1.0, 0.0], [x + 3.0, y + 3.0, 9.0]);
    model.open(&slab, shaft);
    for at in [0.123, 6.0] {
        let rafter = model.extrusion(
            &section(false, [0.0, 0.2]),
            [[x + at, y, 0.0], X, [0.0, 1.0, 0.0]],
            0.1,
        );
        model.element("IFCBEAM", "Rafter", "$", &[rafter]);
    }
    // Its far points are on turned axes, so it cannot be brought near.
    let turned = model.along_x(&far([0.0, 0.2]), [x + 9.0, x + 9.1]);
    model.element("IFCBEAM", "Turned", "$", &[turned]);
    let house = imported(&model, "");
    assert!(house.has_planes(&[(SLOPE, 57.5)]).tells("`Turned`: left out"));
    assert_eq!(house.job()["deck"][0]["member"][0]["from"][0], "173mm");
}

#[test]
fn the_uppermost_framing_is_taken_and_a_flag_takes_the_other() {
    let mut model = gable();
    add_rafters(&mut model);
    add_purlins(&mut model);
    let unasked = imported(&model, "");
    assert!(unasked.tells("both rafters and purlins") && unasked.each("members") == [5, 5]);
    assert_eq!(unasked.each("purlins"), [3, 3]);

    let asked = imported(&model, "--on purlins");
    assert!(asked.is_sound().each("members") == [3, 3] && asked.tells("below the roof"));
    let deck = &asked.job()["deck"][0];
    assert_eq!(deck["direction"], "up-slope");
    assert_eq!(
        deck["member"][2],
        json!({ "name": "PL3", "from": ["5000mm", "0mm"], "to": ["5000mm", "12000mm"] })
    );
}

#[test]
fn framing_comes_from_a_second_model_or_a_drawing() {
    let (mut frame, mut astray) = (
        Model::with("IFC2X3", 0.001, [0.0; 3], 0.0),
        Model::with("IFC4", 1.0, [50.0, 0.0, 0.0], 0.0),
    );
    add_rafters(&mut frame);
    add_rafters(&mut astray);
    let plan = [0.0, 4.0, 8.0, 12.0].map(|x| line("Rafters", [x, 0.0], [x, 8.0]));
    let with = |text: String| {
        let desk = Desk::with("");
        desk.put("roof.ifc", &gable().text());
        desk.put("frame", &text);
        Imported::on(desk, "roof.ifc frame frame")
    };
    assert_eq!(with(frame.text()).each("members"), [5, 5]);
    assert_eq!(with(drawing(METRES, "", &plan)).each("members"), [4, 4]);
    let astray = with(astray.text());
    assert!(astray.each("members") == [0, 0] && astray.tells("`frame`: nothing in this file"));
}

#[test]
fn mullions_battens_collars_and_floor_joists_carry_no_decking() {
    let mut model = gable();
    let wall = model.element("IFCCURTAINWALL", "Rooflight", "$", &[]);
    for x in [2.0, 5.0, 9.0] {
        let bar = model.along_x(&section(false, [0.0, 0.15]), [x, x + 0.05]);
        let bar = model.element("IFCMEMBER", "Bar", "$", &[bar]);
        model.aggregate(&wall, &[bar]);
        let solids = [
            model.along_x(&section(true, [0.05, 0.09]), [x, x + 0.05]),
            model.block([x, 2.4, 4.4], [x + 0.1, 5.6, 4.6]),
            model.block([x, 0.3, 2.6], [x + 0.1, 7.7, 2.8]),
        ];
        solids
            .into_iter()
            .for_each(|solid| drop(model.element("IFCBEAM", "Timber", "$", &[solid])));
    }
    assert_eq!(imported(&model, "").each("members"), [0, 0]);
}

#[test]
fn a_truss_in_one_element_carries_both_slopes_and_a_doubled_one_is_one_member() {
    let mut model = gable();
    for x in [0.0, 4.0, 4.1, 8.0, 11.9] {
        let mut chords = [false, true]
            .map(|back| model.along_x(&section(back, [0.2, 0.4]), [x, x + 0.1]))
            .to_vec();
        chords.push(model.block([x, 0.3, 2.6], [x + 0.1, 7.7, 2.8]));
        model.element("IFCBEAM", "Truss", "$", &chords);
    }
    let house = imported(&model, "");
    assert_eq!(house.each("members"), [4, 4]);
    let doubled = &house.job()["deck"][0]["member"][1];
    assert_eq!((&doubled["from"][0], &doubled["width"]), (&json!("4100mm"), &json!("200mm")));
}

#[test]
fn a_hip_roof_is_the_same_as_a_brep_a_bare_surface_or_clipped_slabs() {
    let mut solid = Model::new();
    let mut faces = hip_planes();
    faces.push(faces.iter().rev().map(|face| face[0]).collect());
    let brep = solid.brep(&faces);
    solid.element("IFCROOF", "Roof", ".HIP_ROOF.", &[brep]);
    imported(&solid, "--spacing 2m").has_planes(&HIP).is_sound();

    let mut surface = Model::new();
    let mut faces = hip_planes();
    faces[1].reverse();
    let mesh = surface.tessellation(&faces);
    surface.element("IFCCOVERING", "Tiles", ".ROOFING.", &[mesh]);
    imported(&surface, "--spacing 2m --on purlins").has_planes(&HIP).is_sound();

    let mut cut = Model::new();
    let sides = [(12.0, [0.0, 0.0], X), (8.0, [12.0, 0.0], [0.0, 1.0, 0.0])];
    for (length, [x, y], way) in sides {
        let slab = cut.along_x(&section(false, [0.0, 0.2]), [0.0, length]);
        let slab = cut.clipped(&slab, [0.0; 3], [-1.0, 1.0, 0.0]);
        let slab = cut.clipped(&slab, [length, 0.0, 0.0], [1.0, 1.0, 0.0]);
        for (origin, way) in [([x, y, 0.0], way), ([12.0 - x, 8.0 - y, 0.0], way.map(|at| -at))] {
            let copy = cut.mapped(&slab, origin, way);
            cut.element("IFCSLAB", "Roof", ".ROOF.", &[copy]);
        }
    }
    imported(&cut, "").has_planes(&HIP);
}

#[test]
fn the_square_cut_edge_of_a_thick_slab_is_not_a_plane() {
    let mut model = Model::new();
    let top = [[0.0, 0.0], [12.0, 0.0], [12.0, 5.0], [0.0, 5.0]];
    let slab = model.extrusion(&top, [[0.0, 0.0, 3.0], [0.0, -0.6, 0.8], X], 0.45);
    model.element("IFCSLAB", "Roof", ".ROOF.", &[slab]);
    assert!(!imported(&model, "").has_planes(&[SIDE]).tells("too small"));
}

#[test]
fn the_end_of_a_rafter_is_no_member_of_the_slope_across_the_ridge() {
    let mut model = Model::new();
    let back = model.along_x(&[[4.0, 7.0], [8.0, 3.0], [8.0, 3.1], [4.0, 7.1]], [0.0, 12.0]);
    model.element("IFCSLAB", "Roof", ".ROOF.", &[back]);
    let rafter = model.along_x(&[[0.0, 3.0], [0.4, 2.6], [4.4, 6.6], [4.0, 7.0]], [5.0, 5.1]);
    model.element("IFCBEAM", "Rafter", "$", &[rafter]);
    assert_eq!(imported(&model, "").each("members"), [0]);
}

#[test]
fn layers_are_decked_once_and_panels_as_one() {
    let mut model = Model::new();
    let roof = model.element("IFCROOF", "Roof", "$", &[]);
    let mut parts = slabs(&mut model, "Insulation", "$", [0.05, 0.2]).to_vec();
    for (is_back, panel) in
        [false, true].into_iter().flat_map(|back| (0..4).map(move |at| (back, at)))
    {
        let [from, to] = [panel, panel + 1].map(|joint| f64::from(joint) * 3.0);
        let solid = model.along_x(
            &section(is_back, [0.0, 0.05]),
            [from, if panel < 3 { to - 0.01 } else { to }],
        );
        parts.push(model.element("IFCPLATE", "Panel", "$", &[solid]));
    }
    model.aggregate(&roof, &parts);
    add_rafters(&mut model);
    let house = imported(&model, "");
    assert!(house.has_planes(&[SIDE; 2]).tells("`Insulation`: one of several layers"));
    assert!(house.each("members") == [5, 5] && !house.tells("below the roof"));
}

#[test]
fn openings_are_cut_within_a_plane_and_at_its_edge() {
    let mut model = Model::new();
    let [front, back] = slabs(&mut model, "Roof", ".ROOF.", [0.0, 0.2]);
    for (slab, low, high) in [(&front, [2.0, 1.0], [3.0, 3.0]), (&back, [5.0, 7.0], [7.0, 9.0])] {
        let shaft = model.block([low[0], low[1], 0.0], [high[0], high[1], 9.0]);
        model.open(slab, shaft);
    }
    let house = imported(&model, "--spacing 2m");
    house.has_planes(&[(SLOPE, 57.5); 2]).is_sound();
    let decks = &house.job()["deck"];
    assert_eq!(decks[0]["opening"][0]["outline"][0], json!(["2000mm", "1250mm"]));
    assert_eq!(decks[1]["outline"].as_array().unwrap().len(), 8);
}

#[test]
fn roofs_typed_as_floors_are_told_from_floors_paving_and_balconies() {
    let mut model = Model::new();
    slabs(&mut model, "Slab 7", ".FLOOR.", [0.0, 0.2]);
    add_floor(&mut model, "Ground", [0.0, 0.0, 0.0], [17.0, 8.0]);
    add_floor(&mut model, "Roof level", [0.0, 0.5, 2.7], [12.0, 7.0]);
    add_floor(&mut model, "Slab 9", [12.0, 0.0, 2.7], [5.0, 8.0]);
    add_floor(&mut model, "Patio", [0.0, -6.0, 0.0], [12.0, 6.0]);
    add_floor(&mut model, "Balcony", [0.0, -1.5, 2.7], [4.0, 1.5]);
    let house = imported(&model, "");
    house.has_planes(&[SIDE, SIDE, (0.0, 40.0)]);
    assert!(
        house.tells("`Slab 7` and `Slab 9`: not typed as a roof") && house.tells("`Balcony`: open")
    );
    imported(&model, "--include balcony --exclude Slab").has_planes(&[(0.0, 6.0), (0.0, 84.0)]);
    assert!(refusal("house.ifc", model.text(), "--include Porch").contains("no element is named"));
}

#[test]
fn what_cannot_be_read_is_named_and_the_rest_is_imported() {
    let mut model = gable();
    model.element("IFCROOF", "Porch", "$", &[]);
    let missing = model.add("IFCEXTRUDEDAREASOLID(#99999,$,#99998,1.)");
    model.element("IFCSLAB", "Canopy", ".ROOF.", &[missing]);
    let arc = |radius: f64| {
        (0..=12)
            .map(move |step| (f64::from(step) * 15.0).to_radians().sin_cos())
            .map(move |(sin, cos)| [radius * cos, 3.0 + radius * sin])
    };
    let vault = model.along_x(&arc(3.0).chain(arc(2.8).rev()).collect::<Vec<_>>(), [20.0, 30.0]);
    model.element("IFCROOF", "Barrel", "$", &[vault]);
    let house = imported(&model, "");
    house.has_planes(&[SIDE; 2]);
    for words in
        ["`Porch`: left out", "`Canopy`: left out", "`Barrel`: left out, since it is curved"]
    {
        assert!(house.tells(words), "{words}");
    }
}

#[test]
fn a_damaged_model_or_one_with_no_roof_is_refused() {
    let sound = gable().text();
    for (text, words) in [
        (sound[..sound.len() / 2].to_owned(), "cut short"),
        (sound.replacen("#9=", "#8=", 1), "two records are numbered #8"),
        (sound.replacen("IFCSIUNIT(*", "IFCSIUNIT('*", 1), "damaged"),
        (sound.replacen("#1=", "#9001=", 1), "its units cannot be read"),
        (sound.replace("IFC4", "AUTOMOTIVE_DESIGN"), "no IFC schema"),
        (Model::new().text(), "no roof was found"),
    ] {
        let said = refusal("house.ifc", text, "");
        assert!(said.contains(words), "{said}");
    }
}

#[test]
fn a_zipped_model_is_read_and_its_names_stay_text() {
    let mut model = Model::new();
    let solid = model.block([0.0; 3], [9.0, 4.0, 0.2]);
    model.element("IFCSLAB", r#"D\X2\00E4\X0\cher ''"A"\X\0A[x]"#, ".ROOF.", &[solid]);
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    zip.start_file("house.ifc", zip::write::SimpleFileOptions::default()).unwrap();
    zip.write_all(model.text().as_bytes()).unwrap();
    let desk = Desk::with("");
    std::fs::write(desk.path("house.ifczip"), zip.finish().unwrap().into_inner()).unwrap();
    assert_eq!(Imported::on(desk, "house.ifczip").job()["deck"][0]["name"], "Dächer '\"A\" [x]");
}
