// Builds elements. Strings always become text nodes.

const SVG = "http://www.w3.org/2000/svg";

export const html = (tag, attributes, ...children) => fill(document.createElement(tag), attributes, children);
export const svg = (tag, attributes, ...children) => fill(document.createElementNS(SVG, tag), attributes, children);
export const classes = (...names) => names.filter(Boolean).join(" ");
export const note = (...children) => html("p", { class: "wb-note" }, ...children);

// `key` finds the element again after a redraw, to give the focus back.
export function button(key, text, onclick, attributes = {}) {
  return html("button", { type: "button", "data-key": key, onclick, ...attributes }, text);
}

export function drawing(width, height, attributes, ...children) {
  return svg("svg", { width, height, viewBox: `0 0 ${width} ${height}`, ...attributes }, ...children);
}

// A shape that works as a button. Its label is also its tooltip.
export function mark({ key, label, pressed, onclick, ...attributes }, ...children) {
  const told = { role: "button", tabindex: -1, "aria-label": label, "aria-pressed": String(Boolean(pressed)) };
  return svg("g", { ...told, "data-key": key, onclick, ...attributes }, svg("title", {}, label), ...children);
}

// One stop for Tab, however many marks there are; the arrow keys move among them.
export function marks(label, items) {
  const entry = items.find((item) => item.getAttribute("aria-pressed") === "true") ?? items[0];
  entry?.setAttribute("tabindex", 0);
  const onfocusin = ({ target }) => items.forEach((item) => item.setAttribute("tabindex", item === target ? 0 : -1));
  const onkeydown = (event) => {
    const step = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 }[event.key];
    if (step) items.at((items.indexOf(event.target) + step) % items.length).focus();
    else if (event.key === "Enter" || event.key === " ") event.target.dispatchEvent(new MouseEvent("click"));
    else return;
    event.preventDefault();
  };
  // Chromium makes an SVG element with a focus listener a stop for Tab, unless told otherwise.
  return svg("g", { role: "group", tabindex: -1, "aria-label": label, onkeydown, onfocusin }, items);
}

export function meter(share) {
  const bar = (name, width) => svg("rect", { class: name, width, height: 6, rx: 3 });
  const bars = [bar("wb-track", 48), share > 0 && bar("wb-level", Math.max(4, 48 * share))];
  return drawing(48, 6, { class: "wb-meter", "aria-hidden": "true" }, bars);
}

// The items of a page, and the buttons that turn it.
export function paged(key, items, size, wanted, turnTo) {
  const last = Math.max(0, Math.ceil(items.length / size) - 1);
  const page = Math.min(wanted, last);
  const shown = items.slice(page * size, (page + 1) * size);
  const turn = (text, to) =>
    button(`${key} ${text}`, text, () => turnTo(to), { disabled: to < 0 || to > last, "aria-label": `${text} ${key}` });
  const range = html("span", {}, `${page * size + 1}–${page * size + shown.length} of ${items.length} ${key}`);
  const pager = last > 0 && html("div", { class: "wb-pager" }, turn("Previous", page - 1), range, turn("Next", page + 1));
  return { shown, pager };
}

export function replace(element, ...children) {
  element.replaceChildren();
  fill(element, {}, children);
}

function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name.slice("on".length), value);
    else if (value !== false && value != null) element.setAttribute(name, value === true ? "" : value);
  }
  element.append(...children.flat(Infinity).filter(Boolean));
  return element;
}
