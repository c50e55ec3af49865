//! The sheets that go up the ladder, read as a crew would read them.

use std::collections::BTreeMap;

use super::*;
use crate::plan::{Making, PieceId};
use crate::report::sheets::audit::items;
use crate::report::sheets::page::Item;
use crate::report::sheets::words::tape;

/// The texts of the site's sheets that have `title`, line by line and from left to right.
fn lines(pack: &Pack, title: &str) -> Vec<Vec<String>> {
    let sheets =
        pack.sheets_for(Reader::Site).filter(|page| page.title.to_lowercase().contains(title));
    let mut lines = BTreeMap::<_, Vec<_>>::new();
    for (sheet, page) in sheets.enumerate() {
        for item in items(&page.canvas) {
            let Item::Text(text) = item else { continue };
            lines
                .entry((sheet, (text.at.y * 4.0) as i32))
                .or_default()
                .push((text.at.x as i32, text.text.clone()));
        }
    }
    let in_order = |mut line: Vec<(i32, String)>| {
        line.sort();
        line.into_iter().map(|(_, text)| text).collect()
    };
    lines.into_values().map(in_order).collect()
}

fn site_words(plan: &Plan) -> String {
    words(&pack(plan, &Options::default()).sheets_for(Reader::Site).cloned().collect::<Vec<_>>())
}

fn is_within(wanted: &[&str], line: &[String]) -> bool {
    let mut line = line.iter();
    wanted.iter().all(|wanted| line.any(|text| text == wanted))
}

fn remarks(plan: &Plan, course: usize, piece: usize) -> String {
    plan.takeoff().marks.remarks(&[PieceId { deck: 0, course, piece }], plan.job().units).join("; ")
}

/// A deck with a hip at its left end, or its mirror image.
fn half_hip(name: &str, mirrored: bool) -> Value {
    let x = |feet: i32| format!("{}ft", if mirrored { 32 - feet } else { feet });
    let mut supports = [8, 16, 24, 32].map(x);
    supports[..if mirrored { 4 } else { 0 }].reverse();
    let outline =
        [(0, "0ft"), (32, "0ft"), (32, "42in"), (3, "42in")].map(|(along, y)| json!([x(along), y]));
    json!({ "name": name, "layup": "simple-span", "slope": "6:12", "outline": outline, "supports": supports })
}

#[test]
fn each_course_is_on_one_line_with_the_board_of_each_cut_piece() {
    for plan in [&*HIPPED, &*SMALL_HIP_ON_SITE] {
        let (lines, takeoff) =
            (lines(&pack(plan, &Options::default()), "schedule"), plan.takeoff());
        for (course, pieces) in plan.layup().decks[0].courses.iter().enumerate() {
            let mut wanted = vec![(course + 1).to_string()];
            for (piece, &mark) in pieces.iter().zip(takeoff.marks.of_course(0, course)) {
                let mark = &takeoff.marks[mark];
                wanted.push(mark.label().to_owned());
                let Some(sawn) = takeoff.sources.of(piece) else { continue };
                let sawing = &takeoff.cuts.sawings[sawn.sawing];
                let board = match sawing.parts.len() {
                    1 => format!("{}'", sawing.length.as_feet()),
                    _ => sawing.name.clone(),
                };
                wanted.extend([tape(plan.job().units, mark.form.length), format!("←{board}")]);
            }
            let wanted: Vec<_> = wanted.iter().map(String::as_str).collect();
            assert!(lines.iter().any(|line| is_within(&wanted, line)), "{wanted:?}");
        }
    }
}

#[test]
fn a_course_too_long_for_a_line_is_given_in_parts_of_the_deck() {
    let deck = json!({ "name": "Long", "layup": "simple-span", "spans": vec!["7ft 9in"; 30], "width": "10.5in" });
    let pack = pack(&planned(json!({ "deck": [deck] })), &Options::default());
    assert_legible(&pack);
    let lines = lines(&pack, "schedule");
    let first = lines.iter().filter(|line| line[0] == "1" && line.contains(&"P1".to_owned()));
    let pieces: Vec<_> =
        first.map(|line| line.iter().filter(|text| *text == "P1").count()).collect();
    assert!(pieces.len() > 1 && pieces.iter().sum::<usize>() == 30, "{pieces:?}");
}

#[test]
fn the_pull_lists_hold_every_board_once_and_no_piece_is_laid_before_its_board_is_pulled() {
    for plan in plans() {
        let (layup, takeoff) = (plan.layup(), plan.takeoff());
        let (mut pulled, mut sawn) = (BTreeMap::<_, usize>::new(), BTreeSet::new());
        for (index, deck) in layup.decks.iter().enumerate() {
            for courses in
                takeoff.patterns[index].pulls(plan.kept().courses_of(index)..deck.courses.len())
            {
                let pull = takeoff.sources.pull(layup, index, courses.clone());
                pull.boards
                    .iter()
                    .for_each(|&(length, count)| *pulled.entry(length).or_default() += count);
                for (sawing, boards) in pull.to_saw {
                    assert!(boards.into_iter().all(|board| sawn.insert((sawing, board))));
                }
                let mut sources = deck.courses[courses]
                    .iter()
                    .flatten()
                    .filter_map(|piece| takeoff.sources.of(piece));
                assert!(sources.all(|source| sawn.contains(&(source.sawing, source.board))));
            }
        }
        let ordered = takeoff.order.bought.lines.iter().map(|line| (line.length, line.used));
        assert_eq!(pulled, ordered.collect());
    }
}

#[test]
fn the_schedule_flags_ties_and_restarts_after_an_opening() {
    let ties = lines(&pack(&SHED, &Options::default()), "schedule");
    assert!(["1", "2"].iter().all(|course| {
        ties.iter().any(|line| line.starts_with(&[*course, "TIE"].map(String::from)))
    }));
    // The opening ends 3 ft to the right of support C.
    assert!(site_words(&HIPPED).contains("opening; restart C + 3'-0\""));
}

#[test]
fn the_card_is_one_sheet_with_the_rules_in_force() {
    for plan in plans() {
        for paper in Paper::ALL.map(Some) {
            assert_eq!(
                titled(&pack(plan, &Options { paper, ..EVERYTHING }), "roof card").count(),
                1
            );
        }
    }
    let [thick, thin] = [&PLAIN, &SHED].map(|plan| site_words(plan));
    assert!(
        thick.contains("4'-0\" or more") && thick.contains("End bay") && !thick.contains("TIE")
    );
    assert!(thin.contains("2'-0\" or more") && thin.contains("TIE") && !thin.contains("End bay"));
    assert!(thick.contains("NO ROOM") && !site_words(&SMALL_HIP_ON_SITE).contains("NO ROOM"));
    assert!(!site_words(&METRIC).contains("Next course"));
}

#[test]
fn a_hip_and_a_valley_have_their_tilt_and_their_short_point() {
    // At 8:12, a framer's tables give 39.76° across the sheathing and a backing angle of 23.09°.
    let leaning = json!({
        "name": "Leaning", "layup": "simple-span", "slope": "8:12", "supports": ["8ft", "16ft"],
        "outline": [["0ft", "0ft"], ["20ft", "0ft"], ["22ft 6in", "916mm"], ["2ft 6in", "916mm"]],
    });
    let plan = planned(json!({ "deck": [leaning.clone()] }));
    let cut = "sawn at 39.8°, long point on the";
    let tilt = "short point 4 3/8\" back, blade tilted 23.1° for a";
    assert_eq!(remarks(&plan, 0, 0), format!("left end {cut} groove edge, {tilt} hip, top long"));
    assert_eq!(
        remarks(&plan, 0, 2),
        format!("right end {cut} tongue edge, {tilt} valley, underside long")
    );
    assert!(site_words(&plan).contains("blade tilted 23.1° for a valley"));

    let mut flat = leaning;
    flat["slope"] = "0:12".into();
    assert!(!remarks(&planned(json!({ "deck": [flat] })), 0, 0).contains("tilted"));
}

#[test]
fn every_ripped_piece_is_flagged_and_a_rip_makes_no_mark() {
    let deck = json!({
        "name": "Roof", "layup": "simple-span", "spans": vec!["8ft"; 3], "width": "30in", "first_course": "balanced",
        "opening": [{ "x": "8ft", "y": "11in", "length": "8ft", "width": "3in" }],
    });
    let plan = planned(json!({ "deck": [deck] }));
    assert_eq!(plan.takeoff().marks.at(PieceId { deck: 0, course: 0, piece: 0 }).name, "W8");
    assert_eq!(remarks(&plan, 0, 0), "rip to 4 1/2\", off the groove edge");
    assert_eq!(remarks(&plan, 5, 2), "rip to 4 1/2\", off the tongue edge");
    let said = site_words(&plan);
    assert!(
        said.contains("Course 1, every piece: rip") && said.contains("Course 6, every piece: rip")
    );

    let files = crate::report::files(&plan, &crate::report::Options::default()).unwrap().files;
    let text = |name: &str| {
        String::from_utf8_lossy(&files.iter().find(|file| file.0 == name).unwrap().1).into_owned()
    };
    assert_eq!(text("pieces.csv").matches("rip to 4 1/2").count(), 6);
    assert_eq!(text("cut-list.csv").matches("3 of them: rip to 4 1/2").count(), 2);
}

#[test]
fn a_notch_from_end_to_end_is_called_a_rip() {
    let outline = [
        ["0ft", "0ft"],
        ["24ft", "0ft"],
        ["24ft", "13in"],
        ["16ft", "13in"],
        ["16ft", "21in"],
        ["0ft", "21in"],
    ];
    let deck = json!({ "name": "Step", "layup": "simple-span", "outline": outline, "supports": ["0ft", "8ft", "16ft", "24ft"] });
    let plan = planned(json!({ "deck": [deck] }));
    assert_eq!(remarks(&plan, 2, 2), "rip to 2 1/2\", off the tongue edge");
    assert!(site_words(&plan).contains("Course 3, piece 3: rip to 2 1/2\""));
}

#[test]
fn a_chip_is_flagged() {
    let outline = [["0ft", "0ft"], ["6ft", "0ft"], ["3ft", "43in"]];
    let deck =
        json!({ "name": "Peak", "layup": "simple-span", "outline": outline, "supports": ["3ft"] });
    let plan = planned(json!({ "deck": [deck] }));
    assert!(remarks(&plan, 8, 0).starts_with("a chip") && site_words(&plan).contains("CHIP"));
}

#[test]
fn closing_pieces_have_no_marks_and_each_course_says_where_it_takes_up_error() {
    let plan = &*SMALL_HIP_ON_SITE;
    for course in 0..plan.layup().decks[0].courses.len() {
        let first = plan.takeoff().marks.at(PieceId { deck: 0, course, piece: 0 });
        assert_eq!((first.form.making, first.name.as_str()), (Making::Fitted, ""));
    }
    assert!(
        site_words(plan)
            .contains("Each course takes up error in the last piece, which is cut to fit")
    );
    assert!(
        site_words(&planned(json!({ "site": {} })))
            .contains("Each course takes up error in the overhang")
    );
    assert!(!site_words(&PLAIN).contains("takes up error"));
}

#[test]
fn a_mirror_image_shares_its_drawing_unless_its_marks_differ() {
    let decks = json!([half_hip("East", false), half_hip("West", true)]);
    let on_site = planned(json!({ "deck": decks, "site": {} }));
    assert_eq!(site::planes(&on_site).len(), 1);
    let said = site_words(&on_site);
    assert!(
        said.contains("West is the MIRROR IMAGE of East") && said.contains("A is its D"),
        "{said}"
    );
    // Marked pieces with slanted ends have a hand.
    assert_eq!(site::planes(&planned(json!({ "deck": decks }))).len(), 2);
}

#[test]
fn each_reader_has_a_pdf_of_the_sheets_that_are_theirs() {
    let pack = pack(&PLAIN, &EVERYTHING);
    let [site, shop, engineer] = Reader::ALL.map(|reader| {
        let titles: Vec<_> =
            pack.sheets_for(reader).map(|page| page.title.to_lowercase()).collect();
        let pdf = pack.pdf_for(reader).unwrap();
        assert_eq!(String::from_utf8_lossy(&pdf).matches("/MediaBox").count(), titles.len());
        titles
    });
    let has = |titles: &[String], subject| titles.iter().any(|title| title.contains(subject));
    for (subject, readers) in [
        ("schedule", [true, false, false]),
        ("cut list", [false, true, false]),
        ("labels", [false, true, false]),
        ("calculation", [false, false, true]),
    ] {
        assert_eq!(
            [&site, &shop, &engineer].map(|titles| has(titles, subject)),
            readers,
            "{subject}"
        );
    }
    assert!(site.len() <= 3, "{site:?}");
}

#[test]
fn a_hipped_plane_with_an_opening_is_three_sheets_at_most() {
    for paper in Paper::ALL.map(Some) {
        let pack = pack(&HIPPED, &Options { paper, ..Options::default() });
        assert!(
            pack.sheets_for(Reader::Site).filter(|page| page.title != "Roof card").count() <= 3
        );
    }
}

#[test]
fn the_phone_page_holds_a_name_as_text_and_a_repeated_course_once() {
    let name = "</script><!-- <img src=x>";
    let deck =
        json!({ "name": name, "layup": "simple-span", "spans": vec!["8ft"; 3], "width": "175ft" });
    let page = String::from_utf8(phone_page(&planned(json!({ "deck": [deck] }))).unwrap()).unwrap();
    let data = page.split_once("id=\"roof\">").unwrap().1.split_once('<').unwrap().0;
    let roof: Value = serde_json::from_str(data).unwrap();
    assert_eq!(roof["decks"][0]["name"], name);
    let counts = [&roof["decks"][0]["courses"], &roof["courses"], &roof["lists"]];
    assert_eq!(counts.map(|list| list.as_array().unwrap().len()), [400, 1, 1]);
}

#[test]
fn planes_that_are_placed_take_their_tilts_from_each_other() {
    let wing = json!({
        "name": "Hut", "roof": "hip", "length": "16ft", "width": "8ft", "slope": "8:12",
        "layup": "simple-span", "rafters": { "spacing": "4ft" },
    });
    let said = site_words(&planned(json!({ "deck": [], "wing": [wing] })));
    assert!(said.contains("blade tilted 23.1° for a hip, top long"), "{said}");
    assert!(said.contains("the long edge: blade tilted 33.7° for a ridge"), "{said}");
}

#[test]
fn each_decking_has_its_own_card_marks_and_cut_list() {
    let deck = |name, size| {
        let decking = json!({ "size": size, "species": "Douglas Fir-Larch", "grade": "select" });
        json!({ "name": name, "decking": decking, "layup": "simple-span", "spans": vec!["8ft"; 3], "width": "2ft" })
    };
    let plan = planned(json!({ "deck": [deck("Main", "3x6"), deck("Porch", "2x6")] }));
    let first = |deck| &*plan.takeoff().marks.at(PieceId { deck, course: 0, piece: 0 }).name;
    assert_eq!([first(0), first(1)], ["W8", "W8b"]);
    let pack = pack(&plan, &Options::default());
    assert_legible(&pack);
    assert_eq!(titled(&pack, "roof card").count(), 2);
    let said = words(&pack.sheets);
    assert!(said.contains("3x6: no boards to saw") && said.contains("2x6: no boards to saw"));
}

#[test]
fn a_pattern_is_given_again_on_each_sheet_that_repeats_it() {
    let deck = json!({ "name": "Wide", "layup": "two-span-continuous", "spans": vec!["8ft"; 4], "width": "150ft" });
    let pack = pack(&planned(json!({ "deck": [deck] })), &Options::default());
    assert_legible(&pack);
    let sheets: Vec<_> = titled(&pack, "schedule").map(|page| texts(&page.canvas)).collect();
    assert!(sheets.len() > 1 && sheets.iter().all(|texts| texts.contains(&"on C")), "{sheets:?}");
}
