// A propellant's temperature and properties follow it: those typed for the former one are cleared, and so
// are the program's choices, which an error would otherwise leave on the screen.

import { notify, plain } from "./dom.js";

const OWN = ["temperature", "density", "viscosity", "vapor_pressure"];
const OF_THE_PAIR = ["engine.specific_impulse", "engine.mixture_ratio"];

export function followPropellants(form) {
  const typed = (paths) => paths.map((path) => form.find(path)).filter((view) => view.entry.text.trim());
  const listed = (views) => views.map((view) => `${plain(view.spec.meaning)} ${view.entry.text}`).join("; ");
  for (const side of ["oxidizer", "fuel"]) {
    form.find(`${side}.fluid`).control.addEventListener("input", () => {
      const [former, doubtful] = [typed(OWN.map((name) => `${side}.${name}`)), typed(OF_THE_PAIR)];
      const remarks = [
        former.length && `Убраны данные прежнего компонента: ${listed(former)}.`,
        doubtful.length && `Проверьте, годятся ли для новой пары: ${listed(doubtful)}.`,
      ];
      former.forEach((view) => view.set("", ""));
      form.views.forEach((view) => view.offer?.());
      notify("fluid", "warning", remarks.filter(Boolean).join("\n"));
    });
  }
}
