package dev.rehearse.plan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.data.Value;
import dev.rehearse.data.Yaml;
import dev.rehearse.links.StepFiles;
import dev.rehearse.steps.registry.Actions;
import dev.rehearse.text.Location;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class ActionSpecTest {
    private static Step step(String written) {
        return Actions.CATALOGUE.read(Yaml.read(written, 1), Location.of(Path.of("a.md"), 1));
    }

    @Test
    void everyActionSaysWhatItDoesWithEachFileThatItTakes() {
        for (ActionSpec spec : Actions.CATALOGUE.actions()) {
            spec.ownFields().stream()
                    .filter(field ->
                            field.type() == Field.Type.PATH && !field.name().matches("directory|workingDirectory"))
                    .forEach(field -> assertThat(spec.files()
                                    .apply(new Fields(Value.Table.EMPTY.with(field.name(), "a.png"), spec.allFields())))
                            .as(spec.name() + "." + field.name())
                            .extracting(NamedFile::name)
                            .contains("a.png"));
        }
    }

    @Test
    void aNewActionThatReadsAPathIsNotTakenToWriteIt() {
        ActionSpec spec = ActionSpec.named("paste", "Files", "Pastes a file.")
                .fields(Field.path("path", "The file."))
                .shortFor("path")
                .file("path", NamedFile.Use.READS)
                .says(fields -> "Paste");
        Step step = new Catalogue(List.of(spec)).step("paste", "notes.txt", Location.of(Path.of("docs/a.md"), 1));

        assertThat(StepFiles.output(step)).isEmpty();
        assertThat(StepFiles.used(step, NamedFile.Use::isInput)).containsExactly(Path.of("docs/notes.txt"));
    }

    @Test
    void aFileIsInTheStepsDirectory() {
        assertThat(step("runShell: {command: ls, path: a.txt, directory: out}").files())
                .containsExactly(new NamedFile("out/a.txt", NamedFile.Use.COMPARES));
    }

    @Test
    void thePartsOfAPictureAreTargets() {
        Step step = step(
                "screenshot: {path: a.png, crop: [{label: A, padding: 8}, {x: 0, y: 0, width: 5, height: 5}], mask: B, annotations: [{arrow: C}, {text: D}]}");

        assertThat(step.targets()).extracting(Target::describe).containsExactlyInAnyOrder("field “A”", "“B”", "“C”");
    }

    @Test
    void changingTargetsLeavesTheOtherFieldsAlone() {
        Step step = step(
                "screenshot: {path: a.png, crop: {text: Save, padding: 8}, annotations: {callout: Save, label: Save}}");

        assertThat(step.mapTargets(target -> target.with(target.wordsKey().orElseThrow(), "Publish")))
                .hasToString(
                        "screenshot: {path: a.png, crop: {text: Publish, padding: 8}, annotations: {callout: Publish, label: Save}}");
    }
}
