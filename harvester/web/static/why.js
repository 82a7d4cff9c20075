// The buttons "Why is this here?".

import { all } from "./dom.js";
import { mentionOf, showEvidence } from "./evidence.js";

for (const button of all("[data-why]")) {
  const work = button.closest("li");
  const place = work.querySelector(".evidence");
  button.onclick = () => {
    place.hidden = !place.hidden;
    button.ariaExpanded = String(!place.hidden);
    if (!place.hidden) showEvidence(place, mentionOf(work), button.dataset.why);
  };
}
