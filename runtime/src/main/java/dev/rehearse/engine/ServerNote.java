package dev.rehearse.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rehearse.data.JsonRecords;
import dev.rehearse.log.Log;
import dev.rehearse.system.ChildProcess;
import dev.rehearse.system.ProcessTree;
import dev.rehearse.text.AtomicFile;
import dev.rehearse.text.Folders;
import dev.rehearse.text.InputException;
import dev.rehearse.text.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.UUID;

/**
 * Notes which processes a run has started to serve an address, for as long as they should be running. A run that is
 * killed leaves both behind, and the next one can then tell its server from one that the user started.
 */
final class ServerNote {
    /** An id alone may have passed to another program since. */
    private record KnownProcess(long id, long startedAt) {
        static KnownProcess of(ProcessHandle process) {
            return new KnownProcess(
                    process.pid(),
                    process.info().startInstant().map(Instant::toEpochMilli).orElse(0L));
        }

        /** Linux works a start out from the time of the boot, which a corrected clock moves a little. */
        boolean isRunning() {
            return ProcessHandle.of(id)
                    .filter(ProcessTree::isRunning)
                    .filter(process -> Math.abs(of(process).startedAt - startedAt) < SAME_START_MS)
                    .isPresent();
        }
    }

    private record Stored(KnownProcess run, List<KnownProcess> server) {}

    private static final long SAME_START_MS = 5000;

    private final Path file;

    /** The note is kept outside the project, where a frozen run may not write, and where another checkout finds it. */
    ServerNote(String address) {
        file = Folders.userCache()
                .resolve("servers")
                .resolve(UUID.nameUUIDFromBytes(address.getBytes(UTF_8)) + ".json");
    }

    void keep(ChildProcess server) {
        List<KnownProcess> processes =
                server.processes().stream().map(KnownProcess::of).toList();
        try {
            AtomicFile.write(file, JsonRecords.write(new Stored(KnownProcess.of(ProcessHandle.current()), processes)));
        } catch (IOException e) {
            Log.error("The server's processes could not be noted.", e);
        }
    }

    void remove() {
        try {
            Files.deleteIfExists(file);
        } catch (IOException e) {
            Log.error("The note of the server's processes could not be removed.", e);
        }
    }

    /** The ids of the server's processes that have outlived their run. */
    List<Long> leftBehind() {
        if (!Files.exists(file)) {
            return List.of();
        }
        try {
            Stored stored = JsonRecords.read(TextFile.read(file).text(), Stored.class);
            return stored.run().isRunning()
                    ? List.of()
                    : stored.server().stream()
                            .filter(KnownProcess::isRunning)
                            .map(KnownProcess::id)
                            .toList();
        } catch (InputException e) {
            Log.error("The note of an earlier server's processes cannot be read.", e);
            return List.of();
        }
    }
}
