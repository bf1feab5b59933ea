package dev.rehearse.engine.step;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.ScreenshotScale;
import com.microsoft.playwright.options.ScreenshotType;
import dev.rehearse.browser.Query;
import dev.rehearse.browser.Session;
import dev.rehearse.engine.TestEnvironment;
import dev.rehearse.result.Status;
import dev.rehearse.steps.StepContext;
import dev.rehearse.steps.StepFailure;
import dev.rehearse.steps.TestResource;
import dev.rehearse.text.Causes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Saves what the page looked like, for a failure or a timeline. Secrets are masked, and no failure here matters. */
final class Evidence {
    private static final long PATIENCE_MS = 5000;

    /** A saved page is for looking at, so its scripts stay off when somebody opens it. */
    private static final String INERT = "<meta charset=\"utf-8\"><meta http-equiv=\"Content-Security-Policy\""
            + " content=\"default-src 'none'; style-src 'unsafe-inline'; img-src data:\">";

    private final TestRun test;
    private final StepContext step;

    private interface Saving {
        void run(Page page) throws IOException;
    }

    Evidence(TestRun test, StepContext step) {
        this.test = test;
        this.step = step;
    }

    /** Collects all about a failure, and adds to its message what the page tells of the cause. */
    void examine(StepReport report, String failure) {
        collect();
        if (!step.step().foreign()) {
            report.end(Status.FAIL, failure + ExistingData.advice(failure, pageText()));
        }
    }

    private void collect() {
        withPage(page -> {
            Path picture = picture(page, "failure.png", new Page.ScreenshotOptions());
            step.artifact("screenshot", picture);
            for (TestResource resource : step.resources(TestResource.class)) {
                resource.afterFailure(step, test.id(), picture);
            }
        });
        withPage(page ->
                text("html", "failure.html", page.content().replaceFirst("(?i)^(<!doctype[^>]*>)?", "$1" + INERT)));
        test.environment().currentIfOpen().ifPresent(session -> {
            lines(
                    "console",
                    "console-errors.txt",
                    "Console error: ",
                    session.traffic().consoleErrors());
            lines(
                    "requests",
                    "failed-requests.txt",
                    "Request: ",
                    session.traffic().failedRequests());
        });
    }

    /** The words that the page shows, with secrets hidden; empty if it cannot be asked. */
    private String pageText() {
        String[] text = {""};
        withPage(page -> text[0] = String.valueOf(page.evaluate("document.body?.innerText ?? ''")));
        return step.secrets().hide(text[0]);
    }

    @Nullable
    Path snapshot() {
        Path[] file = {null};
        withPage(page -> file[0] = picture(
                page,
                "step.jpg",
                new Page.ScreenshotOptions().setType(ScreenshotType.JPEG).setQuality(70)));
        return file[0];
    }

    private Path picture(Page page, String name, Page.ScreenshotOptions options) throws IOException {
        List<String> secrets = step.secrets().values();
        if (!secrets.isEmpty()) {
            options.setMask(page.frames().stream()
                            .map(frame -> Query.showing(frame, secrets))
                            .toList())
                    .setMaskColor("#57606a");
        }
        byte[] image = page.screenshot(options.setScale(ScreenshotScale.CSS).setTimeout(PATIENCE_MS - 1000));
        return Files.write(step.evidence(name), image);
    }

    private void text(String kind, String name, String content) throws IOException {
        Path file = step.evidence(name);
        Files.write(file, step.secrets().hide(content).getBytes(UTF_8));
        step.artifact(kind, file);
    }

    private void lines(String kind, String name, String lead, List<String> lines) {
        if (lines.isEmpty()) {
            return;
        }
        lines.stream()
                .skip(Math.max(0, lines.size() - 5))
                .forEach(line -> step.log(lead + line.lines().findFirst().orElse("")));
        try {
            text(kind, name, String.join("\n", lines) + "\n");
        } catch (IOException e) {
            step.log("The evidence could not be saved: " + Causes.of(e));
        }
    }

    private void withPage(Saving saving) {
        TestEnvironment environment = test.environment();
        environment
                .currentIfOpen()
                .filter(session -> environment.isUsable() && !session.hasCrashed())
                .flatMap(Session::activePage)
                .ifPresent(page -> environment.worker().watchdog().attempt(PATIENCE_MS, () -> {
                    try {
                        saving.run(page);
                    } catch (IOException | StepFailure | InvalidPathException e) {
                        step.log("The evidence could not be saved: " + Causes.of(e));
                    }
                }));
    }
}
