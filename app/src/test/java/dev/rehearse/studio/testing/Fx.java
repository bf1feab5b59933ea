package dev.rehearse.studio.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.studio.ui.Background;
import dev.rehearse.studio.ui.Theme;
import dev.rehearse.system.Deadline;
import dev.rehearse.system.Threads;
import dev.rehearse.text.AtomicFile;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import javafx.animation.AnimationTimer;
import javafx.application.Platform;
import javafx.scene.Parent;
import javafx.scene.Scene;
import javafx.scene.image.Image;
import javafx.stage.Stage;
import javax.imageio.ImageIO;

/** Runs test code on the window's thread, waits for what the window shows, and takes pictures of it. */
public final class Fx {
    private static final long PATIENCE_MILLIS = 45_000;
    private static final Queue<Throwable> UNCAUGHT = new ConcurrentLinkedQueue<>();
    private static boolean started;

    private Fx() {}

    /** Starts JavaFX, once for all tests. */
    public static synchronized void start() {
        if (!started) {
            started = true;
            CompletableFuture<Boolean> ready = new CompletableFuture<>();
            Platform.setImplicitExit(false);
            Platform.startup(() -> {
                Thread.currentThread().setUncaughtExceptionHandler((thread, error) -> UNCAUGHT.add(error));
                Theme.loadFonts();
                ready.complete(true);
            });
            ready.join();
        }
    }

    /** Also throws what went wrong on the window's thread since the last call. */
    public static <T> T get(Supplier<T> work) {
        start();
        T result = Threads.join(CompletableFuture.supplyAsync(work, Platform::runLater));
        Throwable error = UNCAUGHT.poll();
        if (error != null) {
            UNCAUGHT.clear();
            throw new AssertionError("The window's thread failed", error);
        }
        return result;
    }

    public static void on(Runnable work) {
        get(() -> {
            work.run();
            return true;
        });
    }

    /** Waits until a condition, which is asked on the window's thread, holds. */
    public static void await(String what, BooleanSupplier condition) {
        eventually(() -> assertThat(condition.getAsBoolean()).as(what).isTrue());
    }

    /** Waits until assertions, which run on the window's thread, hold. */
    public static void eventually(Runnable assertions) {
        Deadline deadline = new Deadline(Long.getLong("rehearse.patience", PATIENCE_MILLIS));
        for (Optional<AssertionError> failure = attempt(assertions);
                failure.isPresent();
                failure = attempt(assertions)) {
            if (deadline.isOver()) {
                throw failure.get();
            }
            Deadline.sleep(15);
        }
    }

    private static Optional<AssertionError> attempt(Runnable assertions) {
        return get(() -> {
            try {
                assertions.run();
                return Optional.empty();
            } catch (AssertionError notYet) {
                return Optional.of(notYet);
            }
        });
    }

    /** Background work whose results arrive on the window's thread, and whose failures fail the test. */
    public static Background background() {
        start();
        return new Background(Platform::runLater, UNCAUGHT::add);
    }

    /** Shows content in a themed window of the smallest size that the studio supports. */
    public static Stage show(Parent content, boolean dark) {
        return get(() -> {
            Stage stage = new Stage();
            stage.setScene(new Scene(content, 1280, 690));
            Theme.apply(stage.getScene(), dark);
            stage.setX(0);
            stage.setY(0);
            stage.show();
            return stage;
        });
    }

    /** Waits until what has been changed so far is laid out. */
    public static void settle() {
        CompletableFuture<Boolean> drawn = new CompletableFuture<>();
        on(() -> new AnimationTimer() {
            private int pulses;

            @Override
            public void handle(long now) {
                if (++pulses == 2) {
                    stop();
                    drawn.complete(true);
                }
            }
        }.start());
        drawn.join();
    }

    /** Writes what a window shows as a PNG. */
    public static void shot(Stage stage, Path file) {
        settle();
        Image image = get(() -> stage.getScene().snapshot(null));
        int width = (int) image.getWidth();
        int height = (int) image.getHeight();
        BufferedImage picture = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                picture.setRGB(x, y, image.getPixelReader().getArgb(x, y));
            }
        }
        try {
            AtomicFile.write(file, out -> ImageIO.write(picture, "png", out));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
