package dev.rehearse.engine.step;

import dev.rehearse.plan.Route;

/** How a step or a test ended, and what is to come next. */
public record Ending<R>(R result, Route route) {}
