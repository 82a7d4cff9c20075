// Lays out a small graph inside a circle. The same graph always gives the same picture.

const ROUNDS = 150;
const GOLDEN_ANGLE = 2.39996;

// `edges` are pairs of node numbers, and `pulls` pairs of a node number and a fixed point.
export function layOut(size, edges, pulls, radius) {
  const nodes = Array.from({ length: size }, (_, index) => {
    const distance = 0.6 * radius * Math.sqrt(index / size);
    return { x: distance * Math.cos(index * GOLDEN_ANGLE), y: distance * Math.sin(index * GOLDEN_ANGLE), edges: 0 };
  });
  for (const index of edges.flat()) nodes[index].edges += 1;
  const spacing = Math.min(70, (1.9 * radius) / Math.sqrt(size));
  for (let round = 0; round < ROUNDS; round += 1) {
    const heat = 1 - round / ROUNDS;
    for (const [a, b] of edges) attract(nodes[a], nodes[b], heat);
    for (const [index, point] of pulls) approach(nodes[index], point, 0.01 * heat);
    for (const node of nodes) approach(node, { x: 0, y: 0 }, 0.015 * heat);
    nodes.forEach((a, index) => nodes.slice(0, index).forEach((b) => repel(a, b, spacing)));
    for (const node of nodes) approach(node, { x: 0, y: 0 }, Math.max(0, 1 - radius / Math.hypot(node.x, node.y)));
  }
  return nodes;
}

function approach(node, { x, y }, share) {
  node.x += (x - node.x) * share;
  node.y += (y - node.y) * share;
}

function attract(a, b, heat) {
  approach(a, b, (0.3 * heat) / a.edges);
  approach(b, a, (0.3 * heat) / b.edges);
}

function repel(a, b, spacing) {
  const distance = Math.hypot(a.x - b.x, a.y - b.y) || 0.1;
  if (distance >= spacing) return;
  const share = (-0.15 * (spacing - distance)) / distance;
  approach(a, b, share);
  approach(b, a, share);
}
