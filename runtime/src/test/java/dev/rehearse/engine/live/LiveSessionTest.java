package dev.rehearse.engine.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rehearse.engine.RunControl;
import dev.rehearse.log.Log;
import dev.rehearse.project.RunOptions;
import dev.rehearse.recorder.Recorder;
import dev.rehearse.recorder.RecordingOptions;
import dev.rehearse.result.RunResult;
import dev.rehearse.system.Threads;
import dev.rehearse.testing.Person;
import dev.rehearse.testing.Site;
import dev.rehearse.testing.Workshop;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class LiveSessionTest {
    private static final String AFTER = "after: {each: {httpRequest: '/note?each'}, all: {httpRequest: '/note?all'}}";

    @RegisterExtension
    final Workshop shop = new Workshop();

    private final List<String> notices = new CopyOnWriteArrayList<>();
    private LiveSession live;

    @BeforeEach
    void open() {
        shop.page("<h1>Orders</h1>").site().file("/note", "text/plain", "");
        live = new LiveSession(shop.project(), RunOptions.DEFAULT, RunControl::new, notices::add);
    }

    @AfterEach
    void close() {
        live.close();
    }

    private RunResult run(LiveSession.Portion portion, String... steps) {
        return run(portion, new RunControl(), "a.md", steps);
    }

    private RunResult run(LiveSession.Portion portion, RunControl control, String guide, String... steps) {
        Path file = shop.guide(guide, steps);
        live.setProject(shop.project());
        return Threads.join(live.run(
                shop.plan().select(test -> test.location().file().equals(file)), portion, control, event -> {}));
    }

    private List<String> notes() {
        return shop.site().requests().stream()
                .filter(request -> request.contains("/note?"))
                .map(request -> request.replaceAll(".*\\?", ""))
                .toList();
    }

    @Test
    void aFailedTestKeepsItsPageAndItsCleanUpWaits() {
        shop.settings("after: {each: {goTo: '/note?each'}}");
        run(LiveSession.Portion.WHOLE, "goTo: /", "checkVariable: NONE");

        Workshop.passed(run(LiveSession.Portion.FURTHER, "find: Orders"));
        assertThat(notes()).isEmpty();
    }

    @Test
    void aPassedTestIsCleanedUpAtOnceAndKeepsItsPage() {
        shop.settings(AFTER);
        run(LiveSession.Portion.WHOLE, "goTo: /");

        assertThat(notes()).containsExactly("each", "all");
        Workshop.passed(run(LiveSession.Portion.FURTHER, "find: Orders"));
    }

    @Test
    void theNextFreshRunBeginsWithTheCleanUpThatWaits() {
        shop.settings(AFTER);
        run(LiveSession.Portion.WHOLE, "checkVariable: NONE");
        run(LiveSession.Portion.BEGINNING, "httpRequest: /note?next");

        assertThat(notes()).containsExactly("each", "all", "next");
    }

    @Test
    void theBeginningOfATestIsCleanedUpWhenTheSessionCloses() {
        shop.settings(AFTER);
        run(LiveSession.Portion.BEGINNING, "httpRequest: /note?step");
        live.close();

        assertThat(notes()).containsExactly("step", "each", "all");
    }

    @Test
    void theBeginningOfATestMayEndOnASignInPage() {
        shop.settings("strict: true")
                .page("<script>location.replace('/login')</script>")
                .site()
                .page("/login", "<input type=password>");

        Workshop.passed(run(LiveSession.Portion.BEGINNING, "goTo: /"));
    }

    @Test
    void recordingBeginsOnAPageThatHasTrouble() {
        shop.settings("strict: true").page("<iframe src=/gone></iframe>");
        live.setProject(shop.project());

        assertThat(Recorder.start(
                                live,
                                shop.path("a.md"),
                                new RecordingOptions("/", false, false),
                                new RunControl(),
                                entries -> {})
                        .join()
                        .stop()
                        .join())
                .hasSize(1);
    }

    @Test
    void aStoppedTestIsCleanedUpLater() {
        shop.settings(AFTER);
        RunControl control = new RunControl();
        control.setBreakpoints(step -> {
            control.stop();
            return false;
        });
        run(LiveSession.Portion.WHOLE, control, "a.md", "set: {A: 1}");
        live.close();

        assertThat(notes()).containsExactly("each", "all");
    }

    @Test
    void aCleanUpThatFailsLaterIsANotice() {
        shop.settings("after: {each: {httpRequest: /gone}}");
        run(LiveSession.Portion.WHOLE, "checkVariable: NONE");
        Workshop.passed(run(LiveSession.Portion.BEGINNING, "set: {A: 1}"));

        assertThat(notices).singleElement().asString().contains("clean-up", "rehearse.yaml:2", "answered 404");
    }

    @Test
    void aCleanUpThatWaitedStillAsksBeforeItsCommand() {
        shop.settings("after: {each: {runShell: touch made}}");
        run(LiveSession.Portion.WHOLE, "checkVariable: NONE");
        RunControl declining = new RunControl();
        declining.confirmCommandsWith(command -> false);
        run(LiveSession.Portion.WHOLE, declining, "a.md", "set: {A: 1}");

        assertThat(shop.path("made")).doesNotExist();
        assertThat(notices).singleElement().asString().contains("declined");
    }

    @Test
    void furtherStepsOfANestedProjectRunUnderItsSettings() {
        shop.write("inner/rehearse.yaml", "env: {WHO: inner}");
        run(LiveSession.Portion.WHOLE, "set: {A: 1}");

        Workshop.passed(run(
                LiveSession.Portion.FURTHER,
                new RunControl(),
                "inner/b.md",
                "checkVariable: {name: WHO, equals: inner}"));
    }

    @Test
    void theBrowserProgramOfANestedProjectNeedsConsent() {
        shop.write("inner/rehearse.yaml", "browser: {path: ./tool}");
        RunControl declining = new RunControl();
        declining.confirmCommandsWith(command -> false);

        assertThatThrownBy(() -> run(LiveSession.Portion.WHOLE, declining, "inner/b.md", "goTo: about:blank"))
                .hasMessageContainingAll("inner/rehearse.yaml:1", "declined");
    }

    @Test
    void aWatcherThatThrowsIsToldAndTheSessionGoesOn() {
        CompletableFuture<Throwable> told = new CompletableFuture<>();
        live.watch(
                () -> {
                    throw new NoClassDefFoundError("the watcher broke");
                },
                told::complete);

        assertThat(told.join()).hasMessage("the watcher broke");
        assertThat(Log.file()).content().contains("the watcher broke", "LiveSessionTest");
        Workshop.passed(run(LiveSession.Portion.WHOLE, "set: {A: 1}"));
    }

    @Test
    void aHandlerOfBrowserEventsThatThrowsIsANoticeAndTheSessionGoesOn() {
        run(LiveSession.Portion.WHOLE, "goTo: /");
        CompletableFuture<Boolean> idle = new CompletableFuture<>();
        shop.site().on("/later", exchange -> {
            idle.join();
            Site.send(exchange, 200, "text/plain", "");
        });
        new Person(live).does(page -> {
            page.onResponse(response -> {
                throw new IllegalStateException("the handler broke");
            });
            page.evaluate("void fetch('/later')");
        });
        idle.complete(true);

        Workshop.await("the notice", () -> notices.stream().anyMatch(notice -> notice.contains("the handler broke")));
        Workshop.passed(run(LiveSession.Portion.FURTHER, "find: Orders"));
    }
}
