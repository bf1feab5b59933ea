package dev.rehearse.refresh;

import dev.rehearse.plan.Step;
import dev.rehearse.plan.Suite;
import dev.rehearse.plan.Target;
import dev.rehearse.steps.registry.Actions;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * One use of a target in a document. Unlike a line, it stays the same while other text is edited.
 *
 * @param target as written
 * @param occurrence how many earlier steps of the document have the same target
 */
public record TargetUse(Path file, String target, int occurrence) {
    /** Tells which use of a target each step of a document is. */
    static final class Index {
        private final Map<String, NavigableSet<Integer>> offsets = new HashMap<>();
        private final Path file;

        Index(Suite suite) {
            file = suite.file();
            suite.allSteps()
                    .forEach(step -> targetsOf(step)
                            .forEach(target -> offsets.computeIfAbsent(target.toString(), any -> new TreeSet<>())
                                    .add(step.location().start())));
        }

        TargetUse of(Step step, Target target) {
            return new TargetUse(
                    file,
                    target.toString(),
                    offsets.getOrDefault(target.toString(), Collections.emptyNavigableSet())
                            .headSet(step.location().start())
                            .size());
        }

        boolean has(String target, int occurrence) {
            return offsets.getOrDefault(target, Collections.emptyNavigableSet()).size() > occurrence;
        }
    }

    /** Its own, and those of the steps that it nests. */
    static Stream<Target> targetsOf(Step step) {
        return Stream.concat(Stream.of(step), Actions.CATALOGUE.parts(step).stream())
                .flatMap(part -> part.targets().stream());
    }
}
