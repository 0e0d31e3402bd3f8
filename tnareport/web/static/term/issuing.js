// The step of issuing: the form from which variants are drawn, and the variants with their handouts.

import { capital, fill, link, make, rich } from "../dom.js";
import { baseCard, isProject } from "./base.js";
import { pick, TABLES } from "./picking.js";
import { about, card, cards, labelled, linksIn, row, starter, table, warning } from "./pieces.js";

const OTHER_FUEL = "Для водорода снимите отметку с турбины. Другое топливо задаётся основой или своей таблицей.";
const KINDS = { pdf: "задание", xlsx: "лист ответов", yaml: "файл для программы" };

export function issuing({ group, offer }, run) {
  const content = make("div");
  let take;
  const rebuild = (files) => run("rebuild", {}, files);
  const showForm = () => (take = form(content, group, offer, run, showIssued));
  function showIssued() {
    take = rebuild;
    fill(content, issued(group, rebuild, showForm));
  }
  (group.variants ? showIssued : showForm)();
  return { content, take: (files) => take(files) };
}

// Fills `place`, and returns what takes a class list or a base.
function form(place, group, offer, run, back) {
  const last = group.variants?.settings ?? {};
  const box = (value, on) => make("input", { type: "checkbox", value, checked: on });
  const ticked = (boxes) => boxes.filter(({ checked }) => checked).map(({ value }) => value);
  const short = (value, label) => make("input", { class: "short", inputmode: "decimal", value, "aria-label": label });
  const lines = (area) => area.value.split(/[\n;]/).filter((line) => line.trim());

  const parts = offer.parts.map(([key]) => box(key, last.parts?.includes(key) ?? true));
  const isUsual = (pair) => offer.pairs.includes(pair);
  const pairs = [...offer.pairs, ...offer.morePairs].map((pair) => box(pair, last.pairs?.includes(pair) ?? isUsual(pair)));
  const [bounded, ownPair] = [make("div"), about("")];
  let [ranges, ends] = [[], []];
  const moreRanges = make("input", { placeholder: "температура горючего = 280..300 К", value: last.moreRanges });
  const supervisor = make("input", { value: last.supervisor });
  const [count, seed, longSheet] = [short(last.count), short(), box("", last.longSheet)];
  const chosen = make("span");
  let list = [];

  // A range that is still offered keeps what was typed into it.
  function showRanges(offered, typed = {}) {
    ranges = offered;
    ends = ranges.map(({ name, ends }) =>
      ["от", "до"].map((word, j) => short((typed[name] ?? ends)[j], `${name}: ${word}`)),
    );
    const bounds = ({ name, unit }, i) =>
      row(make("span", { class: "grows" }, `${name}, ${unit}`), ends[i][0], "—", ends[i][1]);
    fill(bounded, ranges.map(bounds));
  }
  const typedEnds = () => ends.map((pair) => pair.map(({ value }) => value.trim()));
  const byName = (names, typed) => Object.fromEntries(names.map((name, i) => [name, typed?.[i]]));
  const lastEnds = byName(last.ranges?.map((text) => text.split("=")[0]) ?? [], last.ends);

  // With chapter 1 alone the tanks' pressures are the student's answer.
  const usualRanges = () => (ticked(parts).join() === "lines" ? offer.rangesOfLines : offer.ranges);
  const typedByName = () => ({ ...lastEnds, ...byName(ranges.map(({ name }) => name), typedEnds()) });
  let hasOwnBase = Boolean(last.base);

  const base = baseCard(last, (own, isNew) => {
    hasOwnBase = Boolean(own);
    if (isNew) {
      for (const input of parts) input.checked = own?.ticked.includes(input.value) ?? true;
      for (const input of pairs) input.checked = !own && isUsual(input.value);
    }
    showRanges(own?.ranges ?? usualRanges(), isNew ? {} : typedByName());
    fill(ownPair, own ? `Без отметок у всех будет топливо основы: ${own.pair}.` : OTHER_FUEL);
  });
  showRanges(last.base ? [] : usualRanges(), lastEnds);
  fill(ownPair, OTHER_FUEL);

  function take(files) {
    if (files.some(isProject)) return base.open(files.map(({ file }) => file));
    list = files;
    const drop = link("убрать", () => take([]));
    fill(chosen, files.length && [make("b", {}, files.map(({ name }) => name).join(", ")), " ", drop]);
  }

  // A turbine is designed for both pumps.
  const [turbine, pumps] = [
    parts.find(({ value }) => value === "turbine"),
    parts.filter(({ value }) => /pump/.test(value)),
  ];
  turbine.onchange = () => pumps.forEach((pump) => (pump.checked ||= turbine.checked));
  for (const pump of pumps) pump.onchange = () => (turbine.checked &&= pump.checked);

  function followParts() {
    if (!hasOwnBase) showRanges(usualRanges(), typedByName());
    base.follow(ticked(parts));
  }
  for (const input of parts) input.addEventListener("change", followParts);

  function start(step, files) {
    for (const end of ends.flat())
      end.setCustomValidity(/^\s*\d[\d ]*([.,]\d+)?\s*$/.test(end.value) ? "" : "Впишите число.");
    if (!ends.flat().every((end) => end.reportValidity())) return;
    const typed = typedEnds();
    const range = ({ name, unit }, i) => `${name}=${typed[i].join("..")} ${unit}`;
    const fields = Object.entries({ count, seed, supervisor, moreRanges });
    const settings = {
      ...Object.fromEntries(fields.map(([key, { value }]) => [key, value])),
      ...base.settings(),
      parts: ticked(parts),
      pairs: ticked(pairs),
      ranges: [...ranges.map(range), ...lines(moreRanges)],
      ends: typed,
      longSheet: longSheet.checked,
    };
    run(step, settings, files);
  }

  fill(
    place,
    group.variants &&
      warning("Работы будут сверяться с новыми вариантами. Если прежние уже выданы, не составляйте их заново."),
    card(
      "Для кого",
      make(
        "div",
        { class: "target" },
        "Перетащите сюда список группы: таблицу с фамилиями",
        make("button", { onclick: () => pick(TABLES, take) }, "Выбрать список…"),
        chosen,
      ),
      row(
        labelled("Число вариантов", count),
        about("Со списком не нужно; лишние варианты станут запасными."),
        labelled("Руководитель", supervisor),
      ),
    ),
    base.element,
    cards(
      card(
        "Части проекта",
        parts.map((input, i) => labelled("", input, capital(offer.parts[i][1]))),
      ),
      card(
        "Пары компонентов",
        pairs.map((input) => labelled("", input, capital(input.value.replace("+", " + ")))),
        ownPair,
      ),
      card("Диапазоны", bounded, labelled("Другие", moreRanges)),
    ),
    row(
      labelled("", longSheet, "Лист ответов со всеми формулами, а не только с таблицами пособия"),
      labelled("Номер жребия, чтобы повторить варианты", seed),
    ),
    row(
      starter("Составить варианты", () => start("draw", list), "primary"),
      group.variants && make("button", { onclick: back }, "Оставить прежние"),
      starter("У меня есть своя таблица вариантов…", () => pick(TABLES, (files) => start("rebuild", files)), "link"),
    ),
  );
  return take;
}

function issued(group, rebuild, anew) {
  const { variants } = group;
  const links = linksIn(group, variants.folder);
  const line = ({ name, student, error, unmet, data = [], files = [], typeset = [] }) => ({
    state: error ? "failed" : unmet.length && "doubtful",
    cells: [
      name,
      student,
      [error || data.join("; "), unmet.map((text, i) => ["\nНе выполнено условие. ", rich(typeset[i] ?? [[text]])])],
      row(files.map((path) => links.save(KINDS[path.split(".").pop()] ?? path, path, "", "link"))),
    ],
  });
  const earlier = variants.earlier.length ? " Прежние сохранены в папке группы." : "";
  return [
    cards(
      card(
        "Студентам",
        about("Задания, листы ответов и файлы для программы. Решений в них нет."),
        row(
          links.save("Скачать всё для выдачи", "handouts.zip", "задания", "button primary"),
          links.save("Для печати", variants.forPrinter, "задания"),
        ),
      ),
      card(
        "Таблица вариантов",
        about("Поправьте числа или фамилии в Excel и верните таблицу: задания обновятся."),
        row(
          links.save("Скачать таблицу", variants.table, "варианты"),
          starter("Вернуть таблицу…", () => pick(TABLES, rebuild)),
        ),
      ),
      card(
        "Только преподавателю",
        about("Ключ: главные результаты каждого варианта. Студентам его не выдавайте."),
        row(links.open("Открыть ключ", "summary.html"), links.save("Ключ в Excel", "summary.xlsx", "КЛЮЧ")),
      ),
    ),
    variants.notices.map(warning),
    row(
      make("p", { class: "grows" }, variants.totals, "seed" in variants && ` Номер жребия: ${variants.seed}.`, earlier),
      link("Составить заново…", anew),
    ),
    table(["Вариант", "Студент", "Топливо, тяга, давление в камере", "Файлы студента"], variants.rows.map(line)),
  ];
}
