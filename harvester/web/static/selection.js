// Shows the bar of actions while boxes are ticked.

import { all, counted } from "./dom.js";

// The boxes are those of that name. Returns a function that gives the ticked ones.
export function watchSelection(name, onChange = () => {}) {
  const bar = document.getElementById("selection");
  const every = document.getElementById("every");
  const boxes = all(`input[name="${name}"]`);
  const ticked = () => boxes.filter((box) => box.checked);

  function update() {
    const count = ticked().length;
    bar.hidden = !count;
    bar.querySelector("strong").textContent = `${counted(count, name)} selected`;
    if (every) Object.assign(every, { checked: count === boxes.length, indeterminate: count % boxes.length > 0 });
    onChange(count);
  }

  function tickAll(checked) {
    for (const box of boxes) box.checked = checked;
    update();
  }

  for (const box of boxes) {
    box.onchange = update;
    // Spares the keyboard the way through the rest of the list.
    box.onkeydown = (event) => {
      if (event.key !== "Enter") return;
      event.preventDefault();
      bar.querySelector("button:enabled").focus();
    };
  }
  if (every) every.onchange = () => tickAll(every.checked);
  document.getElementById("clear").onclick = () => tickAll(false);
  return ticked;
}
