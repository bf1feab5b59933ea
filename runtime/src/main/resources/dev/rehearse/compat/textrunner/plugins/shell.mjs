import { spawn } from "node:child_process";
import { EventEmitter, once } from "node:events";
import { existsSync } from "node:fs";
import { stripVTControlCharacters } from "node:util";
import { ask } from "../../../host/channel.mjs";
import { importFile } from "../../../host/modules.mjs";
import { attributesOf, codeOf, textOf, trimmedLines } from "./common.mjs";

/** @typedef {import("./common.mjs").Action} Action */

const KEPT_CHARACTERS = 1 << 20;
/** How long output may still arrive after a command has ended; a background child can hold the pipes open. */
const DRAIN_MS = 200;

class Command extends EventEmitter {
  output = "";
  /** @type {number | string | undefined} */
  exit;

  /** @param {string} line @param {string} cwd */
  constructor(line, cwd) {
    super();
    this.child = spawn(process.platform === "win32" ? line.replaceAll("/", "\\") : line, { cwd, shell: true });
    for (const stream of [this.child.stdout, this.child.stderr]) {
      stream.setEncoding("utf8").on("data", (text) => this.#take(text));
    }
    // A command may end without reading its input.
    this.child.stdin.on("error", () => {});
    this.child.on("error", (error) => this.#end(error.message));
    this.child.on("exit", (code, signal) => setTimeout(() => this.#end(code ?? `${signal}`), DRAIN_MS).unref());
    this.child.on("close", (code, signal) => this.#end(code ?? `${signal}`));
  }

  /** @param {string} text */
  #take(text) {
    this.output = (this.output + stripVTControlCharacters(text)).slice(-KEPT_CHARACTERS);
    this.emit("change");
  }

  /** @param {number | string} exit */
  #end(exit) {
    this.exit = exit;
    this.emit("change");
  }

  async ended() {
    this.child.stdin.end();
    while (this.exit === undefined) await once(this, "change");
  }

  /** @param {string} text */
  async printed(text) {
    while (!this.output.includes(text)) {
      if (this.exit !== undefined)
        throw new Error(`The command ended without printing “${text}”. It printed:\n${this.output}`);
      await once(this, "change");
    }
  }
}

/** @type {Command | undefined} */
let last;
/** @type {Command | undefined} */
let background;

/** @param {string} text */
const filledLines = (text) => trimmedLines(text).filter(Boolean);

/** @param {Action} action @param {string} text */
async function start(action, text) {
  const settings = ["js", "cjs", "mjs"]
    .map((end) => action.configuration.sourceDir.joinStr(`textrun-shell.${end}`))
    .find(existsSync);
  const exported = settings ? await importFile(settings) : {};
  const globals = new Map(Object.entries((exported.default ?? exported).globals ?? {}));
  const lines = filledLines(text.replace(/\\\r?\n/g, " "))
    .map((line) => line.replace(/^\$\s+|^\$(?=[a-z.])/, ""))
    // Joined with &&, a comment would silently swallow every command after it.
    .filter((line) => !line.startsWith("#"));
  if (lines.length === 0) throw new Error("There is no command in this region.");
  action.name(`Run ${lines.join(" && ")}`);
  const commands = lines.map((line) => line.replace(/^\S+/, (word) => globals.get(word) ?? word));
  // In braces, a line's remark or its own ; || and & cannot hide the failure of another line.
  const joined =
    process.platform === "win32"
      ? commands
      : commands.map((line) => (/\s#|[;&]|\|\|/.test(line) ? `{ ${line}\n}` : line));
  return new Command(joined.join(" && "), action.configuration.workspace.platformified());
}

/** @param {Action} action @param {Command} started */
async function finish(action, started) {
  last = started;
  await started.ended();
  if (started.output) action.log(started.output.trimEnd());
  if (started.exit !== 0 && !("allow-error" in attributesOf(action))) {
    throw new Error(`The command ended with exit code ${started.exit}. If that is expected, add “allow-error”.`);
  }
}

/** @param {Action} action */
export async function command(action) {
  await finish(action, await start(action, attributesOf(action).command || textOf(action, "a command")));
}

/** @param {Action} action */
export async function commandWithInput(action) {
  const { region } = action;
  const inCells = new Set([...region.nodesOfTypes("table")].flatMap((table) => [...region.nodesFor(table)]));
  const outside = /** @type {typeof region} */ (region.filter((node) => !inCells.has(node)));
  const started = await start(action, attributesOf(action).command || codeOf({ ...action, region: outside }));
  for (const row of region.nodesOfTypes("tr")) {
    const cells = region.nodesFor(row).textInNodesOfType("td");
    if (cells.length > 0) started.child.stdin.write(`${cells.at(-1)}\n`);
    if (cells.length > 1) await started.printed(cells[0]);
  }
  await finish(action, started);
}

/** @param {Action} action */
export function commandOutput(action) {
  action.name("Verify the output of the last command");
  if (!last) throw new Error("No command has run yet. Put a shell/command region before this one.");
  const actual = filledLines(last.output);
  const expected = filledLines(textOf(action, "the expected output"));
  if (actual.filter((line) => expected.includes(line)).join("\n") !== expected.join("\n")) {
    const missing = expected.find((line) => !actual.includes(line));
    const fault = missing ? `did not print the line “${missing}”` : "printed these lines in another order or number";
    throw new Error(`The command ${fault}. It printed:\n${actual.join("\n")}`);
  }
}

/** @param {Action} action */
export async function server(action) {
  background = await start(action, attributesOf(action).command || textOf(action, "a command"));
}

/** @param {Action} action */
export async function serverOutput(action) {
  action.name("Wait for the server's output");
  if (!background) throw new Error("No server is running. Put a shell/server region before this one.");
  const expected = action.region.hasNodeOfType("fence") ? codeOf(action) : textOf(action, "the expected output");
  for (const line of filledLines(expected)) {
    action.log(`Waiting for “${line}”`);
    await background.printed(line);
  }
}

/** @param {Action} action */
export async function stopServer(action) {
  action.name("Stop the server");
  if (!background) throw new Error("No server is running. Put a shell/server region before this one.");
  ask("endChildren", {});
  await background.ended();
  background = undefined;
}
