package dev.rehearse.studio.shell;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.studio.testing.Fx;
import dev.rehearse.testing.Workshop;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProblemsWindowTest {
    @RegisterExtension
    final Workshop shop = new Workshop();

    @RegisterExtension
    final Window window = new Window();

    @Test
    void problemsOfTheWholeProjectLeadToTheirLinesAndGoWhenTheyAreTypedAway() {
        shop.write("other.md", "# Other\n\nSee [this](guide.md#instal).\n");
        window.start(shop.write("guide.md", "# Install\n\n<!-- step clik: Save -->\n"));
        window.press("Shortcut+Shift+J")
                .sees("Problems (2)")
                .sees("Did you mean “click”?")
                .click("other.md:3");
        Fx.eventually(() -> {
            assertThat(window.document().name()).isEqualTo("other.md");
            assertThat(window.area().getStyleOfChar(window.document().caret() + 1))
                    .contains("is-error");
        });
        window.caretAfter("#instal").type("l").sees("Problems (1)").seesNo("other.md:3");
    }

    @Test
    void brokenSettingsInAFolderAreAProblemAndItsGuideCanStillBeEdited() {
        window.start(shop.write("top.md", "# Top\n"));
        shop.write("inner/rehearse.yaml", "orign: x\n");
        shop.write("inner/guide.md", "Click **Save**.\n");
        window.press("Shortcut+P").fill("Go to a file", "guide").press("Enter");
        window.awaitText("Save");
        window.caretAfter("Click").type(" on").awaitPreview("document.body.textContent", "Click on");
        window.press("Shortcut+Shift+J").sees("Did you mean “origin”?");
    }

    @Test
    void anUntestedInstructionIsMarkedAndGetsItsStepWithOneClick() {
        String prose = "1. Click **Save**.\n2. In **Name**, enter `Ada`.\n3. Click **Done**.\n";
        window.start(shop.write("guide.md", prose)).awaitMarks("1 uncovered", "2 uncovered", "3 uncovered");
        Fx.settle();
        Fx.on(() -> Window.click(window.area().getParagraphGraphic(1), 0.9));
        window.awaitText("enter `Ada`.\n   <!-- step fill: {target: Name, value: Ada} -->\n3.");
        window.awaitMarks("1 uncovered", "4 uncovered");

        window.click("Untested (2)")
                .click("Add all suggested steps")
                .sees("Nothing untested")
                .sees("3 steps")
                .awaitMarks();
        window.press("Shortcut+8").press("Shortcut+Z").press("Shortcut+Z").awaitWholeText(prose);
    }

    @ParameterizedTest
    @CsvSource({"Fix the sentence, Save", "Fix the step, Submit"})
    void aSentenceAndItsStepAreMadeToAgreeWithOneClick(String button, String name) {
        window.start(shop.write("guide.md", "Click **Submit**.\n<!-- step click: Save -->\n"));
        window.press("Shortcut+Shift+J").sees("The sentence says “Submit”").click(button);
        window.awaitWholeText("Click **" + name + "**.\n<!-- step click: " + name + " -->\n");
    }
}
