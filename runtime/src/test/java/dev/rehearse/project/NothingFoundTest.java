package dev.rehearse.project;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.testing.Workshop;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class NothingFoundTest {
    @RegisterExtension
    final Workshop shop = new Workshop();

    @BeforeEach
    void write() {
        shop.guide("docs/a.md", "set: {A: b}");
        shop.guide("guides/b.md", "set: {A: b}");
        shop.settings("include: [docs/**/*.md, guide/**/*.md]");
    }

    @Test
    void anIncludePatternThatYieldsNoTestIsNamed() {
        assertThat(shop.rehearse("run").exits(0).out())
                .contains("rehearse.yaml:2: warning: No test was found by the pattern “guide/**/*.md”")
                .doesNotContain("“docs/");
    }

    @Test
    void aNamedFolderThatYieldsNoTestIsNamed() {
        assertThat(shop.rehearse("run", "docs", "guides").exits(0).out())
                .contains("guides: warning: No test was found in this folder");
    }

    @Test
    void aPatternForAFolderThatWasNotSearchedIsNoFault() {
        assertThat(shop.rehearse("run", "docs").exits(0).out()).doesNotContain("warning");
    }
}
