package dev.rehearse.manual;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.project.Project;
import dev.rehearse.testing.Outcome;
import dev.rehearse.testing.Workshop;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The manual's commands run, each page's in a small project of the kind that the page is about. */
class CommandExamplesTest {
    /** These need a person or a Chrome of theirs, and have tests of their own. */
    private static final Pattern ATTENDED = Pattern.compile("rehearse (demo|record|studio|run --connect)\\b");

    private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|\\S+");
    private static final String NATIVE = "<!-- step set: {A: 1} -->\n";
    private static final String UNIT = "<!-- test {\"action\": \"runShell\", \"command\": \"echo ready\"} -->\n";
    private static final Map<String, Map<String, String>> PROJECTS = Map.of(
            "README", Map.of("docs/a.md", NATIVE),
            "command-line", Map.of("a.md", NATIVE, "b.md", NATIVE),
            "convert",
                    Map.of(
                            "docs/a.md",
                            UNIT,
                            "flow.json",
                            "{\"title\": \"Sign in\", \"steps\": [{\"type\": \"navigate\", \"url\": \"http://localhost/\"}]}"),
            "doc-unit-test",
                    Map.of(
                            "docs/a.md",
                            UNIT,
                            "sample/config.json",
                            "{\"input\": \"docs\", \"testExtensions\": [\".md\"]}"),
            "doc-detective",
                    Map.of(
                            ".doc-detective.json",
                            "{}",
                            "ci.json",
                            "{\"detectSteps\": false}",
                            "docs/a.md",
                            "<!-- test {\"testId\": \"checkout\"} -->\n<!-- step {\"runShell\": \"echo ready\"} -->\n"),
            "jsbehave", Map.of("login.behave", "[test wrong password]\nset variable a to 1\n[endtest]\n"),
            "text-runner",
                    Map.of(
                            "text-run.yml",
                            "online: false\n",
                            "README.md",
                            "<a type=\"shell/command\">echo ready</a>\n"));

    @RegisterExtension
    final Workshop shop = new Workshop();

    private static List<String> commandsIn(Example example) {
        return example.text()
                .lines()
                .map(line -> line.replaceFirst("^\\./", "").replaceFirst(" +[#>].*", ""))
                .filter(line ->
                        line.startsWith("rehearse ") && !ATTENDED.matcher(line).lookingAt())
                .toList();
    }

    static Stream<Example> withCommands() throws IOException {
        return Example.in("sh").filter(example -> !commandsIn(example).isEmpty());
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("withCommands")
    void eachSucceeds(Example example) throws IOException {
        Files.delete(shop.path(Project.FILE_NAME));
        PROJECTS.getOrDefault(example.page(), Map.of("a.md", NATIVE)).forEach(shop::write);

        for (String command : commandsIn(example)) {
            Outcome outcome = shop.rehearse(WORD.matcher(command)
                    .results()
                    .skip(1)
                    .map(word -> word.group(word.group(1) == null ? 0 : 1))
                    .toArray(String[]::new));

            assertThat(outcome.code()).as("%s%n%s", command, outcome.all()).isZero();
        }
    }
}
