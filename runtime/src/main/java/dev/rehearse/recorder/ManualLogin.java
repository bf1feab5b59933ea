package dev.rehearse.recorder;

import dev.rehearse.browser.SavedLogin;
import dev.rehearse.browser.Session;
import dev.rehearse.data.Value;
import dev.rehearse.engine.RunControl;
import dev.rehearse.engine.live.LiveSession;
import dev.rehearse.engine.live.LiveState;
import dev.rehearse.plan.Plan;
import dev.rehearse.plan.Step;
import dev.rehearse.plan.TestCase;
import dev.rehearse.project.GitIgnore;
import dev.rehearse.project.Project;
import dev.rehearse.project.SettingsText;
import dev.rehearse.project.Variables;
import dev.rehearse.steps.registry.Actions;
import dev.rehearse.system.Deadline;
import dev.rehearse.text.AtomicFile;
import dev.rehearse.text.Causes;
import dev.rehearse.text.Location;
import dev.rehearse.text.SetupException;
import dev.rehearse.text.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Lets a person sign in by hand in the visible browser, and keeps that login for every later run. */
public final class ManualLogin {
    private static final String USUAL_FILE = "login.json";
    private static final int LOOK_MS = 250;

    private final LiveSession live;
    private final Project project;
    private final CompletableFuture<Path> saved = new CompletableFuture<>();
    private final LiveState browser;
    private final Runnable watcher = this::watch;
    private volatile boolean finished;
    private List<SavedLogin.TabStorage> tabs = List.of();
    private Deadline nextLook = new Deadline(0);

    private ManualLogin(LiveSession live, LiveState browser, Project project) {
        this.live = live;
        this.browser = browser;
        this.project = project;
    }

    /**
     * Opens the app without the earlier login and without the hooks, which may need it.
     *
     * @param url null for the origin
     */
    public static CompletableFuture<ManualLogin> start(
            LiveSession live, Project project, @Nullable String url, RunControl control) {
        Value.Table written = project.written();
        live.setProject(new Project(
                project.root(),
                project.file(),
                written.with("before", null)
                        .with("after", null)
                        .with("browser", written.table("browser").with("state", null)),
                project.overrides(),
                project.environment()));
        Step goTo = Actions.CATALOGUE.step(
                "goTo", url == null ? "/" : Variables.escape(url), Location.of(settingsOf(project), 0));
        return live.run(
                        Plan.of(TestCase.of("login", goTo.location(), List.of(goTo))),
                        LiveSession.Portion.BEGINNING,
                        control,
                        event -> {})
                .thenCompose(result -> live.submit(browser -> {
                    result.tests().stream()
                            .flatMap(test -> test.firstFailure().stream())
                            .findFirst()
                            .ifPresent(failure -> {
                                throw new SetupException(failure.message());
                            });
                    browser.session().ifPresent(session -> session.page().bringToFront());
                    ManualLogin login = new ManualLogin(live, browser, project);
                    live.watch(login.watcher, login.saved::completeExceptionally);
                    return login;
                }));
    }

    private static Path settingsOf(Project project) {
        return project.locate("browser").file();
    }

    /** Says that the person has signed in, as closing the browser's window does. */
    public void finish() {
        finished = true;
    }

    /** The login's file, once it is written. Cancelling this saves nothing. */
    public CompletableFuture<Path> saved() {
        return saved;
    }

    private void watch() {
        if (saved.isDone()) {
            live.unwatch(watcher);
            return;
        }
        Session session = browser.session()
                .orElseThrow(() -> new SetupException(
                        "The browser was quit, and its login is gone. Sign in again, and then close only its window."));
        boolean ends = finished || session.tabs().isEmpty();
        if ((ends || nextLook.isOver()) && !session.tabs().isEmpty()) {
            browser.attempt(() -> {
                List<SavedLogin.TabStorage> now = SavedLogin.tabStorageOf(session);
                tabs = session.tabs().isEmpty() ? tabs : now;
            });
            nextLook = new Deadline(LOOK_MS);
        }
        if (ends) {
            saved.complete(save(SavedLogin.of(session, tabs, true)));
        }
    }

    private Path save(String login) {
        Path file = project.browser()
                .state()
                .orElse(project.root().resolve(USUAL_FILE))
                .normalize();
        boolean isNew = project.browser().state().isEmpty();
        if (!project.mayWrite(file)
                || (Files.exists(file) && !TextFile.read(file).text().contains("\"cookies\""))) {
            throw new SetupException(
                    project.show(file)
                            + " is outside the project, or holds something else than a login. Name another file as “state” under “browser”.");
        }
        try {
            GitIgnore.add(file);
            AtomicFile.writePrivate(file, login);
            if (isNew) {
                nameInSettings();
            }
            return file;
        } catch (IOException e) {
            throw new SetupException("The login cannot be saved: " + Causes.of(e), e);
        }
    }

    private void nameInSettings() throws IOException {
        Path file = settingsOf(project);
        TextFile text = Files.exists(file) ? TextFile.read(file) : TextFile.of(file, "");
        Value.Table before = SettingsText.read(text.text()) instanceof Value.Table table ? table : Value.Table.EMPTY;
        text.save(SettingsText.rewrite(
                text.text(),
                before,
                before.with("browser", before.table("browser").with("state", USUAL_FILE))));
    }
}
