package dev.rehearse.format;

import dev.rehearse.data.Value;
import dev.rehearse.plan.Catalogue;
import dev.rehearse.plan.Step;
import dev.rehearse.text.Location;
import java.nio.file.Path;
import java.util.List;

/** Turns the steps that are written in one file into checked ones. */
record StepReader(Catalogue catalogue, Dialect dialect) {
    Step read(Value written, Location place) {
        Step step = catalogue.read(dialect.step(written), place);
        return dialect.isForeign() ? step.asForeign() : step;
    }

    /** Steps around a test, in which a text is short for a {@code run} step. */
    List<Step> hook(List<Value> written, Path file) {
        return written.stream()
                .map(item -> item instanceof Value.Scalar
                        ? catalogue.step("run", item, Location.of(file, item.line()))
                        : read(item, Location.of(file, item.line())))
                .toList();
    }
}
