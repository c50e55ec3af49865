//! Writes small DXF files.

pub type Xy = [f64; 2];

/// The codes of `$INSUNITS`.
pub const UNITLESS: u8 = 0;
pub const INCHES: u8 = 1;
pub const MILLIMETRES: u8 = 4;
pub const METRES: u8 = 6;

pub fn drawing(unit: u8, blocks: &str, entities: &[String]) -> String {
    let section = |name: &str, body: &str| format!("0\nSECTION\n2\n{name}\n{body}0\nENDSEC\n");
    let header = section("HEADER", &format!("9\n$INSUNITS\n70\n{unit}\n"));
    header + &section("BLOCKS", blocks) + &section("ENTITIES", &entities.concat()) + "0\nEOF\n"
}

pub fn block(name: &str, entities: &str) -> String {
    format!("0\nBLOCK\n2\n{name}\n10\n0\n20\n0\n{entities}0\nENDBLK\n")
}

/// `groups` are any more of its codes and values.
pub fn insert(layer: &str, name: &str, [x, y]: Xy, groups: &str) -> String {
    format!("0\nINSERT\n8\n{layer}\n2\n{name}\n10\n{x}\n20\n{y}\n{groups}")
}

pub fn line(layer: &str, [x, y]: Xy, [to_x, to_y]: Xy) -> String {
    format!("0\nLINE\n8\n{layer}\n10\n{x}\n20\n{y}\n11\n{to_x}\n21\n{to_y}\n")
}

pub fn polygon(layer: &str, corners: &[Xy]) -> String {
    let groups: String = corners.iter().map(|[x, y]| format!("10\n{x}\n20\n{y}\n")).collect();
    format!("0\nLWPOLYLINE\n8\n{layer}\n90\n{}\n70\n1\n{groups}", corners.len())
}

pub fn rectangle(layer: &str, [x, y]: Xy, [far_x, far_y]: Xy) -> String {
    polygon(layer, &[[x, y], [far_x, y], [far_x, far_y], [x, far_y]])
}

pub fn circle(layer: &str, [x, y]: Xy, radius: f64) -> String {
    format!("0\nCIRCLE\n8\n{layer}\n10\n{x}\n20\n{y}\n40\n{radius}\n")
}
