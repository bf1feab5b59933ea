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

class ScopeTest {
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

    private static String clicks(BiFunction<Analysis, Integer, Optional<Scope>> part, String at) {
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
        assertThat(clicks(Scope::test, at)).isEqualTo("WHOLE ABC");
        assertThat(clicks(Scope::upTo, at)).isEqualTo("BEGINNING AB");
        assertThat(clicks(Scope::before, at)).isEqualTo("BEGINNING A");
        assertThat(clicks(Scope::from, at)).isEqualTo("FURTHER BC");
        assertThat(clicks(Scope::step, at)).isEqualTo("FURTHER B");
    }

    @Test
    void aPartWithoutStepsIsNothingToRun() {
        assertThat(clicks(Scope::upTo, "second")).isEqualTo("nothing");
        assertThat(clicks(Scope::step, "second")).isEqualTo("nothing");
    }
}
