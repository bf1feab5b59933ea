package dev.rehearse;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.format.Markdown;
import dev.rehearse.result.RunResult;
import dev.rehearse.result.Status;
import dev.rehearse.testing.Outcome;
import dev.rehearse.testing.SocketServer;
import dev.rehearse.testing.Workshop;
import dev.rehearse.text.AtomicFile;
import dev.rehearse.text.Folders;
import dev.rehearse.text.TextFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.commonmark.node.FencedCodeBlock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The manual is tested by Rehearse: its links are checked, and its examples run against the site in docs/examples. */
class ManualTest {
    private static final List<String> RUN = List.of(
            "README.md",
            "docs/guides.md",
            "docs/techniques.md",
            "docs/command-line.md",
            "docs/recording.md",
            "docs/screenshots.md",
            "docs/video.md",
            "docs/check.md");

    @RegisterExtension
    final Workshop shop = new Workshop();

    static Stream<Arguments> examples() {
        return RUN.stream()
                .flatMap(page ->
                        Markdown.walk(Markdown.parse(
                                        TextFile.read(Workshop.checkout().resolve(page))
                                                .text()))
                                .stream()
                                .filter(node -> node instanceof FencedCodeBlock code
                                        && code.getInfo().matches("markdown|yaml"))
                                .map(FencedCodeBlock.class::cast)
                                .map(code -> Arguments.of(
                                        page + ":"
                                                + (code.getSourceSpans().get(0).getLineIndex() + 1),
                                        code.getInfo(),
                                        code.getLiteral())));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("examples")
    void anExampleRuns(String place, String language, String text) throws IOException {
        Path site = Workshop.checkout().resolve("docs/examples/site");
        for (Path file : Folders.search(site, any -> true)) {
            AtomicFile.copy(file, shop.path("site").resolve(site.relativize(file)));
        }
        boolean isSettings = language.equals("yaml") && !text.startsWith("tests:");
        shop.write(
                "rehearse.yaml",
                (isSettings ? text : "") + (isSettings && text.contains("server:") ? "" : "server: site\n"));
        if (isSettings) {
            shop.guide("example.md", "goTo: /");
        } else {
            shop.write(language.equals("yaml") ? "example.spec.yaml" : "example.md", text);
        }
        try (SocketServer feed = new SocketServer("Order 1045 shipped")) {
            shop.environment().put("FEED", feed.address());
            RunResult result = shop.run();
            assertThat(result.status())
                    .as("%s%n%s", place, Workshop.describe(result))
                    .isEqualTo(Status.PASS);
            assertThat(result.steps()).isNotEmpty();
        }
    }

    @Test
    void itsLinksAndPicturesExist() {
        Outcome.of(
                        Workshop.checkout(),
                        Map.of(),
                        "check",
                        "README.md",
                        "docs",
                        "--out",
                        shop.path("out").toString())
                .exits(0);
    }
}
