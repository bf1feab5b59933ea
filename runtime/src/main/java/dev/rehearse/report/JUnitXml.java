package dev.rehearse.report;

import dev.rehearse.plan.Problem;
import dev.rehearse.project.Project;
import dev.rehearse.result.RunResult;
import dev.rehearse.result.Status;
import dev.rehearse.result.TestResult;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.Location;
import dev.rehearse.text.Words;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** Writes {@code junit.xml}: a suite for each file, in which a fault in the document is a failed case too. */
final class JUnitXml {
    private static final Pattern NOT_XML =
            Pattern.compile("[^\\t\\n\\x20-\\uD7FF\\uE000-\\uFFFD\\x{10000}-\\x{10FFFF}]");

    private final RunResult result;
    private final XMLStreamWriter xml;

    private JUnitXml(RunResult result, XMLStreamWriter xml) {
        this.result = result;
        this.xml = xml;
    }

    static String write(RunResult result) {
        StringWriter text = new StringWriter();
        try {
            new JUnitXml(result, XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text)).document();
        } catch (XMLStreamException e) {
            throw new IllegalStateException("Writing to memory failed", e);
        }
        return text + "\n";
    }

    private void document() throws XMLStreamException {
        List<TestResult> cases = new ArrayList<>(result.tests());
        result.problems().stream()
                .filter(Problem::isError)
                .forEach(problem -> cases.add(failure(
                        "problem in line " + problem.location().line(), problem.location(), problem.message())));
        if (result.interrupted() || result.status() == Status.SKIPPED) {
            cases.add(failure(
                    "whole run",
                    Location.of(result.root().resolve(Project.FILE_NAME), 0),
                    result.interrupted() ? "The run was stopped before its end." : "No test ran."));
        }
        xml.writeStartDocument("UTF-8", "1.0");
        open("testsuites", "Rehearse", cases, result.durationMs());
        Map<String, List<TestResult>> byFile =
                cases.stream().collect(Collectors.groupingBy(this::fileOf, LinkedHashMap::new, Collectors.toList()));
        for (Map.Entry<String, List<TestResult>> file : byFile.entrySet()) {
            open(
                    "testsuite",
                    file.getKey(),
                    file.getValue(),
                    file.getValue().stream().mapToLong(TestResult::durationMs).sum());
            for (TestResult test : file.getValue()) {
                testCase(test);
            }
            xml.writeEndElement();
        }
        xml.writeEndDocument();
        xml.close();
    }

    private static TestResult failure(String id, Location location, String message) {
        return new TestResult(id, location, Status.FAIL, 0, message, 1, List.of());
    }

    private void open(String element, String name, List<TestResult> tests, long millis) throws XMLStreamException {
        Tally tally = Tally.of(tests.stream().map(TestResult::status).toList());
        start(element, name, millis);
        attribute("tests", tests.size());
        attribute("failures", tally.failed());
        attribute("errors", 0);
        attribute("skipped", tally.skipped());
    }

    private void testCase(TestResult test) throws XMLStreamException {
        start("testcase", test.id(), test.durationMs());
        // Jenkins takes what follows the last dot for the class, and the rest for its package.
        attribute(
                "classname",
                fileOf(test).replaceFirst("\\.\\w+$", "").replace('.', '_').replace('/', '.'));
        attribute("file", fileOf(test));
        attribute("line", test.location().line());
        List<Finding> findings = Finding.of(test);
        String details = findings.stream().map(this::line).collect(Collectors.joining("\n"));
        if (!details.isEmpty() || !test.status().passed()) {
            xml.writeStartElement(
                    test.status() == Status.FAIL
                            ? "failure"
                            : test.status() == Status.SKIPPED
                                    ? "skipped"
                                    : test.isFlaky() ? "flakyFailure" : "system-out");
            if (!test.status().passed() || test.isFlaky()) {
                attribute(
                        "message",
                        Words.fold(findings.stream()
                                .filter(Finding::isError)
                                .findFirst()
                                .map(this::line)
                                .orElse(details)));
            }
            xml.writeCharacters(clean(details));
            xml.writeEndElement();
        }
        xml.writeEndElement();
    }

    private String line(Finding finding) {
        return finding.location().shownFrom(result.root()) + ": " + finding.message();
    }

    private String fileOf(TestResult test) {
        return FileNames.relative(result.root(), test.location().file());
    }

    private void start(String element, String name, long millis) throws XMLStreamException {
        xml.writeCharacters("\n");
        xml.writeStartElement(element);
        attribute("name", name);
        attribute("time", BigDecimal.valueOf(millis, 3));
    }

    private void attribute(String name, Object value) throws XMLStreamException {
        xml.writeAttribute(name, clean(value.toString()));
    }

    private static String clean(String text) {
        return NOT_XML.matcher(text).replaceAll("\uFFFD");
    }
}
