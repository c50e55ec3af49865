//! The text of a cell as a length, a count or an answer.

use super::entry::Purpose;
use super::record::Field;
use super::section::Section;
use super::size::LEAST_BARE_MM;
use super::words::says_random;
use crate::input::stock::{milled_lengths, too_long};
use crate::units::{Basis, Length, LengthUnit, Notation, ParseError, Units, among, excerpt, plain};

/// Whether `text` is a number and nothing else.
pub fn is_bare(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_digit())
        && text.chars().all(|c| c.is_ascii_digit() || ".,".contains(c))
}

/// Whether `text` starts as `14/8` does, and not as `22-1/2`.
pub fn is_pair(text: &str) -> bool {
    plain(text).split_once('/').is_some_and(|(count, _)| is_bare(count))
}

/// The unit that the form of `14/8`, `2x6x16` or `47x100x3600` gives its bare length.
pub fn customary_unit(
    text: &str,
    section: Option<Section>,
    purpose: Purpose<'_>,
) -> Option<LengthUnit> {
    let shortest =
        if matches!(purpose, Purpose::Tally { units: Units::Metric, .. }) { 8 } else { 2 };
    match text.parse::<u32>().ok()? {
        LEAST_BARE_MM.. if section.is_some_and(Section::is_metric) => Some(LengthUnit::Millimetre),
        feet => {
            ((shortest..=40).contains(&feet) && !purpose.is_parts()).then_some(LengthUnit::Foot)
        }
    }
}

/// The unit of a bare number, or of the end of a range, that can be a board's length in no other.
pub fn evident_unit(text: &str, purpose: Purpose<'_>) -> Option<LengthUnit> {
    let Purpose::Tally { units, .. } = purpose else { return None };
    match (
        text.rsplit([' ', '-'])
            .next()?
            .parse::<f64>()
            .ok()
            .filter(|_| !text.contains(['\'', 'f']))?,
        units,
    ) {
        (7.0..=30.0, Units::Imperial) => Some(LengthUnit::Foot),
        // 3.6 is likelier to be metres.
        (feet @ 3.0..7.0, Units::Imperial) if feet.fract() == 0.0 => Some(LengthUnit::Foot),
        (1800.0..=20_000.0, Units::Metric) => Some(LengthUnit::Millimetre),
        _ => None,
    }
}

/// Who picks the lengths within a range.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Picker {
    Buyer,
    Mill,
}

/// One length; or each that is milled, of a range that has a `picker`.
pub fn lengths(
    notation: Notation,
    text: &str,
    purpose: Purpose<'_>,
    picker: Option<Picker>,
) -> Result<(Vec<Length>, LengthUnit), ParseError> {
    let Some((range, unit)) = notation.range(text).filter(|_| !purpose.is_parts()) else {
        return length(notation, text, purpose).map(|(length, unit)| (vec![length], unit));
    };
    let (units, low, high) = (unit.system(), *range.start(), *range.end());
    let step = if units == Units::Imperial { Length::feet(2) } else { Length::mm(300) };
    let all = match picker {
        Some(Picker::Mill) => Some(milled_lengths(&range, None, units)?),
        Some(Picker::Buyer) => milled_lengths(&range, Some(step), units).ok(),
        None => None,
    };
    if let Some(all) = all {
        return check(high, text, purpose).map(|()| (all, unit));
    }
    let order = if purpose.decking().is_some() {
        format!("; to be told how much to order, write `random {}` alone", excerpt(text))
    } else {
        String::new()
    };
    let [low, high] = [low, high].map(|length| units.exact(length));
    Err(ParseError::new(
        format!(
            "`{}` is a range of lengths, and does not say how many boards there are of each",
            excerpt(text)
        ),
        format!(
            "give the mill's tally, like 14 @ {low} and 40 @ {high}; or, if you may choose \
             the lengths, list them with no counts{order}"
        ),
    ))
}

pub fn length(
    notation: Notation,
    text: &str,
    purpose: Purpose<'_>,
) -> Result<(Length, LengthUnit), ParseError> {
    // OpenCutList marks a rounded figure with a tilde.
    let text = text.trim_start_matches(['~', ' ']);
    let (length, unit) = notation.length(text).map_err(|mut error| {
        if (Notation { unit: Some(LengthUnit::Millimetre), ..notation }).length(text).is_ok() {
            let option = if purpose.decking().is_some() {
                "; in a tally such as 40/16, the count comes first"
            } else {
                ", or pass --unit"
            };
            error.cure =
                format!("write {text} ft, in or mm, or head the column `Length (in)`{option}");
        } else if says_random(&plain(text)) {
            let range = purpose.decking().map_or("", |_| ", or their range, as in R/L 6' to 20'");
            error.cure = format!("give the mill's tally of each length{range}");
        }
        error
    })?;
    check(length, text, purpose).map(|()| (length, unit))
}

fn check(length: Length, text: &str, purpose: Purpose<'_>) -> Result<(), ParseError> {
    let fault = match purpose {
        _ if length == Length::ZERO => Some("the length is zero".to_owned()),
        Purpose::Tally { .. } if length < Length::inches(3) || is_pair(text) => {
            Some(format!("`{text}` is too short to be a board"))
        }
        Purpose::Tally { decking, units } => too_long(length, decking, units),
        _ => None,
    };
    fault.map_or(Ok(()), |message| Err(ParseError::new(message, "check the number and its unit")))
}

/// `None` where it says that there is no limit.
pub fn count(notation: Notation, text: &str) -> Result<Option<u32>, ParseError> {
    let plain = plain(text);
    let number = plain.trim_end_matches(|c: char| c.is_alphabetic() || c == '.');
    let is_counted = among(
        plain[number.len()..].trim_end_matches('.'),
        "pieces piece pcs pc boards ea each no nos nr off stk x",
    );
    match plain.as_str() {
        "unlimited" | "any" | "∞" | "as needed" => Ok(None),
        // A spreadsheet's accounting format shows zero as a dash.
        "-" | "none" => Ok(Some(0)),
        _ => notation.count(if is_counted && !number.is_empty() { number } else { text }).map(Some),
    }
}

pub fn answer(_: Notation, text: &str) -> Result<bool, ParseError> {
    match plain(text) {
        yes if among(&yes, "yes y true 1 x owned ✓ ja wahr oui vrai") => Ok(true),
        no if among(&no, "no n false 0 - nein falsch non faux") => Ok(false),
        _ => Err(ParseError::new(
            format!("`{}` is not yes or no", excerpt(text)),
            "write yes or no, and give the number of boards under `Count`",
        )),
    }
}

/// The unit that a `Unit` cell gives to `length`; none if it says only that pieces are counted.
pub fn unit(text: &str, length: &Field<'_>) -> Result<Option<LengthUnit>, ParseError> {
    let agrees =
        |unit| !length.name.is_empty() && length.heading.unit.is_none_or(|own| own == unit);
    match LengthUnit::named(plain(text).trim_end_matches('.')) {
        Some(unit) if agrees(unit) => Ok(Some(unit)),
        None if Basis::of(text) == Some(Basis::Board) => Ok(None),
        _ => {
            let message =
                format!("`{}` may be the unit of the count or of the price", excerpt(text));
            Err(ParseError::new(message, "count in pieces; for a price, head the column `Per`"))
        }
    }
}

/// `feet` with the inches of their own column, unless that only gives the whole length again.
pub fn with_inches(notation: Notation, text: &str, feet: Length) -> Result<Length, ParseError> {
    let cure = "give the inches that are over the feet, or delete this column";
    match notation.length(text)?.0 {
        inches if inches < Length::feet(1) => Ok(feet + inches),
        inches if inches == feet => Ok(feet),
        _ => Err(ParseError::new("the feet and the inches disagree", cure)),
    }
}
