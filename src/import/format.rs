//! Tells what a file is from how it begins.

use super::Named;
use crate::input::InputError;

/// The size of the largest model.
pub const MOST_BYTES: usize = 256 << 20;
/// A drawing is held whole, at many times its size.
const MOST_DRAWING_BYTES: usize = 64 << 20;

pub const BINARY_DXF: &[u8] = b"AutoCAD Binary DXF";
pub const ZIP: &[u8] = b"PK\x03\x04";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Ifc,
    Dxf,
}

impl Format {
    pub fn of((name, bytes): Named) -> Result<Self, InputError> {
        /// Room for the comments that may come first.
        const HEAD: usize = 4096;
        // Without its other bytes, text in any encoding reads as ASCII.
        let ascii = bytes.iter().take(HEAD).filter(|byte| byte.is_ascii_graphic());
        let head: String = ascii.map(|&byte| char::from(byte.to_ascii_uppercase())).collect();
        let export = "export the roof as IFC, or its framing plan as DXF";
        let (message, cure) = match bytes {
            _ if bytes.len() > MOST_BYTES => return Err(too_large(name, MOST_BYTES)),
            _ if bytes.starts_with(ZIP) => return Ok(Self::Ifc),
            _ if head.starts_with('<') && head.contains("IFC") => {
                ("this is ifcXML", "export it as an ordinary .ifc file")
            }
            _ if head.contains("ISO-10303-21;") => return Ok(Self::Ifc),
            _ if bytes.starts_with(BINARY_DXF)
                || head.starts_with("0SECTION")
                || head.starts_with("999") =>
            {
                let fits = bytes.len() <= MOST_DRAWING_BYTES;
                return fits.then_some(Self::Dxf).ok_or(too_large(name, MOST_DRAWING_BYTES));
            }
            [b'A', b'C', b'1', ..] => ("this is a DWG drawing", "save it as DXF"),
            [] => ("the file is empty", export),
            _ => ("this is neither an IFC model nor a DXF drawing", export),
        };
        Err(InputError::new(name, message, cure))
    }
}

pub fn too_large(name: &str, most_bytes: usize) -> InputError {
    let message = format!("the file is over the limit of {} MB", most_bytes >> 20);
    InputError::new(name, message, "export only the roof and its framing")
}
