package dev.rehearse.studio.settings;

import dev.rehearse.data.Value;
import dev.rehearse.project.Project;
import dev.rehearse.project.Settings;
import dev.rehearse.project.SettingsText;
import dev.rehearse.studio.document.Document;
import dev.rehearse.studio.document.OpenDocuments;
import dev.rehearse.studio.document.Stamp;
import dev.rehearse.studio.ui.Background;
import dev.rehearse.studio.ui.Choice;
import dev.rehearse.studio.ui.Labels;
import dev.rehearse.studio.ui.Notice;
import dev.rehearse.studio.ui.Prompts;
import dev.rehearse.text.AtomicFile;
import dev.rehearse.text.Causes;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.SetupException;
import dev.rehearse.text.TextFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import org.jspecify.annotations.Nullable;

/** The project's settings as they are on disk, and changes to them. */
public final class ProjectSettings {
    private final Path root;
    private final OpenDocuments documents;
    private final Background.TaskQueue disk;
    private final Prompts prompts;
    private final ObjectProperty<Project> project;
    private final ObjectProperty<@Nullable Notice> fault = new SimpleObjectProperty<>();
    private final Path file;
    private Stamp seen = Stamp.MISSING;

    /** What was read when a project was opened. */
    public record Found(Project project, Path file, String fault) {
        /** Reads from disk. Settings that cannot be used give a project without any, so that they can be repaired. */
        public static Found at(Path path) {
            Path folder = Files.isDirectory(path) ? path : FileNames.folderOf(path);
            Path file = Project.fileAbove(path).orElse(folder.resolve(Project.FILE_NAME));
            try {
                return new Found(Project.find(path), file, "");
            } catch (SetupException e) {
                Project bare =
                        new Project(FileNames.folderOf(file), null, Value.Table.EMPTY, Map.of(), System.getenv());
                return new Found(bare, file, Causes.of(e).replaceFirst("^.*?(rehearse\\.ya?ml)", "$1"));
            }
        }
    }

    public ProjectSettings(
            Found found,
            ObjectProperty<Project> project,
            OpenDocuments documents,
            Background.TaskQueue disk,
            Prompts prompts) {
        this.root = found.project().root();
        this.file = found.file();
        this.project = project;
        this.documents = documents;
        this.disk = disk;
        this.prompts = prompts;
        take(found);
    }

    /** Says what is wrong with the project file; null while nothing is. */
    public ObservableValue<@Nullable Notice> fault() {
        return fault;
    }

    public void poll() {
        disk.get(() -> Stamp.of(file), now -> {
            if (!now.equals(seen)) {
                seen = now;
                reload(() -> {});
            }
        });
    }

    public void reload(Runnable then) {
        disk.get(() -> Found.at(root), found -> {
            take(found);
            then.run();
        });
    }

    private void take(Found found) {
        if (!found.project().equals(project.get())) {
            project.set(found.project());
        }
        fault.set(
                found.fault().isEmpty()
                        ? null
                        : Notice.of(Notice.Tone.DANGER, found.fault(), new Choice("Open the file", this::editAsText)));
    }

    public void editAsText() {
        disk.run(
                () -> {
                    if (!Files.exists(file)) {
                        AtomicFile.write(file, "");
                    }
                },
                () -> documents.show(file, document -> {}),
                error -> prompts.fail(file.getFileName() + " cannot be created", error));
    }

    /** Hands over the settings as they are written, unsaved changes included. */
    void read(Consumer<Value.Table> then) {
        Optional<String> open = documents.find(file).map(Document::text);
        disk.get(() -> parse(open.orElseGet(() -> onDisk().text())), then, error -> {
            prompts.tell("The form cannot show these settings: " + Causes.of(error));
            editAsText();
        });
    }

    /** Changes the settings and saves them. {@code refused} gets the reason if they cannot be used or saved. */
    public void change(UnaryOperator<Value.Table> change, Runnable saved, Consumer<String> refused) {
        Optional<Document> open = documents.find(file);
        Optional<String> unsaved = open.map(Document::text);
        disk.get(
                () -> {
                    TextFile stored = onDisk();
                    String text = unsaved.orElse(stored.text());
                    Value.Table before = parse(text);
                    Value.Table after = change.apply(before);
                    Settings.check(after, root);
                    String changed = after.equals(before) ? text : SettingsText.rewrite(text, before, after);
                    if (open.isEmpty() && !changed.equals(text)) {
                        stored.save(changed);
                    }
                    return changed;
                },
                changed -> open.ifPresentOrElse(
                        document -> {
                            document.replaceText(changed);
                            documents.save(document, () -> reload(saved));
                        },
                        () -> reload(saved)),
                error -> refused.accept(Labels.capitalised(Causes.of(error))));
    }

    private TextFile onDisk() {
        return Files.exists(file) ? TextFile.read(file) : TextFile.of(file, "");
    }

    private Value.Table parse(String text) {
        Value written = SettingsText.read(text);
        Settings.check(written, root);
        return written instanceof Value.Table table ? table : Value.Table.EMPTY;
    }

    /** Saves the open files, and runs {@code then} once the texts and the settings are those on disk. */
    public void saveAll(Runnable then) {
        documents.saveAll(() -> {
            documents.poll();
            reload(then);
        });
    }
}
