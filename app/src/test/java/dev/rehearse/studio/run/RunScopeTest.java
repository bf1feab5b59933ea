package dev.rehearse.studio.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.studio.document.Analysis;
import dev.rehearse.studio.testing.Desk;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RunScopeTest {
    private static final String TEXT = """
            <!-- test testId: first -->
            <!-- step click: Z -->
            <!-- test testId: second -->
            1. Ay
               <!-- step click: A -->
            2. Bee
               <!-- step click: B -->
            3. Cee
               <!-- step click: C -->
            """;

    private static String clicks(BiFunction<Analysis, Integer, Optional<RunScope>> part, String at) {
        return part.apply(Desk.analysis("a.md", TEXT), TEXT.indexOf(at))
                .map(scope -> scope.portion() + " "
                        + scope.steps().stream()
                                .map(step -> step.fields().text("target"))
                                .collect(Collectors.joining()))
                .orElse("nothing");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Bee", "click: B"})
    void aCaretInASentenceMeansItsStep(String at) {
        assertThat(clicks(RunScope::test, at)).isEqualTo("WHOLE ABC");
        assertThat(clicks(RunScope::upTo, at)).isEqualTo("BEGINNING AB");
        assertThat(clicks(RunScope::before, at)).isEqualTo("BEGINNING A");
        assertThat(clicks(RunScope::from, at)).isEqualTo("FURTHER BC");
        assertThat(clicks(RunScope::step, at)).isEqualTo("FURTHER B");
    }

    @Test
    void aPartWithoutStepsIsNothingToRun() {
        assertThat(clicks(RunScope::upTo, "second")).isEqualTo("nothing");
        assertThat(clicks(RunScope::step, "second")).isEqualTo("nothing");
    }
}
