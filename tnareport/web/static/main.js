// The page's work in progress, and what its buttons do with it.

import { prepareChecking } from "./checking.js";
import { byId, fill, notify } from "./dom.js";
import { fileName, under } from "./entries.js";
import { Form } from "./form.js";
import { showProblems, showResults } from "./results.js";
import { ask, choose, give, isRecord, told, uploads } from "./transfer.js";

const PAUSE = 100; // ms after the last keystroke
const RETRY = 2000; // ms, while the program does not answer
const STORED = "tnareport-work-1";

const description = await ask("/form");
if (description.problems) notify("file", "error", told(description));
const form = new Form(byId("form"), description, edited);
let work; // {name, root, unsaved}
let [revision, timer, asking] = [0, 0, false];

function begin(next) {
  work = next;
  form.draw(work.root);
  byId("form").scrollTop = 0;
  fill(byId("results"));
  changed(0);
}

const example = () => ({ name: "input.yaml", root: structuredClone(description.example), unsaved: false });

function edited() {
  work.unsaved = true;
  changed(PAUSE);
}

function changed(pause) {
  revision++;
  remember();
  byId("side").setAttribute("aria-busy", "true");
  clearTimeout(timer);
  timer = setTimeout(preview, pause);
}

// One request at a time. An answer to anything but the present form is dropped, and the question is put again.
async function preview() {
  if (asking) return;
  const asked = revision;
  asking = true;
  const answer = await ask("/preview", { root: work.root });
  asking = false;
  clearTimeout(timer);
  if (asked !== revision) return preview();
  form.show(answer.problems ?? [], answer.chosen);
  if (answer.problems) showProblems(answer.problems, form);
  else showResults(answer, form);
  byId("side").setAttribute("aria-busy", "false");
  if (answer.offline) timer = setTimeout(preview, RETRY);
}

// A tab keeps its own work through a reload; a new tab starts from the latest.
function remember() {
  byId("name").textContent = work.name + (work.unsaved ? " (изменено)" : "");
  const store = (text) => [sessionStorage, localStorage].forEach((storage) => storage.setItem(STORED, text));
  try {
    store(JSON.stringify(work));
    window.onbeforeunload = null;
  } catch {
    window.onbeforeunload = () => work.unsaved || undefined;
    try {
      store(JSON.stringify(work, (key, value) => (key === "data" ? null : value)));
    } catch {
      notify("storage", "warning", "Браузер не запоминает форму. Сохраните задание, прежде чем закрыть страницу.");
    }
  }
}

function recall() {
  try {
    begin(JSON.parse(sessionStorage.getItem(STORED) ?? localStorage.getItem(STORED)) ?? example());
  } catch {
    begin(example());
  }
}

const mayReplace = () => !work.unsaved || confirm("В форме есть несохранённые изменения. Они пропадут. Продолжить?");

// An input, the records that it names, or both.
async function open(files) {
  try {
    const sent = await uploads(files, 1);
    const input = sent.find((file) => !isRecord(file));
    const answer = input && (await ask("/open", input));
    if (answer?.problems) throw new Error(`Файл не открыт, форма не изменена.\n${told(answer)}`);
    if (input && !mayReplace()) return;
    const next = input ? { name: input.name, root: answer.root, unsaved: false } : work;
    const unused = sent.filter(isRecord).filter(({ name, data }) => {
      const entries = under(next.root).filter((entry) => fileName(entry) === name);
      const certain = new Set(entries.map((entry) => entry.text)).size === 1;
      if (certain) entries.forEach((entry) => (entry.data = data));
      return !certain;
    });
    begin(next);
    const remarks = [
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
  const name = /\.ya?ml$/i.test(work.name) ? work.name : `${work.name}.yaml`;
  give(name, answer.text);
  work.unsaved = saved !== revision;
  remember();
  const records = under(work.root).some((entry) => entry.data)
    ? " Файлы CSV в него не входят: открывайте их вместе с ним."
    : "";
  notify("file", "done", `Задание ${name} передано в загрузки браузера.${records}`);
}

async function download() {
  if (byId("download").ariaDisabled === "true") return;
  const { label, formats, draft } = description.downloads[byId("format").selectedIndex];
  byId("download").ariaDisabled = "true";
  notify("download", "busy", `Готовится: ${label}. Это может занять до минуты; с формой тем временем можно работать.`);
  const asked = revision;
  const answer = await ask("/download", { root: work.root, formats, draft });
  byId("download").ariaDisabled = "false";
  if (answer.problems) return notify("download", "error", `Файл не создан.\n${told(answer)}`);
  give(
    answer.name,
    Uint8Array.from(atob(answer.data), (char) => char.charCodeAt(0)),
  );
  const remarks = [
    asked !== revision && "Правки, сделанные после нажатия кнопки, в него не вошли.",
    answer.notice,
  ].filter(Boolean);
  notify(
    "download",
    remarks.length ? "warning" : "done",
    [`Файл ${answer.name} передан в загрузки браузера.`, ...remarks].join(" "),
  );
}

const checking = prepareChecking(() => work.root);

function drop(event) {
  const files = [...event.dataTransfer.files];
  if (!files.length) return;
  event.preventDefault();
  const inputs = files.filter((file) => /\.(ya?ml|txt|csv)$/i.test(file.name));
  const submissions = files.filter((file) => !inputs.includes(file));
  if (inputs.length) (submissions.length || checking.dialog.open ? checking.issue : open)(inputs);
  if (submissions.length) checking.check(submissions);
}

fill(
  byId("format"),
  description.downloads.map(({ label }) => new Option(label)),
);
byId("open").onclick = () => choose(".yaml,.yml,.txt,.csv", open);
byId("save").onclick = save;
byId("reset").onclick = () => mayReplace() && begin(example());
byId("download").onclick = download;
document.ondragover = (event) => void (event.dataTransfer.types.includes("Files") && event.preventDefault());
document.ondrop = drop;
recall();
