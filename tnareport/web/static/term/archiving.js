// The step of the archive, which all groups share.

import { make } from "../dom.js";
import { about, card, labelled, opening, outcome, row, saving, starter } from "./pieces.js";

export function archiving({ group, archive }, run) {
  const year = make("input", { class: "short", inputmode: "numeric" });
  const add = () => run("archive", { year: year.value });
  const content = [
    card(
      "Эта группа",
      about("Работы последней проверки сохраняются без изменений, вместе с отзывами. Уже сохранённые не повторяются."),
      group.check
        ? row(
            starter("Добавить группу в архив", add, group.archived ? "" : "primary"),
            labelled("Год (без него берётся из работ)", year),
          )
        : make("p", {}, "Сначала проверьте работы."),
      group.archived && outcome(group.archived),
    ),
    card(
      "Архив всех групп",
      about(
        "Это папка archive в рабочей папке. Её каталог открывается и без программы. Храните копию на другом диске.",
      ),
      archive
        ? row(
            opening("Открыть каталог", "archive/catalogue.html"),
            saving("Каталог в Excel", "archive/catalogue.xlsx"),
            starter("Проверить целостность", () => run("verify")),
          )
        : make("p", {}, "Архив пока пуст."),
    ),
  ];
  return { content };
}
