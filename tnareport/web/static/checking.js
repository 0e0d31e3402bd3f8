// The dialog in which submissions are checked.

import { byId, fill, make, rich } from "./dom.js";
import { ask, choose, isRecord, told, uploads } from "./transfer.js";

// The submissions are checked again whenever the assignment to compare with changes.
export function prepareChecking(currentRoot) {
  const dialog = byId("checking");
  let [submissions, issued, round] = [[], [], 0];

  async function review(file) {
    const source = dialog.querySelector("[name=issued]:checked").value;
    try {
      if (source === "file" && !issued.length) throw new Error("Выберите файл выданного задания.");
      const [submission] = await uploads([file], 30);
      const against =
        source === "form" ? { root: currentRoot() } : { issued: await uploads(source === "file" ? issued : [], 1) };
      const answer = await ask("/check", { submission, ...against });
      if (answer.problems) throw new Error(told(answer));
      return [
        make("p", { class: `notice ${answer.ok ? "done" : "error"}` }, `${answer.verdict}.`),
        make("p", {}, answer.facts.filter(Boolean).join(" · ")),
        answer.parts.map(
          ([title, texts]) =>
            texts.length && [
              make("h4", {}, title),
              make(
                "ul",
                {},
                texts.map((text) => make("li", {}, rich(text))),
              ),
            ],
        ),
      ];
    } catch (error) {
      return make("p", { class: "notice error" }, error.message);
    }
  }

  async function check(files) {
    const mine = ++round;
    submissions = files;
    if (!dialog.open) dialog.showModal();
    const places = files.map(() => make("div", {}, make("p", { class: "notice busy" }, "Идёт проверка…")));
    fill(
      byId("reviews"),
      files.map((file, i) => make("article", {}, make("h3", {}, file.name), places[i])),
    );
    for (const [i, file] of files.entries()) if (mine === round) fill(places[i], await review(file));
  }

  function issue(files) {
    issued = files.sort((a, b) => isRecord(a) - isRecord(b));
    byId("issued-name").textContent = issued[0]?.name ?? "";
    dialog.querySelector("[value=file]").checked = true;
    check(submissions);
  }

  function take(files) {
    const inputs = files.filter((file) => /\.(ya?ml|txt|csv)$/i.test(file.name));
    if (inputs.length) issue(inputs);
    if (inputs.length < files.length) check(files.filter((file) => !inputs.includes(file)));
  }

  byId("review").onclick = () => dialog.showModal();
  byId("submission").onclick = () => choose(".pdf,.docx,.xlsx,.ods,.xls,.csv", check);
  byId("issued").onclick = () => choose(".yaml,.yml,.txt,.csv", issue);
  dialog.querySelector("fieldset").onchange = () => check(submissions);
  return { take, dialog };
}
