package dev.rehearse.studio.form;

import dev.rehearse.data.Value;
import dev.rehearse.plan.Target;
import dev.rehearse.studio.ui.Controls;
import dev.rehearse.text.InputException;
import dev.rehearse.text.Words;
import java.util.Optional;
import java.util.OptionalInt;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;
import javafx.util.Subscription;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** The element that a step means: its fields, Pick, how many elements match now, and a highlight in the browser. */
public final class TargetInput implements Input {
    private final FormContext context;
    private final VBox box = Controls.styled(new VBox(), "nested");
    private final Label matches = Controls.label("", "matches");
    private final boolean wasShort;
    private Form form;
    private Subscription counting = Subscription.EMPTY;

    /** @param covers whether the element is to be masked or blurred */
    public TargetInput(@Nullable Value value, FormContext context, boolean covers) {
        this.context = context;
        wasShort = !(value instanceof Value.Table);
        form = formFor(value == null ? Value.Table.EMPTY : Target.of(value).values());
        box.getChildren().add(form.node());
        TargetPicking pointer = context.pointer();
        if (pointer != null) {
            Button pick = Controls.button("Pick", Feather.CROSSHAIR, () -> pointer.pick(covers, this::picked), "small");
            pick.setTooltip(Controls.tooltip("Point at the element in the browser"));
            Button show = Controls.iconButton(
                    Feather.EYE, "Highlight in the browser", () -> target().ifPresent(pointer::highlight));
            matches.setWrapText(true);
            matches.setMinHeight(Label.USE_PREF_SIZE);
            matches.setTooltip(Controls.tooltip("How many elements match on the page that the browser shows now"));
            box.getChildren().add(0, Controls.row(pick, Controls.growing(matches), show));
            box.sceneProperty().subscribe(scene -> {
                counting.unsubscribe();
                counting = scene == null
                        ? Subscription.EMPTY
                        : pointer.pageVersion().subscribe(version -> count());
            });
        }
    }

    private Form formFor(Value.Table values) {
        Runnable changed = () -> {
            context.changed().run();
            count();
        };
        return new Form(Target.FIELDS, values, new FormContext(changed, context.pointer(), false))
                .offering("Narrow it down");
    }

    /** Takes the element that the writer pointed at. */
    public void picked(Target target) {
        Node before = form.node();
        form = formFor(target.values());
        box.getChildren().set(box.getChildren().indexOf(before), form.node());
        context.changed().run();
        count();
    }

    private Optional<Target> target() {
        try {
            return Target.within(form.value());
        } catch (InputException unfinished) {
            return Optional.empty();
        }
    }

    private void count() {
        TargetPicking pointer = context.pointer();
        if (pointer != null) {
            target().ifPresentOrElse(target -> pointer.count(target, this::show), () -> matches.setText(""));
        }
    }

    private void show(OptionalInt count) {
        int found = count.orElse(-1);
        matches.setText(found < 0 ? "No page open" : Words.count(found, "match"));
        matches.getStyleClass()
                .setAll(
                        "label",
                        "matches",
                        found < 0 ? "unknown" : found == 0 ? "none" : found == 1 ? "one" : "several");
    }

    /** The target's fields, to stand beside an action's own. */
    public Value.Table fields() {
        return form.value();
    }

    @Override
    public Node node() {
        return box;
    }

    @Override
    public @Nullable Value value() {
        Value.Table fields = fields();
        return fields.entries().isEmpty() ? null : wasShort ? new Target(fields).written() : fields;
    }
}
