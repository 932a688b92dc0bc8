/** Reading and changing a form's fields as a user would, so that Ctrl+Z takes a change back. */

const isChoice = (field) => field.matches("[type=checkbox], [type=radio]");

export function fieldValues(form) {
  const values = {};
  for (const field of form.elements) {
    if (!field.name || field.name === "csrfmiddlewaretoken") continue;
    if (isChoice(field) || field.multiple) values[field.name] ??= new FormData(form).getAll(field.name);
    else values[field.name] = field.value;
  }
  return values;
}

function type(field, text) {
  field.focus();
  // Deprecated, but still the only way to keep the field's undo history.
  if (document.execCommand(text ? "insertText" : "delete", false, text)) return;
  field.setRangeText(text, field.selectionStart, field.selectionEnd, "end");
  field.dispatchEvent(new Event("input", { bubbles: true }));
}

function setValue(field, value) {
  const chosen = [value].flat();
  if (isChoice(field)) field.checked = chosen.includes(field.value);
  else if (field.multiple) for (const option of field.options) option.selected = chosen.includes(option.value);
  else if (field.value === value) return;
  else if (field.name === "text" && field.offsetParent) retype(field, value);
  else field.value = value;
}

function retype(field, value) {
  const focused = document.activeElement;
  field.select();
  type(field, value);
  focused.focus();
}

/** Unlike typing, this asks for no new check. */
export function setValues(form, values) {
  form.dataset.settingValues = "true";
  for (const field of form.elements) if (Object.hasOwn(values, field.name)) setValue(field, values[field.name]);
  delete form.dataset.settingValues;
  form.dispatchEvent(new Event("editor:filled"));
}

export function insertAtCaret(field, words, separator = " ") {
  const before = field.value.slice(0, field.selectionStart);
  const after = field.value.slice(field.selectionEnd);
  type(field, (before && !before.endsWith(separator) ? separator : "") + words + (/^\w/.test(after) ? separator : ""));
}

/** Selects the given occurrence of the words in the first visible field that has them. */
export function selectWords(form, words, occurrence) {
  const pattern = new RegExp(words.replace(/[^\w\s]/g, "\\$&").replace(/\s+/g, "\\s+"), "gi");
  const fields = [...form.querySelectorAll("textarea:not([name=report]), [type=text]")].filter((field) => field.offsetParent);
  for (const field of words ? fields : []) {
    const matches = [...field.value.matchAll(pattern)];
    const match = matches[occurrence] ?? matches[0];
    if (!match) continue;
    field.focus();
    field.setSelectionRange(match.index, match.index + match[0].length);
    return;
  }
}
