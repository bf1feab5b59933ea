package dev.rehearse.compat.docdetective;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.plan.Fields;
import dev.rehearse.result.RunResult;
import dev.rehearse.testing.Verdicts;
import dev.rehearse.testing.Workshop;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Steps to which Doc Detective gives a wider meaning than the native format does. */
class DocDetectiveMeaningsTest {
    @RegisterExtension
    final Workshop shop = new Workshop();

    @BeforeEach
    void configure() {
        shop.write(".doc-detective.json", "{\"detectSteps\": false}");
        shop.page(
                "<h1>Lamps</h1><a href=/b target=_blank>Open</a><button id=save-17>Keep</button><i data-testid=row-4>x</i><input autofocus>");
        shop.site().page("/b", "<h1>Wicks</h1>");
    }

    private void write(String... steps) {
        shop.write("a.spec.yaml", "tests:\n- steps:\n  - goTo: /\n  - " + String.join("\n  - ", steps) + "\n");
    }

    private RunResult run(String... steps) {
        write(steps);
        return shop.run();
    }

    private Fields read(String step) {
        write(step);
        return shop.plan().suites().get(0).tests().get(0).steps().get(1).fields();
    }

    @Test
    void aRegexAlsoMatchesAnIdOrATestId() {
        Workshop.passed(run("click: /^save-\\d+$/", "find: /^ROW-/i", "find: /^Lam/"));
    }

    @Test
    void aRegexThatMatchesNeitherWordsNorIdsFails() {
        assertThat(Verdicts.ofSteps(run("{find: /^save-x/, timeout: 200}"))).isEqualTo("PF");
    }

    @Test
    void aTextAnnotationHasItsWordsInTheLabel() {
        Fields text = read("screenshot: {path: a.png, annotations: [{text: {position: top-left}, label: Draft}]}")
                .groups("annotations")
                .get(0);

        assertThat(text.values().toJava()).isEqualTo(Map.of("text", "Draft", "position", "top-left"));
    }

    @Test
    void aPictureWaitsAsLongAsItsAnnotationsAsk() {
        Fields picture = read("screenshot: {path: a.png, annotations: [{outline: {selector: h1, timeout: 20000}}]}");

        assertThat(picture.integer("timeout")).isEqualTo(20_000);
    }

    @Test
    void stoppingAVideoThatWasNeverStartedIsSkippedWithAWarning() {
        RunResult result = run("record: false", "stopRecord: true");

        assertThat(Verdicts.ofSteps(result)).isEqualTo("PSS");
        assertThat(Workshop.describe(result)).contains("5: No video was started");
    }

    @Test
    void aFrameRateThatIsTooHighIsLoweredWithAWarning() {
        assertThat(read("record: {path: v.mp4, engine: {name: ffmpeg, fps: 60}}")
                        .integer("fps"))
                .isEqualTo(50);
        assertThat(shop.plan().problems()).singleElement().matches(problem -> !problem.isError());
    }

    @Test
    void theLastTabMayBeTheOneJustOpened() {
        Workshop.passed(run(
                "goTo: {url: /b, newTab: true}", "find: {elementText: Wicks, surface: {browser: chrome, tab: -1}}"));
    }

    @Test
    void theLastTabIsTheCurrentOneIfAClickOpensNone() {
        Workshop.passed(run("click: Keep", "{find: {elementText: Lamps, surface: {tab: -1}}, timeout: 300}"));
    }

    @Test
    void theLastTabIsTheOneThatAClickOpens() {
        Workshop.passed(run("click: Open", "find: {elementText: Wicks, surface: {tab: -1}}"));
    }

    @Test
    void keysGoToTheActiveProcess() {
        Workshop.passed(run(
                "startSurface: {process: cat, name: echo}",
                "type: [wick, $ENTER$]",
                "type: {keys: [oil, $ENTER$], surface: {process: echo}, waitUntil: {stdio: /wick/}}"));
    }

    @Test
    void keysGoToThePageAgainAfterAStepInIt() {
        Workshop.passed(run(
                "startSurface: {process: cat, name: echo}",
                "click: input",
                "type: wick",
                "find: {selector: input, value: wick}"));
    }
}
