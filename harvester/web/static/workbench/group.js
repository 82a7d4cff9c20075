// The group view: a group's works as a graph and as a list, from which a selection becomes a new profile.

import { overlap } from "./bench.js";
import { button, html, note, paged, replace } from "./dom.js";
import { ARCS, describe, rings } from "./rings.js";
import { coauthorsOf, count, joined, titleOf } from "./words.js";

const NODES = 50;

export function drawGroup(root, place, corrections) {
  const { group, bench } = place;
  const works = group.mentions.toSorted((a, b) => Boolean(b.doubt) - Boolean(a.doubt) || a.fit - b.fit);
  const { shown, pager } = paged("works", works, NODES, place.groupPage, (to) => place.change({ groupPage: to }));
  const leftOut = [bench.profiles, bench.looseGroups].reduce((sum, { length }) => sum + Math.max(0, length - ARCS), 0);
  const omission = `The rings leave out ${count(leftOut, "smaller group")}. The menu has them all.`;
  const scrolled = root.querySelector(".wb-picks")?.scrollTop ?? 0;
  const list = html("ul", { class: "wb-picks" }, shown.map((work) => pickItem(work, place)));
  replace(
    root,
    html("div", {}, rings(shown, place), leftOut > 0 && note(omission)),
    html("div", { class: "wb-stack" }, groupMenu(place), list, pager, selectors(place), actions(place, corrections)),
  );
  list.scrollTop = scrolled;
}

function groupMenu(place) {
  const { profiles, looseGroups } = place.bench;
  const all = [...profiles, ...looseGroups];
  const option = (group) => html("option", { selected: group === place.group }, describe(group));
  const part = (label, groups) => groups.length > 0 && html("optgroup", { label }, groups.map(option));
  const onchange = ({ target }) => place.chooseGroup(all[target.selectedIndex]);
  const attributes = { "data-key": "group menu", "aria-label": "Group shown", onchange };
  return html("select", attributes, part("Profiles", profiles), part("Loose groups", looseGroups));
}

function pickItem(work, place) {
  const onchange = () => place.togglePick(work);
  const box = html("input", { type: "checkbox", "data-key": `pick ${work.key}`, checked: place.picked.has(work), onchange });
  const facts = joined(work.doubt && "Doubtful", work.year, coauthorsOf(work, 3));
  return html("li", {}, html("label", {}, box, html("span", {}, titleOf(work), html("span", { class: "wb-note" }, facts))));
}

function selectors(place) {
  const { group, picked } = place;
  const pick = (text, works, disabled) => button(text, text, () => place.change({ picked: new Set(works()) }), { disabled });
  return html(
    "div",
    { class: "wb-actions" },
    pick("Select all", () => group.mentions, false),
    pick("Add connected works", () => connected(picked, group.mentions), !picked.size),
    pick("Clear", () => [], !picked.size),
  );
}

function connected(picked, works) {
  const reached = new Set(picked);
  // A loop over a set also visits what is added on the way.
  for (const work of reached) {
    for (const other of works) if (!reached.has(other) && overlap(work, other)) reached.add(other);
  }
  return reached;
}

function actions({ picked, bench }, corrections) {
  const works = [...picked];
  if (!works.length) return note("Select the works of one person to make a new profile of them.");
  const isWholeProfile =
    works.every(({ profile }) => profile === works[0].profile) &&
    bench.mentions.every((mention) => mention.profile !== works[0].profile || picked.has(mention));
  const isLinked = (work, profile) => work.profile !== profile.id && work.doubt?.links.some((link) => link.profile === profile);
  const targets = bench.profiles.filter((profile) => works.every((work) => isLinked(work, profile)));
  return html(
    "div",
    { class: "wb-actions" },
    html("b", {}, `${works.length} selected`),
    isWholeProfile ? note("This is a whole profile already.") : corrections.newProfile("groups", works),
    targets.map((profile) => corrections.move("groups", works, profile)),
  );
}
