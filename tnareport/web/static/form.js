// The form: each stage's fields, lists and sections, laid out from the program's description over the entries.

import { fieldView } from "./controls.js";
import { byId, capital, fill, link, make, notify, plain, sentence } from "./dom.js";
import { asText, entryFor, fileName, fits, isBlank, newEntry } from "./entries.js";
import { partsView } from "./parts.js";
import { followPropellants } from "./propellants.js";
import { Reasons } from "./reasons.js";
import { choose, uploads } from "./transfer.js";
import { edited, latest, on, work } from "./work.js";

const FIRST_CONTROL = "input, select, textarea";

const join = (path, name) => (path ? `${path}.${name}` : name);

// A place is {stage, scope, path, titles}. The last two are functions: an item's number changes as its list is edited.
const inside = (place, name, title) => ({
  ...place,
  path: () => join(place.path(), name()),
  titles: () => [...place.titles(), title()],
});
const placeOf = (place, spec) =>
  inside(
    place,
    () => spec.name,
    () => plain(spec.meaning),
  );
const placeOfStray = (place, entry) =>
  inside(
    place,
    () => entry.key,
    () => entry.key,
  );
const top = (stage, scope) => ({ stage, scope, path: () => "", titles: () => [] });

export class Form {
  constructor(description) {
    this.description = description;
    on("begun", () => this.draw());
    on("edited", () => this.follow());
    on("answered", () => this.show(latest));
  }

  // Every sheet of every stage is made at once; stages.js shows one of them.
  draw() {
    const unfolded = new Set(this.views?.filter((view) => view.details?.open).map((view) => view.control.dataset.path));
    this.views = [];
    this.reasons = new Reasons(work.root, this.description.origins);
    const sheets = this.description.stages.map((stage) =>
      make(
        "div",
        { "data-stage": stage.key, hidden: true },
        make("h2", {}, stage.number && make("span", {}, stage.number), stage.title),
        make("p", { class: "about" }, stage.about),
        stage.common.map((group) => this.group(group, top(stage, ""))),
        make("div", { class: "switch", role: "group", "aria-label": "Что показано" }),
        stage.sheets.map(({ scope, groups }) =>
          make(
            "div",
            { "data-scope": scope },
            groups.map((group) => this.group(group, top(stage, scope))),
          ),
        ),
        make("div", { class: "onward" }),
      ),
    );
    const strays = this.strays(this.description.root, work.root, top(this.description.stages[0], ""));
    sheets[0].querySelector(".about").after(...strays);
    fill(byId("form"), sheets).classList.toggle("frozen", Boolean(work.before));
    followPropellants(this);
    this.follow();
    for (const view of this.views) if (view.details && unfolded.has(view.path())) view.details.open = true;
  }

  group({ title, paths }, from) {
    const fields = paths.map((path) => {
      let [spec, entry, place] = [this.description.root, work.root, from];
      for (const name of path.split(".")) {
        spec = spec.fields.find((field) => field.name === name);
        [entry, place] = [entryFor(entry, spec), placeOf(place, spec)];
      }
      return this.part(spec, entry, place);
    });
    return make("fieldset", { class: "group", "data-group": paths[0] }, title && make("legend", {}, title), fields);
  }

  add(view, place) {
    this.views.push(Object.assign(view, place));
    return view.element;
  }

  part(spec, entry, place) {
    if (place.path() === "parts") return this.add(partsView(work.root, entry, edited), place);
    if (spec.kind === "section") return this.section(spec, entry, place);
    if (spec.kind === "list") return this.list(spec, entry, place);
    const reason = spec.kind === "number" && this.reasons.of(entry, place.path());
    return this.add(
      fieldView(spec, entry, edited, reason, () => reason && this.reasons.isPin(reason)),
      place,
    );
  }

  body(spec, entry, place) {
    const fields = spec.fields.map((field) => this.part(field, entryFor(entry, field), placeOf(place, field)));
    return make("div", { class: "fields" }, this.strays(spec, entry, place, false), fields);
  }

  // The entries of a section that have no field, and with `deep` those of the sections that stages take apart.
  strays(spec, entry, place, deep = true) {
    const own = new Map(spec.fields.map((field) => [entryFor(entry, field), field]));
    const isKnown = (each) => own.has(each) || (!place.path() && each.key === "format");
    const loose = entry === this.reasons.map ? this.reasons.loose() : spec.map ? [] : entry.fields;
    const inner = [...own].filter(([, field]) => deep && field.kind === "section" && !field.optional);
    return [
      ...loose
        .filter((each) => !isKnown(each))
        .map((each) => this.stray(each, entry.fields, placeOfStray(place, each))),
      ...inner.flatMap(([each, field]) => this.strays(field, each, placeOf(place, field))),
    ];
  }

  // What the file had and the form has no field for. It stays in the input until the user removes it.
  stray(entry, siblings, place) {
    const remove = () => {
      siblings.splice(siblings.indexOf(entry), 1);
      element.remove();
      edited();
    };
    const errors = make("div", { class: "errors" });
    const control = make("button", { class: "small", onclick: remove }, "Убрать запись");
    const element = make(
      "div",
      { class: "stray" },
      "Запись из файла: ",
      make("code", {}, asText(entry)),
      " ",
      control,
      errors,
    );
    return this.add({ element, errors, control, stray: true }, place);
  }

  section(spec, entry, place) {
    const errors = make("div", { class: "errors" });
    const idle = make("p", { class: "idle" }, "Раздел пуст и пока не учитывается. Заполните обязательные поля.");
    const summary = make("summary", {}, sentence(spec.meaning));
    const body = this.body(spec, entry, place);
    const details = make("details", { open: spec.required && place.path().includes(".") }, summary, idle, errors, body);
    const element = make("div", { class: "section" }, details);
    const update = () => {
      idle.hidden = !spec.optional || entry.off || !isBlank(entry);
      body.inert = Boolean(entry.off);
      element.classList.toggle("off", Boolean(entry.off));
    };
    if (spec.optional) {
      const name = `Учитывать: ${plain(spec.meaning)}`;
      const toggle = make("input", { type: "checkbox", checked: !entry.off, "aria-label": name });
      toggle.onchange = () => {
        Object.assign(entry, { off: !toggle.checked, text: spec.switch ? "да" : "" });
        details.open = toggle.checked;
        update();
        edited();
      };
      element.prepend(make("label", { class: "toggle" }, toggle, " учитывать"));
    }
    update();
    return this.add({ element, errors, control: summary, update, spec, details }, place);
  }

  list(spec, entry, place) {
    const [errors, items, issue] = ["errors", "items", "issue"].map((name) => make("div", { class: name }));
    const redraw = () => {
      fill(
        items,
        entry.items.map((item) => this.item(spec, item, entry.items, place, changed)),
      );
      control.disabled = entry.items.length >= spec.longest && spec.item.kind !== "file";
    };
    // The focus goes to `selector` within the item at `index`, or else to the list's own button.
    const changed = (index, selector) => {
      redraw();
      (items.children[index]?.querySelector(selector) ?? control).focus();
      edited();
    };
    const append = () => {
      entry.items.push(...(isBlank(entry) ? structuredClone(usual) : []), newEntry());
      fill(choice);
      changed(entry.items.length - 1, FIRST_CONTROL);
    };
    const attach = async (files) => {
      try {
        for (const { name, data } of await uploads(files, 1)) {
          let item = entry.items.find((each) => fileName(each) === name);
          if (!item) entry.items.push((item = newEntry("", name)));
          item.data = data;
        }
        changed();
      } catch (error) {
        notify("file", "error", error.message);
      }
    };
    const control =
      spec.item.kind === "file"
        ? make("button", { onclick: () => choose(".csv", attach) }, "Приложить файлы…")
        : make("button", { onclick: append }, `Добавить ${plain(spec.item.meaning)}`);
    // A list that the program filled can be taken into the form, to be edited there.
    const choice = make("div", { class: "offer" });
    let usual = [];
    const offer = (typical) => {
      usual = typical?.items ?? [];
      const take = () => ((entry.items = structuredClone(usual)), fill(choice), changed());
      const taking = link("Изменить список", take);
      fill(choice, typical && isBlank(entry) && [make("b", {}, typical.origin), `: ${typical.names}. `, taking]);
    };
    const legend = make("legend", {}, sentence(spec.meaning));
    const element = make("fieldset", { class: "list" }, legend, errors, issue, choice, items, control);
    control.className = "small";
    redraw();
    return this.add({ element, errors, control, offer, spec, issue }, place);
  }

  item({ item: spec, longest }, entry, siblings, parent, changed) {
    // The program does not count empty items.
    const number = () => String(siblings.filter((each) => !isBlank(each)).indexOf(entry) + 1);
    const place = inside(parent, number, () => `№ ${siblings.indexOf(entry) + 1}`);
    const name = `${capital(plain(spec.meaning))} № ${siblings.indexOf(entry) + 1}`;
    const remove = () => {
      siblings.splice(siblings.indexOf(entry), 1);
      changed();
    };
    const control = make("button", { class: "small", onclick: remove, "aria-label": `Убрать: ${name}` }, "Убрать");
    if (spec.kind !== "section" && fits(entry, spec)) {
      return make("div", { class: "item single" }, this.part(spec, entry, place), control);
    }
    const errors = make("div", { class: "errors" });
    const body = fits(entry, spec) ? this.body(spec, entry, place) : make("code", {}, asText(entry));
    const at = siblings.indexOf(entry);
    const tool = (text, label, disabled, onclick) =>
      make("button", { class: "small", "aria-label": `${label}: ${name}`, title: label, disabled, onclick }, text);
    const mover = (text, label, to) =>
      tool(text, label, !siblings[to], () => {
        siblings.splice(to, 0, ...siblings.splice(at, 1));
        changed(to, `[title="${label}"]:enabled`);
      });
    const inserter = tool("Вставить перед", "Вставить перед", siblings.length >= longest, () => {
      siblings.splice(at, 0, newEntry());
      changed(at, FIRST_CONTROL);
    });
    const tools = make("span", {}, mover("↑", "Выше", at - 1), mover("↓", "Ниже", at + 1), inserter, control);
    const element = make(
      "div",
      { class: "item", role: "group", "aria-label": name },
      make("h3", {}, name, tools),
      errors,
      body,
    );
    return this.add({ element, errors, control, update: fits(entry, spec) ? ownFields(spec, entry) : null }, place);
  }

  // The view of a field. For a reason it is that of its field, for a section the first within it, or else the nearest.
  find(path) {
    for (; path; path = path.split(".").slice(0, -1).join(".")) {
      const found = this.views.filter(
        (view) => view.path() === path || (view.reason && `reasons.${view.path()}` === path),
      );
      if (found.length) return found.find((view) => view.stray) ?? found[0];
      const within = this.views.find((view) => view.path().startsWith(`${path}.`));
      if (within) return path === "method" ? null : within;
    }
    return null;
  }

  follow() {
    this.views = this.views.filter((view) => view.element.isConnected);
    for (const view of this.views) view.update?.();
    for (const view of this.views) {
      view.control.dataset.path = view.path();
      if (view.entry) view.element.hidden = Boolean(view.entry.off);
    }
    this.reasons.follow(this.views);
  }

  // Puts the errors in place. While there are any, the last choices stay as they were.
  show({ problems = [], chosen, replaced }) {
    for (const view of this.views) {
      view.errors.replaceChildren();
      view.control.removeAttribute("aria-invalid");
      if (chosen) view.offer?.(chosen[view.path()], replaced[view.path()]);
    }
    byId("form").classList.toggle("stale", !chosen);
    for (const { field, text } of problems) {
      const view = this.find(field);
      view?.errors.append(make("p", {}, text));
      if (view?.entry) view.control.setAttribute("aria-invalid", "true");
    }
  }
}

// A field that another kind of fitting has is switched off, and keeps its text in case that kind is chosen again.
// One that the file filled stays in sight until the kind is changed.
function ownFields(spec, entry) {
  const kind = () => entry.fields.find((each) => each.key === "kind")?.text;
  let former = kind();
  return () => {
    for (const field of spec.fields.filter(({ only }) => only)) {
      const own = entryFor(entry, field);
      own.off = kind() !== field.only && (kind() !== former || isBlank(own));
    }
    former = kind();
  };
}
