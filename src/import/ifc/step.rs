//! Gets the text of a STEP file (ISO 10303-21) out of its archive and its encoding.

use std::borrow::Cow;
use std::io::{Cursor, Read};

use zip::ZipArchive;

use crate::import::Named;
use crate::import::format::{MOST_BYTES, ZIP, too_large};
use crate::input::{File, InputError, Source};

/// In UTF-8, and known to end as a STEP file does.
pub fn text<'a>((name, bytes): Named<'a>) -> Result<Cow<'a, [u8]>, InputError> {
    /// Room for the signature or the padding that may follow the end.
    const TAIL: usize = 16 << 10;
    const END: &[u8] = b"END-ISO-10303-21";
    let mut text = Cow::Borrowed(bytes);
    if bytes.starts_with(ZIP) {
        text = unzipped(name, bytes)?.into();
    }
    // The standard allows only escapes for other letters, but not every exporter keeps to it.
    if str::from_utf8(&text).is_err() || text.iter().take(2).any(|&byte| byte == 0) {
        text = Source::decode(&File::new(name, text))?.text.into_bytes().into();
    }
    let tail = &text[text.len().saturating_sub(TAIL)..];
    if !tail.windows(END.len()).any(|window| window.eq_ignore_ascii_case(END)) {
        let message = "the model is cut short: it does not end with END-ISO-10303-21";
        return Err(InputError::new(name, message, "download or export it again"));
    }
    Ok(text)
}

/// The one model in an ifcZIP.
fn unzipped(name: &str, bytes: &[u8]) -> Result<Vec<u8>, InputError> {
    let cure = "unpack it, and give the .ifc files themselves";
    let damaged = || InputError::new(name, "the archive is damaged, or has a password", cure);
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(|_| damaged())?;
    let is_model =
        |entry: &&str| entry.to_lowercase().ends_with(".ifc") && !entry.starts_with("__MACOSX");
    let models: Vec<_> = archive.file_names().filter(is_model).map(str::to_owned).collect();
    let [model] = &models[..] else {
        let message = format!("the archive has {} .ifc files, where one is needed", models.len());
        return Err(InputError::new(name, message, cure));
    };
    let entry = archive.by_name(model).map_err(|_| damaged())?;
    let (stated, mut text) = (entry.size(), Vec::new());
    if stated > MOST_BYTES as u64 {
        return Err(too_large(name, MOST_BYTES));
    }
    entry.take(stated + 1).read_to_end(&mut text).map_err(|_| damaged())?;
    if text.len() as u64 == stated { Ok(text) } else { Err(damaged()) }
}
