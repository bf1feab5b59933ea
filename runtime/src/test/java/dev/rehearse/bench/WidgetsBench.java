package dev.rehearse.bench;

import dev.rehearse.engine.RunControl;
import dev.rehearse.engine.live.LiveSession;
import dev.rehearse.engine.schedule.Runner;
import dev.rehearse.format.Documents;
import dev.rehearse.project.Project;
import dev.rehearse.project.RunOptions;
import dev.rehearse.recorder.Recorder;
import dev.rehearse.recorder.RecordingOptions;
import dev.rehearse.recorder.dryrun.DryRun;
import dev.rehearse.recorder.dryrun.Proof;
import dev.rehearse.recorder.writing.GuideFile;
import dev.rehearse.recorder.writing.RecordedEntry;
import dev.rehearse.result.RunResult;
import dev.rehearse.result.Status;
import dev.rehearse.steps.registry.Actions;
import dev.rehearse.system.Deadline;
import dev.rehearse.system.Threads;
import dev.rehearse.testing.Person;
import dev.rehearse.testing.Site;
import dev.rehearse.testing.Workshop;
import dev.rehearse.text.Causes;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.Folders;
import dev.rehearse.text.Resources;
import dev.rehearse.text.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Records short flows on component libraries, editors and a grid from npm, and replays each 45 days later. A replay
 * counts only if the page then saves what it saved for the writer.
 */
public final class WidgetsBench {
    /** Each with the part of it that the pages load. */
    private static final Map<String, String> PACKAGES = Map.ofEntries(
            Map.entry("react@18.3.1", "umd"),
            Map.entry("react-dom@18.3.1", "umd"),
            Map.entry("dayjs@1.11.13", "dayjs.min.js"),
            Map.entry("antd@5.21.6", "dist/antd.min.js"),
            Map.entry("@mui/material@5.16.7", "umd"),
            Map.entry("vue@3.5.12", "dist"),
            Map.entry("element-plus@2.8.6", "dist"),
            Map.entry("@shoelace-style/shoelace@2.18.0", "cdn"),
            Map.entry("quill@2.0.2", "dist"),
            Map.entry("codemirror@5.65.18", "lib"),
            Map.entry("ag-grid-community@32.3.2", "dist/ag-grid-community.min.js"));

    private static final int DAYS_LATER = 45;
    private static final int HUMAN_PAUSE_MS = 400;

    private enum Verdict {
        REPLAYED,
        FAILED,
        PASSED_FALSELY,
        NOT_RECORDED
    }

    private final Site site;
    private final Path folder;
    private final Project project;
    private final List<String> flags;

    private WidgetsBench(Site site, Path folder, List<String> flags) {
        this.site = site;
        this.folder = folder;
        this.flags = flags;
        project = Project.find(folder).with("origin", site.origin());
    }

    /** @param arguments a pattern for the flows' names, and then any of {@code hasty}, {@code pictures} and {@code verify} */
    public static void main(String[] arguments) throws Exception {
        Pattern wanted = Pattern.compile(arguments.length == 0 ? "" : arguments[0]);
        Path folder = Files.createTempDirectory("rehearse-widgets-");
        Map<Verdict, Integer> counts = new EnumMap<>(Verdict.class);
        try (Site site = new Site()) {
            serve(site, installed());
            WidgetsBench bench = new WidgetsBench(site, folder, List.of(arguments));
            try (LiveSession live = new LiveSession(bench.project, RunOptions.DEFAULT);
                    Runner runner = new Runner(RunOptions.DEFAULT)) {
                for (String line : text("flows.txt").lines().toList()) {
                    String[] flow = line.split(" \\| ");
                    if (wanted.matcher(flow[0]).find()) {
                        counts.merge(bench.trial(live, runner, flow[0], flow[1]), 1, Integer::sum);
                    }
                }
            }
        }
        Folders.delete(folder);
        System.out.println(counts);
        System.exit(counts.keySet().equals(Set.of(Verdict.REPLAYED)) ? 0 : 1);
    }

    private static String text(String name) {
        return Resources.text(WidgetsBench.class, name);
    }

    private static Path installed() throws IOException, InterruptedException {
        Path modules = Workshop.checkout().resolve("runtime/target/widgets");
        for (Map.Entry<String, String> each : PACKAGES.entrySet()) {
            Path own = Files.createDirectories(modules.resolve(each.getKey().replaceFirst("@[\\d.]+$", "")));
            String unpack = "tar -xzf \"$(npm pack --silent \"$0\")\" --strip-components=1 \"package/$1\"";
            if (!Files.exists(own.resolve(each.getValue()))
                    && new ProcessBuilder("sh", "-c", unpack, each.getKey(), each.getValue())
                                    .directory(own.toFile())
                                    .inheritIO()
                                    .start()
                                    .waitFor()
                            != 0) {
                throw new IOException("npm could not fetch " + each.getKey());
            }
        }
        return modules;
    }

    private static void serve(Site site, Path modules) throws IOException {
        site.file("/state", "text/plain", "");
        try (Stream<Path> files = Files.walk(modules)) {
            for (Path file : files.filter(each -> each.toString().matches(".*\\.(js|css)"))
                    .toList()) {
                String type = file.toString().endsWith(".css") ? "text/css" : "text/javascript";
                site.on(
                        "/npm/" + FileNames.relative(modules, file),
                        exchange -> Site.send(exchange, 200, type + "; charset=utf-8", Files.readAllBytes(file)));
            }
        }
    }

    private void offer(String library, int daysLater) {
        site.page(
                "/" + library,
                text("page.html").replace("DAYS_LATER", String.valueOf(daysLater)) + text(library + ".html"));
        site.requests().clear();
    }

    private String saved() {
        return site.requests().stream()
                .filter(request -> request.startsWith("POST /state "))
                .collect(Collectors.joining("\n"));
    }

    private Verdict trial(LiveSession live, Runner runner, String name, String actions) throws IOException {
        String library = name.substring(0, name.indexOf('?'));
        Path guide = folder.resolve(name.replace('?', '-') + ".md");
        offer(library, 0);
        String recording = record(live, guide, name, actions);
        String wanted = saved();
        Verdict verdict = Verdict.NOT_RECORDED;
        String replay = "";
        if (!wanted.isEmpty()) {
            // Pictures of a calendar would rightly differ on another day.
            offer(library, flags.contains("pictures") ? 0 : DAYS_LATER);
            RunResult result = runner.run(
                    project,
                    new Documents(project, Actions.CATALOGUE).plan(List.of(guide)),
                    new RunControl(),
                    event -> {});
            verdict = result.status() != Status.PASS
                    ? Verdict.FAILED
                    : saved().equals(wanted) ? Verdict.REPLAYED : Verdict.PASSED_FALSELY;
            replay = Workshop.describe(result) + "\n" + wanted + "\n" + saved();
        }
        System.out.println(verdict + " " + name + " " + recording);
        if (verdict != Verdict.REPLAYED) {
            System.out.println(Files.readString(guide) + replay);
        }
        return verdict;
    }

    /** Gives the sentences, and what the dry run has found. */
    private String record(LiveSession live, Path guide, String name, String actions) throws IOException {
        long start = System.currentTimeMillis();
        Recorder recorder = Threads.join(Recorder.start(
                live,
                guide,
                new RecordingOptions("/" + name, flags.contains("pictures"), flags.contains("verify")),
                new RunControl(),
                entries -> {}));
        Person person = new Person(live);
        String notes = "";
        try {
            for (String action : (actions + "; click #save").split("; ")) {
                act(person, action.split(" ", 2)[0], action.split(" ", 2)[1]);
                person.does(page -> page.waitForTimeout(flags.contains("hasty") ? 0 : HUMAN_PAUSE_MS));
            }
            new Deadline(2000).await(() -> !saved().isEmpty());
        } catch (RuntimeException e) {
            notes = " The flow broke off: " + Words.shorten(Causes.of(e));
        }
        List<RecordedEntry> entries = recorder.stop().join();
        long end = System.currentTimeMillis();
        try (DryRun dryRun = recorder.dryRun().orElseThrow()) {
            if (dryRun.hasTraffic()) {
                Proof proof = dryRun.run(new RunControl(), number -> {});
                entries = proof.entries();
                notes += " (%s in %d ms, recorded in %d ms) %s"
                        .formatted(
                                proof.summary(),
                                System.currentTimeMillis() - end,
                                end - start,
                                proof.findings().stream()
                                        .map(Proof.Finding::note)
                                        .distinct()
                                        .collect(Collectors.joining()));
            }
        }
        new GuideFile(guide, false).save(entries);
        return entries.stream().skip(1).map(RecordedEntry::sentence).collect(Collectors.joining(" ")) + notes;
    }

    private static void act(Person person, String verb, String object) {
        switch (verb) {
            case "click" -> person.clicks(object);
            case "double" -> person.does(page -> page.dblclick(object));
            case "hover" -> person.hovers(object);
            case "type" -> person.types(object);
            case "press" -> person.presses(object);
            case "wheel" -> person.does(page -> page.mouse().wheel(0, Double.parseDouble(object)));
            case "drag" -> person.drags(object.split(" -> ")[0], object.split(" -> ")[1], 0.7, 0.5);
            default -> throw new IllegalArgumentException(verb);
        }
    }
}
