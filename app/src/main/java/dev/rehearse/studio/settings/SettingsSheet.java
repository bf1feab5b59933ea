package dev.rehearse.studio.settings;

import dev.rehearse.data.Value;
import dev.rehearse.plan.Field;
import dev.rehearse.project.Settings;
import dev.rehearse.studio.form.Form;
import dev.rehearse.studio.form.FormContext;
import dev.rehearse.studio.ui.Controls;
import dev.rehearse.studio.ui.Labels;
import dev.rehearse.studio.ui.Sheets;
import dev.rehearse.text.InputException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.collections.FXCollections;
import javafx.event.ActionEvent;
import javafx.geometry.Insets;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;

/** A form for {@code rehearse.yaml}, built from the description of its settings: a page for each group. */
public final class SettingsSheet {
    private static final String GENERAL = "General";

    private final Map<String, Form> pages = new LinkedHashMap<>();
    private final Value.Table written;

    private SettingsSheet(Value.Table written) {
        this.written = written;
        FormContext context = new FormContext(() -> {}, null, true);
        Map<Boolean, List<Field>> ownPage = Settings.FIELDS.stream()
                .collect(Collectors.partitioningBy(field -> field.type() == Field.Type.GROUP
                        && written.get(field.name()).orElse(Value.Table.EMPTY) instanceof Value.Table));
        pages.put(GENERAL, new Form(Objects.requireNonNull(ownPage.get(false)), written, context));
        Objects.requireNonNull(ownPage.get(true))
                .forEach(group ->
                        pages.put(group.name(), new Form(group.members(), written.table(group.name()), context)));
    }

    public static void show(ProjectSettings settings, Sheets sheets) {
        settings.read(written -> new SettingsSheet(written).open(settings, sheets));
    }

    private void open(ProjectSettings settings, Sheets sheets) {
        ListView<String> names = Controls.list(
                "Pages",
                FXCollections.observableArrayList(pages.keySet()),
                name -> Controls.label(titleOf(name)),
                SettingsSheet::titleOf);
        names.setMinWidth(150);
        names.setPrefWidth(150);
        StackPane page = new StackPane();
        page.setPadding(new Insets(6, 16, 6, 12));
        ScrollPane scrolling = Controls.growing(Controls.scrolling(page));
        names.getSelectionModel().selectFirst();
        names.getSelectionModel().selectedItemProperty().subscribe(name -> {
            page.getChildren()
                    .setAll(Objects.requireNonNull(pages.get(name == null ? GENERAL : name))
                            .node());
            scrolling.setVvalue(0);
        });
        HBox body = new HBox(names, scrolling);
        body.setPrefHeight(470);
        Label complaint = Controls.complaint();
        Button save = Controls.button("Save", () -> {});
        Button cancel = Controls.button("Cancel", () -> {});
        Button asText = Controls.button("Edit as text", settings::editAsText);
        VBox card = Sheets.card("Project settings", List.of(body, complaint), List.of(save, cancel, asText));
        Runnable close = sheets.show(Controls.styled(card, "wide"), names, () -> {});
        Stream.of(cancel, asText).forEach(button -> button.addEventFilter(ActionEvent.ACTION, event -> close.run()));
        save.setOnAction(event -> {
            try {
                Value.Table entered = entered();
                settings.change(before -> replacing(before, entered), close, complaint::setText);
            } catch (InputException e) {
                complaint.setText(e.reason());
            }
        });
    }

    private Value.Table replacing(Value.Table present, Value.Table entered) {
        if (!present.equals(written)) {
            throw new InputException("Another program has changed the settings. Cancel, and open this form again.");
        }
        return entered;
    }

    private static String titleOf(String page) {
        return page.equals("before") || page.equals("after") ? Labels.of(page) + " tests" : Labels.of(page);
    }

    private Value.Table entered() {
        Value.Table all = written;
        for (Map.Entry<String, Form> page : pages.entrySet()) {
            Value.Table values = page.getValue().value();
            all = page.getKey().equals(GENERAL)
                    ? values
                    : all.with(page.getKey(), values.entries().isEmpty() ? null : values);
        }
        return all;
    }
}
