// Shows one course at a time, and remembers what was ticked. `mod.rs` writes the roof.

/**
 * @typedef {{ title: string, paragraphs: string[] }} Topic
 * @typedef {{ mark: string, length: string, whole: boolean, notes: string[], then: string }} Piece
 * @typedef {{ tie: boolean, pieces: Piece[] }} Course
 * @typedef {{ tasks: Topic[], aside: string[] }} List
 * @typedef {{ title: string, courses: [number, number], width: string, list: number }} Pull
 * @typedef {{ name: string, notes: Topic[], laid: number, courses: number[], pulls: Pull[] }} Deck
 * @typedef {object} Roof
 * @property {string} job
 * @property {string} plan
 * @property {string} verdict
 * @property {string} warning
 * @property {string} unit
 * @property {Topic[]} card
 * @property {Deck[]} decks
 * @property {Course[]} courses
 * @property {List[]} lists
 */

/**
 * @template {HTMLElement} T
 * @param {string} selector
 * @param {new () => T} kind
 */
function find(selector, kind) {
  const found = document.querySelector(selector);
  if (!(found instanceof kind)) throw new Error(`the page has no ${selector}`);
  return found;
}

/**
 * A line that broke within 4 3/8" would be misread.
 * @param {string} words
 */
function unbroken(words) {
  return words.replace(/(\d) (?=\d+\/\d)/g, "$1\u00a0");
}

/**
 * Strings become text, never markup.
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Record<string, string | boolean>} properties
 * @param {(Node | string)[]} children
 */
function element(tag, properties, ...children) {
  const made = document.createElement(tag);
  Object.assign(made, properties);
  made.append(...children.map((child) => (typeof child === "string" ? unbroken(child) : child)));
  return made;
}

/** @type {Roof} */
const roof = JSON.parse(find("#roof", HTMLScriptElement).text);
const deckChoice = find("#deck", HTMLSelectElement);
const courseChoice = find("#course", HTMLSelectElement);
const [back, done, next] = ["#back", "#done", "#next"].map((id) => find(id, HTMLButtonElement));

/** Another plan's ticks are of other pieces. */
const KEY = `deckplan-crew-${roof.plan}`;
const state = recall();

/** Where the crew was, and what it had ticked. */
function recall() {
  const fresh = { deck: 0, course: 0, ticks: /** @type {Set<string>} */ (new Set()) };
  try {
    const { deck, course, ticks } = JSON.parse(localStorage.getItem(KEY) ?? "{}");
    if (roof.decks[deck]?.courses[course] !== undefined && Array.isArray(ticks)) {
      return { deck: Number(deck), course: Number(course), ticks: new Set(ticks.map(String)) };
    }
  } catch {
    // Storage that is barred or damaged holds nothing; `remember` says if it cannot be used.
  }
  return { ...fresh, course: Math.min(roof.decks[0].laid, roof.decks[0].courses.length - 1) };
}

function remember() {
  try {
    localStorage.setItem(KEY, JSON.stringify({ ...state, ticks: [...state.ticks] }));
  } catch {
    find("#forgetful", HTMLElement).hidden = false;
  }
}

/**
 * The keys of the ticks for the pieces of a course of the deck that is shown.
 * @param {number} course
 */
function keysOf(course) {
  const { pieces } = roof.courses[roof.decks[state.deck].courses[course]];
  return pieces.map((_, piece) => `${state.deck}/${course}/${piece}`);
}

/** @param {number} course */
function isLaid(course) {
  const wasLaid = course < roof.decks[state.deck].laid;
  return wasLaid || keysOf(course).every((key) => state.ticks.has(key));
}

/**
 * @param {string} key
 * @param {Node} content
 */
function tickable(key, content, { className = "", fixed = false } = {}) {
  const checked = fixed || state.ticks.has(key);
  const box = element("input", { type: "checkbox", checked, disabled: fixed });
  box.addEventListener("change", () => {
    state.ticks[box.checked ? "add" : "delete"](key);
    showProgress();
  });
  return element("label", { className }, box, content);
}

/** @param {Topic[]} topics */
function topicsOf(topics) {
  return topics.flatMap(({ title, paragraphs }) => [
    element("h3", {}, title),
    ...paragraphs.map((words) => element("p", {}, words)),
  ]);
}

/**
 * It stands out at its first course, which is when its boards are fetched.
 * @param {Pull} pull
 */
function pullList({ title, courses: [first], list }) {
  const { tasks, aside } = roof.lists[list];
  const sections = tasks.flatMap(({ title: verb, paragraphs }) => {
    const key = `${state.deck}/${first}/${verb}`;
    const ticks = paragraphs.map((words, line) => tickable(key + line, element("span", {}, words)));
    return [element("h2", {}, verb), ...ticks];
  });
  return element(
    "details",
    { className: first === state.course && !isLaid(first) ? "pull due" : "pull" },
    element("summary", {}, `${title}: boards`),
    ...sections,
    aside.length > 0 ? element("p", {}, `Set aside earlier: ${aside.join(", ")}`) : "",
  );
}

function showCourse() {
  const deck = roof.decks[state.deck];
  const { tie, pieces } = roof.courses[deck.courses[state.course]];
  const keys = keysOf(state.course);
  const items = pieces.map(({ mark, length, whole, notes, then }, piece) => {
    const lines = notes.map((note) => element("p", {}, note));
    const words = element("div", {}, element("strong", {}, `${mark}\u2002${length}`), ...lines);
    const look = { className: whole ? "piece whole" : "piece", fixed: state.course < deck.laid };
    const joint = then && element("p", { className: "joint" }, then);
    return element("li", {}, tickable(keys[piece], words, look), joint);
  });
  const pull = deck.pulls.find(({ courses: [first, last] }) => {
    return first <= state.course && state.course <= last;
  });
  const width = pull?.courses[1] === state.course ? `Check the running width: ${pull.width}` : "";
  find("main", HTMLElement).replaceChildren(
    element("h1", {}, `Course ${state.course + 1} of ${deck.courses.length}`),
    tie ? element("p", { className: "flag" }, "TIE COURSE: every joint on a support") : "",
    pull ? pullList(pull) : "",
    element("p", {}, `From the left; + is right of a support. ${roof.unit}`),
    element("ol", {}, ...items),
    width && element("p", { className: "width" }, width),
  );
  courseChoice.selectedIndex = state.course;
  back.disabled = state.course === 0;
  next.disabled = state.course === deck.courses.length - 1;
  showProgress();
  scrollTo(0, 0);
}

/** @param {number} course */
function courseName(course) {
  return `${isLaid(course) ? "✓ " : ""}Course ${course + 1}`;
}

function showProgress() {
  courseChoice.options[state.course].text = courseName(state.course);
  done.disabled = isLaid(state.course);
  done.textContent = done.disabled ? "✓ Laid" : "Mark as laid";
  remember();
}

function showDeck() {
  const { courses, notes } = roof.decks[state.deck];
  deckChoice.selectedIndex = state.deck;
  courseChoice.replaceChildren();
  courses.forEach((_, course) => courseChoice.add(new Option(courseName(course))));
  const told = notes.length > 0 ? topicsOf(notes) : [element("p", {}, "None.")];
  find("#notes", HTMLElement).replaceChildren(...told);
  showCourse();
}

/** @param {number} course */
function goTo(course) {
  state.course = Math.min(course, roof.decks[state.deck].courses.length - 1);
  showCourse();
}

back.addEventListener("click", () => goTo(state.course - 1));
next.addEventListener("click", () => goTo(state.course + 1));
done.addEventListener("click", () => {
  keysOf(state.course).forEach((key) => state.ticks.add(key));
  showProgress();
  goTo(state.course + 1);
});
courseChoice.addEventListener("change", () => goTo(courseChoice.selectedIndex));
deckChoice.addEventListener("change", () => {
  state.deck = deckChoice.selectedIndex;
  const toLay = roof.decks[state.deck].courses.findIndex((_, course) => !isLaid(course));
  state.course = Math.max(toLay, 0);
  showDeck();
});

document.title = `${roof.job}, plan ${roof.plan}`;
Object.assign(find("#warning", HTMLElement), { textContent: roof.warning, hidden: !roof.warning });
find("#about", HTMLElement).textContent = `${document.title}. ${roof.verdict}`;
find("#card", HTMLElement).replaceChildren(...topicsOf(roof.card));
roof.decks.forEach(({ name }) => deckChoice.add(new Option(name)));
showDeck();
