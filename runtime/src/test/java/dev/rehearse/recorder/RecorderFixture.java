package dev.rehearse.recorder;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.data.YamlWriter;
import dev.rehearse.engine.RunControl;
import dev.rehearse.engine.live.LiveSession;
import dev.rehearse.format.StepWriter;
import dev.rehearse.plan.Plan;
import dev.rehearse.project.RunOptions;
import dev.rehearse.recorder.dryrun.DryRun;
import dev.rehearse.recorder.dryrun.Proof;
import dev.rehearse.recorder.writing.Draft;
import dev.rehearse.recorder.writing.RecordedEntry;
import dev.rehearse.result.RunResult;
import dev.rehearse.result.Status;
import dev.rehearse.system.Threads;
import dev.rehearse.testing.Person;
import dev.rehearse.testing.Workshop;
import dev.rehearse.text.Edit;
import dev.rehearse.text.TextFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Records into {@code guide.md} in a real browser that all recorder tests share, and replays it in another. */
final class RecorderFixture implements AfterEachCallback {
    /** Pages call {@code note(…)} to tell the server what state the app is in. */
    static final String NOTE =
            "<script>function note(x) { const r = new XMLHttpRequest(); r.open('POST', '/note', false); r.send(String(x)); }</script>";

    private static LiveSession live;

    final List<String> notices = new CopyOnWriteArrayList<>();
    private final Workshop shop;
    private volatile List<RecordedEntry> entries = List.of();
    Recorder recorder;

    /** Set before a recording that is to have a dry run. */
    boolean keepsTraffic;

    RecorderFixture(Workshop shop) {
        this.shop = shop;
    }

    LiveSession live() {
        if (live == null) {
            try {
                Path out = Files.createTempDirectory("rehearse-booth-");
                live = new LiveSession(shop.project(), RunOptions.DEFAULT.withOut(out));
                Runtime.getRuntime().addShutdownHook(new Thread(live::close));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return live;
    }

    Person record(String html) {
        page("/", html);
        return start("/", false);
    }

    void page(String path, String html) {
        shop.site().page(path, "<title>Shop</title>" + NOTE + html).file("/note", "text/plain", "");
    }

    Person start(String url, boolean pictures) {
        live().setProject(shop.project());
        live.run(new Plan(List.of()), LiveSession.Portion.BEGINNING, new RunControl(), event -> {})
                .join();
        return goOn(url, pictures);
    }

    Person goOn(String url, boolean pictures) {
        entries = List.of();
        recorder = Threads.join(Recorder.start(
                live,
                shop.path("guide.md"),
                new RecordingOptions(url, pictures, keepsTraffic),
                new RunControl(),
                new Recorder.Listener() {
                    @Override
                    public void changed(List<RecordedEntry> all) {
                        entries =
                                all.stream().filter(entry -> !entry.isResult()).toList();
                    }

                    @Override
                    public void noticed(String message) {
                        notices.add(message);
                    }
                }));
        return new Person(live);
    }

    void awaitEntries(int count) {
        Workshop.await(count + " entries", () -> entries.size() == count);
    }

    void awaitStep(String action) {
        Workshop.await(
                "a " + action + " step",
                () -> entries.stream()
                        .flatMap(entry -> entry.steps().stream())
                        .anyMatch(step -> step.action().equals(action)));
    }

    /** Stops, saves, and gives the steps after the first {@code goTo}, as they are written, without the checks of results. */
    List<String> steps() {
        List<RecordedEntry> all = Threads.join(recorder.stop());
        assertThat(notices).isEmpty();
        save(all);
        shop.environment().putAll(recorder.passwords());
        return all.stream()
                .filter(entry -> !entry.isResult())
                .flatMap(entry -> entry.steps().stream())
                .skip(1)
                .map(step -> YamlWriter.entries(StepWriter.written(step)))
                .toList();
    }

    private void save(List<RecordedEntry> all) {
        shop.write(
                "guide.md",
                Edit.applyAll(
                        "# Guide\n", new Draft(TextFile.of(shop.path("guide.md"), "# Guide\n"), 8, false).edits(all)));
    }

    /** Stops, and gives each result's sentence and step. */
    List<String> results() {
        steps();
        return recorder.ended().join().stream()
                .filter(RecordedEntry::isResult)
                .flatMap(entry -> Stream.of(
                        entry.sentence(),
                        YamlWriter.entries(StepWriter.written(entry.steps().get(0)))))
                .toList();
    }

    /** Stops, makes the dry run, and saves the guide as that leaves it. */
    Proof prove() {
        steps();
        try (DryRun dryRun = recorder.dryRun().orElseThrow()) {
            Proof proof = dryRun.run(new RunControl(), number -> {});
            save(proof.entries());
            return proof;
        }
    }

    List<String> sentences() {
        return entries.stream()
                .map(RecordedEntry::sentence)
                .filter(sentence -> !sentence.isEmpty())
                .skip(1)
                .toList();
    }

    private List<String> notes() {
        return shop.site().requests().stream()
                .filter(request -> request.startsWith("POST /note"))
                .map(request -> request.substring("POST /note".length()).strip())
                .toList();
    }

    /** The app must have noted just this while recording, and must do so again in a fresh headless browser. */
    void replays(String... expected) {
        assertThat(notes()).as("while recording").containsExactly(expected);
        shop.site().requests().clear();

        replay();

        assertThat(notes()).as("in replay of%n%s", shop.read("guide.md")).containsExactly(expected);
    }

    /** Leaves only the guide's prose, and has {@code suggest} write its steps anew. */
    void stripAndSuggest() {
        shop.write("guide.md", shop.read("guide.md").replaceAll("(?m)^ *<!--.*-->\n", ""));
        assertThat(shop.plan().tests()).isEmpty();
        shop.rehearse("suggest", "--write").exits(0);
    }

    void replaysOnSuggestedSteps() {
        stripAndSuggest();
        replay();
    }

    private void replay() {
        RunResult result = shop.run();
        assertThat(result.status())
                .as("%s%n%s", Workshop.describe(result), shop.read("guide.md"))
                .isEqualTo(Status.PASS);
    }

    @Override
    public void afterEach(ExtensionContext context) {
        if (recorder != null) {
            recorder.stop().join();
            recorder.dryRun().ifPresent(DryRun::close);
        }
    }
}
