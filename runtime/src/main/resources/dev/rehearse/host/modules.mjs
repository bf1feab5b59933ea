// Loads users' files: ESM, CommonJS and TypeScript, with nothing installed.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { registerHooks, stripTypeScriptTypes } from "node:module";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { placeIn, toProtocol } from "./errors.mjs";
import { complete } from "./running.mjs";

const SCRIPT = /(?<!\.d|\.test|\.spec)\.[cm]?[jt]s$/i;
const MODULE_SYNTAX = /^\s*(import\s*[\w{*"']|export\s*[\w{*])/m;
const NAMED_IMPORT = /^(\s*import\s+(?:[\w$]+\s*,\s*)?)\{([^}]*)\}(\s*from\s*["'][^"']+["'])/gm;
const COMMONJS_NAMES = {
  require: 'process.getBuiltinModule("module").createRequire(import.meta.url)',
  __dirname: "import.meta.dirname",
  __filename: "import.meta.filename",
};

/** Drops imported names that only types used, as the TypeScript compiler does. @param {string} code */
function withoutTypeImports(code) {
  const used = new Set(code.replace(NAMED_IMPORT, "").match(/[\p{L}\p{N}_$]+/gu));
  return code.replace(NAMED_IMPORT, (whole, start, /** @type {string} */ names, end) => {
    const kept = names.split(",").filter((name) => used.has(name.trim().split(/\s+/).at(-1) ?? ""));
    const lines = "\n".repeat(names.split("\n").length - 1);
    if (names.includes("/")) return whole;
    if (kept.length === 0 && !start.includes(",")) return start.replace("import", "") + lines;
    return `${start}{${kept.map((name) => name.trim())}${lines}}${end}`;
  });
}

/** @param {string} url */
function compile(url) {
  const text = readFileSync(fileURLToPath(url), "utf8");
  let code;
  try {
    code = stripTypeScriptTypes(text, { sourceUrl: url });
  } catch {
    // Enums and the like need rewriting, which moves lines, so it is the second choice.
    code = stripTypeScriptTypes(text, { mode: "transform", sourceMap: true, sourceUrl: url });
  }
  if (!MODULE_SYNTAX.test(code)) return { format: "commonjs", source: code };
  const supplied = Object.entries(COMMONJS_NAMES)
    .filter(([name]) => code.includes(name) && !new RegExp(`(const|let|var|function)\\s+${name}\\b`).test(code))
    .map(([name, value]) => `const ${name} = ${value};`);
  return { format: "module", source: supplied.join("") + withoutTypeImports(code) };
}

/** @param {(specifier: string, installed: boolean) => string | undefined} standIn the address of a file of ours that replaces a package */
export function prepareLoading(standIn) {
  registerHooks({
    resolve(specifier, context, next) {
      /** @param {string | undefined} url */
      const ours = (url) => url && { url, format: "module", shortCircuit: true };
      try {
        return ours(standIn(specifier, true)) || next(specifier, context);
      } catch (error) {
        const instead = ours(standIn(specifier, false));
        if (instead) return instead;
        if (!specifier.startsWith(".") || !context.parentURL?.startsWith("file:")) throw error;
        // TypeScript lets an import leave the extension out, or name the .js file that the compiler would write.
        const stem = specifier.replace(/\.js$/, "");
        const found = [".ts", ".js", "/index.ts", "/index.js"]
          .map((ending) => stem + ending)
          .find((candidate) => existsSync(new URL(candidate, context.parentURL)));
        if (!found) throw error;
        return next(found, context);
      }
    },
    load: (url, context, next) =>
      /^file:.*\.[cm]?ts$/i.test(url) ? { ...compile(url), shortCircuit: true } : next(url, context),
  });
}

/** What a file exports: `module.exports`, or the names of an ES module. @param {string} file @returns {Promise<any>} */
export async function importFile(file) {
  try {
    const loaded = await complete(() => import(pathToFileURL(file).href));
    return loaded["module.exports"] ?? loaded;
  } catch (error) {
    if (error instanceof SyntaxError && !placeIn(String(error.stack))) {
      // Node names the line of an ES module's syntax error only when it prints the error itself.
      const printed = spawnSync(process.execPath, ["--check", file], { encoding: "utf8" }).stderr;
      Object.assign(error, { place: placeIn(printed) });
    }
    throw error;
  }
}

/** The scripts directly inside a folder, which need not exist. @param {string} folder */
export function scriptsIn(folder) {
  return (existsSync(folder) ? readdirSync(folder) : [])
    .filter((name) => SCRIPT.test(name))
    .sort()
    .map((name) => path.join(folder, name))
    .filter((file) => statSync(file).isFile());
}

/** Actions by the name under which they were written; the core applies the naming rules. */
export class Actions {
  /** @type {Map<string, Function>} */
  functions = new Map();

  /** @param {string} prefix @param {object} exported @param {string} [file] */
  add(prefix, exported, file) {
    return Object.entries(exported)
      .filter(([, value]) => typeof value === "function")
      .map(([name, action]) => {
        this.functions.set(prefix + name, action);
        return { name: prefix + name, file };
      });
  }

  /** Loads a folder's files. One that is broken spoils only its own actions. @param {string} folder */
  async addFolder(folder) {
    const actions = [];
    const problems = [];
    for (const file of scriptsIn(folder)) {
      try {
        const exported = await importFile(file);
        const whole = [exported, exported.default].find((value) => typeof value === "function");
        const named = whole ? { [path.parse(file).name]: whole } : { ...exported.default, ...exported };
        actions.push(...this.add("", named, file));
      } catch (error) {
        const { message, data } = toProtocol(error);
        problems.push({ file, line: data?.file === file ? data.line : 0, message });
      }
    }
    return { actions, problems };
  }

  /** @param {string} name */
  get(name) {
    const action = this.functions.get(name);
    if (!action) throw new Error(`There is no action “${name}”.`);
    return action;
  }
}
