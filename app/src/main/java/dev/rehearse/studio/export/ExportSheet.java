package dev.rehearse.studio.export;

import static dev.rehearse.studio.ui.Controls.button;
import static dev.rehearse.studio.ui.Controls.growing;
import static dev.rehearse.studio.ui.Controls.label;
import static dev.rehearse.studio.ui.Controls.row;
import static dev.rehearse.studio.ui.Controls.styled;

import dev.rehearse.export.ExportRequest;
import dev.rehearse.export.ci.Workflow;
import dev.rehearse.project.Project;
import dev.rehearse.studio.ui.Background;
import dev.rehearse.studio.ui.Choice;
import dev.rehearse.studio.ui.Controls;
import dev.rehearse.studio.ui.Desktop;
import dev.rehearse.studio.ui.Sheets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import javafx.beans.property.StringProperty;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.control.TextField;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.ToggleGroup;
import javafx.scene.control.cell.CheckBoxListCell;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import javafx.util.StringConverter;
import org.jspecify.annotations.Nullable;

/** The Export dialog: which guides, as what, and where to. */
public final class ExportSheet {
    private final ExportViewModel model;
    private final ToggleGroup forms = new ToggleGroup();

    private ExportSheet(ExportViewModel model) {
        this.model = model;
    }

    /** Exports the files as they are saved. */
    public static void show(
            Project project, @Nullable Path activeGuide, Sheets sheets, Background.TaskQueue tasks, Desktop desktop) {
        ExportViewModel model = new ExportViewModel(project, tasks, sheets, desktop);
        Button export = button("Export", () -> {});
        Button cancel = button("Cancel", () -> {});
        export.setId("export-confirm");
        export.textProperty().bind(model.busy.map(busy -> busy ? "Exporting…" : "Export"));
        cancel.textProperty().bind(model.busy.map(busy -> busy ? "Hide" : "Cancel"));
        export.disableProperty().bind(model.busy);
        VBox card = styled(
                Sheets.card("Export", new ExportSheet(model).content(activeGuide), List.of(export, cancel)),
                "wide",
                "export");
        card.getStylesheets()
                .add(Objects.requireNonNull(ExportSheet.class.getResource("export.css"))
                        .toExternalForm());
        Runnable close = sheets.show(card, export, () -> {});
        export.setOnAction(event -> model.export(close));
        cancel.setOnAction(event -> close.run());
        model.complaint.addListener((property, before, now) -> {
            if (card.getScene() == null && !now.isEmpty()) {
                sheets.ask("Nothing was exported", now, "", new Choice("OK", () -> {}));
            }
        });
    }

    private List<Node> content(@Nullable Path active) {
        VBox kinds = styled(
                new VBox(
                        label("As", "field-name"),
                        form(ExportRequest.Form.SUITE, "Test suite", "Guides, pictures and settings, ready for CI."),
                        form(
                                ExportRequest.Form.PLAYWRIGHT,
                                "Playwright tests",
                                "Plain code, for teams that use Playwright."),
                        form(ExportRequest.Form.MARKDOWN, "Markdown", "For a docs site: the guides without steps."),
                        form(ExportRequest.Form.HTML, "Web page", "One HTML file with its pictures inside."),
                        form(ExportRequest.Form.PDF, "PDF", "To print or send."),
                        form(ExportRequest.Form.DOCX, "Word", "To edit, in your company’s template.")),
                "kinds");
        Label complaint = Controls.complaint();
        complaint.textProperty().bind(model.complaint);
        VBox choices = styled(
                new VBox(styled(new HBox(kinds, growing(guides(active))), "columns"), workflow(), destination()),
                "form");
        choices.disableProperty().bind(model.busy);
        return List.of(choices, complaint);
    }

    private Node form(ExportRequest.Form form, String title, String purpose) {
        ToggleButton choice =
                styled(new ToggleButton("", new VBox(label(title, "strong"), label(purpose, "fine"))), "kind");
        choice.setId("export-" + form.name().toLowerCase(Locale.ROOT));
        choice.setAccessibleText(title + ". " + purpose);
        choice.setToggleGroup(forms);
        choice.setSelected(model.form.get() == form);
        choice.setOnAction(event -> choice.setSelected(true));
        choice.selectedProperty().subscribe(selected -> model.form.set(selected ? form : model.form.get()));
        return choice;
    }

    private VBox guides(@Nullable Path active) {
        Button current = button("This guide", () -> model.chooseOnly(Objects.requireNonNull(active)), "tool", "small");
        current.setDisable(active == null);
        ListView<ExportViewModel.Guide> list = styled(new ListView<>(model.guides), "plain", "guides");
        list.setAccessibleText("Guides to export");
        list.setPlaceholder(label("There are no guides yet.", "muted"));
        list.setCellFactory(view -> {
            CheckBoxListCell<ExportViewModel.Guide> cell =
                    new CheckBoxListCell<>(ExportViewModel.Guide::chosen, shownAs(ExportViewModel.Guide::name));
            cell.setPrefWidth(0);
            return cell;
        });
        list.setOnKeyPressed(event -> {
            ExportViewModel.Guide guide = list.getSelectionModel().getSelectedItem();
            if (event.getCode() == KeyCode.SPACE && guide != null) {
                guide.chosen().set(!guide.chosen().get());
            }
        });
        return styled(
                new VBox(
                        row(
                                label("Guides", "field-name"),
                                Controls.spacer(),
                                current,
                                button("All", () -> model.chooseAll(true), "tool", "small"),
                                button("None", () -> model.chooseAll(false), "tool", "small")),
                        growing(list)),
                "entry");
    }

    private Node workflow() {
        ComboBox<Optional<Workflow.Service>> service = Controls.named(new ComboBox<>(), "CI workflow");
        service.setId("export-service");
        service.getItems().add(Optional.empty());
        Stream.of(Workflow.Service.values()).map(Optional::of).forEach(service.getItems()::add);
        service.setConverter(
                shownAs(chosen -> chosen.map(Workflow.Service::title).orElse("None")));
        service.valueProperty().bindBidirectional(model.service);
        TextField shards = field("Shards", model.shards);
        shards.setPrefColumnCount(4);
        TextField git = field("Git URL of Rehearse", model.gitUrl);
        git.setPromptText("Leave empty to bundle the runner (about 50 MB)");
        CheckBox refreshes = Controls.named(
                new CheckBox("Weekly"), "Refresh the guides on a schedule, and open a pull request with the changes");
        refreshes.selectedProperty().bindBidirectional(model.refreshes);
        refreshes.disableProperty().bind(model.service.isEqualTo(Optional.of(Workflow.Service.JENKINS)));
        HBox details = styled(
                new HBox(
                        entry("Shards", shards),
                        growing(entry("Build the runner from this git URL", git)),
                        entry("Pull request", refreshes)),
                "columns");
        details.disableProperty().bind(model.service.map(Optional::isEmpty));
        HBox all = styled(new HBox(entry("CI workflow", service), growing(details)), "columns");
        // Disabled and not hidden, so that the dialog does not jump under the pointer.
        all.disableProperty().bind(model.form.isNotEqualTo(ExportRequest.Form.SUITE));
        return all;
    }

    private Node destination() {
        TextField place = field("Save as", model.destination);
        place.setId("export-destination");
        CheckBox zip = new CheckBox("As a zip");
        zip.setId("export-zip");
        zip.selectedProperty().bindBidirectional(model.zip);
        zip.disableProperty().bind(model.form.map(ExportViewModel::isOneFile));
        return entry("Save as", styled(row(growing(place), button("Choose…", model::chooseFolder), zip), "place"));
    }

    private static TextField field(String name, StringProperty text) {
        TextField field = Controls.field(name);
        field.textProperty().bindBidirectional(text);
        return field;
    }

    private static VBox entry(String name, Node control) {
        return styled(new VBox(label(name, "field-name"), control), "entry");
    }

    private static <T> StringConverter<T> shownAs(Function<T, String> words) {
        return new StringConverter<>() {
            @Override
            public String toString(@Nullable T item) {
                return item == null ? "" : words.apply(item);
            }

            @Override
            public T fromString(String text) {
                throw new UnsupportedOperationException("These controls are not editable");
            }
        };
    }
}
