package dev.rehearse.format;

import dev.rehearse.data.Spans;
import dev.rehearse.data.Value;
import dev.rehearse.data.Yaml;
import dev.rehearse.plan.Catalogue;
import dev.rehearse.plan.Field;
import dev.rehearse.plan.FieldCheck;
import dev.rehearse.plan.Suite;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.TextFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Reads {@code *.spec.json} and {@code *.spec.yaml}, which hold tests apart from prose. */
public final class SpecReader {
    /** What a spec file may say. */
    public static final List<Field> FIELDS = List.of(
            Field.text("$schema", "The JSON Schema, for editors."),
            Field.text("specId", "A name for the file."),
            Field.text("description", "What its tests are for."),
            Field.of("tests", Field.Type.ANY, "The tests, each with a testId and steps.")
                    .needed());

    /** What a test may say, in a spec file or a {@code test} statement. */
    public static final List<Field> TEST_FIELDS = TestDraft.FIELDS;

    private static final Pattern NAME = Pattern.compile("(?s).*\\.spec\\.(json|ya?ml)");

    private SpecReader() {}

    public static boolean isSpec(Path file) {
        return NAME.matcher(FileNames.lowerName(file)).matches();
    }

    static Suite read(TextFile file, Catalogue catalogue) {
        List<Value> tests = FieldCheck.FINAL
                .table("A spec file", Yaml.readWithSelectors(file), FIELDS)
                .list("tests");
        Spans spans = Spans.of(file);
        List<TestDraft> drafts = new ArrayList<>();
        for (Value test : tests) {
            String path = "/tests/" + drafts.size();
            TestDraft draft = new TestDraft(catalogue, spans.locate(path, test));
            List<Value> steps = draft.describe(() -> test);
            for (int i = 0; i < steps.size(); i++) {
                Value step = steps.get(i);
                draft.addStep(() -> step, spans.locate(path + "/steps/" + i, step), "");
            }
            drafts.add(draft);
        }
        return TestDraft.suite(file.path(), drafts, List.of());
    }
}
