package dev.rehearse.steps.files;

import com.microsoft.playwright.Frame;
import com.microsoft.playwright.Page;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Field;
import dev.rehearse.plan.Fields;
import dev.rehearse.plan.NamedFile;
import dev.rehearse.steps.Action;
import dev.rehearse.steps.StepContext;
import dev.rehearse.steps.screenshot.Concealment;
import dev.rehearse.steps.screenshot.PictureScripts;
import dev.rehearse.text.AtomicFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Prints the page to a PDF file. */
public final class Pdf implements Action {
    @Override
    public ActionSpec spec() {
        return ActionSpec.named("pdf", "Files", "Prints the page to a PDF file, with secrets hidden.")
                .example("pdf: invoice.pdf")
                .fields(
                        Field.path("path", "The file to write.").needed(),
                        Field.choice("paper", "The paper size.", "A3", "A4", "A5", "Letter", "Legal")
                                .orElse("A4"),
                        Field.flag("landscape", "Whether the paper lies on its side."))
                .shortFor("path")
                .traits(ActionSpec.Trait.NAVIGATES, ActionSpec.Trait.OBSERVES)
                .file("path", NamedFile.Use.WRITES)
                .says(fields -> "Print to " + fields.text("path"));
    }

    @Override
    public void run(StepContext step) throws IOException {
        Fields fields = step.fields();
        Page page = step.parsedPage();
        Path file = step.output(fields.text("path"));
        PictureScripts scripts = new PictureScripts();
        Concealment secrets = new Concealment(step.secrets().values(), List.of(), List.of());
        List<Frame> frames = secrets.secrets().isEmpty() ? List.of() : PictureScripts.framesOf(page);
        try {
            frames.forEach(frame ->
                    scripts.tell(frame, "concealForPrint", secrets.in(frame).entries()));
            AtomicFile.write(
                    file,
                    page.pdf(new Page.PdfOptions()
                            .setFormat(fields.text("paper"))
                            .setLandscape(fields.flag("landscape"))
                            .setPrintBackground(true)));
        } finally {
            frames.forEach(frame -> scripts.tell(frame, "takeBack", Map.of("owner", "shot")));
        }
    }
}
