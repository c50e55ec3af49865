//! `deckplan cut`.

use std::fs;

use assert_cmd::Command;
use serde_json::{Value, json};
use tempfile::TempDir;

use crate::deckplan;

/// The two tables, in a folder of their own.
struct Tables(TempDir);

impl Tables {
    fn new(parts: &str, stock: &str) -> Self {
        let folder = TempDir::new().unwrap();
        fs::write(folder.path().join("parts.csv"), parts).unwrap();
        fs::write(folder.path().join("stock.csv"), stock).unwrap();
        Self(folder)
    }

    /// Rows of `length,count` and of `length,count,price`, split by spaces.
    fn of_rows(parts: &str, stock: &str) -> Self {
        let table = |header, rows: &str| format!("{header}\n{}\n", rows.replace(' ', "\n"));
        Self::new(&table("length,count", parts), &table("length,count,price", stock))
    }

    fn cut(&self, flags: &[&str]) -> Command {
        let mut command = deckplan();
        command.current_dir(self.0.path()).args(["cut", "parts.csv", "stock.csv"]).args(flags);
        command
    }

    fn json(&self, kerf: &str, code: i32) -> Value {
        crate::json(&mut self.cut(&["--unit", "mm", "--kerf", kerf]), code)
    }

    /// Standard output and standard error.
    fn text(&self, flags: &[&str], code: i32) -> (String, String) {
        let output = self.cut(flags).assert().code(code).get_output().clone();
        (String::from_utf8(output.stdout).unwrap(), String::from_utf8(output.stderr).unwrap())
    }
}

/// Each group of boards as `count x length: parts`.
fn boards(list: &Value) -> Vec<String> {
    let groups = list["boards"].as_array().unwrap().iter();
    let named =
        groups.map(|each| format!("{} x {}: {}", each["count"], each["length"], each["parts"]));
    named.map(|text| text.replace(".0", "")).collect()
}

#[test]
fn gets_the_cases_that_trip_other_tools() {
    let ten = format!("2 x 3000: [{}]", ["300"; 10].join(","));
    let cases: [(&str, &str, &str, &[&str], f64); 8] = [
        ("2400,,", "2400,1", "3", &["1 x 2400: [2400]"], 2400.0),
        ("1204,,", "600,2", "4", &["1 x 1204: [600,600]"], 1204.0),
        ("1204,,", "600,2", "5", &["2 x 1204: [600]"], 2408.0),
        ("3000,,", "300,20", "0", &[&ten], 6000.0),
        ("5400,,", "1100,2 3300,2", "10", &["2 x 5400: [3300,1100]"], 10800.0),
        (
            "4750,8,47.50 4800,2,20.00",
            "1700,8",
            "4",
            &["2 x 4800: [1700,1700]", "2 x 4750: [1700,1700]"],
            135.0,
        ),
        ("4800,, 1800,,", "4700,1 1750,3", "3", &["1 x 4800: [4700]", "3 x 1800: [1750]"], 10200.0),
        (
            "6000,1, 2000,2,",
            "5900,1 1000,2",
            "3",
            &["1 x 6000: [5900]", "2 x 2000: [1000]"],
            10000.0,
        ),
    ];
    for (stock, parts, kerf, expected, objective) in cases {
        let list = Tables::of_rows(parts, stock).json(kerf, 0);
        assert_eq!(boards(&list), expected);
        assert_eq!(list["summary"]["objective"], objective);
        assert_eq!(list["summary"]["lower_bound"], objective);
    }
}

#[test]
fn saw_positions_allow_for_the_kerf() {
    let marks = |parts, stock| {
        let list = Tables::of_rows(parts, stock).json("4", 0);
        json!([
            list["boards"][0]["saw_at"],
            list["boards"][0]["offcut"],
            list["summary"]["saw_cuts"]
        ])
    };
    assert_eq!(marks("2400,1", "2400,,"), json!([[], 0.0, 0]));
    assert_eq!(marks("600,2", "1204,,"), json!([[600.0], 0.0, 1]));
    assert_eq!(marks("600,2", "1206,,"), json!([[600.0, 1204.0], 0.0, 2]));
    assert_eq!(marks("600,2", "1300,,"), json!([[600.0, 1204.0], 92.0, 2]));
}

#[test]
fn keeps_labels_apart_and_adds_up_repeated_rows() {
    let parts = "length,count,label\n900,2,rail\n900,1,post\n900,2,rail\n900,1,\n";
    let list = Tables::new(parts, "length\n1900\n").json("3", 0);
    let groups = list["boards"].as_array().unwrap().iter();
    let groups: Value = groups.map(|each| json!([each["count"], each["labels"]])).collect();
    assert_eq!(groups, json!([[2, ["rail", "rail"]], [1, [null, "post"]]]));
}

#[test]
fn the_json_is_in_the_unit_asked_for() {
    let tables = Tables::new("length,count\n5.5,2\n", "length\n12\n");
    let list = crate::json(&mut tables.cut(&["--unit", "ft"]), 0);
    assert_eq!(
        (&list["unit"], boards(&list)),
        (&json!("ft"), vec!["1 x 12: [5.5,5.5]".to_owned()])
    );
    let list = crate::json(&mut Tables::new("length,count\n5'6,2\n", "length\n12'\n").cut(&[]), 0);
    assert_eq!(
        json!([list["unit"], list["kerf"], list["summary"]["objective"]]),
        json!(["in", 0.125, 144.0])
    );
}

#[test]
fn a_label_cannot_drive_the_terminal() {
    let tables = Tables::new("length,count,label\n9ft,1,\"a\x1b[2Jb\"\n", "length\n10ft\n");
    let (text, _) = tables.text(&[], 0);
    assert!(text.contains("[2Jb") && !text.contains('\x1b'), "{text}");
}

#[test]
fn names_the_parts_that_no_board_gives() {
    let tables = Tables::new("length,count,label\n21ft,2,ridge\n8ft,1,\n", "length\n20ft\n");
    let (text, _) = tables.text(&[], 1);
    assert!(text.contains("2 × 21'-0\" (ridge)") && text.contains("at least 21'-0\""), "{text}");
}

#[test]
fn says_what_to_add_to_short_stock() {
    let refusal = Tables::of_rows("2900,6", "6000,2, 3100,1,").json("3", 1)["refusal"].take();
    assert_eq!(refusal["impossible"], true);
    assert!(refusal["reason"].as_str().unwrap().contains("2300 mm short"), "{refusal}");
    assert_eq!(refusal["cures"], json!(["Add 1 board of 3100 mm."]));

    let refusal = Tables::of_rows("3100,3", "6000,2, 1000,,").json("3", 1)["refusal"].take();
    assert_eq!(refusal["cures"], json!(["Add 1 board of 6000 mm."]));
}

#[test]
fn refuses_a_bad_kerf_and_questions_a_wide_one() {
    let tables = Tables::of_rows("5,2", "12,,");
    for kerf in ["-1", "wide"] {
        let (text, error) = tables.text(&["--unit", "ft", "--kerf", kerf], 2);
        assert!(text.is_empty() && error.contains("--kerf"), "{error}");
    }
    let (_, warning) = tables.text(&["--unit", "ft", "--kerf", "1/8"], 0);
    assert!(warning.contains("kerf of 1 1/2\""), "{warning}");
}

#[test]
fn the_manual_shows_what_is_printed() {
    let manual = fs::read_to_string(crate::project("docs/cut.md")).unwrap().replace('\r', "");
    let block = |n: usize| manual.split("```").nth(2 * n + 1).unwrap().split_once('\n').unwrap().1;
    let (text, _) = Tables::new(block(0), block(1)).text(&[], 0);
    assert_eq!(format!("$ deckplan cut parts.csv stock.csv\n{text}"), block(2));
}

const TWO_SIZES: &str = "Size,Length,Qty,Label\n2x4,30in,4,leg\n2x6,60in,3,top\n";
const ONLY_2X4: &str = "Size,Length,Price\n2x4,8ft,2.70\n2x4,12ft,4.00\n";

/// The fields `keys` of each item of `list`.
fn fields(list: &Value, keys: &[&str]) -> Value {
    let item = |item: &Value| keys.iter().map(|&key| item[key].clone()).collect::<Value>();
    list.as_array().unwrap().iter().map(item).collect()
}

#[test]
fn echoes_the_parts_apart_from_the_result() {
    let (text, echo) = Tables::new(TWO_SIZES, ONLY_2X4).text(&["--json"], 1);
    let lines: Vec<_> =
        echo.lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" ")).collect();
    assert_eq!(
        lines[..4],
        [
            "Read 7 parts (25 ft):",
            "Count Length Size Label",
            "4 2'-6\" 2x4 leg",
            "3 5'-0\" 2x6 top"
        ]
    );
    assert!(serde_json::from_str::<Value>(&text).is_ok());
}

#[test]
fn keeps_sizes_apart_and_gives_one_shopping_list() {
    let stock = format!("{ONLY_2X4}2x6,8ft,4.17\n2x6,16ft,8.35\n");
    let list = crate::json(&mut Tables::new(TWO_SIZES, &stock).cut(&[]), 0);
    let bought = fields(&list["shopping_list"], &["size", "length", "count", "cost"]);
    assert_eq!(bought, json!([["2x4", 144.0, 1, 4.0], ["2x6", 192.0, 1, 8.35]]));
    assert_eq!(
        json!([list["summary"]["objective"], list["summary"]["optimal"]]),
        json!([12.35, true])
    );
}

#[test]
fn names_each_size_that_the_stock_lacks() {
    let parts = format!("{TWO_SIZES}2x4,13ft,1,rail\n");
    let refusal = crate::json(&mut Tables::new(&parts, ONLY_2X4).cut(&[]), 1)["refusal"].take();
    assert_eq!(
        refusal,
        json!({
            "impossible": true,
            "reason": "The stock has no 2x6 for 3 × 5'-0\" (top); it has only 2x4. \
                       The longest 2x4 board is 12'-0\", too short for 1 × 13'-0\" (rail).",
            "cures": ["Add 2x6 boards of at least 5'-0\", and 2x4 boards of at least 13'-0\"."],
            "alternatives": [],
        })
    );
}

#[test]
fn keeps_materials_apart_and_one_size_together_however_it_is_named() {
    let parts = "size,length,material\n2x4,3ft,Oak\n38x89mm,3ft,OAK\n2x4,1ft,Pine\n";
    let stock = "size,length,material\n2x4,8ft,oak\n2x4,8ft,pine\n";
    let list = crate::json(&mut Tables::new(parts, stock).cut(&[]), 0);
    let boards = fields(&list["boards"], &["material", "parts"]);
    assert_eq!(boards, json!([["oak", [36.0, 36.0]], ["pine", [12.0]]]));
}

#[test]
fn stock_with_no_size_gives_each_size_its_own_boards_within_the_count() {
    let parts = "size,length\n2x4,3ft\n2x6,3ft\n";
    let list = crate::json(&mut Tables::new(parts, "length,count\n8ft,1\n10ft,\n").cut(&[]), 0);
    assert_eq!(
        fields(&list["boards"], &["size", "length"]),
        json!([["2x4", 96.0], ["2x6", 120.0]])
    );
    assert!(list["warnings"][0].as_str().unwrap().contains("any of 2x4, 2x6"), "{list}");
    assert_eq!(list["summary"]["lower_bound"], 192.0);

    let refusal = crate::json(&mut Tables::new(parts, "length,count\n8ft,1\n").cut(&[]), 1);
    assert_eq!(refusal["refusal"]["cures"][1], "Add 1 board of 8'-0\" in 2x6.");
}

#[test]
fn parts_with_no_size_are_warned_of_where_the_stock_has_several() {
    let stock = format!("{ONLY_2X4}2x6,8ft,4.17\n");
    let (_, said) = Tables::new("length\n3ft\n", &stock).text(&[], 0);
    assert!(said.contains("may be cut from any of 2x4, 2x6"), "{said}");
    let (_, said) = Tables::new("length\n3ft\n", ONLY_2X4).text(&[], 0);
    assert!(!said.contains("warning"), "{said}");
}

#[test]
fn uses_an_exact_offcut_before_cutting_a_board() {
    // The board that must be bought has room for both parts.
    let stock = "length,count,price\n900,1,\n4800,,20\n";
    let list = Tables::new("length,count\n900,1\n3000,1\n", stock).json("3", 0);
    assert_eq!(boards(&list), ["1 x 4800: [3000]", "1 x 900: [900]"]);
    assert_eq!(
        json!([list["summary"]["objective"], list["summary"]["optimal"]]),
        json!([20.0, true])
    );

    let list = Tables::new("length,count\n900,1\n", stock).json("3", 0);
    assert_eq!(boards(&list), ["1 x 900: [900]"]);

    let owned = "length,count,owned\n900,1,yes\n";
    let refusal = Tables::new("length,count\n900,2\n", owned).json("3", 1)["refusal"].take();
    assert_eq!(refusal["cures"], json!(["Add 1 board of 900 mm."]));
}

#[test]
fn keeps_an_offcut_from_the_length_given() {
    let tables = Tables::of_rows("1000,1", "1503,,");
    for (from, kept) in [("500", json!([[500.0, 1]])), ("50.1cm", json!([]))] {
        let flags = ["--unit", "mm", "--kerf", "3", "--keep-from", from];
        let list = crate::json(&mut tables.cut(&flags), 0);
        assert_eq!(fields(&list["leftovers"], &["length", "count"]), kept);
    }
    assert!(tables.text(&["--unit", "mm", "--keep-from", "long"], 2).1.contains("--keep-from"));
}

#[test]
fn leftovers_read_back_as_stock() {
    let cases = [
        (TWO_SIZES, "size,length,count,price,material\n2x4,16ft,3,$6.10,Fir\n2x6,20ft,1,,Côté\n"),
        ("length,size\n1200mm,47x100mm\n", "length,count,actual\n4.8m,2,4790mm\n"),
        ("length,width\n1200mm,90mm\n", "length\n4800mm\n"),
        ("length,size\n1200mm,2x4in\n", "length\n16ft\n"),
    ];
    let keys = ["length", "count", "price", "owned", "size", "material"];
    for (parts, stock) in cases {
        let tables = Tables::new(parts, stock);
        let first = crate::json(&mut tables.cut(&["--out", "out", "--formats", "csv"]), 0);
        let leftovers = fs::read_to_string(tables.0.path().join("out/leftovers.csv")).unwrap();

        // One more row gives the only part, so all that was read is left over again.
        let (unit, blanks) = (
            first["unit"].as_str().unwrap(),
            leftovers.lines().next().unwrap().matches(',').count() - 2,
        );
        let stock = format!("{leftovers}400 mm,1,yes{}\n", ",".repeat(blanks));
        let again = Tables::new("length\n400mm\n", &stock);
        let second = crate::json(&mut again.cut(&["--unit", unit]), 0);
        assert_eq!(
            fields(&second["leftovers"], &keys),
            fields(&first["leftovers"], &keys),
            "{stock}"
        );
        assert_ne!(first["leftovers"], json!([]));
    }
}

#[test]
fn writes_the_cuts_and_the_diagram() {
    let tables = Tables::new("length,count,label\n1000mm,2,=rail\n", "length,price\n3m,9.50\n");
    let files = crate::json(&mut tables.cut(&["--out", "out"]), 0)["files"].take();
    assert_eq!(
        files,
        json!(["cuts.csv", "shopping-list.csv", "leftovers.csv", "cutting-diagram.pdf"])
    );
    let read = |name| fs::read(tables.0.path().join("out").join(name)).unwrap();
    let cuts = "\
sawing,boards,size,material,board_mm,source,piece,label,length_mm,saw_at_mm
S1,1,,,3000,buy,part,'=rail,1000,1000
S1,1,,,3000,buy,part,'=rail,1000,2003.2
S1,1,,,3000,buy,keep,,993.6,
";
    assert_eq!(String::from_utf8(read("cuts.csv")).unwrap(), cuts);
    assert!(read("shopping-list.csv").ends_with(b",,3000,1,9.5,9.5\n"));
    assert!(read("cutting-diagram.pdf").starts_with(b"%PDF"));
}

#[test]
fn metric_marks_add_up_as_printed() {
    let (text, _) = Tables::new("length,count\n500mm,9\n", "length\n4.8m\n").text(&[], 0);
    assert!(text.contains("kerf of 3.2 mm"), "{text}");
    for cut in 0..9 {
        let mark = f64::from(5000 + 5032 * cut) / 10.0;
        assert!(text.contains(&format!(" {mark} mm")), "{mark}: {text}");
    }
}
