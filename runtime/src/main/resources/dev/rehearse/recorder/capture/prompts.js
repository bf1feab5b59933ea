// What the browser asks on the app's behalf: its message boxes and its file chooser.

const LARGEST_UPLOAD = 32 << 20;

/** @param {File} file @returns {Promise<{name: string, data?: string}>} */
function readFile(file) {
  return new Promise((resolve) => {
    const reader = new FileReader();
    reader.onloadend = () =>
      resolve({ name: file.name, data: String(reader.result ?? "").replace(/^.*?base64,|^data:$/, "") });
    if (file.size > LARGEST_UPLOAD) resolve({ name: file.name });
    else reader.readAsDataURL(file);
  });
}

/** The click that opened each file chooser, where it was not on the field itself. @type {WeakMap<Element, Step>} */
const chooserOpeners = new WeakMap();
/** @type {WeakSet<Event>} */
const seenChoices = new WeakSet();

/** @param {Event} event @param {Element} field */
function filesChosen(event, field) {
  if (!(field instanceof HTMLInputElement) || !field.files?.length || seenChoices.has(event)) return;
  seenChoices.add(event);
  const opening = chooserOpeners.get(field);
  chooserOpeners.delete(field);
  const step = opening ?? stepOn("upload", field, "UPLOAD");
  const { button, modifiers, position, ...fields } = step.fields;
  const files = [...field.files];
  /** @param {{name: string, data?: string}[]} contents */
  const upload = (contents) => ({ ...step, action: "upload", fields, files: contents });
  // The names go at once, since the app may leave the page before the contents have been read.
  record(upload(files.map(({ name }) => ({ name }))), field);
  Promise.all(files.map(readFile)).then((contents) => send({ type: "files", step: upload(contents) }));
}

/** A script opens the chooser, often of a field that is in no document and whose events reach no window. @param {unknown} field */
function chooserOpened(field) {
  if (!(field instanceof HTMLInputElement) || field.type !== "file") return;
  appReacted();
  const step = last.step;
  if (step?.action !== "click" || step.key !== last.key) return;
  chooserOpeners.set(field, step);
  const options = { capture: true, once: true, signal: life.signal };
  field.addEventListener("input", (event) => filesChosen(event, field), options);
  field.addEventListener("cancel", () => retract(step.key), options);
}

function watchPrompts() {
  for (const kind of ["alert", "confirm", "prompt"]) {
    tap(window, kind, appReacted, (result, [message]) => {
      const accepted = kind === "alert" || (result !== null && result !== false);
      send({
        type: "dialog",
        accepted,
        message: fold(String(message ?? "")),
        input: kind === "prompt" && accepted ? result : undefined,
      });
    });
  }
  tap(HTMLElement.prototype, "click", chooserOpened);
  tap(HTMLInputElement.prototype, "showPicker", chooserOpened);
  for (const move of ["back", "forward", "go"]) {
    tap(History.prototype, move, () => {
      appReacted();
      send({ type: "history" });
    });
  }
  // Also what an assistive tool chose, which the browser does not mark as a person's own input.
  attachers.push(listenForFiles);
  listenForFiles();
}

/** @param {Event} event */
function anyFilesChosen(event) {
  const field = sourceOf(event);
  if (state.mode === "record" && field) filesChosen(event, field);
  forgetPage();
}

function listenForFiles() {
  addEventListener("input", anyFilesChosen, { capture: true, signal: life.signal });
}
