package dev.rehearse.bench;

import dev.rehearse.data.Json;
import dev.rehearse.format.WritingPropertiesTest;
import dev.rehearse.system.Deadline;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tries the readers' and the writer's properties on new input for a minute, or for as many seconds as an argument says. */
public final class FuzzBench {
    private static final Random RANDOM = new Random();

    private FuzzBench() {}

    public static void main(String[] arguments) {
        WritingPropertiesTest properties = new WritingPropertiesTest();
        Deadline deadline = new Deadline(1000L * (arguments.length > 0 ? Integer.parseInt(arguments[0]) : 60));
        Map<String, String> findings = new LinkedHashMap<>();
        long rounds = 0;
        for (; !deadline.isOver(); rounds++) {
            attempt(findings, WritingPropertiesTest.AWKWARD, 8, properties::aWrittenStepReadsBackEqualInEveryForm);
            attempt(findings, WritingPropertiesTest.AWKWARD, 8, properties::escapedTextStaysText);
            attempt(findings, WritingPropertiesTest.AWKWARD, 4, properties::editingASpecFileChangesOnlyThatStep);
            attempt(
                    findings,
                    WritingPropertiesTest.BLOCKS,
                    8,
                    text -> properties.insertingOrEditingAStepLeavesTheRenderedGuideAlone(text, RANDOM.nextInt()));
            attempt(findings, WritingPropertiesTest.DEBRIS, 30, properties::noInputMakesAReaderThrow);
        }
        findings.forEach((place, finding) -> System.out.println(place + "\n" + finding + "\n"));
        System.out.println(rounds + " rounds of 5 properties, " + findings.size() + " kinds of failure");
        System.exit(findings.isEmpty() ? 0 : 1);
    }

    /** Keeps the shortest input for each place that something is thrown from. */
    private static void attempt(Map<String, String> findings, List<String> parts, int most, Consumer<String> property) {
        String text = RANDOM.ints(RANDOM.nextInt(most + 1), 0, parts.size())
                .mapToObj(parts::get)
                .collect(Collectors.joining());
        try {
            property.accept(text);
        } catch (RuntimeException | AssertionError | StackOverflowError e) {
            String place = Stream.of(e.getStackTrace())
                    .map(String::valueOf)
                    .filter(frame -> frame.startsWith("dev."))
                    .findFirst()
                    .orElse("");
            findings.merge(
                    place, Json.write(text) + "\n" + e, (one, other) -> one.length() <= other.length() ? one : other);
        }
    }
}
