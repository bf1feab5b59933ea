package dev.rehearse.studio.state;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rehearse.data.JsonRecords;
import dev.rehearse.studio.ui.Background;
import dev.rehearse.text.Digests;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.DoubleProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleDoubleProperty;

/** What the writer chose for the studio as a whole. It is kept outside all projects. */
public final class Preferences {
    private static final int MOST_RECENT = 8;

    public final BooleanProperty dark;
    public final BooleanProperty wrap;
    public final BooleanProperty readerView;
    public final BooleanProperty coverage;
    public final DoubleProperty fontSize;

    public final Pane preview;
    public final Pane inspector;
    public final Pane panel;
    public final Pane sidebar;

    private final Path folder;
    private final Background.TaskQueue disk;
    private final Consumer<String> notSaved;
    private final StateFile<StoredPreferences> file;
    private List<String> recent;
    private String project;
    private WindowBounds window;

    /** A pane beside the editor: whether it is shown, and its share of the room. */
    public record Pane(BooleanProperty shown, DoubleProperty share) {}

    /** @param sides x, y, width and height when it was last not maximized; empty if they are not known */
    public record WindowBounds(List<Integer> sides, boolean maximized) {}

    /** @param notSaved gets, on the window's thread, what to tell the writer when a change cannot be written */
    public Preferences(Path folder, Background.TaskQueue disk, Consumer<String> notSaved) {
        this.folder = folder;
        this.disk = disk;
        this.notSaved = notSaved;
        file = new StateFile<>(
                folder.resolve("studio.json"), StoredPreferences.class, StoredPreferences.USUAL, disk, notSaved);
        StoredPreferences stored = file.state();
        recent = stored.recent();
        project = stored.project();
        window = new WindowBounds(stored.window(), stored.maximized());
        dark = flag(stored.dark());
        wrap = flag(stored.wrap());
        readerView = flag(stored.readerView());
        coverage = flag(stored.coverage());
        fontSize = number(stored.fontSize());
        preview = new Pane(flag(stored.previewShown()), number(stored.previewShare()));
        inspector = new Pane(flag(stored.inspectorShown()), number(stored.inspectorShare()));
        panel = new Pane(flag(stored.panelShown()), number(stored.panelShare()));
        sidebar = new Pane(flag(stored.sidebarShown()), number(stored.sidebarShare()));
    }

    /** Does the work that the first reading would do, for a thread that has time for it while the window starts. */
    public static void prepare() {
        JsonRecords.prepareToRead(StoredPreferences.class, StoredProject.class);
        JsonRecords.prepareToWrite(StoredPreferences.class, StoredProject.class);
    }

    private BooleanProperty flag(boolean value) {
        BooleanProperty flag = new SimpleBooleanProperty(value);
        flag.subscribe((before, now) -> save());
        return flag;
    }

    private DoubleProperty number(double value) {
        DoubleProperty number = new SimpleDoubleProperty(value);
        number.subscribe((before, now) -> save());
        return number;
    }

    private void save() {
        file.save(new StoredPreferences(
                StoredPreferences.VERSION,
                dark.get(),
                wrap.get(),
                readerView.get(),
                coverage.get(),
                fontSize.get(),
                recent,
                project,
                window.maximized(),
                window.sides(),
                preview.shown().get(),
                preview.share().get(),
                inspector.shown().get(),
                inspector.share().get(),
                panel.shown().get(),
                panel.share().get(),
                sidebar.shown().get(),
                sidebar.share().get()));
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
        return Digests.hex("SHA-256", named.toString().getBytes(UTF_8)).substring(0, 32);
    }

    /** Reads what is remembered of one project. It is not in the project, so that no download can arrive trusted. */
    public ProjectState stateOf(Path root) {
        Path place = folder.resolve("projects").resolve(keyOf(root) + ".json");
        return new ProjectState(new StateFile<>(place, StoredProject.class, StoredProject.USUAL, disk, notSaved));
    }

    public Path recoveryFolder() {
        return folder.resolve("unsaved");
    }

    /** The projects last opened, the newest first. */
    public List<Path> recent() {
        return recent.stream().map(Path::of).toList();
    }

    /** The project that was open when the studio last ended. */
    public Optional<Path> lastProject() {
        return project.isEmpty() ? Optional.empty() : Optional.of(Path.of(project));
    }

    public void opened(Path root) {
        project = root.toString();
        setRecent(Stream.concat(Stream.of(root), recent().stream()));
    }

    /** The next start shows the welcome screen. */
    public void closedProject() {
        project = "";
        save();
    }

    public void forget(Path root) {
        setRecent(recent().stream().filter(other -> !other.equals(root)));
    }

    private void setRecent(Stream<Path> projects) {
        recent = projects.distinct().limit(MOST_RECENT).map(Path::toString).toList();
        save();
    }

    public WindowBounds window() {
        return window;
    }

    public void setWindow(WindowBounds bounds) {
        window = bounds;
        save();
    }

    /** Writes now, and goes on whether that worked or not. */
    public void flush(Runnable then) {
        file.flush(then);
    }
}
