package dev.rehearse.studio.inspector;

import dev.rehearse.data.Value;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Catalogue;
import dev.rehearse.studio.document.Document;
import dev.rehearse.studio.form.TargetPicking;
import dev.rehearse.studio.ui.ChoiceList;
import dev.rehearse.studio.ui.Controls;
import dev.rehearse.studio.ui.Labels;
import dev.rehearse.studio.ui.Sheets;
import dev.rehearse.text.InputException;
import dev.rehearse.text.Location;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import javafx.beans.binding.Bindings;
import javafx.geometry.Insets;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.VBox;

/** Lets the writer choose an action from the catalogue, and fill in its form. */
public final class InsertPalette {
    private InsertPalette() {}

    public static void show(
            Document document,
            InspectorViewModel inspector,
            Catalogue catalogue,
            TargetPicking pointer,
            Sheets sheets) {
        ChoiceList.show(
                sheets,
                "What should the step do?",
                catalogue.actions().stream()
                        .map(spec -> new ChoiceList.Entry(
                                null,
                                Labels.of(spec.name()),
                                spec.summary(),
                                spec.group(),
                                () -> fillIn(
                                        spec,
                                        pointer,
                                        sheets,
                                        values -> inspector.insert(
                                                document,
                                                catalogue.step(spec.name(), values, Location.of(document.path(), 0))))))
                        .toList());
    }

    private static void fillIn(ActionSpec spec, TargetPicking pointer, Sheets sheets, Consumer<Value.Table> insert) {
        StepForm form = new StepForm(spec, Value.Table.EMPTY, pointer, typed -> {});
        form.node.setPadding(new Insets(2));
        ScrollPane scrolling = Controls.scrolling(form.node);
        scrolling.prefViewportHeightProperty().bind(Bindings.min(400, form.node.heightProperty()));
        Label complaint = Controls.complaint();
        Button confirm = Controls.button("Insert", () -> {});
        Button cancel = Controls.button("Cancel", () -> {});
        VBox card = Sheets.card(
                Labels.of(spec.name()),
                List.of(Controls.paragraph(spec.summary(), "muted"), scrolling, complaint),
                List.of(confirm, cancel));
        Runnable close =
                sheets.show(card, Objects.requireNonNullElse(form.node.lookup(".text-input"), confirm), () -> {});
        cancel.setOnAction(event -> close.run());
        card.addEventFilter(KeyEvent.KEY_PRESSED, event -> {
            if (event.getCode() == KeyCode.ENTER && event.getTarget() instanceof TextField) {
                event.consume();
                confirm.fire();
            }
        });
        confirm.setOnAction(event -> {
            try {
                insert.accept(form.values());
                close.run();
            } catch (InputException e) {
                complaint.setText(e.reason());
            }
        });
    }
}
