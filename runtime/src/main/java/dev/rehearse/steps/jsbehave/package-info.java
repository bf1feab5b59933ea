/** The steps that only jsbehave's files produce. */
package dev.rehearse.steps.jsbehave;
