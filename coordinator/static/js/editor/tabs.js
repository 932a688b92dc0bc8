const STEPS = { ArrowLeft: -1, ArrowRight: 1 };

/** Makes a row of buttons one stop for the Tab key, with the arrow keys moving along it. */
export function rove(row, arrive = () => {}) {
  const buttons = [...row.querySelectorAll("button")];
  const stopAt = (current) => buttons.forEach((button) => (button.tabIndex = button === current ? 0 : -1));
  stopAt(buttons[0]);
  row.addEventListener("keydown", (event) => {
    if (!STEPS[event.key]) return;
    event.preventDefault();
    const next = buttons.at((buttons.indexOf(event.target) + STEPS[event.key]) % buttons.length);
    stopAt(next);
    next.focus();
    arrive(next);
  });
  return stopAt;
}

/** The ways in. A pane's `data-tabs` lists the tabs on which it shows. */
export class Tabs {
  constructor(form, opened) {
    this.form = form;
    this.tabs = [...form.querySelectorAll("[role=tab]")];
    const open = ({ dataset: { tab } }) => {
      this.show(tab);
      if (this.tabs.length > 2) localStorage.setItem("editor-tab", tab);
      opened(tab);
    };
    this.stopAt = rove(form.querySelector("[role=tablist]"), open);
    for (const tab of this.tabs) {
      tab.addEventListener("click", () => {
        open(tab);
        this.focus();
      });
    }
  }

  show(name) {
    const current = this.tabs.find((tab) => tab.dataset.tab === name) ?? this.tabs[0];
    for (const tab of this.tabs) tab.ariaSelected = tab === current;
    this.stopAt(current);
    this.form.querySelector("[role=tabpanel]").setAttribute("aria-labelledby", current.id);
    for (const pane of this.form.querySelectorAll("[data-tabs]")) {
      pane.hidden = !pane.dataset.tabs.split(" ").includes(current.dataset.tab);
    }
    this.form.dispatchEvent(new Event("editor:tab"));
  }

  /** An empty warning opens on the way that this coordinator last chose. */
  showFirst(name) {
    this.show(name ?? (this.tabs.length > 2 ? localStorage.getItem("editor-tab") : null));
    this.focus();
  }

  focus() {
    const fields = this.form.querySelectorAll("[role=tabpanel] :is(textarea, input, select)");
    [...fields].find((field) => field.offsetParent)?.focus();
  }
}
