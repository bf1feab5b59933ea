package dev.rehearse.steps.files;

import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Download;
import com.microsoft.playwright.Locator;
import dev.rehearse.browser.Query;
import dev.rehearse.browser.SignInPages;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Field;
import dev.rehearse.plan.Fields;
import dev.rehearse.plan.NamedFile;
import dev.rehearse.plan.Target;
import dev.rehearse.steps.Action;
import dev.rehearse.steps.AnyFile;
import dev.rehearse.steps.Pointer;
import dev.rehearse.steps.SignInAnswers;
import dev.rehearse.steps.StepContext;
import dev.rehearse.steps.StepFailure;
import dev.rehearse.text.AtomicFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Clicks something that starts a download, and checks or keeps the file. */
public final class DownloadFile implements Action {
    private static final int LARGEST_PAGE = 2 << 20;

    @Override
    public ActionSpec spec() {
        return ActionSpec.named("download", "Files", "Clicks an element and waits for the file that it downloads.")
                .example("download: {role: link, name: Export, contains: Order}")
                .fields(
                        Field.path(
                                "path",
                                "Where to keep the file. Ending in /, the folder for it. By default with the results."),
                        Field.part("contains", "Text that the file must contain."))
                .shortFor(Target.SHORT)
                .traits(ActionSpec.Trait.NEEDS_TARGET, ActionSpec.Trait.PRESSES, ActionSpec.Trait.MAKES_FILES)
                .file("path", NamedFile.Use.WRITES)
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
        step.artifact("download", received);
        judge(step, download.url(), name, received);
        if (fields.has("contains") && !fields.pattern("contains").isIn(AnyFile.text(received))) {
            throw new StepFailure("The downloaded " + name + " does not contain " + fields.pattern("contains") + ".");
        }
        if (fields.has("path")) {
            String path = fields.text("path");
            if (path.endsWith("/") && (holdsSteps(step, received) || holdsSteps(step, step.input(path + name)))) {
                throw new StepFailure(
                        "The server named the download " + name
                                + ", and it would add steps to the project or replace a guide. Give “path” a file name of your own.");
            }
            AtomicFile.copy(received, step.output(path.endsWith("/") ? path + name : path));
        }
    }

    /** A browser saves whatever comes, also the page that asks for a login in place of the file. */
    private static void judge(StepContext step, String url, String name, Path received) throws IOException {
        long size = Files.size(received);
        if (size == 0) {
            step.trouble("The downloaded " + name + " is empty.");
            return;
        }
        String text = size > LARGEST_PAGE ? "" : AnyFile.text(received);
        // A page that the app offers as a download may well have a password field.
        boolean mayBeMeant = name.matches("(?i).*\\.html?") && !SignInPages.isAddress(url);
        if (SignInAnswers.isPage(text)
                && !mayBeMeant
                && SignInAnswers.isUnasked(step.fields().target().describe(), url, text)) {
            step.trouble("The downloaded " + name + " is a sign-in page. Sign in first, or renew the saved login.");
        }
    }

    private static boolean holdsSteps(StepContext step, Path file) {
        return Files.isRegularFile(file) && !step.read(file).tests().isEmpty();
    }

    private static Download start(StepContext step) {
        Locator control = step.reach(step.fields().target(), Query.Purpose.POINT);
        BrowserContext context = step.session().context();
        List<Download> started = new ArrayList<>();
        Consumer<Download> note = started::add;
        context.onDownload(note);
        try {
            Pointer.click(step, control);
            if (!step.session().await(step.deadline(), () -> !started.isEmpty())) {
                throw new StepFailure("Clicking " + step.fields().target().describe() + " started no download "
                        + step.deadline().within() + ".");
            }
            return started.get(0);
        } finally {
            context.offDownload(note);
        }
    }
}
