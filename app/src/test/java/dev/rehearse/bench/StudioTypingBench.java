package dev.rehearse.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.studio.shell.Window;
import dev.rehearse.studio.testing.Fx;
import dev.rehearse.system.Deadline;
import java.awt.Robot;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import javafx.application.Platform;
import javafx.event.Event;
import javafx.geometry.Bounds;
import javafx.scene.Scene;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.stage.Stage;
import org.fxmisc.flowless.VirtualizedScrollPane;
import org.fxmisc.richtext.CodeArea;

/** From a key to its pixels on the screen, beside a bare editor; and from the last key to the updated preview. */
public final class StudioTypingBench {
    private static final int ROUNDS = 4;
    private static final int KEYS_PER_ROUND = 40;

    private StudioTypingBench() {}

    public static void main(String[] arguments) throws Exception {
        StudioTrial.run(StudioTypingBench.class, (folder, window) -> {
            window.start(Files.writeString(folder.resolve("short.md"), StudioTrial.guide(500)));
            preview(window, "500 lines (goal: 150)");
            window.open(Files.writeString(folder.resolve("long.md"), StudioTrial.guide(10_000)));
            window.awaitText("Part 999");
            preview(window, "10,000 lines (goal: 500)");
            keys(window);
        });
    }

    private static void preview(Window window, String what) {
        String heading =
                "(heading => heading && heading.offsetTop + heading.textContent)(document.querySelector('h3'))";
        window.caretAfter("### Middle").awaitPreview(heading, "Middle");
        Deadline.sleep(3000);
        List<Double> times = new ArrayList<>();
        for (int key = 1; key <= 20; key++) {
            long start = System.nanoTime();
            window.type("x").awaitPreview(heading, "Middle" + "x".repeat(key));
            times.add(StudioTrial.millisSince(start));
            Deadline.sleep(400);
        }
        StudioTrial.say(
                "last key to preview, %s: median %.0f ms, 95th percentile %.0f ms",
                what, StudioTrial.percentile(times, 50), StudioTrial.percentile(times, 95));
    }

    private static void keys(Window window) throws Exception {
        CodeArea studio = Fx.get(window::area);
        CodeArea bare = Fx.get(() -> {
            CodeArea area = new CodeArea(studio.getText());
            Stage stage = new Stage();
            stage.setScene(new Scene(new VirtualizedScrollPane<>(area), 1280, 720));
            stage.show();
            return area;
        });
        Robot screen = new Robot();
        List<Double> ofBare = new ArrayList<>();
        List<Double> ofStudio = new ArrayList<>();
        for (int round = 0; round < ROUNDS; round++) {
            ofBare.addAll(type(bare, screen));
            ofStudio.addAll(type(studio, screen));
        }
        for (int percent : List.of(50, 95)) {
            double base = StudioTrial.percentile(ofBare, percent);
            double own = StudioTrial.percentile(ofStudio, percent);
            StudioTrial.say(
                    "key to painted character, percentile %d: bare %.1f ms, studio %.1f ms, %.2f x",
                    percent, base, own, own / base);
        }
        StudioTrial.say("(goal: at most 1.5 x at percentile 95)");
    }

    /** Types and deletes a solid block at 80 words a minute, with a pause after every tenth key, and watches its pixel. */
    private static List<Double> type(CodeArea area, Robot screen) {
        Fx.on(() -> {
            ((Stage) area.getScene().getWindow()).toFront();
            area.requestFocus();
            area.moveTo(area.getText().indexOf("at the top.", area.getLength() / 2) + "at the top.".length());
            area.showParagraphAtTop(area.getCurrentParagraph() - 8);
        });
        Deadline.sleep(1500);
        Bounds caret = Fx.get(() -> area.getCaretBounds().orElseThrow());
        Random jitter = new Random(1);
        List<Double> times = new ArrayList<>();
        for (int key = 0; key < KEYS_PER_ROUND; key++) {
            boolean adds = key % 2 == 0;
            KeyEvent event = adds
                    ? new KeyEvent(KeyEvent.KEY_TYPED, "█", "", KeyCode.UNDEFINED, false, false, false, false)
                    : new KeyEvent(KeyEvent.KEY_PRESSED, "", "", KeyCode.BACK_SPACE, false, false, false, false);
            long start = System.nanoTime();
            Platform.runLater(() -> Event.fireEvent(area, event));
            while ((screen.getPixelColor((int) caret.getCenterX() + 4, (int) caret.getCenterY())
                                    .getGreen()
                            < 128)
                    != adds) {
                assertThat(StudioTrial.millisSince(start))
                        .as("time for the character to appear")
                        .isLessThan(10_000);
                Deadline.sleep(1);
            }
            times.add(StudioTrial.millisSince(start));
            Deadline.sleep(key % 10 == 9 ? 600 : 90 + jitter.nextInt(80));
        }
        return times;
    }
}
