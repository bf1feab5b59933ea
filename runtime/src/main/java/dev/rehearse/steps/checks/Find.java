package dev.rehearse.steps.checks;

import dev.rehearse.browser.Finder;
import dev.rehearse.browser.MatchScripts;
import dev.rehearse.browser.Query;
import dev.rehearse.browser.Readiness;
import dev.rehearse.data.Value;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Field;
import dev.rehearse.plan.Fields;
import dev.rehearse.plan.Target;
import dev.rehearse.plan.TextPattern;
import dev.rehearse.steps.Action;
import dev.rehearse.steps.StepContext;
import dev.rehearse.steps.StepFailure;
import dev.rehearse.system.Deadline;
import dev.rehearse.text.Resources;
import dev.rehearse.text.Words;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Checks that something is on the page, or is not, and what it holds. */
public final class Find implements Action {
    private static final String READ = "(elements, detailed) => {" + Resources.text(Find.class, "read.js")
            + "\nreturn elements.map(each => readElement(each, detailed));}";
    private static final int SLIDE_MS = 700;
    private static final List<String> OF_CONTENT = List.of("matchText", "value", "checked", "enabled");

    @Override
    public ActionSpec spec() {
        return ActionSpec.named("find", "Check", "Checks that an element is on the page, and what it holds.")
                .example("find: Order created")
                .fields(
                        Field.pattern("matchText", "Its whole text, or a /regex/ for a part."),
                        Field.pattern("value", "What the field holds, or the list's chosen option."),
                        Field.flag("checked", "Whether the checkbox must be selected or cleared."),
                        Field.flag("enabled", "Whether it must be enabled or disabled."),
                        Field.integer("count", "How many there must be."),
                        Field.flag("absent", "Whether there must be none."),
                        Field.text("saveAs", "A variable for its text or value, or for the first group of matchText."))
                .shortFor(Target.SHORT)
                .traits(ActionSpec.Trait.NEEDS_TARGET, ActionSpec.Trait.OBSERVES, ActionSpec.Trait.CHECKS)
                .rule(
                        fields -> !(fields.flag("absent") && (fields.has("count") || fields.has("saveAs"))),
                        "“absent” does not go with “count” or “saveAs”. Remove one.")
                .says(Find::sentence);
    }

    private static String sentence(Fields fields) {
        String what = fields.target().describe() + conditions(fields);
        if (fields.flag("absent")) {
            return "See no " + what;
        }
        return "See " + fields.optionalText("count").map(count -> count + " × ").orElse("") + what;
    }

    private static String conditions(Fields fields) {
        return fields.optionalText("matchText")
                        .map(text -> " with the text " + Words.quote(text))
                        .orElse("")
                + fields.optionalText("value")
                        .map(text -> " with the value " + Words.quote(text))
                        .orElse("")
                + (fields.has("checked") ? fields.flag("checked") ? " selected" : " cleared" : "")
                + (fields.has("enabled") ? fields.flag("enabled") ? " enabled" : " disabled" : "");
    }

    /** What is on the page at one moment. */
    private record Sighting(int present, int fitting, List<Fields> all, List<Fields> fits) {}

    @Override
    public void run(StepContext step) {
        Fields fields = step.fields();
        step.requirePage();
        int wanted = fields.flag("absent") ? 0 : fields.integer("count", -1);
        if (wanted == 0) {
            // What has not arrived yet must not pass for absent.
            step.session()
                    .actions()
                    .settle(Readiness.TO_LOOK, step.deadline())
                    .forEach(url -> step.log(url + " had not answered, and was taken for a standing connection."));
            step.deadline().allow(step.deadline().allowedMs());
        }
        Sighting[] last = new Sighting[1];
        boolean held = step.session().await(step.deadline(), () -> {
            last[0] = look(step, wanted);
            return wanted < 0 ? last[0].fitting() > 0 : last[0].fitting() == wanted;
        });
        if (!held) {
            throw failure(step, last[0], wanted);
        }
        if (wanted != 0 && step.step().foreign()) {
            doubtIfOutOfSight(step);
        }
        step.result("found", last[0].fitting() > 0);
        last[0].fits().stream()
                .findFirst()
                .ifPresent(element -> step.result(
                        "element",
                        element.values()
                                .table("details")
                                .with("text", element.texts("texts").get(0).strip())
                                .with("value", element.optionalText("value").orElse(null))
                                .with("enabled", element.flag("enabled"))
                                .with("selected", element.flag("checked"))));
        if (fields.has("saveAs") && last[0].fitting() > 0) {
            save(step, last[0].fits());
        }
    }

    /** @param wanted how many there must be; negative for any number */
    private static Sighting look(StepContext step, int wanted) {
        Target target = step.fields().target();
        if (step.step().foreign() || target.fields().flag("hidden")) {
            return read(step, step.finder().matches(target, Query.Purpose.SEE));
        }
        if (wanted == 0) {
            return read(step, step.finder().matches(target, Query.Purpose.IN_VIEW));
        }
        Sighting inSight = read(step, step.finder().matches(target, Query.Purpose.IN_SIGHT));
        // A count may include those that a reader must page to, such as the slides of a carousel.
        return wanted > inSight.fitting() && inSight.fitting() > 0
                ? read(step, step.finder().matches(target, Query.Purpose.SEE))
                : inSight;
    }

    /** Another tool finds whatever is drawn. What is only just sliding in gets a moment to arrive. */
    private static void doubtIfOutOfSight(StepContext step) {
        step.deadline().allow(SLIDE_MS);
        Optional<String> reason = whyOutOfSight(step);
        if (reason.isPresent()
                && !step.session()
                        .await(new Deadline(SLIDE_MS), () -> whyOutOfSight(step).isEmpty())) {
            step.doubt(reason.get());
        }
    }

    /** Empty unless there are matches, and a reader can see none of them. */
    private static Optional<String> whyOutOfSight(StepContext step) {
        Target target = step.fields().target();
        if (target.fields().flag("hidden") || step.finder().count(target, Query.Purpose.IN_SIGHT) != 0) {
            return Optional.empty();
        }
        return step.finder().matches(target, Query.Purpose.SEE).places().stream()
                .findFirst()
                .flatMap(place -> step.finder()
                        .ask(() -> MatchScripts.run(
                                place,
                                "elements => {" + Query.library()
                                        + "\nreturn elements.length ? outOfSight(elements[0]) : '';}",
                                null)))
                .map(reason -> Words.shorten(step.secrets().hide(reason.toString())))
                .filter(reason -> !reason.isEmpty())
                .map(reason -> "The page has " + target.describe() + ", but a reader cannot see it: " + reason
                        + ". A step that reveals it may be missing.");
    }

    private static Sighting read(StepContext step, Finder.Matches matches) {
        Fields fields = step.fields();
        int present = matches.count();
        if (present <= 0
                || !(step.needsOutputs()
                        || fields.has("saveAs")
                        || OF_CONTENT.stream().anyMatch(fields::has))) {
            return new Sighting(present, present, List.of(), List.of());
        }
        Optional<List<Value>> read = step.finder()
                .ask(() -> matches.places().stream()
                        .flatMap(
                                place -> Value.of(MatchScripts.run(place, READ, step.needsOutputs())).asList().stream())
                        .toList());
        List<Fields> all = read.orElse(List.of()).stream()
                .map(element -> new Fields((Value.Table) element, List.of()))
                .toList();
        all.stream()
                .filter(element -> element.flag("password"))
                .forEach(element -> step.secrets().add(element.text("value")));
        List<Fields> fits =
                all.stream().filter(element -> fits(fields, element)).toList();
        return new Sighting(present, read.isEmpty() ? -1 : fits.size(), all, fits);
    }

    private static boolean fits(Fields wanted, Fields element) {
        return (!wanted.has("matchText")
                        || element.texts("texts").stream().anyMatch(wanted.pattern("matchText")::matches))
                && (!wanted.has("value") || element.texts("values").stream().anyMatch(wanted.pattern("value")::matches))
                && Stream.of("checked", "enabled")
                        .filter(wanted::has)
                        .allMatch(state -> element.has(state) && element.flag(state) == wanted.flag(state));
    }

    private static RuntimeException failure(StepContext step, Sighting seen, int wanted) {
        Fields fields = step.fields();
        String what = fields.target().describe() + conditions(fields);
        if (seen.present() <= 0 && wanted != 0) {
            step.deadline().allow(SLIDE_MS);
            Optional<String> reason = whyOutOfSight(step);
            return reason.isPresent()
                    ? new StepFailure(reason.get())
                    : step.finder().missing(fields.target(), Query.Purpose.SEE);
        }
        if (wanted == 0) {
            return new StepFailure("The page still shows " + what + " after "
                    + Words.duration(step.deadline().allowedMs()) + ".");
        }
        if (wanted > 0) {
            return new StepFailure(
                    "Expected " + wanted + " × " + what + ", but the page has " + Math.max(0, seen.fitting()) + ".");
        }
        String actual = seen.all().stream()
                .limit(5)
                .map(element -> OF_CONTENT.stream()
                        .filter(fields::has)
                        .map(key -> actual(step, key, element))
                        .collect(Collectors.joining(" and ")))
                .distinct()
                .collect(Collectors.joining("; "));
        return new StepFailure("Expected " + what + ", but " + actual + ".");
    }

    private static String actual(StepContext step, String key, Fields element) {
        return switch (key) {
            case "matchText" ->
                "its text is "
                        + Words.quote(Words.shorten(
                                step.secrets().hide(element.texts("texts").get(0))));
            case "value" ->
                element.optionalText("value")
                        .map(value -> "its value is "
                                + Words.quote(Words.shorten(step.secrets().hide(value))))
                        .orElse("it is no field");
            case "checked" ->
                element.has(key) ? element.flag(key) ? "it is selected" : "it is cleared" : "it is no checkbox";
            default -> element.flag(key) ? "it is enabled" : "it is disabled";
        };
    }

    private static void save(StepContext step, List<Fields> fits) {
        Fields fields = step.fields();
        List<String> found = fits.stream()
                .map(element -> element.optionalText("value")
                        .orElseGet(() -> Words.fold(element.texts("texts").get(0))))
                .map(text -> fields.optionalText("matchText")
                        .flatMap(source -> TextPattern.of(source).regex())
                        .map(regex -> regex.matcher(text))
                        .filter(matcher -> matcher.find() && matcher.groupCount() > 0)
                        .map(matcher -> matcher.group(1))
                        .orElse(text))
                .distinct()
                .toList();
        if (found.size() > 1) {
            throw new StepFailure(fits.size() + " elements with different texts match "
                    + fields.target().describe() + ". Say which one to save with “within” or “nth”.");
        }
        step.variables().set(fields.text("saveAs"), found.get(0));
    }
}
