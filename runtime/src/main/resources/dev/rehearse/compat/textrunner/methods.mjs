// Serves the active regions of Text-Runner documents.
import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { ask } from "../../host/channel.mjs";
import { Actions, importFile } from "../../host/modules.mjs";
import { perform } from "../../host/running.mjs";
import { Node, NodeList } from "./nodes.mjs";
import { DirPath, FilePath, Location } from "./paths.mjs";

/**
 * @typedef {object} Action what an action is called with
 * @property {NodeList} region
 * @property {Location} location
 * @property {{sourceDir: DirPath, workspace: DirPath}} configuration
 * @property {(...parts: unknown[]) => void} log
 * @property {(text: string) => void} name
 */

const BUILT_IN = ["shell", "workspace", "repo", "npm", "make", "javascript"];
const actions = new Actions();
/** @type {Action["configuration"]} */
let configuration;
let open = { file: "", nodes: new NodeList() };

/** @param {Location} location */
function documentAt(location) {
  const file = location.absoluteFilePath().platformified();
  if (open.file !== file) {
    const nodes = ask("document", { file }).map(
      (/** @type {any} */ data) => new Node(data, location.withLine(data.line)),
    );
    open = { file, nodes: /** @type {NodeList} */ (NodeList.from(nodes)) };
  }
  return open.nodes;
}

/** @param {FilePath | string} file @returns {{name: string, type: string}[] | undefined} */
const anchorsOf = (file) => ask("anchors", { file: String(file).replace(/^[/\\]/, "") }) ?? undefined;

/** @param {FilePath | string} file @param {string} name */
const getAnchor = (file, name) => anchorsOf(file)?.find((anchor) => anchor.name === name);

const linkTargets = {
  getAnchor,
  hasFile: (/** @type {FilePath} */ file) => anchorsOf(file) !== undefined,
  hasAnchor: (/** @type {FilePath} */ file, /** @type {string} */ name) => getAnchor(file, name) !== undefined,
  getAnchors: (/** @type {FilePath} */ file) => (anchorsOf(file) ?? []).map((anchor) => anchor.name),
  anchorType: (/** @type {FilePath} */ file, /** @type {string} */ name) => getAnchor(file, name)?.type,
};

/** The main file of an installed package, for `import` or for `require`. @param {string} name */
function mainFileOf(name) {
  for (let folder = configuration.sourceDir.platformified(); ; folder = path.dirname(folder)) {
    const manifest = path.join(folder, "node_modules", name, "package.json");
    if (existsSync(manifest)) {
      let { exports: entry, main = "index.js" } = JSON.parse(readFileSync(manifest, "utf8"));
      while (entry && typeof entry === "object")
        entry = entry["."] ?? entry.node ?? entry.import ?? entry.require ?? entry.default;
      const file = path.join(path.dirname(manifest), entry ?? main);
      return [`${file}.js`, path.join(file, "index.js")].find(existsSync) ?? file;
    }
    if (folder === path.dirname(folder)) {
      throw new Error(`The plugin ${name} is not installed. Run: npm install --save-dev ${name}`);
    }
  }
}

/** @type {import("../../host/channel.mjs").Methods} */
export const methods = {
  async initialize({ options }) {
    const { sourceDir, workspace } = options.configuration;
    configuration = { ...options.configuration, sourceDir: new DirPath(sourceDir), workspace: new DirPath(workspace) };
    /** @type {{actions: object[], problems: object[]}} */
    const offered = {
      actions: actions.add("", { test: (/** @type {Action} */ a) => a.log(a.region.text()) }),
      problems: [],
    };
    for (const folder of options.folders) {
      const found = await actions.addFolder(folder);
      offered.actions.push(...found.actions);
      offered.problems.push(...found.problems);
    }
    return offered;
  },

  async load({ plugin }) {
    const loaded = BUILT_IN.includes(plugin)
      ? { textrunActions: await import(`./plugins/${plugin}.mjs`) }
      : await importFile(mainFileOf(`textrun-${plugin}`));
    const exported = loaded.textrunActions ?? loaded.default?.textrunActions ?? { ...loaded.default, ...loaded };
    return { actions: actions.add(`${plugin}/`, exported) };
  },

  run({ action, params, location: { file, line } }) {
    const { sourceDir } = configuration;
    const location = new Location(sourceDir, new FilePath(path.relative(sourceDir.platformified(), file)), line);
    const document = documentAt(location);
    const region = document.nodesFor(document[params.node]);
    return perform(actions.get(action), { region, document, location, configuration, linkTargets });
  },
};
