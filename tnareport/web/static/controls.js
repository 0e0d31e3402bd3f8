// One field of the form: its label, control, range, errors, and the program's choice for it.

import { fill, make, plain, rich, sentence } from "./dom.js";

const ROOM = 34; // characters that fit into an empty field
let count = 0;

// `edited` is called after each change of `entry`. The view's `offer` shows or clears the program's choice.
export function fieldView(spec, entry, edited) {
  const id = `field-${++count}`;
  const [errors, choice] = ["errors", "choice"].map((name) => make("div", { class: name, id: `${id}-${name}` }));
  const unit = make("span", { class: "unit", id: `${id}-unit` });
  const control = (CONTROLS[spec.kind] ?? textControl)(spec, entry);
  const long = spec.kind === "number" && spec.empty.length > ROOM;
  const key = spec.kind !== "file" && make("code", {}, spec.name);
  const hint = make("div", { class: "hint", id: `${id}-hint` }, key, spec.range);
  const ifEmpty = make("div", { class: "hint" }, `Пустое поле: ${spec.empty}.`);
  const symbol = spec.symbol && make("span", { class: "math" }, ", ", rich(spec.symbol));
  const label = make("label", { for: id }, sentence(spec.meaning), symbol);
  const list = spec.suggestions?.length && make("datalist", { id: `${id}-list` }, spec.suggestions.map(option));

  control.id = id;
  control.setAttribute("aria-describedby", [unit, hint, errors, choice].map((each) => each.id).join(" "));
  if (spec.required) control.setAttribute("aria-required", "true");
  if (list) control.setAttribute("list", list.id);

  let chosen;
  function refresh() {
    const text = entry.text.trim();
    const offered = !text && chosen;
    unit.textContent = !offered && /^[-+\d\s.,eE]*$/.test(text) ? (spec.unit ?? "") : "";
    control.placeholder = offered
      ? plain(chosen.value).replace(/·10(.+?)(?=\s|$)/, "e$1")
      : long
        ? ""
        : (spec.empty ?? "");
    ifEmpty.hidden = !long || Boolean(text || offered);
    element.classList.toggle("chosen", Boolean(offered));
    choice.hidden = !offered;
  }
  function set(text) {
    entry.text = text;
    refresh();
    edited();
  }
  function pin() {
    set((control.value = chosen.typed));
    control.focus();
  }
  const reason = make("span");
  fill(choice, reason, " ", make("button", { class: "small", onclick: pin, "aria-describedby": id }, "Закрепить"));
  function offer(next) {
    chosen = next;
    if (next) fill(reason, make("b", {}, next.origin), next.why.length && [": ", rich(next.why)], ".");
    refresh();
  }

  control.oninput = () => set(spec.kind === "flag" ? (control.checked ? "да" : "нет") : control.value);
  const head =
    spec.kind === "flag"
      ? make("div", { class: "flag" }, control, label)
      : [label, make("div", { class: "box" }, control, unit, list)];
  const wide = spec.multiline || spec.kind === "flag";
  const element = make(
    "div",
    { class: `field${wide ? " wide" : ""}` },
    head,
    make("div", {}, hint, ifEmpty, errors, choice),
  );
  refresh();
  return { element, errors, control, offer, pin };
}

const option = (text) => make("option", { value: text });

function textControl(spec, entry) {
  const control = spec.multiline ? make("textarea", { rows: 6 }) : make("input", { autocomplete: "off" });
  control.spellcheck = Boolean(spec.multiline);
  control.value = spec.multiline ? entry.text : entry.text.replaceAll("\n", " ");
  return control;
}

const CONTROLS = {
  flag: (spec, entry) => make("input", { type: "checkbox", checked: entry.text ? entry.text === "да" : spec.default }),
  choice(spec, entry) {
    const options = [["", spec.required ? "выберите" : spec.empty], ...spec.options];
    if (!options.some(([key]) => key === entry.text)) options.push([entry.text, entry.text]);
    return make(
      "select",
      {},
      options.map(([key, name]) => new Option(name, key, false, key === entry.text)),
    );
  },
};
