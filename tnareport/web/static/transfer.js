// Requests to the program, and files to and from the user.

import { make } from "./dom.js";

const failure = (text) => ({ problems: [{ field: "", text }] });
export const told = (answer) => answer.problems.map(({ text }) => text).join("\n");

// Never throws: whatever goes wrong comes back as `problems`.
export async function ask(route, data) {
  const json = () => ({ headers: { "Content-Type": "application/json" }, body: JSON.stringify(data) });
  const sent = data && { method: "POST", ...(data instanceof Blob ? { body: data } : json()) };
  try {
    const response = await fetch(route, sent);
    return response.status === 413 ? failure("Приложенные файлы слишком велики.") : await response.json();
  } catch {
    const text =
      "Нет связи с программой.\n  Что сделать: снова выполните команду «tnareport serve». Данные в форме целы.";
    return { ...failure(text), offline: true };
  }
}

export function choose(accept, then) {
  const input = make("input", { type: "file", accept, multiple: true, onchange: () => then([...input.files]) });
  input.click();
}

// The files as {name, data} in base64. Throws an error to show if one cannot be sent.
export function uploads(files, megabytes) {
  const read = (file, resolve, reject) => {
    if (file.size > megabytes * 1e6) {
      return reject(new Error(`Файл «${file.name}» больше ${megabytes} МБ. Проверьте, тот ли это файл.`));
    }
    const reader = new FileReader();
    reader.onload = () => resolve({ name: file.name, data: reader.result.split(";base64,")[1] ?? "" });
    reader.onerror = () => reject(new Error(`Не удалось прочитать файл «${file.name}». Выберите его заново.`));
    reader.readAsDataURL(file);
  };
  return Promise.all(files.map((file) => new Promise((resolve, reject) => read(file, resolve, reject))));
}

export const isRecord = (file) => /\.csv$/i.test(file.name);

export function give(name, contents) {
  const href = URL.createObjectURL(new Blob([contents], { type: "application/octet-stream" }));
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
