package dev.rehearse.studio.run;

import dev.rehearse.plan.Problem;
import dev.rehearse.result.RunResult;
import dev.rehearse.result.Status;
import dev.rehearse.studio.state.ProjectState;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import javafx.collections.FXCollections;
import javafx.collections.ObservableMap;

/** How each guide did when it last ran, kept between starts. */
public final class LastResults {
    public final ObservableMap<Path, Status> byFile = FXCollections.observableHashMap();
    private final ProjectState state;

    public LastResults(ProjectState state) {
        this.state = state;
        byFile.putAll(state.results());
    }

    /** @param whole whether every test of each file ran; if not, only a failure says anything about the file */
    void note(RunResult result, boolean whole) {
        Map<Path, Status> found = new HashMap<>();
        BinaryOperator<Status> worse = (one, other) -> Status.of(Stream.of(one, other));
        result.tests().forEach(test -> found.merge(test.location().file(), test.status(), worse));
        result.problems().stream()
                .filter(Problem::isError)
                .forEach(problem -> found.put(problem.location().file(), Status.FAIL));
        found.values().removeIf(status -> status != Status.FAIL && (!whole || result.interrupted()));
        byFile.putAll(found);
        state.setResults(byFile);
    }
}
