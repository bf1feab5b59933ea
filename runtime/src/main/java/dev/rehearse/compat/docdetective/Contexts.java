package dev.rehearse.compat.docdetective;

import dev.rehearse.data.Value;
import dev.rehearse.format.config.ToolConfig;
import dev.rehearse.plan.Written;
import dev.rehearse.text.Platform;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * What {@code runOn}, or v2's {@code contexts}, leaves to run on this machine.
 *
 * @param skipReason empty if a context is left
 * @param unsupported a sentence for each context that Rehearse cannot give
 */
record Contexts(Optional<Value> viewport, String skipReason, List<String> unsupported) {
    /** @param environment the variables that {@code requires} may ask for */
    static Contexts of(List<Value.Table> written, Path folder, Map<String, String> environment) {
        List<Value.Table> usable = new ArrayList<>();
        Set<String> unsupported = new LinkedHashSet<>();
        String unmet = "";
        for (Value.Table context : written) {
            List<String> platforms =
                    context.list("platforms").stream().map(Value::asText).toList();
            platforms.stream()
                    .filter(name -> name.matches("android|ios"))
                    .forEach(name -> unsupported.add("The platform " + name + " is unsupported."));
            Optional<String> lack =
                    platforms.isEmpty() || platforms.contains(Platform.current().id())
                            ? lacking(context, folder, environment)
                            : Optional.of("It runs only on " + String.join(", ", platforms) + ".");
            if (context.has("device")) {
                unsupported.add("Mobile devices are unsupported.");
            } else if (lack.isPresent()) {
                unmet = lack.get();
            } else {
                browsers(context).forEach(browser -> {
                    String name = browser.text("name").orElse("chrome");
                    if (Surfaces.isChromium(name)) {
                        usable.add(browser);
                    } else {
                        unsupported.add("The browser " + name + " is unsupported.");
                    }
                });
            }
        }
        if (usable.stream().map(Contexts::viewportOf).distinct().count() > 1) {
            unsupported.add("Several viewports are unsupported: only the first is used.");
        }
        String reason = (String.join(" ", unsupported) + " " + unmet).strip();
        return new Contexts(
                usable.stream().findFirst().flatMap(Contexts::viewportOf),
                usable.isEmpty() ? reason : "",
                List.copyOf(unsupported));
    }

    private static List<Value.Table> browsers(Value.Table context) {
        List<Value> listed = context.has("app") ? context.list("app") : context.list("browsers");
        return listed.isEmpty()
                ? List.of(Value.Table.EMPTY)
                : listed.stream()
                        .map(browser -> Reading.longForm(browser, "name"))
                        .toList();
    }

    /** The viewport if it is given, and otherwise the window's size. */
    private static Optional<Value> viewportOf(Value.Table browser) {
        Value.Table options = browser.table("options");
        Function<String, Optional<Value>> side = name -> browser.table("viewport")
                .get(name)
                .or(() -> options.get("viewport_" + name))
                .or(() -> browser.table("window").get(name))
                .or(() -> options.get(name));
        return Stream.of("width", "height").allMatch(name -> side.apply(name).isEmpty())
                ? Optional.empty()
                : Optional.of(Written.fields(
                        "width",
                        side.apply("width").orElse(Value.of(1280)),
                        "height",
                        side.apply("height").orElse(Value.of(720))));
    }

    private static Optional<String> lacking(Value.Table context, Path folder, Map<String, String> environment) {
        Value.Table requires = Reading.longForm(context.get("requires").orElse(Value.Table.EMPTY), "commands");
        return Stream.of(
                        requires.list("commands").stream()
                                .filter(name ->
                                        Platform.findProgram(name.asText()).isEmpty()),
                        requires.list("files").stream()
                                .filter(name -> !Files.exists(ToolConfig.resolve(folder, name.asText()))),
                        requires.list("env").stream()
                                .filter(name -> environment
                                        .getOrDefault(name.asText(), "")
                                        .isEmpty()))
                .flatMap(names -> names)
                .findFirst()
                .map(name -> "It requires " + name.asText() + ", which this machine lacks.");
    }
}
