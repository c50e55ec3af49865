//! The page's own files, built into the program.

use axum::Router;
use axum::http::header::CONTENT_TYPE;
use axum::routing::get;

macro_rules! embedded {
    ($($path:literal),* $(,)?) => {
        &[$(($path, include_str!(concat!("page/", $path)))),*]
    };
}

const FILES: &[(&str, &str)] = embedded![
    "alternatives.js",
    "api.js",
    "dom.js",
    "files.js",
    "follower.js",
    "form/decking.js",
    "form/fields.js",
    "form/form.js",
    "form/import.js",
    "form/loads.js",
    "form/lot.js",
    "form/measures.js",
    "form/plane.js",
    "form/problems.js",
    "form/roof.js",
    "form/settings.js",
    "form/shape.js",
    "form/stock.js",
    "form/tally.js",
    "form/wing.js",
    "history.js",
    "icon.svg",
    "index.html",
    "load.js",
    "main.js",
    "notice.js",
    "paths.js",
    "picked.js",
    "preview.js",
    "result/aim.js",
    "result/board.js",
    "result/compare.js",
    "result/downloads.js",
    "result/drawing.js",
    "result/facts.js",
    "result/lists.js",
    "result/names.js",
    "result/replan.js",
    "result/result.js",
    "result/rival.js",
    "result/summary.js",
    "result/viewport.js",
    "roof/caption.js",
    "roof/deck-grips.js",
    "roof/figure.js",
    "roof/geometry.js",
    "roof/gestures.js",
    "roof/held.js",
    "roof/measured.js",
    "roof/placing.js",
    "roof/roof.js",
    "roof/tools.js",
    "roof/verdicts.js",
    "roof/views.js",
    "roof/wing-grips.js",
    "search.js",
    "storage.js",
    "store.js",
    "styles/base.css",
    "styles/form.css",
    "styles/layout.css",
    "styles/result.css",
    "styles/roof.css",
    "undo.js",
];

pub fn routes() -> Router {
    FILES.iter().fold(Router::new(), |routes, &(path, text)| {
        let kind = match path.rsplit('.').next() {
            Some("html") => "text/html; charset=utf-8",
            Some("css") => "text/css; charset=utf-8",
            Some("svg") => "image/svg+xml",
            _ => "text/javascript; charset=utf-8",
        };
        let address = format!("/{}", path.trim_end_matches("index.html"));
        routes.route(&address, get(async move || ([(CONTENT_TYPE, kind)], text)))
    })
}

#[cfg(test)]
mod tests {
    use std::path::{Path, PathBuf};

    use super::*;

    fn files_under(path: PathBuf) -> Vec<PathBuf> {
        match path.read_dir() {
            Ok(entries) => entries.flat_map(|entry| files_under(entry.unwrap().path())).collect(),
            Err(_) => vec![path],
        }
    }

    #[test]
    fn every_file_of_the_page_is_built_in() {
        let page = Path::new(env!("CARGO_MANIFEST_DIR")).join("src/web/page");
        let mut left_out = files_under(page.clone());
        left_out.retain(|file| FILES.iter().all(|(path, _)| page.join(path) != *file));
        // Type declarations are for the checker alone.
        assert_eq!(left_out, [page.join("types.d.ts")]);
    }
}
