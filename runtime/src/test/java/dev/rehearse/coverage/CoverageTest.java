package dev.rehearse.coverage;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.format.Documents;
import dev.rehearse.plan.Suite;
import dev.rehearse.steps.registry.Actions;
import dev.rehearse.testing.Outcome;
import dev.rehearse.testing.Workshop;
import dev.rehearse.text.TextFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class CoverageTest {
    @RegisterExtension
    Workshop shop = new Workshop();

    private List<String> uncovered(String text) {
        Path file = shop.write("a.md", text);
        return new Coverage(shop.project())
                .of(List.of(file)).get(0).coverage().uncovered().stream()
                        .map(claim -> claim.location().line() + " " + claim.words())
                        .toList();
    }

    @Test
    void aStepThatClicksSomethingElseDoesNotBackItsSentence() {
        shop.write("a.md", """
                1. Click **New card**.
                   <!-- step click: {role: button, name: New note} -->
                2. Click **Save**.
                   <!-- step click: Save order -->
                3. Click the **Bin** icon.
                   <!-- step click: Delete -->
                """);
        assertThat(shop.rehearse("coverage", "--min", "100").exits(1).out().lines())
                .filteredOn(line -> line.startsWith("a.md"))
                .containsExactly("a.md:1: The sentence says “New card”, but its step uses “New note”.");
    }

    @Test
    void listsInstructionsControlsAndImagesWithAPercentage() {
        shop.write("a.md", """
                **Note:** this is **very** short.

                1. Click **New**.
                   <!-- step click: "#new" -->
                2. Click **Save** and then click **Close**.
                   <!-- step click: Close -->
                3. Sign the form.
                   <!-- step screenshot: form.png -->

                The **Orders** page opens.

                ![Form](form.png) ![List](list.png) ![Badge](https://example.org/b.png)
                """);
        assertThat(shop.rehearse("coverage").exits(0).out().lines())
                .startsWith(
                        "a.md:5: No step carries out the instruction “Click Save”.",
                        "a.md:7: No step carries out the instruction “Sign the form”.",
                        "a.md:10: No step names the control “Orders”.",
                        "a.md:12: No step takes the image “list.png”.",
                        "Coverage: 42%. Steps back 2 of 4 instructions, 0 of 1 control and 1 of 2 images.");
    }

    @Test
    void aMinimumFailsOnlyBelowIt() {
        shop.write("a.md", "1. Click **New**.\n   <!-- step click: New -->\n2. Click **Save**.\n3. Click **Close**.\n");
        shop.rehearse("coverage", "--min", "33.3").exits(0);
        assertThat(shop.rehearse("coverage", "--min", "34").exits(1).out()).contains("below the 34%");
        shop.rehearse("coverage", "--min", "101").exits(2);
    }

    @Test
    void stepsAfterAListBackItsItemsByName() {
        assertThat(
                        uncovered(
                                "1. Click **A**.\n2. Click **B**.\n3. Click **C**.\n\n<!-- step click: A -->\n<!-- step click: B -->\n\n# Next\n<!-- step click: C -->"))
                .containsExactly("3 Click C");
    }

    @Test
    void aDisabledStepOrAnotherSentencesCheckBacksNothing() {
        assertThat(
                        uncovered(
                                "Click **A**.\n<!-- step click: {target: A, disabled: true} -->\n\nClick **B**.\n\nThe **B** page opens.\n<!-- step find: B -->"))
                .containsExactly("1 Click A", "4 Click B");
    }

    @Test
    void coveredByReachesOverItsBlockOrItsSection() {
        shop.write("t.spec.yaml", "tests: [{testId: one, steps: [goTo: /]}]");
        assertThat(uncovered("""
                1. Click **A**.
                2. Click **B**.
                   <!-- covered-by: t.spec.yaml#one -->

                Then:

                1. Click **C**.
                2. Click **D**.

                <!-- covered-by t.spec.yaml -->

                ## Tied
                <!-- covered-by: t.spec.yaml#one -->
                ### Below
                Click **E**.
                ## Loose
                Click **F**.
                """)).containsExactly("1 Click A", "17 Click F");
    }

    @Test
    void coveredByATestThatIsGoneFails() {
        shop.write("t.spec.yaml", "tests: [{testId: one, steps: [goTo: /]}]");
        shop.write("a.md", "Click **A**.\n<!-- covered-by: t.spec.yaml#ones -->");
        assertThat(shop.rehearse("coverage").exits(1).out())
                .contains("a.md:2: “t.spec.yaml” has no test “ones”. Did you mean “one”?", "Coverage: 0%");
    }

    @Test
    void nothingToMeasureDoesNotMeetAMinimum() {
        shop.write("a.md", "Just words.");
        shop.rehearse("coverage").exits(0);
        shop.rehearse("coverage", "--min", "1").exits(2);
    }

    @Test
    void theSamplesGuidesAreWhollyBacked() {
        Path sample = Workshop.checkout().resolve("assets/sample");
        assertThat(Outcome.of(
                                sample,
                                Map.of(),
                                "coverage",
                                "--min",
                                "100",
                                "sign-in.md",
                                "create-order.md",
                                "cancel-order.md")
                        .exits(0)
                        .out())
                .contains("13 of 13 instructions, 1 of 1 control and 3 of 3 images");
    }

    @Test
    void noJumbleOfMarkupMakesItThrowAndSuggestionsAlwaysReadBack() {
        String[] parts = {
            "Click ",
            "In ",
            "enter ",
            "**A**",
            "**",
            "`x`",
            "` `",
            ", ",
            ". ",
            " and ",
            "\n",
            "\n\n",
            "1. ",
            "> ",
            "![p](p.png)",
            "[l](/x)",
            "<kbd>",
            "|",
            "\n-|-\n",
            "&amp;",
            ":",
            "select ",
            "press ",
            "<!-- step click: A -->",
            "\uE000",
            "    ",
            "[^1]",
            "http://a.example "
        };
        Random random = new Random(8);
        Documents documents = new Documents(shop.project(), Actions.CATALOGUE);
        Coverage coverage = new Coverage(shop.project());
        for (int round = 0; round < 1500; round++) {
            TextFile file = TextFile.of(
                    shop.path("a.md"),
                    random.ints(14, 0, parts.length).mapToObj(i -> parts[i]).collect(Collectors.joining()));
            Suite before = documents.read(file);
            GuideCoverage found = coverage.of(file, before);
            Suite after = documents.read(TextFile.of(file.path(), found.withSuggestions(file.text())));
            assertThat(after.steps().count())
                    .as(file.text())
                    .isEqualTo(before.steps().count() + found.suggestions().size());
        }
    }

    @Test
    void whatNoStepCouldBackIsNotCounted() {
        shop.write("a.md", """
                1. Click ![the gear](gear.png) to open the menu.
                   <!-- step click: Settings -->
                2. Open the app on your phone.

                ![How it works](flow.webp)
                """);
        assertThat(shop.rehearse("coverage").out()).contains("Coverage: 100%. Steps back 1 of 1 instruction");
    }
}
