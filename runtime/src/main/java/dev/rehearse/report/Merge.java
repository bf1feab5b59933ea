package dev.rehearse.report;

import dev.rehearse.plan.Problem;
import dev.rehearse.project.OutFolder;
import dev.rehearse.project.Project;
import dev.rehearse.project.Shard;
import dev.rehearse.result.RunResult;
import dev.rehearse.result.TestResult;
import dev.rehearse.text.AtomicFile;
import dev.rehearse.text.Location;
import dev.rehearse.text.SetupException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Joins the results of shards into one, with their evidence. A shard that is missing fails the whole. */
public final class Merge {
    private Merge() {}

    public static RunResult of(List<RunResult> parts, Path root, OutFolder out) throws IOException {
        Set<Problem> problems = new LinkedHashSet<>();
        List<TestResult> tests = new ArrayList<>();
        for (RunResult part : parts) {
            problems.addAll(part.problems());
            Path folder = out.newFolder(
                    part.shard().isEmpty() ? "part" : "shard-" + part.shard().replace("/", "-of-"));
            try {
                part.tests()
                        .forEach(test -> tests.add(test.mapFiles(
                                file -> copy(file, folder.resolve(part.out().relativize(file))))));
            } catch (UncheckedIOException e) {
                throw e.getCause();
            }
        }
        faults(parts)
                .forEach(fault -> problems.add(Problem.error(Location.of(root.resolve(Project.FILE_NAME), 0), fault)));
        tests.sort(Comparator.comparing((TestResult test) -> test.location().file())
                .thenComparingInt(test -> test.location().line()));
        return new RunResult(
                root,
                out.path(),
                List.copyOf(problems),
                tests,
                parts.stream().mapToLong(RunResult::durationMs).max().orElse(0),
                parts.stream().anyMatch(RunResult::interrupted));
    }

    /**
     * Throws a {@link SetupException} for shards that do not belong together. Each chose its tests by their position, so
     * with another set of tests some ran twice and others never.
     */
    public static void requireOneSetOfTests(List<RunResult> parts) {
        List<RunResult> shards =
                parts.stream().filter(part -> !part.shard().isEmpty()).toList();
        for (RunResult one : shards) {
            for (RunResult other : shards) {
                if (areOfOtherSets(one, other)) {
                    throw new SetupException("Shards " + one.shard() + " and " + other.shard()
                            + " were run on different sets of tests, so some tests may not have run at all."
                            + " Run all shards on the same commit, with the same paths.");
                }
            }
        }
    }

    /** Results that do not name their set can only show it by a test that ran in both. */
    private static boolean areOfOtherSets(RunResult one, RunResult other) {
        if (one.shard().equals(other.shard())
                || Shard.parse(one.shard()).count()
                        != Shard.parse(other.shard()).count()) {
            return false;
        }
        return (one.testSet().isEmpty() || other.testSet().isEmpty())
                ? !Collections.disjoint(namesIn(one), namesIn(other))
                : !one.testSet().equals(other.testSet());
    }

    private static Set<String> namesIn(RunResult part) {
        return part.tests().stream()
                .filter(test ->
                        !Set.of(TestResult.BEFORE_ALL, TestResult.AFTER_ALL).contains(test.id()))
                .map(test -> test.location().file() + "#" + test.id())
                .collect(Collectors.toSet());
    }

    private static Path copy(Path from, Path to) {
        try {
            if (Files.isRegularFile(from)) {
                AtomicFile.copy(from, to);
            }
            return to;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static List<String> faults(List<RunResult> parts) {
        List<String> given = parts.stream()
                .map(RunResult::shard)
                .filter(shard -> !shard.isEmpty())
                .toList();
        List<String> faults = new ArrayList<>();
        for (int count : given.stream()
                .mapToInt(shard -> Shard.parse(shard).count())
                .distinct()
                .toArray()) {
            for (int index = 1; index <= count; index++) {
                String shard = new Shard(index, count).toString();
                int times = Collections.frequency(given, shard);
                if (times != 1) {
                    faults.add(
                            times == 0
                                    ? "The results of shard " + shard
                                            + " are missing, so its tests may have failed. Add its folder."
                                    : "The results of shard " + shard + " are given " + times
                                            + " times. Name each folder once.");
                }
            }
        }
        return faults;
    }
}
