// The profiles that may be one person.

import { html, note, paged, replace } from "./dom.js";
import { count, joined, nameOf, percent, yearsOf } from "./words.js";

const PAIRS = 3;

export function drawTwins(root, place, corrections) {
  const { twins, profileById } = place.bench;
  if (!twins.length) return replace(root, note("No two profiles look like one person."));
  const { shown, pager } = paged("pairs", twins, PAIRS, place.twinPage, (to) => place.change({ twinPage: to }));
  const items = shown.map((pair) => {
    const both = [profileById.get(pair.a), profileById.get(pair.b)];
    const likely = html("b", {}, `${percent(pair.probability)} likely`);
    return html("li", {}, html("div", {}, likely, both.map(line)), corrections.merge(...both));
  });
  replace(root, html("ul", { class: "wb-list" }, items), pager);
}

function line(profile) {
  const facts = joined(count(profile.works, "work"), yearsOf(profile), profile.institution);
  return note(html("a", { href: `/authors/${profile.id}` }, nameOf(profile)), ` ${facts}`);
}
