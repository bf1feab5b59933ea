package dev.rehearse.compat.docdetective;

import static dev.rehearse.plan.Written.fields;
import static dev.rehearse.plan.Written.step;

import dev.rehearse.data.Value;
import dev.rehearse.format.UnsupportedStep;
import dev.rehearse.plan.Target;
import dev.rehearse.plan.TextPattern;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Translates what a step says about the browser, the tab or the process that it acts on. */
final class Surfaces {
    private static final Map<String, String> TERMINAL_KEYS =
            Map.of("$ENTER$", "\n", "$RETURN$", "\n", "$TAB$", "\t", "$SPACE$", " ");

    private final Reading reading;
    private final Set<String> browsers = new HashSet<>();

    /** The process that gets keys for which no surface is named. */
    private @Nullable String activeProcess;

    /** Whether the current tab is surely the newest, so that no newer one need be waited for. */
    private boolean onNewestTab;

    Surfaces(Reading reading) {
        this.reading = reading;
    }

    void beginTest() {
        activeProcess = null;
        onNewestTab = false;
    }

    /** Notes that an action follows. One in the page makes the browser the active surface. */
    void acted(String action) {
        if (action.equals("click")) {
            onNewestTab = false;
        }
        if (!action.matches("wait|checkLink|httpRequest|runShell|runCode|loadVariables")) {
            activeProcess = null;
        }
    }

    /** Notes the native steps that an action came to. */
    void became(List<Value.Table> parts) {
        for (Value.Table part : parts) {
            if (part.has("tab")) {
                onNewestTab = part.table("tab").has("open") || part.table("tab").has("newest");
            } else if (!browsers.isEmpty()
                    || Stream.of("goTo", "find", "screenshot", "wait", "browser")
                            .noneMatch(part::has)) {
                onNewestTab = false;
            }
        }
    }

    /** The process that keys go to when they name neither a surface nor an element. */
    Optional<String> activeProcess(Value.Table typing) {
        boolean namesElement =
                typing.entries().keySet().stream().anyMatch(key -> key.startsWith("element") || Target.isField(key));
        return Optional.ofNullable(activeProcess).filter(any -> !namesElement);
    }

    static boolean isChromium(String browser) {
        return browser.matches("(?i)chrome|chromium|edge");
    }

    private static void requireSupported(Value surface) {
        Value.Table table = Reading.longForm(surface, "browser");
        if (table.has("app")) {
            throw new UnsupportedStep("Native apps are");
        }
        String engine = table.table("browser")
                .text("browser")
                .or(() -> table.text("browser"))
                .orElse("");
        if (engine.matches("(?i)firefox|safari|webkit")) {
            throw new UnsupportedStep("The browser " + engine + " is");
        }
    }

    /** The name of the background command that a surface means, if it means one. */
    Optional<String> process(Value surface) {
        requireSupported(surface);
        return surface instanceof Value.Table table
                ? table.text("process")
                : Optional.of(surface.asText()).filter(name -> !isChromium(name) && !browsers.contains(name));
    }

    /** The steps that make a browser, and a tab of it, the active one. */
    List<Value.Table> choose(Value surface) {
        requireSupported(surface);
        Value.Table table = Reading.longForm(surface, "browser");
        List<Value.Table> parts = new ArrayList<>();
        table.text("name")
                .or(() -> table.text("browser"))
                .map(Surfaces::session)
                .ifPresent(name -> parts.add(step("browser", name)));
        boolean stays = onNewestTab && browsers.isEmpty();
        table.get("tab")
                .or(() -> table.get("window"))
                .map(Surfaces::tab)
                .filter(tab -> !(stays && tab.has("newest")))
                .ifPresent(tab -> parts.add(step("tab", tab)));
        return parts;
    }

    private static String session(String name) {
        return isChromium(name) ? "default" : name;
    }

    private static Value.Table tab(Value written) {
        Value.Table tab = Reading.longForm(written, written.toJava() instanceof Number ? "index" : "name");
        if (tab.text("index").orElse("").equals("-1")) {
            return tab.with("index", null).with("newest", true).with("orCurrent", true);
        }
        // Doc Detective takes a part of the title or the address.
        return tab.withAll(tab.only(key -> key.matches("title|url"))
                .mapText(text ->
                        text.contains("$") || text.matches("(?s)/.+/") ? text : "/" + TextPattern.escape(text) + "/"));
    }

    List<Value.Table> start(Value payload, CommandSteps commands) {
        List<Value.Table> parts = new ArrayList<>();
        for (Value surface : payload.asList()) {
            requireSupported(surface);
            Value.Table table = Reading.longForm(surface, "browser");
            if (table.has("process")) {
                Value.Table process = table.with("process", null)
                        .withAll(Reading.longForm(table.get("process").orElseThrow(), "command"));
                Value.Table background = Reading.orElse(
                        process.only(key -> key.matches("name|tty|waitUntil")),
                        "name",
                        process.get("command").orElse(null));
                Value.Table own = Reading.orElse(
                        process.only(key -> !background.has(key)),
                        "command",
                        process.get("name").orElse(null));
                parts.addAll(commands.command("runShell", own.with("background", background)));
                activeProcess = background.text("name").orElse(null);
            } else {
                Value.Table browser = reading.without(table.withAll(table.table("browser")), "driverOptions");
                String name = browser.text("name").orElse("default");
                requireSupported(Value.of(name));
                browsers.add(name);
                activeProcess = null;
                parts.add(step(
                        "browser",
                        fields(
                                "name",
                                session(name),
                                "viewport",
                                browser.get("viewport").or(() -> browser.get("size")))));
            }
        }
        return parts;
    }

    List<Value.Table> close(Value payload) {
        onNewestTab = false;
        List<Value.Table> parts = new ArrayList<>();
        for (Value surface : payload.asList()) {
            Optional<String> process = process(surface);
            List<Value.Table> chosen = process.isPresent() ? List.of() : choose(surface);
            parts.addAll(chosen);
            parts.add(process.map(name -> step("process", fields("name", name, "close", true)))
                    .orElse(step(
                            chosen.stream().anyMatch(part -> part.has("tab")) ? "tab" : "browser",
                            fields("close", true))));
        }
        return parts;
    }

    /** Doc Detective looks for the awaited text in all that the process has printed, also before these keys. */
    List<Value.Table> typeInto(String process, Value.Table type) {
        activeProcess = process;
        String input = type.list("keys").stream().map(Value::asText).collect(Collectors.joining());
        for (Map.Entry<String, String> key : TERMINAL_KEYS.entrySet()) {
            input = input.replace(key.getKey(), key.getValue());
        }
        if (input.matches("(?s).*\\$[A-Z_\\d]+\\$.*")) {
            throw new UnsupportedStep("Control keys for a terminal are");
        }
        List<Value.Table> parts = new ArrayList<>(List.of(step("process", fields("name", process, "input", input))));
        type.table("waitUntil")
                .get("stdio")
                .ifPresent(text -> parts.add(
                        step("process", fields("name", process, "stdio", text, "timeout", type.get("timeout")))));
        return parts;
    }
}
