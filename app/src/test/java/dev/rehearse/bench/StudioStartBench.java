package dev.rehearse.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.cli.Main;
import dev.rehearse.project.Sample;
import dev.rehearse.system.Deadline;
import dev.rehearse.system.Threads;
import dev.rehearse.text.Folders;
import java.io.BufferedReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javafx.animation.AnimationTimer;
import javafx.application.Application;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.web.WebView;
import javafx.stage.Stage;
import javafx.stage.Window;
import org.fxmisc.richtext.CodeArea;

/** From the start of the process to an editable guide, beside a bare JavaFX window with a web view. */
public final class StudioStartBench {
    private static final int ROUNDS = 5;

    private StudioStartBench() {}

    public static void main(String[] arguments) throws Exception {
        if (arguments.length > 0) {
            Threads.start("watch", () -> announce(arguments[1]));
            if (arguments[0].equals("bare")) {
                Application.launch(Bare.class);
            } else {
                Main.main(new String[] {"studio", arguments[0]});
            }
            return;
        }
        Path folder = Files.createTempDirectory("rehearse-bench-");
        String guide = Sample.copyTo(folder.resolve("sample"))
                .resolve("create-order.md")
                .toString();
        List<Double> bare = new ArrayList<>();
        List<Double> editable = new ArrayList<>();
        List<Double> previewed = new ArrayList<>();
        for (int round = 0; round < ROUNDS; round++) {
            bare.add(time(folder, "bare", ".web-view"));
            editable.add(time(folder, guide, ".code-area"));
            previewed.add(time(folder, guide, ".web-view"));
        }
        Folders.delete(folder);
        double base = StudioTrial.percentile(bare, 50);
        StudioTrial.say("bare window with a web view: %.0f ms (median of %d)", base, ROUNDS);
        StudioTrial.say(
                "studio, editable guide:      %.0f ms, %.2f x (goal: at most 1.5)",
                StudioTrial.percentile(editable, 50), StudioTrial.percentile(editable, 50) / base);
        StudioTrial.say(
                "studio, with its preview:    %.0f ms, %.2f x",
                StudioTrial.percentile(previewed, 50), StudioTrial.percentile(previewed, 50) / base);
    }

    private static double time(Path folder, String... arguments) throws Exception {
        ProcessBuilder builder =
                StudioTrial.java(StudioStartBench.class, arguments).redirectErrorStream(true);
        builder.environment().put("REHEARSE_CONFIG", folder.resolve("config").toString());
        long start = System.nanoTime();
        Process process = builder.start();
        try (BufferedReader output = process.inputReader(UTF_8)) {
            assertThat(output.lines().anyMatch("ready"::equals))
                    .as("the window came up")
                    .isTrue();
            return StudioTrial.millisSince(start);
        } finally {
            process.destroy();
            process.waitFor();
        }
    }

    /** Prints a line once a control has its content and two frames have been drawn. */
    private static void announce(String selector) {
        new Deadline(60_000).await(() -> {
            try {
                Platform.runLater(() -> watch(selector).start());
                return true;
            } catch (IllegalStateException toolkitNotStarted) {
                return false;
            }
        });
    }

    private static AnimationTimer watch(String selector) {
        return new AnimationTimer() {
            private int frames;

            @Override
            public void handle(long now) {
                boolean there = Window.getWindows().stream()
                        .map(window -> window.getScene().lookup(selector))
                        .anyMatch(StudioStartBench::hasContent);
                if (there && ++frames == 3) {
                    System.out.println("ready");
                }
            }
        };
    }

    private static boolean hasContent(Node node) {
        return node instanceof WebView web
                ? web.getEngine().getDocument() != null
                        && web.getEngine()
                                        .getDocument()
                                        .getElementsByTagName("h1")
                                        .getLength()
                                > 0
                : node instanceof CodeArea area && area.getLength() > 0;
    }

    /** The baseline. */
    public static final class Bare extends Application {
        @Override
        public void start(Stage stage) {
            WebView web = new WebView();
            web.getEngine().loadContent("<h1>Ready</h1>");
            stage.setScene(new Scene(web, 1440, 900));
            stage.show();
        }
    }
}
