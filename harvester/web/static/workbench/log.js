// The latest decisions on this name, each with its undo.

import { button, html, note, paged, replace } from "./dom.js";
import { joined } from "./words.js";

const ENTRIES = 6;
const KINDS = { merge: "Merged", split: "New profile", move: "Moved", reject: "Taken out", keep: "Kept", confirm: "Confirmed" };

export function drawLog(root, place, takeBack) {
  const { decisions } = place.bench;
  if (!decisions.length) return replace(root, note("No decisions on this name yet. Each one appears here, and can be undone."));
  const { shown, pager } = paged("decisions", decisions, ENTRIES, place.logPage, (to) => place.change({ logPage: to }));
  const entries = shown.map((decision) => entry(decision, takeBack));
  replace(root, html("ol", { class: "wb-list" }, entries), pager);
}

const withoutRecordIds = (summary) => summary.replace(/” \(\S+:\d+\)/g, "”");

function entry({ id, kind, summary, who, made, undone }, takeBack) {
  const when = new Date(made).toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" });
  return html(
    "li",
    {},
    html("div", {}, html(undone ? "s" : "span", {}, html("b", {}, KINDS[kind] ?? kind), ` ${withoutRecordIds(summary)}`), note(joined(who, when))),
    undone ? note("Undone") : button(`undo ${id}`, "Undo", () => takeBack(id), { "aria-label": `Undo decision ${id}` }),
  );
}
