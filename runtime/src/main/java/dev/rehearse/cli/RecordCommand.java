package dev.rehearse.cli;

import dev.rehearse.engine.RunControl;
import dev.rehearse.engine.live.LiveSession;
import dev.rehearse.project.EnvFile;
import dev.rehearse.project.FirstOrigin;
import dev.rehearse.project.Project;
import dev.rehearse.project.RunOptions;
import dev.rehearse.recorder.Recorder;
import dev.rehearse.recorder.RecordingOptions;
import dev.rehearse.recorder.dryrun.DryRun;
import dev.rehearse.recorder.dryrun.Proof;
import dev.rehearse.recorder.writing.GuideFile;
import dev.rehearse.recorder.writing.RecordedEntry;
import dev.rehearse.system.Threads;
import dev.rehearse.text.Causes;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.SetupException;
import dev.rehearse.text.Words;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@CommandLine.Command(
        name = "record",
        description = "Records a guide without the studio, until the browser closes or Ctrl-C.")
final class RecordCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(
            paramLabel = "URL",
            arity = "0..1",
            description = "Where to begin. By default the origin, or with --connect the open tabs.")
    private @Nullable String url;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            required = true,
            description = "The Markdown guide. One that exists is added to.")
    private Path output = Path.of("");

    @Mixin
    private BrowserFlags browser = new BrowserFlags();

    @Option(names = "--screenshots", description = "Gives each step a picture of its target.")
    private boolean screenshots;

    @Option(names = "--steps-only", description = "Adds steps under the guide's own sentences, and writes no new ones.")
    private boolean stepsOnly;

    @Option(
            names = "--keep-passwords",
            description = "Keeps the passwords that are entered in the project's .env, which git ignores.")
    private boolean keepPasswords;

    @Option(
            names = "--verify",
            description =
                    "Ends with a dry run, which replays the steps against the recorded traffic. Exit 1 if one differs.")
    private boolean verify;

    RecordCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        Path guide = terminal.resolve(output);
        Project found = withFirstOrigin(guide);
        Project project =
                found.with("browser.useProfile", found.browser().fields().has("connect") ? true : null);
        GuideFile file = new GuideFile(guide, stepsOnly);
        CompletableFuture<Boolean> interrupted = new CompletableFuture<>();
        terminal.onInterrupt(() -> interrupted.complete(true));
        try (LiveSession live = new LiveSession(
                project,
                RunOptions.DEFAULT
                        .with(RunOptions.Flag.HEADED, true)
                        .withOut(project.stateFolder().resolve("recording")),
                RunControl::new,
                terminal::note)) {
            boolean pictures =
                    screenshots || project.settings().group("recorder").flag("screenshots");
            Recorder recorder = Threads.join(Recorder.start(
                    live, guide, new RecordingOptions(url, pictures, verify), new RunControl(), new Progress(file)));
            terminal.note("Recording into " + FileNames.relative(terminal.folder(), guide)
                    + ". To finish, click Stop, close the browser or press Ctrl-C.");
            CompletableFuture.anyOf(interrupted, recorder.ended()).join();
            List<RecordedEntry> entries = Threads.join(recorder.stop());
            try (DryRun dryRun = recorder.dryRun().orElse(null)) {
                save(file, guide, entries);
                terminal.say("Recorded "
                        + Words.count(
                                entries.stream()
                                        .mapToLong(entry -> entry.steps().size())
                                        .sum(),
                                "step") + " in " + FileNames.relative(terminal.folder(), guide) + ".");
                offerToKeep(recorder.passwords(), project.root().resolve(".env"));
                return verify && dryRun != null && !entries.isEmpty() ? prove(dryRun, entries.size(), file, guide) : 0;
            }
        }
    }

    private Project withFirstOrigin(Path guide) throws IOException {
        Project project = browser.applyTo(terminal.project(List.of(guide)), terminal);
        Optional<String> origin = Optional.ofNullable(url).flatMap(address -> FirstOrigin.of(address, project));
        if (origin.isEmpty() || !FirstOrigin.write(origin.get(), project)) {
            return project;
        }
        terminal.note("Set “origin” to " + origin.get() + " in "
                + FileNames.relative(terminal.folder(), project.locate("origin").file()) + ".");
        return browser.applyTo(terminal.project(List.of(guide)), terminal);
    }

    private void save(GuideFile file, Path guide, List<RecordedEntry> entries) {
        try {
            file.save(entries);
        } catch (IOException e) {
            terminal.out().println(file.text(entries));
            throw new SetupException(
                    "Cannot save " + guide + ": " + Causes.of(e)
                            + " The guide is printed above, so that it is not lost.",
                    e);
        }
    }

    private int prove(DryRun dryRun, int count, GuideFile file, Path guide) {
        terminal.note("Trying the steps against the recorded traffic. Nothing reaches the app. Ctrl-C skips this.");
        RunControl control = new RunControl();
        terminal.onInterrupt(control::stop);
        Proof proof = dryRun.run(control, number -> terminal.note("  " + number + " of " + count));
        save(file, guide, proof.entries());
        for (Proof.Finding finding : proof.findings()) {
            terminal.say("  " + finding.mark().words() + ": " + finding.entry().summary()
                    + (finding.note().isEmpty() ? "" : "\n    " + finding.note()));
        }
        terminal.say("Dry run: " + proof.summary() + ".");
        return proof.has(Proof.Mark.DIFFERENT) ? 1 : 0;
    }

    private void offerToKeep(Map<String, String> passwords, Path env) throws IOException {
        String names = String.join(", ", passwords.keySet());
        String where = FileNames.relative(terminal.folder(), env);
        if (!passwords.isEmpty() && keepPasswords) {
            EnvFile.keep(env, passwords);
            terminal.say("Kept " + names + " in " + where + ", which git ignores.");
        } else if (!passwords.isEmpty()) {
            terminal.say("The guide holds no password. To replay it, set " + names + " in " + where
                    + " or in the environment.");
        }
    }

    /** Saves after every change, and prints each sentence once it is final. */
    private final class Progress implements Recorder.Listener {
        private final GuideFile file;
        private List<RecordedEntry> latest = List.of();
        private int printed;

        Progress(GuideFile file) {
            this.file = file;
        }

        @Override
        public void changed(List<RecordedEntry> entries) {
            latest = entries;
            print(entries.size() - 1);
            try {
                file.save(entries);
            } catch (IOException e) {
                noticed("The guide could not be saved, and the next step will try again: " + Causes.of(e));
            }
        }

        private void print(int upTo) {
            printed = Math.min(printed, latest.size());
            for (; printed < upTo; printed++) {
                terminal.say("  " + latest.get(printed).summary());
            }
        }

        @Override
        public void noticed(String message) {
            terminal.note(message);
        }

        @Override
        public void ended() {
            print(latest.size());
        }
    }
}
