package dev.rehearse.studio.state;

import dev.rehearse.result.Status;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import org.jspecify.annotations.Nullable;

/** What the studio remembers of one project. Every change is saved. */
public final class ProjectState {
    /** Whether the project may run commands without asking. */
    public final BooleanProperty trusted;

    /** Whether the preview loads pictures from the web. */
    public final BooleanProperty remote;

    /** Whether recording adds steps under the guide's own sentences. */
    public final BooleanProperty stepsOnly;

    private final StateFile<StoredProject> file;
    private @Nullable Boolean pictures;
    private OpenFiles openFiles;
    private Map<Path, Status> results = new HashMap<>();

    /** @param carets the offset of the caret in each file, in the order of their tabs */
    public record OpenFiles(Map<Path, Integer> carets, Optional<Path> active) {}

    ProjectState(StateFile<StoredProject> file) {
        this.file = file;
        StoredProject stored = file.state();
        trusted = new SimpleBooleanProperty(stored.trusted());
        remote = new SimpleBooleanProperty(stored.remote());
        stepsOnly = new SimpleBooleanProperty(stored.stepsOnly());
        Stream.of(trusted, remote, stepsOnly).forEach(choice -> choice.subscribe((before, now) -> save()));
        pictures = stored.pictures();
        Map<Path, Integer> carets = new LinkedHashMap<>();
        stored.open()
                .forEach(name ->
                        carets.put(Path.of(name), Math.max(0, stored.carets().getOrDefault(name, 0))));
        openFiles = new OpenFiles(
                carets,
                Optional.of(stored.active()).filter(name -> !name.isEmpty()).map(Path::of));
        stored.results()
                .forEach((name, word) -> Stream.of(Status.values())
                        .filter(status -> status.name().equals(word))
                        .forEach(status -> results.put(Path.of(name), status)));
    }

    /** A switch for whether recording takes a picture of each step. */
    public BooleanProperty pictures(boolean untilChosen) {
        BooleanProperty choice = new SimpleBooleanProperty(Objects.requireNonNullElse(pictures, untilChosen));
        choice.subscribe((before, now) -> {
            pictures = now;
            save();
        });
        return choice;
    }

    public OpenFiles openFiles() {
        return openFiles;
    }

    public void setOpenFiles(OpenFiles files) {
        openFiles = files;
        save();
    }

    /** How each guide did when it last ran. */
    public Map<Path, Status> results() {
        return Map.copyOf(results);
    }

    public void setResults(Map<Path, Status> byFile) {
        results = Map.copyOf(byFile);
        save();
    }

    private void save() {
        file.save(new StoredProject(
                StoredProject.VERSION,
                trusted.get(),
                remote.get(),
                stepsOnly.get(),
                pictures,
                openFiles.carets().keySet().stream().map(Path::toString).toList(),
                openFiles.active().map(Path::toString).orElse(""),
                byName(openFiles.carets(), caret -> caret),
                byName(results, Status::name)));
    }

    private static <T, R> Map<String, R> byName(Map<Path, T> byFile, Function<T, R> stored) {
        Map<String, R> named = new TreeMap<>();
        byFile.forEach((path, value) -> named.put(path.toString(), stored.apply(value)));
        return named;
    }

    /** Writes now, and goes on whether that worked or not. */
    public void flush(Runnable then) {
        file.flush(then);
    }
}
