//! The command line, driven as a user or an outside script drives it.

mod alternatives;
mod check;
mod cut;
mod desk;
mod first_release;
mod import;
mod input;
mod layups;
mod load;
mod members;
mod optimiser;
mod plan;
mod quote;
mod random;
mod released;
mod replan;
mod serve;
mod shaped;
mod shed;
mod sheets;
#[cfg(unix)]
mod signals;
mod site;
mod sizes;
mod wings;
mod wording;

use std::path::{Path, PathBuf};

use assert_cmd::Command;

fn deckplan() -> Command {
    Command::new(env!("CARGO_BIN_EXE_deckplan"))
}

/// A path within the project.
fn project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

fn example(name: &str) -> PathBuf {
    project(&format!("examples/{name}.toml"))
}

/// Runs `command`, expects exit status `code`, and reads what it printed as JSON.
fn json(command: &mut Command, code: i32) -> serde_json::Value {
    let run = command.arg("--json").assert().code(code);
    serde_json::from_slice(&run.get_output().stdout).expect("one JSON document")
}

/// All that `command` prints, when it exits with `code`.
fn printed(command: &mut Command, code: i32) -> String {
    let output = command.assert().code(code).get_output().clone();
    String::from_utf8([output.stdout, output.stderr].concat()).unwrap()
}
