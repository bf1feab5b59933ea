/** Reads Text-Runner projects: Markdown with active regions, and its configuration. */
package dev.rehearse.compat.textrunner;
