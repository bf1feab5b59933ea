package dev.rehearse.studio.state;

import dev.rehearse.data.Json;
import dev.rehearse.data.JsonRecords;
import dev.rehearse.data.Value;
import dev.rehearse.log.Log;
import dev.rehearse.studio.ui.Background;
import dev.rehearse.text.AtomicFile;
import dev.rehearse.text.Causes;
import dev.rehearse.text.InputException;
import dev.rehearse.text.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;

/** One JSON file of the studio's memory between starts. Names that a newer studio wrote survive a save. */
final class StateFile<T extends Record> {
    private static final int SAVE_DELAY_MILLIS = 400;

    private final Path file;
    private final Background.TaskQueue disk;
    private final Background.Latest saving;
    private final Consumer<String> notSaved;
    private final Value.Table found;
    private T state;
    private boolean failing;

    /**
     * Reads the file at once. What is missing or damaged takes its usual value: nothing in it is the writer's work.
     *
     * @param notSaved is told, on the window's thread, when saving begins to fail
     */
    StateFile(Path file, Class<T> type, T usual, Background.TaskQueue disk, Consumer<String> notSaved) {
        this.file = file;
        this.disk = disk;
        this.notSaved = notSaved;
        saving = disk.latest();
        found = read(file);
        state = found.entries().isEmpty() ? usual : bind(type, usual);
    }

    private static Value.Table read(Path file) {
        try {
            return Files.exists(file) && Json.read(TextFile.read(file).text()) instanceof Value.Table table
                    ? table
                    : Value.Table.EMPTY;
        } catch (InputException e) {
            Log.error(file + " cannot be read, so the usual preferences apply.", e);
            return Value.Table.EMPTY;
        }
    }

    /** One value at a time, so that a damaged one costs no other. */
    private T bind(Class<T> type, T usual) {
        T bound = usual;
        for (Map.Entry<String, Value> entry : found.entries().entrySet()) {
            try {
                bound = JsonRecords.read(tableOf(bound).with(entry.getKey(), entry.getValue()), type);
            } catch (InputException e) {
                Log.warning(file + ": " + e.reason() + " Its usual value applies.");
            }
        }
        return bound;
    }

    private static Value.Table tableOf(Record state) {
        return (Value.Table) JsonRecords.toValue(state);
    }

    T state() {
        return state;
    }

    /** Writes soon, unless nothing has changed. */
    void save(T changed) {
        if (!changed.equals(state)) {
            state = changed;
            saving.get(SAVE_DELAY_MILLIS, () -> write(changed), written -> failing = false, this::failed);
        }
    }

    /** Writes now, and goes on whether that worked or not. */
    void flush(Runnable then) {
        saving.cancel();
        T now = state;
        disk.run(() -> write(now), then, error -> {
            failed(error);
            then.run();
        });
    }

    private Path write(T written) throws IOException {
        AtomicFile.writePrivate(file, Json.pretty(found.withAll(tableOf(written))));
        return file;
    }

    private void failed(Throwable error) {
        if (!failing) {
            failing = true;
            Log.error(file + " cannot be written.", error);
            notSaved.accept("Your preferences cannot be saved, so they last only until you quit: " + Causes.of(error)
                    + ". Check that " + file.getParent() + " can be written.");
        }
    }
}
