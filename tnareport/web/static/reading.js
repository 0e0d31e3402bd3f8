// A tab that shows a document of the build: the note or the memo.
//
// The document goes into a frame that may use its own styles and fonts, and can neither run nor load anything.

import { fill, make } from "./dom.js";
import { ask, told } from "./transfer.js";
import { on, revision, work } from "./work.js";

export function prepareReading(panel, name) {
  const frame = make("iframe", { src: "/paper", sandbox: "allow-same-origin", title: panel.dataset.tab });
  const loaded = new Promise((resolve) => (frame.onload = resolve));
  const status = make("div");
  let shown = null; // the revision
  fill(panel, status, frame);

  async function refresh() {
    if (panel.hidden || shown === revision) return;
    const asked = (shown = revision);
    fill(status, make("p", { class: "notice busy" }, "Документ собирается…"));
    frame.classList.add("stale");
    const [answer] = await Promise.all([ask("/read", { root: work.root, name }), loaded]);
    if (asked !== shown) return;
    frame.hidden = Boolean(answer.problems);
    if (answer.problems) {
      shown = null;
      return fill(status, make("p", { class: "notice error" }, `Документ не собран.\n${told(answer)}`));
    }
    fill(status);
    frame.classList.remove("stale");
    frame.contentDocument.documentElement.innerHTML = answer.html;
  }

  panel.addEventListener("shown", refresh);
  on("answered", refresh);
}
