// Making elements. Every text goes in as a text node, so nothing that a user typed can become markup.

export const byId = (id) => document.getElementById(id);

export function make(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element[name] = value;
    else if (value) element.setAttribute(name, value === true ? "" : value);
  }
  return fill(element, ...children);
}

export function fill(element, ...children) {
  element.replaceChildren(...children.flat(Infinity).filter(Boolean));
  return element;
}

// Content that would come out the same is left alone, so that an answer does not swallow a click.
export function refill(element, ...children) {
  const fresh = fill(element.cloneNode(), ...children);
  if (!fresh.isEqualNode(element)) fill(element, [...fresh.childNodes]);
}

export const link = (text, onclick) => make("button", { class: "link", onclick }, text);

export const capital = (text) => text.charAt(0).toUpperCase() + text.slice(1);
export const plain = (spans) => spans.map(([text]) => text).join("");

// Spans are [text, italic, script, overlined].
export function rich(spans) {
  return spans.map(([text, italic, script, bar]) => {
    const styled = italic || bar ? make(italic ? "i" : "span", { class: bar && "bar" }, text) : text;
    return script ? make(script, {}, styled) : styled;
  });
}

// The same with a capital letter, unless it begins with a symbol.
export function sentence([first, ...rest]) {
  if (!first) return [];
  return rich([/^[а-яё]/.test(first[0]) ? [capital(first[0]), ...first.slice(1)] : first, ...rest]);
}

// A quantity's name and its symbol.
export const named = ({ meaning, symbol }) => [
  sentence(meaning),
  symbol?.length && ["\u00a0", make("span", { class: "math" }, rich(symbol))],
];

// A drawing of the program's. As an image it can run nothing.
export const picture = (svg, alt) => make("img", { src: `data:image/svg+xml,${encodeURIComponent(svg)}`, alt });

// One message at the foot of the page for each topic.
// `kind` is "done", which goes by itself, "busy", "warning" or "error"; no text removes the message.
export function notify(topic, kind, text) {
  byId(`notice-${topic}`)?.remove();
  if (!text) return;
  const close =
    kind !== "busy" && make("button", { "aria-label": "Скрыть сообщение", onclick: () => notify(topic) }, "×");
  const notice = make("div", { id: `notice-${topic}`, class: `notice ${kind}` }, make("p", {}, text), close);
  byId("notices").append(notice);
  if (kind === "done") setTimeout(() => notice.remove(), 8000);
}

export const fold = (text) =>
  text
    .toLowerCase()
    .replaceAll("ё", "е")
    .replace(/(?<=\d),(?=\d)/g, ".");

// Whether a text has every word of the query, whatever the ending of a Russian word.
export function matcher(query) {
  const stems = fold(query)
    .split(/[\s()]+/)
    .map((word) => word.replace(/(?<=[а-я]{4})[аеиоуыэюяйь]{1,2}$/, ""));
  return (text) => stems.every((stem) => fold(text).includes(stem));
}
