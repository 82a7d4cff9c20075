// Tells what happened, in one toast at a time. It survives a reload that follows at once.

import { undo } from "./api.js";
import { counted, element } from "./dom.js";

const KEY = "notice";
const CARRIED_MS = 5000;
const SHOWN_MS = 8000;
const LINKED_PROFILES = 5;
const region = document.getElementById("notices");

export function notify(text, { undo = null, error = false, warnings = [], profiles = [] } = {}) {
  const notice = { text, undo, error, warnings, profiles, at: Date.now() };
  if (error) sessionStorage.removeItem(KEY);
  else sessionStorage.setItem(KEY, JSON.stringify(notice));
  show(notice);
}

// Works that leave a profile for none that the user chose may change another, so the notice tells where they are.
export function notifyDecided(text, { decisions: [{ id, kind }], warnings, profiles }) {
  notify(text, { undo: id, warnings, profiles: ["reject", "split"].includes(kind) ? profiles : [] });
}

export function notifyError(error) {
  notify(error.message, { error: true });
}

// A page that can refresh itself cancels the event `undone`; any other is loaded again.
export async function undoAndTell(id) {
  try {
    await undo(id);
  } catch (error) {
    return notifyError(error);
  }
  notify("The decision is undone.");
  if (document.dispatchEvent(new CustomEvent("undone", { detail: id, cancelable: true }))) location.reload();
}

function show({ text, undo, error, warnings, profiles }) {
  const toast = element("div", { className: error ? "toast error" : warnings.length ? "toast warning" : "toast" });
  const lines = [error ? `That did not work: ${text}` : text, ...warnings.map((warning) => `Take care: ${warning}.`)];
  const sentences = lines.map((line) => element("p", { className: "sentence" }, line));
  toast.append(element("div", {}, ...sentences, profiles.length ? profileLinks(profiles) : ""));
  if (error) toast.role = "alert";
  if (undo) toast.append(undoButton(undo));
  const dismiss = { className: "quiet small", ariaLabel: "Dismiss", onclick: () => toast.remove() };
  toast.append(element("button", dismiss, "×"));
  region.replaceChildren(toast);
  if (!undo && !error) setTimeout(() => toast.remove(), SHOWN_MS);
}

function profileLinks(profiles) {
  const links = profiles.slice(0, LINKED_PROFILES).flatMap(({ id, name, works }, index) => [
    index ? ", " : "The profiles now: ",
    element("a", { href: `/authors/${id}` }, `${name} #${id}`),
    ` (${counted(works, "work")})`,
  ]);
  const more = profiles.length - LINKED_PROFILES;
  return element("p", { className: "small" }, ...links, more > 0 ? ` and ${more} more` : "");
}

function undoButton(id) {
  const button = element("button", { className: "small" }, "Undo");
  button.onclick = () => {
    button.disabled = true;
    undoAndTell(id);
  };
  return button;
}

// Counted to the start of the navigation, so that a slow page still shows it.
const carried = JSON.parse(sessionStorage.getItem(KEY));
sessionStorage.removeItem(KEY);
const isReload = performance.getEntriesByType("navigation")[0]?.type === "reload";
if (carried && (isReload || performance.timeOrigin - carried.at < CARRIED_MS)) show(carried);
