// The forms and buttons of the Harvests page.

import { decide, post, undo } from "./api.js";
import { all } from "./dom.js";
import { refresh } from "./live.js";
import { notify, notifyError } from "./notice.js";

const harvest = document.getElementById("harvest");
const fields = harvest.elements;

function askedFor() {
  const form = new FormData(harvest);
  const texts = ["words", "author", "institution", "orcid"].map((name) => [name, form.get(name)]);
  const numbers = ["from_year", "to_year", "limit"].map((name) => [name, form.get(name) || null]);
  const lists = ["sources", "kinds"].map((name) => [name, form.getAll(name)]);
  const dois = form.get("dois").split(/\s+/).filter(Boolean);
  return { ...Object.fromEntries([...texts, ...numbers, ...lists]), dois };
}

async function startHarvest() {
  if (!fields.repeat.value) return watch(await post("/api/harvests", askedFor()));
  const timing = fields.repeat.value === "cron" ? { cron: fields.cron.value } : { every: fields.repeat.value };
  const added = await post("/api/schedules", { ...askedFor(), ...timing, name: fields.name.value });
  notify(`The schedule ${added.name} is added.`);
}

function showRepeating() {
  const repeat = fields.repeat.value;
  for (const [input, isNeeded] of [[fields.name, repeat], [fields.cron, repeat === "cron"]]) {
    input.disabled = input.parentElement.hidden = !isNeeded;
  }
  harvest.querySelector("button").textContent = repeat ? "Add schedule" : "Start harvest";
}

async function upload(form) {
  const { upload: url, megabytes } = form.dataset;
  for (const file of form.elements.file.files) {
    if (file.size > megabytes * 2 ** 20) throw new Error(`${file.name} is larger than ${megabytes} MB`);
    notify(`Sending ${file.name}…`);
    await watch(await post(`${url}?${new URLSearchParams({ name: file.name })}`, file));
  }
  form.reset();
}

async function watch(job) {
  notify(`${job.title} is under way.`);
  await refresh();
  document.getElementById("jobs").scrollIntoView({ block: "nearest" });
}

const ACTIONS = {
  stop: (job) => post(`/api/harvests/${job}/stop`),
  async remove(name) {
    if (!confirm(`Remove the schedule ${name}? Its records stay.`)) return;
    await post("/api/schedules/remove", { name });
    notify(`The schedule ${name} is removed.`);
  },
  async takeBack(run) {
    const { decisions } = await decide({ kind: "take-back", runs: [Number(run)] });
    notify(`Run ${run} is taken back.`, { undo: decisions[0].id });
  },
  async restore(decision) {
    await undo(decision);
    notify("The run is restored.");
  },
};

// A disabled button would lose the keyboard's focus.
async function attempt(button, action) {
  if (button.ariaBusy) return;
  button.ariaBusy = "true";
  await action().catch(notifyError);
  await refresh();
  button.ariaBusy = null;
}

function onSubmit(form, action) {
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    attempt(form.querySelector("button"), () => action(form));
  });
}

onSubmit(harvest, startHarvest);
for (const form of all("[data-upload]")) onSubmit(form, upload);
fields.repeat.addEventListener("change", showRepeating);
showRepeating();

document.addEventListener("click", ({ target }) => {
  for (const [name, action] of Object.entries(ACTIONS)) {
    if (name in target.dataset) attempt(target, () => action(target.dataset[name]));
  }
});

document.addEventListener("undone", (event) => {
  event.preventDefault();
  refresh();
});
