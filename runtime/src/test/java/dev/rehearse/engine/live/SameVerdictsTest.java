package dev.rehearse.engine.live;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.engine.RunControl;
import dev.rehearse.project.RunOptions;
import dev.rehearse.result.RunResult;
import dev.rehearse.testing.Site;
import dev.rehearse.testing.Verdicts;
import dev.rehearse.testing.Workshop;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The studio and the command line judge a project alike, and do the same things in the same order. */
class SameVerdictsTest {
    @RegisterExtension
    final Workshop shop = new Workshop();

    private static String note(String word) {
        return "{httpRequest: '/note?" + word + "'}";
    }

    private static final String HOOKS = "before: {all: %s, each: %s}\nafter: {each: %s, all: %s}\n"
            .formatted(note("before-all"), note("before-each"), note("after-each"), note("after-all"));

    private static Arguments project(String name, List<String> verdicts, Consumer<Workshop> files) {
        return Arguments.of(Named.of(name, files), verdicts);
    }

    static Stream<Arguments> projects() {
        return Stream.of(
                project("hooks around a failure and a pass", List.of("a FAIL", "b PASS"), shop -> {
                    shop.settings(HOOKS).guide("a.md", "checkVariable: NONE", "httpRequest: /note?never");
                    shop.guide("b.md", "httpRequest: /note?b");
                }),
                project(
                        "hooks around a last test that fails",
                        List.of("a FAIL"),
                        shop -> shop.settings(HOOKS).guide("a.md", "checkVariable: NONE")),
                project(
                        "an after hook that fails",
                        List.of("a FAIL"),
                        shop -> shop.settings("after: {each: {checkVariable: NONE}}")
                                .guide("a.md", "set: {A: 1}")),
                project("an after-all hook that fails", List.of("a FAIL", "b PASS", "after all FAIL"), shop -> {
                    shop.settings("after: {all: {checkVariable: NONE}}").guide("a.md", "checkVariable: NONE");
                    shop.guide("b.md", "set: {A: 1}");
                }),
                project(
                        "a before-all hook that fails",
                        List.of("before all FAIL", "a SKIPPED"),
                        shop -> shop.settings(
                                        "before: {all: {checkVariable: NONE}}\nafter: {all: " + note("after-all") + "}")
                                .guide("a.md", "set: {A: 1}")),
                project("a retry that passes", List.of("a WARNING"), shop -> {
                    AtomicInteger calls = new AtomicInteger();
                    shop.site()
                            .on(
                                    "/flaky",
                                    exchange -> Site.send(
                                            exchange, calls.getAndIncrement() % 2 == 0 ? 500 : 200, "text/plain", ""));
                    shop.settings(HOOKS + "retries: 2").guide("a.md", "httpRequest: /flaky");
                }),
                project(
                        "retries that all fail",
                        List.of("a FAIL"),
                        shop -> shop.settings(HOOKS + "retries: 2").guide("a.md", "checkVariable: NONE")),
                project("nested settings", List.of("a PASS", "b PASS", "c FAIL"), shop -> {
                    shop.settings(HOOKS + "env: {WHO: outer}")
                            .guide("a.md", "checkVariable: {name: WHO, equals: outer}");
                    shop.write(
                            "inner/rehearse.yaml",
                            "origin: " + shop.site().origin() + "\nenv: {WHO: inner}\nafter: {each: " + note("inner")
                                    + "}");
                    shop.guide("inner/b.md", "checkVariable: {name: WHO, equals: inner}");
                    shop.guide("inner/c.md", "checkVariable: {name: WHO, equals: outer}");
                }),
                project(
                        "routes between tests",
                        List.of("one PASS", "two FAIL", "one FAIL"),
                        shop -> shop.settings(HOOKS).write("a.spec.yaml", """
share: variables
tests:
  - testId: one
    steps: [{checkVariable: NONE, if: $BACK == yes, onFail: {stop: run}}, set: {BACK: "yes"}]
  - testId: two
    steps: [{checkVariable: NONE, onFail: {goToTest: one}}]
""")),
                project("a series with a browser and hooks of its own", List.of("one PASS", "two FAIL"), shop -> {
                    shop.settings(HOOKS)
                            .page("<button id=n onclick=\"fetch('/note?' + ++this.textContent)\">0</button>");
                    shop.write("a.behave", """
[before all]
navigate to /
[endbefore]
[after all]
navigate to /note?series
[endafter]
[test one]
click id=n
[endtest]
[test two]
navigate to /gone
[endtest]
""");
                }));
    }

    @ParameterizedTest
    @MethodSource("projects")
    void bothWaysAgree(Consumer<Workshop> files, List<String> verdicts) {
        shop.site().file("/note", "text/plain", "Noted");
        files.accept(shop);

        RunResult unattended = shop.run();
        List<String> unattendedNotes = takeNotes();
        RunResult attended;
        try (LiveSession live = new LiveSession(shop.project(), RunOptions.DEFAULT)) {
            attended = live.run(shop.plan(), LiveSession.Portion.WHOLE, new RunControl(), event -> {})
                    .join();
        }

        assertThat(Verdicts.ofTests(unattended))
                .as(Workshop.describe(unattended))
                .isEqualTo(verdicts);
        assertThat(Verdicts.ofTests(attended)).isEqualTo(verdicts);
        assertThat(attended.status()).isEqualTo(unattended.status());
        assertThat(Workshop.describe(attended)).isEqualTo(Workshop.describe(unattended));
        assertThat(takeNotes()).isEqualTo(unattendedNotes);
    }

    private List<String> takeNotes() {
        List<String> notes = shop.site().requests().stream()
                .filter(request -> request.contains("/note"))
                .toList();
        shop.site().requests().clear();
        return notes;
    }
}
