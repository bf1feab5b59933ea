package dev.rehearse.steps;

import dev.rehearse.plan.Field;
import dev.rehearse.plan.Fields;
import dev.rehearse.project.RunOptions;
import dev.rehearse.text.AtomicFile;
import dev.rehearse.text.TextFile;
import dev.rehearse.text.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Keeps what a command, a script or a request gave in a file, and fails when it later differs. */
public final class SavedOutput {
    public static final List<Field> FIELDS = List.of(
            Field.path("path", "A file that keeps the output. Later runs must match it."),
            Field.path("directory", "The folder of that file."),
            Field.of("maxVariation", Field.Type.NUMBER, "The share of the text that may change, from 0 to 1.")
                    .between(0, 1)
                    .orElse(0),
            Field.choice(
                    "overwrite",
                    "true always replaces the file, false never compares it, aboveVariation replaces it with a warning.",
                    "true",
                    "false",
                    "aboveVariation"));

    /** Counting edits takes the square of the length. */
    private static final int MOST_COMPARED = 4000;

    private SavedOutput() {}

    /** A step's {@code path}, under its {@code directory} if it has one. */
    public static String pathOf(Fields fields) {
        return fields.optionalText("directory").map(folder -> folder + "/").orElse("") + fields.text("path");
    }

    public static void keep(StepContext step, String output) throws IOException {
        Fields fields = step.fields();
        if (!fields.has("path")) {
            return;
        }
        String path = pathOf(fields);
        String text = step.secrets().hide(output).replaceAll("\r\n?", "\n");
        String overwrite = fields.optionalText("overwrite").orElse("");
        Path kept = step.input(path);
        boolean frozen = step.options().is(RunOptions.Flag.FROZEN);
        if (frozen && overwrite.isEmpty() && !Files.exists(kept)) {
            keepAsEvidence(step, kept, text);
            throw new StepFailure(path
                    + " does not exist, and a frozen run creates nothing. Run without --frozen once, and commit it.");
        }
        if (overwrite.equals("true") || !Files.exists(kept)) {
            AtomicFile.write(step.output(path), text);
            return;
        }
        if (overwrite.equals("false") || variation(TextFile.read(kept).text(), text) <= fields.number("maxVariation")) {
            return;
        }
        DeferredUpdate.Ending replace = own -> {
            AtomicFile.write(own.output(path), text);
            own.warn("The output changed, and " + path + (frozen ? " is out of date." : " was replaced."));
        };
        if (overwrite.equals("aboveVariation")) {
            replace.run(step);
            return;
        }
        if (step.options().is(RunOptions.Flag.UPDATE)) {
            DeferredUpdate.of(step, replace, own -> {
                keepAsEvidence(own, kept, text);
                own.warn("The output changed. " + path + " stays as it was, since the test failed.");
            });
            return;
        }
        keepAsEvidence(step, kept, text);
        throw new StepFailure("The output is no longer what " + path + " holds. If it is right, run with --update.");
    }

    private static void keepAsEvidence(StepContext step, Path kept, String text) throws IOException {
        Path actual = step.evidence(String.valueOf(kept.getFileName()));
        AtomicFile.write(actual, text);
        step.artifact("output", actual);
    }

    private static double variation(String before, String now) {
        int shorter = Math.min(before.length(), now.length());
        int start = 0;
        while (start < shorter && before.charAt(start) == now.charAt(start)) {
            start++;
        }
        int end = 0;
        while (end < shorter - start
                && before.charAt(before.length() - 1 - end) == now.charAt(now.length() - 1 - end)) {
            end++;
        }
        String first = before.substring(start, before.length() - end);
        String second = now.substring(start, now.length() - end);
        int longer = Math.max(first.length(), second.length());
        int edits = longer == 0 || longer > MOST_COMPARED ? longer : Math.max(1, Words.distance(first, second));
        return edits == 0 ? 0 : (double) edits / Math.max(before.length(), now.length());
    }
}
