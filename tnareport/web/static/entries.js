// The input as the page holds it: the entries of entries.py.

export const newEntry = (key = "", text = "") => ({ key, text, fields: [], items: [] });

export const isBlank = (entry) => entry.off || (!entry.text.trim() && [...entry.fields, ...entry.items].every(isBlank));

export const under = (entry) => [entry, ...[...entry.fields, ...entry.items].flatMap(under)];

export const fileName = (entry) => entry.text.trim().split(/[\\/]/).pop();

// Whether the field's control can show what the file put there.
export function fits(entry, spec) {
  const text = entry.text.trim();
  if (spec.kind === "section") return !entry.items.length && (!text || (spec.switch && text === "да"));
  if (spec.kind === "list") return !entry.fields.length && !text;
  return !entry.fields.length && !entry.items.length;
}

// The section's entry for a field, which is added if the file had none.
export function entryFor(section, spec, off = spec.optional) {
  let entry = section.fields.find((each) => each.key === spec.name && fits(each, spec));
  if (!entry) section.fields.push((entry = { ...newEntry(spec.name), off }));
  return entry;
}

export function asText(entry) {
  const inner = [...entry.fields, ...entry.items].map(asText).join(", ");
  return [entry.key, inner ? `{${inner}}` : entry.text].filter(Boolean).join(": ");
}

// The entry at a dotted path of sections, if there is one.
export const entryAt = (root, path) =>
  path.split(".").reduce((entry, key) => entry?.fields.find((each) => each.key === key), root);

// The same, added if there is none.
export const mapAt = (root, path) =>
  path.split(".").reduce((entry, name) => entryFor(entry, { name, kind: "section" }, false), root);
