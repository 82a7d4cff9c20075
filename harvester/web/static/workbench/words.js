// How things are put into words, the same way in every view.

export const count = (number, noun) => `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;
export const percent = (share) => `${Math.round(100 * share)}%`;
export const joined = (...parts) => parts.filter(Boolean).join(" · ");
export const titleOf = (mention) => mention.title || "Untitled";
export const nameOf = (profile) => `${profile.name} #${profile.id}`;
export const qualityOf = (quality) => (quality >= 0.6 ? "close-knit" : quality >= 0.25 ? "partly connected" : "scattered");

export function yearsOf({ first_year, last_year }) {
  return first_year === last_year ? String(first_year ?? "") : `${first_year}–${last_year}`;
}

export function coauthorsOf(mention, most = 4) {
  const names = mention.coauthors.slice(0, most).join(", ");
  const more = mention.coauthors.length - most;
  return names ? `with ${names}${more > 0 ? ` and ${more} more` : ""}` : "no co-authors";
}

export function doubtOf({ kind, why, mention }) {
  if (kind === "alone") return "Stands alone, in a profile of its own";
  return kind === "audit" ? `Seems out of place in #${mention.profile}: ${why}` : `In #${mention.profile}, ${why}`;
}

// SVG text does not wrap. Hangul and Han characters are about twice as wide as others.
export function shortened(text, room) {
  const letters = [...text];
  const end = letters.findIndex((letter) => (room -= letter >= "\u1100" && letter !== "…" ? 1.9 : 1) < 0);
  return end < 0 ? text : `${letters.slice(0, Math.max(end - 1, 1)).join("")}…`;
}
