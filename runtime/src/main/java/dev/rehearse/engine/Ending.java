package dev.rehearse.engine;

import dev.rehearse.plan.Route;

/** How a step or a test ended, and what is to come next. */
record Ending<R>(R result, Route route) {}
