// The search over fields, by their labels, symbols and keys, and over formulas, by their numbers and results.

import { byId, capital, fill, fold, make, matcher, named, plain } from "./dom.js";

const MOST = 10;

export function prepareSearch(stages, formulas) {
  const [input, list] = [byId("search"), byId("found")];

  const field = (view) => ({
    name: plain(view.spec.meaning),
    symbol: plain(view.spec.symbol ?? []),
    words: [...view.titles(), view.path(), view.stage.title].join(" "),
    label: named(view.spec),
    where: [view.stage.title, ...view.titles().slice(0, -1)].map(capital).join(" · "),
    go: () => stages.reveal(view),
  });
  const formula = (each) => ({
    name: "",
    symbol: each.number,
    words: `формула ${plain(each.meaning)}`,
    label: [`(${each.number}) `, named(each)],
    where: "Формулы",
    go: () => formulas.open(each.key),
  });

  function search() {
    const [query, matches] = [fold(input.value.trim()), matcher(input.value)];
    const rank = (each) => (fold(each.symbol) === query ? 0 : matches(each.name) ? 1 : 2);
    const fields = stages.form.views
      .filter((view) => view.spec && !view.element.hidden && stages.holds(view))
      .map(field);
    const found = [...fields, ...formulas.all.map(formula)]
      .filter((each) => matches(`${each.words} ${each.symbol}`))
      .sort((a, b) => rank(a) - rank(b));
    const item = ({ label, where, go }) =>
      make("button", { onclick: () => (close(), go()) }, label, " ", make("small", {}, where));
    const rest = found.length > MOST && `Ещё ${found.length - MOST}: уточните запрос.`;
    const remark = found.length ? rest : "Ничего не найдено.";
    fill(list, found.slice(0, MOST).map(item), remark && make("p", {}, remark));
    list.hidden = !query;
  }

  function close() {
    input.value = "";
    list.hidden = true;
  }

  input.oninput = input.onfocus = search;
  list.onmousedown = (event) => event.preventDefault();
  byId("finder").addEventListener(
    "focusout",
    (event) => (list.hidden ||= !byId("finder").contains(event.relatedTarget)),
  );
  byId("finder").onkeydown = (event) => {
    const stops = [input, ...list.querySelectorAll("button")];
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) stops[stops.indexOf(event.target) + step]?.focus();
    else if (event.key === "Enter" && event.target === input && !list.hidden) stops[1]?.click();
    else if (event.key === "Escape") close();
    else return;
    event.preventDefault();
  };
}
