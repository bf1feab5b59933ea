package dev.rehearse.studio.settings;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.data.Value;
import dev.rehearse.project.SettingsText;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

class SettingsTextTest {
    private static String changed(String text, UnaryOperator<Value.Table> change) {
        Value.Table before = (Value.Table) SettingsText.read(text);
        return SettingsText.rewrite(text, before, change.apply(before));
    }

    @Test
    void aNestedChangeKeepsCommentsAndIndentation() {
        assertThat(changed(
                        "browser:\n    # wide\n    scale: 1 # sharp\n    locale: de\ntimeout: 1\n",
                        all -> all.with("timeout", null)
                                .with("browser", all.table("browser").with("scale", 2))))
                .isEqualTo("browser:\n    # wide\n    scale: 2 # sharp\n    locale: de\n");
    }

    @Test
    void aSelectorThatBeginsWithAHashSurvivesWhenTheFileIsWrittenAnew() {
        assertThat(changed(
                        "before:\n  each:\n    - click: #save\n",
                        all -> all.with(
                                "before",
                                all.table("before")
                                        .with(
                                                "each",
                                                List.of(
                                                        all.table("before")
                                                                .list("each")
                                                                .get(0),
                                                        "a.md")))))
                .contains("#save", "a.md");
    }

    @Test
    void aFileInBracesIsWrittenAnew() {
        assertThat(changed("{timeout: 1, workers: 2}", all -> all.with("timeout", 3)))
                .isEqualTo("timeout: 3\nworkers: 2\n");
    }
}
