// The line under the header: the verdict on the whole project, and what qualifies it.

import { byId, capital, fill, link, make, rich } from "./dom.js";
import { failure, warning } from "./results.js";
import { showTab } from "./tabs.js";
import { latest, on, work } from "./work.js";

export function showListing(title, ...children) {
  fill(byId("listing-title"), title);
  fill(byId("listed"), children);
  byId("listing").showModal();
}

export function prepareBanner(stages) {
  const chip = (kind, text, onclick) => make("button", { class: `chip ${kind}`, onclick }, text);
  const exit = (text, go) => link(text, () => (byId("listing").close(), go()));
  const head = (each) => exit(capital(each.name), () => stages.visit(each));
  const alerts = (items) => make("ul", { class: "alerts" }, items);

  // In the order of the form, under their stages. A fitting that is not in the form yet leads to its list.
  function assumptions(assumed) {
    const placed = assumed.map(([path, each]) => ({ ...each, path, view: stages.form.find(path) }));
    placed.sort((a, b) => stages.form.views.indexOf(a.view) - stages.form.views.indexOf(b.view));
    const where = ({ view }) => `${view.stage.title}: ${view.titles()[0]}`;
    const row = (each, i) => {
      const number = each.path.match(/\d+/);
      const name = exit(`${capital(each.meaning)}${number ? ` (№ ${number})` : ""}`, () => stages.reveal(each.view));
      return [
        (!i || where(each) !== where(placed[i - 1])) &&
          make("tr", {}, make("th", { class: "part", colspan: 2 }, where(each))),
        make("tr", {}, make("th", {}, name), make("td", {}, rich(each.value))),
      ];
    };
    return make("table", {}, placed.map(row));
  }

  on("answered", () => {
    const { problems, verdict, checks = [], warnings = [], chosen = {} } = latest;
    const unmet = checks.filter((check) => !check.passed);
    const assumed = Object.entries(chosen).filter(([, each]) => each.standIn);
    const text = problems ? "Расчёт не выполнен." : verdict.text;
    const about =
      "Это типовые значения. Если в вашем задании они есть, впишите их; иначе они войдут в записку как допущения.";
    byId("banner").className = verdict?.ok ? "done" : "error";
    if (byId("verdict").textContent !== text) byId("verdict").textContent = text;
    fill(
      byId("chips"),
      problems &&
        chip("error", `Ошибок: ${problems.length}`, () => {
          showTab("project");
          byId("problems").querySelector("button")?.click();
        }),
      unmet.length &&
        chip("error", "Что не выполнено", () =>
          showListing("Невыполненные условия", alerts(unmet.map((each) => failure(each, head)))),
        ),
      assumed.length &&
        chip("warning", `Допущений вместо данных задания: ${assumed.length}`, () =>
          showListing("Допущения", make("p", { class: "about" }, about), assumptions(assumed)),
        ),
      warnings.length &&
        chip("warning", `Предупреждений: ${warnings.length}`, () =>
          showListing("Предупреждения", alerts(warnings.map((each) => warning(each, head)))),
        ),
      work.before && chip("frozen", "Проект заморожен: сравнить", () => showTab("whatif")),
    );
  });
}
