package dev.rehearse.format;

import dev.rehearse.data.Spans;
import dev.rehearse.data.Value;
import dev.rehearse.plan.Field;
import dev.rehearse.plan.FieldCheck;
import dev.rehearse.plan.Hooks;
import dev.rehearse.plan.Step;
import dev.rehearse.plan.Suite;
import dev.rehearse.project.Settings;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.InputException;
import dev.rehearse.text.Location;
import dev.rehearse.text.TextFile;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import java.util.regex.Pattern;

/** Reads {@code *.spec.json} and {@code *.spec.yaml}, which hold tests apart from prose. */
public final class SpecReader {
    /** What a spec file may say. */
    public static final List<Field> FIELDS = List.of(
            Field.text("$schema", "The JSON Schema, for editors."),
            Field.text("specId", "A name for the file."),
            Field.text("description", "What its tests are for."),
            TestDraft.SHARE,
            Field.group("before", "What runs before its tests.", Settings.HOOKS),
            Field.group("after", "What runs after its tests, also after a failure.", Settings.HOOKS),
            Field.of("tests", Field.Type.ANY, "The tests, each with a testId and steps.")
                    .needed(),
            Field.of("routines", Field.Type.ANY, "Tests that run only when a run step names them."));

    /** What a test may say, in a spec file or a {@code test} statement. */
    public static final List<Field> TEST_FIELDS = TestDraft.FIELDS;

    private static final Pattern NAME = Pattern.compile("(?s).*\\.spec\\.(json|ya?ml)");

    private SpecReader() {}

    public static boolean isSpec(Path file) {
        return NAME.matcher(FileNames.lowerName(file)).matches();
    }

    /** Whether a file is JSON or YAML, and so may be a spec under any name. */
    public static boolean isData(Path file) {
        return FileNames.extension(file).matches("json|ya?ml");
    }

    /** A file's name without its extension, and without {@code .spec}. */
    public static String stem(Path file) {
        return FileNames.stem(file).replaceFirst("(?i)\\.spec$", "");
    }

    static Suite read(TextFile file, Value written, StepReader reader) {
        if (!(written instanceof Value.Table table)) {
            throw new InputException(
                    written.line(), "A spec file lists its tests under “tests”, as in: tests: [{steps: [{goTo: /}]}]");
        }
        Value.Table spec = FieldCheck.FINAL.table(
                String.valueOf(file.path().getFileName()), reader.dialect().spec(table), FIELDS);
        SuiteDraft suite = new SuiteDraft(file.path(), reader);
        reader.dialect().takeWarnings(Location.of(file.path(), 1)).forEach(suite::add);
        BiFunction<String, String, List<Step>> hook =
                (when, which) -> reader.hook(spec.table(when).list(which), file.path());
        Hooks hooks = new Hooks(
                hook.apply("before", "all"),
                hook.apply("before", "each"),
                hook.apply("after", "each"),
                hook.apply("after", "all"));
        Spans spans = Spans.of(file);
        for (String key : List.of("tests", "routines")) {
            List<Value> tests = spec.list(key);
            for (int index = 0; index < tests.size(); index++) {
                Value test = tests.get(index);
                String path = "/" + key + "/" + index;
                TestDraft draft = suite.begin(spans.locate(path, test), key.equals("routines"));
                List<Value> steps = draft.describe(() -> test);
                for (int i = 0; i < steps.size(); i++) {
                    Value step = steps.get(i);
                    draft.addStep(() -> step, spans.locate(path + "/steps/" + i, step), "");
                }
            }
        }
        return suite.finish(spec.text("share"), hooks);
    }
}
