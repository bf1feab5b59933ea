package dev.rehearse.steps.input;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.result.RunResult;
import dev.rehearse.testing.Verdicts;
import dev.rehearse.testing.Workshop;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReaderCouldDoItTest {
    private static final String LISTS = """
            <label>Plan <select onchange="out.value = selectedIndex"><option>Free<option disabled value=pro>Pro<option hidden>Old
            <optgroup disabled><option>Team</optgroup><option disabled>Twin<option>Twin</select></label><output id=out></output>""";

    @RegisterExtension
    final Workshop shop = new Workshop();

    @ParameterizedTest
    @ValueSource(
            strings = {"select: {option: Pro", "select: {option: Team", "select: {option: Old", "fill: {value: pro"})
    void anOptionThatAReaderCannotChooseFails(String step) {
        assertThat(shop.page(LISTS).fails(step + ", label: Plan, timeout: 200}"))
                .contains("a reader cannot choose it");
    }

    @Test
    void ofTwoOptionsWithOneLabelTheEnabledOneIsChosen() {
        shop.page(LISTS).passes("select: {label: Plan, option: Twin}", "find: {selector: output, matchText: \"5\"}");
    }

    @Test
    void anOptionThatIsEnabledLaterIsWaitedFor() {
        shop.page(
                        LISTS
                                + "<script>setTimeout(() => document.querySelector('[value=pro]').disabled = false, 400)</script>")
                .passes("select: {label: Plan, option: Pro}", "find: {selector: output, matchText: \"1\"}");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "maxlength=5 | Lighthouse Cafe | cut the text off after “Light”",
                "oninput=\"value = value.slice(0, 3)\" | Lighthouse | cut the text off after “Lig”",
                "oninput=\"value = value.replace(/[^0-9]/g, '')\" | Lighthouse | is empty again",
                "type=password maxlength=5 | Lighthouse | cut the text off."
            })
    void textThatAFieldDoesNotKeepFails(String attributes, String text, String message) {
        shop.page("<label>Code <input " + attributes + "></label>");

        assertThat(shop.fails("fill: {label: Code, value: " + text + ", timeout: 200}"))
                .contains(message);
    }

    @Test
    void textThatIsFormattedOrShownBesideItsFieldPasses() {
        shop.page("""
                <label>Card <input oninput="value = value.replace(/(\\d{4})(?=\\d)/g, '$1 ')"></label>
                <label>Price <input oninput="value = Number(value)"></label>
                <label>Name <input oninput="value = value.toUpperCase()"></label>
                <div><input aria-label=Tags oninput="this.before(...value.split(',').map(t => t + '×')); value = ''"></div>
                <div><input aria-label=Code oninput="nextSibling.value = value[1]; value = value[0]"><input></div>""")
                .passes(
                        "fill: {label: Card, value: \"41111111\"}",
                        "fill: {label: Price, value: \"10.00\"}",
                        "fill: {label: Name, value: ada}",
                        "fill: {label: Tags, value: \"red, green\"}",
                        "fill: {label: Code, value: \"48\"}");
    }

    @Test
    void anotherToolsTestOnlyWarns() {
        shop.write(".doc-detective.json", "{}");

        RunResult result = shop.page(
                        "<label>Code <input maxlength=2></label><div style='height:0;overflow:hidden'><p>Folded</div>"
                                + LISTS)
                .steps(
                        "fill: {label: Code, value: abc, timeout: 200}",
                        "find: {elementText: Folded, timeout: 200}",
                        "select: {label: Plan, option: Old, timeout: 200}");

        assertThat(Verdicts.ofSteps(result)).isEqualTo("PWWW");
    }
}
