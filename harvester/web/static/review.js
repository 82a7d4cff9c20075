// Decides the case that is shown. Each key presses the control that bears it.

import { getJson } from "./api.js";
import { decideAndTell } from "./deciding.js";
import { all } from "./dom.js";
import { mentionOf, showEvidence } from "./evidence.js";
import { undoAndTell } from "./notice.js";

const OUTCOMES = {
  keep: "Confirmed as this person's.",
  split: "The works are split off as another person's.",
  reject: "The work is taken out of the profile.",
  distinct: "Noted as two people.",
  merge: "The profiles are merged.",
};
const AUDIT_LOOKS = 20;
const AUDIT_PAUSE_MS = 100;

// This tab's own decisions, so that the key never undoes a colleague's.
const made = JSON.parse(sessionStorage.getItem("reviewed")) ?? [];
const remember = (ids) => sessionStorage.setItem("reviewed", JSON.stringify(ids));
const profiles = document.getElementById("case")?.dataset.profiles.split(" ").map(Number);
const works = all("[data-record]");
const evidence = document.querySelector(".evidence");

async function decideCase(kind) {
  const decided = await decideAndTell({ kind, profiles, mentions: works.map(mentionOf) }, OUTCOMES[kind]);
  if (!decided) return;
  remember([...made, decided.decisions[0].id]);
  reloadOnceAudited();
}

// A decision takes its name's other cases off the queue until they are audited again, which is soon.
async function reloadOnceAudited() {
  document.querySelector("main").inert = true;
  const before = Number(document.querySelector("[data-waiting]").dataset.waiting);
  for (let look = 0; look < AUDIT_LOOKS; look++) {
    const queue = await getJson("/api/audit?limit=1").catch(() => null);
    if (!queue || queue.blocks_waiting <= before) break;
    await new Promise((resolve) => setTimeout(resolve, AUDIT_PAUSE_MS));
  }
  location.reload();
}

function pressKey(event) {
  if (event.ctrlKey || event.metaKey || event.altKey || event.repeat) return;
  // With a Hangul layout, the key's place tells the letter.
  const key = /^[a-z]$/i.test(event.key) ? event.key : event.code.replace(/^Key/, "");
  const control = document.querySelector(`[data-keys~="${CSS.escape(key)}" i]`);
  if (control && !control.closest("[inert]")) control.click();
}

for (const button of all("[data-decide]")) button.onclick = () => decideCase(button.dataset.decide);
for (const button of all("[data-go]")) button.onclick = () => location.assign(button.dataset.go);

const undo = document.getElementById("undo");
undo.disabled = !made.length;
undo.onclick = () => {
  undo.disabled = true;
  remember(made.slice(0, -1));
  undoAndTell(made.at(-1));
};

document.addEventListener("undone", (event) => {
  event.preventDefault();
  remember(made.filter((id) => id !== event.detail));
  reloadOnceAudited();
});
document.addEventListener("keydown", pressKey);
if (evidence) showEvidence(evidence, mentionOf(works[0]), profiles[0]);
