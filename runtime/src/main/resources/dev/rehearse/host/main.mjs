// The JavaScript and TypeScript host. Its first argument is the module that knows one way of writing actions.
// That module, and those that follow, may offer stand-ins for packages.
import { pathToFileURL } from "node:url";
import { serve } from "./channel.mjs";
import { prepareLoading } from "./modules.mjs";
import { supervise } from "./running.mjs";

const PROTOCOL = 1;

const modules = await Promise.all(process.argv.slice(2).map((file) => import(pathToFileURL(file).href)));
const { methods } = modules[0];

prepareLoading((specifier, installed) => modules.map((each) => each.standIn?.(specifier, installed)).find(Boolean));
supervise();
serve({
  ...methods,
  // A child process may print on the stream that it inherits, which is no fault of the action.
  initialize: async (params) => ({ protocol: PROTOCOL, strayOutput: "log", ...(await methods.initialize(params)) }),
});
