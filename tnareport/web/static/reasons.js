// The input's `reasons`, each held by the entry of its field, so that it follows an item whose number changes.

import { isBlank, mapAt, newEntry } from "./entries.js";

export class Reasons {
  constructor(root, origins) {
    this.pins = new RegExp(`^-?\\d[^—]* — (${origins.join("|")})(:|$)`);
    this.map = mapAt(root, "reasons");
    this.held = new Map();
  }

  of(entry, path) {
    if (!this.held.has(entry)) {
      const free = (each) => each.key === path && !each.fields.length && ![...this.held.values()].includes(each);
      this.held.set(entry, this.map.fields.find(free) ?? newEntry());
    }
    return this.held.get(entry);
  }

  // The line that keeps the program's reason for a pinned value: see assignment/files/pins.py.
  isPin(reason) {
    return this.pins.test(reason.text);
  }

  // Those that no field took.
  loose() {
    const held = new Set(this.held.values());
    return this.map.fields.filter((each) => !held.has(each));
  }

  // A reason whose value is cleared, or whose section is switched off, is kept as a comment.
  follow(views) {
    const present = new Map(views.filter((view) => view.reason).map((view) => [view.reason, view]));
    for (const reason of this.held.values()) {
      const [view, at] = [present.get(reason), this.map.fields.indexOf(reason)];
      if (view && reason.text.trim()) {
        reason.off = isBlank(view.entry) || Boolean(view.element.closest(".off"));
        reason.key = view.path();
        if (at < 0) this.map.fields.push(reason);
      } else if (at >= 0) this.map.fields.splice(at, 1);
    }
  }
}
