// The register, and the instructor's rulings in it: whose a work is, which version counts, which departure is accepted.

import { byId, fill, link, make, rich } from "../dom.js";
import { about, linksIn, row, starter, table, warning } from "./pieces.js";

const ALIKE = "Похожие решения";
const MERGED = ["Группа", "Вариант", "Версии", ALIKE]; // columns that are shown within others, or not at all

export const sandboxed = (src, title) => make("iframe", { src, title, sandbox: true });
const small = (...children) => make("small", {}, children);
const folded = (content) => make("details", {}, make("summary", {}, make("span", {}, content)));

// The last check's files. One has a number in its name if somebody's own file was in its place.
export const results = (group) => ({
  links: linksIn(group, `${group.check.folder}/results`),
  real: (name) => group.check.files?.[name] ?? name,
});

export function register(group, rule) {
  const { check } = group;
  const { links, real } = results(group);

  function review(student, text, { path, pdf = path.replace(/html$/, "pdf") }) {
    function onclick() {
      const dialog = byId("viewer");
      dialog.querySelector("h2").textContent = student;
      fill(dialog.querySelector("span"), links.save("Скачать PDF", pdf, `отзыв, ${student}`));
      fill(dialog.querySelector("div"), sandboxed(links.address(path), "Отзыв"));
      dialog.showModal();
    }
    return link(text, onclick);
  }

  function chooser(line, ids) {
    const others = check.roster.filter(([label]) => line.unmatched || label !== line.assignment);
    if (!line.unmatched) others.push([check.nobody, "Никого из списка"]);
    const options = [["", "Чья это работа?"], ...others].map(([value, name]) => make("option", { value }, name));
    const select = make("select", { "aria-label": "Чья это работа" }, options);
    const chosen = () => options[select.selectedIndex].getAttribute("value");
    const assign = () => (chosen() ? rule({ assign: ids.map((id) => [id, chosen()]) }) : select.focus());
    return make("div", {}, select, starter("Назначить", assign, "ruling"));
  }

  function author(line, { ids, assigned }) {
    if (!check.roster.length) return null;
    if (line.unmatched) return chooser(line, ids);
    const open = ({ target }) => target.replaceWith(chooser(line, ids));
    const undo = () => rule({ assign: ids.map((id) => [id, ""]) });
    return [starter("другой автор", open, "link aside"), assigned && starter("отменить назначение", undo, "link aside")];
  }

  function version(line, each) {
    const { works, counts, checked, why, upload, ids } = each;
    const names = works.map(({ name }) => name).join(", ");
    const format = ({ name }) => (works.length > 1 ? `, ${name.split(".").pop().toUpperCase()}` : "");
    const state = counts ? "учтена" + (why && `: ${why}`) : "не учтена";
    return make(
      "div",
      { class: `version ${counts ? "" : "spare"}` },
      works.map((work) => make("div", {}, review(line.cells[0], work.kind + format(work), work))),
      small(names, upload && ` (загрузка ${upload})`),
      checked && (line.rivals || why) && small(make(counts ? "b" : "span", {}, state)),
      checked &&
        (!counts || line.versions.some((other) => other.counts && !other.checked)) &&
        starter("Учесть эту версию", () => rule({ pick: [ids[0]] }), "ruling"),
      author(line, each),
    );
  }

  function departure({ id }, { field, message, accepted }) {
    const [text, ruling] = accepted ? ["Отозвать", "revoke"] : ["Согласовать", "accept"];
    const button = starter(text, () => rule({ [ruling]: [[id, field]] }), "ruling");
    return make("div", { class: "departure" }, rich(message), " ", button);
  }

  // A check of release 1.1.0 has only `cells`.
  function cell(line, head, i) {
    const content = line.cells[i];
    if (head === "Студент") {
      const variant = line.cells[check.heads.indexOf("Вариант")];
      return [content, variant && small(`вариант ${variant}`)];
    }
    if (head === "Отзыв" && line.versions?.length) return line.versions.map((each) => version(line, each));
    if (content.path) return review(line.cells[0], content.text, content);
    if (i < line.cells.length - 1) return content.replaceAll(" %", "\u00a0%");
    const names = line.cells[check.heads.indexOf(ALIKE)].replace(/^—$/, "").replaceAll("\n", "; ");
    const alike = names && make("div", { class: "alike" }, make("b", {}, `${ALIKE}: `), names);
    if (!line.details) return [alike, content && folded(content)];
    const details = line.details.map((spans, i) => [i > 0 && "\n", rich(spans)]);
    return [line.departures.map((each) => departure(line, each)), alike, details.length && folded(details)];
  }

  const shown = (cells) => cells.filter((_, i) => !MERGED.includes(check.heads[i]));
  const rows = check.rows.map((line) => ({
    state: line.state,
    cells: shown(check.heads.map((head, i) => cell(line, head, i))),
  }));
  const earlier = linksIn(group, ".");
  return [
    !check.sources &&
      warning("Это проверка прежнего выпуска. Чтобы выбирать версии и согласовывать отступления, проверьте заново."),
    row(
      make("b", { class: "grows" }, check.totals),
      links.save("Отзывы для Moodle", real("reviews.zip"), "отзывы", "button primary"),
      links.save("Ведомость в Excel", real("register.xlsx"), "ведомость"),
      links.open("Сводка по файлам", real("summary.html")),
    ),
    make("div", { id: "register" }, table(shown(check.heads), rows)),
    about(check.legend),
    check.sources && about(`Проверены загрузки: ${check.sources.map((path, i) => `${i + 1}) ${path}`).join("; ")}.`),
    check.earlier.length &&
      row(
        "Прежние проверки:",
        check.earlier.map((name, i) => earlier.open(`№ ${i + 1}`, `${name}/results/register.html`)),
      ),
  ];
}
