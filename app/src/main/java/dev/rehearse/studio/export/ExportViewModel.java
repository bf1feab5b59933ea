package dev.rehearse.studio.export;

import dev.rehearse.export.ExportRequest;
import dev.rehearse.export.Exported;
import dev.rehearse.export.Exporter;
import dev.rehearse.export.ci.Workflow;
import dev.rehearse.project.Project;
import dev.rehearse.studio.ui.Background;
import dev.rehearse.studio.ui.Choice;
import dev.rehearse.studio.ui.Desktop;
import dev.rehearse.studio.ui.Labels;
import dev.rehearse.studio.ui.Prompts;
import dev.rehearse.text.Causes;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.SetupException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;

/** The choices of the Export dialog, and how the export went. */
final class ExportViewModel {
    /** A document that can be exported. */
    record Guide(Path file, String name, BooleanProperty chosen) {}

    final ObservableList<Guide> guides = FXCollections.observableArrayList();
    final ObjectProperty<ExportRequest.Form> form = new SimpleObjectProperty<>(ExportRequest.Form.SUITE);
    final ObjectProperty<Optional<Workflow.Service>> service = new SimpleObjectProperty<>(Optional.empty());
    final StringProperty shards = new SimpleStringProperty("1");
    final StringProperty gitUrl = new SimpleStringProperty("");
    final BooleanProperty refreshes = new SimpleBooleanProperty();
    final BooleanProperty zip = new SimpleBooleanProperty();
    final StringProperty destination = new SimpleStringProperty("");
    final BooleanProperty busy = new SimpleBooleanProperty();
    final StringProperty complaint = new SimpleStringProperty("");

    private final Project project;
    private final Background.TaskQueue tasks;
    private final Prompts prompts;
    private final Desktop desktop;
    private final String stem;
    private String suggestedName;

    ExportViewModel(Project project, Background.TaskQueue tasks, Prompts prompts, Desktop desktop) {
        this.project = project;
        this.tasks = tasks;
        this.prompts = prompts;
        this.desktop = desktop;
        stem = FileNames.slug(String.valueOf(project.root().getFileName()));
        suggestedName = usualName();
        destination.set(
                FileNames.folderOf(project.root()).resolve(suggestedName).toString());
        destination.addListener(changed -> complaint.set(""));
        form.addListener(changed -> rename());
        zip.addListener(changed -> rename());
        tasks.get(
                () -> Exporter.documents(project, List.of(project.root())),
                files -> files.forEach(
                        file -> guides.add(new Guide(file, project.show(file), new SimpleBooleanProperty(true)))),
                error -> complaint.set(Causes.of(error)));
    }

    static boolean isOneFile(ExportRequest.Form form) {
        return form == ExportRequest.Form.HTML || form == ExportRequest.Form.PDF || form == ExportRequest.Form.DOCX;
    }

    private String usualName() {
        String kind = form.get().name().toLowerCase(Locale.ROOT);
        return isOneFile(form.get()) ? stem + "." + kind : stem + "-" + kind + (zip.get() ? ".zip" : "");
    }

    /** A name that the writer typed keeps its stem, and only gets the right ending. */
    private void rename() {
        String typed = destination.get();
        String name = usualName();
        destination.set(
                typed.endsWith(suggestedName)
                        ? typed.substring(0, typed.length() - suggestedName.length()) + name
                        : typed.replaceFirst("(?i)\\.(zip|html|pdf|docx)$", "")
                                + (name.contains(".") ? name.substring(name.lastIndexOf('.')) : ""));
        suggestedName = name;
    }

    void chooseOnly(Path file) {
        guides.forEach(guide -> guide.chosen().set(guide.file().equals(file)));
    }

    void chooseFolder() {
        desktop.chooseFolder("Export into")
                .ifPresent(
                        folder -> destination.set(folder.resolve(suggestedName).toString()));
    }

    void chooseAll(boolean chosen) {
        guides.forEach(guide -> guide.chosen().set(chosen));
    }

    /** Runs {@code done} once files have been written. */
    void export(Runnable done) {
        try {
            ExportRequest request = request();
            complaint.set("");
            busy.set(true);
            tasks.get(
                    () -> Files.isRegularFile(request.destination()),
                    taken -> {
                        if (taken) {
                            busy.set(false);
                            prompts.ask(
                                    "Replace " + request.destination().getFileName() + "?",
                                    "There is a file of that name already.",
                                    "",
                                    new Choice("Replace", () -> write(request, done)),
                                    Choice.CANCEL);
                        } else {
                            write(request, done);
                        }
                    },
                    this::fail);
        } catch (SetupException | InvalidPathException e) {
            fail(e);
        }
    }

    private ExportRequest request() {
        List<Path> chosen = guides.stream()
                .filter(guide -> guide.chosen().get())
                .map(Guide::file)
                .toList();
        if (chosen.isEmpty() || destination.get().isBlank()) {
            throw new SetupException(
                    chosen.isEmpty() ? "Select at least one guide." : "Say where the export should go.");
        }
        String count = shards.get().strip();
        Workflow workflow = service.get()
                .filter(any -> form.get() == ExportRequest.Form.SUITE)
                .map(ci -> new Workflow(
                        ci,
                        count.matches("\\d{1,4}") ? Integer.parseInt(count) : 0,
                        gitUrl.get().strip(),
                        "HEAD",
                        refreshes.get() && ci != Workflow.Service.JENKINS))
                .orElse(null);
        return new ExportRequest(
                form.get(), chosen, project.root().resolve(destination.get().strip()), workflow, List.of(), false);
    }

    private void write(ExportRequest request, Runnable done) {
        busy.set(true);
        tasks.get(() -> Exporter.export(project, request), exported -> finish(exported, done), this::fail);
    }

    private void fail(Throwable error) {
        busy.set(false);
        complaint.set(Labels.capitalised(Causes.of(error)));
    }

    private void finish(Exported exported, Runnable done) {
        busy.set(false);
        String problems = exported.problems().stream()
                .map(problem -> problem.location().shownFrom(project.root()) + ": " + problem.message())
                .collect(Collectors.joining("\n"));
        if (exported.failed()) {
            prompts.ask(
                    "Nothing was exported", "Correct this, and export again.", problems, new Choice("OK", () -> {}));
            return;
        }
        done.run();
        Path written = exported.destination();
        Choice open = new Choice(
                "Open",
                () -> desktop.open(
                        (FileNames.extension(written).equals("zip") ? FileNames.folderOf(written) : written).toUri()));
        String message = "Exported to " + written + ".";
        if (problems.isEmpty() && exported.variables().isEmpty()) {
            prompts.tell(message, open);
        } else {
            String variables = exported.variables().isEmpty()
                    ? ""
                    : " Where it runs, set " + String.join(", ", exported.variables())
                            + ": their values were not exported.";
            prompts.ask(
                    "Exported, with something to note",
                    message + variables,
                    problems,
                    open,
                    new Choice("Close", () -> {}));
        }
    }
}
