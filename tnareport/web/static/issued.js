// A handout's data: their marks in the form, the list of those that were changed, and the way back.

import { showListing } from "./banner.js";
import { byId, link, make, refill } from "./dom.js";
import { entryAt, isBlank, mapAt, newEntry } from "./entries.js";
import { begin, latest, on, work } from "./work.js";

const FORMULAS = "method.formulas.";

export function prepareIssued(form) {
  let data = {}; // by path; while the form cannot be read, as they last were

  function restore(changed) {
    const root = structuredClone(work.root);
    // A list goes last, since that numbers its items anew.
    const ordered = changed.toSorted(([, a], [, b]) => a.entry.items.length - b.entry.items.length);
    for (const [path, { entry }] of ordered) {
      const { text, items } = structuredClone(entry);
      Object.assign(reached(root, path), { text, items });
      const reasons = mapAt(root, "reasons");
      reasons.fields = reasons.fields.filter(({ key }) => !`${key}.`.startsWith(`${path}.`));
      if (path !== "parts") continue;
      for (const side of ["oxidizer", "fuel"]) {
        if (items.some((part) => ["lines", `${side}_pump`].includes(part.text))) reached(root, `${side}.tank_pressure`);
      }
    }
    byId("listing").close();
    begin({ ...work, root, unsaved: true });
  }
  const back = (text, changed) => link(text, () => restore(changed));

  function list(changed) {
    const item = ([path, each]) =>
      make(
        "li",
        { class: "warned" },
        make("b", {}, each.name),
        make("p", {}, `Выдано: ${each.issued}. Сейчас: ${each.now || "не задано"}. `, back("Вернуть", [[path, each]])),
      );
    const about = "Преподаватель сверяет записку с выданным заданием. Верните эти данные или согласуйте с ним изменение. ";
    showListing(
      "Изменены выданные данные",
      make("p", { class: "about" }, about, back("Вернуть все", changed)),
      make("ul", { class: "alerts" }, changed.map(item)),
    );
  }

  function mark() {
    for (const view of form.views.filter((view) => view.issue)) {
      const [path, each] = [view.path(), data[view.path()]];
      view.element.classList.toggle("issued", Boolean(each && !each.changed));
      view.element.classList.toggle("departed", Boolean(each?.changed));
      const words = each?.changed
        ? [make("b", {}, "Изменено."), ` В задании выдано: ${each.issued}. `, back("Вернуть выданное", [[path, each]])]
        : each && "Выдано в задании";
      refill(view.issue, words);
    }
  }

  on("begun", () => {
    if (isBlank(entryAt(work.root, "handout") ?? newEntry())) data = {};
    mark();
  });
  on("replaced", () => ((data = {}), mark()));
  on("answered", () => {
    data = latest.issued ?? data;
    for (const { field } of latest.issued ? [] : latest.problems) {
      if (data[field]) data[field] = { ...data[field], changed: true, now: form.find(field)?.entry?.text };
    }
    mark();
    const changed = Object.entries(data).filter(([, each]) => each.changed);
    const chip = { class: "chip error", onclick: () => list(changed) };
    if (changed.length) byId("chips").prepend(make("button", chip, `Изменены выданные данные: ${changed.length}`));
  });
}

// The entry at a path, with all on the way to it added or switched on.
function reached(root, path) {
  const keys = path.startsWith(FORMULAS) ? ["method", "formulas", path.slice(FORMULAS.length)] : path.split(".");
  return keys.reduce((entry, key) => {
    let next = entry.items.filter((each) => !isBlank(each))[key - 1] ?? entry.fields.find((each) => each.key === key);
    if (!next) entry.fields.push((next = newEntry(key)));
    return Object.assign(next, { off: false });
  }, root);
}
