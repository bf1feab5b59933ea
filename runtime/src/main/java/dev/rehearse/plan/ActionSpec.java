package dev.rehearse.plan;

import dev.rehearse.data.Value;
import dev.rehearse.text.InputException;
import dev.rehearse.text.Words;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What an action takes, described once. Validation, the studio's forms and completion, the JSON Schema and the
 * reference page are all built from it.
 *
 * @param group the heading under which palettes and the reference list it
 * @param example a whole step, as a writer would type it
 * @param ownFields its fields, without the target's and those that every step takes
 * @param files the files that a step with some fields reads, writes or compares
 * @param targetFields the fields that hold targets, with a dot before a member's name
 * @param shownFields the fields whose words readers see, such as a mark's label
 * @param shortForm turns a payload that is not an object into fields
 * @param rule a rule across fields, which throws an {@link InputException} when it is broken
 */
public record ActionSpec(
        String name,
        String group,
        String summary,
        String example,
        List<Field> ownFields,
        Set<Trait> traits,
        Function<Fields, List<NamedFile>> files,
        List<String> targetFields,
        List<String> shownFields,
        @Nullable Function<Value, Value.Table> shortForm,
        Function<Fields, String> sentence,
        Consumer<Fields> rule) {

    public enum Trait {
        /** A target's fields stand beside its own, and must be given. */
        NEEDS_TARGET,
        /** A target's fields may stand beside its own. */
        TAKES_TARGET,
        /** It runs without a browser. */
        NO_BROWSER,
        /** It runs commands or code on the machine: refused under {@code --no-shell}, and confirmed in the studio. */
        UNSAFE,
        /** It only looks or waits, so that a later wait still sees the requests made before it. */
        OBSERVES,
        /** Its field {@code steps} holds other steps, whose variables are replaced when each of them runs. */
        NESTS,
        /** It takes fields beyond those described. */
        OPEN,
        /** It loads a page, and so has 30 seconds by default. */
        NAVIGATES,
        /** It waits for a program or a server, and so has 60 seconds by default. */
        SLOW,
        /** It presses on its target, as a click does. */
        PRESSES,
        /** It enters the text of its field {@code value} or {@code keys}. */
        ENTERS_TEXT,
        /** It changes what is on the screen without a pointer, so that a viewer needs a moment to follow. */
        CHANGES_VIEW,
        /** It holds the page to what the guide says of it. */
        CHECKS,
        /** It only lets time pass, until something has happened. */
        WAITS,
        /** It captures the screen, for which it changes the page for a moment. */
        TAKES_PICTURE,
        /** It makes or shapes a picture, a video or another record of the test, and is nothing that a reader does. */
        ILLUSTRATES,
        /** It begins or ends a video. */
        FILMS,
        /** It makes later steps possible, and is nothing that a reader does. */
        PREPARES,
        /** A test may begin with it, to reach its first page. */
        STARTS,
        /** It opens, closes or changes browser sessions. */
        SWITCHES_SESSION,
        /** Its own fields are the names of variables, with their values. */
        SETS_VARIABLES,
        /** It may make files that none of its fields names. */
        MAKES_FILES,
        /** The project's own code carries it out, and what that prints is meant to be read. */
        USERS_CODE,
        /** Only readers of other tools' files produce it; palettes and the reference leave it out. */
        INTERNAL
    }

    /** The fields that every step takes. */
    public static final List<Field> COMMON = List.of(
            Field.text("description", "What the step is for. Reports show it."),
            Field.integer("timeout", "How long the step may wait, in milliseconds.")
                    .between(1, Integer.MAX_VALUE),
            Field.flag("optional", "Whether a failure is only a warning, after which the test goes on."),
            Field.flag("expectError", "Whether the app is meant to refuse the step, as in a guide about that error."),
            Field.flag("disabled", "Whether the step is skipped."));

    public static Builder named(String name, String group, String summary) {
        return new Builder(name, group, summary);
    }

    /** Whether any step takes this field: one of {@link #COMMON}, or of its {@link Flow}. */
    public static boolean isCommon(String key) {
        return Flow.isField(key)
                || COMMON.stream().anyMatch(field -> field.name().equals(key));
    }

    public boolean is(Trait trait) {
        return traits.contains(trait);
    }

    public boolean hasTarget() {
        return is(Trait.NEEDS_TARGET) || is(Trait.TAKES_TARGET);
    }

    /** Its own fields, the target's and the common ones. */
    public List<Field> allFields() {
        return Stream.of(ownFields, hasTarget() ? Target.FIELDS : List.<Field>of(), COMMON)
                .flatMap(List::stream)
                .toList();
    }

    /** The same action with another sentence. */
    ActionSpec saying(Function<Fields, String> other) {
        return new ActionSpec(
                name,
                group,
                summary,
                example,
                ownFields,
                traits,
                files,
                targetFields,
                shownFields,
                shortForm,
                other,
                rule);
    }

    /** A payload in its long form. */
    public Value.Table longForm(Value payload) {
        if (payload instanceof Value.Table table) {
            return table;
        }
        if (shortForm == null) {
            throw new InputException(payload.line(), Words.quote(name) + " needs fields in braces, as in: " + example);
        }
        return new Value.Table(shortForm.apply(payload).entries(), payload.line());
    }

    /** Checks a long form, or throws an {@link InputException}. */
    public Fields check(Value.Table values, FieldCheck check) {
        Fields fields = new Fields(values, allFields());
        Flow.within(values);
        Value.Table own = values.only(key -> is(Trait.OPEN) ? fields.field(key).isPresent() : !Flow.isField(key));
        check.table(name, own, fields.described());
        // These are read before variables are replaced.
        for (String key : List.of("optional", "expectError", "disabled")) {
            values.get(key).ifPresent(value -> FieldCheck.FINAL.value(Field.flag(key, ""), value));
        }
        if (is(Trait.NEEDS_TARGET)
                || (hasTarget() && values.entries().keySet().stream().anyMatch(Target::isField))) {
            FieldCheck.requireTarget(name, values);
            for (String key : List.of(Target.SHORT, "selector", "role")) {
                values.get(key).ifPresent(value -> check.value(Field.of(key, Field.Type.TARGET, ""), value));
            }
        }
        if (check == FieldCheck.FINAL || !FieldCheck.hasVariable(values.asText())) {
            rule.accept(fields);
        }
        return fields;
    }

    /** Collects an action's description. */
    public static final class Builder {
        private final String name;
        private final String group;
        private final String summary;
        private final List<Field> fields = new ArrayList<>();
        private final Set<Trait> traits = EnumSet.noneOf(Trait.class);
        private final List<Function<Fields, Stream<NamedFile>>> files = new ArrayList<>();
        private final List<String> untypedTargets = new ArrayList<>();
        private final List<String> shown = new ArrayList<>(List.of("description"));
        private String example = "";
        private @Nullable Function<Value, Value.Table> shortForm;
        private Consumer<Fields> rule = given -> {};

        private Builder(String name, String group, String summary) {
            this.name = name;
            this.group = group;
            this.summary = summary;
        }

        public Builder example(String step) {
            example = step;
            return this;
        }

        public Builder fields(Field... own) {
            return fields(List.of(own));
        }

        public Builder fields(List<Field> own) {
            fields.addAll(own);
            return this;
        }

        public Builder traits(Trait... own) {
            traits.addAll(List.of(own));
            return this;
        }

        /** Says what a step does with the files that a field names. They are in its {@code directory}, if it has one. */
        public Builder file(String field, NamedFile.Use use) {
            return files(given -> FieldPath.read(given.values(), field).stream()
                    .map(name -> new NamedFile(
                            given.field("directory")
                                            .flatMap(own -> given.optionalText("directory"))
                                            .map(folder -> folder + "/")
                                            .orElse("")
                                    + name.asText(),
                            use)));
        }

        /** Adds files whose names follow from several fields. */
        public Builder files(Function<Fields, Stream<NamedFile>> named) {
            files.add(named);
            return this;
        }

        /** Names fields whose words readers see. */
        public Builder shownIn(String... paths) {
            shown.addAll(List.of(paths));
            return this;
        }

        /** Names fields that hold targets although their type does not say so. */
        public Builder targetsIn(String... paths) {
            untypedTargets.addAll(List.of(paths));
            return this;
        }

        /** The short form is the value of this field; {@link Target#SHORT} for a target. */
        public Builder shortFor(String field) {
            return shortForm(value -> Value.Table.EMPTY.with(field, value));
        }

        public Builder shortForm(Function<Value, Value.Table> expand) {
            shortForm = expand;
            return this;
        }

        /** Adds a rule across fields. While the fields hold variables, it is checked only when the step runs. */
        public Builder rule(Consumer<Fields> check) {
            rule = rule.andThen(check);
            return this;
        }

        public Builder rule(Predicate<Fields> holds, String otherwise) {
            return rule(given -> {
                if (!holds.test(given)) {
                    throw new InputException(given.values().line(), otherwise);
                }
            });
        }

        /** @param sentence the step in plain words, such as: Click button “Save”. Variables are still in the fields. */
        public ActionSpec says(Function<Fields, String> sentence) {
            return new ActionSpec(
                    name,
                    group,
                    summary,
                    example,
                    List.copyOf(fields),
                    Set.copyOf(traits),
                    given -> files.stream().flatMap(named -> named.apply(given)).toList(),
                    Stream.concat(FieldPath.ofTargets(fields), untypedTargets.stream())
                            .toList(),
                    List.copyOf(shown),
                    shortForm,
                    sentence,
                    rule);
        }
    }
}
