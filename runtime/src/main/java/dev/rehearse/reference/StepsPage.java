package dev.rehearse.reference;

import dev.rehearse.data.Value;
import dev.rehearse.format.SpecReader;
import dev.rehearse.guide.Slugs;
import dev.rehearse.guide.markdown.Markdown;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Field;
import dev.rehearse.plan.Flow;
import dev.rehearse.plan.Target;
import dev.rehearse.project.Settings;
import dev.rehearse.steps.registry.Actions;
import dev.rehearse.text.Resources;
import java.net.URL;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The manual's reference of steps and settings, made from their descriptions. */
public final class StepsPage {
    private final StringBuilder page = new StringBuilder(Resources.text(StepsPage.class, "steps-intro.md"));

    private StepsPage() {}

    public static String markdown() {
        return new StepsPage().write();
    }

    private String write() {
        Map<String, List<ActionSpec>> groups = Actions.CATALOGUE.actions().stream()
                .collect(Collectors.groupingBy(ActionSpec::group, LinkedHashMap::new, Collectors.toList()));
        page.append("\n| Group | Actions |\n|---|---|\n");
        Slugs slugs = new Slugs();
        groups.forEach((group, actions) -> {
            String heading = slugs.next(group);
            page.append("| [" + group + "](#" + heading + ") | ")
                    .append(actions.stream()
                            .map(action -> "[" + action.name() + "](#" + slugs.next(action.name()) + ")")
                            .collect(Collectors.joining(", ")))
                    .append(" |\n");
        });
        section(
                "Fields of every step",
                "They stand beside the action, or among its fields.",
                Stream.concat(ActionSpec.COMMON.stream(), Flow.FIELDS.stream()).toList());
        section("Fields of a target", "A target is a text, or an object with some of these.", Target.FIELDS);
        groups.forEach((group, actions) -> {
            page.append("\n## ").append(group).append('\n');
            actions.forEach(this::action);
        });
        section("Fields of a test", "In a `test` statement or a spec file.", SpecReader.TEST_FIELDS);
        section("Settings", "In `rehearse.yaml`.", Settings.FIELDS);
        return page.toString();
    }

    private void section(String title, String words, List<Field> fields) {
        page.append("\n## ").append(title).append("\n\n").append(words).append('\n');
        table(fields);
    }

    private void action(ActionSpec action) {
        page.append("\n### ").append(action.name()).append("\n\n").append(Markdown.escape(action.summary()));
        if (action.hasTarget()) {
            page.append(action.is(ActionSpec.Trait.NEEDS_TARGET) ? " It needs" : " It may have")
                    .append(" a [target](#fields-of-a-target).");
        }
        ShortForms.field(action)
                .ifPresent(field -> page.append(" A value alone is its `")
                        .append(field.name())
                        .append("`."));
        if (action.is(ActionSpec.Trait.UNSAFE)) {
            page.append(" `--no-shell` refuses it.");
        }
        page.append("\n\n```yaml\n").append(action.example()).append("\n```\n");
        table(action.ownFields());
    }

    private void table(List<Field> fields) {
        if (!fields.isEmpty()) {
            page.append("\n| Field | Takes | Default | Meaning |\n|---|---|---|---|\n");
            rows("", fields);
        }
    }

    private void rows(String prefix, List<Field> fields) {
        for (Field field : fields) {
            String fallback =
                    field.required() ? "required" : field.fallback() == null ? "" : Markdown.code(field.fallback());
            page.append("| `" + prefix + field.name() + "` | " + takes(field) + " | " + fallback + " | "
                    + Markdown.escape(field.summary()).replace("://", "\\://") + " |\n");
            rows(prefix + field.name() + ".", field.members());
        }
    }

    private static String takes(Field field) {
        String range = field.max() < Integer.MAX_VALUE
                ? ", " + Value.of(field.min()).asText() + " to "
                        + Value.of(field.max()).asText()
                : "";
        return switch (field.type()) {
            case TEXT -> "text";
            case PATTERN -> "text or `/regex/`";
            case CODE -> "code";
            case PATH -> "path";
            case URL -> "URL";
            case INTEGER -> "whole number" + range;
            case NUMBER -> "number" + range;
            case FLAG -> "`true`, `false`";
            case CHOICE -> field.choices().stream().map(Markdown::code).collect(Collectors.joining(", "));
            case TEXTS -> "text or list";
            case INTEGERS -> "number or list";
            case TARGET -> "target";
            case TARGETS -> "target or list";
            case MAP -> "names with values";
            case GROUP -> "object";
            case GROUPS -> "object or list";
            case ANY -> "see meaning";
        };
    }
}
