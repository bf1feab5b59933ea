package dev.rehearse.compat.jsbehave;

import dev.rehearse.text.Words;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** jsbehave's 36 kinds of line, in the order that they are tried. */
enum Operation {
    OPEN_AS("open BROWSER as NAME"),
    OPEN("open BROWSER"),
    NAVIGATE("navigate to TEXT"),
    TYPE("type TEXT into SELECTOR"),
    WAIT_FOR_TITLE("wait for title to be TEXT"),
    TEST("[test NAME]"),
    END_TEST("[endtest]"),
    CLICK_WITH_OFFSET("click SELECTOR with offset (NUMBER,NUMBER)"),
    CLICK("click SELECTOR"),
    SLEEP("sleep NUMBER"),
    WAIT_UNTIL_LOCATED("wait until located SELECTOR"),
    LOAD_FUNCS("load funcs PATH"),
    LOAD("load PATH"),
    EXPECT_TEXT("expect element SELECTOR to have text TEXT"),
    EXPECT_EXISTENCE("expect element SELECTOR to EXIST"),
    CLOSE_NAMED("close browser NAME"),
    CLOSE("close browser"),
    RELOAD("reload page"),
    BEFORE_ALL("[before all]"),
    BEFORE_EACH("[before each]"),
    END_BEFORE("[endbefore]"),
    AFTER_ALL("[after all]"),
    AFTER_EACH("[after each]"),
    END_AFTER("[endafter]"),
    REQUIRE_TEST("require test NAME"),
    EXPECT_COUNT("expect elements SELECTOR to have count of NUMBER"),
    EXPECT_VARIABLE("expect variable NAME to match TEXT"),
    SET_ACTIVE_BROWSER("set active browser to NAME"),
    EXPECT_CONTENT("expect element SELECTOR to have CONTENT TEXT"),
    SET_VARIABLE("set variable NAME to TEXT"),
    CONCAT_VARIABLE("concat variable NAME with TEXT"),
    RUN_TEST("run test NAME"),
    RUN_ACTION("run action NAME"),
    ACTION("[action NAME]"),
    END_ACTION("[endaction]"),
    SWITCH_WINDOW("switch to window NUMBER");

    /**
     * A line and its operation.
     *
     * @param parts where its placeholders stand in the line, for taking values and for highlighting
     */
    record Match(Operation operation, MatchResult parts) {
        String part(int number) {
            return parts.group(number);
        }
    }

    private final String form;
    private final Pattern pattern;

    Operation(String form) {
        this.form = form;
        this.pattern = Pattern.compile(
                Pattern.compile("[A-Z]+|.")
                        .matcher(form)
                        .replaceAll(part -> Matcher.quoteReplacement(regexFor(part.group()))),
                Pattern.DOTALL);
    }

    private static String regexFor(String part) {
        return switch (part) {
            case "BROWSER" -> "((?i:chrom(?:e|ium)|firefox|safari|(?:ms|microsoft)?edge|opera|ie|internet explorer))";
            case "TEXT" -> "(\"[^\"]*+\"|.+)";
            case "SELECTOR" -> "([^=\\s]++=.+?)";
            case "NUMBER" -> "(-?(?:\\d{1,9}(?:\\.\\d*+)?|\\.\\d++))";
            case "NAME", "PATH" -> "(.+?)";
            case "EXIST" -> "((?:not )?exist)";
            case "CONTENT" -> "contents?";
            case " " -> "\\h++";
            case "(", "," -> Pattern.quote(part) + "\\h*+";
            case ")" -> "\\h*+\\)";
            default -> Pattern.quote(part);
        };
    }

    /** The operation of a line without its indentation; empty for a custom operation, or a mistake. */
    static Optional<Match> of(String line) {
        for (Operation operation : values()) {
            Matcher matcher = operation.pattern.matcher(line);
            if (matcher.matches()) {
                return Optional.of(new Match(operation, matcher.toMatchResult()));
            }
        }
        return Optional.empty();
    }

    /** Such as {@code type TEXT into SELECTOR}. */
    String form() {
        return form.replace("EXIST", "exist").replace("CONTENT", "content");
    }

    /** Whether it opens or closes a block. */
    boolean isMarker() {
        return form.startsWith("[");
    }

    /** The key with which a custom operation takes this one's place. */
    String key() {
        return form().replaceAll("[A-Z]+", "(.+)");
    }

    /** The operation that a line most resembles, word by word. */
    static Operation nearest(String line) {
        List<String> words = Stream.of(line.split("\\h+")).limit(12).toList();
        return Stream.of(values())
                .max(Comparator.comparingDouble(operation -> operation.likeness(words)))
                .orElseThrow();
    }

    private double likeness(List<String> words) {
        List<String> own = Stream.of(form().split(" "))
                .filter(word -> !word.matches("\\(?[A-Z].*"))
                .toList();
        double shared = own.stream()
                .filter(word -> Words.nearest(word, words).isPresent())
                .count();
        boolean sameStart = Words.nearest(own.get(0), words.subList(0, Math.min(1, words.size())))
                .isPresent();
        return shared - (own.size() - shared) / 2 + (sameStart ? 2 : 0);
    }
}
