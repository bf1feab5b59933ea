/** Reads jsbehave's {@code .behave} files. */
package dev.rehearse.compat.jsbehave;
