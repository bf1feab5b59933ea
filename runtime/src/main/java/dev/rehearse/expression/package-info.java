/** The expressions in a step's {@code if}, {@code assertions}, {@code outputs} and {@code variables}. */
package dev.rehearse.expression;
