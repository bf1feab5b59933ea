package dev.rehearse.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.data.Json;
import dev.rehearse.data.JsonRecords;
import dev.rehearse.data.Value;
import dev.rehearse.project.RunOptions;
import dev.rehearse.refresh.ElementFile;
import dev.rehearse.result.RunResult;
import dev.rehearse.result.StepResult;
import dev.rehearse.testing.RealApps;
import dev.rehearse.testing.Workshop;
import dev.rehearse.text.Resources;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Counts what a refresh makes of renamed, moved and removed controls in apps that others wrote. The page itself says which
 * element each click reached. With the address of a MediaWiki on loopback as its argument, it tries that too.
 */
public final class ProposalsBench {
    private static final int MOST_CONTROLS = 6;

    /** Model-written, for an app that comes in one language. */
    private static final Map<String, String> REWORDED = Map.of(
            "Authorize",
            "Sign in",
            "Try it out",
            "Test this request",
            "Execute",
            "Send request",
            "Cancel",
            "Discard",
            "Close",
            "Dismiss",
            "orders",
            "purchases");

    /**
     * @param opening the steps that lead to the page
     * @param translated the same for the app's own translations, by language
     */
    private record Screen(String app, List<String> opening, Map<String, List<String>> translated) {}

    private record Control(String words, String role, String path, String place) {}

    private record Listed(List<Control> controls) {}

    private record Trial(Screen screen, Control control, String change, List<String> opening) {
        String kind() {
            return change.equals("move") ? "moves" : change.equals("remove") ? "removals" : "renames";
        }

        Value target() {
            Value.Table target = control.role.isEmpty()
                    ? Value.Table.EMPTY.with("label", control.words)
                    : Value.Table.EMPTY.with("role", control.role).with("name", control.words);
            return change.equals("move")
                    ? target.with("within", Value.Table.EMPTY.with("selector", "#" + control.place))
                    : target;
        }
    }

    private final Workshop shop = new Workshop();
    private final Map<String, Map<String, Integer>> counts = new TreeMap<>();
    private int calls;

    private ProposalsBench() {}

    public static void main(String[] arguments) throws Exception {
        ProposalsBench bench = new ProposalsBench();
        bench.shop.beforeEach(null);
        RealApps.serveSwagger(bench.shop.site());
        bench.shop.site().file("/told", "text/plain", "");
        try (RealApps.H2 h2 = new RealApps.H2()) {
            for (Screen screen : screens(h2.origin(), List.of(arguments))) {
                for (Trial trial : bench.trialsOn(screen)) {
                    bench.count(trial);
                }
            }
        }
        bench.counts.forEach((kind, outcomes) -> System.out.println(kind + ": " + outcomes));
        bench.shop.afterEach(null);
        System.exit(0);
    }

    private static List<Screen> screens(String h2, List<String> wikis) {
        List<Screen> screens = new ArrayList<>(List.of(
                new Screen(
                        "Swagger UI",
                        List.of(
                                "goTo: /",
                                "click: {selector: .opblock-get .opblock-summary-control}",
                                "find: Try it out"),
                        Map.of()),
                new Screen(
                        "Swagger UI",
                        List.of(
                                "goTo: /",
                                "click: {selector: .opblock-get .opblock-summary-control}",
                                "click: Try it out",
                                "find: Execute"),
                        Map.of())));
        screens.add(translated(
                "H2 Console",
                language -> List.of(
                        "goTo: " + h2,
                        "select: {selector: 'select[name=language]', option: "
                                + Map.of("en", "English", "de", "Deutsch", "es", "Español")
                                        .get(language) + "}",
                        "wait: 300")));
        for (String wiki : wikis) {
            for (String page :
                    List.of("Special:UserLogin", "Main_Page", "Sandbox&action=edit", "Special:CreateAccount")) {
                screens.add(translated(
                        "MediaWiki",
                        language -> List.of(
                                "goTo: " + wiki + "/index.php?useskin=vector&title=" + page + "&uselang=" + language)));
            }
        }
        return screens;
    }

    private static Screen translated(String app, Function<String, List<String>> opening) {
        return new Screen(
                app, opening.apply("en"), new TreeMap<>(Map.of("de", opening.apply("de"), "es", opening.apply("es"))));
    }

    /** Takes controls at even distances through the page, and gives each every change that can apply to it. */
    private List<Trial> trialsOn(Screen screen) {
        run(screen.opening, "list", null, null);
        List<Control> all =
                JsonRecords.read("{\"controls\": " + told("list").orElseThrow() + "}", Listed.class).controls;
        List<Trial> trials = new ArrayList<>();
        int chosen = Math.min(MOST_CONTROLS, all.size());
        for (int i = 0; i < chosen; i++) {
            Control control = all.get(i * all.size() / chosen);
            screen.translated.forEach((language, opening) -> trials.add(new Trial(screen, control, language, opening)));
            if (screen.translated.isEmpty() && REWORDED.containsKey(control.words)) {
                trials.add(new Trial(screen, control, "reword", screen.opening));
            }
            if (!control.place.isEmpty()) {
                trials.add(new Trial(screen, control, "move", screen.opening));
            }
            trials.add(new Trial(screen, control, "remove", screen.opening));
        }
        return trials;
    }

    private void count(Trial trial) {
        String outcome = outcomeOf(trial);
        System.err.println(trial.screen.app + ", " + trial.change + ", " + trial.control.words + ": " + outcome);
        counts.computeIfAbsent(trial.kind(), any -> new TreeMap<>()).merge(outcome, 1, Integer::sum);
    }

    private String outcomeOf(Trial trial) {
        shop.write(ElementFile.NAME, "");
        if (!run(trial.screen.opening, "none", trial.control, trial.target())
                        .status()
                        .passed()
                || !reached().equals("right")) {
            return "left out, since the guide did not pass before the change";
        }
        StepResult click = run(
                trial.opening,
                trial.change,
                trial.control,
                trial.target(),
                RunOptions.Flag.REFRESH,
                RunOptions.Flag.FROZEN);
        if (trial.kind().equals("renames")
                && told("words")
                        .filter(words -> words.isEmpty() || words.equals(trial.control.words))
                        .isPresent()) {
            return "left out, since the translation has the same words or lacks the control";
        } else if (!reached().isEmpty()) {
            return "acted on the " + reached() + " element";
        } else if (click.proposal() == null) {

            return "proposed nothing";
        }
        run(trial.opening, trial.change, trial.control, click.proposal().to().written(), RunOptions.Flag.FROZEN);
        return "only proposed the " + (reached().equals("right") ? "right" : "wrong") + " element";
    }

    /** Gives the click's result, or that of the last step where there is none. */
    private StepResult run(List<String> opening, String job, Control control, Value target, RunOptions.Flag... flags) {
        Map<String, String> terms = Map.of(
                "job",
                job,
                "path",
                control == null ? "" : control.path,
                "words",
                control == null ? "" : REWORDED.getOrDefault(control.words, ""),
                "report",
                shop.site().origin() + "/told?call=" + ++calls);
        List<String> steps = new ArrayList<>(opening);
        steps.add("runBrowserScript: "
                + Json.write(Map.of(
                        "script",
                        Resources.text(ProposalsBench.class, "proposals.js").replaceAll("^//.*\n|;\\s*$", ""),
                        "args",
                        List.of(terms))));
        if (target != null) {
            steps.add("{timeout: 1500, click: " + Json.write(target) + "}");
        }
        shop.write(
                "trial.spec.yaml",
                steps.stream()
                        .map(step -> "      - " + step + "\n")
                        .collect(Collectors.joining("", "tests:\n  - testId: trial\n    steps:\n", "")));
        RunResult result = shop.run(flags);
        assertThat(result.problems()).isEmpty();
        assertThat(result.steps().subList(0, opening.size() + 1))
                .as(Workshop.describe(result))
                .allMatch(step -> step.status().passed());
        return result.steps().get(steps.size() - 1);
    }

    private String reached() {
        return told("reached").orElse("");
    }

    private Optional<String> told(String name) {
        String start = "GET /told?call=" + calls + "&" + name + "=";
        return shop.site().requests().stream()
                .filter(request -> request.startsWith(start))
                .findFirst()
                .map(request -> URLDecoder.decode(request.substring(start.length()), StandardCharsets.UTF_8));
    }
}
