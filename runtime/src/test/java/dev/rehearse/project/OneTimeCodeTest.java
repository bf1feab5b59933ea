package dev.rehearse.project;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.testing.Workshop;
import java.time.Instant;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OneTimeCodeTest {
    /** The digits 1 to 0, twice: the key of the standard's own examples. */
    private static final String KEY = "GEZDGNBVGY3TQOJQGEZDGNBVGY3TQOJQ";

    @RegisterExtension
    final Workshop shop = new Workshop();

    @ParameterizedTest
    @CsvSource({"59, 94287082", "1111111109, 07081804", "20000000000, 65353130"})
    void itIsTheCodeOfTheStandard(long second, String code) {
        Instant time = Instant.ofEpochSecond(second);
        assertThat(OneTimeCode.at(time, "K", "otpauth://totp/desk?digits=8&secret=" + KEY))
                .isEqualTo(code);
        assertThat(OneTimeCode.at(time, "K", KEY.toLowerCase(Locale.ROOT).replaceAll("....", "$0 ")))
                .isEqualTo(code.substring(2));
    }

    @Test
    void aStepEntersTheCodeOfTheMoment() {
        shop.write(".env", "DESK_KEY=" + KEY);
        shop.page("<form action=/in><input name=code aria-label=Code></form>")
                .site()
                .page("/in", "In");
        Instant start = Instant.now();

        shop.passes("fill: {label: Code, value: '${totp.DESK_KEY}'}", "press: Enter", "find: In");

        assertThat(shop.site().requests())
                .containsAnyOf(
                        "GET /in?code=" + OneTimeCode.at(start, "", KEY),
                        "GET /in?code=" + OneTimeCode.at(Instant.now(), "", KEY));
    }

    @Test
    void aValueThatIsNoKeyIsNamedAndNotShown() {
        shop.write(".env", "DESK_KEY=tin-kettle-1!");
        assertThat(shop.page("<input aria-label=Code>").fails("fill: {label: Code, value: '${totp.DESK_KEY}'}"))
                .contains("DESK_KEY holds no key")
                .doesNotContain("kettle");
    }
}
