// The relation view: profiles on one side, doubtful mentions on the other, and the ranked links between them.

import { button, classes, drawing, html, note, paged, replace, svg } from "./dom.js";
import { linkCard } from "./link.js";
import { coauthorsOf, count, doubtOf, joined, nameOf, titleOf, yearsOf } from "./words.js";

const DOUBTS = 4;
const PROFILES = 6;
const BARS = 40;

export function drawRelation(root, place, corrections) {
  const { doubts } = place.bench;
  const page = Math.max(0, Math.floor(doubts.indexOf(place.doubt) / DOUBTS));
  const { shown, pager } = paged("doubtful works", doubts, DOUBTS, page, (to) => place.chooseDoubt(doubts[to * DOUBTS]));
  const rows = shown.map((doubt) => doubtRow(doubt, place, corrections));
  const titles = ["Doubtful works", "Links, likeliest first"].map((title) => html("h3", {}, title));
  const heads = html("div", { class: "wb-row wb-heads" }, titles);
  const empty = !doubts.length && note("Nothing under this name is doubtful. The views below still let you correct a profile.");
  replace(root, html("div", { class: "wb-doubts" }, heads, rows, empty, pager), profileColumn(place, shown));
  root.append(wires(root));
}

// A row that is not chosen shows only the link that ranks it: the best to another profile.
function linksShown(doubt, place) {
  if (doubt === place.doubt) return doubt.links;
  const elsewhere = doubt.links.find((link) => link.profile.id !== doubt.mention.profile);
  return elsewhere ? [elsewhere] : doubt.links;
}

function doubtRow(doubt, place, corrections) {
  const { mention } = doubt;
  const isChosen = doubt === place.doubt;
  const choose = { class: "wb-choose", "aria-pressed": String(isChosen) };
  const leave = doubt.kind === "alone" ? corrections.keepAlone("relation", mention) : corrections.reject("relation", mention);
  const card = html(
    "div",
    { class: classes("wb-card wb-doubt", isChosen && "chosen") },
    button(`doubt ${mention.key}`, titleOf(mention), () => place.chooseDoubt(doubt), choose),
    note(joined(mention.name, mention.year, mention.venue, isChosen && coauthorsOf(mention))),
    html("p", { class: "wb-why" }, doubtOf(doubt)),
    isChosen && html("div", { class: "wb-actions" }, leave),
  );
  const links = linksShown(doubt, place).map((link) => linkCard(link, doubt, place, corrections));
  const none = html("div", { class: "wb-card wb-none" }, note("Nothing links it to a profile that it may join."));
  return html("div", { class: "wb-row" }, card, html("div", { class: "wb-links" }, links.length ? links : none));
}

// The profiles that the links lead to come first, in the links' order, so that few lines cross.
function profileColumn(place, doubts) {
  const linked = doubts.flatMap((doubt) => linksShown(doubt, place).map((link) => link.profile));
  const profiles = [...new Set([...linked, ...place.bench.profiles])];
  const size = Math.max(PROFILES, new Set(linked).size);
  const { shown, pager } = paged("profiles", profiles, size, place.profilePage, (to) => place.change({ profilePage: to }));
  const empty = !profiles.length && note("Every work under this name stands alone.");
  const cards = shown.map((profile) => profileCard(profile, place));
  return html("div", { class: "wb-profiles" }, html("h3", {}, "Profiles"), cards, empty, pager);
}

function profileCard(profile, place) {
  const isChosen = profile === place.profile;
  const choose = { class: "wb-choose", "aria-pressed": String(isChosen) };
  const name = button(`profile ${profile.id}`, nameOf(profile), () => place.chooseProfile(profile), choose);
  const doubtful = profile.mentions.filter((mention) => mention.doubt).length;
  return html(
    "div",
    { class: classes("wb-card wb-profile", isChosen && "chosen"), "data-profile": profile.id },
    html("div", { class: "wb-line" }, name, fitBars(profile)),
    note(joined(count(profile.works, "work"), yearsOf(profile), doubtful && `${doubtful} doubtful`)),
    profile.institution && html("p", { class: "wb-note wb-clipped" }, profile.institution),
  );
}

// A bar for each work, or for an even sample: the taller, the better it fits the rest.
function fitBars({ mentions }) {
  const sorted = mentions.toSorted((a, b) => b.fit - a.fit);
  const sample = sorted.filter((_, index) => index % Math.ceil(sorted.length / BARS) === 0);
  const step = Math.min(6, 80 / sample.length);
  const bars = sample.map(({ fit, doubt }, index) => {
    const height = 2 + 16 * Math.sqrt(fit);
    return svg("rect", { class: doubt ? "wb-doubtful" : "wb-level", x: index * step, y: 18 - height, width: 0.7 * step, height });
  });
  const label = `Its works fit it with a likelihood from ${sorted.at(-1).fit.toFixed(2)} to ${sorted[0].fit.toFixed(2)}`;
  return drawing(step * sample.length, 18, { role: "img", "aria-label": label }, svg("title", {}, label), bars);
}

function wires(root) {
  const frame = root.getBoundingClientRect();
  const paths = [...root.querySelectorAll(".wb-link")].flatMap((link) => {
    const from = link.getBoundingClientRect();
    const doubt = link.closest(".wb-row").firstChild.getBoundingClientRect();
    const profile = root.querySelector(`.wb-profile[data-profile="${link.dataset.profile}"]`)?.getBoundingClientRect();
    const look = classes("wb-wire", link.classList.contains("chosen") && "chosen");
    return [[doubt, from], [from, profile]].map(([a, b]) => b && svg("path", { class: look, d: curve(frame, a, b) }));
  });
  return drawing(frame.width, frame.height, { class: "wb-wires", "aria-hidden": "true" }, paths);
}

function curve(frame, a, b) {
  const [x1, x2] = [a.right - frame.left, b.left - frame.left];
  const [y1, y2] = [a, b].map((box) => box.top - frame.top + 22);
  return `M${x1} ${y1}C${(x1 + x2) / 2} ${y1} ${(x1 + x2) / 2} ${y2} ${x2} ${y2}`;
}
