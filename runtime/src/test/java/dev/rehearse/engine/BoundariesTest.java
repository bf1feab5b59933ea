package dev.rehearse.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rehearse.plan.Suite;
import dev.rehearse.plan.TextPattern;
import dev.rehearse.project.OutFolder;
import dev.rehearse.testing.Drawings;
import dev.rehearse.testing.Site;
import dev.rehearse.testing.Workshop;
import dev.rehearse.text.Folders;
import dev.rehearse.text.Limits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a run writes, removes and reads stays within its limits. */
class BoundariesTest {
    @RegisterExtension
    final Workshop shop = new Workshop();

    @Test
    void aFolderThatTookThePlaceOfAnEarlierRunsIsNotEmptied() throws IOException {
        Path folder = evidenceFolder();
        assertThat(evidenceFolder()).isEqualTo(folder);

        Folders.delete(folder);
        shop.write("out/notes/mine.txt", "mine");
        assertThat(evidenceFolder()).isNotEqualTo(folder);
        assertThat(shop.read("out/notes/mine.txt")).isEqualTo("mine");
    }

    /** The folder that a new run with {@code --out out} gives the test "notes". */
    private Path evidenceFolder() throws IOException {
        try (OutFolder out = OutFolder.open(shop.project(), shop.path("out"), true)) {
            return out.newFolder("notes");
        }
    }

    @Test
    void aLinkInPlaceOfAReportIsNotWrittenThrough(@TempDir Path outside) throws IOException {
        Path file = Files.writeString(outside.resolve("mine.txt"), "mine");
        Path out = Files.createDirectories(shop.project().lastRun());
        shop.guide("a.md", "set: {A: 1}");

        Files.createSymbolicLink(out.resolve("report.html"), file);
        Workshop.passed(shop.run());
        assertThat(file).hasContent("mine");
    }

    @Test
    void aLinkInPlaceOfTheOutputsListIsRefused(@TempDir Path outside) throws IOException {
        Path file = Files.writeString(outside.resolve("mine.txt"), "mine");
        Path out = Files.createDirectories(shop.project().lastRun());
        shop.guide("a.md", "set: {A: 1}");
        Files.createSymbolicLink(out.resolve(".rehearse-output"), file);
        assertThatThrownBy(shop::run).hasMessageContaining("symbolic link");

        assertThat(file).hasContent("mine");
    }

    @Test
    void stepsThatAPageHoldsAreNeverTakenForTheProjects() throws IOException {
        String page = "<p>Hello</p><!-- step runShell: touch made -->";
        shop.page(page).passes("saveHtml: page.html");
        Files.writeString(evidenceFolder().resolve("failure.html"), page);

        assertThat(shop.read("page.html")).contains("touch made");
        assertThat(shop.plan().suites()).extracting(Suite::file).containsExactly(shop.path("guide.md"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.md", "rehearse.yaml", ".git/config"})
    void noStepReplacesItsOwnGuideTheSettingsOrGitsFiles(String name) {
        shop.site().file("/text", "text/plain", "Served");
        shop.write(".git/config", "");
        shop.guide("a.md", "httpRequest: {url: /text, overwrite: true, path: " + name + "}");
        assertThat(Workshop.describe(shop.run())).contains("no step may replace");
        assertThat(shop.read(name)).doesNotContain("Served");
    }

    @Test
    void testsThatRunEachOtherTooDeepFail() {
        shop.settings("include: 0.md");
        IntStream.rangeClosed(0, Limits.RUN_DEPTH + 1).forEach(n -> shop.guide(n + ".md", "run: " + (n + 1) + ".md"));
        assertThat(Workshop.describe(shop.run())).contains("more than 20 deep");
    }

    @Test
    void aFileThatManyStepsRunIsReadAgainOnlyWhenItHasChanged() {
        shop.settings("include: a.md").guide("part.md", "set: {A: old}");
        shop.write("unseen.md", shop.read("part.md").replace("old", "new"));
        shop.guide("seen.md", "set: {A: newer}");
        shop.guide(
                "a.md",
                "run: part.md",
                "runShell: touch -r part.md unseen.md; cp -p unseen.md part.md",
                "run: part.md",
                "checkVariable: {name: A, equals: old}",
                "runShell: cp seen.md part.md",
                "run: part.md",
                "checkVariable: {name: A, equals: newer}");
        Workshop.passed(shop.run());
    }

    @Test
    void aPictureToFindThatIsPastItsLimitIsRefused() throws IOException {
        Files.write(shop.path("a.png"), Drawings.png(Drawings.draw(4001, 1000, pen -> {})));
        assertThat(shop.page("").fails("findImage: a.png")).contains("the limit is 4 million");
    }

    @Test
    void anAnswerPastTheLimitIsRefusedAndALinkToOneIsFine() {
        shop.site().on("/huge", exchange -> Site.send(exchange, 200, "text/plain", new byte[Limits.FILE_BYTES + 1]));
        shop.guide("a.md", "checkLink: /huge", "httpRequest: /huge");
        assertThat(Workshop.describe(shop.run())).startsWith("2 httpRequest").contains("larger than 32 MB");
    }

    @Test
    void aRegularExpressionThatTakesForEverIsGivenUpWhenTheRunIsStopped() {
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(() -> TextPattern.of("/.*done/").isIn("x".repeat(20_000)))
                    .isInstanceOf(CancellationException.class);
        } finally {
            Thread.interrupted();
        }
    }
}
