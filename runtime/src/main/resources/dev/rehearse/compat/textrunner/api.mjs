// Stands in for the text-runner package, when the project has not installed it.
import * as nodes from "./nodes.mjs";
import * as paths from "./paths.mjs";

export class UserError extends Error {
  name = "UserError";

  /** @param {string} message @param {string} [guidance] @param {paths.Location} [location] */
  constructor(message, guidance, location) {
    super(message);
    this.guidance = guidance;
    this.location = location;
  }
}

/** @param {any} error */
export const errorMessage = (error) => (typeof error?.message === "string" ? error.message : String(error));
/** @param {any} error */
export const isUserError = (error) => error?.name === "UserError";
/** @param {any} error */
export const isFsError = (error) => error instanceof Error && "code" in error;

export const ast = nodes;
export const files = paths;
export const actions = {};
