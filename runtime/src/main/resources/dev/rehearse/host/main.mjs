// The JavaScript and TypeScript host. Its argument names the module that knows one way of writing actions.
import { serve } from "./channel.mjs";
import { prepareLoading } from "./modules.mjs";
import { supervise } from "./running.mjs";

const PROTOCOL = 1;

const { methods } = await import(`./${process.argv[2]}/methods.mjs`);

prepareLoading((specifier, installed) => {
  if (specifier === "selenium-webdriver" && process.argv[2] === "jsbehave") return "jsbehave/selenium.mjs";
  return !installed && /^text-runner(-core|-engine)?$/.test(specifier) ? "textrunner/api.mjs" : undefined;
});
supervise();
serve({
  ...methods,
  // A child process may print on the stream that it inherits, which is no fault of the action.
  initialize: async (params) => ({ protocol: PROTOCOL, strayOutput: "log", ...(await methods.initialize(params)) }),
});
