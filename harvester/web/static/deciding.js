import { decide } from "./api.js";
import { mentionOf } from "./evidence.js";
import { notify, notifyError } from "./notice.js";

const NAMED_WORKS = 3;
const LONGEST_TITLE = 120;
let isBusy = false;

// The history names works by their records' ids, which say nothing to a reader. So the note has their titles.
export function aboutWorks(works) {
  const titles = works.slice(0, NAMED_WORKS).map(({ dataset }) => `“${shortened(dataset.title)}”`);
  const more = works.length > NAMED_WORKS ? ` and ${works.length - NAMED_WORKS} more` : "";
  return { mentions: works.map(mentionOf), note: titles.join(", ") + more };
}

function shortened(title) {
  const letters = [...title];
  return letters.length > LONGEST_TITLE ? `${letters.slice(0, LONGEST_TITLE).join("")}…` : title;
}

// Tells how it went, and returns the outcome if it held. A second click meanwhile does nothing.
export async function decideAndTell(body, text) {
  if (isBusy) return null;
  isBusy = true;
  document.body.ariaBusy = "true";
  try {
    const decided = await decide(body);
    notify(text, { undo: decided.decisions[0].id });
    return decided;
  } catch (error) {
    notifyError(error);
    return null;
  } finally {
    isBusy = false;
    document.body.ariaBusy = null;
  }
}

export async function decideAndReload(body, text) {
  if (await decideAndTell(body, text)) location.reload();
}
