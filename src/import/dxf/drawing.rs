//! Opens a DXF file, as text or binary.

use std::io::Cursor;

use dxf::{Drawing, DxfError};
use encoding_rs::UTF_8;

use crate::guard::catch_panic;
use crate::import::Named;
use crate::import::format::BINARY_DXF;
use crate::input::{File, InputError, Problem, Source};
use crate::units::excerpt;

const CURE: &str = "save it again as DXF, from the program that drew it";

pub fn load((name, bytes): Named) -> Result<Drawing, InputError> {
    let is_binary = bytes.starts_with(BINARY_DXF);
    let (loaded, lines) = if is_binary {
        (catch_panic(|| Drawing::load(&mut Cursor::new(bytes))), Vec::new())
    } else {
        let (text, lines) = needed(&Source::decode(&File::new(name, bytes))?)?;
        (catch_panic(|| Drawing::load_with_encoding(&mut Cursor::new(&text), UTF_8)), lines)
    };
    let line = match loaded {
        Some(Ok(drawing)) => return Ok(drawing),
        Some(Err(error)) => line_of(&error).and_then(|line| lines.get(line.checked_sub(1)?)),
        None => None,
    };
    let problem = Problem::new("the drawing is damaged", CURE).in_file(name);
    Err(line.copied().into_iter().fold(problem, Problem::on_line).into())
}

/// The groups that give the unit, the blocks and the entities, and the line that each of their
/// lines was on. The dxf crate refuses a file for a fault anywhere, and passes over a number that
/// it cannot read, so the rest is dropped and the numbers are checked here.
fn needed(source: &Source) -> Result<(String, Vec<usize>), InputError> {
    let damaged = |line: usize, message: String| {
        let problem = Problem::new(format!("the drawing is damaged: {message}"), CURE);
        InputError::from(problem.in_file(&source.name).on_line(line))
    };
    let mut lines = source.text.lines().zip(1..).skip_while(|(line, _)| line.trim().is_empty());
    let (mut text, mut kept) = (String::new(), Vec::new());
    let mut keep = |code: i32, value: &str, line: usize| {
        text += &format!("{code}\n{value}\n");
        kept.extend([line, line + 1]);
    };
    let (mut section, mut entry, mut has_entities) = ("", "", false);
    while let (Some((code, line)), Some((value, _))) = (lines.next(), lines.next()) {
        let not_code = |_| damaged(line, format!("`{}` is not a group code", excerpt(code)));
        let (code, value) = (code.trim().parse::<i32>().map_err(not_code)?, value.trim());
        if code == 0 || code == 9 {
            entry = value;
        }
        let is_needed = match (code, entry, section) {
            (0, "EOF", "") => break,
            (2, "SECTION", "") => {
                section = value;
                true
            }
            (0, "SECTION" | "ENDSEC", _) => true,
            // Comments, and other programs' data.
            (999.., ..) => false,
            (_, "$INSUNITS" | "$MEASUREMENT", "HEADER") | (_, _, "BLOCKS" | "ENTITIES") => true,
            _ => false,
        };
        let is_number = matches!(code, 10..=79 | 90..=99 | 210..=239);
        if is_needed && is_number && !value.parse().is_ok_and(f64::is_finite) {
            return Err(damaged(line + 1, format!("`{}` is not a number", excerpt(value))));
        }
        if is_needed {
            keep(code, value, line);
        }
        if (code, value) == (0, "ENDSEC") {
            has_entities |= std::mem::take(&mut section) == "ENTITIES";
        }
    }
    if !has_entities || !section.is_empty() {
        return Err(InputError::new(&source.name, "the drawing is cut short", CURE));
    }
    Ok((text + "0\nEOF\n", kept))
}

fn line_of(error: &DxfError) -> Option<usize> {
    match error {
        DxfError::UnexpectedCodePair(pair, _) => Some(pair.offset),
        DxfError::ParseFloatError(_, line)
        | DxfError::ParseIntError(_, line)
        | DxfError::ParseError(line)
        | DxfError::UnexpectedCode(_, line)
        | DxfError::UnexpectedEnumValue(line)
        | DxfError::WrongValueType(line) => Some(*line),
        _ => None,
    }
}
