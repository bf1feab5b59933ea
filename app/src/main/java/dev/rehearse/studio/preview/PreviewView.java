package dev.rehearse.studio.preview;

import dev.rehearse.data.Json;
import dev.rehearse.data.Value;
import dev.rehearse.guide.HtmlPart;
import dev.rehearse.studio.state.Preferences;
import dev.rehearse.studio.ui.Background;
import dev.rehearse.studio.ui.Controls;
import dev.rehearse.studio.ui.NoticeBar;
import dev.rehearse.text.Folders;
import dev.rehearse.text.Resources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntConsumer;
import javafx.application.Platform;
import javafx.concurrent.Worker;
import javafx.event.Event;
import javafx.scene.Node;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import javafx.scene.web.WebEngine;
import javafx.scene.web.WebView;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** The rendered document. One page is loaded once and then patched, so that nothing flickers. */
public final class PreviewView extends VBox {
    private final PreviewViewModel model;
    private final Preferences preferences;
    private final IntConsumer scrolled;
    private final StackPane body = Controls.growing(new StackPane());
    private final Node empty = Controls.emptyState(
            Feather.EYE,
            "Nothing to preview",
            "A guide appears here as its readers will see it, with its steps in plain words.");
    private @Nullable WebView web;
    private @Nullable WebEngine engine;
    private List<String> shown = List.of();
    private @Nullable Path shownFile;
    private boolean started;
    private boolean disposed;
    private int topLine = 1;
    private int revealedLine;

    /** @param scrolled gets the source line at the top when the writer scrolls the preview */
    public PreviewView(PreviewViewModel model, Preferences preferences, IntConsumer scrolled, Node... tools) {
        this.model = model;
        this.preferences = preferences;
        this.scrolled = scrolled;
        empty.visibleProperty().bind(model.isEmpty);
        body.getChildren().add(empty);
        getChildren().addAll(Controls.header("Preview", tools), new NoticeBar(model.notice), body);
    }

    /** Starts the web view. That takes a while, so it waits until the editor is on screen. */
    public void start(Background.TaskQueue tasks) {
        if (!started) {
            started = true;
            tasks.get(
                    () -> {
                        loadWebKit();
                        return writePage();
                    },
                    this::load);
        }
    }

    /** The first web view would otherwise load this library, of 100 MB, on the window's thread. */
    private static void loadWebKit() {
        // The loader for HTTP/2 sets up TLS before it shows even a local file.
        System.setProperty("com.sun.webkit.useHTTP2Loader", "false");
        com.sun.glass.utils.NativeLibLoader.loadLibrary("jfxwebkit");
    }

    /** The page must come from a file to be allowed to show the pictures in files. */
    private static Path writePage() throws IOException {
        String html = Resources.text(PreviewView.class, "preview.html")
                .replace("<style>", "<style>" + Resources.text(PreviewView.class, "preview.css"));
        Path page = Files.createTempFile("rehearse-preview-", ".html");
        page.toFile().deleteOnExit();
        return Files.writeString(page, html);
    }

    private void load(Path page) {
        if (disposed) {
            return;
        }
        WebView view = new WebView();
        web = view;
        view.setAccessibleText("Preview");
        view.setContextMenuEnabled(false);
        view.setFontSmoothingType(javafx.scene.text.FontSmoothingType.GRAY);
        view.setPageFill(javafx.scene.paint.Color.TRANSPARENT);
        view.setPrefSize(0, 0);
        view.setOnDragOver(Event::consume);
        view.setOnDragDropped(Event::consume);
        WebEngine loading = view.getEngine();
        loading.setUserDataDirectory(Folders.userCache().resolve("preview").toFile());
        loading.setCreatePopupHandler(features -> null);
        loading.setOnAlert(event -> Platform.runLater(() -> received(event.getData())));
        loading.getLoadWorker().stateProperty().addListener((value, before, state) -> {
            if (state == Worker.State.SUCCEEDED) {
                engine = loading;
                loading.executeScript(Resources.text(PreviewView.class, "preview.js"));
                applyLook();
                patch();
            }
        });
        loading.load(page.toUri().toString());
        body.getChildren().add(0, view);
        model.page.subscribe((before, now) -> patch());
        model.statuses.subscribe((before, now) -> call("mark", now));
    }

    /** Follows the theme and the reader's view. */
    public void applyLook() {
        call("look", (preferences.dark.get() ? "dark " : "") + (preferences.readerView.get() ? "reader" : ""));
        if (web != null) {
            // An opaque fill lets the view repaint only what changed.
            web.setPageFill(javafx.scene.paint.Color.web(preferences.dark.get() ? "#0d1117" : "#ffffff"));
        }
    }

    public void scrollTo(int line) {
        topLine = line;
        call("scrollToLine", line);
    }

    /** Brings a line into view once the next version of the page is shown. */
    public void revealSoon(int line) {
        revealedLine = line;
    }

    private void patch() {
        if (engine == null) {
            return;
        }
        PageBuilder.Page page = model.page.get();
        List<HtmlPart> blocks = page == null ? List.of() : page.blocks();
        List<String> wanted = blocks.stream().map(HtmlPart::html).toList();
        int most = Math.min(shown.size(), wanted.size());
        int head = 0;
        while (head < most && shown.get(head).equals(wanted.get(head))) {
            head++;
        }
        int tail = 0;
        while (tail < most - head && shown.get(shown.size() - 1 - tail).equals(wanted.get(wanted.size() - 1 - tail))) {
            tail++;
        }
        call(
                "splice",
                head,
                shown.size() - head - tail,
                wanted.subList(head, wanted.size() - tail),
                blocks.stream().map(HtmlPart::line).toList());
        call("mark", model.statuses.get());
        shown = wanted;

        Path file = page == null ? null : page.source().file().path();
        if (!Objects.equals(file, shownFile)) {
            shownFile = file;
            scrollTo(topLine);
        } else if (revealedLine > 0) {
            call("reveal", revealedLine);
        }
        revealedLine = 0;
    }

    private void received(String message) {
        if (Json.read(message) instanceof Value.Table table) {
            table.get("link").ifPresent(link -> model.follow(link.asText()));
            lineIn(table, "clicked").ifPresent(model::goToSource);
            lineIn(table, "scrolled").ifPresent(scrolled::accept);
        }
    }

    private static Optional<Integer> lineIn(Value.Table message, String key) {
        return message.get(key)
                .map(Value::toJava)
                .filter(Integer.class::isInstance)
                .map(Integer.class::cast);
    }

    private void call(String function, Object... arguments) {
        if (engine != null) {
            engine.executeScript("preview." + function + "(..." + Json.write(List.of(arguments)) + ")");
        }
    }

    public void dispose() {
        disposed = true;
        if (web != null) {
            engine = null;
            web.getEngine().getLoadWorker().cancel();
            body.getChildren().clear();
        }
    }
}
