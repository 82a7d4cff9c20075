// The corrections on a profile's page.

import { decideAndReload } from "./deciding.js";
import { all, counted } from "./dom.js";
import { mentionOf } from "./evidence.js";
import "./history.js";
import { pickProfile } from "./picker.js";
import { watchSelection } from "./selection.js";

const { dataset } = document.getElementById("profile");
const own = { id: Number(dataset.id), name: dataset.name };
const ticked = watchSelection("work");

function decideOnWorks(body, outcome) {
  const works = ticked().map((box) => box.closest("li"));
  decideAndReload({ ...body, mentions: works.map(mentionOf) }, `${counted(works.length, "work")} ${outcome}.`);
}

const actions = {
  keep: () => decideOnWorks({ kind: "keep" }, "confirmed"),
  reject: () => decideOnWorks({ kind: "reject" }, "taken out of this profile"),
  split: () => decideOnWorks({ kind: "split", profiles: [own.id] }, "split off as another person's"),
  hide: () => decideAndReload({ kind: "hide", profiles: [own.id] }, "The profile is hidden."),

  async move() {
    const to = await pickProfile("Whose works are these?", own);
    if (to) decideOnWorks({ kind: "move", to }, `moved to profile #${to}`);
  },

  async merge() {
    const other = await pickProfile("Which profile is the same person?", own);
    if (other) decideAndReload({ kind: "merge", profiles: [own.id, other] }, "The profiles are merged.");
  },

  rename() {
    const dialog = document.getElementById("renaming");
    dialog.onsubmit = ({ target, submitter }) => {
      const body = { kind: "rename", profiles: [own.id], name: target.elements.shown.value };
      if (submitter.value) decideAndReload(body, "The profile is renamed.");
    };
    dialog.showModal();
  },
};

for (const button of all("[data-action]")) button.onclick = actions[button.dataset.action];
