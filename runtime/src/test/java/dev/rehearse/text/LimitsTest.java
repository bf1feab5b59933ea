package dev.rehearse.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.result.RunResult;
import dev.rehearse.testing.Workshop;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Past a limit the refusal is quick and clear, in a process with a heap of 512 MB. */
class LimitsTest {
    @RegisterExtension
    final Workshop shop = new Workshop();

    @Test
    void documentsPastALimitAreRefusedByNameAndLoopsDoNotStallTheSearch() throws Exception {
        try (RandomAccessFile huge = new RandomAccessFile(shop.path("huge.md").toFile(), "rw")) {
            huge.setLength(3L << 30);
        }
        shop.guide("deep.md", "set: " + "[".repeat(100_000));
        shop.guide("deep-json.md", "{\"set\": " + "[".repeat(100_000));
        shop.write("quotes.md", ">".repeat(100_000) + " <!-- step click: A -->");
        shop.write(
                "laughs.spec.yaml",
                "a0: &a0 [x, x, x, x, x]\n"
                        + IntStream.range(1, 10)
                                .mapToObj(n -> "a%d: &a%1$d [%s]\n".formatted(n, ("*a" + (n - 1) + ", ").repeat(5)))
                                .collect(Collectors.joining())
                        + "tests: []\n");
        shop.guide("node_modules/x/a.md", "clik: A");
        shop.guide(".git/a.md", "clik: A");
        Files.createSymbolicLink(shop.path("loop"), shop.folder());

        Process list = shop.process("list").start();
        String said = new String(list.getInputStream().readAllBytes(), UTF_8);
        assertThat(list.waitFor()).as(said).isEqualTo(1);
        assertThat(said)
                .contains(
                        "huge.md:1: The file is larger than 32 MB",
                        "deep-json.md:1: Values are nested more than 50 deep",
                        "quotes.md:1: Lists, quotations or emphasis are nested")
                .containsPattern("deep.md:1: .*Nesting")
                .containsPattern("laughs.spec.yaml:\\d+: There are more than")
                .doesNotContain("clik", "loop/");
    }

    @Test
    void testsThatRunEachOtherFail() {
        shop.guide("a.md", "run: b.md");
        shop.guide("b.md", "run: a.md");
        assertThat(Workshop.describe(shop.run())).contains("This step ends up running itself");
    }

    @Test
    void endlessOutputIsCut() {
        RunResult result = shop.page("").passes("runShell: yes line | head -c 30000000");
        assertThat(result.steps().get(1).log().get(0))
                .hasSizeLessThan(2 * Limits.CAPTURED_CHARS)
                .contains("Output was cut here");
    }
}
