/** Reads doc-unit-test's inline statements, JSON tests and configuration, and writes its results. */
package dev.rehearse.compat.docunittest;
