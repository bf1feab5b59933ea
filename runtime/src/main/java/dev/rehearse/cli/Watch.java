package dev.rehearse.cli;

import dev.rehearse.engine.RunControl;
import dev.rehearse.format.SpecReader;
import dev.rehearse.format.TestFormats;
import dev.rehearse.guide.Markup;
import dev.rehearse.project.Project;
import dev.rehearse.system.Deadline;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.Folders;
import dev.rehearse.text.SetupException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/** Runs again whenever the project changes, until Ctrl-C. It polls, which works on every disk and with every editor. */
final class Watch {
    private static final long POLL_MS = 250;

    private final Terminal terminal;
    private final Path root;
    private final @Nullable Path out;
    private final RunControl control;

    Watch(Terminal terminal, Path root, @Nullable Path out, RunControl control) {
        this.terminal = terminal;
        this.root = root;
        this.out = out;
        this.control = control;
    }

    /** Gives the exit code of the last run. */
    int repeat(IntSupplier run) {
        int code;
        do {
            Map<Path, String> before = stamps();
            try {
                code = run.getAsInt();
            } catch (SetupException e) {
                terminal.note(String.valueOf(e.getMessage()));
                code = Cli.CANNOT_RUN;
            }
            // What a run writes must not start the next one, but a guide that was saved meanwhile must.
            Map<Path, String> known = stamps();
            known.replaceAll((file, now) -> isWrittenByHand(file) ? before.getOrDefault(file, "") : now);
            if (!control.isStopped()) {
                terminal.say("Waiting for changes. Ctrl-C ends.");
            }
            while (!control.isStopped() && stamps().equals(known)) {
                Deadline.sleep(POLL_MS);
            }
        } while (!control.isStopped());
        return code;
    }

    private static boolean isWrittenByHand(Path file) {
        return Markup.of(file).filter(markup -> markup != Markup.HTML).isPresent()
                || SpecReader.isSpec(file)
                || TestFormats.isScript(file)
                || file.endsWith(Project.FILE_NAME);
    }

    /** Other hidden files are the drafts that editors, and Rehearse itself, write on the way to saving. */
    private boolean matters(Path file) {
        return (out == null || !file.startsWith(out))
                && (FileNames.lowerName(file).matches("(?s)[^.].*|\\.env.*")
                        || TestFormats.tools().stream()
                                .anyMatch(tool -> tool.fileNames().contains(FileNames.lowerName(file))));
    }

    private Map<Path, String> stamps() {
        Map<Path, String> stamps = new HashMap<>();
        try {
            for (Path file : Folders.search(root, this::matters)) {
                stamps.put(
                        file, file.toFile().lastModified() + " " + file.toFile().length());
            }
        } catch (IOException | UncheckedIOException changedMeanwhile) {
            stamps.clear();
        }
        return stamps;
    }
}
