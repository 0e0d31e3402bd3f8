// Opening, saving and downloading.

import { byId, fill, make, notify } from "./dom.js";
import { fileName, under } from "./entries.js";
import { showTab } from "./tabs.js";
import { ask, choose, give, isRecord, told, uploads } from "./transfer.js";
import { beginAnother, on, remember, revision, work } from "./work.js";

const FROZEN = "В нём замороженный проект с изменениями из вкладки «Что, если…».";

const mayReplace = () =>
  !work.unsaved ||
  confirm("В форме есть несохранённые изменения. Заменить их? Вернуть их можно будет кнопкой «Отменить правку».");

// An input or a finished note, the records that it names, or both.
async function open(files) {
  try {
    notify("file", "busy", "Файл открывается…");
    const sent = (await Promise.all(files.map((file) => uploads([file], isRecord(file) ? 1 : 30)))).flat();
    const input = sent.find((file) => !isRecord(file));
    const answer = input && (await ask("/open", input));
    if (answer?.problems) throw new Error(`Файл не открыт, форма не изменена.\n${told(answer)}`);
    notify("file");
    if (input && !mayReplace()) return;
    const next = input ? { name: input.name, root: answer.root, unsaved: false } : work;
    const unused = sent.filter(isRecord).filter(({ name, data }) => {
      const entries = under(next.root).filter((entry) => fileName(entry) === name);
      const certain = new Set(entries.map((entry) => entry.text)).size === 1;
      if (certain) entries.forEach((entry) => (entry.data = data));
      return !certain;
    });
    beginAnother(next);
    showTab("project");
    const remarks = [
      answer?.notice,
      answer?.mended.length &&
        `Строки ${answer.mended.join(", ")} записаны в файле с ошибкой и взяты как есть: проверьте их.`,
      unused.length &&
        `Не удалось найти место для файлов ${unused.map(({ name }) => name).join(", ")}: приложите их в нужном разделе.`,
    ];
    notify("file", "warning", remarks.filter(Boolean).join("\n"));
  } catch (error) {
    notify("file", "error", error.message);
  }
}

async function save() {
  const saved = revision;
  const answer = await ask("/save", { root: work.root });
  if (answer.problems) return notify("file", "error", told(answer));
  const name = /\.ya?ml$/i.test(work.name) && work.name !== "input.yaml" ? work.name : answer.name;
  give(name, answer.text);
  work.unsaved = saved !== revision;
  remember();
  const records = under(work.root).some((entry) => entry.data);
  const apart = records ? " Файлы CSV в него не входят: открывайте их вместе с ним." : "";
  const trying = work.before ? ` ${FROZEN}` : "";
  notify("file", apart || trying ? "warning" : "done", `Задание ${name} передано в загрузки браузера.${apart}${trying}`);
}

async function download({ label, formats, draft }) {
  byId("downloads").hidePopover();
  byId("download").disabled = true;
  notify("download", "busy", `Готовится: ${label}. Это может занять до минуты; с формой тем временем можно работать.`);
  const [asked, trying] = [revision, work.before];
  const answer = await ask("/download", { root: work.root, formats, draft });
  byId("download").disabled = false;
  if (answer.problems) return notify("download", "error", `Файл не создан.\n${told(answer)}`);
  give(
    answer.name,
    Uint8Array.from(atob(answer.data), (char) => char.charCodeAt(0)),
  );
  const remarks = [
    asked !== revision && "Правки, сделанные после нажатия кнопки, в него не вошли.",
    trying && FROZEN,
  ].filter(Boolean);
  const text = [`Файл ${answer.name} передан в загрузки браузера.`, ...remarks].join(" ");
  notify("download", remarks.length ? "warning" : "done", text);
}

// Gives the function that opens files.
export function prepareFiles(downloads, example) {
  fill(
    byId("downloads"),
    downloads.map((each) => make("button", { onclick: () => download(each) }, each.label)),
  );
  byId("open").onclick = () => choose(".yaml,.yml,.txt,.pdf,.docx,.csv", open);
  byId("save").onclick = save;
  byId("reset").onclick = () => mayReplace() && beginAnother(example());
  on("remembered", () => fill(byId("name"), [work.name, work.unsaved && "не сохранено"].filter(Boolean).join(" · ")));
  on("edited", () => byId("notice-download")?.matches(".error") && notify("download"));
  return open;
}
