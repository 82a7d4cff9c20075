// Strings among the children become text, never markup.
export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export const all = (selector, within = document) => [...within.querySelectorAll(selector)];

export const counted = (number, noun) => `${number} ${noun}${number === 1 ? "" : "s"}`;
