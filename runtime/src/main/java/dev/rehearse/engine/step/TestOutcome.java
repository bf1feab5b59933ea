package dev.rehearse.engine.step;

import dev.rehearse.plan.Route;
import dev.rehearse.result.TestResult;

/** How a test ended, and which test is to come next. */
public record TestOutcome(TestResult result, Route route) {}
