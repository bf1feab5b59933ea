package dev.rehearse.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rehearse.testing.SlowPages;
import dev.rehearse.testing.Workshop;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A run waits for what a person would wait for, and for nothing else. */
class WaitingTest {
    @RegisterExtension
    final Workshop shop = new Workshop();

    static List<SlowPages.Case> slowPages() {
        return SlowPages.all(600);
    }

    @ParameterizedTest
    @MethodSource("slowPages")
    void theVerdictIsRightWithoutAWaitStep(SlowPages.Case page) {
        page.trial().accept(shop);
    }

    @Test
    void aStandingConnectionDelaysARunOnce() {
        shop.settings("timeout: 1000")
                .page("<script>fetch('/updates?at=' + Date.now())</script>")
                .site()
                .hang("/updates");
        List.of("a.md", "b.md").forEach(name -> shop.guide(name, "goTo: /", "find: {text: Error, absent: true}"));

        assertThat(Workshop.passed(shop.run()).tests())
                .extracting(test -> test.steps().get(1).log().toString().contains("standing connection"))
                .containsExactly(true, false);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "setInterval(() => fetch('/updates?' + Math.random()), 50)",
                "(function again() { fetch('/updates?' + Math.random()); setTimeout(again, 50) })()",
                "fetch('/')",
                "new EventSource('/updates')"
            })
    void pollingAndAnswersThatNobodyReadsAreNotAwaited(String script) {
        shop.settings("timeout: 600000").site().file("/updates", "text/event-stream", "");
        shop.page("<button>Go</button><script>" + script + "</script>").passes("click: Go", "click: Go");
    }

    @Test
    void anIgnoredRequestIsNotAwaited() {
        shop.settings("timeout: 600000\nignoreRequests: [/stats/**]").site().hang("/stats/hit");

        shop.page("<button onclick=\"fetch('/stats/hit', {method: 'POST'})\">Go</button>")
                .passes("click: Go");
    }

    @Test
    void anEmptyPatternToIgnoreIsRefused() {
        assertThatThrownBy(() -> shop.settings("ignoreRequests: ['']").project())
                .hasMessageContainingAll("rehearse.yaml:2", "every request");
    }

    @Test
    void aGuideMayItselfUseABoxThatWouldBeDismissed() {
        shop.settings("dismiss: [Accept]")
                .page(
                        "<dialog id=d><button onclick='d.close()'>Accept</button></dialog><script>setTimeout(() => d.showModal(), 400)</script>");

        shop.passes("find: Accept", "click: Accept", "find: {text: Accept, absent: true}");
    }

    @Test
    void aModalBoxIsDismissedBeforeTextIsEntered() {
        shop.settings("dismiss: [Accept]")
                .page(
                        "<input aria-label=Name><dialog id=d><button onclick='d.close()'>Accept</button></dialog><script>d.showModal()</script>");

        shop.passes("fill: {label: Name, value: Ada}", "find: {label: Name, value: Ada}");
    }

    @Test
    void wordsOverAButtonGetLongerThanTheTimeoutToGoAway() {
        shop.page(
                "<button>Save</button><p id=p style='position: fixed; inset: 0; margin: 0'>Saving</p><script>setTimeout(() => p.remove(), 2200)</script>");

        shop.passes("click: {text: Save, timeout: 1000}");
    }

    @Test
    void aButtonThatAScriptKeepsPulsingIsClicked() {
        shop.page(
                "<button id=b onclick=\"o.textContent = 'Saved'\">Save</button><p id=o></p><script>(function pulse(t) { b.style.scale = 1 + t % 500 / 2000; requestAnimationFrame(pulse) })(0)</script>");

        shop.passes("click: {text: Save, timeout: 500}", "find: Saved");
    }

    @Test
    void aPulsingButtonThatIsDisabledIsNotClicked() {
        shop.page(
                "<style>button { animation: pulse .6s infinite } @keyframes pulse { to { scale: 1.3 } }</style><button disabled>Save</button>");

        assertThat(shop.fails("click: {text: Save, timeout: 300}")).contains("It is disabled.");
    }

    @ParameterizedTest
    @CsvSource({"Cafe\u0301, Caf\u00e9", "Caf\u00e9, Cafe\u0301"})
    void textMatchesWhetherItsAccentsAreComposedOrNot(String shown, String written) {
        shop.page(
                "<title>%1$s</title><button>%1$s</button><select aria-label=Place><option><option>%1$s 2</select><p id=p>Le %1$s noir</p>"
                        .formatted(shown));

        shop.passes(Stream.of(
                        "click: %s",
                        "click: /^%s$/",
                        "page: {title: %s}",
                        "select: {label: Place, option: %s 2}",
                        "find: {selector: p, matchText: /e %s n/}",
                        "selectText: {selector: p, words: %s}")
                .map(step -> step.formatted(written))
                .toArray(String[]::new));
    }
}
