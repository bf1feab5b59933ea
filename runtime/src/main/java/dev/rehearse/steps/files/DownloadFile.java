package dev.rehearse.steps.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Download;
import com.microsoft.playwright.Locator;
import dev.rehearse.browser.Query;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Field;
import dev.rehearse.plan.Fields;
import dev.rehearse.plan.Target;
import dev.rehearse.steps.Action;
import dev.rehearse.steps.StepContext;
import dev.rehearse.steps.StepFailure;
import dev.rehearse.text.AtomicFile;
import dev.rehearse.text.InputException;
import dev.rehearse.text.Limits;
import dev.rehearse.text.TextFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Clicks something that starts a download, and checks or keeps the file. */
public final class DownloadFile implements Action {
    @Override
    public ActionSpec spec() {
        return ActionSpec.named("download", "Files", "Clicks an element and waits for the file that it downloads.")
                .example("download: {role: link, name: Export, contains: Order}")
                .fields(
                        Field.path(
                                "path",
                                "Where to keep the file. Ending in /, the folder for it. By default with the results."),
                        Field.pattern("contains", "Text that the file must contain."))
                .shortFor(Target.SHORT)
                .traits(ActionSpec.Trait.NEEDS_TARGET)
                .says(fields -> "Download with " + fields.target().describe());
    }

    @Override
    public void run(StepContext step) throws IOException {
        Fields fields = step.fields();
        Download download = start(step);
        step.deadline().allow(fields.integer("timeout", 60_000));
        if (download.failure() != null) {
            throw new StepFailure("The download of " + download.url() + " failed: " + download.failure() + ".");
        }
        // The server chooses the name, so nothing of it may act as a path.
        String name = step.secrets().hide(download.suggestedFilename()).replaceAll("[^\\p{L}\\p{N}._ -]|^\\.", "_");
        Path received = step.evidence(name);
        download.saveAs(received);
        try {
            if (fields.has("contains") && !fields.pattern("contains").isIn(textOf(received))) {
                throw new StepFailure(
                        "The downloaded " + name + " does not contain " + fields.pattern("contains") + ".");
            }
            if (fields.has("path")) {
                String path = fields.text("path");
                AtomicFile.copy(received, step.output(path.endsWith("/") ? path + name : path));
            }
        } finally {
            keepWithResults(step, received);
        }
    }

    private static void keepWithResults(StepContext step, Path received) throws IOException {
        if (!step.secrets().values().isEmpty()) {
            String text = textOf(received);
            if (!step.secrets().hide(text).equals(text)) {
                AtomicFile.write(received, step.secrets().hide(text));
            }
        }
        step.artifact("download", received);
    }

    private static Download start(StepContext step) {
        Locator control = step.reach(step.fields().target(), Query.Purpose.POINT);
        BrowserContext context = step.session().context();
        List<Download> started = new ArrayList<>();
        Consumer<Download> note = started::add;
        context.onDownload(note);
        try {
            control.click(new Locator.ClickOptions().setTimeout(step.timeout()));
            if (!step.session().await(step.deadline(), () -> !started.isEmpty())) {
                throw new StepFailure("Clicking " + step.fields().target().describe() + " started no download "
                        + step.deadline().within() + ".");
            }
            return started.get(0);
        } finally {
            context.offDownload(note);
        }
    }

    private static String textOf(Path file) throws IOException {
        try {
            return TextFile.read(file).text();
        } catch (InputException binaryOrHuge) {
            try (InputStream in = Files.newInputStream(file)) {
                return new String(in.readNBytes(Limits.FILE_BYTES), UTF_8);
            }
        }
    }
}
