// The product, its size, species and grade, and values that replace the listed ones.

/** @import { Choices, Path } from "../types.js" */

import { box, capital, hint } from "../dom.js";
import * as store from "../store.js";
import { choice, more, row, section, text, titled, wide } from "./fields.js";
import { ownFile } from "./settings.js";

/** @param {string} key */
const at = (key) => ["job", "decking", key];

/** @param {Choices} choices */
export function decking(choices) {
  const productId = store.get(at("product")) ?? choices.products[0].id;
  const product = choices.products.find(({ id }) => id === productId);
  const species = product?.species.find(({ name }) => name === store.get(at("species")));
  const grades = (species ? [species] : product?.species)?.flatMap((one) => one.grades);
  /** @type {(key: string) => (value: unknown) => void} What is offered below depends on it. */
  const change = (key) => (value) => store.reshape(() => store.set(at(key), value));
  /** @param {unknown} id Each product has its own sizes, species and grades. */
  const changeProduct = (id) => {
    const { sizes = [], species = [] } = choices.products.find((one) => one.id === id) ?? {};
    const names = species.map(({ name }) => name);
    const offered = { size: sizes, species: names, grade: species.flatMap((one) => one.grades) };
    for (const [key, values] of Object.entries(offered)) {
      const typed = store.get(at(key));
      store.set(["products", String(productId), key], typed);
      const usual = new Set(values).size === 1 ? values[0] : values.find((one) => one === typed);
      store.set(at(key), store.get(["products", String(id), key]) ?? usual);
    }
    change("product")(id);
  };
  /** @type {(key: string, names?: string[]) => HTMLElement} Nothing is known of a job's own product. */
  const named = (key, names) => {
    if (!names) return text(capital(key), at(key));
    const offered = titled([...new Set(names)]);
    return choice(capital(key), at(key), [[undefined, ""], ...offered], { onchange: change(key) });
  };
  const own = (/** @type {string} */ label, /** @type {string} */ key) =>
    text(label, at(key), { placeholder: "As listed" });

  return section(
    "Decking",
    ["job", "decking"],
    row(
      wide(
        choice(
          "Product",
          at("product"),
          choices.products.map(({ id, title }) => [id, title]),
          {
            value: productId,
            onchange: changeProduct,
          },
        ),
      ),
      named("size", product?.sizes),
    ),
    row(
      wide(
        named(
          "species",
          product?.species.map(({ name }) => name),
        ),
      ),
      named("grade", grades),
    ),
    more(
      "Moisture, dimensions and design values",
      ["job", "decking"],
      row(
        choice("Moisture", at("moisture"), [
          [undefined, "Dry"],
          ["wet", "Wet in service"],
          ["15%", "Dried to 15%"],
        ]),
        choice("Ends", at("end_matched"), [
          [undefined, "As listed"],
          [true, "End-matched"],
          [false, "Square"],
        ]),
      ),
      row(
        own("Face width", "face_width"),
        own("Net thickness", "net_thickness"),
        own("Weight", "weight"),
      ),
      row(own("Bending, Fb", "fb"), own("Elasticity, E", "e")),
      row(own("Shear, Fv", "fv"), own("Compression, Fc", "fc"), own("Bearing, Fc⊥", "fc_perp")),
      box("buttons", ownFile("Use a product file…", at("product"))),
    ),
  );
}

/**
 * The decking of one deck or wing, where it is not the job's.
 * @param {Path} path
 * @param {Choices} choices
 */
export function ownDecking(path, { products }) {
  const id = store.get([...path, "product"]) ?? store.get(at("product")) ?? products[0].id;
  const product = products.find((one) => one.id === id);
  /** @type {(key: string, offered?: [unknown, string][]) => HTMLElement} */
  const named = (key, offered) =>
    offered
      ? choice(`Its ${key}`, [...path, key], [[undefined, "The job's"], ...offered], {
          onchange: (value) => store.reshape(() => store.set([...path, key], value)),
        })
      : text(`Its ${key}`, [...path, key], { placeholder: "The job's" });
  const grades = new Set(product?.species.flatMap((one) => one.grades));
  return [
    hint("Give the stock of each size under Stock."),
    row(
      wide(
        named(
          "product",
          products.map(({ id, title }) => [id, title]),
        ),
      ),
      named("size", product && titled(product.sizes)),
    ),
    row(
      wide(named("species", product && titled(product.species.map(({ name }) => name)))),
      named("grade", product && titled([...grades])),
    ),
  ];
}
