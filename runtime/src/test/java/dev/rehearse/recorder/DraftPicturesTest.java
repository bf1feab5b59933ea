package dev.rehearse.recorder;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.image.DraftPicture;
import dev.rehearse.image.Picture;
import dev.rehearse.project.RunOptions;
import dev.rehearse.result.PictureChange;
import dev.rehearse.result.RunResult;
import dev.rehearse.result.Status;
import dev.rehearse.testing.Person;
import dev.rehearse.testing.Workshop;
import dev.rehearse.text.Folders;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class DraftPicturesTest {
    private static final String FORM = """
            <label>Customer <input id=c></label><p><label>Town <input id=t></label>
            <p><label><input type=checkbox id=e> Express</label>
            <p><button id=s style="background:#0a0" onclick="style.background = '#00f'; note(c.value + '|' + t.value + '|' + e.checked)">Save</button>""";

    @RegisterExtension
    final Workshop shop = new Workshop();

    @RegisterExtension
    final RecorderFixture fixture = new RecorderFixture(shop);

    private Person record(String html) {
        fixture.page("/", html);
        return fixture.start("/", true).does(page -> page.waitForTimeout(200));
    }

    private List<Path> drafts() throws IOException {
        return Folders.search(shop.path("images"), DraftPicture::isAt);
    }

    private boolean shows(String name, int colour) {
        Picture picture = Picture.read(shop.path("images/" + name));
        long pixels = IntStream.range(0, picture.width() * picture.height())
                .map(i -> picture.pixel(i % picture.width(), i / picture.width()))
                .filter(pixel -> IntStream.of(0, 8, 16)
                        .allMatch(shift -> Math.abs((pixel >> shift & 255) - (colour >> shift & 255)) < 12))
                .count();
        return pixels > 150;
    }

    @Test
    void eachStepGetsADraftAndNoHoverThatTheFirstPassingReplayReplaces() throws IOException {
        record(FORM)
                .enters("#c", "Kit")
                .presses("Tab")
                .types("Oslo")
                .clicks("#e")
                .clicks("#s");

        assertThat(fixture.steps())
                .extracting(step -> step.replaceFirst(":.*", ""))
                .containsExactly(
                        "fill", "screenshot", "fill", "screenshot", "screenshot", "check", "screenshot", "click");
        assertThat(drafts()).hasSize(4);
        assertThat(shop.read("guide.md"))
                .contains(
                        "![The Save button on the Shop page](images/guide-save.png)",
                        "crop: {selector: label, text: Express");
        fixture.replays("Kit|Oslo|true");
        assertThat(drafts()).isEmpty();
        Workshop.passed(shop.run(RunOptions.Flag.FROZEN));
    }

    @Test
    void aDraftShowsTheControlAsItWasBeforeTheClick() {
        record(FORM).clicks("#s");
        fixture.steps();

        assertThat(shows("guide-save.png", 0x00aa00)).isTrue();
        assertThat(shows("guide-save.png", 0x0000ff)).isFalse();
    }

    @Test
    void hastyInputArrivesWholeAndInOrder() {
        record(FORM).does(page -> {
            page.locator("#c").click();
            page.keyboard().type("3");
            page.locator("#e").click();
            page.locator("#t").click();
            page.keyboard().type("The Lighthouse Cafe at the old harbour");
            page.locator("#s").click();
        });
        fixture.steps();

        fixture.replays("3|The Lighthouse Cafe at the old harbour|true");
    }

    @Test
    void aDraftCoversASecret() {
        shop.environment().put("KEY", "sk-harbour-99");
        shop.settings("secrets: [KEY]");
        record(
                        "<p><span style='background:#0a0;color:#0a0;font-size:30px'>sk-harbour-99</span> <button>Copy</button> <span style='background:#00f;color:#00f;font-size:30px'>Public</span>")
                .clicks("button");
        fixture.steps();

        assertThat(shows("guide-copy.png", 0x0000ff)).isTrue();
        assertThat(shows("guide-copy.png", 0x00aa00)).isFalse();
    }

    @Test
    void aFrozenRunTakesADraftForAMissingBaselineThatCanBeApproved() throws IOException {
        record(FORM).clicks("#s");
        fixture.steps();

        RunResult result = shop.run(RunOptions.Flag.FROZEN);

        assertThat(result.pictures()).extracting(PictureChange::kind).containsExactly(PictureChange.Kind.MISSING);
        assertThat(Workshop.describe(result)).contains("is only a draft");
        shop.rehearse("approve").exits(0);
        assertThat(drafts()).isEmpty();
    }

    @Test
    void aReplayThatFailsLeavesTheDraft() throws IOException {
        record(FORM).clicks("#s");
        fixture.steps();
        shop.write("guide.md", shop.read("guide.md") + "\n<!-- step checkVariable: NOT_SET -->\n");

        assertThat(shop.run().status()).isEqualTo(Status.FAIL);
        assertThat(drafts()).hasSize(1);
    }
}
