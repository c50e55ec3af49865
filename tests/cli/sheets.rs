//! The print pack, as the files that a user is handed.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use super::desk::Desk;
use super::{deckplan, example};

/// The name and the text of each SVG in `folder`, by name.
fn svgs(folder: &Path) -> Vec<(String, String)> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let paths = paths.filter(|path| path.extension().is_some_and(|extension| extension == "svg"));
    let named = |path: &Path| path.file_name().unwrap().to_string_lossy().into_owned();
    let mut svgs: Vec<_> =
        paths.map(|path| (named(&path), fs::read_to_string(&path).unwrap())).collect();
    svgs.sort();
    svgs
}

fn pages(pdf: &Path) -> usize {
    String::from_utf8_lossy(&fs::read(pdf).unwrap()).matches("/MediaBox").count()
}

#[test]
fn the_pdf_and_the_svg_sheets_are_one_pack_on_the_paper_asked_for() {
    let folder = tempfile::tempdir().unwrap();
    let mut command = deckplan();
    command.arg("plan").arg(example("porch")).arg("--out").arg(folder.path());
    command.args(["--paper", "tabloid", "--pick-list"]).assert().success();

    let svgs = svgs(folder.path());
    let ((deck, drawing), sheets) = svgs.split_first().unwrap();
    assert_eq!(deck, "roof.svg");
    assert!(drawing.contains(">26'-0\"<") && drawing.contains(">Load confirmed<"));
    for (number, (name, text)) in (1..).zip(sheets) {
        assert!(name.starts_with(&format!("sheet-{number:02}-")), "{name}");
        assert!(text.contains("width=\"1224pt\""), "{name}");
        assert!(text.contains(&format!(">{number} of {}<", sheets.len())), "{name}");
    }
    assert!(sheets.iter().any(|(name, _)| name.ends_with("-pick-list.svg")));

    assert_eq!(pages(&folder.path().join("plan.pdf")), sheets.len());
}

#[test]
fn a_hip_roof_for_a_crew_is_a_short_pack_with_every_file() {
    let job = include_str!("../../benches/roofs/hip-roof.toml");
    let desk = Desk::with(&format!("{job}\n[site]\n"));
    desk.run("plan job.toml", 0);
    let [all, site, shop, engineer] = ["plan", "site", "shop", "engineer"]
        .map(|name| pages(&desk.path(&format!("out/{name}.pdf"))));
    // The roof card, and three sheets for each of two planes.
    assert!(all <= 16 && site <= 7, "{all} pages, {site} for the site");
    assert!(shop < all && engineer < all && site + shop + engineer >= all);
    assert!(desk.text("out/crew.html").contains("Long slope"));

    let pieces = desk.rows("out/pieces.csv");
    let slanted: Vec<_> = pieces.iter().filter(|row| row["remarks"].contains("sawn at")).collect();
    assert!(slanted.len() > 100);
    assert!(slanted.iter().all(|row| row["mark"].is_empty() && row["sawing"].starts_with('S')));
}

#[test]
fn the_saw_stop_has_a_bare_number_for_every_marked_cut() {
    let desk = Desk::with(include_str!("../../benches/roofs/odd-bays.toml"));
    desk.run("plan job.toml --formats csv", 0);
    let key = |row: &BTreeMap<String, String>| (row["mark"].clone(), row["length_in"].clone());
    let (mut cuts, mut pieces) = (BTreeMap::<_, usize>::new(), BTreeMap::new());
    for row in desk.rows("out/saw-stop.csv") {
        *cuts.entry(key(&row)).or_default() += row["quantity"].parse::<usize>().unwrap();
    }
    for row in desk.rows("out/pieces.csv").iter().filter(|row| row["mark"].starts_with('P')) {
        *pieces.entry(key(row)).or_default() += 1;
    }
    assert!(!cuts.is_empty() && !desk.text("out/saw-stop.csv").contains(['"', '\'']));
    assert_eq!(cuts, pieces);
}
