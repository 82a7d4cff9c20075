import { decide } from "./api.js";
import { notifyDecided, notifyError } from "./notice.js";

let isBusy = false;

// Tells how it went, and returns the outcome if it held. A second click meanwhile does nothing.
export async function decideAndTell(body, text) {
  if (isBusy) return null;
  isBusy = true;
  document.body.ariaBusy = "true";
  try {
    const decided = await decide(body);
    notifyDecided(text, decided);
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
