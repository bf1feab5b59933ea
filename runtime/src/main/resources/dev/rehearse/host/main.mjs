// The JavaScript and TypeScript host. Its argument is the module that knows one way of writing actions.
import { pathToFileURL } from "node:url";
import { serve } from "./channel.mjs";
import { prepareLoading } from "./modules.mjs";
import { supervise } from "./running.mjs";

const PROTOCOL = 1;

const { methods, standIn } = await import(pathToFileURL(process.argv[2]).href);

prepareLoading(standIn ?? (() => undefined));
supervise();
serve({
  ...methods,
  // A child process may print on the stream that it inherits, which is no fault of the action.
  initialize: async (params) => ({ protocol: PROTOCOL, strayOutput: "log", ...(await methods.initialize(params)) }),
});
