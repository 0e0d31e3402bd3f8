// The form: sections, lists and fields, laid out from the program's description over the entries.

import { fieldView } from "./controls.js";
import { capital, fill, make, notify, plain, sentence } from "./dom.js";
import { asText, entryFor, fileName, fits, isBlank, newEntry } from "./entries.js";
import { choose, uploads } from "./transfer.js";

const join = (path, name) => (path ? `${path}.${name}` : name);

// A place is {path, titles}, both functions: an item's number changes as its list is edited.
const inside = (place, name, title) => ({
  path: () => join(place.path(), name()),
  titles: () => [...place.titles(), title()],
});
const placeOf = (place, spec) =>
  inside(
    place,
    () => spec.name,
    () => plain(spec.meaning),
  );

export class Form {
  constructor(element, description, edited) {
    Object.assign(this, { element, description, edited });
  }

  draw(root) {
    const { root: spec, first } = this.description;
    const top = { path: () => "", titles: () => [] };
    this.views = [];
    const groups = spec.fields.map((section) => {
      const fields = section.fields.filter((field) => first.includes(join(section.name, field.name)));
      if (!fields.length) return null;
      const [entry, place] = [entryFor(root, section), placeOf(top, section)];
      const shown = fields.map((field) => this.part(field, entryFor(entry, field), placeOf(place, field)));
      return make("fieldset", { class: section.name }, make("legend", {}, sentence(section.meaning)), shown);
    });
    fill(
      this.element,
      make("h2", {}, "Задание", make("small", {}, "Единицу можно писать свою: 70 кгс/см², −183 °C")),
      make("div", { class: "first" }, groups),
      make("h2", {}, "Остальные данные", make("small", {}, "Пустые поля программа заполняет сама")),
      this.body(spec, root, top),
    );
  }

  add(view, place) {
    this.views.push(Object.assign(view, place));
    return view.element;
  }

  part(spec, entry, place) {
    if (spec.map && !entry.fields.length) return null;
    if (spec.kind === "section") return this.section(spec, entry, place);
    if (spec.kind === "list") return this.list(spec, entry, place);
    return this.add(fieldView(spec, entry, this.edited), place);
  }

  body(spec, entry, place) {
    const own = new Map(spec.fields.map((field) => [entryFor(entry, field), field]));
    const isFormat = (each) => !place.path() && each.key === "format";
    const strays = entry.fields.filter((each) => !own.has(each) && !isFormat(each));
    const rest = [...own].filter(([, field]) => !this.description.first.includes(join(place.path(), field.name)));
    return make(
      "div",
      { class: "fields" },
      strays.map((each) =>
        this.stray(
          each,
          entry.fields,
          inside(
            place,
            () => each.key,
            () => each.key,
          ),
        ),
      ),
      rest.map(([each, field]) => this.part(field, each, placeOf(place, field))),
    );
  }

  // What the file had and the form has no field for. It stays in the input until the user removes it.
  stray(entry, siblings, place) {
    const remove = () => {
      siblings.splice(siblings.indexOf(entry), 1);
      element.remove();
      this.edited();
    };
    const errors = make("div", { class: "errors" });
    const control = make("button", { class: "small", onclick: remove }, "Убрать запись");
    const element = make(
      "div",
      { class: "stray wide" },
      "Запись из файла: ",
      make("code", {}, asText(entry)),
      " ",
      control,
      errors,
    );
    return this.add({ element, errors, control, stray: true }, place);
  }

  section(spec, entry, place) {
    const [errors, badge] = [make("div", { class: "errors" }), make("span", { class: "badge" })];
    const idle = make("p", { class: "idle" }, "Раздел пуст и пока не учитывается. Заполните обязательные поля.");
    const summary = make("summary", {}, make("span", {}, sentence(spec.meaning)), badge);
    const body = this.body(spec, entry, place);
    const details = make("details", { open: spec.required && place.path().includes(".") }, summary, idle, errors, body);
    const element = make("div", { class: "section wide" }, details);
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
        this.edited();
      };
      element.prepend(make("label", { class: "toggle" }, toggle, " учитывать"));
    }
    update();
    return this.add({ element, errors, control: summary, badge, update }, place);
  }

  list(spec, entry, place) {
    const [errors, items] = [make("div", { class: "errors" }), make("div", { class: "items" })];
    const redraw = () => {
      fill(
        items,
        entry.items.map((item) => this.item(spec.item, item, entry.items, place, changed)),
      );
      control.disabled = entry.items.length >= spec.longest && spec.item.kind !== "file";
    };
    const changed = () => {
      redraw();
      control.focus();
      this.edited();
    };
    const append = () => {
      entry.items.push(newEntry());
      changed();
      items.lastChild.querySelector("input, select, textarea").focus();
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
    const element = make(
      "fieldset",
      { class: "list wide" },
      make("legend", {}, sentence(spec.meaning)),
      errors,
      items,
      control,
    );
    redraw();
    return this.add({ element, errors, control }, place);
  }

  item(spec, entry, siblings, parent, changed) {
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
    const element = make(
      "div",
      { class: "item", role: "group", "aria-label": name },
      make("h3", {}, name, control),
      errors,
      body,
    );
    return this.add({ element, errors, control }, place);
  }

  // The view of a field, or of the nearest section around it.
  find(path) {
    for (; path; path = path.split(".").slice(0, -1).join(".")) {
      const found = this.views.filter((view) => view.path() === path);
      if (found.length) return found.find((view) => view.stray) ?? found[0];
    }
    return null;
  }

  reveal(view) {
    for (let at = view.control; at; at = at.parentElement) if (at.tagName === "DETAILS") at.open = true;
    view.control.focus();
    view.control.scrollIntoView({ block: "center" });
  }

  // Puts the errors in place. While there are any, the last choices stay as they were.
  show(problems, chosen) {
    this.views = this.views.filter((view) => view.element.isConnected);
    for (const view of this.views) {
      view.errors.replaceChildren();
      view.control.removeAttribute("aria-invalid");
      view.control.dataset.path = view.path();
      view.update?.();
      if (chosen) view.offer?.(chosen[view.path()]);
    }
    this.element.classList.toggle("stale", !chosen);
    for (const { field, text } of problems) {
      const view = this.find(field);
      view?.errors.append(make("p", {}, text));
      if (view?.offer) view.control.setAttribute("aria-invalid", "true");
    }
    for (const { element, badge } of this.views.filter((view) => view.badge)) {
      const [wrong, open] = [".errors p", ".field.chosen"].map((selector) => element.querySelectorAll(selector).length);
      badge.textContent = wrong ? `ошибок: ${wrong}` : open ? `выбрано программой: ${open}` : "";
      badge.classList.toggle("wrong", wrong > 0);
    }
  }
}
