// Decides which imports the stand-in for the text-runner package answers.

/** Actions get Rehearse's own API unless the real one is installed. @param {string} specifier @param {boolean} installed */
export function standIn(specifier, installed) {
  const wanted = !installed && /^text-runner(-core|-engine)?$/.test(specifier);
  return wanted ? new URL("api.mjs", import.meta.url).href : undefined;
}
