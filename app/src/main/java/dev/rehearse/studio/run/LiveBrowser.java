package dev.rehearse.studio.run;

import dev.rehearse.engine.RunControl;
import dev.rehearse.engine.live.LiveSession;
import dev.rehearse.plan.Target;
import dev.rehearse.project.Project;
import dev.rehearse.project.RunOptions;
import dev.rehearse.studio.ui.Background;
import dev.rehearse.studio.ui.Prompts;
import dev.rehearse.system.Threads;
import dev.rehearse.text.Causes;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.beans.value.ObservableValue;
import org.jspecify.annotations.Nullable;

/** The project's visible browser. It starts when it is first needed, and stays open between runs. */
public final class LiveBrowser {
    private static final RunOptions OPTIONS =
            RunOptions.DEFAULT.with(RunOptions.Flag.HEADED, true).with(RunOptions.Flag.TIMELINE, true);

    private final ObservableValue<Project> project;
    private final Trust trust;
    private final Background background;
    private final Prompts prompts;
    private final IntegerProperty pageVersion = new SimpleIntegerProperty();
    private @Nullable LiveSession session;
    private boolean closed;
    private Optional<String> allowedProgram = Optional.empty();

    public LiveBrowser(ObservableValue<Project> project, Trust trust, Background background, Prompts prompts) {
        this.project = project;
        this.trust = trust;
        this.background = background;
        this.prompts = prompts;
    }

    public RunControl newControl() {
        return trust.newControl();
    }

    /** Hands over the session, with the project's settings as they now are, unless the writer refuses its browser. */
    public void use(Consumer<LiveSession> work, Runnable refused) {
        Project now = project.getValue();
        Optional<String> program = now.written().table("browser").text("path");
        Runnable go = () -> {
            // The project may have been closed while its tests were being read.
            if (closed) {
                refused.run();
                return;
            }
            allowedProgram = program;
            LiveSession live = session == null ? new LiveSession(now, OPTIONS, trust::newControl, this::tell) : session;
            session = live;
            live.setProject(now);
            work.accept(live);
        };
        if (program.equals(allowedProgram)) {
            go.run();
        } else {
            trust.confirmBrowser(now, allowed -> (allowed ? go : refused).run());
        }
    }

    private void tell(String notice) {
        background.onWindow(() -> prompts.tell(notice));
    }

    /** The session, if anything has needed it yet. */
    public Optional<LiveSession> started() {
        return Optional.ofNullable(session);
    }

    /** Hands the outcome of the browser's work to the window's thread. */
    @SuppressWarnings("FutureReturnValueIgnored") // Both outcomes are handed on.
    public <T> void whenDone(CompletableFuture<T> work, Consumer<T> done, Consumer<Throwable> failed) {
        work.whenComplete((result, error) -> background.onWindow(() -> {
            if (error == null) {
                done.accept(result);
            } else {
                failed.accept(Threads.causeOf(error));
            }
        }));
    }

    public void hasPage(Consumer<Boolean> answer) {
        if (session == null) {
            answer.accept(false);
        } else {
            whenDone(
                    session.submit(state -> state.session()
                            .filter(open -> !open.tabs().isEmpty())
                            .isPresent()),
                    answer,
                    gone -> answer.accept(false));
        }
    }

    /** Gives the number of matches, or nothing while there is no page to look at. */
    public void count(Target target, Consumer<OptionalInt> counted) {
        if (session == null) {
            counted.accept(OptionalInt.empty());
        } else {
            whenDone(session.count(target), counted, unreadable -> counted.accept(OptionalInt.empty()));
        }
    }

    public void highlight(Target target) {
        Consumer<OptionalInt> explain = count -> {
            if (count.isEmpty()) {
                prompts.tell("No page is open. Run the guide up to this step first.");
            } else if (count.getAsInt() == 0) {
                prompts.tell("Nothing on the page matches " + target.describe() + ".");
            }
        };
        if (session == null) {
            explain.accept(OptionalInt.empty());
        } else {
            whenDone(session.highlight(target), explain, error -> prompts.tell(Causes.of(error)));
        }
    }

    /** Changes whenever the page may have. */
    public ObservableValue<Number> pageVersion() {
        return pageVersion;
    }

    public void pageChanged() {
        pageVersion.set(pageVersion.get() + 1);
    }

    /** Runs {@code then} when the browser and the app's server have ended. */
    public void close(Runnable then) {
        closed = true;
        LiveSession closing = session;
        session = null;
        if (closing == null) {
            then.run();
        } else {
            background.queue("closing").run(closing::close, then, error -> {
                prompts.fail("The browser did not close", error);
                then.run();
            });
        }
    }
}
