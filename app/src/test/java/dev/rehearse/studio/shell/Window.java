package dev.rehearse.studio.shell;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.studio.document.Document;
import dev.rehearse.studio.document.Mark;
import dev.rehearse.studio.testing.Computer;
import dev.rehearse.studio.testing.Fx;
import dev.rehearse.testing.Person;
import dev.rehearse.text.Folders;
import dev.rehearse.text.LineIndex;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javafx.event.Event;
import javafx.event.EventType;
import javafx.geometry.Point2D;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.Labeled;
import javafx.scene.control.TextInputControl;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyCodeCombination;
import javafx.scene.input.KeyCombination;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import javafx.scene.input.PickResult;
import javafx.scene.web.WebView;
import javafx.stage.Stage;
import org.fxmisc.richtext.CodeArea;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** The real studio window at its smallest supported size, used as a writer would: by the words on screen and by keys. */
public final class Window implements BeforeEachCallback, AfterEachCallback {
    final Computer computer = new Computer();
    Path configuration;
    public Stage stage;
    Studio studio;

    @Override
    public void beforeEach(ExtensionContext context) throws IOException {
        configuration = Files.createTempDirectory("rehearse-studio-");
        Files.writeString(configuration.resolve("studio.json"), "{\"window\": [0, 0, 1280, 720]}");
    }

    @Override
    public void afterEach(ExtensionContext context) throws IOException {
        if (context != null && context.getExecutionException().isPresent() && stage != null) {
            Fx.shot(
                    stage,
                    Path.of(
                            "target",
                            "failures",
                            context.getRequiredTestMethod().getName() + ".png"));
        }
        quit();
        Folders.delete(configuration);
    }

    /** Starts the studio on a file or folder; with null, as from a menu. */
    public Window start(Path path) {
        Fx.on(() -> {
            stage = new Stage();
            studio = new Studio(stage, configuration, computer);
            studio.start(Optional.ofNullable(path));
        });
        if (path != null) {
            Fx.await(
                    "the project",
                    () -> studio.workspace()
                            .filter(open -> Files.isDirectory(path)
                                    || open.documents.active().isPresent())
                            .isPresent());
        }
        Fx.settle();
        return this;
    }

    /** Ends the studio, and gives up unsaved text. */
    public void quit() {
        if (stage != null && Fx.get(stage::isShowing)) {
            boolean troubled = Fx.get(() -> words().contains("Something went wrong in Rehearse"));
            String shown = Fx.get(() -> String.join("\n", words()));
            Fx.on(() -> {
                studio.workspace()
                        .ifPresent(open -> open.documents.all().stream()
                                .filter(Document::isDirty)
                                .toList()
                                .forEach(unsaved -> open.documents.discard(unsaved)));
                studio.quit();
            });
            Fx.await("the window to close", () -> !stage.isShowing());
            assertThat(troubled).as(shown).isFalse();
        }
    }

    Workspace workspace() {
        return studio.workspace().orElseThrow(() -> new AssertionError("no project is open"));
    }

    Document document() {
        return workspace().documents.active().orElseThrow(() -> new AssertionError("no file is open"));
    }

    public String text() {
        return Fx.get(() -> document().text());
    }

    public void open(Path path) {
        Fx.on(() -> studio.open(path));
    }

    public void awaitText(String part) {
        Fx.eventually(() -> assertThat(document().text()).contains(part));
    }

    void awaitWholeText(String whole) {
        Fx.eventually(() -> assertThat(document().text()).isEqualTo(whole));
    }

    /** Puts the caret right after some words, and waits until the text has been read. */
    public Window caretAfter(String words) {
        Fx.on(() -> {
            assertThat(document().text()).contains(words);
            int offset = document().text().indexOf(words) + words.length();
            document().select(offset, offset, true);
        });
        Fx.await("the analysis", () -> document().isAnalysed());
        return this;
    }

    /** What the gutter shows, such as {@code 3 pass}. Call it on the window's thread. */
    List<String> marks() {
        LineIndex lines = new LineIndex(document().text());
        return document()
                .marks()
                .shown()
                .sorted(Comparator.comparingInt(Mark::start).thenComparing(Mark::kind))
                .map(mark -> lines.lineOf(mark.start()) + " " + mark.kind().id())
                .toList();
    }

    void awaitMarks(String... marks) {
        Fx.eventually(() -> assertThat(marks()).containsExactly(marks));
    }

    /** Call it on the window's thread. */
    public CodeArea area() {
        return (CodeArea) visible()
                .filter(CodeArea.class::isInstance)
                .findFirst()
                .orElseThrow(() -> new AssertionError("no editor"));
    }

    /** Evaluates a script in the preview. Call it on the window's thread. */
    public String preview(String script) {
        WebView web = (WebView) visible()
                .filter(WebView.class::isInstance)
                .findFirst()
                .orElseThrow(() -> new AssertionError("no preview"));
        return String.valueOf(web.getEngine().executeScript("window.preview ? String(" + script + ") : ''"));
    }

    public void awaitPreview(String script, String part) {
        Fx.eventually(() -> assertThat(preview(script)).contains(part));
    }

    /** The nodes that can be seen and reached: with a sheet open, only its own. */
    Stream<Node> visible() {
        List<Node> layers = stage.getScene().getRoot().getChildrenUnmodifiable();
        return layers.size() > 2
                ? visible(layers.get(layers.size() - 1))
                : visible(stage.getScene().getRoot());
    }

    private static Stream<Node> visible(Node node) {
        if (!node.isVisible()) {
            return Stream.empty();
        }
        List<Node> children = node instanceof Parent parent ? List.copyOf(parent.getChildrenUnmodifiable()) : List.of();
        return Stream.concat(Stream.of(node), children.stream().flatMap(Window::visible));
    }

    List<String> words() {
        return visible()
                .map(node -> node instanceof Labeled label
                        ? label.getText()
                        : node instanceof TextInputControl box ? box.getText() : null)
                .filter(text -> text != null && !text.isEmpty())
                .toList();
    }

    public Window sees(String part) {
        Fx.eventually(() -> assertThat(String.join(" | ", words()).replaceFirst(".*_Help", ""))
                .contains(part));
        return this;
    }

    public Window seesNo(String part) {
        Fx.eventually(() -> assertThat(String.join(" | ", words())).doesNotContain(part));
        return this;
    }

    /** Waits for an enabled control with this text or accessible name. Buttons and boxes come before labels. */
    Node find(String name) {
        AtomicReference<Node> found = new AtomicReference<>();
        use(name, found::set);
        return found.get();
    }

    /** Finds and uses a control in one turn of the window's thread, since lists and forms replace theirs. */
    private void use(String name, Consumer<Node> action) {
        Fx.eventually(() -> {
            List<Node> named = visible()
                    .filter(node -> name.equals(node.getAccessibleText())
                            || (node instanceof Labeled label && name.equals(label.getText())))
                    .sorted(Comparator.comparing(
                            node -> !(node instanceof ButtonBase || node instanceof TextInputControl)))
                    .toList();
            assertThat(named).as("%s among %s", name, words()).isNotEmpty();
            assertThat(named.get(0).isDisabled()).as("%s is disabled", name).isFalse();
            assertThat(named.get(0).getLayoutBounds().getWidth()).isPositive();
            action.accept(named.get(0));
        });
    }

    public Window click(String name) {
        use(name, node -> click(node, 0.7));
        return this;
    }

    /** @param across how far along the node's width, from 0 to 1 */
    static void click(Node node, double across) {
        click(
                node,
                new Point2D(
                        node.getLayoutBounds().getWidth() * across,
                        Math.min(8, node.getLayoutBounds().getHeight() / 2)),
                MouseButton.PRIMARY);
    }

    static void click(Node node, Point2D within, MouseButton button) {
        Point2D at = node.localToScene(within);
        for (EventType<MouseEvent> type :
                List.of(MouseEvent.MOUSE_PRESSED, MouseEvent.MOUSE_RELEASED, MouseEvent.MOUSE_CLICKED)) {
            Event.fireEvent(
                    node,
                    new MouseEvent(
                            type,
                            at.getX(),
                            at.getY(),
                            0,
                            0,
                            button,
                            1,
                            false,
                            false,
                            false,
                            false,
                            type == MouseEvent.MOUSE_PRESSED && button == MouseButton.PRIMARY,
                            false,
                            false,
                            false,
                            false,
                            true,
                            new PickResult(node, at.getX(), at.getY())));
        }
    }

    /** Replaces what a box holds. */
    public Window fill(String name, String text) {
        use(name, node -> {
            assertThat(node).as(name).isInstanceOf(TextInputControl.class);
            node.requestFocus();
            ((TextInputControl) node).clear();
            sendKeys(text);
        });
        return this;
    }

    /** Types without a pause, which on a slow computer would begin another undo step. */
    public Window type(String text) {
        Fx.on(() -> sendKeys(text));
        return this;
    }

    private void sendKeys(String text) {
        text.chars()
                .forEach(letter -> send(new KeyEvent(
                        KeyEvent.KEY_TYPED,
                        Character.toString(letter),
                        "",
                        KeyCode.UNDEFINED,
                        false,
                        false,
                        false,
                        false)));
    }

    /** Presses a key, such as {@code Shortcut+S}. */
    public Window press(String keys) {
        KeyCodeCombination combination = (KeyCodeCombination) KeyCombination.valueOf(keys);
        boolean mac = dev.rehearse.text.Platform.current() == dev.rehearse.text.Platform.MAC;
        boolean shortcut = keys.contains("Shortcut+");
        Fx.on(() -> Stream.of(KeyEvent.KEY_PRESSED, KeyEvent.KEY_RELEASED)
                .forEach(type -> send(new KeyEvent(
                        type,
                        "",
                        "",
                        combination.getCode(),
                        keys.contains("Shift+"),
                        keys.contains("Ctrl+") || (shortcut && !mac),
                        keys.contains("Alt+"),
                        shortcut && mac))));
        return this;
    }

    private void send(KeyEvent event) {
        Node focused = stage.getScene().getFocusOwner();
        Event.fireEvent(
                focused == null || focused.getScene() == null ? stage.getScene().getRoot() : focused, event);
    }

    /** Runs a command through the command palette. */
    public Window command(String title) {
        return press("Shortcut+Shift+P")
                .fill("Type a command", title)
                .sees(title)
                .press("Enter");
    }

    /** Clicks with the browser's own mouse, which reaches the page wherever its window is, and then types. */
    public Window inBrowser(String selector, String typed) {
        person().does(page -> page.locator(selector).waitFor())
                .does(page -> {
                    com.microsoft.playwright.options.BoundingBox box =
                            page.locator(selector).boundingBox();
                    page.mouse().click(box.x + box.width / 2, box.y + box.height / 2);
                })
                .types(typed);
        return this;
    }

    public Person person() {
        return new Person(Fx.get(() -> workspace().browser.started().orElseThrow()));
    }

    public void switchTheme() {
        Fx.on(() -> studio.preferences.dark.set(!studio.preferences.dark.get()));
    }

    public void shot(Path file) {
        Fx.shot(stage, file);
    }
}
