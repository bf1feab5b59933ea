package dev.rehearse.compat.docdetective;

import static dev.rehearse.plan.Written.fields;

import dev.rehearse.data.Value;
import dev.rehearse.format.Dialect;
import dev.rehearse.format.config.ToolConfig;
import dev.rehearse.guide.Markup;
import dev.rehearse.guide.Statements;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Catalogue;
import dev.rehearse.plan.Hooks;
import dev.rehearse.plan.Problem;
import dev.rehearse.plan.Written;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.Location;
import dev.rehearse.text.TextFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Translates one file's specs, tests and steps, in the order of the file. Faults are {@link InputException}s. */
final class DocDetective implements Dialect {
    private static final Set<String> ACTIONS = Set.of(
            "goTo",
            "find",
            "click",
            "type",
            "dragAndDrop",
            "swipe",
            "wait",
            "screenshot",
            "annotate",
            "record",
            "stopRecord",
            "checkLink",
            "httpRequest",
            "runShell",
            "runCode",
            "runBrowserScript",
            "saveCookie",
            "loadCookie",
            "loadVariables",
            "startSurface",
            "closeSurface");
    private static final String[] UNSUPPORTED = {"openApi", "autoScreenshot", "autoRecord", "annotationDefaults"};

    private final Reading reading;
    private final Path file;
    private final Optional<FileType> type;
    private final Map<String, String> environment;
    private final PageSteps page;
    private final MediaSteps media;
    private final CommandSteps commands;
    private final Surfaces surfaces;
    private Value.Table spec = Value.Table.EMPTY;
    private boolean chained;

    DocDetective(ToolConfig config, Path file, Map<String, String> environment) {
        reading = new Reading(config, file);
        this.file = file;
        // The native forms are all that a guide without a configuration has.
        type = config.exists() || Markup.of(file).isEmpty() ? FileType.of(file, config) : Optional.empty();
        this.environment = environment;
        page = new PageSteps(reading);
        media = new MediaSteps(reading);
        commands = new CommandSteps(reading);
        surfaces = new Surfaces(reading);
        chained = config.exists();
    }

    /** Whether a step names one of its actions, in either format. */
    static boolean isStep(Value.Table step) {
        return step.text("action")
                .map(Version2.actions()::contains)
                .orElse(!Collections.disjoint(ACTIONS, step.entries().keySet()));
    }

    @Override
    public Hooks runHooks(Catalogue catalogue) {
        return reading.config().exists() ? new RunSettings(reading.config()).hooks(catalogue) : Hooks.NONE;
    }

    @Override
    public Optional<Value> wholeFileStep() {
        return type.flatMap(known -> known.command(file));
    }

    @Override
    public Statements statements(TextFile guide) {
        return GuideAdditions.statements(guide, type);
    }

    @Override
    public boolean detectsSteps() {
        return new RunSettings(reading.config()).detectsSteps();
    }

    @Override
    public List<ImpliedStep> impliedSteps(TextFile guide, Statements statements) {
        return GuideAdditions.detect(guide, type.or(() -> FileType.of(file, reading.config())), statements);
    }

    @Override
    public List<Problem> takeWarnings(Location around) {
        return reading.takeWarnings().stream()
                .map(warning -> Problem.warning(
                        new Location(
                                around.file(),
                                Math.max(around.line(), warning.location().line()),
                                around.start(),
                                around.end()),
                        warning.message()))
                .toList();
    }

    @Override
    public boolean isForeign() {
        return reading.isForeign();
    }

    @Override
    public boolean isChained() {
        return chained;
    }

    /** A spec's native fields. What it says for all of its tests is kept for them. */
    @Override
    public Value.Table spec(Value.Table written) {
        spec = written;
        return Reading.renamed(reading.without(written, UNSUPPORTED), "id", "specId")
                .only(key -> !key.matches("runOn|contexts|if|file|contentPath|specPath"));
    }

    @Override
    public Value.Table test(Value.Table written) {
        surfaces.beginTest();
        if (written.has("before")
                || written.has("setup")
                || spec.has("before")
                || reading.config().values().has("beforeAny")) {
            media.mayBeRecording();
        }
        reading.setVersion2(Stream.of("id", "setup", "cleanup", "contexts").anyMatch(written::has));
        reading.setDetecting(Reading.isOn(written, "detectSteps"));
        Value.Table own = Reading.renamed(reading.without(written, UNSUPPORTED), "id", "testId");
        own = Reading.renamed(Reading.renamed(own, "setup", "before"), "cleanup", "after");
        for (String hook : List.of("before", "after")) {
            own = own.with(
                    hook,
                    own.has(hook)
                            ? own.list(hook).stream()
                                    .map(item -> item instanceof Value.Scalar ? item.mapText(reading::path) : item)
                                    .toList()
                            : null);
        }
        if (spec.has("if")) {
            own = own.with(
                    "if",
                    Stream.concat(spec.list("if").stream(), own.list("if").stream())
                            .toList());
        }
        Optional<Value.Table> deciding = Stream.of(written, spec)
                .filter(level -> level.has("runOn") || level.has("contexts"))
                .findFirst();
        Contexts contexts = contexts(deciding.orElseGet(() -> settings(reading.config())));
        deciding.ifPresent(level -> contexts.unsupported().forEach(message -> reading.warn(level, message)));
        own = contexts.viewport().isPresent()
                ? Reading.orElse(own, "browser", fields("viewport", contexts.viewport()))
                : own;
        return Reading.orElse(own, "skip", contexts.skipReason().isEmpty() ? null : contexts.skipReason())
                .only(key -> !key.matches("runOn|contexts|contentPath"));
    }

    /** A configuration's settings, with v2's {@code runTests} in place. */
    static Value.Table settings(ToolConfig config) {
        return config.values().withAll(config.values().table("runTests"));
    }

    private Contexts contexts(Value.Table level) {
        return Contexts.of(
                level.tables(level.has("runOn") ? "runOn" : "contexts"), FileNames.folderOf(file), environment);
    }

    @Override
    public Value step(Value written) {
        if (!(written instanceof Value.Table given)) {
            return written;
        }
        boolean version2 = given.get("action").orElse(null) instanceof Value.Scalar;
        reading.setVersion2(version2);
        Value.Table step = version2 ? Version2.step(given, reading.config()) : given;
        chained |=
                version2 || Stream.of("variables", "saveCookie", "startSurface").anyMatch(step::has);
        Value.Table common = reading.without(step, "breakpoint")
                .only(key -> !key.matches("unsafe|\\$schema|location|sourceLocation"));
        if (Reading.isOn(step, "unsafe") && !reading.config().flag("allowUnsafeSteps", false)) {
            reading.warn(
                    Value.Table.EMPTY,
                    "This step is marked unsafe, and is skipped. Run it with --allow-unsafe or “allowUnsafeSteps”.");
            common = common.with("disabled", true);
        }
        List<String> named = common.entries().keySet().stream()
                .filter(key -> !ActionSpec.isCommon(key))
                .toList();
        if (named.size() != 1 || !ACTIONS.contains(named.get(0))) {
            // A native step may do anything in the page, and may run steps that are written elsewhere.
            surfaces.acted("click");
            media.mayBeRecording();
            return common;
        }
        Value payload = common.get(named.get(0)).orElseThrow();
        Value.Table outer = common.with(named.get(0), null);
        if (Boolean.FALSE.equals(payload.toJava()) && named.get(0).matches("wait|screenshot|record|stopRecord")) {
            return outer.with("wait", 0).with("disabled", true);
        }
        if (named.get(0).equals("stopRecord") && media.hasNothingToStop()) {
            reading.warn(payload, "No video was started, so this “stopRecord” is skipped.");
            return outer.with("wait", 0).with("disabled", true);
        }
        List<Value.Table> parts = onSurface(named.get(0), payload);
        Value.Table timeout = parts.size() == 1 ? Value.Table.EMPTY : outer.only("timeout"::equals);
        return outer.withAll(Written.together(
                parts.stream().map(part -> part.withAll(timeout)).toList()));
    }

    private List<Value.Table> onSurface(String action, Value payload) {
        Optional<Value> surface = payload instanceof Value.Table fields ? fields.get("surface") : Optional.empty();
        if (action.equals("type")) {
            Value.Table typing = Reading.longForm(payload, "keys");
            Optional<String> process =
                    surface.isPresent() ? surfaces.process(surface.get()) : surfaces.activeProcess(typing);
            if (process.isPresent()) {
                return surfaces.typeInto(process.get(), typing);
            }
        }
        List<Value.Table> all = new ArrayList<>(surface.map(surfaces::choose).orElse(List.of()));
        surfaces.acted(action);
        Value own = payload instanceof Value.Table fields ? fields.with("surface", null) : payload;
        all.addAll(parts(action, own));
        surfaces.became(all);
        return all;
    }

    private List<Value.Table> parts(String action, Value payload) {
        return switch (action) {
            case "goTo" -> page.goTo(payload);
            case "find" -> page.find(payload);
            case "click" -> page.click(payload);
            case "type" -> page.type(payload);
            case "dragAndDrop" -> page.dragAndDrop(payload);
            case "swipe" -> page.swipe(payload);
            case "screenshot" -> media.screenshot(payload);
            case "record" -> media.record(payload);
            case "annotate" -> media.annotate(payload);
            case "checkLink" -> commands.checkLink(payload);
            case "httpRequest" -> commands.httpRequest(payload);
            case "runShell", "runCode" -> commands.command(action, payload);
            case "runBrowserScript" -> commands.runBrowserScript(payload);
            case "saveCookie", "loadCookie", "loadVariables" -> commands.withFile(action, payload);
            case "startSurface" -> surfaces.start(payload, commands);
            case "closeSurface" -> surfaces.close(payload);
            default -> List.of(Written.step(action, payload));
        };
    }
}
