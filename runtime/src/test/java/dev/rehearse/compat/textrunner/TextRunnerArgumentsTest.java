package dev.rehearse.compat.textrunner;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.result.StepResult;
import dev.rehearse.testing.Outcome;
import dev.rehearse.testing.Workshop;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class TextRunnerArgumentsTest {
    private static final String REGION = "<a type=\"test\">x</a>\n";

    @RegisterExtension
    final Workshop shop = new Workshop();

    @Test
    void aPatternRunsTheFilesThatItMatchesUnlessTheyAreExcluded() {
        shop.write("text-runner.jsonc", "{\"files\": \"top.md\", \"exclude\": \"draft\"}");
        Stream.of("top.md", "notes/a.md", "notes/draft.md", "notes/deep/b.md")
                .forEach(name -> shop.write(name, REGION));

        Outcome outcome = shop.rehearse("run", "--dry-run", "true", "notes/*.md");

        assertThat(outcome.out()).contains("notes/a.md").doesNotContain("top.md", "draft", "b.md");
    }

    @Test
    void aPatternThatMatchesNothingIsRefused() {
        Outcome outcome = shop.rehearse("run", "notes/*.md");

        assertThat(outcome.code()).isEqualTo(2);
        assertThat(outcome.err()).contains("No Markdown file matches “notes/*.md”");
    }

    @Test
    void aDocumentWhoseOnlyLinkIsLeftAlonePassesAndSaysSo() {
        shop.write("text-runner.jsonc", "{}");
        shop.write("mail.md", "[Write](mailto:a@b.example)\n");

        assertThat(Workshop.passed(shop.run()).steps())
                .extracting(StepResult::sentence)
                .containsExactly("Leave unchecked the link mailto:a@b.example");
    }
}
