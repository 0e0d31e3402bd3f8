// The card of the group's base: the project that it is made from, the decisions that are fixed, and the title page.

import { capital, fill, link, make } from "../dom.js";
import { ask, choose, isRecord, told, uploads } from "../transfer.js";
import { fileName, under } from "../entries.js";
import { work } from "../work.js";
import { about, card, labelled, row } from "./pieces.js";

const FATES = { computed: " — иначе вычисляется заново", follows: " — иначе меняется вместе с вариантом" };

export const isProject = ({ name }) => /\.(ya?ml|pdf|docx)$/i.test(name);

// `last` are the settings to start from. `offered(offer, isNew)` is told what the form should offer with this base;
// without one, that is null.
export function baseCard(last, offered) {
  let { base = null, templates = null, fixed = [] } = last;
  let [offer, round] = [null, 0];
  const [content, fault] = [make("div"), make("div")];

  // Whatever is refused leaves the card as it was.
  const trying =
    (action) =>
    async (...values) => {
      fill(fault);
      try {
        await action(...values);
      } catch (error) {
        fill(fault, make("p", { class: "notice error" }, error.message));
      }
      show();
    };

  async function answerTo(route, data) {
    const answer = await ask(route, data);
    if (answer.problems) throw new Error(told(answer));
    return answer;
  }

  const use = trying(async (next, parts) => {
    const [mine, isNew] = [++round, next !== base];
    const answer = next && (await answerTo("/term/base", { base: next, parts: parts ?? [] }));
    if (mine !== round) return;
    [base, offer] = [next, answer];
    if (isNew) fixed = offer?.fixed ?? [];
    offered(offer, isNew);
  });

  const open = trying(async (files) => {
    const sent = await uploads(files, 30);
    const input = sent.find((file) => !isRecord(file));
    if (!input) throw new Error("Выберите задание или записку; файлы CSV выбирают вместе с заданием.");
    const { root } = await answerTo("/open", input);
    for (const entry of under(root)) entry.data ??= sent.find((f) => isRecord(f) && f.name === fileName(entry))?.data;
    await use({ name: input.name, root });
  });

  const dress = trying(async (files) => {
    ({ templates } = await answerTo("/term/templates", { files: await uploads(files, 1) }));
  });

  function ticks() {
    const tick = ({ path, name, text, fate }) => {
      const onchange = ({ target }) => (fixed = [...fixed.filter((p) => p !== path), ...(target.checked ? [path] : [])]);
      const input = make("input", { type: "checkbox", checked: fixed.includes(path), onchange });
      return labelled("", input, `${name}: ${text}${FATES[fate] ?? ""}`);
    };
    const all = (on) => () => {
      for (const input of list.querySelectorAll("input")) if (input.checked !== on) input.click();
    };
    const list = make(
      "details",
      {},
      make("summary", {}, `Решения основы: ${offer.choices.length}. Студенты примут их сами, кроме отмеченных`),
      row(link("отметить все", all(true)), link("снять отметки", all(false))),
      offer.choices.map(tick),
    );
    return list;
  }

  function show() {
    const opened = () => use({ name: work.name || "открытый проект", root: structuredClone(work.root) });
    fill(
      content,
      row(
        make(
          "span",
          { class: "grows" },
          base ? make("b", {}, base.name) : "Типовой проект. Свои магистрали, формулы и титул можно взять из любого.",
          offer && ` — ${[offer.pair, ...offer.facts].join("; ")} `,
          base && link("убрать", () => use(null)),
        ),
        make("button", { onclick: opened }, "Взять открытый проект"),
        make("button", { onclick: () => choose(".yaml,.yml,.pdf,.docx,.csv", open) }, "Задание или записка…"),
      ),
      offer?.choices.length && ticks(),
      row(
        templates
          ? make(
              "span",
              { class: "grows" },
              `Шаблоны кафедры: ${Object.keys(templates).join(", ")} `,
              link("убрать", trying(() => (templates = null))),
            )
          : about("Титульный лист кафедры: выберите сразу title.html, style.css и их рисунки."),
        make("button", { onclick: () => choose("", dress) }, "Шаблоны кафедры…"),
      ),
    );
  }

  show();
  if (base) use(base, last.parts);
  return {
    element: card("Основа", content, fault),
    open,
    follow: (parts) => base && parts.length && use(base, parts),
    settings: () => ({ base, templates, fixed: fixed.filter((path) => offer?.choices.some((c) => c.path === path)) }),
  };
}
