package dev.rehearse.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.project.Project;
import dev.rehearse.result.RunResult;
import dev.rehearse.testing.Drawings;
import dev.rehearse.testing.Outcome;
import dev.rehearse.testing.PictureResults;
import dev.rehearse.text.AtomicFile;
import dev.rehearse.text.Limits;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ApproveCommandTest {
    private static final byte[] OLD = Drawings.label("Save");
    private static final byte[] NEW = Drawings.label("Send");

    @TempDir
    Path temporary;

    private Path root;
    private Path ci;

    @BeforeEach
    void makeAProject() throws IOException {
        root = temporary.resolve("my project");
        ci = temporary.resolve("ci");
        AtomicFile.write(root.resolve(Project.FILE_NAME), "timeout: 5000\n");
    }

    private PictureResults lastRun() {
        return new PictureResults(root, root.resolve(".rehearse/last-run"));
    }

    private Outcome approve(String... arguments) {
        return Outcome.of(
                root,
                Map.of(),
                Stream.concat(Stream.of("approve"), Stream.of(arguments)).toArray(String[]::new));
    }

    @Test
    void namedPicturesAreApprovedAndThenAllTheOthers() throws IOException {
        lastRun()
                .changed("images/a.png", OLD, NEW)
                .changed("images/é b.png", OLD, NEW)
                .missing("images/c.png", NEW)
                .write();

        assertThat(approve("a.png").exits(0).out().lines()).containsExactly("Approved images/a.png");
        assertThat(root.resolve("images/a.png")).hasBinaryContent(NEW);
        assertThat(root.resolve("images/é b.png")).hasBinaryContent(OLD);

        assertThat(approve().exits(0).out()).contains("images/a.png is approved already");
        assertThat(root.resolve("images/é b.png")).hasBinaryContent(NEW);
        assertThat(root.resolve("images/c.png")).hasBinaryContent(NEW);
    }

    @Test
    void noResultsOrAnUnknownPictureExitWithTwo() throws IOException {
        assertThat(approve().exits(2).err()).contains("Run the tests first");
        lastRun().changed("orders.png", OLD, NEW).write();

        assertThat(approve("orders.png", "order.png").exits(2).err()).contains("Did you mean “orders.png”");
        assertThat(root.resolve("orders.png")).hasBinaryContent(OLD);
    }

    @Test
    void resultsFromCiAreApprovedFromAFolderOfShardsOrAZip() throws IOException {
        new PictureResults(root, ci.resolve("1")).changed("a.png", OLD, NEW).write();
        new PictureResults(root, ci.resolve("2")).missing("b.png", NEW).write();
        Path zip = new PictureResults(root, temporary.resolve("other"))
                .changed("c.png", OLD, NEW)
                .zip(temporary.resolve("ci.zip"), "results/");

        approve("--from", "../ci").exits(0);
        approve("--from", zip.toString()).exits(0);

        assertThat(List.of("a.png", "b.png", "c.png"))
                .allSatisfy(name -> assertThat(root.resolve(name)).hasBinaryContent(NEW));
    }

    @Test
    void aBaselineThatChangedSinceTheRunStaysUnlessForced() throws IOException {
        lastRun().changed("a.png", OLD, NEW).write();
        byte[] newer = Drawings.label("Newer");
        Files.write(root.resolve("a.png"), newer);

        assertThat(approve().exits(1).err()).contains("has changed since that run", "--force");
        assertThat(root.resolve("a.png")).hasBinaryContent(newer);
        approve("--force").exits(0);
        assertThat(root.resolve("a.png")).hasBinaryContent(NEW);
    }

    @ParameterizedTest
    @ValueSource(strings = {"../outside/a.png", "linked/a.png", "run.sh", ".git/hooks/a.png", "settings.png"})
    void onlyAPictureInsideTheProjectIsEverWritten(String name) throws IOException {
        Path outside = Files.createDirectory(temporary.resolve("outside"));
        Files.createSymbolicLink(root.resolve("linked"), outside);
        Files.createSymbolicLink(root.resolve("settings.png"), root.resolve(Project.FILE_NAME));
        new PictureResults(root, ci).missing(name, NEW).write();

        assertThat(approve("--from", "../ci", "--force").exits(1).err()).contains("nothing is written there");

        assertThat(outside).isEmptyDirectory();
        assertThat(root.toFile().list()).containsExactlyInAnyOrder("linked", "settings.png", Project.FILE_NAME);
        assertThat(root.resolve(Project.FILE_NAME)).hasContent("timeout: 5000");
    }

    @Test
    void evidenceThatIsMissingOrNoPictureIsRefused() throws IOException {
        RunResult result =
                lastRun().changed("a.png", OLD, NEW).changed("b.png", OLD, NEW).write();
        Files.delete(result.pictures().get(0).actual());
        Files.writeString(result.pictures().get(1).actual(), "text");

        assertThat(approve().exits(1).err()).contains("lack the picture for a.png", "not a PNG");
        assertThat(root.resolve("b.png")).hasBinaryContent(OLD);
    }

    @Test
    void aBaselineThatCannotBeWrittenIsReportedAndTheOthersAreApproved() throws IOException {
        lastRun().missing("blocked/a.png", NEW).missing("b.png", NEW).write();
        Files.writeString(root.resolve("blocked"), "a file, where a folder should be");

        assertThat(approve().exits(1).err()).contains("blocked/a.png cannot be written");
        assertThat(root.resolve("b.png")).hasBinaryContent(NEW);
    }

    @Test
    void aDiskThatFillsUpMidWriteLeavesTheBaselineWhole() throws Exception {
        Random random = new Random(1);
        byte[] large = Drawings.png(Drawings.draw(
                200,
                60,
                pen -> random.ints(900).forEach(n -> {
                    pen.setColor(new java.awt.Color(n));
                    pen.drawOval(n & 0xff, (n >> 8) & 0x3f, 9, 9);
                })));
        lastRun().changed("a.png", OLD, large).write();

        // No file of this process may grow past 4 kB.
        Process process = new ProcessBuilder(
                        "bash",
                        "-c",
                        "ulimit -f 4; exec \"$@\"",
                        "bash",
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:-UsePerfData",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "approve")
                .directory(root.toFile())
                .redirectErrorStream(true)
                .start();

        assertThat(new String(process.getInputStream().readAllBytes(), UTF_8)).contains("a.png cannot be written");
        assertThat(process.waitFor()).isEqualTo(1);
        assertThat(root.resolve("a.png")).hasBinaryContent(OLD);
        assertThat(root.toFile().list()).containsExactlyInAnyOrder(".rehearse", "a.png", Project.FILE_NAME);
    }

    @Test
    void theNamesInAZipNeverChooseWhereItIsUnpacked() throws IOException {
        Path zip = new PictureResults(root, ci)
                .missing("a.png", NEW)
                .zip(temporary.resolve("ci.zip"), "../../../../../.." + temporary + "/escaped/");

        approve("--from", zip.toString()).exits(0);

        assertThat(temporary.resolve("escaped")).doesNotExist();
        assertThat(root.resolve("a.png")).hasBinaryContent(NEW);
    }

    @Test
    void aZipThatIsDamagedEmptyOrPastALimitIsRefused() throws IOException {
        Files.writeString(root.resolve("text.zip"), "not a zip");
        zip("empty.zip", List.of("readme.txt"), 1);
        zip("large.zip", List.of("results.json"), Limits.FILE_BYTES + 1);
        zip(
                "many.zip",
                IntStream.rangeClosed(0, Limits.ZIP_ENTRIES)
                        .mapToObj(n -> n + "/")
                        .toList(),
                0);

        assertThat(approve("--from", "text.zip").exits(2).err()).contains("not a whole zip file");
        assertThat(approve("--from", "empty.zip").exits(2).err()).contains("holds no results.json");
        assertThat(approve("--from", "large.zip").exits(2).err()).contains("more than 32 MB");
        assertThat(approve("--from", "many.zip").exits(2).err()).contains("more than 50000 files");
    }

    private void zip(String name, List<String> entries, int size) throws IOException {
        try (ZipOutputStream zip =
                new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(root.resolve(name))))) {
            for (String entry : entries) {
                zip.putNextEntry(new ZipEntry(entry));
                zip.write(new byte[size]);
            }
        }
    }
}
