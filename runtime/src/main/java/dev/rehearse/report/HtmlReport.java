package dev.rehearse.report;

import dev.rehearse.plan.Problem;
import dev.rehearse.result.Proposal;
import dev.rehearse.result.RunResult;
import dev.rehearse.result.Status;
import dev.rehearse.result.StepResult;
import dev.rehearse.result.TestResult;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.Resources;
import dev.rehearse.text.Words;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Collectors;
import org.jsoup.nodes.DataNode;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;

/** Builds {@code report.html}, which needs no network. It is built as a tree, so users' text can only ever be text. */
public final class HtmlReport {
    public static final String FILE_NAME = "report.html";

    private static final List<String> STYLES = List.of("report.css", "comparison.css");
    private static final List<String> SCRIPTS = List.of("report.js", "comparison.js");
    private static final Map<String, String> ARTIFACTS = Map.of(
            "screenshot",
            "Screenshot",
            "html",
            "The page's HTML",
            "console",
            "Console errors",
            "requests",
            "Failed requests");

    private final RunResult result;
    private final Attachments attachments;
    private final StaleSection stale;
    private final Document page = Document.createShell("");

    private HtmlReport(RunResult result) {
        this.result = result;
        attachments = new Attachments(result.out());
        stale = new StaleSection(result);
    }

    static String write(RunResult result) {
        return "<!doctype html>\n" + new HtmlReport(result).build().outerHtml() + "\n";
    }

    private Document build() {
        String nonce = Long.toHexString(ThreadLocalRandom.current().nextLong());
        page.outputSettings().prettyPrint(false);
        page.child(0).attr("lang", "en");
        page.head().appendElement("meta").attr("charset", "utf-8");
        page.head()
                .appendElement("meta")
                .attr("name", "viewport")
                .attr("content", "width=device-width, initial-scale=1");
        page.head()
                .appendElement("meta")
                .attr("http-equiv", "Content-Security-Policy")
                .attr(
                        "content",
                        "default-src 'none'; img-src data: file: 'self'; media-src file: 'self'; style-src 'unsafe-inline'; script-src 'nonce-"
                                + nonce + "'");
        page.title(headline() + " · Rehearse");
        STYLES.forEach(name -> page.head().appendElement("style").appendChild(resource(name)));
        header(page.body().appendElement("header").addClass(classOf(result.status())));
        Element main = page.body().appendElement("main");
        problems(main);
        stale.appendTo(main, attachments);
        result.tests().stream()
                .collect(Collectors.groupingBy(test -> test.location().file(), LinkedHashMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .sorted(Comparator.comparing(
                        file -> file.getValue().stream().noneMatch(test -> test.status() == Status.FAIL)))
                .forEach(file -> {
                    Element section = main.appendElement("section").addClass("file");
                    section.appendElement("h2").text(FileNames.relative(result.root(), file.getKey()));
                    file.getValue().forEach(test -> test(section, test));
                });
        main.appendElement("p").id("nothing").attr("hidden", true).text("No test matches.");
        SCRIPTS.forEach(
                name -> page.body().appendElement("script").attr("nonce", nonce).appendChild(resource(name)));
        return page;
    }

    private static DataNode resource(String name) {
        return new DataNode(Resources.text(HtmlReport.class, name));
    }

    private String headline() {
        Tally tests = Tally.ofTests(result);
        if (result.interrupted()) {
            return "The run was stopped";
        }
        return switch (result.status()) {
            case PASS -> result.tests().isEmpty() ? "No problems were found" : "Everything works as written";
            case WARNING -> "Passed, with warnings";
            case SKIPPED -> "No test ran";
            case FAIL ->
                tests.failed() > 0
                        ? tests.failed() + " of " + Words.count(result.tests().size(), "test") + " failed"
                        : Words.count(
                                        result.problems().stream()
                                                .filter(Problem::isError)
                                                .count(),
                                        "problem") + " in the documents";
        };
    }

    private void header(Element header) {
        Element title = header.appendElement("h1");
        mark(title, result.status());
        title.appendText(headline());
        if (result.tests().isEmpty()) {
            return;
        }
        header.appendElement("p")
                .text("Tests: " + Tally.ofTests(result).inWords() + " · Steps: "
                        + Tally.ofSteps(result).inWords() + " · " + Words.duration(result.durationMs())
                        + (result.shard().isEmpty() ? "" : " · Shard " + result.shard()));
        Element tools = header.appendElement("div").addClass("tools");
        tools.appendElement("input")
                .id("search")
                .attr("type", "search")
                .attr("aria-label", "Search")
                .attr("placeholder", "Search tests and steps");
        Element only = tools.appendElement("label");
        only.appendElement("input").id("trouble").attr("type", "checkbox");
        only.appendText(" Only what needs attention");
    }

    private void problems(Element main) {
        if (result.problems().isEmpty()) {
            return;
        }
        Element section = main.appendElement("section");
        section.appendElement("h2").text("Problems in the documents");
        Element list = section.appendElement("ul").addClass("card");
        for (Problem problem : result.problems()) {
            Status status = problem.isError() ? Status.FAIL : Status.WARNING;
            row(
                    list.appendElement("li").addClass(classOf(status)),
                    status,
                    problem.message(),
                    problem.location().shownFrom(result.root()));
        }
    }

    private void test(Element section, TestResult test) {

        Element details = section.appendElement("details").addClass("card test " + classOf(test.status()));
        details.attr("open", test.status() != Status.PASS && !(test.status() == Status.FAIL && test.reachedItsEnd()));
        row(
                details.appendElement("summary"),
                test.status(),
                test.id(),
                (test.isFlaky() ? "Flaky · " : "") + Words.count(test.steps().size(), "step") + " · "
                        + Words.duration(test.durationMs()));
        if (!test.message().isEmpty()) {
            details.appendElement("p").addClass("message").text(test.message());
        }
        Element list = details.appendElement("ol");
        test.steps().forEach(step -> step(list.appendElement("li").addClass(classOf(step.status())), step));
    }

    private void step(Element item, StepResult step) {
        row(
                item,
                step.status(),
                step.sentence(),
                step.location().shownFrom(result.root())
                        + (step.status() == Status.SKIPPED ? "" : " · " + Words.duration(step.durationMs())));
        if (!step.message().isEmpty()) {
            item.appendElement("p").addClass("message").text(step.message());
        }
        Proposal proposal = step.proposal();
        if (proposal != null) {
            Element hint = item.appendElement("p")
                    .addClass("proposal")
                    .text(proposal.describe() + " If so, fix it in the studio, or write this target: ");
            hint.appendElement("code").text(proposal.to().toString());
        }
        step.pictures()
                .forEach(picture -> item.appendElement("p")
                        .appendElement("a")
                        .addClass("picture")
                        .attr("href", "#" + stale.anchorOf(picture))
                        .text("Show " + FileNames.relative(result.root(), picture.baseline())));
        if (!step.log().isEmpty()) {
            Element log = item.appendElement("details").addClass("log").attr("open", step.status() == Status.FAIL);
            log.appendElement("summary").text("Log");
            log.appendElement("pre").text(String.join("\n", step.log()));
        }
        Path screenshot = step.artifacts().get("screenshot");
        if (screenshot != null && step.pictures().isEmpty() && Attachments.isPicture(screenshot)) {
            item.appendElement("img")
                    .addClass("evidence")
                    .attr("alt", "The page when the step failed")
                    .attr("loading", "lazy")
                    .attr("src", attachments.picture(screenshot));
        }
        if (!step.artifacts().isEmpty()) {
            Element links = item.appendElement("p").addClass("links");
            step.artifacts()
                    .forEach((kind, file) -> links.appendElement("a")
                            .attr("href", attachments.link(file))
                            .text(ARTIFACTS.getOrDefault(kind, String.valueOf(file.getFileName()))));
        }
    }

    private static void row(Element parent, Status status, String text, String aside) {
        Element row = parent.appendElement("span").addClass("row");
        mark(row, status);
        row.appendElement("span").addClass("words").text(text);
        row.appendElement("span").addClass("aside").text(aside);
    }

    private static void mark(Element parent, Status status) {
        String name = switch (status) {
            case PASS -> "Passed";
            case WARNING -> "Warning";
            case FAIL -> "Failed";
            case SKIPPED -> "Skipped";
        };
        parent.appendElement("span")
                .addClass("mark " + classOf(status))
                .attr("role", "img")
                .attr("aria-label", name)
                .attr("title", name);
    }

    private static String classOf(Status status) {
        return status.name().toLowerCase(Locale.ROOT);
    }
}
