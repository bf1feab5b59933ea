/** Custom actions in another process: the protocol's core end, and the bundled JavaScript and TypeScript host. */
package dev.rehearse.host;
