// The Undo buttons in a list of decisions.

import { all } from "./dom.js";
import { undoAndTell } from "./notice.js";

for (const button of all("[data-undo]")) {
  button.onclick = async () => {
    button.disabled = true;
    await undoAndTell(Number(button.dataset.undo));
    button.disabled = false;
  };
}
