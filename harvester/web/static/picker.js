// A dialog that finds another profile by name.

import { getJson } from "./api.js";
import { counted, element } from "./dom.js";

const PAUSE_MS = 200;
const dialog = document.getElementById("picker");
const [heading, input, status, list] = ["h2", "input", "[role=status]", "ul"].map((part) => dialog.querySelector(part));

// Gives the id of the chosen profile, or 0.
export function pickProfile(question, own) {
  let timer;
  heading.textContent = question;
  input.value = own.name;
  input.oninput = () => {
    clearTimeout(timer);
    timer = setTimeout(() => search(own.id), PAUSE_MS);
  };
  // Enter would press the first button, and so choose a profile unseen.
  input.onkeydown = (event) => event.key === "Enter" && event.preventDefault();
  list.replaceChildren();
  dialog.returnValue = "";
  dialog.showModal();
  search(own.id);
  return new Promise((resolve) => (dialog.onclose = () => resolve(Number(dialog.returnValue))));
}

async function search(ownId) {
  const name = input.value;
  status.textContent = "Searching…";
  try {
    const found = await getJson(`/api/authors?${new URLSearchParams({ name, limit: 50 })}`);
    if (name !== input.value) return;
    const others = found.profiles.filter((profile) => profile.id !== ownId);
    status.textContent = others.length ? "Choose a profile:" : "No other profile fits this name. Try another spelling.";
    list.replaceChildren(...others.map(choice));
  } catch (error) {
    status.textContent = error.message;
  }
}

function choice(profile) {
  const years = [...new Set([profile.first_year, profile.last_year])].join("–");
  const facts = [profile.institution, profile.topics.join(", "), counted(profile.works, "work"), years];
  const button = element(
    "button",
    { value: profile.id },
    element("strong", {}, `${profile.name} #${profile.id}`),
    element("span", { className: "muted small" }, facts.filter(Boolean).join(" · ")),
  );
  return element("li", {}, button);
}
