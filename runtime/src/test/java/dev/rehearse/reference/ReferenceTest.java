package dev.rehearse.reference;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.browser.Driver;
import dev.rehearse.data.Json;
import dev.rehearse.data.Yaml;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.steps.registry.Actions;
import dev.rehearse.system.ChildProcess;
import dev.rehearse.system.Deadline;
import dev.rehearse.testing.Workshop;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReferenceTest {
    @RegisterExtension
    Workshop shop = new Workshop();

    @ParameterizedTest
    @CsvSource({
        "steps, docs/steps.md",
        "spec, docs/schemas/spec.schema.json",
        "project, docs/schemas/rehearse.schema.json"
    })
    void theGeneratedFileIsCurrent(String subject, String file) throws IOException {
        assertThat(shop.rehearse("schema", subject)
                        .exits(0)
                        .out()
                        .equals(Files.readString(Workshop.checkout().resolve(file))))
                .as("It is stale. Run: ./rehearse schema %s > %s", subject, file)
                .isTrue();
    }

    /** Whether Ajv, in strict mode, accepts each document. */
    private List<Boolean> accepted(String schema, List<String> documents) throws IOException {
        shop.write(
                "input.json",
                Json.write(Map.of(
                        "schema",
                        Json.read(schema),
                        "documents",
                        documents.stream().map(yaml -> Yaml.read(yaml, 1)).toList())));
        String script = """
                const { schema, documents } = require(process.argv[1]);
                const valid = new (require("ajv"))({ allowUnionTypes: true }).compile(schema);
                console.log(documents.map((document) => valid(document)).join());
                """;
        try (ChildProcess node = ChildProcess.start(
                List.of(
                        Driver.node().toString(),
                        "-e",
                        script,
                        shop.path("input.json").toString()),
                Workshop.checkout().resolve("config"),
                Map.of())) {
            assertThat(node.awaitExit(new Deadline(60_000))).as(node.output()).hasValue(0);
            return Stream.of(node.stdout().strip().split(","))
                    .map(Boolean::valueOf)
                    .toList();
        }
    }

    @Test
    void theSpecSchemaAcceptsEveryExampleAndRefusesWhatRehearseRefuses() throws IOException {
        List<String> good = new ArrayList<>(
                Actions.CATALOGUE.actions().stream().map(ActionSpec::example).toList());
        good.addAll(List.of(
                "click: {name: A, count: $N, within: {role: row, has: B}}, timeout: 10",
                "screenshot: {path: a.png, overwrite: true}",
                "wait: 100",
                "tab: 0"));
        List<String> bad = List.of(
                "clik: Save",
                "click: {nmae: Save}",
                "click: A, hover: B",
                "fill: {label: A}",
                "history: sideways",
                "click: {name: A, count: 99}",
                "timeout: 5");
        List<String> steps = Stream.concat(good.stream(), bad.stream()).toList();
        List<Boolean> verdicts = accepted(
                Schemas.ofSpecFiles(),
                steps.stream()
                        .map(step -> Json.write(Map.of(
                                "tests",
                                List.of(Map.of(
                                        "testId",
                                        "a",
                                        "steps",
                                        List.of(Yaml.readStep(
                                                step.matches(".*, (timeout: 10|hover: B)") ? "{" + step + "}" : step,
                                                1)))))))
                        .toList());
        assertThat(IntStream.range(0, steps.size())
                        .filter(i -> !verdicts.get(i))
                        .mapToObj(steps::get))
                .isEqualTo(bad);
    }

    @Test
    void theProjectSchemaAcceptsRealSettingsAndRefusesMisspeltOnes() throws IOException {
        assertThat(accepted(
                        Schemas.ofProjectFiles(),
                        List.of(
                                Files.readString(Workshop.checkout().resolve("assets/sample/rehearse.yaml")),
                                "server: npm start\nbefore: {each: [login.md, goTo: /]}",
                                "orign: x",
                                "browser: {colorScheme: pink}",
                                "before: {all: [clik: A]}")))
                .containsExactly(true, true, false, false, false);
    }
}
