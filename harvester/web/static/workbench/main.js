// Loads the workbench, draws its views, and does both again after each decision.

import { decide, getJson, undo } from "../api.js";
import { notify, notifyDecided, notifyError } from "../notice.js";
import { readBench } from "./bench.js";
import { Corrections } from "./corrections.js";
import { button, replace } from "./dom.js";
import { drawGroup } from "./group.js";
import { drawLog } from "./log.js";
import { Place } from "./place.js";
import { drawRelation } from "./relation.js";
import { steadily } from "./steady.js";
import { drawTemporal } from "./temporal.js";
import { drawTree } from "./tree.js";
import { drawTwins } from "./twins.js";
import { count, joined } from "./words.js";

const part = (id) => document.getElementById(id);
const root = part("workbench");
const place = new Place(() => steadily(draw));
const corrections = new Corrections(apply);
let profileId = Number(root.dataset.profile);
let drawnWidth = 0;

function draw() {
  part("views").hidden = false;
  drawnWidth = root.clientWidth;
  replace(part("counts"), counts(place.bench));
  drawRelation(part("relation"), place, corrections);
  drawTemporal(part("temporal"), place, corrections);
  drawGroup(part("group"), place, corrections);
  drawTree(part("tree"), place);
  drawTwins(part("twins"), place, corrections);
  drawLog(part("log"), place, takeBack);
}

// A lone work has a profile in the search, but the views draw it as a doubtful work.
function counts({ mentions, profiles, doubts }) {
  const all = new Set(mentions.map(({ profile }) => profile)).size;
  const lone = all > profiles.length ? ` (${all - profiles.length} of one unconfirmed work)` : "";
  return joined(count(mentions.length, "work"), count(all, "profile") + lone, `${doubts.length} doubtful`);
}

async function load() {
  try {
    const bench = readBench(await getJson(`/api/workbench/${profileId}`));
    profileId = bench.profile.id;
    history.replaceState(null, "", `/workbench/${profileId}`);
    place.carryOver(bench);
    place.redraw();
  } catch (error) {
    const again = button("retry", "Try again", () => exclusively(load));
    replace(part("counts"), `The scores could not be loaded: ${error.message}. `, again);
  }
}

function apply(decision, text) {
  return exclusively(async () => {
    const decided = await decide(decision);
    place.picked.clear();
    await load();
    notifyDecided(text, decided);
  });
}

function takeBack(id) {
  return exclusively(async () => {
    await undo(id);
    await load();
    notify("The decision is undone.");
  });
}

// A second click would act on scores that the first has made stale.
async function exclusively(task) {
  if (root.ariaBusy === "true") return;
  root.ariaBusy = "true";
  await task().catch(notifyError);
  root.ariaBusy = "false";
}

addEventListener("resize", () => place.bench && root.clientWidth !== drawnWidth && place.redraw());
// The notice has an undo of its own, and would load the page again.
document.addEventListener("undone", (event) => {
  event.preventDefault();
  exclusively(load);
});
exclusively(load);
