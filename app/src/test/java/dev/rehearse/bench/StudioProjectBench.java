package dev.rehearse.bench;

import dev.rehearse.studio.shell.Window;
import dev.rehearse.studio.testing.Fx;
import dev.rehearse.system.Deadline;
import dev.rehearse.system.Threads;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;

/** The longest time that the window does not answer while a project opens and is checked. */
public final class StudioProjectBench {
    private StudioProjectBench() {}

    public static void main(String[] arguments) throws Exception {
        StudioTrial.run(StudioProjectBench.class, (folder, window) -> {
            window.start(project(folder.resolve("first"), 1)).awaitPreview("document.body.textContent", "Middle");
            for (int files : List.of(5, 5000)) {
                open(window, project(folder.resolve("of" + files), files), files);
            }
        });
    }

    /** All in one folder, which is the worst case for the tree. Its last file has as many faults as tell the projects apart. */
    private static Path project(Path folder, int files) throws IOException {
        Files.createDirectories(folder);
        for (int file = 1; file < files; file++) {
            Files.writeString(folder.resolve("guide-" + file + ".md"), StudioTrial.guide(40));
        }
        Files.writeString(
                folder.resolve("last.md"),
                StudioTrial.guide(40)
                        + "[gone](gone.md)\n".repeat(String.valueOf(files).length() + 1));
        return folder;
    }

    private static void open(Window window, Path project, int files) {
        AtomicBoolean over = new AtomicBoolean();
        CompletableFuture<Double> longest = Threads.supply("heartbeat", () -> {
            double most = 0;
            while (!over.get()) {
                long asked = System.nanoTime();
                Fx.on(() -> {});
                most = Math.max(most, StudioTrial.millisSince(asked));
                Deadline.sleep(5);
            }
            return most;
        });
        long start = System.nanoTime();
        window.open(project);
        Fx.await("the title", () -> window.stage.getTitle().startsWith(project.getFileName() + " "));
        window.sees("4 steps");
        double editable = StudioTrial.millisSince(start);
        window.sees("Problems (" + (String.valueOf(files).length() + 1) + ")");
        over.set(true);
        StudioTrial.say(
                "%d files: editable after %.0f ms, all checked after %.0f ms, longest stall %.0f ms",
                files, editable, StudioTrial.millisSince(start), longest.join());
    }
}
