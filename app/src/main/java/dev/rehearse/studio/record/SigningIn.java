package dev.rehearse.studio.record;

import dev.rehearse.project.Project;
import dev.rehearse.recorder.ManualLogin;
import dev.rehearse.studio.run.LiveBrowser;
import dev.rehearse.studio.settings.ProjectSettings;
import dev.rehearse.studio.ui.Choice;
import dev.rehearse.studio.ui.Notice;
import dev.rehearse.studio.ui.Prompts;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import org.jspecify.annotations.Nullable;

/** Sign in once: the writer signs in by hand, and the project keeps that login. */
public final class SigningIn {
    /** Says what to do while the browser waits; otherwise null. */
    public final ObjectProperty<@Nullable Notice> notice = new SimpleObjectProperty<>();

    /** Whether it has the browser. */
    public final BooleanProperty active = new SimpleBooleanProperty();

    private final LiveBrowser browser;

    private final ProjectSettings settings;
    private final Supplier<Project> project;
    private final Prompts prompts;

    public SigningIn(LiveBrowser browser, ProjectSettings settings, Supplier<Project> project, Prompts prompts) {
        this.browser = browser;

        this.settings = settings;
        this.project = project;
        this.prompts = prompts;
    }

    public void start() {
        settings.saveAll(() -> {
            active.set(true);
            browser.use(
                    live -> browser.whenDone(
                            ManualLogin.start(live, project.get(), null, browser.newControl()),
                            this::await,
                            this::failed),
                    this::end);
        });
    }

    private void await(ManualLogin login) {
        notice.set(Notice.of(
                Notice.Tone.INFO,
                "Sign in to the app in the browser, and then come back here.",
                new Choice("I am signed in", login::finish),
                new Choice("Cancel signing in", () -> login.saved().cancel(false))));
        browser.whenDone(
                login.saved(),
                file -> settings.reload(() -> {
                    end();
                    prompts.tell("The login is saved. Recordings and runs now start from it.");
                }),
                this::failed);
    }

    private void failed(Throwable error) {
        end();
        if (!(error instanceof CancellationException)) {
            prompts.fail("The login was not saved", error);
        }
    }

    private void end() {
        notice.set(null);
        active.set(false);
    }
}
