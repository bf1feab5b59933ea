package dev.rehearse.compat.docdetective;

import dev.rehearse.convert.ToolTests;
import dev.rehearse.data.Value;
import dev.rehearse.data.Yaml;
import dev.rehearse.guide.Statement;
import dev.rehearse.guide.registry.Guides;
import dev.rehearse.plan.TestCase;
import dev.rehearse.text.InputException;
import dev.rehearse.text.TextFile;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Tells which tests have a step in Doc Detective's v2 format. A native step may well hold the word “action” too. */
final class Version2Steps implements ToolTests {

    /** A spec file is converted whole, so there one such step counts for every test. */
    @Override
    public Predicate<TestCase> in(TextFile file, boolean isGuide) {
        if (!isGuide) {
            boolean any = Yaml.readWithSelectors(file) instanceof Value.Table spec
                    && spec.tables("tests").stream().anyMatch(Version2Steps::isOrLists);
            return test -> any;
        }
        Set<Integer> starts = Guides.of(file).statements().all().stream()
                .filter(Version2Steps::holdsOne)
                .map(statement -> statement.location().start())
                .collect(Collectors.toSet());
        return test -> starts.contains(test.location().start())
                || test.steps().stream()
                        .anyMatch(step -> starts.contains(step.location().start()));
    }

    private static boolean holdsOne(Statement statement) {
        try {
            return statement.value() instanceof Value.Table table && isOrLists(table);
        } catch (InputException reportedWithTheSuite) {
            return false;
        }
    }

    private static boolean isOrLists(Value.Table stepOrTest) {
        return stepOrTest.has("action") || stepOrTest.tables("steps").stream().anyMatch(step -> step.has("action"));
    }
}
