import { fileURLToPath } from "node:url";
import { inspect, stripVTControlCharacters } from "node:util";

const OWN_FOLDER = fileURLToPath(new URL("..", import.meta.url));
const PLACE = /^(?:\s+at (?:async )?(?:.*? \()?)?((?:file:\/\/|\/|[A-Za-z]:\\).*?):(\d+)(?::\d+)?\)?$/gm;

/** The first place in a stack trace that is in the user's own code. @param {string} stack */
export function placeIn(stack) {
  const places = [...stack.matchAll(PLACE)]
    .map(([, file, line]) => ({ file: file.startsWith("file:") ? fileURLToPath(file) : file, line: Number(line) }))
    .filter(({ file }) => !file.startsWith(OWN_FOLDER));
  return places.find(({ file }) => !file.includes("node_modules")) ?? places[0];
}

/** Anything that was thrown, as the protocol's error object. @param {any} error */
export function toProtocol(error) {
  const text = typeof error === "string" ? error : error?.message || inspect(error);
  const message = stripVTControlCharacters([text, error?.guidance].filter(Boolean).join("\n"));
  return { code: 1, message, data: error?.place ?? placeIn(String(error?.stack)) };
}
