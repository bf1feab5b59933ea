/** Reads jsbehave's {@code .behave} files. */
package dev.rehearse.format.jsbehave;
