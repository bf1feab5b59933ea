package dev.rehearse.studio.form;

import dev.rehearse.data.Value;
import dev.rehearse.plan.Field;
import dev.rehearse.plan.Fields;
import dev.rehearse.studio.ui.Controls;
import dev.rehearse.studio.ui.Labels;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import javafx.collections.FXCollections;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.TextArea;
import javafx.scene.control.TextField;
import javafx.scene.control.TextInputControl;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** Chooses the controls for a field by its type. A value that the writer leaves alone comes back as it was. */
final class Inputs {
    private static final String USUAL = "(default)";
    /** Fields that take a target among other things. */
    private static final Set<String> POINTABLE = Set.of("crop", "mask", "ignore");

    private Inputs() {}

    static Input of(Field field, @Nullable Value value, FormContext context) {
        String written = FieldText.show(field, value);
        boolean variable = written.contains("$");
        return switch (field.type()) {
            case FLAG -> variable ? text(field, value, context) : flag(field, value, context);
            case CHOICE -> variable ? text(field, value, context) : choice(field, value, context);
            case TARGET -> new TargetInput(value, context, covers(field));
            case TARGETS -> several(field, value, context, item -> new TargetInput(item, context, covers(field)));
            case GROUP -> group(field, value, context);
            case GROUPS -> several(field, value, context, item -> group(field, item, context));
            case ANY ->
                POINTABLE.contains(field.name()) ? pointable(field, value, context) : text(field, value, context);
            default -> text(field, value, context);
        };
    }

    private static Input text(Field field, @Nullable Value value, FormContext context) {
        String written = FieldText.show(field, value);
        TextInputControl box;
        if (FieldText.hasLines(field, value)) {
            TextArea lines = new TextArea(written);
            lines.prefRowCountProperty().bind(lines.textProperty().map(text ->
                    (int) Math.min(8, Math.max(2, text.lines().count() + 1))));
            box = field.type() == Field.Type.CODE ? Controls.styled(lines, "mono") : lines;
        } else {
            TextField line = new TextField(written);
            line.setOnAction(event -> context.changed().run());
            box = line;
        }
        String hint = FieldText.hint(field);
        box.setPromptText(hint.isEmpty() && !context.explained() ? gistOf(field) : hint);
        box.setAccessibleText(Labels.of(field.name()));
        box.focusedProperty().subscribe((before, focused) -> {
            if (!focused) {
                context.changed().run();
            }
        });
        return Input.of(
                box,
                () -> value != null && box.getText().equals(written) ? value : FieldText.read(field, box.getText()));
    }

    private static boolean covers(Field field) {
        return field.name().matches("mask|blur|ignore");
    }

    /** The first clause of a field's explanation, since a box has room for little more. */
    private static String gistOf(Field field) {
        return field.summary().replaceFirst("(?<=.{12})([,.:;] .*|\\.$)", "");
    }

    private static Input pointable(Field field, @Nullable Value value, FormContext context) {
        Input typed = text(field, value, context);
        TargetPicking pointer = context.pointer();
        if (pointer == null) {
            return typed;
        }
        Button pick = Controls.iconButton(
                Feather.CROSSHAIR,
                "Pick " + field.name(),
                () -> pointer.pick(covers(field), target -> {
                    ((TextInputControl) typed.node()).setText(FieldText.show(field, target.written()));
                    context.changed().run();
                }));
        return Input.of(Controls.row(Controls.growing(typed.node()), pick), typed::value);
    }

    private static Input flag(Field field, @Nullable Value value, FormContext context) {
        Fields given = new Fields(Value.Table.EMPTY.with(field.name(), value), List.of(field));
        boolean was = given.flag(field.name());
        boolean usual = Boolean.parseBoolean(field.fallback());
        CheckBox box = new CheckBox(Labels.of(field.name()));
        box.setSelected(was);
        box.setOnAction(event -> context.changed().run());
        return Input.of(
                box,
                () -> box.isSelected() == was ? value : box.isSelected() == usual ? null : Value.of(box.isSelected()));
    }

    private static Input choice(Field field, @Nullable Value value, FormContext context) {
        String usual = field.fallback() == null ? USUAL : field.fallback() + " " + USUAL;
        ComboBox<String> box = new ComboBox<>(FXCollections.observableArrayList(field.choices()));
        if (!field.required()) {
            box.getItems().add(0, usual);
        }
        box.setValue(value == null ? box.getItems().get(0) : value.asText());
        box.setMaxWidth(Double.MAX_VALUE);
        box.setAccessibleText(Labels.of(field.name()));
        box.setOnAction(event -> context.changed().run());
        return Input.of(box, () -> box.getValue().equals(usual) ? null : Value.Scalar.bare(box.getValue(), 0));
    }

    private static Input group(Field field, @Nullable Value value, FormContext context) {
        if (value != null && !(value instanceof Value.Table)) {
            return text(Field.of(field.name(), Field.Type.ANY, field.summary()), value, context);
        }
        Form form = new Form(field.members(), value instanceof Value.Table table ? table : Value.Table.EMPTY, context);
        form.node().getStyleClass().add("nested");
        // A box that must be filled gives empty text, also in a group that nobody has touched.
        return Input.of(
                form.node(),
                () -> value == null
                                && form.value().entries().values().stream()
                                        .allMatch(each -> each.asText().isEmpty())
                        ? null
                        : form.value());
    }

    private static Input several(
            Field field, @Nullable Value value, FormContext context, Function<@Nullable Value, Input> one) {
        List<Input> items = new ArrayList<>();
        VBox box = new VBox(6);
        Consumer<@Nullable Value> add = item -> {
            Input input = one.apply(item);
            HBox remove = Controls.row(Controls.spacer());
            remove.getChildren()
                    .add(Controls.button(
                            "Remove",
                            () -> {
                                items.remove(input);
                                box.getChildren().removeAll(input.node(), remove);
                                context.changed().run();
                            },
                            "tool",
                            "small"));
            items.add(input);
            box.getChildren().addAll(input.node(), remove);
        };
        if (value == null) {
            add.accept(null);
        } else {
            value.asList().forEach(add);
        }
        Button more = Controls.button("Add another", Feather.PLUS, () -> add.accept(null), "tool", "small");
        more.setAccessibleText("Add to " + Labels.of(field.name()));
        return Input.of(new VBox(box, more), () -> {
            List<Value> values = items.stream()
                    .flatMap(item -> Stream.ofNullable(item.value()))
                    .toList();
            return values.isEmpty()
                    ? null
                    : values.size() == 1 && value != null && !(value instanceof Value.Items)
                            ? values.get(0)
                            : Value.of(values);
        });
    }
}
