package dev.rehearse.browser;

import dev.rehearse.testing.Workshop;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AccentsTest {
    private static final String COMPOSED = "Caf\u00e9";
    private static final String APART = "Cafe\u0301";

    @RegisterExtension
    final Workshop shop = new Workshop();

    @ParameterizedTest
    @CsvSource({COMPOSED + "," + APART, APART + "," + COMPOSED})
    void textMatchesWhetherItsAccentsAreComposedOrNot(String inPage, String inGuide) {
        shop.page("""
                <meta charset=utf-8><title>WORD</title><button onclick="this.after('Chosen')">WORD</button>
                <label>Place WORD <select><option>Bar<option>WORD</select></label><textarea>Le WORD</textarea>""".replace("WORD", inPage));

        shop.passes(Stream.of(
                        "click: {role: button, name: WORD}",
                        "select: {label: Place WORD, option: WORD}",
                        "find: /^WORD$/",
                        "find: {selector: button, matchText: WORD}",
                        "find: {selector: select, value: /^WORD$/}",
                        "selectText: {selector: textarea, words: WORD}",
                        "page: {title: WORD}")
                .map(step -> step.replace("WORD", inGuide))
                .toArray(String[]::new));
    }
}
