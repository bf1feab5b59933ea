package dev.rehearse.format;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.testing.Workshop;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Each runs in a process with a heap of 512 MB. */
class LargeFilesTest {
    @RegisterExtension
    final Workshop shop = new Workshop();

    private String list(String name, String text) throws IOException {
        shop.write(name, text);
        return new String(shop.process("list", name).start().getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    }

    @Test
    void yamlWithTooManyValuesEndsInAMessage() throws IOException {
        assertThat(list("big.spec.yaml", "tests:\n- steps:\n" + "  - set: {A: b}\n".repeat(1_500_000)))
                .contains("more than 1000000 values")
                .doesNotContain("OutOfMemoryError");
    }

    @Test
    void markdownWithTooManyLinesEndsInAMessage() throws IOException {
        assertThat(list("list.md", "<!-- step set: {A: b} -->\n" + "- a\n".repeat(8_000_000)))
                .contains("too many lines and marks")
                .doesNotContain("OutOfMemoryError");
    }
}
