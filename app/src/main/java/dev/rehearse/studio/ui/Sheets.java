package dev.rehearse.studio.ui;

import static dev.rehearse.studio.ui.Controls.button;
import static dev.rehearse.studio.ui.Controls.paragraph;
import static dev.rehearse.studio.ui.Controls.styled;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javafx.animation.PauseTransition;
import javafx.application.Platform;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.value.ObservableBooleanValue;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.event.ActionEvent;
import javafx.geometry.Insets;
import javafx.geometry.Pos;
import javafx.scene.AccessibleRole;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.TextArea;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import javafx.util.Duration;
import org.kordamp.ikonli.feather.Feather;

/** The window's top layer: questions and forms as sheets over the dimmed content, and passing messages. */
public final class Sheets extends StackPane implements Prompts {
    private static final Duration TIME_TO_READ = Duration.seconds(7);
    private static final Duration TIME_TO_CHOOSE = Duration.seconds(40);

    private final ObservableList<Node> open = FXCollections.observableArrayList();
    private final BooleanBinding modal = Bindings.isNotEmpty(open);
    private final HBox toast = styled(Controls.row(), "toast");
    private final PauseTransition toastTimer = new PauseTransition();

    public Sheets(Node content) {
        toast.setVisible(false);
        toast.setMaxSize(720, USE_PREF_SIZE);
        toastTimer.setOnFinished(event -> dismissMessage());
        toast.setOnMouseClicked(event -> dismissMessage());
        // In the middle it would cover what can be done about a failed step.
        setAlignment(toast, Pos.BOTTOM_RIGHT);
        setMargin(toast, new Insets(0, 12, 32, 0));
        getChildren().addAll(content, toast);
        // Tab must not lead from a sheet into the content behind it.
        content.focusWithinProperty().subscribe(within -> {
            if (within && modal.get()) {
                Platform.runLater(this::focusTop);
            }
        });
    }

    /** Whether a sheet is open. */
    public ObservableBooleanValue modal() {
        return modal;
    }

    /** Shows a sheet, and returns what closes it. Escape closes it too, and then {@code dismissed} runs. */
    public Runnable show(Region sheet, Node focus, Runnable dismissed) {
        Node focused = getScene().getFocusOwner();
        StackPane scrim = styled(new StackPane(styled(sheet, "sheet")), "scrim");
        sheet.setMaxSize(USE_PREF_SIZE, USE_PREF_SIZE);
        sheet.setMinHeight(0);
        scrim.setUserData(focus);
        Runnable close = () -> {
            if (open.remove(scrim)) {
                getChildren().remove(scrim);
                if (modal.get()) {
                    focusTop();
                } else if (focused != null) {
                    focused.requestFocus();
                }
            }
        };
        scrim.addEventFilter(KeyEvent.KEY_PRESSED, event -> {
            if (event.getCode() == KeyCode.ESCAPE) {
                event.consume();
                close.run();
                dismissed.run();
            }
        });
        scrim.setOnMouseClicked(event -> {
            if (event.getTarget() == scrim && sheet instanceof ChoiceList) {
                close.run();
            }
        });
        open.add(scrim);
        getChildren().add(scrim);
        // What is inside a scroll pane joins the scene, and can take the keyboard, only once that has its skin.
        scrim.applyCss();
        focusTop();
        return close;
    }

    private void focusTop() {
        if (modal.get()) {
            ((Node) open.get(open.size() - 1).getUserData()).requestFocus();
        }
    }

    /** A sheet with a title, content and a row of buttons, of which the first is the suggested one. */
    public static VBox card(String title, List<? extends Node> content, List<Button> buttons) {
        HBox actions = styled(Controls.row(Controls.spacer()), "sheet-actions");
        buttons.forEach(button -> actions.getChildren().add(1, button));
        styled(buttons.get(0), "accent");
        VBox card = styled(new VBox(paragraph(title, "sheet-title")), "question");
        card.getChildren().addAll(content);
        card.getChildren().add(actions);
        card.setAccessibleRole(AccessibleRole.DIALOG);
        card.setAccessibleText(title);
        return card;
    }

    @Override
    public void ask(String title, String message, String quoted, Choice... choices) {
        List<Node> content = new ArrayList<>(List.of(paragraph(message)));
        List<Button> buttons = Stream.of(choices)
                .map(choice -> button(choice.label(), choice.action()))
                .toList();
        Node focus = buttons.get(0);
        if (!quoted.isEmpty()) {
            TextArea verbatim = styled(new TextArea(quoted), "mono");
            verbatim.setEditable(false);
            verbatim.setWrapText(true);
            verbatim.setAccessibleText("Details");
            verbatim.setPrefRowCount((int) Math.min(12, quoted.lines().count() + 1));
            content.add(verbatim);
            // The question may come while the writer types, and a space must not agree to what they have not read.
            focus = verbatim;
        }
        Runnable close = show(card(title, content, buttons), focus, choices[choices.length - 1].action());
        buttons.forEach(button -> button.addEventFilter(ActionEvent.ACTION, event -> close.run()));
    }

    @Override
    public void askText(
            String title,
            String message,
            String initial,
            String verb,
            UnaryOperator<String> objection,
            Consumer<String> answered) {
        TextField field = new TextField(initial);
        field.setAccessibleText(title);
        Label complaint = Controls.complaint();
        Button confirm = button(verb, () -> {});
        Button cancel = button("Cancel", () -> {});
        Runnable close = show(
                card(title, List.of(paragraph(message, "muted"), field, complaint), List.of(confirm, cancel)),
                field,
                () -> {});
        cancel.setOnAction(event -> close.run());
        field.setOnAction(event -> confirm.fire());
        confirm.setOnAction(event -> {
            String answer = field.getText().strip();
            complaint.setText(objection.apply(answer));
            if (complaint.getText().isEmpty()) {
                close.run();
                answered.accept(answer);
            }
        });
    }

    @Override
    public void tell(String message, Choice... choices) {
        toast.getChildren().setAll(Controls.growing(paragraph(message)));
        for (Choice choice : choices) {
            Button answer = button(choice.label(), choice.action(), "small");
            answer.addEventFilter(ActionEvent.ACTION, event -> dismissMessage());
            toast.getChildren().add(answer);
        }
        toast.getChildren().add(Controls.iconButton(Feather.X, "Dismiss", this::dismissMessage));
        toastTimer.setDuration(choices.length == 0 ? TIME_TO_READ : TIME_TO_CHOOSE);
        toast.setMaxWidth(message.length() > 90 ? 720 : USE_PREF_SIZE);
        toast.setVisible(true);
        toastTimer.playFromStart();
    }

    /** Takes away the passing message, whose choices may no longer apply. */
    public void dismissMessage() {
        toast.setVisible(false);
    }
}
