package dev.rehearse.format;

import dev.rehearse.compat.docdetective.DocDetective;
import dev.rehearse.compat.docunittest.DocUnitTest;
import dev.rehearse.data.Value;
import dev.rehearse.data.Yaml;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.InputException;
import dev.rehearse.text.TextFile;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** Tells test files from a folder's other JSON, YAML and XML files, by what they hold. */
final class Sniffer {
    private static final Pattern TESTS = Pattern.compile("\\btests[\"'”]?\\h*+:");
    private static final Pattern STEPS = Pattern.compile("\\b(?:steps|actions)[\"'”]?\\h*+:");
    private static final Pattern OWN_WORD =
            Pattern.compile("\\b(?:testId|specId|goTo|runShell|checkLink|httpRequest|matchText|typeKeys)\\b");
    private static final Pattern IN_XML = Pattern.compile(
            "<!--[\\s\\h]*+(?:test|step)[\\s\\h]*+(?:\\{|[\\w.]++[:=])|<\\?doc-detective|<data\\s++name=[\"'](?:doc-detective|step)[\"']|<uicontrol>");

    private Sniffer() {}

    static boolean isXml(Path file) {
        return FileNames.extension(file).matches("xml|dita|ditamap");
    }

    /** One that cannot be read counts only if its name says that it is a spec. */
    static boolean holdsTests(Path path) {
        try {
            return holdsTests(TextFile.read(path));
        } catch (InputException e) {
            return SpecReader.isSpec(path);
        }
    }

    /** A file with a fault in its syntax counts if its words show what was meant, so that the fault is reported. */
    static boolean holdsTests(TextFile file) {
        String text = file.text();
        if (!SpecReader.isData(file.path())) {
            return IN_XML.matcher(text).find();
        }
        boolean named = SpecReader.isSpec(file.path());
        if (!named && !(TESTS.matcher(text).find() && STEPS.matcher(text).find())) {
            return false;
        }
        try {
            Value.Table root = Yaml.readWithSelectors(file) instanceof Value.Table table ? table : Value.Table.EMPTY;
            if (named) {
                return root.entries().isEmpty()
                        || TESTS.matcher(text).find()
                        || STEPS.matcher(text).find()
                        || OWN_WORD.matcher(text).find();
            }
            return !root.has("summary")
                    && (root.has("specId") || root.tables("tests").stream().anyMatch(Sniffer::isTest));
        } catch (InputException e) {
            return named || OWN_WORD.matcher(text).find();
        }
    }

    /** Results have the shape of tests too, with a verdict beside each. */
    private static boolean isTest(Value.Table test) {
        return !test.has("status")
                && (test.has("testId")
                        || test.tables("steps").stream().anyMatch(DocDetective::isStep)
                        || test.tables("actions").stream().anyMatch(DocUnitTest::isAction));
    }
}
