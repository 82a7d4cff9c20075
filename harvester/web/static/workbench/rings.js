// Two rings of groups, around the co-author graph of the chosen one.

import { overlap } from "./bench.js";
import { classes, mark, marks, svg } from "./dom.js";
import { layOut } from "./layout.js";
import { count, joined, nameOf, qualityOf, shortened, titleOf } from "./words.js";

export const ARCS = 20;
const [OUTER, INNER, THICKNESS, GRAPH] = [198, 170, 22, 128];
const GAP = 0.014;

export function describe(group) {
  const name = group.id ? nameOf(group) : `Around “${shortened(titleOf(group.mentions[0]), 30)}”`;
  return joined(name, count(group.mentions.length, "work"), `${qualityOf(group.quality)} co-authors (${group.quality.toFixed(2)})`);
}

export function rings(works, place) {
  const { bench, group } = place;
  const related = group.id ? [] : bench.profiles.filter((profile) => sharesWith(group, profile));
  const inner = arcsOf(bench.profiles, [group, ...related]);
  const outer = arcsOf(bench.looseGroups, [group]);
  const spokes = inner.filter((arc) => related.includes(arc.group)).flatMap((arc) => spokesTo(arc, works));
  const edges = works.flatMap((a, index) => works.slice(0, index).flatMap((b, other) => (overlap(a, b) ? [[index, other]] : [])));
  const spots = layOut(works.length, edges, spokes, GRAPH);
  return svg(
    "svg",
    { class: "wb-chart wb-rings", viewBox: "-202 -202 404 404" },
    marks("Loose groups", outer.map((arc) => arcMark(arc, OUTER, place))),
    marks("Profiles", inner.map((arc) => arcMark(arc, INNER, place))),
    svg("path", { class: "wb-edges", d: edges.map(([a, b]) => line(spots[a], spots[b])).join("") }),
    svg("path", { class: "wb-spokes", d: spokes.map(([index, end]) => line(spots[index], end)).join("") }),
    marks("Works of the group", works.map((work, index) => node(work, spots[index], place))),
  );
}

// A doubtful work does not count as its own profile's here, or each would lead back to where it is.
const sharesWith = (some, profile) => profile.mentions.some((mention) => !mention.doubt && overlap(some, mention));
const point = (radius, angle) => ({ x: radius * Math.sin(angle), y: -radius * Math.cos(angle) });
const line = (a, b) => `M${a.x.toFixed(1)} ${a.y.toFixed(1)}L${b.x.toFixed(1)} ${b.y.toFixed(1)}`;

function spokesTo({ group, middle }, works) {
  return works.flatMap((work, index) => (sharesWith(work, group) ? [[index, point(INNER - THICKNESS, middle)]] : []));
}

// Half the ring is shared out evenly, so that the smallest arc can still be hit.
function arcsOf(groups, wanted) {
  const kept = new Set([...new Set([...wanted.filter((group) => groups.includes(group)), ...groups])].slice(0, ARCS));
  const drawn = groups.filter((group) => kept.has(group));
  const total = drawn.reduce((sum, group) => sum + group.mentions.length, 0);
  let end = 0;
  return drawn.map((group) => {
    const start = end;
    end += Math.PI * (1 / drawn.length + group.mentions.length / total);
    return { group, start: start + GAP, end: end - GAP, middle: (start + end) / 2 };
  });
}

function arcMark({ group, start, end, middle }, radius, place) {
  const inside = radius - THICKNESS;
  const [a, b, c, d] = [point(radius, start), point(radius, end), point(inside, end), point(inside, start)];
  const isLong = Number(end - start > Math.PI);
  const outline =
    `M${a.x} ${a.y}A${radius} ${radius} 0 ${isLong} 1 ${b.x} ${b.y}` +
    `L${c.x} ${c.y}A${inside} ${inside} 0 ${isLong} 0 ${d.x} ${d.y}Z`;
  const text = group.id ? `#${group.id}` : String(group.mentions.length);
  const turn = (middle * 180) / Math.PI;
  const upright = `rotate(${turn}) translate(0 ${THICKNESS / 2 - radius}) rotate(${turn > 90 && turn < 270 ? 180 : 0})`;
  return mark(
    {
      key: `arc ${group.id ?? group.mentions[0].key}`,
      label: describe(group),
      pressed: group === place.group,
      onclick: () => place.chooseGroup(group),
      class: classes("wb-arc", !group.id && "loose"),
    },
    svg("path", { d: outline, "fill-opacity": 0.1 + 0.4 * group.quality }),
    (end - start) * inside > 6 * text.length && svg("text", { y: 3.5, transform: upright }, text),
  );
}

function node(work, { x, y }, place) {
  const pressed = place.picked.has(work);
  return mark(
    {
      key: `node ${work.key}`,
      label: joined(titleOf(work), work.year, work.doubt && "doubtful"),
      pressed,
      onclick: () => place.togglePick(work),
      class: classes("wb-node", work.doubt && "wb-doubtful"),
      transform: `translate(${x} ${y})`,
    },
    svg("circle", { r: 9 }),
    svg("text", { y: 3.5 }, pressed ? "✓" : work.doubt && "?"),
  );
}
