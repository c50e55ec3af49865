//! A cut list as outside scripts read it.

use serde_json::{Value, json};

use crate::cut::{Boards, CutList, Line};
use crate::input::cut::{Material, Part};
use crate::units::{Length, LengthUnit, Money};

pub const FORMAT: u32 = 1;

/// `files` are the names of those that were made.
pub fn list(list: &CutList, files: &[&str]) -> Value {
    let order = list.order;
    let number = |length: Length| length.ticks() as f64 / order.unit.length().ticks() as f64;
    let priced = order.stock.is_priced();
    let objective =
        |cost| if priced { Money(cost).amount() } else { number(Length::from_ticks(cost)) };
    let part = |part: &Part| {
        json!({
            "length": number(part.length),
            "count": part.count,
            "label": part.label,
            "size": part.section.map(|section| section.to_string()),
            "material": part.material.as_ref().map(Material::to_string),
        })
    };
    let boards = |boards: &Boards| {
        let pieces = || boards.pieces.iter();
        json!({
            "length": number(boards.row.length),
            "count": boards.count,
            "price": boards.row.price.map(Money::amount),
            "owned": boards.row.owned,
            "size": boards.kind.section.map(|section| section.to_string()),
            "material": boards.kind.material.as_ref().map(Material::to_string),
            "parts": pieces().map(|piece| number(piece.length)).collect::<Value>(),
            "labels": pieces().map(|piece| piece.label).collect::<Value>(),
            "saw_at": pieces().filter_map(|piece| piece.saw_at.map(number)).collect::<Value>(),
            "offcut": number(boards.offcut),
            "keep": boards.keep,
        })
    };
    let line = |line: &Line| {
        json!({
            "length": number(line.length),
            "count": line.count,
            "price": line.price.map(Money::amount),
            "cost": line.cost().map(Money::amount),
            "owned": line.owned,
            "size": line.kind.section.map(|section| section.to_string()),
            "material": line.kind.material.as_ref().map(Material::to_string),
        })
    };
    json!({
        "format": FORMAT,
        "unit": symbol(order.unit),
        "kerf": number(order.stock.kerf),
        "keep_from": number(order.stock.keep_from),
        "currency": Some(order.currency.sign()).filter(|sign| !sign.is_empty()),
        "parts": order.parts.iter().map(part).collect::<Value>(),
        "boards": list.boards.iter().map(boards).collect::<Value>(),
        "shopping_list": list.to_buy().iter().map(line).collect::<Value>(),
        "leftovers": list.leftovers().iter().map(line).collect::<Value>(),
        "summary": {
            "priced": priced,
            "objective": objective(list.objective),
            "lower_bound": objective(list.lower_bound),
            "optimal": list.is_optimal(),
            "boards": list.board_count(),
            "parts": list.part_count(),
            "saw_cuts": list.saw_cuts(),
            "drawn": number(list.drawn()),
            "waste": list.waste(),
            "kept": number(list.kept()),
        },
        "warnings": order.warnings(),
        "files": files,
    })
}

fn symbol(unit: LengthUnit) -> &'static str {
    match unit {
        LengthUnit::Inch => "in",
        LengthUnit::Foot => "ft",
        LengthUnit::Millimetre => "mm",
        LengthUnit::Centimetre => "cm",
        LengthUnit::Metre => "m",
    }
}
