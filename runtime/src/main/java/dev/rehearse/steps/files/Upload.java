package dev.rehearse.steps.files;

import com.microsoft.playwright.FileChooser;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import dev.rehearse.browser.Query;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Field;
import dev.rehearse.plan.NamedFile;
import dev.rehearse.steps.Action;
import dev.rehearse.steps.Pointer;
import dev.rehearse.steps.StepContext;
import dev.rehearse.steps.StepFailure;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Gives files to a file field, or to the chooser that a button opens. */
public final class Upload implements Action {
    @Override
    public ActionSpec spec() {
        return ActionSpec.named(
                        "upload", "Files", "Chooses files, in a file field or through the button that opens one.")
                .example("upload: {label: Invoice, files: invoice.pdf}")
                .fields(Field.of("files", Field.Type.TEXTS, "A file or a list of them, relative to this document.")
                        .needed())
                .traits(ActionSpec.Trait.NEEDS_TARGET)
                .file("files", NamedFile.Use.READS)
                .says(fields -> "Upload " + String.join(", ", fields.texts("files")) + " with "
                        + fields.target().describe());
    }

    @Override
    public void run(StepContext step) {
        Path[] files =
                step.fields().texts("files").stream().map(step::existingInput).toArray(Path[]::new);
        Locator control = step.reach(step.fields().target(), Query.Purpose.UPLOAD);
        if ("file".equalsIgnoreCase(control.getAttribute("type"))) {
            control.setInputFiles(files, new Locator.SetInputFilesOptions().setTimeout(step.timeout()));
            return;
        }
        Page page = step.page();
        List<FileChooser> opened = new ArrayList<>();
        Consumer<FileChooser> note = opened::add;
        page.onFileChooser(note);
        try {
            Pointer.click(step, control);
            if (!step.session().await(step.deadline(), () -> !opened.isEmpty())) {
                throw new StepFailure("Clicking " + step.fields().target().describe()
                        + " opened no file chooser. Aim at the file field, or at the button that opens it.");
            }
            opened.get(0).setFiles(files);
        } finally {
            page.offFileChooser(note);
        }
    }
}
