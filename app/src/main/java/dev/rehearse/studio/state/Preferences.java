package dev.rehearse.studio.state;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rehearse.studio.ui.Background;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.DoubleProperty;

/** What the writer chose for the studio as a whole. It is kept outside all projects. */
public final class Preferences {
    private static final int MOST_RECENT = 8;

    public final BooleanProperty dark;
    public final BooleanProperty wrap;
    public final BooleanProperty readerView;
    public final BooleanProperty coverage;
    public final DoubleProperty fontSize;

    private final Path folder;
    private final Background.TaskQueue disk;
    private final Store store;

    public Preferences(Path folder, Background.TaskQueue disk) {
        this.folder = folder;
        this.disk = disk;
        store = new Store(folder.resolve("studio.json"), disk);
        dark = store.flag("dark", false);
        wrap = store.flag("wrap", true);
        readerView = store.flag("readerView", false);
        coverage = store.flag("coverage", true);
        fontSize = store.number("fontSize", 13);
    }

    /** {@code REHEARSE_CONFIG}, or the system's place for an application's settings. */
    public static Path usualFolder() {
        dev.rehearse.text.Platform system = dev.rehearse.text.Platform.current();
        Path home = Path.of(System.getProperty("user.home"));
        return variable("REHEARSE_CONFIG").orElseGet(() -> switch (system) {
            case WINDOWS -> variable("APPDATA").orElse(home).resolve("rehearse");
            case MAC -> home.resolve("Library/Application Support/rehearse");
            case LINUX ->
                variable("XDG_CONFIG_HOME").orElse(home.resolve(".config")).resolve("rehearse");
        });
    }

    private static Optional<Path> variable(String name) {
        return Optional.ofNullable(System.getenv(name))
                .filter(value -> !value.isBlank())
                .map(Path::of);
    }

    /** A file name that stands for a path or any other text. */
    public static String keyOf(Object named) {
        try {
            return HexFormat.of()
                    .formatHex(
                            MessageDigest.getInstance("SHA-256")
                                    .digest(named.toString().getBytes(UTF_8)),
                            0,
                            16);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    public Store store() {
        return store;
    }

    /** Reads what is remembered of one project. It is not in the project, so that no download can arrive trusted. */
    public Store storeOf(Path project) {
        return new Store(folder.resolve("projects").resolve(keyOf(project) + ".json"), disk);
    }

    public Path recoveryFolder() {
        return folder.resolve("unsaved");
    }

    /** The projects last opened, the newest first. */
    public List<Path> recent() {
        return store.texts("recent").stream().map(Path::of).toList();
    }

    public void remember(Path project) {
        setRecent(Stream.concat(Stream.of(project), recent().stream()));
    }

    public void forget(Path project) {
        setRecent(recent().stream().filter(other -> !other.equals(project)));
    }

    private void setRecent(Stream<Path> projects) {
        store.put(
                "recent",
                projects.distinct().limit(MOST_RECENT).map(Path::toString).toList());
    }
}
