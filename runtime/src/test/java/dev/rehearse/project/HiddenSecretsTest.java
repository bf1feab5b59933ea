package dev.rehearse.project;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.testing.Workshop;
import java.util.Base64;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HiddenSecretsTest {
    @RegisterExtension
    final Workshop shop = new Workshop();

    @ParameterizedTest
    @CsvSource({"1,55", "1,56", "1,57", "400,55"})
    void base64ThatIsBrokenIntoLinesIsHidden(int repeats, int before) {
        String secret = "correct-horse-battery".repeat(repeats);
        Secrets secrets = new Secrets();
        secrets.add(secret);
        String encoded = Base64.getMimeEncoder().encodeToString(("x".repeat(before - 8) + secret).getBytes(UTF_8));

        String left = secrets.hide(encoded);

        assertThat(encoded).contains("\r\n");
        assertThat(left).contains(Secrets.MASK).hasSizeLessThan(before * 4 / 3 + 5);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "fill: {selector: \"#pw\", value: hunter22, timeout: 100}",
                "type: {selector: \"#pw\", keys: hunter22, timeout: 100}"
            })
    void textForAFieldThatWasNotFoundIsInNoReport(String step) {
        shop.page("<h1>Down for repairs</h1>").steps(step, "fill: {selector: \"#again\", value: hunter33}");

        Stream.of("results.json", "junit.xml", "report.html")
                .forEach(name -> assertThat(shop.read(".rehearse/last-run/" + name))
                        .contains("#pw")
                        .doesNotContain("hunter"));
    }
}
