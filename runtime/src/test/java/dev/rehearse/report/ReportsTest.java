package dev.rehearse.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rehearse.plan.Problem;
import dev.rehearse.plan.Target;
import dev.rehearse.result.Proposal;
import dev.rehearse.result.RunEvent;
import dev.rehearse.result.RunResult;
import dev.rehearse.result.Status;
import dev.rehearse.result.StepResult;
import dev.rehearse.result.TestResult;
import dev.rehearse.testing.Workshop;
import dev.rehearse.text.Location;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class ReportsTest {
    private static final String HOSTILE =
            "</pre><img src=x onerror=\"document.title='ran'\">]]>&\u001B[31m\n::set-env a\n##[error]";

    @RegisterExtension
    final Workshop shop = new Workshop();

    private RunResult result() {
        Location place = Location.of(shop.path("a,b: <i>.md"), 3);
        StepResult step = new StepResult(
                "click",
                place,
                HOSTILE,
                Status.FAIL,
                5,
                HOSTILE,
                List.of(HOSTILE),
                Map.of("html", shop.path("out/a b#/failure.html")),
                List.of(),
                new Proposal(Target.of("Old"), Target.of(HOSTILE)));
        RunResult result = new RunResult(
                shop.folder(),
                shop.path("out"),
                List.of(Problem.error(place, HOSTILE)),
                List.of(
                        new TestResult(HOSTILE, place, Status.FAIL, 5, "", 1, List.of(step)),
                        new TestResult("sign-in", Location.of(shop.path("b.md"), 1), Status.PASS, 5, "", 1, List.of())),
                10,
                false);
        Reports.write(result);
        return result;
    }

    @Test
    void resultsReadBackEqual() {
        assertThat(result()).isEqualTo(ResultsJson.read(shop.path("out"), shop.folder()));
    }

    @Test
    void resultsThatPointOutsideTheirFolderOrComeFromANewerVersionAreRefused() {
        result();
        String json = shop.read("out/results.json");
        shop.write("out/results.json", json.replace("a b#/", "../../"));
        assertThatThrownBy(() -> ResultsJson.read(shop.path("out"), shop.folder()))
                .hasMessageContaining("outside the results' folder");
        shop.write("out/results.json", json.replace("\"version\": 1", "\"version\": 2"));
        assertThatThrownBy(() -> ResultsJson.read(shop.path("out"), shop.folder()))
                .hasMessageContaining("A newer Rehearse");
    }

    @Test
    void junitIsWellFormedAndCountsAProblemAsAFailure() throws Exception {
        result();
        org.w3c.dom.Element suites = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(shop.path("out/junit.xml").toFile())
                .getDocumentElement();
        assertThat(List.of(suites.getAttribute("tests"), suites.getAttribute("failures")))
                .containsExactly("3", "2");
        assertThat(suites.getElementsByTagName("failure").item(0).getTextContent())
                .startsWith("a,b: <i>.md:3: </pre><img src=x");
    }

    @Test
    void noTextActsOnTheTerminalOrOnGitHub() {
        RunResult result = result();
        StringWriter console = new StringWriter();
        ConsoleReport report = new ConsoleReport(new PrintWriter(console), shop.folder(), false);
        report.accept(new RunEvent.TestFinished(result.tests().get(0)));
        report.summary(result);
        assertThat(console.toString())
                .contains("set-env")
                .doesNotContain("\u001B", "##[")
                .doesNotContainPattern("(?m)^\\s*::");

        StringWriter annotations = new StringWriter();
        GitHubAnnotations.print(
                result,
                Map.of(
                        "GITHUB_ACTIONS",
                        "true",
                        "GITHUB_WORKSPACE",
                        shop.folder().toString()),
                new PrintWriter(annotations));
        assertThat(annotations.toString().lines())
                .hasSize(2)
                .allMatch(line -> line.startsWith("::error file=a%2Cb%3A <i>.md,line=3,title=Rehearse::</pre>"));
    }

    @Test
    void theHtmlReportShowsTextAsTextAndFiltersInABrowser() {
        result();
        shop.settings("include: guide.md")
                .page("")
                .passes(
                        "goTo: " + shop.path("out/report.html").toUri(),
                        "page: {title: 1 of 2 tests failed · Rehearse}",
                        "find: {selector: img, hidden: true, absent: true}",
                        "find: {selector: .message, matchText: /onerror/}",
                        "find: sign-in",
                        "check: Only what needs attention",
                        "find: {text: sign-in, absent: true}",
                        "uncheck: Only what needs attention",
                        "fill: {label: Search, value: nowhere}",
                        "find: No test matches.",
                        "runBrowserScript: {script: \"performance.getEntriesByType('resource').length\", output: '0'}");
    }
}
