// The open stage's figures. They are asked for after the numbers, once the typing pauses, and one request at a time.

import { byId, fill, make, picture, rich } from "./dom.js";
import { ask } from "./transfer.js";
import { isSettled, latest, on, revision, work } from "./work.js";

const PAUSE = 250; // ms

export function prepareFigures(stages) {
  const place = byId("figures");
  const sheet = () => `${stages.stage.key} ${stages.scope}`;
  const wanted = () => `${sheet()} ${revision}`;
  let [shown, asking, timer] = ["", false, 0];

  async function refresh() {
    if (asking || !isSettled() || byId("project").hidden) return;
    if (shown !== wanted() && !latest.problems) {
      const asked = wanted();
      asking = true;
      const answer = await ask("/figures", { root: work.root, stage: stages.stage.key, scope: stages.scope });
      asking = false;
      if (asked !== wanted()) return refresh();
      shown = asked;
      fill(place, answer.figures?.map(figure) ?? make("p", { class: "about" }, "Рисунок построить не удалось."));
    }
    place.ariaBusy = "false";
  }

  function soon(pause) {
    if (!shown.startsWith(`${sheet()} `)) fill(place, (shown = ""));
    place.ariaBusy = "true";
    clearTimeout(timer);
    timer = setTimeout(refresh, pause);
  }

  on("answered", () => soon(shown ? PAUSE : 0));
  stages.addEventListener("opened", () => soon(0));
  byId("project").addEventListener("shown", () => soon(0));
}

function figure({ title, svg, legend }) {
  const enlarge = () => {
    byId("zoom").querySelector("h2").textContent = title;
    fill(byId("zoom").querySelector("figure"), picture(svg, title), make("figcaption", {}, rich(legend)));
    byId("zoom").showModal();
  };
  const button = make(
    "button",
    { class: "sketch", title: "Увеличить и прочитать подписи", onclick: enlarge },
    picture(svg, title),
  );
  return make("article", { class: "card" }, make("h3", {}, title), button);
}
