package dev.rehearse.format;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.data.Value;
import dev.rehearse.guide.CommentForm;
import dev.rehearse.guide.CommonMark;
import dev.rehearse.guide.markdown.Markdown;
import dev.rehearse.guide.registry.Guides;
import dev.rehearse.plan.Fields;
import dev.rehearse.plan.Step;
import dev.rehearse.plan.Suite;
import dev.rehearse.steps.registry.Actions;
import dev.rehearse.text.Edit;
import dev.rehearse.text.Location;
import dev.rehearse.text.TextFile;
import dev.rehearse.text.Words;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** Seeded here; {@code ./bench fuzz} runs the same properties on new input. */
public class WritingPropertiesTest {
    public static final List<String> AWKWARD = List.of(
            "-->",
            "--",
            "*/}",
            "*/",
            ")",
            "(",
            "\"",
            "'",
            "\\",
            "`",
            "#",
            " #",
            ": ",
            ", ",
            "{",
            "}",
            "[",
            "]",
            "|",
            "\n",
            "\t",
            " ",
            "No",
            "007",
            "1.10",
            "null",
            "~",
            "$",
            "<!--",
            "<!-- step ",
            "“",
            "”",
            "\u00A0",
            "é",
            "日",
            "😀",
            "\u0000",
            "\u2028",
            "a",
            "!",
            "&",
            "*",
            "%",
            "@",
            "-",
            "?",
            ">");
    public static final List<String> BLOCKS = List.of(
            "Text\n",
            "More *text*\nwraps\n",
            "\n",
            "\n",
            "# Heading\n",
            "Setext\n===\n",
            "1. Item\n",
            "   - Inner\n",
            "- Bullet\n",
            "> Quote\n",
            "> 1. Quoted item\n",
            "```\ncode\n```\n",
            "\n    indented\n\n",
            "\n| a | b |\n|---|---|\n| 1 | 2 |\n\n",
            "\n***\n",
            "\n<div>\nhtml\n</div>\n\n",
            "\n[ref]: /url\n\n",
            "- [ ] Task\n",
            "<!-- step click: Old -->\n",
            "10. Wide\n\n    Second\n");
    public static final List<String> DEBRIS = Stream.concat(
                    AWKWARD.stream(),
                    Stream.of(
                            "step ",
                            "test ",
                            "test end",
                            "click: ",
                            "fill: ",
                            "{/* ",
                            "[comment]: # (",
                            "// (",
                            "```",
                            "---\n",
                            "tests:\n",
                            "  - ",
                            "steps: ",
                            "&a ",
                            "*a",
                            "<<: ",
                            "!!",
                            "? ",
                            "\"tests\"",
                            "screenshot: ",
                            "crop: ",
                            "wait: ",
                            "timeout: ",
                            "1e999",
                            "role",
                            "within: ",
                            "/(/",
                            "    ",
                            "> "))
            .toList();

    private static Arbitrary<String> joined(List<String> parts, int most) {
        return Arbitraries.of(parts).list().ofMaxSize(most).map(list -> String.join("", list));
    }

    @Provide
    Arbitrary<String> texts() {
        return Arbitraries.oneOf(joined(AWKWARD, 8), Arbitraries.strings().ofMaxLength(12));
    }

    @Provide
    Arbitrary<String> documents() {
        return joined(BLOCKS, 8);
    }

    @Provide
    Arbitrary<String> debris() {
        return joined(DEBRIS, 30);
    }

    private static Step fill(String text) {
        return Actions.CATALOGUE.step(
                "fill",
                Value.Table.EMPTY.with("selector", "a" + text).with("value", text),
                Location.of(Path.of("a.md"), 0));
    }

    @Property(seed = "1", tries = 300)
    public void aWrittenStepReadsBackEqualInEveryForm(@ForAll("texts") String text) {
        for (Step step :
                List.of(fill(text), Actions.CATALOGUE.step("setContent", text, Location.of(Path.of("a.md"), 0)))) {
            for (CommentForm form : CommentForm.values()) {
                String comment = StepWriter.statement(step, form);
                assertThat(GuideReaderTest.read("a.md", "Text\n\n" + comment + "\n")
                                .steps()
                                .map(Step::fields))
                        .as(comment)
                        .containsExactly(step.fields());
            }
        }
    }

    @Property(seed = "2", tries = 150)
    public void editingASpecFileChangesOnlyThatStep(@ForAll("texts") String text) {
        Map.of(
                        "a.spec.yaml",
                        "tests:\n  - steps:\n      - click: 😀 # why\n      - click:\n          text: B\n\n      - {click: C}\n",
                        "a.spec.json",
                        "{\"tests\": [{\"steps\": [\n  {\"click\": \"😀\"},\n  {\"click\": {\"text\": \"B\"}}, {\"click\": \"C\"}]}]}")
                .forEach((name, source) -> {
                    TextFile file = TextFile.of(GuideReaderTest.pathOf(name), source);
                    List<Step> steps =
                            GuideReaderTest.read(name, source).steps().toList();
                    for (int i = 0; i < steps.size(); i++) {
                        List<Fields> expected =
                                new ArrayList<>(steps.stream().map(Step::fields).toList());
                        expected.add(i + 1, fill(text).fields());
                        assertThat(fieldsAfter(file, StepWriter.insertAfter(file, steps.get(i), fill(text))))
                                .isEqualTo(expected);
                        expected.remove(i);
                        assertThat(fieldsAfter(file, StepWriter.replace(file, steps.get(i), fill(text))))
                                .isEqualTo(expected);
                        expected.remove(i);
                        assertThat(fieldsAfter(file, StepWriter.remove(file, steps.get(i))))
                                .isEqualTo(expected);
                    }
                });
    }

    private static List<Fields> fieldsAfter(TextFile file, Edit edit) {
        Suite suite = GuideReaderTest.read(file.path().getFileName().toString(), edit.applyTo(file.text()));
        assertThat(suite.problems()).as(edit.applyTo(file.text())).isEmpty();
        return suite.steps().map(Step::fields).toList();
    }

    @Property(seed = "3", tries = 600)
    public void insertingOrEditingAStepLeavesTheRenderedGuideAlone(
            @ForAll("documents") String text, @ForAll int place) {
        TextFile file = TextFile.of(GuideReaderTest.pathOf("a.md"), text);
        String inserted = StepWriter.insert(file, Math.floorMod(place, text.length() + 1), fill("new"))
                .applyTo(text);
        assertThat(rendered(inserted)).as(inserted).isEqualTo(rendered(text));
        Step step = GuideReaderTest.read("a.md", inserted)
                .steps()
                .filter(each -> each.action().equals("fill"))
                .findFirst()
                .orElseThrow(() -> new AssertionError(inserted));
        assertThat(rendered(StepWriter.replace(TextFile.of(file.path(), inserted), step, fill("--> *"))
                        .applyTo(inserted)))
                .isEqualTo(rendered(text));
    }

    private static String rendered(String markdown) {
        return CommonMark.html(markdown).replaceAll("<!--.*?-->|\\s", "");
    }

    @Property(seed = "4", tries = 1000)
    public void noInputMakesAReaderThrow(@ForAll("debris") String text) {
        for (String name : List.of("a.md", "a.mdx", "a.adoc", "a.html", "a.spec.yaml", "a.spec.json", "a.behave")) {
            for (String source : List.of(text, "<!-- step " + text + " -->")) {
                Suite suite = GuideReaderTest.read(name, source);
                assertThat(suite.problems())
                        .allSatisfy(problem -> assertThat(problem.location().line())
                                .as(source)
                                .isBetween(1, source.split("\n", -1).length));
                assertThat(suite.steps().map(Step::sentence)).doesNotContainNull();
            }
        }
    }

    @Property(seed = "5", tries = 300)
    public void escapedTextStaysText(@ForAll("texts") String text) {
        String shown = Words.fold("Click x" + Words.fold(text) + "x now.").replace('\0', '\uFFFD');
        assertThat(Guides.of(TextFile.of(Path.of("a.md"), "Click **x" + Markdown.escape(text) + "x** now."))
                        .root()
                        .words())
                .isEqualTo(shown);
    }
}
