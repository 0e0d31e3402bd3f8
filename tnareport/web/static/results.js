// What stands beside the form: the errors, and the open stage's conditions and results.

import { byId, capital, fill, link, make, named, rich, sentence } from "./dom.js";
import { prepareFigures } from "./figures.js";
import { latest, on, solved } from "./work.js";

const BASES = { ours: " (дополнительное)", identity: " (обеспечено самим расчётом, в счёт не входит)" };

export function prepareResults(stages, formulas) {
  function problem({ field, text }) {
    const [view, key] = [stages.form.find(field), formulas.keyIn(field)];
    const way = key
      ? link(`Формула (${key})`, () => formulas.open(key))
      : view && link(stages.trail(view), () => stages.reveal(view));
    return make("li", { class: "failed" }, way, make("p", {}, text));
  }

  // The first stage tells what is unmet anywhere, and leads there.
  function show() {
    const { checks = [], warnings = [], results = {} } = solved ?? {};
    const [first, here] = [stages.stage === stages.all[0], (each) => each.stage === stages.stage.key];
    const unmet = checks.filter((check) => !check.passed && (first || here(check)));
    const met = checks.filter((check) => check.passed && here(check));
    const head = (each) =>
      here(each) ? make("b", {}, capital(each.name)) : link(capital(each.name), () => stages.visit(each));
    const alerts = [
      ...unmet.map((each) => failure(each, head)),
      ...warnings.filter(here).map((each) => warning(each, head)),
    ];
    fill(
      byId("problems"),
      latest.problems?.map(problem),
      latest.problems && solved && make("li", { class: "about" }, "Ниже — последний удачный результат."),
    );
    byId("results").classList.toggle("stale", Boolean(latest.problems));
    fill(byId("alerts"), alerts.length && make("ul", { class: "alerts" }, alerts));
    fill(byId("numbers"), results[stages.stage.key]?.map(table));
    fill(byId("conditions"), met.length && card("Условия", make("ul", { class: "checks" }, met.map(condition))));
    byId("results").classList.toggle("summary", first);
  }

  on("answered", show);
  stages.addEventListener("opened", show);
  prepareFigures(stages);
}

const card = (title, ...children) => make("article", { class: "card" }, title && make("h3", {}, title), children);

export const failure = (check, head) =>
  make(
    "li",
    { class: "failed" },
    head(check),
    make("p", {}, "Не выполнено: ", rich(check.condition), ". Получено: ", rich(check.finding), "."),
    make("p", {}, make("b", {}, "Что сделать: "), rich(check.remedy), "."),
  );

export const warning = (each, head) =>
  make("li", { class: "warned" }, head(each), make("p", {}, sentence(each.message), "."));

const condition = (check) =>
  make(
    "li",
    {},
    make("span", { class: "mark passed", title: "выполнено" }),
    make(
      "div",
      {},
      [sentence(check.condition), BASES[check.basis]],
      make("p", {}, `${capital(check.name)}: `, rich(check.finding)),
    ),
  );

function table({ heads, rows }) {
  const head = ["", ...heads].map((text) => make("th", { scope: "col" }, capital(text)));
  const row = (each) =>
    make(
      "tr",
      {},
      make("th", { scope: "row" }, named(each)),
      each.values.map((value) => make("td", {}, value ? rich(value) : "—")),
    );
  const many = heads.length > 1;
  return card(!many && capital(heads[0]), make("table", {}, many && make("tr", {}, head), rows.map(row)));
}
