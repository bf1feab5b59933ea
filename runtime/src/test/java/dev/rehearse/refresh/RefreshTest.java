package dev.rehearse.refresh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import dev.rehearse.project.RunOptions;
import dev.rehearse.result.PictureChange;
import dev.rehearse.result.Status;
import dev.rehearse.review.UndoLog;
import dev.rehearse.testing.Outcome;
import dev.rehearse.testing.Workshop;
import dev.rehearse.text.Digests;
import dev.rehearse.text.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class RefreshTest {
    private static final String OLD =
            "<header><a id=in href=#>Log in</a></header><button id=save onclick=\"fetch('/saved')\">Save page</button> <button id=preview>Preview</button>";
    private static final String NEW = OLD.replace("Log in", "Sign in").replace("Save page", "Publish page");

    @RegisterExtension
    final Workshop shop = new Workshop();

    @BeforeEach
    void passOnce() {
        shop.settings("browser: {viewport: 400x200}\ntimeout: 1500").page(OLD);
        shop.write(
                "in.md",
                "<!-- step goTo: / -->\n1. Click **Log in**.\n   <!-- step click: Log in -->\n   <!-- step screenshot: in.png -->\n");
        shop.write("save.md", """
                <!-- step run: in.md -->
                1. Click **Save page**.
                   <!-- step click: {role: button, name: Save page} -->

                   ![Save page on the Editor page](save.png)
                   <!-- step screenshot: {path: save.png, crop: {text: Save page, padding: 4}} -->

                ## About Save page
                """);
        shop.write("tips.md", "Use **Save page** often. [More](save.md#about-save-page)\n");
        Workshop.passed(shop.run());
    }

    private ChangeSet refresh() {
        return new ChangeSet(
                shop.project(),
                shop.run(RunOptions.Flag.FROZEN, RunOptions.Flag.REFRESH).tests());
    }

    private Map<Path, String> files() throws IOException {
        Map<Path, String> files = new TreeMap<>();
        for (Path file : Folders.search(shop.folder(), any -> true)) {
            files.put(file, Digests.hex("SHA-256", Files.readAllBytes(file)));
        }
        return files;
    }

    private long saves() {
        return shop.site().requests().stream().filter("GET /saved"::equals).count();
    }

    @Test
    void oneRunCollectsEveryStalePictureAndListsEachOnce() {
        shop.page(OLD + "<style>html {background: #def}</style>");

        Outcome outcome = shop.rehearse("run").exits(1);

        assertThat(outcome.out()).contains("2 pictures to review").containsOnlyOnce("in.png has changed");
        assertThat(saves()).isEqualTo(2);
        assertThat(Jsoup.parse(shop.read(".rehearse/last-run/report.html")).select(".comparison"))
                .hasSize(2);
    }

    @Test
    void aRouteStillSaysWhatFollowsAChangedPicture() {
        shop.write(
                "save.md",
                "<!-- step goTo: / -->\n<!-- step screenshot: {path: in.png, onFail: stop} -->\n<!-- step click: Save page -->\n");
        shop.page(OLD + "<p>News");

        assertThat(shop.run().status()).isEqualTo(Status.FAIL);
        assertThat(saves()).isEqualTo(1);
    }

    @Test
    void aRunProposesARenamedControlAndNeverGoesOnWithIt() {
        shop.page(OLD.replace("Save page", "Ship it"));
        shop.write("save.md", shop.read("save.md").replace("name: Save page}", "name: Save page, timeout: 50}"));

        assertThat(shop.run().steps())
                .filteredOn(step -> step.proposal() != null)
                .singleElement()
                .extracting(step -> step.proposal().to().describe())
                .isEqualTo("button “Ship it”");
        assertThat(saves()).isEqualTo(1);
    }

    @Test
    void aRefreshGoesOnPastRenamesAndWritesNothing() throws IOException {
        Map<Path, String> before = files();
        shop.page(NEW);

        ChangeSet changes = refresh();

        assertThat(ChangeSummary.count(changes.waiting())).isEqualTo("2 renames, 2 pictures");
        assertThat(changes.obstacles()).isEmpty();
        assertThat(saves()).isEqualTo(2);
        assertThat(files()).isEqualTo(before);
    }

    @Test
    void whatIsWrittenPassesAndNamesTheControlEverywhere() {
        shop.page(NEW);

        shop.rehearse("refresh", "--write").exits(0);

        assertThat(shop.read("save.md"))
                .doesNotContain("Save page")
                .contains("![Publish page on the Editor page]", "## About Publish page");
        assertThat(shop.read("tips.md")).isEqualTo("Use **Publish page** often. [More](save.md#about-publish-page)\n");
        String elements = shop.read(ElementFile.NAME);
        Workshop.passed(shop.run());
        assertThat(shop.read(ElementFile.NAME)).isEqualTo(elements).contains("name: Publish page");
    }

    @Test
    void allThatWasWrittenIsTakenBackByALaterCommand() throws IOException {
        Map<Path, String> before = files();
        shop.page(NEW);
        ChangeSet changes = refresh();
        new UndoLog(shop.project()).apply("one", changes.filesFor(changes.waiting(), (change, why) -> fail(why)));
        assertThat(files()).isNotEqualTo(before);

        shop.rehearse("refresh", "--undo").exits(0);

        assertThat(files()).isEqualTo(before);
    }

    @Test
    void aTestThatBreaksOffLaterReplacesNothingOfItsOwn() throws IOException {
        shop.write("save.md", shop.read("save.md") + "<!-- step click: {target: Archive, timeout: 50} -->\n");
        byte[] picture = Files.readAllBytes(shop.path("save.png"));
        shop.page(NEW);

        assertThat(shop.rehearse("refresh", "--write").exits(1).out())
                .contains("Needs the writer", "Archive", "Accepted 1 rename, 1 picture.");

        assertThat(shop.read("in.md")).contains("Sign in");
        assertThat(shop.read("save.md")).doesNotContain("Publish");
        assertThat(shop.path("save.png")).hasBinaryContent(picture);
    }

    @Test
    void updateReplacesNoBaselineOfATestThatFailedForAnotherReason() throws IOException {
        shop.write("in.md", shop.read("in.md") + "<!-- step click: {target: Archive, timeout: 50} -->\n");
        byte[] picture = Files.readAllBytes(shop.path("in.png"));
        shop.page(OLD + "<p>Please sign in");

        assertThat(shop.run(RunOptions.Flag.UPDATE).pictures()).isNotEmpty().allMatch(PictureChange::awaitsApproval);
        assertThat(shop.path("in.png")).hasBinaryContent(picture);
    }

    @Test
    void picturesThatShareAChangeAreOneGroup() {
        shop.page(OLD + "<style>html {background: #def}</style>");

        assertThat(new ChangeSummary(refresh(), List.of()).lines())
                .contains("  2 pictures: The colour #ffffff is now #ddeeff.");
    }

    @Test
    void aNamesakeThatStillWorksKeepsItsStepAndItsSentence() {
        String other =
                "<!-- step goTo: /other -->\n1. Click **Save page**.\n   <!-- step click: {role: button, name: Save page} -->\n";
        shop.write("other.md", other);
        shop.page(NEW).site().page("/other", "<button id=draft>Save page</button>");

        ChangeSet changes = refresh();

        new UndoLog(shop.project()).apply("one", changes.filesFor(changes.waiting(), (change, why) -> fail(why)));
        assertThat(shop.read("save.md")).contains("**Publish page**");
        assertThat(shop.read("other.md")).isEqualTo(other);
        assertThat(shop.read("tips.md")).as("either may be meant").contains("**Save page**");
    }

    @Test
    void aStaleVideoIsRecordedAnewAndAcceptedWithItsCheckpoints() throws IOException {
        shop.write(
                "in.md",
                "<!-- step goTo: / -->\n<!-- step record: {path: a.gif, checkpoints: true, pointer: false} -->\n<!-- step wait: 10 -->\n");
        Files.delete(shop.path("save.md"));
        Workshop.passed(shop.run());
        shop.page(NEW);
        ChangeSet changes = refresh();
        assertThat(ChangeSummary.count(changes.waiting())).isEqualTo("1 video");

        new UndoLog(shop.project()).apply("one", changes.filesFor(changes.waiting(), (change, why) -> fail(why)));

        assertThat(Workshop.passed(shop.run()).steps().get(1).log()).anyMatch(line -> line.contains("stays as it was"));
    }

    @Test
    void aGuideNeverRecordsTheVideoOfAnotherThatItRuns() {
        shop.write(
                "in.md",
                "<!-- step goTo: / -->\n<!-- step record: a.gif -->\n<!-- step wait: 10 -->\n<!-- step stopRecord: true -->\n");
        shop.write("a.gif", "published");

        shop.rehearse("run", "save.md").exits(0);

        assertThat(shop.read("a.gif")).isEqualTo("published");
    }
}
