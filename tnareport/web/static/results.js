// What stands beside the form.

import { byId, capital, fill, make, rich, sentence } from "./dom.js";

const trail = (view) =>
  capital(
    view
      .titles()
      .map((title) => title.split(":")[0])
      .join(" → "),
  );

export function showProblems(problems, form) {
  const some = byId("results").childElementCount > 0;
  verdict("error", `Расчёт не выполнен.${some ? " Ниже — последний удачный результат." : ""}`);
  byId("results").classList.add("stale");
  const items = problems.map(({ field, text }) => {
    const view = form.find(field);
    const link = view && make("button", { class: "link", onclick: () => form.reveal(view) }, trail(view));
    return make("li", {}, link, make("p", {}, text));
  });
  fill(byId("problems"), items);
}

export function showResults({ speed, units, checks, tally, warnings, chosen }, form) {
  const unmet = checks.filter((check) => !check.passed);
  const counted = unmet.length
    ? `Не выполнено условий: ${unmet.length} из ${checks.length}`
    : `Выполнены все условия: ${checks.length} из ${checks.length}`;
  verdict(
    unmet.length ? "error" : "done",
    `${counted}.${warnings.length ? ` Предупреждений: ${warnings.length}.` : ""}`,
  );
  fill(byId("problems"));
  byId("results").classList.remove("stale");
  const scopes = [...new Set(checks.map((check) => check.scope))];
  fill(
    byId("results"),
    make("ul", { class: "alerts" }, unmet.map(failure), warnings.map(warning)),
    shaftSpeed(speed, chosen[speed.path], form),
    make("div", { class: "units" }, units.map(unit)),
    make("h2", {}, "Условия"),
    make("p", {}, `${tally}.`),
    scopes.map((scope) => [
      make("h3", {}, capital(scope)),
      make("ul", { class: "checks" }, checks.filter((check) => check.scope === scope).map(condition)),
    ]),
  );
}

function verdict(kind, text) {
  byId("verdict").className = kind;
  if (byId("verdict").textContent !== text) byId("verdict").textContent = text;
}

const failure = (check) =>
  make(
    "li",
    { class: "error" },
    make("b", {}, `${capital(check.scope)}. `),
    ["Не выполнено: ", rich(check.condition), ". Получено: ", rich(check.finding), "."],
    make("p", {}, make("b", {}, "Что сделать: "), rich(check.remedy), "."),
  );

const warning = ({ scope, message }) =>
  make("li", { class: "warning" }, make("b", {}, `${capital(scope)}. `), sentence(message), ".");

const condition = (check) =>
  make(
    "li",
    { class: check.passed ? "passed" : "failed" },
    make("b", {}, check.passed ? "выполнено" : "не выполнено"),
    make("div", {}, sentence(check.condition), check.ours ? " (дополнительное)" : "", make("p", {}, rich(check.finding))),
  );

const named = ({ meaning, symbol }) => [sentence(meaning), "\u00a0", make("span", { class: "math" }, rich(symbol))];

function shaftSpeed(speed, choice, form) {
  const onclick = () => {
    form.reveal(form.find(speed.path));
    form.find(speed.path).pin();
  };
  const pin = make("button", { class: "small", onclick }, "Закрепить");
  return make(
    "div",
    { class: "speed" },
    make("p", {}, named(speed), " = ", make("b", { id: "speed" }, rich(speed.value))),
    choice && make("div", { class: "choice" }, make("b", {}, choice.origin), ": ", rich(choice.why), ". ", pin),
  );
}

function unit({ name, results, sketch, legend }) {
  const rows = results.map((result) =>
    make("tr", {}, make("th", { scope: "row" }, named(result)), make("td", {}, rich(result.value))),
  );
  const src = sketch && `data:image/svg+xml,${encodeURIComponent(sketch)}`;
  const picture = () => make("img", { src, alt: `Меридиональное сечение: ${name}` });
  const enlarge = () => {
    byId("zoom").querySelector("h2").textContent = capital(name);
    fill(byId("zoom").querySelector("figure"), picture(), make("figcaption", {}, rich(legend)));
    byId("zoom").showModal();
  };
  return make(
    "article",
    {},
    make("h3", {}, capital(name)),
    sketch && make("button", { class: "sketch", title: "Увеличить", onclick: enlarge }, picture()),
    make("table", {}, rows),
  );
}
