package dev.rehearse.studio.inspector;

import dev.rehearse.plan.ActionSpec;
import dev.rehearse.studio.form.TargetPicking;
import dev.rehearse.studio.ui.Command;
import dev.rehearse.studio.ui.Controls;
import dev.rehearse.studio.ui.Labels;
import dev.rehearse.studio.ui.Notice;
import dev.rehearse.studio.ui.NoticeBar;
import dev.rehearse.text.Words;
import java.util.List;
import java.util.Optional;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** A form for the step at the caret. */
public final class InspectorView extends VBox {
    private final InspectorViewModel model;
    private final TargetPicking pointer;
    private final VBox body = Controls.styled(new VBox(), "padded");
    private @Nullable StepForm form;

    public InspectorView(InspectorViewModel model, TargetPicking pointer, Command insert, List<Command> tools) {
        this.model = model;
        this.pointer = pointer;
        getStyleClass().addAll("side", "inspector");
        ObservableValue<@Nullable Notice> complaint =
                model.complaint.map(text -> text.isEmpty() ? null : Notice.of(Notice.Tone.DANGER, text));
        Node empty = Controls.emptyState(
                Feather.MOUSE_POINTER,
                "No step here",
                "Put the caret in a step or in its sentence to change it in a form.",
                Controls.button(insert, "Insert step"));
        getChildren()
                .addAll(
                        Controls.header(
                                "Step",
                                tools.stream()
                                        .map(tool -> Controls.button(tool, ""))
                                        .toArray(Node[]::new)),
                        new NoticeBar(complaint),
                        Controls.growing(new StackPane(
                                Controls.shownWhen(model.subject.isNotNull(), Controls.scrolling(body)),
                                Controls.shownWhen(model.subject.isNull(), empty))));
        model.subject.subscribe(this::show);
    }

    private void show(InspectorViewModel.@Nullable Subject subject) {
        body.getChildren().clear();
        form = null;
        if (subject == null) {
            return;
        }
        ActionSpec spec = subject.step.spec();
        Label sentence = Controls.paragraph("", "muted");
        sentence.textProperty().bind(model.sentence.map(Words::shorten));
        Label name = Controls.label(Labels.of(spec.name()), "action-name");
        name.setTooltip(Controls.tooltip(spec.summary()));
        body.getChildren().add(new VBox(2, name, sentence));
        if (subject.editable) {
            form = new StepForm(
                    spec, subject.step.fields().values(), pointer, typed -> model.enter(subject, typed::values));
            subject.flush = form::flush;
            body.getChildren().add(form.node);
        } else {
            body.getChildren()
                    .add(Controls.paragraph(
                            "This step is in another tool’s format. You can run it here, and change it in the text.",
                            "fine"));
        }
    }

    /** Puts the keyboard in the form's first box. */
    public void focus() {
        Optional.ofNullable(form).map(shown -> shown.node.lookup(".text-input")).ifPresent(Node::requestFocus);
    }
}
