package dev.rehearse.studio.record;

import dev.rehearse.engine.RunControl;
import dev.rehearse.engine.live.LiveSession;
import dev.rehearse.project.EnvFile;
import dev.rehearse.project.Project;
import dev.rehearse.recorder.Recorder;
import dev.rehearse.recorder.RecordingOptions;
import dev.rehearse.recorder.dryrun.DryRun;
import dev.rehearse.recorder.dryrun.Proof;
import dev.rehearse.recorder.writing.Draft;
import dev.rehearse.recorder.writing.RecordedEntry;
import dev.rehearse.studio.document.Document;
import dev.rehearse.studio.document.OpenDocuments;
import dev.rehearse.studio.run.LiveBrowser;
import dev.rehearse.studio.state.ProjectState;
import dev.rehearse.studio.ui.Background;
import dev.rehearse.studio.ui.Choice;
import dev.rehearse.studio.ui.Prompts;
import dev.rehearse.text.Edit;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.TextFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.beans.property.SimpleObjectProperty;
import org.jspecify.annotations.Nullable;

/** One recording at a time: what the writer does in the browser goes into a guide as it happens. */
public final class RecordViewModel {
    public enum State {
        OFF,
        STARTING,
        RECORDING,
        PAUSED,
        /** The recording is over, and its dry run is under way. */
        PROVING
    }

    public final ObjectProperty<State> state = new SimpleObjectProperty<>(State.OFF);

    /** Whether the next click in the browser chooses an element. */
    public final BooleanProperty pointing = new SimpleBooleanProperty();

    public final IntegerProperty entries = new SimpleIntegerProperty();

    /** The number of the entry that the dry run has reached. */
    public final IntegerProperty proving = new SimpleIntegerProperty();

    public final BooleanProperty stepsOnly;
    public final BooleanProperty pictures;

    private final Path root;
    private final LiveBrowser browser;
    private final Background background;
    private final Background.TaskQueue tasks;
    private final Prompts prompts;
    private @Nullable Take take;

    public RecordViewModel(
            Project project,
            ProjectState state,
            OpenDocuments documents,
            LiveBrowser browser,
            Background background,
            Prompts prompts) {
        this.root = project.root();
        this.browser = browser;
        this.background = background;
        this.prompts = prompts;
        tasks = background.queue("record");
        stepsOnly = state.stepsOnly;
        pictures = state.pictures(project.settings().group("recorder").flag("screenshots"));
        documents.all().subscribe(() -> {
            if (take != null && !documents.all().contains(take.document)) {
                take.abandoned = true;
                stop();
            }
        });
    }

    /** @param url where to begin, or null to go on in the page as it is */
    public void start(Document document, int offset, @Nullable String url) {
        if (take != null) {
            return;
        }
        Take own = new Take(document);
        take = own;
        entries.set(0);
        state.set(State.STARTING);
        TextFile base = TextFile.of(document.path(), document.text());
        boolean onlySteps = stepsOnly.get();
        tasks.get(
                () -> new Draft(base, offset, onlySteps),
                draft -> browser.use(live -> own.begin(live, draft, url), own::end),
                own::failed);
    }

    /** Passes a command to the recorder, if one is running. */
    public void tell(Consumer<Recorder> command) {
        Optional.ofNullable(take).map(running -> running.recorder).ifPresent(command);
    }

    public void togglePause() {
        tell(state.get() == State.PAUSED ? Recorder::resume : Recorder::pause);
    }

    /** Ends the recording, or skips what is left of its dry run. */
    public void stop() {
        if (take != null) {
            take.stop();
        }
    }

    private void offerToKeep(Map<String, String> passwords, Path guide) {
        if (!passwords.isEmpty()) {
            prompts.ask(
                    "Keep the " + (passwords.size() == 1 ? "password" : "passwords") + " for later runs?",
                    "The guide holds only a name in place of what you typed. Rehearse can keep the value in the project’s .env file,"
                            + " which only you can read and git ignores. If you don’t keep it, set these variables before you run the guide.",
                    String.join("\n", passwords.keySet()),
                    new Choice(
                            "Keep in .env",
                            () -> tasks.run(
                                    () -> EnvFile.keep(
                                            Project.fileAbove(guide)
                                                    .map(FileNames::folderOf)
                                                    .orElse(root)
                                                    .resolve(".env"),
                                            passwords),
                                    () -> {},
                                    error -> prompts.fail("The password was not kept", error))),
                    new Choice("Don’t keep", () -> {}));
        }
    }

    private final class Take {
        final Document document;
        final RunControl control = browser.newControl();
        final RunControl dryRunControl = new RunControl();
        final LiveText text;

        @Nullable
        Recorder recorder;

        boolean abandoned;

        Take(Document document) {
            this.document = document;
            text = new LiveText(document);
        }

        void begin(LiveSession live, Draft draft, @Nullable String url) {
            browser.whenDone(
                    Recorder.start(
                            live,
                            document.path(),
                            new RecordingOptions(url, pictures.get(), true),
                            control,
                            listener(draft)),
                    running -> started(running, draft),
                    this::failed);
        }

        @SuppressWarnings("FutureReturnValueIgnored") // It is the future that started() waits for.
        void stop() {
            if (state.get() == State.PROVING) {
                dryRunControl.stop();
            }
            control.stop();
            if (recorder != null) {
                recorder.stop();
            }
        }

        private void started(Recorder running, Draft draft) {
            recorder = running;
            state.set(State.RECORDING);
            if (control.isStopped()) {
                stop();
            }
            browser.whenDone(
                    running.ended(),
                    all -> prove(running.dryRun().orElse(null), !all.isEmpty(), draft, () -> {
                        end();
                        offerToKeep(abandoned ? Map.of() : running.passwords(), document.path());
                    }),
                    alreadyTold -> end());
        }

        private void prove(@Nullable DryRun dryRun, boolean hasEntries, Draft draft, Runnable then) {
            if (dryRun == null || !dryRun.hasTraffic() || !hasEntries || abandoned) {
                Optional.ofNullable(dryRun).ifPresent(unused -> tasks.run(unused::close));
                then.run();
                return;
            }
            proving.set(1);
            pointing.set(false);
            state.set(State.PROVING);
            tasks.get(
                    () -> {
                        try (dryRun) {
                            return dryRun.run(dryRunControl, number -> whileOn(() -> proving.set(number)));
                        }
                    },
                    proof -> {
                        if (!abandoned) {
                            show(proof, draft);
                        }
                        then.run();
                    },
                    error -> {
                        then.run();
                        prompts.fail("The recording is in the guide, but its dry run failed", error);
                    });
        }

        private void show(Proof proof, Draft draft) {
            text.show(draft.edits(proof.entries()));
            text.mark(proof);
            String first = proof.findings().stream()
                    .filter(finding -> finding.mark() != Proof.Mark.PROVED)
                    .map(finding -> " " + finding.note())
                    .findFirst()
                    .orElse("");
            prompts.tell("Dry run: " + proof.summary() + "." + first);
        }

        private Recorder.Listener listener(Draft draft) {
            return new Recorder.Listener() {
                @Override
                public void changed(List<RecordedEntry> all) {
                    List<Edit> edits = draft.edits(all);
                    whileOn(() -> {
                        text.show(edits);
                        entries.set(all.size());
                    });
                }

                @Override
                public void paused(boolean paused) {
                    whileOn(() -> state.set(paused ? State.PAUSED : State.RECORDING));
                }

                @Override
                public void pointing(boolean on) {
                    whileOn(() -> pointing.set(on));
                }

                @Override
                public void noticed(String message) {
                    whileOn(() -> prompts.tell(message));
                }
            };
        }

        private void whileOn(Runnable work) {
            background.onWindow(() -> {
                if (equals(take) && !abandoned) {
                    work.run();
                }
            });
        }

        void failed(Throwable error) {
            end();
            if (!control.isStopped()) {
                prompts.fail("The recording could not start", error);
            }
        }

        void end() {
            if (!abandoned) {
                text.renumberRest();
            }
            text.close();
            take = null;
            pointing.set(false);
            state.set(State.OFF);
            browser.pageChanged();
        }
    }
}
