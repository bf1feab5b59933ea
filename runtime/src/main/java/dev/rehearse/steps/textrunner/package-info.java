/** The steps that only Text-Runner's documents produce. */
package dev.rehearse.steps.textrunner;
