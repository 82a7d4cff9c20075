// One link: how likely a doubtful mention is a profile's, and the evidence in words.

import { button, classes, html, meter, note } from "./dom.js";
import { count, joined, nameOf, percent, qualityOf } from "./words.js";

export function linkCard(link, doubt, place, corrections) {
  const { profile, likelihood } = link;
  const isOpen = doubt === place.doubt;
  const isChosen = isOpen && profile === place.profile;
  const choose = { class: "wb-choose", "aria-pressed": String(isChosen) };
  const name = `${nameOf(profile)}${profile.id === doubt.mention.profile ? " (there now)" : ""}`;
  return html(
    "div",
    { class: classes("wb-card wb-link", isChosen && "chosen"), "data-profile": profile.id },
    html(
      "div",
      { class: "wb-line" },
      button(`link ${doubt.mention.key} ${profile.id}`, name, () => place.chooseDoubt(doubt, profile), choose),
      html("span", { class: "wb-score" }, "likelihood ", html("b", {}, likelihood.toFixed(2)), meter(likelihood)),
    ),
    isChosen ? evidence(link) : note(summary(link)),
    isChosen && html("div", { class: "wb-actions" }, corrections.assign("relation", doubt.mention, profile), standing(link)),
  );
}

function summary({ coauthors, shared_coauthors, venues }) {
  const more = shared_coauthors > coauthors.length ? ` and ${shared_coauthors - coauthors.length} more` : "";
  const people = coauthors.length && `Shares ${coauthors.map(({ name }) => name).join(", ")}${more}`;
  const venue = venues.length && `${venues[0].is_same ? "Same" : "Related"} venue: ${venues[0].name}`;
  return joined(people, venue) || "Shares no co-author or venue with its undoubted works";
}

function evidence(link) {
  const more = link.shared_coauthors - link.coauthors.length;
  const indirect = `${count(link.indirect_coauthors, "other co-author")} wrote elsewhere with this profile's co-authors`;
  const items = [
    ...link.coauthors.map(coauthorItem),
    more > 0 && html("li", { class: "wb-note" }, count(more, "more shared co-author")),
    ...link.venues.map(venueItem),
    link.indirect_coauthors > 0 && html("li", { class: "wb-note" }, indirect),
  ].filter(Boolean);
  return items.length ? html("ul", { class: "wb-evidence" }, items) : note(summary(link));
}

function coauthorItem({ name, frequency, quality, confidence }) {
  const detail = `on ${frequency} of its works, a ${qualityOf(quality)} circle`;
  return item("Co-author", "wb-by-coauthor", name, detail, strength(confidence, 1.6, 3));
}

function venueItem({ name, is_same, loyalty, confidence }) {
  const detail = `has ${percent(loyalty)} of its works${confidence ? "" : ", but takes all topics"}`;
  const kind = is_same ? "Same venue" : "Related venue";
  return item(kind, "wb-by-venue", name, detail, strength(confidence, 0.8, 1.3));
}

function strength(confidence, fair, strong) {
  return `${confidence >= strong ? "strong" : confidence >= fair ? "fair" : "weak"} (${confidence.toFixed(1)})`;
}

function item(kind, look, name, detail, verdict) {
  return html(
    "li",
    {},
    html("span", { class: `wb-tag ${look}` }, kind),
    html("span", {}, html("b", {}, name), ` ${detail}`),
    html("span", { class: "wb-note" }, verdict),
  );
}

function standing({ outranks }) {
  return note(outranks ? `Fits better than ${percent(outranks)} of its works` : "Fits no better than its weakest work");
}
