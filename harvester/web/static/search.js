import { decideAndReload } from "./deciding.js";
import { watchSelection } from "./selection.js";

const merge = document.getElementById("merge");

if (merge) {
  const ticked = watchSelection("profile", (count) => (merge.disabled = count < 2));
  merge.onclick = () => {
    const profiles = ticked().map((box) => Number(box.value));
    decideAndReload({ kind: "merge", profiles }, `${profiles.length} profiles are merged into one.`);
  };
}
