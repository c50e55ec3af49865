//! Prices: `47.50`, `$2.10/LF`, `1,250 per MBF`, `3,20 €/m`.

use super::number::decimal;
use super::text::{among, words};
use super::{DecimalMark, Fault, Notation, ParseError, Quantity, plain};
use crate::units::{Currency, Length, Measure, Money, Rate, Units, Volume};

const DEAREST: f64 = 1e7;
/// No lumber costs less by the thousand feet or the cubic metre, and none more by the metre.
const LEAST_IN_BULK: f64 = 100.0;

/// What a price buys.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Basis {
    Board,
    Foot,
    ThousandFeet,
    Metre,
    BoardFoot,
    ThousandBoardFeet,
    CubicMetre,
    /// A metre, or a thousand board feet.
    M,
    /// Whatever it buys, the price is in cents or pence, and so a hundred times too large.
    InCents,
    /// Such as a bundle or a square foot.
    Other,
}

const BOARD: &str = "each ea board pc pce pcs piece length lgth stick plank unit item stück stk";
const FOOT: &str = "ft foot feet ' lf lft plf lnft linft";
const LINEAL: &str = "lin ln lineal linear running l";
const METRE: &str = "metre meter mètre metres meters mtr lm lfm ml pm";
const BOARD_FOOT: &str = "bf fbm bdft bft bm";
const THOUSAND_BOARD_FEET: &str = "mbf mfbm mbm mbft";
const THOUSAND: &str = "thousand 1000 000 m k";
const CUBIC_METRE: &str = "m3 cbm cum";
const OTHER: &str = "sq square sf sqft msf m2 ft2 ft3 bundle pack lift ton kg lb 100 lot total";
/// Words that change nothing.
const BESIDE: &str = "per a an by the pro par 1 bd cubic cu mlf net plus ex excl inc incl vat gst \
    tax fob mill delivered";

impl Basis {
    /// What the words of `text`, such as `Price per lin. ft`, say that a price buys.
    pub fn of(text: &str) -> Option<Self> {
        let words = words(text);
        let has = |list: &str| words.iter().any(|word| among(word, list));
        let board_feet = has(BOARD_FOOT) || (has("board bd") && has(FOOT));
        Some(match () {
            () if text.contains('¢') || has("cents cent pence") || (has("p c") && !has("$")) => {
                Self::InCents
            }
            () if has(CUBIC_METRE) || (has("cubic cu") && (has(METRE) || has("m"))) => {
                Self::CubicMetre
            }
            () if has(OTHER) || has("cubic cu") => Self::Other,
            () if has(THOUSAND_BOARD_FEET) || (has(THOUSAND) && board_feet) => {
                Self::ThousandBoardFeet
            }
            () if board_feet => Self::BoardFoot,
            () if has("mlf") || (has(THOUSAND) && has(FOOT)) => Self::ThousandFeet,
            () if has("thousand") => Self::ThousandBoardFeet,
            () if has(FOOT) => Self::Foot,
            () if has(METRE) || (has("m") && has(LINEAL)) => Self::Metre,
            () if has("m") => Self::M,
            () if has(BOARD) => Self::Board,
            () if has("per inch mm cm") => Self::Other,
            () => return None,
        })
    }

    fn measure(self) -> Option<Measure> {
        match self {
            Self::Foot => Some(Measure::Foot),
            Self::ThousandFeet => Some(Measure::ThousandFeet),
            Self::Metre | Self::M => Some(Measure::Metre),
            Self::BoardFoot => Some(Measure::BoardFoot),
            Self::ThousandBoardFeet => Some(Measure::ThousandBoardFeet),
            Self::CubicMetre => Some(Measure::CubicMetre),
            Self::Board | Self::InCents | Self::Other => None,
        }
    }

    /// Whether `word` can stand after a price, to say what it buys.
    pub fn knows(word: &str) -> bool {
        let lengths = [FOOT, LINEAL, METRE, BOARD_FOOT, THOUSAND_BOARD_FEET, THOUSAND, CUBIC_METRE];
        lengths.iter().chain(&[BOARD, OTHER, BESIDE]).any(|list| among(word, list))
    }
}

/// A price as it was typed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Price {
    pub amount: f64,
    pub currency: Currency,
    /// `None` if nothing says, which means by the board.
    pub basis: Option<Basis>,
}

impl Price {
    /// `None` unless it is by a measure.
    pub fn rate(self) -> Option<Rate> {
        Some(Rate::new(self.amount, self.basis?.measure()?))
    }

    /// The price of one board, whose `length` was written in `units`.
    pub fn of_board(
        self,
        length: Length,
        units: Units,
        volume: Option<Volume>,
    ) -> Result<Money, ParseError> {
        let cure = "give the price per board, or write /LF, /BF, /MBF, /m or /m3 after it";
        let unsized_cure = "give the boards' thickness and width, or a price per board or per foot";
        let bought = match self.basis.unwrap_or(Basis::Board) {
            Basis::M if units == Units::Imperial && self.amount >= LEAST_IN_BULK => {
                let message = "a price per M is ambiguous: a metre, or a thousand board feet";
                return Err(ParseError::new(message, cure));
            }
            Basis::InCents => {
                let cure = "give it in dollars or pounds, as in 0.95/ft";
                return Err(ParseError::new("this price may be in cents or pence", cure));
            }
            Basis::Other => {
                return Err(ParseError::new("it is not clear what this price buys", cure));
            }
            basis => (basis.measure().map_or(Some(1.0), |per| per.within(length, volume)))
                .ok_or_else(|| ParseError::new("a volume needs a size", unsized_cure))?,
        };
        match self.amount * bought {
            price @ ..=DEAREST => Ok(Money::from_amount(price)),
            _ => Err(ParseError::new("the price of a board is over 10000000", "check the price")),
        }
    }
}

impl Notation {
    /// Reads a price. `basis` is what its column or its title says that it buys.
    pub fn price(self, text: &str, basis: Option<Basis>) -> Result<Price, ParseError> {
        self.scan_price(&plain(text), basis).map_err(|fault| fault.of::<Price>(text))
    }

    fn scan_price(self, text: &str, basis: Option<Basis>) -> Result<Price, Fault> {
        let start = text.find(|c: char| c.is_ascii_digit()).ok_or(Fault::Unreadable)?;
        // The point is the number's in `$.95`, and the currency's in `kr.95`.
        let before = text[..start].strip_suffix(['.', ',']).filter(|sign| !sign.ends_with('r'));
        let (before, digits) = text.split_at(before.map_or(start, str::len));
        if before.contains(['-', '(']) {
            return Err(Fault::Negative);
        }
        let (_, after) = decimal(digits, Some(DecimalMark::Point))?;
        let number = digits[..digits.len() - after.len()].trim();
        let (sign, buys) = after.split_at(after.find(['/', ' ']).unwrap_or(after.len()));
        let (trailing, buys) = match Currency::named(after).map(|all| (all, "")) {
            Some(only_a_sign) => only_a_sign,
            // The `a` of "2.10 a foot" is no Australian dollar.
            None => Currency::named(sign)
                .filter(|_| sign != "a")
                .zip(Some(buys))
                .unwrap_or((Currency::NONE, after)),
        };
        let currency = Currency::named(before).ok_or(Fault::Unreadable)?;
        let basis = match words(buys) {
            words if words.iter().all(|word| Basis::knows(word)) => Basis::of(buys).or(basis),
            _ if Basis::of(buys) == Some(Basis::InCents) => Some(Basis::InCents),
            _ if buys.starts_with('/') || buys.contains("per ") => Some(Basis::Other),
            _ => return Err(Fault::Unreadable),
        };
        if !buys.is_empty() && !buys.contains(char::is_alphabetic) {
            return Err(Fault::Unreadable);
        }

        let in_bulk = matches!(
            basis,
            Some(Basis::ThousandFeet | Basis::ThousandBoardFeet | Basis::CubicMetre)
        );
        // Dollars and pounds that lead their number are written with a decimal point.
        let has_point = in_bulk || before.contains(['$', '£']);
        let (amount, _) =
            decimal(digits, self.decimal.or(has_point.then_some(DecimalMark::Point)))?;
        let may_be_thousands =
            number.contains(['.', ',']) && DecimalMark::shown_by(number).is_none();
        let is_too_little = amount > 0.0 && amount < LEAST_IN_BULK;
        match amount {
            _ if is_too_little
                && may_be_thousands
                && (in_bulk || basis == Some(Basis::M) && self.decimal.is_none()) =>
            {
                Err(Fault::Ambiguous(number.to_owned()))
            }
            _ if is_too_little && in_bulk => Err(Fault::TooLittleInBulk),
            ..=DEAREST => {
                Ok(Price { amount, currency: currency.and(trailing).unwrap_or(currency), basis })
            }
            _ => Err(Fault::Over("10000000")),
        }
    }
}

impl Quantity for Price {
    const NAME: &'static str = "price";
    const EXAMPLES: &'static [&'static str] = &["47.50", "$2.10/LF", "1250/MBF"];

    fn parse(text: &str) -> Result<Self, ParseError> {
        Notation::default().price(text, None)
    }
}
