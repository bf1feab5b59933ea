package dev.rehearse.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.project.Sample;
import dev.rehearse.system.Deadline;
import dev.rehearse.testing.Workshop;
import dev.rehearse.text.Folders;
import java.awt.Rectangle;
import java.awt.Robot;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import javafx.application.Application;
import javafx.scene.Scene;
import javafx.scene.web.WebView;
import javafx.stage.Stage;

/** From the start of the process to a guide's text on the screen, beside a bare JavaFX window with a web view. */
public final class StudioStartBench {
    private static final int ROUNDS = 5;
    private static final String INK = ("█".repeat(30) + "  \n").repeat(12);
    private static final Rectangle IN_EDITOR = new Rectangle(300, 200, 1, 30);
    private static final Rectangle IN_PREVIEW = new Rectangle(740, 200, 1, 30);

    private StudioStartBench() {}

    public static void main(String[] arguments) throws Exception {
        if (arguments.length > 0) {
            Application.launch(Bare.class);
            return;
        }
        System.setProperty("awt.robot.gtk", "false");
        Robot screen = new Robot();
        Path folder = Files.createTempDirectory("rehearse-bench-");
        Path guide = Sample.copyTo(folder.resolve("sample")).resolve("create-order.md");
        Files.writeString(guide, INK + "\n" + Files.readString(guide));
        Files.writeString(folder.resolve("studio.json"), "{\"window\": [0, 0, 1280, 720]}");
        ProcessBuilder studio =
                new ProcessBuilder(Workshop.checkout().resolve("rehearse").toString(), "studio", guide.toString());
        studio.environment().put("REHEARSE_CONFIG", folder.toString());

        // The first start after a build notes the classes that it loads, for later ones.
        time(screen, studio, IN_EDITOR, IN_PREVIEW);
        List<Double> bare = new ArrayList<>();
        List<Double> editable = new ArrayList<>();
        List<Double> previewed = new ArrayList<>();
        for (int round = 0; round < ROUNDS; round++) {
            bare.addAll(time(screen, StudioTrial.java(StudioStartBench.class, "bare"), IN_EDITOR));
            List<Double> both = time(screen, studio, IN_EDITOR, IN_PREVIEW);
            editable.add(both.get(0));
            previewed.add(both.get(1));
        }
        Folders.delete(folder);
        double base = StudioTrial.percentile(bare, 50);
        double text = StudioTrial.percentile(editable, 50);
        double preview = StudioTrial.percentile(previewed, 50);
        StudioTrial.say("bare window with a web view: %.0f ms (median of %d)", base, ROUNDS);
        StudioTrial.say("studio, editable guide:      %.0f ms, %.2f x (goal: at most 1.5)", text, text / base);
        StudioTrial.say("studio, with its preview:    %.0f ms, %.2f x", preview, preview / base);
    }

    /** When text appeared in each of some places. */
    private static List<Double> time(Robot screen, ProcessBuilder program, Rectangle... places) throws Exception {
        Workshop.await("an empty screen", () -> !hasInk(screen, IN_EDITOR));
        long start = System.nanoTime();
        Process process = program.redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        try {
            List<Double> times = new ArrayList<>();
            for (Rectangle place : places) {
                while (!hasInk(screen, place)) {
                    assertThat(process.isAlive() && StudioTrial.millisSince(start) < 300_000)
                            .as("the window comes up")
                            .isTrue();
                    Deadline.sleep(15);
                }
                times.add(StudioTrial.millisSince(start));
            }
            return times;
        } finally {
            process.destroy();
            process.waitFor();
        }
    }

    /** The colour of text, which neither an empty screen nor an empty window has. */
    private static boolean hasInk(Robot screen, Rectangle place) {
        int[] pixels = screen.createScreenCapture(place).getRGB(0, 0, 1, place.height, null, 0, 1);
        return IntStream.of(pixels)
                        .map(rgb -> (rgb >> 8) & 0xff)
                        .filter(green -> green > 25 && green < 55)
                        .count()
                > place.height / 3;
    }

    /** The baseline. */
    public static final class Bare extends Application {
        @Override
        public void start(Stage stage) {
            WebView web = new WebView();
            web.getEngine().loadContent("<body style='background: #1f2328'>Ready");
            stage.setScene(new Scene(web, 1280, 720));
            stage.setX(0);
            stage.setY(0);
            stage.show();
        }
    }
}
