package dev.rehearse.plan;

import dev.rehearse.data.Value;
import dev.rehearse.text.InputException;
import dev.rehearse.text.Location;
import dev.rehearse.text.Words;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Every action, by name. It turns written steps into checked ones. */
public final class Catalogue {
    private final Map<String, ActionSpec> actions = new LinkedHashMap<>();

    public Catalogue(List<ActionSpec> specs) {
        specs.forEach(spec -> actions.put(spec.name(), spec.is(ActionSpec.Trait.NESTS) ? sayingItsParts(spec) : spec));
    }

    /** Only the catalogue knows the sentences of the steps that an action nests. */
    private ActionSpec sayingItsParts(ActionSpec spec) {
        Function<Fields, String> sentence = fields -> {
            try {
                return parts(new Step(spec, fields, Location.of(Path.of(""), 0), "")).stream()
                        .map(Step::sentence)
                        .collect(Collectors.joining("; "));
            } catch (InputException beingEdited) {
                return spec.sentence().apply(fields);
            }
        };
        return spec.saying(sentence);
    }

    /** The actions that writers use, in the order of the reference. */
    public List<ActionSpec> actions() {
        return actions.values().stream()
                .filter(spec -> !spec.is(ActionSpec.Trait.INTERNAL))
                .toList();
    }

    public Optional<ActionSpec> find(String name) {
        return Optional.ofNullable(actions.get(name));
    }

    /** Reads a step as written, such as {@code {click: Save, timeout: 100}}, or throws an {@link InputException}. */
    public Step read(Value written, Location location) {
        if (!(written instanceof Value.Table table)) {
            throw notAStep(written);
        }
        List<String> named = table.entries().keySet().stream()
                .filter(key -> !ActionSpec.isCommon(key))
                .toList();
        List<String> known = named.stream().filter(actions::containsKey).toList();
        if (known.isEmpty()) {
            throw named.isEmpty()
                    ? notAStep(written)
                    : unknown(
                            named.get(0), table.get(named.get(0)).orElseThrow().line());
        }
        ActionSpec spec = find(known.get(0)).orElseThrow();
        for (String key : named) {
            if (!key.equals(spec.name())) {
                throw stray(spec, key, table.get(key).orElseThrow().line());
            }
        }
        Value.Table own = spec.longForm(table.get(spec.name()).orElseThrow());
        return step(spec.name(), own.withAll(table.only(ActionSpec::isCommon)), location);
    }

    /** Makes a checked step from an action and its short or long payload, or throws an {@link InputException}. */
    public Step step(String action, Object payload, Location location) {
        ActionSpec spec = find(action).orElseThrow(() -> unknown(action, location.line()));
        Step step = new Step(spec, spec.check(spec.longForm(Value.of(payload)), FieldCheck.WRITTEN), location, "");
        parts(step);
        return step;
    }

    /** The steps that a step nests, or an {@link InputException}. */
    public List<Step> parts(Step step) {
        return step.spec().is(ActionSpec.Trait.NESTS)
                ? step.fields().values().list("steps").stream()
                        .map(part -> part(step, part))
                        .toList()
                : List.of();
    }

    private Step part(Step whole, Value written) {
        if (written instanceof Value.Table table && table.has(whole.action())) {
            throw new InputException(
                    written.line(), Words.quote(whole.action()) + " cannot hold another. List the steps in one.");
        }
        Step part = read(written, whole.location());
        return whole.foreign() ? part.asForeign() : part;
    }

    private InputException notAStep(Value written) {
        String text = written.asText();
        String word = text.split("[:\\s]", 2)[0];
        String advice = find(word)
                .map(spec -> "Write the action, a colon and a space, as in: " + spec.example())
                .orElse("Write an action and its value, as in: click: Save");
        return new InputException(written.line(), "This step names no action. " + advice);
    }

    private InputException unknown(String name, int line) {
        List<String> names = actions().stream().map(ActionSpec::name).toList();
        return new InputException(
                line, "There is no action " + Words.quote(name) + ". " + Words.didYouMean(name, names));
    }

    private InputException stray(ActionSpec spec, String key, int line) {
        if (spec.allFields().stream().anyMatch(field -> field.name().equals(key))) {
            return new InputException(
                    line,
                    Words.quote(key) + " belongs inside " + Words.quote(spec.name())
                            + ". Indent it, or move it into the braces.");
        }
        if (actions.containsKey(key)) {
            return new InputException(
                    line,
                    "A step has one action, but this one has " + Words.quote(spec.name()) + " and " + Words.quote(key)
                            + ". Make it two steps.");
        }
        return new InputException(
                line,
                "A step has no field " + Words.quote(key) + ". "
                        + Words.didYouMean(
                                key,
                                Stream.concat(ActionSpec.COMMON.stream(), Flow.FIELDS.stream())
                                        .map(Field::name)
                                        .toList()));
    }
}
