//! What the form offers: examples, products, rule sets, layups and papers.

use axum::Json;
use serde_json::{Value, json};

use super::{Answer, briefly};
use crate::input::{Document, File};
use crate::model::{Arrangement, Chosen};
use crate::report::sheets::Paper;
use crate::rules::RuleSet;
use crate::structure::Product;

macro_rules! examples {
    ($($id:literal in $folder:literal: $title:literal),* $(,)?) => {
        &[$(($id, $title, include_str!(concat!("../../../", $folder, "/", $id, ".toml")))),*]
    };
}

/// The page starts on the first.
const EXAMPLES: &[(&str, &str, &str)] = examples![
    "starter" in "examples": "A plain roof, in feet",
    "starter-metric" in "examples": "A plain roof, metric",
    "porch" in "examples": "Porch: three spans",
    "chapel" in "examples": "Chapel: two slopes",
    "house" in "examples": "House: two gables and a dormer",
    "octagon" in "examples": "Octagonal pavilion",
    "random-lengths" in "examples": "Chapel: random lengths",
    "uneven" in "benches/roofs": "Library: unequal spans, with prices",
    "hip-roof" in "benches/roofs": "Clubhouse: hips and a skylight",
    "shelter" in "benches/roofs": "Park shelter: 2 in decking",
    "gym" in "benches/roofs": "Gymnasium: 4 in decking",
    "tight-yard" in "benches/roofs": "Lodge: a counted delivery",
    "metric" in "benches/roofs": "Community hall: metric",
];

pub async fn choices() -> Answer {
    briefly(|| {
        let examples = EXAMPLES.iter().map(|&(id, title, text)| {
            let job = Document::parse(&File::new(id, text))?.value;
            Ok(json!({ "id": id, "title": title, "job": job }))
        });
        let rules = RuleSet::BUILT_IN.iter().filter_map(|&(id, _)| {
            Some(json!({ "id": id, "title": RuleSet::built_in(id)?.title() }))
        });
        let layups = Arrangement::ALL.map(|one| (one.id(), one.title())).into_iter();
        let layups = layups.chain([(Chosen::BEST, "best for the price")]);
        let layups = layups.map(|(id, title)| json!({ "id": id, "title": title }));
        Ok(Json(json!({
            "version": env!("CARGO_PKG_VERSION"),
            "examples": examples.collect::<Answer<Value>>()?,
            "products": Product::built_in_ids().filter_map(product).collect::<Value>(),
            "rules": rules.collect::<Value>(),
            "layups": layups.collect::<Value>(),
            "papers": Paper::ALL.map(Paper::id),
        })))
    })
    .await
}

fn product(id: &str) -> Option<Value> {
    let product = Product::built_in(id)?;
    let sizes = product.sizes().into_iter().map(|size| product.size_name(size));
    let species = product.species.iter().map(|species| {
        json!({ "name": species.name, "grades": species.grades.keys().collect::<Vec<_>>() })
    });
    Some(json!({
        "id": id,
        "title": product.name,
        "sizes": sizes.collect::<Value>(),
        "species": species.collect::<Value>(),
    }))
}
