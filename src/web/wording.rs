//! The page has a control wherever the command line has a flag, or a job file a key.

use crate::model::{Arrangement, Chosen};

const CONTROLS: &[(&str, &str)] = &[
    (" (--repeat)", ""),
    ("--time-limit", "a time limit"),
    ("--seed", "seed"),
    (" with --stock", ""),
    (
        "plan this job again with its tally, by --stock",
        "paste its tally under Stock, and plan again",
    ),
    ("[[stock]]", "Stock"),
    ("a [[deck]]", "a deck"),
    ("a [[wing]]", "a wing"),
    ("an [[opening]]", "an opening"),
    ("Add [site] to the job", "Choose `Simplest`"),
    ("take out [site]", "choose `Least waste`"),
    ("Take out [site]", "Choose `Least waste`"),
    ("[site]", "`Simplest`"),
    ("`simplicity`", "`Most extra to pay`"),
    ("Set `layup = \"best\"`", "Set `Layup` to `Best for the price`"),
    ("import it again with --on", "set `Lay the decking on` to"),
    (
        "Import it again with the file that has the framing; or with --spacing",
        "Open it together with the file that has the framing; or set `Propose members at` to",
    ),
    ("Add --spacing", "Fill in `Propose members at`"),
    ("import it again with --add-members", "tick `Add the members that are missing`"),
    ("with --include", "under `Also deck`"),
    ("with --exclude", "under `Leave out`"),
    ("its unit: with --drawing-unit", "its `Drawing unit`: with"),
    ("as with --drawing-unit", "with a `Drawing unit` of"),
    ("with --drawing-unit", "under `Drawing unit`"),
    ("with --outline-layer", "under `Outline layers`"),
    ("--outline-layer", "`Outline layers`"),
    ("--member-layer", "`Member layers`"),
    ("--opening-layer", "`Opening layers`"),
    ("--slope", "`Pitch of every plane`"),
    ("--eave", "`Eave`"),
    (
        "add [decking] with its size, species and grade; `deckplan new` writes an example",
        "choose its size, species and grade",
    ),
    (", without quotes", ""),
    ("cannot be the text", "cannot be"),
    ("set `overlay = true`", "tick `A panel overlay ties the supports together`"),
    ("`alternate_spans` to true", "`Load alternate spans` to Yes"),
    (
        "set `inherit_extra` to true to keep it, or to false to leave it out",
        "say whether `A deck's own extra loads` add to the job's or replace them",
    ),
    ("`first_course = \"balanced\"`", "`First course` to balanced"),
    ("`support_gravity`", "`Supports' specific gravity`"),
    ("`withdrawal`", "`Allowable pull on a piece`"),
    ("`support_width`", "`Width of the supports`"),
    ("`wind_uplift`", "`Wind uplift`"),
    ("`end_trim`", "`Trim off each end`"),
    ("`fv`", "`Shear, Fv`"),
    ("its x and y are those of the corner", "give the corner"),
    (
        "write the contents into it",
        "drop a tally on the page, or press `Use a rule file` or `Use a product file`",
    ),
];

/// `words`, for someone who has the page before them.
pub fn for_the_page(words: &str) -> String {
    // A layup is always named before its key is given.
    let layups = Arrangement::ALL.map(Arrangement::id).into_iter().chain([Chosen::BEST]);
    let words = layups
        .fold(words.to_owned(), |words, id| words.replace(&format!(" (`layup = \"{id}\"`)"), ""));
    CONTROLS.iter().fold(words, |words, (key, control)| words.replace(key, control))
}
