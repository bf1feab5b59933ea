package dev.rehearse.format;

import dev.rehearse.data.Value;
import dev.rehearse.plan.Field;
import dev.rehearse.plan.FieldCheck;
import dev.rehearse.plan.Fields;
import dev.rehearse.plan.Flow;
import dev.rehearse.plan.Hooks;
import dev.rehearse.plan.Problem;
import dev.rehearse.plan.Route;
import dev.rehearse.plan.Series;
import dev.rehearse.plan.Step;
import dev.rehearse.plan.TestCase;
import dev.rehearse.project.BrowserSettings;
import dev.rehearse.text.Causes;
import dev.rehearse.text.InputException;
import dev.rehearse.text.Location;
import dev.rehearse.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A test while it is being read, from a guide or a spec file. */
final class TestDraft {
    static final Field SHARE = Field.choice(
            "share", "What tests take over from the one before.", "nothing", "variables", "cookies", "browser");

    static final List<Field> FIELDS = Stream.concat(
                    Stream.of(
                            Field.text("testId", "The name that reports, --test and run steps use."),
                            Field.text("description", "What the test is for."),
                            Field.of("browser", Field.Type.ANY, "Browser settings for this test alone."),
                            Field.of("steps", Field.Type.ANY, "The steps, in order."),
                            Field.of("before", Field.Type.ANY, "Steps, or file#testId, to run first."),
                            Field.of(
                                    "after",
                                    Field.Type.ANY,
                                    "Steps, or file#testId, to run last, also after a failure."),
                            Field.flag("keepGoing", "Whether the remaining steps run after one has failed."),
                            Field.text("skip", "A reason for which the test is not run."),
                            Field.flag("detectSteps", "Whether Doc Detective's steps are detected in its prose."),
                            SHARE),
                    Flow.FIELDS.stream().filter(field -> field.name().matches("if|on.*")))
            .toList();

    private final StepReader reader;
    private final Location location;
    private final List<Step> steps = new ArrayList<>();
    private final List<Problem> problems = new ArrayList<>();
    private Fields fields = new Fields(Value.Table.EMPTY, FIELDS);
    private String id = "";
    private Value.Table browser = Value.Table.EMPTY;
    private Hooks hooks = Hooks.NONE;
    private Flow flow = Flow.NONE;
    private String skipReason = "";

    TestDraft(StepReader reader, Location location) {
        this.reader = reader;
        this.location = location;
    }

    /** Takes the test's own fields, and gives the steps that are written among them. */
    List<Value> describe(Supplier<Value> written) {
        attempt(location, () -> {
            Value value = written.get();
            if (!(value instanceof Value.Table) && !(value instanceof Value.Scalar scalar && scalar.isNull())) {
                throw new InputException(
                        value.line(),
                        "A test is written with fields, as in: testId: create-order."
                                + " If this is an ordinary comment, begin it with another word.");
            }
            Value.Table table = reader.dialect().test(value instanceof Value.Table given ? given : Value.Table.EMPTY);
            id = table.text("testId").orElse("");
            fields = new Fields(FieldCheck.FINAL.table("test", table, FIELDS), FIELDS);
            skipReason = table.text("skip").orElse("");
            browser = table.get("browser").map(BrowserSettings::checkForTest).orElse(browser);
            flow = Flow.within(table);
            hooks = new Hooks(
                    List.of(),
                    reader.hook(table.list("before"), location.file()),
                    reader.hook(table.list("after"), location.file()),
                    List.of());
        });
        return fields.values().list("steps");
    }

    boolean detectsSteps(boolean otherwise) {
        return fields.has("detectSteps") ? fields.flag("detectSteps") : otherwise;
    }

    void addStep(Supplier<Value> written, Location place, String prose) {
        attempt(place, () -> {
            Step step = reader.read(written.get(), place).withProse(prose);
            boolean goesOn = fields.flag("keepGoing") && !step.fields().has("onFail");
            steps.add(goesOn ? step.withFields(step.fields().values().with("onFail", "continue")) : step);
        });
    }

    /** A test that is skipped anyway may be meant for another platform, so its faults only warn. */
    private void attempt(Location place, Runnable reading) {
        try {
            reading.run();
        } catch (InputException e) {
            Problem problem = Problem.of(place, e);
            problems.add(skipReason.isEmpty() ? problem : Problem.warning(problem.location(), problem.message()));
        } catch (UnsupportedStep e) {
            skipReason = Causes.of(e);
            problems.add(Problem.warning(place, skipReason));
        }
        problems.addAll(reader.dialect().takeWarnings(place));
    }

    void add(Problem problem) {
        problems.add(problem);
    }

    String id() {
        return id;
    }

    Location location() {
        return location;
    }

    Value.Table browser() {
        return browser;
    }

    Optional<String> share() {
        return fields.optionalText("share");
    }

    /** Whether a route of its own, or of a step, concerns other tests. */
    boolean routesFurther() {
        return Stream.concat(
                        flow.allRoutes(),
                        steps.stream().flatMap(step -> step.flow().allRoutes()))
                .anyMatch(route -> route.kind() == Route.Kind.GO_TO_TEST || route.kind() == Route.Kind.STOP_SERIES);
    }

    TestCase finish(String name, Series series, Set<String> testIds) {
        Set<String> stepIds = steps.stream().map(step -> step.flow().id()).collect(Collectors.toSet());
        if (skipReason.isEmpty() && problems.stream().noneMatch(Problem::isError)) {
            checkRoutes(flow, location, Set.of(), testIds);
            steps.forEach(step -> checkRoutes(step.flow(), step.location(), stepIds, testIds));
        }
        Hooks around = series.hooks();
        Hooks all = new Hooks(
                around.beforeAll(),
                Hooks.join(around.beforeEach(), hooks.beforeEach()),
                Hooks.join(hooks.afterEach(), around.afterEach()),
                around.afterAll());
        return new TestCase(
                name,
                fields.optionalText("description").orElse(""),
                location,
                steps,
                browser,
                problems,
                series.withHooks(all),
                flow,
                skipReason);
    }

    private void checkRoutes(Flow own, Location place, Set<String> stepIds, Set<String> testIds) {
        own.allRoutes().forEach(route -> {
            if (route.kind() == Route.Kind.GO_TO_STEP && !stepIds.contains(route.target())) {
                add(Problem.error(
                        place,
                        "No step of this test has the stepId " + Words.quote(route.target())
                                + ". Give one that stepId."));
            } else if (route.kind() == Route.Kind.GO_TO_TEST && !testIds.contains(route.target())) {
                add(Problem.error(
                        place,
                        "No test in this file has the testId " + Words.quote(route.target()) + ". Correct the name."));
            }
        });
    }
}
