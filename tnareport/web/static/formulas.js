// The tab «Формулы»: the book's formulas, and the student's own form of any of them.

import { byId, fill, fold, make, matcher, named, picture, plain, rich } from "./dom.js";
import { mapAt, newEntry } from "./entries.js";
import { showTab } from "./tabs.js";
import { ask, told } from "./transfer.js";
import { edited, isSettled, latest, on, revision, work } from "./work.js";

const FIELD = "method.formulas";
const PRINTED = "как напечатано";

export function prepareFormulas(all) {
  const filter = make("input", { type: "search", placeholder: "Номер или название", "aria-label": "Найти формулу" });
  const text = make("textarea", { id: "own", rows: 2, spellcheck: "false", oninput: () => set(text.value) });
  const [list, above, actions, below] = ["entries", "above", "actions", "below"].map((name) =>
    make("div", { class: name }),
  );
  const errors = make("div", { class: "errors" });
  const editor = make(
    "div",
    { hidden: true },
    make("label", { for: text.id }, "Ваша запись: правая часть формулы"),
    text,
    errors,
    actions,
  );
  let key = "";

  const entries = () => mapAt(work.root, FIELD).fields;
  const spelt = (typed) => all.find((each) => fold(each.key) === fold(typed).replace(/[()\s]/g, ""))?.key ?? typed;
  const own = (wanted) => entries().find((entry) => spelt(entry.key) === wanted);
  const keyIn = (field) => field.startsWith(`${FIELD}.`) && spelt(field.slice(FIELD.length + 1));

  function set(typed) {
    if (text.value !== typed) text.value = typed;
    if (!own(key)) entries().push(newEntry(key));
    own(key).text = typed.replaceAll("\n", " ");
    if (!typed.trim()) entries().splice(entries().indexOf(own(key)), 1);
    edited();
  }

  function insert(name) {
    text.setRangeText(name, text.selectionStart, text.selectionEnd, "end");
    text.focus();
    set(text.value);
  }

  function open(next) {
    key = next;
    text.value = own(key)?.text ?? "";
    showTab("formulas");
  }

  // The student's own come first, those under a wrong number among them.
  function listing() {
    const matches = matcher(filter.value);
    const unknown = entries().filter((entry) => !all.some((each) => each.key === spelt(entry.key)));
    const found = [...unknown.map(({ key }) => ({ key, number: key, meaning: [] })), ...all]
      .filter((each) => matches(`${each.number} ${plain(each.meaning)}`))
      .sort((a, b) => Boolean(own(b.key)) - Boolean(own(a.key)));
    const item = (each) =>
      make(
        "button",
        { "aria-current": each.key === key && "true", onclick: () => open(each.key) },
        [make("b", {}, each.number), " ", make("span", {}, named(each))],
        own(each.key) ? make("small", { class: "own" }, "своя") : each.corrected && make("small", {}, "исправлена"),
      );
    fill(list, found.length ? found.map(item) : make("p", { class: "about" }, "Ничего не найдено."));
  }

  async function refresh() {
    if (byId("formulas").hidden) return;
    listing();
    list.querySelector("[aria-current]")?.scrollIntoView({ block: "nearest" });
    if (!key || !isSettled()) return;
    const asked = [key, revision].join();
    const answer = await ask("/formula", { root: work.root, key, text: own(key)?.text.trim() ?? "" });
    if (asked === [key, revision].join()) show(answer);
  }

  function show(answer) {
    const action = (label, typed) =>
      make("button", { class: "small", onclick: () => (set(typed), text.focus()) }, label);
    const mine = latest.problems?.filter(({ field }) => keyIn(field) === key) ?? [];
    const about = all.find((each) => each.key === key);
    editor.hidden = Boolean(answer.obstacle) && !own(key);
    text.placeholder = answer.typed ?? "";
    fill(
      errors,
      mine.map((problem) => make("p", {}, problem.text)),
    );
    fill(
      actions,
      answer.typed && action("Начать с записи программы", answer.typed),
      answer.printed && action("Считать как напечатано", PRINTED),
      own(key) && action("Убрать свою запись", ""),
    );
    if (answer.problems) return (fill(above, make("p", { class: "notice error" }, told(answer))), fill(below));
    const argument = (each) => {
      const name = make("button", { class: "link", title: "Вставить", onclick: () => insert(each.name) }, each.name);
      return make("tr", {}, make("th", {}, make("code", {}, name)), make("th", {}, named(each)));
    };
    fill(
      above,
      make("h2", {}, make("span", {}, `(${about.number})`), named(about)),
      make(
        "div",
        { class: "forms" },
        typeset("В программе", answer.usual),
        typeset("Напечатано в пособии", answer.printed),
      ),
      answer.notes.map(([label, words]) =>
        make("p", { class: "about" }, `${label} `, rich(words), !plain(words).endsWith(".") && "."),
      ),
      answer.obstacle && make("p", {}, `Заменить её нельзя: ${answer.obstacle}.`),
    );
    fill(
      below,
      typeset("Так она войдёт в записку", answer.own, "own"),
      answer.values.length &&
        make(
          "p",
          { class: "gives" },
          "В вашем проекте: ",
          answer.values.map(([name, value], i) => [i && "; ", `${name} — `, make("b", {}, rich(value))]),
          ".",
        ),
      !answer.obstacle && [
        make("h3", {}, "Имена в выражении"),
        make("table", {}, answer.names.map(argument)),
        make(
          "p",
          { class: "about" },
          `Величины — в единицах СИ, углы — в радианах, частота n — в об/мин. Можно писать числа, pi, знаки + − * / ^, скобки и функции ${answer.functions.join(", ")}.`,
        ),
      ],
    );
  }

  filter.oninput = listing;
  filter.onkeydown = (event) => void (event.key === "Enter" && list.querySelector("button")?.click());
  fill(byId("catalogue"), filter, list);
  fill(
    above,
    make(
      "p",
      { class: "vacant" },
      "Выберите формулу. Если в вашем издании она другая, впишите свою: расчёт и записка пойдут по ней.",
    ),
  );
  fill(byId("formula"), above, editor, below);
  on("begun", () => (text.value = own(key)?.text ?? ""));
  on("answered", refresh);
  byId("formulas").addEventListener("shown", refresh);
  return { all, open, keyIn };
}

const typeset = (title, form, kind = "") =>
  form && make("article", { class: `card typeset ${kind}` }, make("h3", {}, title), picture(form.svg, form.text));
