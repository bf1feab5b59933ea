package dev.rehearse.compat.textrunner;

import dev.rehearse.guide.Markup;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Field;
import dev.rehearse.plan.Fields;
import dev.rehearse.plan.NamedFile;
import dev.rehearse.steps.Action;
import dev.rehearse.steps.StepContext;
import dev.rehearse.steps.StepFailure;
import dev.rehearse.text.TextFile;
import dev.rehearse.text.Words;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Checks that a link or a picture leads to a file, and to an anchor in it. */
final class CheckReference implements Action {
    @Override
    public ActionSpec spec() {
        return ActionSpec.named("reference", "Check", "Checks a link or a picture in a Text-Runner document.")
                .example("reference: {written: a.md, file: a.md}")
                .fields(
                        Field.text("written", "The address, as the document has it.")
                                .needed(),
                        Field.text("file", "The file that it means; none for an address that is left alone."),
                        Field.text("anchor", "The anchor in that file."))
                .traits(ActionSpec.Trait.INTERNAL, ActionSpec.Trait.NO_BROWSER, ActionSpec.Trait.OBSERVES)
                .file("file", NamedFile.Use.REFERS_TO)
                .says(fields -> (fields.has("file") ? "Check the link " : "Leave unchecked the link ")
                        + fields.text("written"));
    }

    @Override
    public void run(StepContext step) {
        Fields fields = step.fields();
        if (!fields.has("file")) {
            return;
        }
        Path file = step.input(fields.text("file"));
        if (fields.text("written").isEmpty()) {
            throw new StepFailure("This link or picture has no address. Give it one, or remove it.");
        }
        if (!Files.exists(file)) {
            throw new StepFailure(Words.quote(fields.text("written")) + " leads to "
                    + step.project().show(file) + ", which does not exist. Correct the path, or add the file.");
        }
        String anchor = fields.optionalText("anchor").orElse("");
        if (!anchor.matches("|top")
                && Markup.of(file).filter(Markup::isMarkdown).isPresent()) {
            Set<String> known = step.shared(Known.class, Known::new).of(file);
            if (!known.contains(anchor)) {
                throw new StepFailure(step.project().show(file) + " has no anchor " + Words.quote("#" + anchor) + "."
                        + Words.nearest(anchor, known)
                                .map(near -> " Did you mean " + Words.quote("#" + near) + "?")
                                .orElse(""));
            }
        }
    }

    /** Each file is read once, and again when it has changed. */
    private static final class Known implements AutoCloseable {
        private final Map<String, Set<String>> anchors = new ConcurrentHashMap<>();

        Set<String> of(Path file) {
            return anchors.computeIfAbsent(
                    file + " " + file.toFile().lastModified(),
                    any -> Anchors.in(TextFile.read(file)).keySet());
        }

        @Override
        public void close() {
            anchors.clear();
        }
    }
}
