package dev.rehearse.studio.form;

import dev.rehearse.data.Value;
import dev.rehearse.plan.Field;
import dev.rehearse.studio.ui.Controls;
import dev.rehearse.studio.ui.Labels;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import javafx.application.Platform;
import javafx.beans.binding.Bindings;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Control;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.layout.VBox;

/** A form for described fields. It shows those that matter or have a value, and offers the rest in a menu. */
public final class Form implements Input {
    private final Value.Table original;
    private final FormContext context;
    private final Map<String, Input> inputs = new LinkedHashMap<>();
    private final VBox box = Controls.styled(new VBox(), "form");
    private final MenuButton more = Controls.styled(new MenuButton("More options"), "tool", "add-field");

    /** Shows the first field, and those that are needed. */
    public Form(List<Field> fields, Value.Table values, FormContext context) {
        this(
                fields,
                values,
                context,
                field -> field.required() || (values.entries().isEmpty() && field.equals(fields.get(0))));
    }

    /** @param always fields to show even when they have no value */
    public Form(List<Field> fields, Value.Table values, FormContext context, Predicate<Field> always) {
        this.original = values;
        this.context = context;
        box.getChildren().add(Controls.shownWhen(Bindings.isNotEmpty(more.getItems()), more));
        for (Field field : fields) {
            if (context.explained() || values.has(field.name()) || always.test(field)) {
                add(field);
            } else {
                offer(field);
            }
        }
    }

    /** Names the menu of the fields that are not shown. */
    Form offering(String title) {
        more.setText(title);
        return this;
    }

    private void offer(Field field) {
        String summary =
                field.summary().length() > 70 ? field.summary().substring(0, 68).strip() + "…" : field.summary();
        MenuItem item = new MenuItem(Labels.of(field.name()) + " – " + summary);
        item.setMnemonicParsing(false);
        item.setOnAction(event -> {
            more.getItems().remove(item);
            Node added = add(field).node();
            Platform.runLater(added::requestFocus);
        });
        more.getItems().add(item);
    }

    private Input add(Field field) {
        Input input = Inputs.of(field, original.entries().get(field.name()), context);
        inputs.put(field.name(), input);
        VBox entry = Controls.styled(new VBox(input.node()), "entry");
        Label name = Controls.label(Labels.of(field.name()), context.explained() ? "strong" : "field-name");
        name.setLabelFor(input.node());
        if (!(input.node() instanceof CheckBox)) {
            entry.getChildren().add(0, name);
        }
        if (context.explained()) {
            entry.getChildren().add(Controls.paragraph(field.summary(), "fine"));
        } else {
            (input.node() instanceof Control control ? control : name).setTooltip(Controls.tooltip(field.summary()));
        }
        box.getChildren().add(box.getChildren().size() - 1, entry);
        return input;
    }

    @Override
    public Node node() {
        return box;
    }

    /** The original's entries keep their order, and those that no field describes stay. */
    @Override
    public Value.Table value() {
        Value.Table values = original;
        for (Map.Entry<String, Input> input : inputs.entrySet()) {
            values = values.with(input.getKey(), input.getValue().value());
        }
        return values;
    }
}
