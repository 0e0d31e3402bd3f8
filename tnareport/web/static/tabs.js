// The tabs: one for each child of <main> that has a data-tab. A panel hears "shown" when its tab is chosen.

import { byId, fill, make } from "./dom.js";

const panels = [...document.querySelectorAll("main > [data-tab]")];

export function showTab(id) {
  for (const panel of panels) {
    panel.hidden = panel.id !== id;
    byId(`tab-${panel.id}`).ariaSelected = String(!panel.hidden);
  }
  byId(id).dispatchEvent(new Event("shown"));
}

function tab(panel) {
  const about = { id: `tab-${panel.id}`, role: "tab", "aria-controls": panel.id };
  panel.role = "tabpanel";
  panel.setAttribute("aria-labelledby", about.id);
  return make("button", { ...about, onclick: () => showTab(panel.id) }, panel.dataset.tab);
}

fill(byId("tabs"), panels.map(tab));
showTab(panels[0].id);
