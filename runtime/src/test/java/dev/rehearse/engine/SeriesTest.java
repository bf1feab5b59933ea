package dev.rehearse.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.engine.live.LiveSession;
import dev.rehearse.project.RunOptions;
import dev.rehearse.project.Shard;
import dev.rehearse.result.RunEvent;
import dev.rehearse.result.RunResult;
import dev.rehearse.system.ProcessTree;
import dev.rehearse.system.Threads;
import dev.rehearse.testing.Verdicts;
import dev.rehearse.testing.Workshop;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.function.Supplier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class SeriesTest {
    private static final String COUNTING = """
            [before all]
            navigate to /
            [endbefore]
            [test one]
            click id=n
            [endtest]
            [test two]
            click id=n
            expect element id=n to have text 2
            [endtest]
            """;

    @RegisterExtension
    final Workshop shop = new Workshop();

    @BeforeEach
    void serve() {
        shop.page("<button id=n onclick='this.textContent++'>0</button>");
        shop.write("a.behave", COUNTING);
    }

    @Test
    void aSeriesStaysOnOneWorker() {
        shop.settings("workers: 2").write("b.behave", COUNTING);

        assertThat(Workshop.passed(shop.run()).tests()).hasSize(4);
    }

    @Test
    void aSeriesStaysInOneShard() {
        shop.write("b.behave", COUNTING);

        assertThat(Shard.parse("2/2").of(shop.plan()).tests())
                .hasSize(2)
                .allMatch(test -> test.location().file().endsWith("b.behave"));
    }

    @Test
    void theStudiosSessionSeesEditedActions() throws IOException {
        Path action = shop.write("actions/check.mjs", "export default () => {}");
        shop.guide("b.md", "custom: check");
        try (LiveSession live = new LiveSession(shop.project(), RunOptions.DEFAULT)) {
            Supplier<RunResult> run =
                    () -> live.run(shop.plan(), LiveSession.Portion.WHOLE, new RunControl(), event -> {})
                            .join();
            Workshop.passed(run.get());

            shop.write("actions/check.mjs", "export default () => { throw new Error('edited') }");
            Files.setLastModifiedTime(action, FileTime.fromMillis(0));

            assertThat(Verdicts.ofTests(run.get())).containsExactly("one PASS", "two PASS", "b FAIL");
        }
    }

    @Test
    void aStepThatRunsATestHasNotPassedIfItIsStoppedHalfway() {
        shop.guide("0.md", "run: inner.md");
        shop.guide("inner.md", "set: {A: b}", "set: {B: c}");
        RunControl control = new RunControl();

        RunResult result = shop.run(control, event -> {
            if (event instanceof RunEvent.StepFinished) {
                control.stop();
            }
        });

        assertThat(result.tests().get(0).steps())
                .filteredOn(step -> step.action().equals("run"))
                .extracting(step -> step.status().name())
                .containsExactly("SKIPPED");
    }

    @Test
    void stoppingARunEndsAHostInTheMiddleOfItsAction() {
        shop.write(
                "actions/spin.cjs",
                "module.exports = () => { require('fs').writeFileSync('pid', `${process.pid}`); for (;;); }");
        shop.guide("0.md", "custom: spin");
        RunControl control = new RunControl();
        Threads.start("stopper", () -> {
            Workshop.await("the action", () -> shop.path("pid").toFile().length() > 0);
            control.stop();
        });

        RunResult result = shop.run(control, event -> {});

        assertThat(Verdicts.ofTests(result)).containsExactly("0 SKIPPED", "one SKIPPED", "two SKIPPED");
        assertThat(ProcessHandle.of(Long.parseLong(shop.read("pid"))).filter(ProcessTree::isRunning))
                .isEmpty();
    }
}
