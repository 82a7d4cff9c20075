// The dendrogram with its cut.

import { classes, drawing, mark, marks, note, replace, svg } from "./dom.js";
import { count, joined, nameOf, shortened, titleOf } from "./words.js";

const [ROW, TOP, LETTER] = [22, 24, 6.4];

export function drawTree(root, place) {
  const { tree } = place.bench;
  replace(
    root,
    tree.joins.length ? chart(tree, root.clientWidth, place) : note("There is only one profile, so there is nothing to compare."),
    tree.left_out > 0 && note(`The tree leaves out ${tree.left_out} smaller profiles and less likely works.`),
  );
}

function chart({ leaves, joins, cut }, width, place) {
  const labels = Math.min(280, Math.round(0.52 * width));
  const farthest = Math.min(1, Math.max(joins.at(-1)[2], cut) + 0.1);
  const xOf = (distance) => labels + 8 + (distance / farthest) * (width - labels - 12);
  const leavesUnder = (node) => (node < leaves.length ? [node] : joins[node - leaves.length].slice(0, 2).flatMap(leavesUnder));
  const order = leavesUnder(leaves.length + joins.length - 1);
  const spots = leaves.map((_, leaf) => ({ x: xOf(0), y: TOP + ROW * (order.indexOf(leaf) + 0.5) }));
  const branches = joins.map(([left, right, distance]) => {
    const [a, b, x] = [spots[left], spots[right], xOf(distance)];
    spots.push({ x, y: (a.y + b.y) / 2 });
    return svg("path", { class: classes("wb-branch", distance <= cut && "joined"), d: `M${a.x} ${a.y}H${x}V${b.y}H${b.x}` });
  });
  const floor = TOP + ROW * leaves.length + 4;
  return drawing(
    width,
    floor + 22,
    { class: "wb-chart" },
    branches,
    svg("line", { class: "wb-cut", x1: xOf(cut), x2: xOf(cut), y1: TOP - 6, y2: floor }),
    svg("text", { class: "end", x: xOf(cut) + 16, y: 12 }, `cut at ${cut.toFixed(2)}`),
    svg("line", { class: "wb-axis", x1: xOf(0), x2: xOf(farthest), y1: floor, y2: floor }),
    svg("text", { x: xOf(0), y: floor + 16 }, "alike"),
    svg("text", { class: "end", x: xOf(farthest), y: floor + 16 }, "unlike"),
    marks("Leaves of the tree", order.map((leaf) => leafMark(leaves[leaf], labels, spots[leaf].y, place))),
  );
}

function leafMark(leaf, width, y, place) {
  const mention = place.bench.mentions[leaf.mention];
  const profile = place.bench.profileById.get(leaf.profile);
  const label = mention ? `? ${titleOf(mention)}` : joined(nameOf(profile), count(profile.works, "work"));
  return mark(
    {
      key: `leaf ${mention?.key ?? profile.id}`,
      label,
      pressed: mention ? mention.doubt === place.doubt : profile === place.profile,
      onclick: () => (mention ? place.chooseDoubt(mention.doubt) : place.chooseProfile(profile)),
      class: classes("wb-leaf", !mention && "profile"),
    },
    svg("rect", { x: 1, y: y - ROW / 2 + 1, width: width + 2, height: ROW - 2, rx: 4 }),
    svg("text", { x: 6, y: y + 4 }, shortened(label, (width - 8) / LETTER)),
  );
}
