// The temporal view: a profile's works by year, with the doubtful one among them.

import { overlap, sameVenue } from "./bench.js";
import { classes, drawing, html, mark, marks, note, replace, svg } from "./dom.js";
import { coauthorsOf, count, joined, nameOf, titleOf } from "./words.js";

const CELL = 22;
const STACK = 10;
const LONGEST_GAP = 3;

export function drawTemporal(root, place, corrections) {
  const { profile } = place;
  if (!profile) return replace(root, note("There is no profile to show yet."));
  const doubtful = place.doubt?.mention;
  const works = [...new Set([doubtful, ...profile.mentions])].filter(Boolean);
  const chosen = works.includes(place.work) ? place.work : doubtful;
  const columns = byYear(works.toSorted((a, b) => interest(b, doubtful) - interest(a, doubtful)));
  const leftOut = columns.reduce((sum, column) => sum + Math.max(0, column.works.length - STACK), 0);
  const scroller = html("div", { class: "wb-scroller" }, chart(columns, root.clientWidth, chosen, place));
  replace(
    root,
    html("p", {}, html("a", { href: `/authors/${profile.id}` }, nameOf(profile)), `, ${count(profile.works, "work")}`),
    scroller,
    leftOut > 0 && note(`The busiest years leave out ${count(leftOut, "work")}. The group view lists them all.`),
    chosen ? details(chosen, place, corrections) : note("Choose a work to see it, or to take it out of the profile."),
  );
  const box = scroller.querySelector("[aria-pressed=true]")?.getBoundingClientRect();
  if (box) scroller.scrollLeft = box.left - scroller.getBoundingClientRect().left - scroller.clientWidth / 2;
}

function interest(work, doubtful) {
  if (!doubtful) return -work.fit;
  return 4 * (work === doubtful) + 2 * overlap(work, doubtful) + sameVenue(work, doubtful);
}

// A long run of empty years shrinks to one column.
function byYear(works) {
  const worksOf = Map.groupBy(works, (work) => work.year);
  const years = [...worksOf.keys()].filter(Boolean).sort((a, b) => a - b);
  const columns = years.flatMap((year, index) => {
    const gap = index ? year - years[index - 1] - 1 : 0;
    const empty = gap > LONGEST_GAP ? ["…"] : Array.from({ length: gap }, (_, step) => year - gap + step);
    return [...empty.map((label) => ({ label, works: [] })), { label: year, works: worksOf.get(year) }];
  });
  return worksOf.has(null) ? [...columns, { label: "no year", works: worksOf.get(null) }] : columns;
}

function chart(columns, room, chosen, place) {
  const step = Math.max(CELL, Math.floor((room - 24) / columns.length));
  const floor = CELL * (1 + Math.max(3, Math.min(STACK, Math.max(...columns.map(({ works }) => works.length)))));
  const width = step * columns.length + 24;
  const xOf = (index) => 12 + step * (index + 0.5);
  const doubtfulAt = columns.findIndex(({ works }) => works.includes(place.doubt?.mention));
  const band = Math.min(step, 48);
  const hasLabel = (index) => step >= 36 || (index - doubtfulAt) % 2 === 0;
  const cells = columns.flatMap(({ works }, index) =>
    works.slice(0, STACK).map((work, level) => cell(work, xOf(index), floor - CELL * (level + 0.5) - 2, work === chosen, place)),
  );
  return drawing(
    width,
    floor + 24,
    { class: "wb-chart" },
    doubtfulAt >= 0 && svg("rect", { class: "wb-band", x: xOf(doubtfulAt) - band / 2, width: band, height: floor, rx: 4 }),
    svg("line", { class: "wb-axis", x2: width, y1: floor, y2: floor }),
    columns.map(({ label, works }, index) => [
      (hasLabel(index) || label === "…") && svg("text", { class: "middle", x: xOf(index), y: floor + 17 }, String(label)),
      works.length > STACK && svg("text", { class: "middle small", x: xOf(index), y: 14 }, `+${works.length - STACK}`),
    ]),
    marks("Works by year", cells),
  );
}

function cell(work, x, y, pressed, place) {
  const { letters, look, words } = likeness(work, place.doubt?.mention);
  const label = joined(titleOf(work), work.year, words);
  const onclick = () => place.change({ work });
  return mark(
    { key: `year ${work.key}`, label, pressed, onclick, class: classes("wb-cell", look), transform: `translate(${x} ${y})` },
    svg("rect", { x: -9.5, y: -9.5, width: 19, height: 19, rx: 4 }),
    svg("text", { y: 3.5 }, letters),
  );
}

function likeness(work, doubtful) {
  if (work === doubtful) return { letters: "?", look: "wb-doubtful", words: "the doubtful work" };
  const [people, venue] = doubtful ? [overlap(work, doubtful), sameVenue(work, doubtful)] : [];
  return {
    letters: (people ? "C" : "") + (venue ? "V" : ""),
    look: people ? "wb-by-coauthor" : venue && "wb-by-venue",
    words: joined(people && "shares a co-author", venue && "same venue"),
  };
}

function details(work, { profile, doubt }, corrections) {
  const isInside = work.profile === profile.id;
  const mayAssign = isInside ? !work.confirmed : doubt.links.some((link) => link.profile === profile);
  return html(
    "div",
    { class: "wb-card" },
    html("b", {}, titleOf(work)),
    note(joined(work.year, work.venue, coauthorsOf(work, 8), work.confirmed && "confirmed")),
    html(
      "div",
      { class: "wb-actions" },
      mayAssign && corrections.assign("years", work, profile),
      isInside && profile.works > 1 && corrections.reject("years", work),
      !isInside && !mayAssign && note("No link leads from it to this profile."),
    ),
  );
}
