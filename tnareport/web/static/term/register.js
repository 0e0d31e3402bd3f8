// The steps of checking and of the defence: taking the works, the register, and what is made from it.

import { byId, fill, make } from "../dom.js";
import { pick } from "./picking.js";
import { about, card, labelled, linksIn, row, starter, table, warning } from "./pieces.js";

const sandboxed = (src, title) => make("iframe", { src, title, sandbox: true });

// A group's own folder is left out of the names. One student's, added later, tells whose the files are.
function unwrapped(files, adding) {
  const parts = files.map(({ name }) => name.split("/"));
  const wrapped = parts.every((each) => each.length > 1 && each[0] === parts[0][0]);
  const ofStudent = parts[0]?.[0].includes("_assignsubmission_") || (adding && parts.every(({ length }) => length < 3));
  return wrapped && !ofStudent ? files.map(({ file }, i) => ({ name: parts[i].slice(1).join("/"), file })) : files;
}

// What was chosen for the next check, by the one on screen. A redraw must neither turn a late work into the whole group
// nor put the former tolerance back.
const choices = new Map();

function remembered(control, key, usual) {
  control.value = choices.get(key) ?? usual;
  control.addEventListener("input", () => choices.set(key, control.value));
}

export function checking({ group }, run) {
  const { check, variants } = group;
  const percent = String(Number((100 * (check?.tolerance ?? 0.02)).toPrecision(6))).replace(".", ",");
  const tolerance = make("input", { class: "short", inputmode: "decimal" });
  const mode = make(
    "select",
    { "aria-label": "Что делать с новыми файлами" },
    make("option", { value: "all" }, "Это все работы группы"),
    make("option", { value: "late" }, "Добавить к проверенным"),
  );
  const shown = `${group.name}/${check?.folder}`;
  remembered(mode, `${shown}/mode`, "all");
  remembered(tolerance, `${shown}/tolerance`, percent);
  const start = (files, adding) => run("check", { tolerance: tolerance.value, adding }, unwrapped(files, adding));
  const take = (files) => start(files, mode.value === "late");
  const stale = check && variants && check.against !== variants.folder;
  const content = [
    !variants && warning("Варианты не составлены: записки не сверяются с заданием, а листы ответов проверить нельзя."),
    make(
      "div",
      { class: `target ${check ? "" : "tall"}` },
      check ? ["Новая загрузка:", mode] : "Перетащите сюда zip из Moodle, папку или файлы с работами",
      starter("Выбрать zip или файлы…", () => pick({ multiple: true }, take), check ? "" : "primary"),
      starter("Выбрать папку…", () => pick({ webkitdirectory: true }, take)),
      labelled("Допуск, %", tolerance),
      check && starter("Проверить заново", () => start([], true), "link"),
    ),
    stale && warning("После этой проверки варианты изменились. Чтобы сверить работы с новыми, проверьте их заново."),
    check
      ? register(group)
      : about(
          "Проверяются записки (PDF, DOCX) и листы ответов. Допуск относится к листам. В Moodle нужен пункт «Скачать все ответы».",
        ),
  ];
  return { content, take };
}

function register(group) {
  const { check } = group;
  const links = linksIn(group, `${check.folder}/results`);

  function review(student, { path }) {
    const dialog = byId("viewer");
    dialog.querySelector("h2").textContent = student;
    fill(dialog.querySelector("span"), links.save("Скачать PDF", path.replace(/html$/, "pdf"), `отзыв, ${student}`));
    fill(dialog.querySelector("div"), sandboxed(links.address(path), "Отзыв"));
    dialog.showModal();
  }

  function cell(content, i, cells) {
    if (content.path) return make("button", { class: "link", onclick: () => review(cells[0], content) }, content.text);
    if (i < cells.length - 1 || !content) return content;
    return make("details", {}, make("summary", {}, make("span", {}, content)));
  }

  const shown = (cells) => cells.filter((_, i) => check.heads[i] !== "Группа");
  const rows = check.rows.map(({ state, cells }) => ({ state, cells: shown(cells.map(cell)) }));
  const earlier = linksIn(group, ".");
  return [
    row(
      make("b", { class: "grows" }, check.totals),
      links.save("Отзывы для Moodle", "reviews.zip", "отзывы", "button primary"),
      links.save("Ведомость в Excel", "register.xlsx", "ведомость"),
      links.open("Сводка по файлам", "summary.html"),
    ),
    make("div", { id: "register" }, table(shown(check.heads), rows)),
    about(check.legend),
    check.earlier.length &&
      row(
        "Прежние проверки:",
        check.earlier.map((name, i) => earlier.open(`№ ${i + 1}`, `${name}/results/register.html`)),
      ),
  ];
}

export function defending({ group }) {
  if (!group.check?.reviewed)
    return {
      content: make("p", { class: "vacant" }, "Вопросы к защите появятся, когда будет проверена хотя бы одна работа."),
    };
  const links = linksIn(group, `${group.check.folder}/results`);
  const text = "По странице на студента: вопросы по его числам и слабым местам, с ответами. Студентам их не выдавайте.";
  const save = links.save("Скачать вопросы для печати", "defence.pdf", "защита, с ответами", "button primary");
  return {
    content: [
      card("Только преподавателю", row(make("p", { class: "grows" }, text), save)),
      sandboxed(links.address("defence.html"), "Вопросы к защите"),
    ],
  };
}
