package dev.rehearse.format;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.plan.Plan;
import dev.rehearse.plan.Suite;
import dev.rehearse.steps.registry.Actions;
import dev.rehearse.testing.ToolSamples;
import dev.rehearse.testing.Workshop;
import dev.rehearse.text.AtomicFile;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class OtherToolsFilesTest {
    @RegisterExtension
    final Workshop shop = new Workshop();

    private Documents documents() {
        return new Documents(shop.project(), Actions.CATALOGUE);
    }

    private List<String> read(String name, byte[] bytes) throws IOException {
        Path file = shop.path(name);
        AtomicFile.write(file, bytes);
        Plan plan = documents().plan(List.of(file));
        assertThat(plan.problems()).isEmpty();
        return plan.suites().stream()
                .flatMap(Suite::allSteps)
                .map(step -> step.location().line() + " " + step)
                .toList();
    }

    static Set<String> samples() {
        return ToolSamples.FILES.keySet();
    }

    @ParameterizedTest
    @MethodSource("samples")
    void aFileReadsTheSameHoweverItWasSaved(String name) throws IOException {
        String text = ToolSamples.FILES.get(name);
        List<String> clean = read(name, text.getBytes(StandardCharsets.UTF_8));
        assertThat(clean).isNotEmpty();
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag("tr"));
        try {
            for (byte[] saved : List.of(
                    ("\uFEFF" + text).getBytes(StandardCharsets.UTF_8),
                    text.replace("\n", "\r\n").getBytes(StandardCharsets.UTF_16),
                    text.replace("\n", "\r").getBytes("windows-1252"),
                    text.replace("\n", " \n").getBytes(StandardCharsets.UTF_16LE))) {
                assertThat(read(name, saved)).isEqualTo(clean);
            }
            String shouted = name.substring(0, name.indexOf('.'))
                    + name.substring(name.indexOf('.')).toUpperCase(Locale.ROOT);
            assertThat(read(shouted, text.getBytes(StandardCharsets.UTF_8))).isEqualTo(clean);
        } finally {
            Locale.setDefault(before);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void noDamageMakesAReaderThrow(boolean configured) {
        if (configured) {
            shop.write(".doc-detective.yaml", "{origin: 'https://shop.example', relativePathBase: cwd}");
            shop.write(
                    "text-run.yml",
                    "{online: true, defaultFile: i.md, publications: [{localPath: /, publicPath: /p}]}");
        }
        Documents documents = documents();
        Random random = new Random(7);

        long faulty = IntStream.range(0, 500)
                .filter(i -> !ToolSamples.readDamaged(documents, shop.folder(), random)
                        .problems()
                        .isEmpty())
                .count();

        assertThat(faulty).isBetween(150L, 450L);
    }

    @Test
    void aFoldersOtherFilesAreNoTests() {
        shop.write("package.json", "{\"scripts\": {\"test\": \"x\"}, \"tests\": [\"a\"], \"steps\": 1}");
        shop.write("config.json", "{\"port\": ");
        shop.write("ci.yml", "tests:\n- steps:\n  - run: make\n");
        shop.write("api.spec.yaml", "openapi: 3.0.0\npaths: {}\n");
        shop.write("pom.xml", "<project><!-- test dependencies --></project>");
        shop.write("out/results.json", "{\"summary\": {}, \"tests\": [{\"steps\": [{\"action\": \"goTo\"}]}]}");
        shop.write("old-results.json", "{\"tests\": [{\"status\": \"PASS\", \"actions\": [{\"action\": \"goTo\"}]}]}");
        shop.write(
                "page.md",
                "<Callout type=\"tip\">A</Callout> <a type=\"text/html\" href=\"gone\">B</a>\n\n`<a type=\"shell/command\">`");
        shop.write("broken.json", "{\"tests\": [{\"actions\": [{\"action\": \"goTo\" \"uri\": 1}]}]}");

        assertThat(shop.plan().suites()).singleElement().satisfies(suite -> {
            assertThat(suite.file()).hasFileName("broken.json");
            assertThat(suite.problems())
                    .singleElement()
                    .matches(problem -> problem.message().contains("not valid JSON"));
        });
    }

    @Test
    void aStepIsAnotherToolsOnlyWhereThatToolsMeaningApplies() {
        shop.guide("native.md", "click: Save", "runShell: echo");
        shop.guide("old.md", "{action: find, selector: h1}");
        shop.guide("detective/guide.md", "fill: {label: Name, value: Ada}");
        shop.write("detective/.doc-detective.json", "{}");
        shop.write("a.behave", "[before each]\nreload page\n[endbefore]\n[test a]\nreload page\n[endtest]\n");

        assertThat(shop.plan().suites().stream().flatMap(Suite::allSteps))
                .hasSize(7)
                .allMatch(step -> step.foreign() != step.location().file().endsWith("native.md"));
    }
}
