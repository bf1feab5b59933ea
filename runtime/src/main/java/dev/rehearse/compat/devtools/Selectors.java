package dev.rehearse.compat.devtools;

import static dev.rehearse.plan.Written.fields;

import dev.rehearse.data.Value;
import dev.rehearse.plan.Target;
import dev.rehearse.plan.TextPattern;
import dev.rehearse.project.Variables;
import dev.rehearse.steps.input.Entries;
import dev.rehearse.steps.registry.Actions;
import dev.rehearse.text.InputException;
import dev.rehearse.text.Location;
import dev.rehearse.text.Words;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Chooses one target from the alternatives that Chrome's Recorder lists: the one that reads most as the page does. */
final class Selectors {
    private static final Pattern ARIA = Pattern.compile("aria/(.*?)(?:\\[role=\"(\\w+)\"])?", Pattern.DOTALL);
    private static final Pattern TEST_ID =
            Pattern.compile("\\[data-(?:testid|test-id|test|cy|qa)=(['\"]?)([^'\"\\\\\\]]+)\\1]");
    private static final int UNNAMED = 9;

    private Selectors() {}

    static Target target(Value.Table step) {
        List<String> chosen = chains(step)
                .min(Comparator.comparingInt(Selectors::rank))
                .orElseThrow(() -> new InputException(step.line(), "This step has no “selectors”. Record it again."));
        Value.Table target = Value.Table.EMPTY;
        for (String selector : chosen) {
            target = one(selector).with("within", target.entries().isEmpty() ? null : target);
        }
        List<Value.Table> frames = step.list("frame").stream()
                .map(index -> fields("selector", "iframe, frame", "nth", index))
                .toList();
        return new Target(target.mapText(Variables::escape).with("frame", frames.isEmpty() ? null : frames));
    }

    /** What a reader would call the element, if any alternative says. */
    static Optional<String> words(Value.Table step) {
        return chains(step)
                .sorted(Comparator.comparingInt(Selectors::rank))
                .flatMap(List::stream)
                .filter(selector -> selector.matches("(?s)aria/[^\\[].*|text/.+"))
                .map(selector -> selector.substring("aria/".length()).replaceFirst("\\[role=\"\\w+\"]$", ""))
                .filter(words -> !words.isBlank())
                .findFirst();
    }

    /** Whether any alternative names a password field, in words or in a name such as {@code #newPassword2}. */
    static boolean meanPassword(Value.Table step) {
        String words = step.text("selectors")
                .orElse("")
                .replaceAll("(?<=\\p{Ll})(?=\\p{Lu})|\\P{L}+", " ")
                .replaceAll("(?i)passwd|pwd", "password");
        return Entries.isDeclaredSecret(Actions.CATALOGUE
                .step("fill", fields("label", "field " + words, "value", ""), Location.of(Path.of(""), 0))
                .fields());
    }

    /** The step without its {@code text/} alternatives, which for a field are what was typed into it. */
    static Value.Table withoutTypedText(Value.Table step) {
        return step.with(
                "selectors",
                step.list("selectors").stream()
                        .filter(chain -> chain.asList().stream()
                                .noneMatch(selector -> selector.asText().startsWith("text/")))
                        .toList());
    }

    /** Each leads from an ancestor to the element. An icon inside a named control stands for the control. */
    private static Stream<List<String>> chains(Value.Table step) {
        return step.list("selectors").stream()
                .map(chain -> chain.asList().stream().map(Value::asText).toList())
                .filter(chain -> !chain.isEmpty())
                .map(chain -> chain.size() > 1
                                && chain.get(chain.size() - 1)
                                        .matches("aria/\\[role=\"(generic|image|img|none|paragraph)\"]")
                        ? chain.subList(0, chain.size() - 1)
                        : chain);
    }

    private static int rank(List<String> chain) {
        String last = chain.get(chain.size() - 1);
        if (last.startsWith("aria/")) {
            return last.startsWith("aria/[") ? UNNAMED : 0;
        }
        boolean positional = last.startsWith("xpath/") || last.matches("(?s).*(:nth-|\\d{2}).*");
        return TEST_ID.matcher(last).matches() ? 1 : last.startsWith("text/") ? 3 : positional ? 4 : 2;
    }

    private static Value.Table one(String selector) {
        Matcher aria = ARIA.matcher(selector);
        Matcher testId = TEST_ID.matcher(selector);
        if (aria.matches()) {
            String name = TextPattern.exactly(Words.fold(aria.group(1)));
            return fields("role", aria.group(2), "name", name.isEmpty() ? null : name);
        }
        return testId.matches() ? fields("testId", TextPattern.exactly(testId.group(2))) : fields("selector", selector);
    }
}
