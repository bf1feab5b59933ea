package dev.rehearse.studio.inspector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rehearse.data.Value;
import dev.rehearse.data.Yaml;
import dev.rehearse.plan.Step;
import dev.rehearse.plan.Target;
import dev.rehearse.steps.registry.Actions;
import dev.rehearse.studio.document.Analysis;
import dev.rehearse.studio.document.Change;
import dev.rehearse.studio.form.TargetPicking;
import dev.rehearse.studio.testing.Desk;
import dev.rehearse.studio.testing.Fx;
import dev.rehearse.text.Edit;
import dev.rehearse.text.Location;
import java.nio.file.Path;
import java.util.OptionalInt;
import java.util.function.Consumer;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.beans.value.ObservableValue;
import org.junit.jupiter.api.Test;

class StepEditsTest {
    private static String moved(String name, String text, int index, boolean down) {
        Analysis analysis = Desk.analysis(name, text);
        Step step = analysis.steps().get(index);
        Change change = StepEdits.move(analysis, step, down);
        String result = Edit.applyAll(text, change.edits());
        assertThat(Desk.analysis(name, result).stepAt(change.caret()))
                .map(Step::toString)
                .contains(step.toString());
        return result;
    }

    @Test
    void aStepTakesItsSentenceAlongAndTheNumbersStay() {
        assertThat(moved(
                        "a.md",
                        "9. A\n   <!-- step click: A -->\n10. Bee\n    <!-- step click: B -->\n\n    More\n",
                        0,
                        true))
                .isEqualTo("9. Bee\n   <!-- step click: B -->\n\n   More\n10. A\n    <!-- step click: A -->\n");
    }

    @Test
    void stepsUnderOneSentenceChangePlacesAsTheyAreWritten() {
        assertThat(moved("a.md", "1. A\n   <!-- step {\"wait\": 1} -->\n   <!--step click: B-->\n", 1, false))
                .isEqualTo("1. A\n   <!--step click: B-->\n   <!-- step {\"wait\": 1} -->\n");
    }

    @Test
    void stepsMoveInASpecFile() {
        assertThat(moved(
                        "a.spec.yaml",
                        "tests:\n  - steps:\n      - click:\n          text: A\n      - wait: 1\n",
                        0,
                        true))
                .isEqualTo("tests:\n  - steps:\n      - wait: 1\n      - click: {text: A}\n");
    }

    @Test
    void aStepDoesNotLeaveItsTest() {
        assertThatThrownBy(() -> moved(
                        "a.md",
                        "<!-- test testId: a -->\n<!-- step wait: 1 -->\n<!-- test testId: b -->\n<!-- step wait: 2 -->\n",
                        0,
                        true))
                .hasMessage("This is the last step of its test.");
    }

    @Test
    void theFormOfEveryActionGivesItsExampleBackUnchanged() {
        TargetPicking nowhere = new TargetPicking() {
            @Override
            public void pick(Consumer<Target> picked) {}

            @Override
            public void count(Target target, Consumer<OptionalInt> counted) {}

            @Override
            public void highlight(Target target) {}

            @Override
            public ObservableValue<Number> pageVersion() {
                return new SimpleIntegerProperty();
            }
        };
        Fx.on(() -> assertThat(Actions.CATALOGUE.actions())
                .hasSizeGreaterThan(30)
                .allSatisfy(spec -> {
                    Value.Table values = Actions.CATALOGUE
                            .read(Yaml.readStep(spec.example(), 1), Location.of(Path.of("a.md"), 1))
                            .fields()
                            .values();
                    assertThat(new StepForm(spec, values, nowhere, typed -> {}).values())
                            .as(spec.example())
                            .isEqualTo(values);
                    assertThat(new StepForm(spec, Value.Table.EMPTY, nowhere, typed -> {}).node.getChildren())
                            .isNotEmpty();
                }));
    }
}
