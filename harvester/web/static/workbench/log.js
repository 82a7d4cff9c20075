// The latest decisions on this name, each with its undo.

import { button, html, note, paged, replace } from "./dom.js";
import { joined, shortened, titleOf } from "./words.js";

const ENTRIES = 6;
const KINDS = { merge: "Merged", split: "New profile", move: "Moved", reject: "Taken out", keep: "Kept", confirm: "Confirmed" };

export function drawLog(root, place, takeBack) {
  const { decisions } = place.bench;
  if (!decisions.length) return replace(root, note("No decisions on this name yet. Each one appears here, and can be undone."));
  const { shown, pager } = paged("decisions", decisions, ENTRIES, place.logPage, (to) => place.change({ logPage: to }));
  const entries = shown.map((decision) => entry(decision, withTitles(decision.summary, place.bench), takeBack));
  replace(root, html("ol", { class: "wb-list" }, entries), pager);
}

// A summary names a mention as `record:position`, which tells a reader nothing.
function withTitles(summary, { mentions }) {
  return summary.replace(/\S+:\d+(?=[,: ])/g, (named) => {
    const mention = mentions.find(({ ref }) => `${ref.record}:${ref.position}` === named);
    return mention ? `“${shortened(titleOf(mention), 50)}”` : named;
  });
}

function entry({ id, kind, who, made, undone }, summary, takeBack) {
  const when = new Date(made).toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" });
  return html(
    "li",
    {},
    html("div", {}, html(undone ? "s" : "span", {}, html("b", {}, KINDS[kind] ?? kind), ` ${summary}`), note(joined(who, when))),
    undone ? note("Undone") : button(`undo ${id}`, "Undo", () => takeBack(id), { "aria-label": `Undo decision ${id}` }),
  );
}
