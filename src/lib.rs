//! Plans and checks layups of tongue-and-groove timber decking.
//!
//! Read a [`Job`]. Then [`plan`] it and [`render`] the plan, [`check`] a layup that was made
//! elsewhere, or work out its allowable [`load`]. The command line and the page are built on what is
//! here; with `default-features = false`, neither is compiled.
//!
//! ```
//! use deckplan::{Format, Job, PlanOptions, RenderOptions, Verdict};
//!
//! let job = Job::parse("porch.toml", r#"
//!     decking = { size = "3x6", species = "Douglas Fir-Larch", grade = "select" }
//!     loads = { dead = "10psf", snow = "30psf" }
//!     deck = [{ name = "Roof", spans = ["8ft", "8ft", "8ft"], overhangs = ["1ft", "1ft"], width = "12ft" }]
//!     stock = [{ tally = "20/8 20/10 20/12 20/14 20/16 20/18 20/20" }]
//! "#)?;
//!
//! let plan = deckplan::plan(&job, &PlanOptions::default())?;
//! assert_eq!(plan.waste(), 0.0);
//! assert_eq!(plan.load().verdict, Verdict::Confirmed);
//!
//! let files = deckplan::render(&plan, &RenderOptions::default().formats([Format::Pdf]))?;
//! let stored = files.iter().find(|file| file.name == "plan.json").ok_or("no plan.json")?;
//! assert!(deckplan::check(&job, &stored.name, &*stored.bytes)?.passes());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

// Each module imports only from those above it.
mod guard;

mod units;

mod geometry;

mod model;

mod wings;

mod rules;

mod structure;

mod job;

mod optimise;

mod plan;

mod input;

mod import;

mod cut;

mod report;

mod advice;

mod disk;

mod api;

#[cfg(feature = "web")]
mod web;

#[cfg(feature = "cli")]
mod cli;

pub use api::*;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::main as run_command_line;
