//! Writes the job file, with its comments.

use super::Framing;
use super::deck::{Deck, Member, Supports};
use crate::input::job::starter;
use crate::input::one_line;
use crate::model::Point;
use crate::units::{Coordinate, Length, Units};

/// Of a line of comment, in characters.
const PAGE_WIDTH: usize = 98;
/// Where a comment begins that follows a key.
const COMMENT_COLUMN: usize = 31;

/// `sources` are the names of the files that it comes from.
pub fn job(sources: &[String], decks: &[Deck], to_settle: &[String], units: Units) -> String {
    let title =
        sources.first().map_or("", |name| name.rsplit_once('.').map_or(name, |parts| parts.0));
    let heading = format!(
        "A deckplan job, imported from {}. Settle what is listed here, then run `deckplan plan` on \
         this file.",
        sources.join(" and ")
    );
    let mut head = comment("", &heading);
    head.extend(["#", "# To settle:"].map(str::to_owned));
    head.extend(to_settle.iter().flat_map(|text| comment("- ", text)));
    head.push(format!("name = {}", quoted(title)));

    // The decking, loads, site and stock are those of a new job.
    let is_kept = |table: &&str| {
        ["[decking]", "[loads]", "[site]", "[[stock]]"].iter().any(|name| table.starts_with(name))
    };
    let tables = starter(units).split("\n\n").map(str::trim).filter(is_kept).map(str::to_owned);
    let axes = "In each deck x runs along the courses and y across them, both on the roof's surface. \
                `place` sets it in the building, for the roof plan and the bevels.";
    let decks = decks.iter().flat_map(|deck| Writer(units).deck(deck));
    let parts = [head.join("\n")].into_iter().chain(tables).chain([comment("", axes).join("\n")]);
    parts.chain(decks).collect::<Vec<_>>().join("\n\n") + "\n"
}

/// `point`, to the nearest marks of the tape.
pub fn on_marks(Point { x, y }: Point, units: Units) -> Point {
    let [x, y] = [x, y].map(|length| length.round_to(units.cutting_step()));
    Point { x, y }
}

struct Writer(Units);

impl Writer {
    /// Its table, and those of its members and openings.
    fn deck(&self, deck: &Deck) -> Vec<String> {
        let mut lines = vec!["[[deck]]".to_owned(), format!("name = {}", quoted(&deck.name))];
        lines.push(r#"layup = "best""#.to_owned());
        if deck.slope_degrees > 0.0 {
            lines.push(format!(r#"slope = "{}""#, self.slope(deck.slope_degrees)));
        }
        if deck.slope_degrees > 0.0 && deck.framing == Framing::Purlins {
            lines.push(remarked(r#"direction = "up-slope""#, "from the eave at the left end"));
        }
        let at = deck.origin.map(|at| quoted(&Coordinate(at).exact(self.0))).join(", ");
        lines.push(format!(r#"place = {{ at = [{at}], heading = "{}" }}"#, degrees(deck.heading)));
        lines.push(self.outline(&deck.outline));

        let mut members = Vec::new();
        match &deck.supports {
            Supports::Listed(listed) => {
                if deck.outline.len() > 4 || !deck.openings.is_empty() {
                    let remark = "a notched course rests on the members that end at the notch";
                    lines.push(remarked("notch_bearing = true", remark));
                }
                members.extend(listed.iter().map(|member| self.member(member)));
            }
            Supports::Proposed(places) => {
                lines.push(format!("# PROPOSED {}: they are not in the files.", deck.framing));
                lines.push(self.supports(places));
                let names = (1..=places.len()).map(|number| format!(r#""NEW{number}""#));
                lines.push(list("support_names", names.collect()));
            }
            Supports::Suggested(places) => {
                let framing = deck.framing;
                lines.push(format!(
                    "# No framing was found. To accept these {framing}, remove each #."
                ));
                lines.extend(self.supports(places).lines().map(|line| format!("# {line}")));
            }
        }
        let opening = |corners: &Vec<_>| format!("[[deck.opening]]\n{}", self.outline(corners));
        [vec![lines.join("\n")], deck.openings.iter().map(opening).collect(), members].concat()
    }

    fn member(&self, member: &Member) -> String {
        let name = format!("name = {}", quoted(&member.name));
        let name = match &member.source {
            None => remarked(&name, "PROPOSED: it is not in the files"),
            Some(source) if source.is_empty() || *source == member.name => name,
            Some(source) => remarked(&name, source),
        };
        let [from, to] = member.ends.map(|end| self.point(end));
        let width = member.width.map(|width| format!("\nwidth = {}", self.length(width)));
        format!("[[deck.member]]\n{name}\nfrom = {from}\nto = {to}{}", width.unwrap_or_default())
    }

    fn outline(&self, corners: &[Point]) -> String {
        list("outline", corners.iter().map(|&corner| self.point(corner)).collect())
    }

    fn supports(&self, places: &[Length]) -> String {
        list("supports", places.iter().map(|&x| self.length(x)).collect())
    }

    fn point(&self, Point { x, y }: Point) -> String {
        format!("[{}, {}]", self.length(x), self.length(y))
    }

    fn length(&self, length: Length) -> String {
        quoted(&self.0.exact(length))
    }

    /// As a pitch in an imperial job, if it is a whole number of eighths to the foot.
    fn slope(&self, slope_degrees: f64) -> String {
        /// Over a slope of 30 m, this is 5 mm. In degrees.
        const TOLERANCE: f64 = 0.01;
        let rise = (slope_degrees.to_radians().tan() * 96.0).round() / 8.0;
        let is_pitch = (rise.atan2(12.0).to_degrees() - slope_degrees).abs() <= TOLERANCE;
        match self.0 {
            Units::Imperial if is_pitch => format!("{rise}:12"),
            _ => degrees(slope_degrees),
        }
    }
}

fn degrees(angle: f64) -> String {
    /// What coordinates that are rounded to the millimetre do to a round angle. In degrees.
    const ROUNDING: f64 = 0.006;
    let steps =
        if (angle - (angle * 10.0).round() / 10.0).abs() < ROUNDING { 10.0 } else { 1000.0 };
    // Adding 0 makes -0 into 0.
    let rounded = (angle * steps).round() / steps + 0.0;
    format!("{}deg", if rounded <= -180.0 { 180.0 } else { rounded })
}

fn quoted(text: &str) -> String {
    toml::Value::from(text).to_string()
}

fn remarked(line: &str, remark: &str) -> String {
    format!("{line:COMMENT_COLUMN$} # {}", one_line(remark))
}

/// A key with a list, on one line if it fits.
fn list(key: &str, items: Vec<String>) -> String {
    let line = format!("{key} = [{}]", items.join(", "));
    if line.len() <= PAGE_WIDTH {
        return line;
    }
    let lines = filled(items.into_iter().map(|item| item + ","), PAGE_WIDTH - 2);
    format!("{key} = [\n  {}\n]", lines.join("\n  "))
}

/// `text` as lines of comment, the first of which begins with `bullet`.
fn comment(bullet: &str, text: &str) -> Vec<String> {
    let lines = filled(one_line(text).split(' ').map(str::to_owned), PAGE_WIDTH - 2 - bullet.len());
    let line = |(index, line)| {
        format!("# {:1$}{line}", if index == 0 { bullet } else { "" }, bullet.len())
    };
    lines.into_iter().enumerate().map(line).collect()
}

/// As many `words` to a line as fit in `width`.
fn filled(words: impl Iterator<Item = String>, width: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in words {
        match lines.last_mut().filter(|line| line.len() + word.len() < width) {
            Some(line) => line.extend([" ", &word]),
            None => lines.push(word),
        }
    }
    lines
}
