// Files that are chosen or dropped, folders included, as {name, file}. A name has «/» after each folder.

import { make } from "../dom.js";

export const TABLES = { accept: ".xlsx,.ods,.xls,.csv,.txt" };

export function pick(attributes, then) {
  const input = make("input", { type: "file", ...attributes });
  input.onchange = () => then([...input.files].map((file) => ({ name: file.webkitRelativePath || file.name, file })));
  input.click();
}

export async function dropped(transfer) {
  const items = [...transfer.items].filter(({ kind }) => kind === "file");
  const found = items.map((item) => [item.webkitGetAsEntry(), item.getAsFile()]);
  const lists = found.map(([entry, file]) => (entry?.isDirectory ? within(entry) : { name: file.name, file }));
  return (await Promise.all(lists)).flat(Infinity);
}

async function within(entry) {
  if (entry.isFile) return { name: entry.fullPath.slice(1), file: await new Promise(entry.file.bind(entry)) };
  const [reader, entries] = [entry.createReader(), []];
  for (let some; (some = await new Promise(reader.readEntries.bind(reader))).length;) entries.push(...some);
  return Promise.all(entries.map(within));
}
