package dev.rehearse.wording;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.format.Documents;
import dev.rehearse.links.Checker;
import dev.rehearse.plan.Suite;
import dev.rehearse.project.Project;
import dev.rehearse.result.Correction;
import dev.rehearse.steps.registry.Actions;
import dev.rehearse.testing.Workshop;
import dev.rehearse.text.TextFile;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SentenceCheckTest {
    @RegisterExtension
    Workshop shop = new Workshop();

    private TextFile guide(String sentence, String steps) {
        return TextFile.of(
                shop.path("a.md"),
                "1. " + sentence + "\n"
                        + Stream.of(steps.split(" ; "))
                                .map(step -> "   <!-- step " + step + " -->\n")
                                .collect(Collectors.joining()));
    }

    private Suite read(TextFile file) {
        Suite suite = new Documents(shop.project(), Actions.CATALOGUE).read(file);
        assertThat(suite.problems()).isEmpty();
        return suite;
    }

    private List<Mismatch> mismatches(TextFile file) {
        return new SentenceCheck(shop.project(), file, read(file)).mismatches();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            Click **Submit**. | click: Save | Click **Save**. | click: Submit
            Click **Save draft**. | click: {role: button, name: Save} | Click **Save**. | click: {role: button, name: Save draft}
            In **Client**, enter `Bob`. | fill: {label: Customer, value: Ada} | In **Customer**, enter `Ada`. | fill: {label: Client, value: Bob}
            In **Name**, enter `Bob`. | fill: {selector: "#name", value: Ada} | In **Name**, enter `Ada`. | fill: {selector: "#name", value: Bob}
            From **Status**, select **Open**. | select: {label: Status, option: Closed} | From **Status**, select **Closed**. | select: {label: Status, option: Open}
            In the **Bob** row, click **Edit**. | click: {target: Edit, within: {role: row, has: Ada}} | In the **Ada** row, click **Edit**. | click: {target: Edit, within: {role: row, has: Bob}}
            Press **Enter**. | press: Tab | Press **Tab**. | press: Enter
            Open [it](http://127.0.0.1:8080/gone). | goTo: / | Open [it](http://127.0.0.1:8080/). | goTo: /gone
            Check that **Saved** appears. | find: Failed | Check that **Failed** appears. | find: Saved
            Click **File** and then click **Print**. | click: File ; click: Close | Click **File** and then click **Close**. | click: File ; click: Print
            ![Form](old.png) | screenshot: new.png | ![Form](new.png) | screenshot: old.png
            """)
    void aDifferenceCanBeCorrectedInEitherDirection(
            String sentence, String steps, String otherSentence, String otherSteps) {
        TextFile file = guide(sentence, steps);
        assertThat(SentenceCheck.corrected(shop.project(), file, this::read, Correction.Side.SENTENCE))
                .isEqualTo(guide(otherSentence, steps).text());
        assertThat(SentenceCheck.corrected(shop.project(), file, this::read, Correction.Side.STEP))
                .isEqualTo(guide(sentence, otherSteps).text());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            Click **+ New order…**. | click: New Order
            Click **Inbox (3)**. | click: Inbox
            Click **Edit**. | click: {role: button, name: Edit Ada}
            Click **×**. | click: Close
            Click the **gear** icon. | click: Settings
            Click **Save**. | click: Accept cookies ; click: "#save"
            Click **File > Print**. | click: File ; click: Print
            Open the menu and click **Print**. | click: Menu
            Sign in as **Ada**. | click: Sign in
            Select **Shipped**. | select: {label: Status, option: Shipped}
            From **Status**, select **Shipped**. | click: Status ; click: Shipped
            In **Email**, enter `<your address>`. | fill: {placeholder: Address, value: a@example.org}
            In **Name**, enter `Ada`, for example. | fill: {label: Name, value: Bob}
            In **Name**, enter `Ada`. | fill: {label: Name, value: "${NAME}"}
            In **Price**, enter `$5`. | fill: {label: Price, value: \\$5}
            In **Search**, type `ada` and press **Enter**. | type: {label: Search, keys: ada$ENTER$}
            Press **Command+S**. | press: Control+s
            Open [the orders](https://shop.example.org/app/orders/). | goTo: /orders?demo=1
            Check that the **Orders** page opens. | find: New order
            Click ![the gear](gear.png). | click: Settings ; screenshot: menu.png
            """)
    void goodProseGetsNoWarning(String sentence, String steps) {
        assertThat(mismatches(guide(sentence, steps))).isEmpty();
    }

    @Test
    void stepsThatStandAboveTheirSentencesGetNoWarning() {
        assertThat(mismatches(TextFile.of(
                        shop.path("a.md"),
                        "<!-- step click: New -->\nClick **New**.\n\n<!-- step click: Save -->\nClick **Save**.\n")))
                .isEmpty();
    }

    @Test
    void aPasswordIsNeitherShownNorCopiedIntoTheSentence() {
        assertThat(mismatches(guide("In **Password**, enter `demo`.", "fill: {label: Password, value: hunter2}")))
                .singleElement()
                .satisfies(mismatch -> {
                    assertThat(mismatch.message()).doesNotContain("hunter2");
                    assertThat(mismatch.corrections())
                            .extracting(Correction::side)
                            .containsExactly(Correction.Side.STEP);
                });
    }

    @Test
    void theSampleAndTheManualGetNoWarning() {
        Checker.Findings found = new Checker(Project.find(Workshop.checkout()))
                .check(Stream.of("assets/sample", "docs", "README.md")
                        .map(Workshop.checkout()::resolve)
                        .toList());
        assertThat(found.steps()).isPositive();
        assertThat(found.mismatches()).isEmpty();
    }

    @Test
    void checkWarnsAtTheSentence() {
        shop.write("a.md", guide("Click **Submit**.", "click: Save").text());
        assertThat(shop.rehearse("check").exits(0).out())
                .contains("a.md:1: warning: The sentence says “Submit”, but its step uses “Save”.");
    }

    @Test
    void checkCorrectsTheSideThatItIsAskedTo() {
        shop.write("a.md", guide("Click **Submit**.", "click: Save").text());
        assertThat(shop.rehearse("check", "--fix", "sentence").exits(0).out()).doesNotContain("warning");
        assertThat(shop.read("a.md"))
                .isEqualTo(guide("Click **Save**.", "click: Save").text());
    }

    @Test
    void anInstructionWhoseStepDiffersIsNotCovered() {
        shop.write(
                "a.md",
                guide("In **Name**, enter `Bob`.", "fill: {label: Name, value: Ada}")
                        .text());
        assertThat(shop.rehearse("coverage").out())
                .contains("a.md:1: The sentence says “Bob”, but its step enters “Ada”.", "Coverage: 0%");
    }
}
