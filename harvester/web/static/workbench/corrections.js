// The buttons that correct a profile, worded alike in every view.

import { button } from "./dom.js";
import { count, nameOf, shortened, titleOf } from "./words.js";

const told = (mentions) =>
  mentions.length === 1 ? `“${shortened(titleOf(mentions[0]), 50)}”` : count(mentions.length, "work");

export class Corrections {
  // `apply` takes the body of a decision and the words that tell of it.
  constructor(apply) {
    this.apply = apply;
  }

  // Keeps the mention in its profile, or moves it to another.
  assign(view, mention, profile) {
    if (mention.profile !== profile.id) return this.move(view, [mention], profile);
    const text = `Kept ${told([mention])} in ${nameOf(profile)}.`;
    return this.#button(view, `Keep in #${profile.id}`, { kind: "keep" }, [mention], text, "primary");
  }

  move(view, mentions, profile) {
    const text = `Moved ${told(mentions)} to ${nameOf(profile)}.`;
    return this.#button(view, `Move to #${profile.id}`, { kind: "move", to: profile.id }, mentions, text, "primary");
  }

  reject(view, mention) {
    const text = `Took ${told([mention])} out of #${mention.profile}.`;
    return this.#button(view, `Not by #${mention.profile}`, { kind: "reject" }, [mention], text);
  }

  keepAlone(view, mention) {
    const text = `Kept ${told([mention])} as a profile of its own.`;
    return this.#button(view, "Keep as its own profile", { kind: "keep" }, [mention], text);
  }

  newProfile(view, mentions) {
    const text = `Made a new profile of ${told(mentions)}.`;
    return this.#button(view, "Make a new profile", { kind: "split" }, mentions, text, "primary");
  }

  merge(a, b) {
    const merge = () => this.apply({ kind: "merge", profiles: [a.id, b.id] }, `Merged #${a.id} and #${b.id}.`);
    return button(`merge ${a.id} ${b.id}`, "Merge", merge, { "aria-label": `Merge #${a.id} and #${b.id}` });
  }

  #button(view, label, decision, mentions, text, look) {
    const apply = () => this.apply({ ...decision, mentions: mentions.map(({ ref }) => ref) }, text);
    return button(`${view} ${label} ${mentions[0].key}`, label, apply, { class: look });
  }
}
