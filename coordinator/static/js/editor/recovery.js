/**
 * Keeps what is typed in this browser until the server has it. The page's address names the copy, so a
 * reload or a reopened tab carries on; other copies are offered at the top of every editor.
 */
import { fieldValues, setValues } from "./fields.js";

const SUMMARY_FIELDS = ["text", "report", "general_area", "key_subject", "geometry", "remarks", "reason"];

export class Recovery {
  constructor(form) {
    this.form = form;
    this.prefix = `unsaved:${form.dataset.user}:`;
    this.offers = document.getElementById("unsaved");
    this.#offerOthers();
  }

  get #name() {
    return this.prefix + this.form.elements.key.value;
  }

  keep() {
    const values = fieldValues(this.form);
    const url = `${this.form.getAttribute("action")}#${values.key}`;
    if (location.hash !== `#${values.key}`) history.replaceState(null, "", url);
    try {
      localStorage.setItem(this.#name, JSON.stringify({ url, values, at: new Date().toISOString() }));
    } catch {
      document.getElementById("cannot-keep").hidden = false;
    }
  }

  update() {
    if (localStorage.getItem(this.#name)) this.keep();
  }

  forget() {
    localStorage.removeItem(this.#name);
  }

  restore() {
    const copy = JSON.parse(localStorage.getItem(this.prefix + location.hash.slice(1)));
    if (!copy) return false;
    setValues(this.form, copy.values);
    this.#offerOthers();
    return true;
  }

  #offerOthers() {
    const names = Object.keys(localStorage).filter((name) => name.startsWith(this.prefix) && name !== this.#name);
    this.offers.replaceChildren(...names.flatMap((name) => this.#offer(name)));
  }

  #offer(name) {
    const { url, values, at } = JSON.parse(localStorage.getItem(name));
    const words = SUMMARY_FIELDS.map((field) => values[field]).filter(Boolean).join("\n").trim();
    const offer = document.getElementById("unsaved-offer").content.firstElementChild.cloneNode(true);
    offer.querySelector("time").textContent = at.slice(0, 16).replace("T", " ");
    offer.querySelector("summary q").textContent = words.slice(0, 60);
    offer.querySelector("summary q").hidden = !words;
    offer.querySelector("pre").textContent = words;
    offer.querySelector("a").href = url;
    offer.querySelector("button").addEventListener("click", () => {
      localStorage.removeItem(name);
      offer.remove();
    });
    return words || values.way !== "text" ? [offer] : [];
  }
}
