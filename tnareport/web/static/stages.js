// The list of stages, and which of them is open. It fires "opened" when that changes.

import { byId, capital, make, refill } from "./dom.js";
import { partsOf } from "./parts.js";
import { showTab } from "./tabs.js";
import { latest, on, work } from "./work.js";

const MARKS = {
  failed: "есть ошибки или невыполненные условия",
  warned: "есть предупреждения",
  passed: "условия выполнены",
};

export class Stages extends EventTarget {
  constructor(description, form) {
    super();
    Object.assign(this, { all: description.stages, form, stage: description.stages[0], scope: "" });
    on("begun", () => this.open(this.stage));
    on("edited", () => this.draw());
    on("answered", () => this.draw());
  }

  // A stage or a sheet is of use if one of the parts that it `needs` is in the project.
  isUsed({ needs }) {
    return !needs.length || partsOf(work.root).some((part) => needs.includes(part));
  }

  holds({ stage, scope }) {
    return this.isUsed(stage.sheets.find((sheet) => sheet.scope === scope) ?? stage);
  }

  // Without a scope, the sheet of the propellant that was last asked for is opened.
  open(stage, scope) {
    const sheets = stage.sheets.filter((sheet) => this.isUsed(sheet));
    if (scope && sheets.length > 1) this.side = scope.split("_")[0];
    const same = sheets.find((sheet) => sheet.scope.split("_")[0] === this.side);
    if (stage !== this.stage) byId("form").scrollTop = byId("side").scrollTop = 0;
    Object.assign(this, { stage, scope: scope || ((same ?? sheets[0])?.scope ?? "") });
    this.draw();
    this.dispatchEvent(new Event("opened"));
  }

  // Opens the stage of a condition or a warning.
  visit({ stage, scope }) {
    const found = this.all.find(({ key }) => key === stage);
    showTab("project");
    this.open(found, found.sheets.find((sheet) => sheet.scope === scope)?.scope);
  }

  reveal(view) {
    showTab("project");
    this.open(view.stage, view.scope);
    for (let at = view.control; at; at = at.parentElement) if (at.tagName === "DETAILS") at.open = true;
    view.control.focus();
    view.control.scrollIntoView({ block: "center" });
  }

  // «Насос горючего → шнек → число лопастей».
  trail(view) {
    return capital(
      view
        .titles()
        .map((title) => title.split(":")[0])
        .join(" → "),
    );
  }

  state(stage, scope) {
    const here = (each) => each.stage === stage.key && (!scope || each.scope === scope);
    const views = (latest.problems ?? []).map(({ field }) => this.form.find(field));
    if (views.some((view) => view && here({ stage: view.stage.key, scope: view.scope }))) return "failed";
    const checks = latest.checks?.filter(here) ?? [];
    if (checks.some((check) => !check.passed)) return "failed";
    return latest.warnings?.some(here) ? "warned" : checks.length ? "passed" : "";
  }

  draw() {
    const mark = (state) => state && make("span", { class: `mark ${state}`, title: MARKS[state] });
    const listed = this.all.filter((each) => this.isUsed(each) || each === this.stage || this.state(each) === "failed");
    const focused = document.activeElement.dataset.go;
    const item = (stage, i) => [
      stage.chapter && stage.chapter !== listed[i - 1].chapter && make("h3", {}, stage.chapter),
      make(
        "button",
        { "data-go": stage.key, "aria-current": stage === this.stage && "step", onclick: () => this.open(stage) },
        make("span", {}, stage.title),
        mark(this.state(stage)),
      ),
    ];
    refill(byId("stages"), listed.map(item));

    for (const each of byId("form").children) each.hidden = each.dataset.stage !== this.stage.key;
    const shown = byId("form").querySelector("[data-stage]:not([hidden])");
    for (const each of shown.querySelectorAll("[data-scope]")) each.hidden = each.dataset.scope !== this.scope;
    const sheets = this.stage.sheets.filter((sheet) => this.isUsed(sheet) || sheet.scope === this.scope);
    const option = ({ scope, name }) => {
      const about = { "data-go": scope, "aria-pressed": String(scope === this.scope) };
      const onclick = () => this.open(this.stage, scope);
      return make("button", { ...about, onclick }, capital(name), mark(this.state(this.stage, scope)));
    };
    refill(shown.querySelector(".switch"), this.stage.sheets.length > 1 && sheets.map(option));
    const next = listed[listed.indexOf(this.stage) + 1];
    const onclick = () => (next ? this.open(next) : showTab("note"));
    refill(shown.querySelector(".onward"), make("button", { onclick }, `Дальше: ${next?.title ?? "Записка"} →`));
    if (focused)
      document.querySelector(`[data-stage]:not([hidden]) [data-go=${focused}], nav [data-go=${focused}]`)?.focus();
  }
}
