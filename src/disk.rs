//! Reads files, up to a limit on their size.

use std::fs;
use std::io::{self, Read};
use std::path::Path;

use crate::import;
use crate::input::{File, Files, InputError, MOST_BYTES};

/// The size of the largest `plan.json`, which is larger than anything that a person writes.
const MOST_PLAN_BYTES: usize = 256 << 20;

pub fn read(path: &Path) -> Result<File, InputError> {
    read_from(&path.display().to_string(), fs::File::open(path))
}

/// Reads a building model or a drawing. One that is too large is refused before it is read.
pub fn model(path: &Path) -> Result<File, InputError> {
    let (name, most) = (path.display().to_string(), import::MOST_BYTES);
    if fs::metadata(path).is_ok_and(|file| file.len() > most as u64) {
        return Err(import::too_large(&name, most));
    }
    let mut bytes = Vec::new();
    match fs::File::open(path).and_then(|file| file.take(most as u64 + 1).read_to_end(&mut bytes)) {
        Ok(_) => Ok(File::new(name, bytes)),
        Err(error) => Err(unreadable(&name, &error)),
    }
}

fn unreadable(name: &str, error: &io::Error) -> InputError {
    InputError::new(name, format!("cannot read `{name}`"), cure(error))
}

pub fn read_from(name: &str, source: io::Result<impl Read>) -> Result<File, InputError> {
    match source.and_then(bytes_of) {
        Ok(bytes) => Ok(File::new(name, bytes)),
        Err(error) => Err(unreadable(name, &error)),
    }
}

/// Stops just past the limit, so that an endless file is refused as a large one is.
fn bytes_of(mut source: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    source.by_ref().take(MOST_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    let may_be_plan = bytes.iter().take(16).find(|byte| byte.is_ascii_graphic()) == Some(&b'{');
    if bytes.len() > MOST_BYTES && may_be_plan {
        source.take((MOST_PLAN_BYTES - MOST_BYTES) as u64).read_to_end(&mut bytes)?;
    }
    if bytes.len() > if may_be_plan { MOST_PLAN_BYTES } else { MOST_BYTES } {
        let (most, plan) = (MOST_BYTES >> 20, MOST_PLAN_BYTES >> 20);
        return Err(io::Error::other(format!(
            "it is over the limit of {most} MB, or {plan} MB for a plan"
        )));
    }
    Ok(bytes)
}

fn cure(error: &io::Error) -> String {
    match error.kind() {
        io::ErrorKind::NotFound => "there is no such file; check its name and folder".to_owned(),
        io::ErrorKind::IsADirectory => "it is a folder; name a file in it".to_owned(),
        _ => error.to_string(),
    }
}

/// The folder of a job, where the files that it names are looked for.
pub struct Folder<'a>(pub &'a Path);

impl Files for Folder<'_> {
    fn read(&self, path: &str) -> Result<File, String> {
        // A job written on Windows must open anywhere.
        let path = self.0.join(path.replace('\\', "/"));
        let bytes = fs::File::open(&path).and_then(bytes_of);
        let bytes = bytes.map_err(|error| format!("{}: {}", path.display(), cure(&error)))?;
        Ok(File::new(path.display().to_string(), bytes))
    }
}
