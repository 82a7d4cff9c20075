// The evidence on a mention, in plain words.

import { getJson } from "./api.js";
import { element } from "./dom.js";

const STRONG = 2;
const CLEAR = 0.7;

export const mentionOf = ({ dataset }) => ({
  record: dataset.record,
  position: Number(dataset.position),
  source: dataset.source,
});

export async function showEvidence(place, mention, profile) {
  place.replaceChildren(element("p", { className: "muted" }, "Weighing the evidence…"));
  try {
    const { probability, reasons, alone } = await getJson(`/api/evidence?${new URLSearchParams({ ...mention, profile })}`);
    if (alone) return place.replaceChildren(element("p", {}, "The profile has no other work to compare it with."));
    const chance = Math.min(99, Math.max(1, Math.round(probability * 100)));
    place.replaceChildren(
      element("p", {}, `Compared with the rest of the profile, the chance of one person is ${chance}%.`),
      element("ul", { className: "plain reasons" }, ...reasons.map(reasonItem)),
    );
  } catch (error) {
    place.replaceChildren(element("p", { className: "sentence" }, error.message));
  }
}

function reasonItem({ text, weight }) {
  const badge = element("span", { className: `badge ${weight > 0 ? "good" : "bad"}` }, verdict(weight));
  return element("li", {}, badge, element("span", { className: "sentence" }, text));
}

function verdict(weight) {
  if (weight === null) return "Rules it out";
  const side = weight > 0 ? "for" : "against";
  if (Math.abs(weight) >= STRONG) return `Strongly ${side}`;
  return Math.abs(weight) >= CLEAR ? `Speaks ${side}` : `Slightly ${side}`;
}
