package dev.rehearse.wording;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.result.Status;
import dev.rehearse.result.StepResult;
import dev.rehearse.testing.Workshop;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SentencesInARunTest {
    @RegisterExtension
    Workshop shop = new Workshop();

    @BeforeEach
    void page() {
        shop.page("""
                <label>Customer: <input id=name></label> Town <input id=town placeholder="Such as Oslo">
                <button id=save>Save</button> <button id=shut aria-label="Close">×</button> <a id=list href="#/list">Orders</a>
                """);
    }

    private StepResult run(String sentence, String step) {
        shop.write("a.md", "<!-- step goTo: / -->\n\n1. " + sentence + "\n   <!-- step " + step + " -->\n");
        return shop.run().tests().get(0).steps().get(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            Click **Submit**. | click: "#save" | says “Submit”, but its step uses “Save”.
            In **Client**, enter `Ada`. | fill: {selector: "#name", value: Ada} | says “Client”, but its step uses “Customer”.
            In **Customer**, enter `Ada`. | fill: {label: Customer, value: "${WHO}"} | says “Ada”, but its step enters “Bob”.
            Click [Orders](/#/gone). | click: "#list" | links to “/#/gone”, but its step opens “/#/list”.
            """)
    void aDifferenceThatOnlyThePageShowsIsAWarning(String sentence, String step, String message) {
        shop.environment().put("WHO", "Bob");
        assertThat(run(sentence, step))
                .extracting(StepResult::status, StepResult::message)
                .containsExactly(Status.WARNING, "The sentence in line 3 " + message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            Click **Close**. | click: "#shut"
            In **Town**, enter `Oslo`. | fill: {selector: "#town", value: Oslo}
            """)
    void anyNameThatAReaderCouldUsePasses(String sentence, String step) {
        assertThat(run(sentence, step).status()).isEqualTo(Status.PASS);
    }

    @Test
    void strictMakesItFail() {
        shop.settings("strict: true");
        assertThat(run("Click **Submit**.", "click: Save").status()).isEqualTo(Status.FAIL);
    }

    @Test
    void theResultHasACorrectionOfEitherSide() {
        StepResult result = run("Click **Submit**.", "click: \"#save\"");
        assertThat(result.corrections())
                .map(correction -> correction.edit().applyTo(shop.read("a.md")).split("1\\. ", 2)[1])
                .containsExactly(
                        "Click **Save**.\n   <!-- step click: \"#save\" -->\n",
                        "Click **Submit**.\n   <!-- step click: Submit -->\n");
    }
}
