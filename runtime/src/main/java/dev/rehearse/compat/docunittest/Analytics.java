package dev.rehearse.compat.docunittest;

import dev.rehearse.data.Value;
import java.util.Collections;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The figures about a run that doc-unit-test's {@code analytics} sends, counted from its results. */
final class Analytics {
    static final List<String> LEVELS = List.of("run", "test", "action-simple", "action-detailed");

    /** The fields whose use is counted, by action. */
    private static final Map<String, String> COUNTED = pairs(
            "goTo", "uri",
            "find", "",
            "matchText", "css text",
            "click", "css",
            "type", "css keys trailingSpecialKey env",
            "moveMouse", "css alignH alignV offsetX offsetY",
            "scroll", "x y",
            "wait", "duration css",
            "screenshot", "mediaDirectory filename matchPrevious matchThreshold",
            "startRecording", "mediaDirectory filename gifFps gifWidth",
            "stopRecording", "",
            "checkLink", "uri statusCodes",
            "runShell", "command env");

    private static final Map<String, String> COUNTED_IN_FIND = pairs(
            "wait", "duration",
            "matchText", "text",
            "moveMouse", "alignH alignV offsetX offsetY",
            "click", "",
            "type", "keys trailingSpecialKey env");

    private Analytics() {}

    private static Map<String, String> pairs(String... flat) {
        Map<String, String> pairs = new LinkedHashMap<>();
        for (int i = 0; i < flat.length; i += 2) {
            pairs.put(flat[i], flat[i + 1]);
        }
        return pairs;
    }

    /** Only counts go in: no address, selector, text or file name. */
    static Value.Table of(Value.Table results, String version, String userId, String level) {
        List<Value.Table> tests = results.tables("tests");
        List<Value.Table> actions =
                tests.stream().flatMap(test -> test.tables("actions").stream()).toList();
        IntSummaryStatistics sizes =
                tests.stream().mapToInt(test -> test.list("actions").size()).summaryStatistics();
        int detail = LEVELS.indexOf(level);
        return Value.Table.EMPTY
                .with("version", version)
                .with("userId", userId)
                .with("detailLevel", level)
                .with(
                        "tests",
                        detail < 1
                                ? null
                                : Value.Table.EMPTY
                                        .with("numberTests", tests.size())
                                        .withAll(verdicts(tests)))
                .with(
                        "actions",
                        detail < 2
                                ? null
                                : Value.Table.EMPTY
                                        .with("numberActions", actions.size())
                                        .with("averageNumberActionsPerTest", sizes.getAverage())
                                        .with("maxActionsPerTest", tests.isEmpty() ? 0 : sizes.getMax())
                                        .with("minActionsPerTest", tests.isEmpty() ? 0 : sizes.getMin())
                                        .withAll(verdicts(resultsOf(actions))))
                .with("actionDetails", detail < 3 ? null : details(actions));
    }

    private static Value.Table details(List<Value.Table> actions) {
        Value.Table details = Value.Table.EMPTY;
        for (Map.Entry<String, String> kind : COUNTED.entrySet()) {
            List<Value.Table> own = actions.stream()
                    .filter(action -> action.text("action").orElse("").equals(kind.getKey()))
                    .toList();
            Value.Table counts = uses(own, "").withAll(verdicts(resultsOf(own))).withAll(uses(own, kind.getValue()));
            if (kind.getKey().equals("find")) {
                for (Map.Entry<String, String> inner : COUNTED_IN_FIND.entrySet()) {
                    List<Value.Table> nested = own.stream()
                            .filter(find -> find.has(inner.getKey()))
                            .map(find -> find.table(inner.getKey()))
                            .toList();
                    counts = counts.with(inner.getKey(), uses(nested, inner.getValue()));
                }
            }
            details = details.with(kind.getKey(), counts);
        }
        return details;
    }

    private static Value.Table uses(List<Value.Table> actions, String fields) {
        Value.Table counts = Value.Table.EMPTY.with("numberInstances", actions.size());
        for (String field : fields.isEmpty() ? List.<String>of() : List.of(fields.split(" "))) {
            counts = counts.with(
                    field,
                    actions.stream()
                            .filter(action -> action.has(field) || (field.equals("env") && action.has("envs")))
                            .count());
        }
        return counts;
    }

    private static List<Value.Table> resultsOf(List<Value.Table> actions) {
        return actions.stream().map(action -> action.table("result")).toList();
    }

    private static Value.Table verdicts(List<Value.Table> results) {
        List<String> statuses = results.stream()
                .flatMap(result -> result.text("status").stream())
                .toList();
        return Value.Table.EMPTY
                .with("passed", Collections.frequency(statuses, "PASS") + Collections.frequency(statuses, "WARNING"))
                .with("failed", Collections.frequency(statuses, "FAIL"));
    }
}
