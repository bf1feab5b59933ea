package dev.rehearse.plan;

import dev.rehearse.data.Value;
import dev.rehearse.data.YamlWriter;
import dev.rehearse.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Says which element a step means, in the words that the page shows wherever possible. */
public record Target(Value.Table values) {
    /** The key under which the string form stands when a target is written as an object. */
    public static final String SHORT = "target";

    public static final List<Field> FIELDS = List.of(
            Field.text(SHORT, "The element's exact text or name, a CSS selector, or a selector with a prefix."),
            Field.text("role", "What kind of control it is, such as button, link, textbox or row."),
            Field.pattern("name", "Its accessible name: what a screen reader calls it."),
            Field.pattern("label", "The label of a form field."),
            Field.pattern("placeholder", "The hint shown in an empty field."),
            Field.pattern("text", "Its whole visible text."),
            Field.pattern("testId", "Its data-testid, data-test-id, data-test, data-cy or data-qa attribute."),
            Field.text("selector", "A CSS selector, or a selector with a prefix."),
            Field.of("attributes", Field.Type.MAP, "Attributes that it must have, each with a text or /regex/."),
            Field.of("has", Field.Type.TARGET, "Something that it contains, such as the text in a row."),
            Field.integer("nth", "Which of several matches, counted from 0."),
            Field.of("within", Field.Type.TARGET, "The row, dialog or section that it is in."),
            Field.pattern("under", "The heading or other words that the part of the page with it goes by."),
            Field.of("frame", Field.Type.TARGETS, "The frame that it is in, or frames from the outside in."),
            Field.flag("hidden", "Whether elements that are not visible match too."));

    private static final Set<String> KEYS = FIELDS.stream().map(Field::name).collect(Collectors.toUnmodifiableSet());
    private static final Set<String> REFINING = Set.of("nth", "within", "under", "frame", "hidden");

    /** From a string or an object. */
    public static Target of(Object written) {
        Value value = Value.of(written);
        return new Target(value instanceof Value.Table table ? table : Value.Table.EMPTY.with(SHORT, value.asText()));
    }

    /** CSS as the field {@code selector} takes it: with its prefix only where it could be taken for something else. */
    public static String css(String selector) {
        return selector.contains("/") || selector.contains("$") ? "css/" + selector : selector;
    }

    /** The target among an action's fields, if they name an element. */
    public static Optional<Target> within(Value.Table fields) {
        Value.Table own = fields.only(Target::isField);
        return REFINING.containsAll(own.entries().keySet()) ? Optional.empty() : Optional.of(new Target(own));
    }

    /** Some fields with the target among them changed, if there is one. */
    static Value.Table changeAmong(Value.Table fields, UnaryOperator<Target> change) {
        return within(fields)
                .flatMap(own -> Optional.of(change.apply(own)).filter(changed -> !changed.equals(own)))
                .map(changed -> fields.entries()
                                .keySet()
                                .containsAll(changed.values.entries().keySet())
                        ? fields.only(key -> !isField(key) || changed.values.has(key))
                                .withAll(changed.values)
                        : changed.values.withAll(fields.only(key -> !isField(key))))
                .orElse(fields);
    }

    public static boolean isField(String key) {
        return KEYS.contains(key);
    }

    public Fields fields() {
        return new Fields(values, FIELDS);
    }

    /** A copy with one field set; null removes it. */
    public Target with(String key, @Nullable Object value) {
        return new Target(values.with(key, value instanceof Target inner ? inner.written() : value));
    }

    /** The shortest way to write it. */
    public Value written() {
        return values.entries().size() == 1 ? values.get(SHORT).orElse(values) : values;
    }

    /** The field that holds the words a reader sees. */
    public Optional<String> wordsKey() {
        return Stream.of("name", "label", "placeholder", "text", SHORT)
                .filter(values::has)
                .findFirst();
    }

    /** The words that a reader sees, such as a button's name. */
    public Optional<String> words() {
        return wordsKey().flatMap(values::get).map(Value::asText);
    }

    /** In plain words, such as: button “Edit” in row with “Ada”. */
    public String describe() {
        Fields fields = fields();
        List<String> parts = new ArrayList<>();
        parts.add(fields.optionalText("role").orElse(fields.has("label") || fields.has("placeholder") ? "field" : ""));
        words().ifPresent(words -> parts.add(Words.quote(words)));
        fields.optionalText("selector").ifPresent(selector -> parts.add(Words.quote(selector)));
        fields.optionalText("testId").ifPresent(id -> parts.add("test id " + Words.quote(id)));
        fields.map("attributes").forEach((name, value) -> parts.add("with " + name + " " + Words.quote(value)));
        fields.targets("has").forEach(inner -> parts.add("with " + inner.describe()));
        fields.optionalText("nth").filter(nth -> !nth.equals("0")).ifPresent(nth -> parts.add("(nth: " + nth + ")"));
        fields.optionalText("under").ifPresent(heading -> parts.add("under " + Words.quote(heading)));
        fields.targets("within").forEach(outer -> parts.add("in " + outer.describe()));
        fields.targets("frame").forEach(frame -> parts.add("in frame " + frame.describe()));
        return String.join(" ", parts).strip();
    }

    @Override
    public String toString() {
        return YamlWriter.inline(written());
    }
}
