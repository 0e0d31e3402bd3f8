// What the steps are made of: links to the work folder's files, cards, fields and tables.

import { make } from "../dom.js";

export const address = (path) => `/term/files/${path.split("/").map(encodeURIComponent).join("/")}`;

// Links to the files in one of a group's folders. A `title` names the saved file after the group.
export function linksIn(group, folder) {
  const inner = (path) => `groups/${group.id}/${folder}/${path}`;
  const called = (path, title) => title && `${group.id} — ${title}.${path.split(".").pop()}`;
  return {
    address: (path) => address(inner(path)),
    save: (text, path, title, kind) => saving(text, inner(path), called(path, title), kind),
    open: (text, path) => opening(text, inner(path)),
  };
}

export function saving(text, path, name, kind = "button") {
  const href = address(path) + (name ? `?as=${encodeURIComponent(name)}` : "");
  return make("a", { class: kind, href, download: true }, text);
}

export const opening = (text, path) =>
  make("a", { class: "button", href: address(path), target: "_blank", rel: "noopener" }, text);

// A button that starts a job, and so is disabled while one runs.
export const starter = (text, onclick, kind = "") => make("button", { class: `starts ${kind}`, onclick }, text);

export const about = (text) => make("p", { class: "about" }, text);
export const row = (...children) => make("div", { class: "row" }, children);
export const cards = (...children) => make("div", { class: "cards" }, children);
export const card = (title, ...children) => make("div", { class: "card" }, make("h3", {}, title), children);
export const labelled = (text, input, after) => make("label", {}, text, input, after);
export const warning = (text) => make("p", { class: "notice warning" }, text);

export const outcome = ({ ok, text, remarks }) => [
  make("p", { class: `notice ${ok ? "done" : "error"}` }, text),
  remarks.length &&
    make(
      "ul",
      { class: "remarks" },
      remarks.map((each) => make("li", {}, each)),
    ),
];

export const table = (heads, rows) =>
  make(
    "table",
    {},
    make(
      "thead",
      {},
      make(
        "tr",
        {},
        heads.map((head) => make("th", { scope: "col" }, head)),
      ),
    ),
    make(
      "tbody",
      {},
      rows.map(({ state, cells }) =>
        make(
          "tr",
          { class: state },
          cells.map((c) => make("td", {}, c)),
        ),
      ),
    ),
  );
