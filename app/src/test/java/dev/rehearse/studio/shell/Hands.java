package dev.rehearse.studio.shell;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.BoundingBox;
import dev.rehearse.studio.testing.Fx;
import dev.rehearse.system.Deadline;
import dev.rehearse.testing.Workshop;
import dev.rehearse.text.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.geometry.Bounds;
import javafx.geometry.Point2D;
import javafx.scene.Node;
import javafx.scene.input.KeyCode;
import javafx.scene.input.MouseButton;
import javafx.scene.robot.Robot;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** The real mouse and keyboard, for the studio's window and for the browser that it opens. */
final class Hands implements BeforeAllCallback, AfterAllCallback {
    private Process manager;

    /** A bare X server gives no window the keyboard. Where a window manager runs already, this one ends at once. */
    @Override
    public void beforeAll(ExtensionContext context) throws IOException {
        if (dev.rehearse.text.Platform.current() == dev.rehearse.text.Platform.LINUX) {
            Path ready = Files.createTempDirectory("rehearse-hands-").resolve("ready");
            manager = new ProcessBuilder("openbox", "--sm-disable", "--startup", "touch " + ready)
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start();
            Workshop.await("the window manager", () -> Files.exists(ready) || !manager.isAlive());
            Folders.delete(ready.getParent());
        }
    }

    @Override
    public void afterAll(ExtensionContext context) throws InterruptedException {
        if (manager != null) {
            manager.destroy();
            manager.waitFor();
        }
    }

    /** Clicks a control in the studio, once the pointer is seen to be on it. */
    Hands click(Window window, String name) {
        AtomicInteger nudge = new AtomicInteger();
        Fx.on(window.stage::toFront);
        Workshop.await("the pointer on " + name, () -> {
            Node node = window.find(name);
            return Fx.get(() -> {
                boolean arrived = node.isHover() && nudge.get() > 0;
                if (!arrived) {
                    window.stage.toFront();
                    Bounds box = node.localToScreen(node.getLayoutBounds());
                    new Robot().mouseMove(box.getCenterX() + nudge.incrementAndGet() % 2, box.getCenterY());
                }
                return arrived;
            });
        });
        Fx.on(() -> new Robot().mouseClick(MouseButton.PRIMARY));
        return this;
    }

    /** Clicks an element in the browser, once the pointer is seen to be on it. */
    Hands clickInBrowser(Window window, String selector) {
        Workshop.await(
                selector, () -> onPage(window, page -> page.locator(selector).isVisible()));
        Fx.on(window.stage::toBack);
        Point2D origin = originOfPage(window);
        BoundingBox box = onPage(window, page -> page.locator(selector).boundingBox());
        Point2D middle = new Point2D(Math.round(box.x + box.width / 2), Math.round(box.y + box.height / 2));
        Fx.on(() -> new Robot().mouseMove(origin.add(middle)));
        Workshop.await(
                "the pointer on " + selector,
                () -> seenAt(window).filter(middle::equals).isPresent());
        Fx.on(() -> new Robot().mouseClick(MouseButton.PRIMARY));
        return this;
    }

    /** A page with a set viewport is not told where it is on the screen, so the pointer looks for it. */
    private static Point2D originOfPage(Window window) {
        onPage(window, page -> {
            page.bringToFront();
            return page.evaluate(
                    "window.seen = null; addEventListener('pointermove', event => seen = [event.clientX, event.clientY], true)");
        });
        for (int tries = 0; tries < 60; tries++) {
            Point2D probe = new Point2D(400 + 350 * (tries % 3) + tries, 400 + 150 * (tries % 2));
            Fx.on(() -> new Robot().mouseMove(probe));
            if (new Deadline(700).await(() -> seenAt(window).isPresent())) {
                // What was seen may be an earlier probe, until a step of one pixel arrives.
                AtomicReference<Point2D> first =
                        new AtomicReference<>(seenAt(window).orElseThrow());
                Fx.on(() -> new Robot().mouseMove(probe.add(0, 1)));
                if (new Deadline(3000)
                        .await(() ->
                                seenAt(window).equals(Optional.of(first.get().add(0, 1))))) {
                    return probe.subtract(first.get());
                }
            }
        }
        throw new AssertionError("The browser's window is not on the screen");
    }

    private static Optional<Point2D> seenAt(Window window) {
        return onPage(window, page -> Optional.ofNullable((List<?>) page.evaluate("window.seen")))
                .map(at -> new Point2D(((Number) at.get(0)).doubleValue(), ((Number) at.get(1)).doubleValue()));
    }

    static <T> T onPage(Window window, Function<Page, T> work) {
        return window.person().sees(work);
    }

    /** Keys wait for the box to have the keyboard, since a window manager may hold a click back and let them pass it. */
    Hands fill(Window window, String name, String text) {
        click(window, name);
        Node box = window.find(name);
        Fx.await("the keyboard in " + name, box::isFocused);
        return type(text);
    }

    /** Like {@link #fill}, and returns once the text has arrived. */
    Hands fillInBrowser(Window window, String selector, String text) {
        clickInBrowser(window, selector);
        Workshop.await(
                "the keyboard in " + selector,
                () -> onPage(window, page -> page.locator(selector + ":focus").count() == 1));
        type(text);
        Workshop.await(
                text,
                () -> onPage(window, page -> page.locator(selector).inputValue().equals(text)));
        return this;
    }

    /** Types letters, digits, spaces and {@code @}, as on an American keyboard. */
    private Hands type(String text) {
        for (int index = 0; index < text.length(); index++) {
            char letter = text.charAt(index);
            KeyCode key = letter == ' '
                    ? KeyCode.SPACE
                    : letter == '@'
                            ? KeyCode.DIGIT2
                            : KeyCode.getKeyCode(String.valueOf(letter).toUpperCase(Locale.ROOT));
            if (letter == '@' || Character.isUpperCase(letter)) {
                press(KeyCode.SHIFT, key);
            } else {
                press(key);
            }
        }
        return this;
    }

    Hands press(KeyCode... keys) {
        Fx.on(() -> {
            Robot robot = new Robot();
            Stream.of(keys).forEach(robot::keyPress);
            IntStream.range(0, keys.length).forEach(index -> robot.keyRelease(keys[keys.length - 1 - index]));
        });
        return this;
    }
}
