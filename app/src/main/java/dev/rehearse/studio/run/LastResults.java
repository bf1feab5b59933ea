package dev.rehearse.studio.run;

import dev.rehearse.plan.Problem;
import dev.rehearse.result.RunResult;
import dev.rehearse.result.Status;
import dev.rehearse.result.TestResult;
import dev.rehearse.studio.state.ProjectState;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import javafx.collections.FXCollections;
import javafx.collections.ObservableMap;

/** How each guide did when it last ran, kept between starts. */
public final class LastResults {
    public final ObservableMap<Path, Status> byFile = FXCollections.observableHashMap();
    private final ProjectState state;
    private final Set<Path> ranWhole = new HashSet<>();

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
        if (whole && !result.interrupted()) {
            ranWhole.addAll(found.keySet());
        }
        result.problems().stream()
                .filter(Problem::isError)
                .forEach(problem -> ranWhole.remove(problem.location().file()));
        found.values().removeIf(status -> status != Status.FAIL && (!whole || result.interrupted()));
        byFile.putAll(found);
        state.setResults(byFile);
    }

    /** Only a file of which every test ran can be known to pass. */
    void noteMended(Map<TestResult, Boolean> tests) {
        Map<Path, Boolean> files = new HashMap<>();
        tests.forEach((test, mended) -> files.merge(test.location().file(), mended, Boolean::logicalAnd));
        files.keySet().retainAll(ranWhole);
        files.forEach((file, mended) -> byFile.put(file, mended ? Status.PASS : Status.FAIL));
        state.setResults(byFile);
    }
}
