package dev.rehearse.format;

import dev.rehearse.data.Json;
import dev.rehearse.data.Value;
import dev.rehearse.data.YamlWriter;
import dev.rehearse.guide.CommentForm;
import dev.rehearse.guide.CommentStart;
import dev.rehearse.guide.Placement;
import dev.rehearse.guide.registry.Guides;
import dev.rehearse.guide.site.WritingStyle;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Step;
import dev.rehearse.text.Edit;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.InputException;
import dev.rehearse.text.Location;
import dev.rehearse.text.TextFile;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Writes steps in the native format. Each edit touches only one step's text, and what it writes reads back equal. */
public final class StepWriter {
    private StepWriter() {}

    /** A step in its shortest form, such as {@code {click: Save}}. */
    public static Value.Table written(Step step) {
        Value.Table fields = step.fields().values();
        Stream<Value> shortForms = fields.entries().size() > 1
                ? Stream.empty()
                : Stream.concat(
                        fields.entries().entrySet().stream()
                                .flatMap(only -> Stream.of(only.getValue(), Value.of(only.getKey()))),
                        Stream.of(Value.of(true)));
        return Value.Table.EMPTY.with(
                step.action(),
                shortForms
                        .filter(payload -> isShortFor(step.spec(), payload, fields))
                        .findFirst()
                        .orElse(fields));
    }

    private static boolean isShortFor(ActionSpec spec, Value payload, Value.Table fields) {
        try {
            return spec.longForm(payload).equals(fields);
        } catch (InputException noSuchShortForm) {
            return false;
        }
    }

    /** The whole comment, on one line. */
    public static String statement(Step step, CommentForm form) {
        return form.wrap("step " + YamlWriter.entries(written(step)));
    }

    /** The comment as a guide and its site want it. */
    public static String statement(Step step, TextFile file) {
        return statement(step, WritingStyle.of(file).commentForm());
    }

    /** Whether a step has text of its own in the native format, which can be replaced or removed. */
    public static boolean canEdit(TextFile file, Step step) {
        Location place = step.location();
        return place.file().equals(file.path())
                && place.start() < place.end()
                && place.end() <= file.text().length()
                && (SpecReader.isSpec(file.path()) || formAt(file, place).isPresent());
    }

    private static Optional<CommentForm> formAt(TextFile file, Location place) {
        return CommentStart.at(file.text(), place.start())
                .filter(CommentStart::isStep)
                .map(CommentStart::form);
    }

    /** @param old as it was read from this text */
    public static Edit replace(TextFile file, Step old, Step changed) {
        Location place = requireEditable(file, old);
        String text = SpecReader.isSpec(file.path())
                ? inSpec(file, changed, file.text().charAt(place.start()) == '{')
                : statement(changed, formAt(file, place).orElseThrow());
        return new Edit(place.start(), place.end(), text);
    }

    private static String inSpec(TextFile file, Step step, boolean inBraces) {
        Value.Table written = written(step);
        return FileNames.extension(file.path()).equals("json")
                ? Json.write(written)
                : inBraces ? YamlWriter.inline(written) : YamlWriter.entries(written);
    }

    /** Removes a step, with its line if nothing else is on it. */
    public static Edit remove(TextFile file, Step step) {
        Location place = requireEditable(file, step);
        String text = file.text();
        int start = place.start();
        int end = place.end();
        boolean inSpec = SpecReader.isSpec(file.path());
        if (inSpec) {
            Matcher comma = Pattern.compile("\\s*,\\h*").matcher(text).region(end, text.length());
            String before = text.substring(0, start).stripTrailing();
            if (comma.lookingAt()) {
                end = comma.end();
            } else if (before.endsWith(",")) {
                return new Edit(before.length() - 1, end, "");
            }
        }
        int lineStart = file.lines().startOf(file.lines().lineOf(start));
        int lineEnd = file.lines().endOf(file.lines().lineOf(end));
        boolean alone = text.substring(lineStart, start).matches(inSpec ? "\\h*(-\\h+)?" : "[\\h>]*")
                && text.substring(end, lineEnd).isBlank();
        if (inSpec && text.substring(lineStart, start).matches("\\h*-\\h+") && !alone) {
            // A remark after the step stays, on a line of its own.
            return new Edit(text.indexOf('-', lineStart), end, "");
        }
        if (!alone) {
            return new Edit(
                    start > lineStart && text.charAt(start - 1) == ' ' && end == lineEnd ? start - 1 : start, end, "");
        }
        if (!inSpec && Placement.separatesParagraphs(file, place)) {
            return new Edit(lineStart, lineEnd, text.substring(lineStart, start).stripTrailing());
        }
        return lineEnd < text.length()
                ? new Edit(lineStart, lineEnd + 1, "")
                : new Edit(Math.max(0, lineStart - 1), lineEnd, "");
    }

    /** Adds a step to a guide, at the first place after an offset where readers see no difference. */
    public static Edit insert(TextFile file, int offset, Step step) {
        if (SpecReader.isSpec(file.path())) {
            throw new InputException("In a spec file, put the caret in the step that the new one should follow.");
        }
        return Guides.of(file).placeAfter(offset).insert(statement(step, file));
    }

    /** Adds a step right after another, in a guide or a spec file. */
    public static Edit insertAfter(TextFile file, Step earlier, Step step) {
        Location place = requireEditable(file, earlier);
        if (!SpecReader.isSpec(file.path())) {
            return insert(file, place.end() - 1, step);
        }
        String lead = file.text().substring(file.lines().startOf(place.line()), place.start());
        if (lead.matches("\\h*-\\h+")) {
            return Edit.insert(
                    file.lines().endOf(file.lines().lineOf(place.end())), "\n" + lead + inSpec(file, step, false));
        }
        return Edit.insert(place.end(), (lead.isBlank() ? ",\n" + lead : ", ") + inSpec(file, step, true));
    }

    private static Location requireEditable(TextFile file, Step step) {
        if (!canEdit(file, step)) {
            throw new InputException(
                    step.location().line(),
                    "This step has no text of its own in Rehearse's format. Edit it by hand, or convert the file.");
        }
        return step.location();
    }
}
