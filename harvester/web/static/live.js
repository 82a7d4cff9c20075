// Keeps the sections marked `data-live` as the server renders them now, and leaves the forms alone.

import { all } from "./dom.js";

const BUSY_MS = 700;
const IDLE_MS = 10000;
const shown = new Map(all("[data-live]").map((section) => [section.id, section.outerHTML]));
let timer;
let turn = 0;

export async function refresh() {
  clearTimeout(timer);
  const own = ++turn;
  const page = document.hidden ? null : await currentPage().catch(() => null);
  if (own !== turn) return;
  if (page) all("[data-live]", page).forEach(replace);
  planNext();
}

async function currentPage() {
  const answer = await fetch(location.href);
  return new DOMParser().parseFromString(await answer.text(), "text/html");
}

function replace(section) {
  if (shown.get(section.id) === section.outerHTML) return;
  shown.set(section.id, section.outerHTML);
  const old = document.getElementById(section.id);
  const focused = old.contains(document.activeElement) ? document.activeElement.id : "";
  const opened = all("details[open]", old).map((details) => details.id);
  old.replaceWith(section);
  for (const details of all("details", section)) details.open = opened.includes(details.id);
  if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
}

function planNext() {
  timer = setTimeout(refresh, document.querySelector("[data-busy]") ? BUSY_MS : IDLE_MS);
}

document.addEventListener("visibilitychange", refresh);
planNext();
