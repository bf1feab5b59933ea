package dev.rehearse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.rehearse.system.ProcessTree;
import dev.rehearse.testing.Workshop;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class RehearseTest {
    @RegisterExtension
    Workshop shop = new Workshop();

    @Test
    void runsWithListenersAndGivesResultsAndLeavesNothingBehind() {
        shop.settings("secrets: [WHO]").page("<h1>Ada Lovelace</h1>");
        shop.guide("a.md", "goTo: /", "find: $WHO", "find: {text: $WHO Junior, timeout: 100}");
        shop.guide("b.md", "goTo: /");
        List<String> heard = new ArrayList<>();
        Map<Object, Object> properties = Map.copyOf(System.getProperties());
        List<ProcessHandle> children = ProcessHandle.current().children().toList();

        Results results = Rehearse.load(shop.folder())
                .withVariable("WHO", "Ada Lovelace")
                .withOutput(shop.path("out"))
                .withTests("a")
                .run(new RunListener() {
                    @Override
                    public void testStarted(String id, Path file) {
                        heard.add(id);
                    }

                    @Override
                    public void stepFinished(String testId, Results.Step step) {
                        heard.add(step.line() + " " + step.status());
                    }

                    @Override
                    public void testFinished(Results.Test test) {
                        heard.add(test.status().name());
                    }
                });

        assertThat(heard).containsExactly("a", "1 PASS", "2 PASS", "3 FAIL", "FAIL");
        assertThat(results.passed()).isFalse();
        Results.Step failed = results.tests().get(0).steps().get(2);
        assertThat(failed.message()).contains("Junior").doesNotContain("Lovelace");
        assertThat(failed.artifacts().get("screenshot")).isNotEmptyFile();
        assertThat(shop.path("out/junit.xml")).isNotEmptyFile();
        assertThat(System.getProperties())
                .doesNotContainKey("playwright.cli.dir")
                .containsAllEntriesOf(properties);
        assertThat(ProcessHandle.current().children().filter(ProcessTree::isRunning))
                .isSubsetOf(children);
    }

    @Test
    void aListenerCanStopTheRun() {
        shop.guide("a.md", "set: {A: b}", "wait: 60000");
        Results results = Rehearse.load(shop.folder()).run(new RunListener() {
            private boolean begun;

            @Override
            public void stepFinished(String testId, Results.Step step) {
                begun = true;
            }

            @Override
            public boolean wantsToStop() {
                return begun;
            }
        });
        assertThat(results.status()).isEqualTo(Results.Status.FAIL);
        assertThat(results.tests().get(0).steps())
                .map(Results.Step::status)
                .containsExactly(Results.Status.PASS, Results.Status.SKIPPED);
    }

    @Test
    void whatKeepsEverythingFromRunningIsAnException() {
        assertThatThrownBy(() -> RehearseTests.in(shop.folder().toString()))
                .isInstanceOf(RehearseException.class)
                .hasMessageContaining("No tests");
        assertThatThrownBy(() -> Rehearse.load(shop.folder()).withOrigin("nowhere"))
                .isInstanceOf(RehearseException.class);
        shop.write("a.md", "[x](gone.md)\n<!-- step goTo: / -->");
        assertThatThrownBy(Rehearse.load(shop.folder()).withBrowser(shop.path("none"))::run)
                .isInstanceOf(RehearseException.class)
                .hasMessageContaining("no browser at");
        assertThat(Rehearse.load(shop.folder()).check())
                .singleElement()
                .matches(problem -> problem.line() == 1 && problem.isError());
    }

    private Map<String, String> verdicts() {
        return RehearseTests.in(shop.folder().toString())
                .collect(Collectors.toMap(DynamicTest::getDisplayName, test -> {
                    Throwable thrown = catchThrowable(test.getExecutable()::execute);
                    return thrown == null ? "passed" : thrown.getMessage();
                }));
    }

    @Test
    void eachGuideIsAJUnitTest() {
        shop.page("<h1>Hi</h1>");
        shop.guide("good.md", "goTo: /");
        shop.guide("new picture.md", "goTo: /", "screenshot: a.png");
        shop.guide("misspelt.md", "clik: Hi");
        shop.guide("off.md", "goTo: {url: /, disabled: true}");
        shop.write("prose.md", "No steps.");
        Map<String, String> verdicts = verdicts();
        assertThat(verdicts).hasSize(4).containsEntry("good.md", "passed");
        assertThat(verdicts.get("new picture.md"))
                .startsWith("new picture.md:2: a.png does not exist")
                .endsWith("report.html");
        assertThat(verdicts.get("misspelt.md")).startsWith("misspelt.md:1: There is no action");
        assertThat(verdicts.get("off.md")).contains("skipped");
    }

    @Test
    void aFailedHookFailsTheJUnitTests() {
        shop.settings("after: {all: [checkLink: /gone]}");
        shop.guide("a.md", "set: {A: b}");
        assertThat(verdicts().get("a.md")).startsWith("rehearse.yaml:2: ").contains("404");
    }
}
