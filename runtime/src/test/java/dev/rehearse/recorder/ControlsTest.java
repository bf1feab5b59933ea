package dev.rehearse.recorder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.microsoft.playwright.Locator;
import dev.rehearse.engine.RunControl;
import dev.rehearse.engine.live.LiveSession;
import dev.rehearse.image.Picture;
import dev.rehearse.plan.Target;
import dev.rehearse.recorder.writing.Draft;
import dev.rehearse.testing.Person;
import dev.rehearse.testing.Site;
import dev.rehearse.testing.Workshop;
import dev.rehearse.text.Edit;
import dev.rehearse.text.TextFile;
import dev.rehearse.wording.Sentences;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** What the writer can do while recording, from the toolbar in the browser or from outside. */
class ControlsTest {
    @RegisterExtension
    final Workshop shop = new Workshop();

    @RegisterExtension
    final RecorderFixture booth = new RecorderFixture(shop);

    private static final String FORM = """
            <style>body {font: 16px sans-serif; margin: 60px} button:hover {background: gold} p {margin: 30px 0}</style>
            <h1>New order</h1><p><label>Customer <input id=c></label> <label>Town <input id=t></label>
            <p><label><input id=e type=checkbox> Express</label> <label>Size <select id=z><option>S<option>M</select></label>
            <p><button id=s onclick="note(c.value + t.value + e.checked); o.textContent = 'Order placed'">Save</button>
            <p data-testid=outcome id=o>Nothing yet</p>""";

    @Test
    void pausedAndUndoneActionsAreNotInTheGuide() {
        booth.page("/other", "<button id=b onclick=note('b')>B</button><button id=c>C</button>");
        booth.record("<a href=/other>A</a>")
                .usesToolbar("pause")
                .clicks("a")
                .usesToolbar("resume")
                .clicks("#c")
                .usesToolbar("undo")
                .clicks("#b");
        assertThat(booth.steps()).containsExactly("goTo: /other", "click: {role: button, name: B}");
        booth.replays("b");
    }

    @Test
    void pointingAddsChecksAndTheAppGetsNoneOfThoseClicks() {
        booth.record(FORM)
                .enters("#c", "Kit")
                .clicks("#s")
                .usesToolbar("TEXT")
                .clicks("#o")
                .usesToolbar("VALUE")
                .clicks("#c")
                .usesToolbar("VALUE")
                .clicks("#e")
                .usesToolbar("PRESENCE")
                .clicks("#s")
                .usesToolbar("TEXT")
                .presses("Escape")
                .usesToolbar("stop");
        assertThat(booth.recorder.ended()).succeedsWithin(Duration.ofSeconds(30));
        assertThat(booth.steps())
                .endsWith(
                        "find: {text: Order placed}",
                        "find: {label: Customer, value: Kit}",
                        "find: {label: Express, checked: false}",
                        "find: {role: button, name: Save}");
        assertThat(booth.sentences())
                .contains("Check that **Order placed** appears.", "Check that **Customer** shows `Kit`.");
        booth.replays("Kitfalse");
    }

    @Test
    void picturesOfThePageAndOfAnElementLackTheToolbar() {
        booth.record(FORM).enters("#c", "Kit").hovers("#s").usesToolbar("PAGE");
        booth.awaitStep("screenshot");
        new Person(booth.live()).usesToolbar("ELEMENT").clicks("h1");
        booth.awaitEntries(4);
        assertThat(booth.steps()).contains("screenshot: images/guide-shop.png");
        assertThat(shop.read("guide.md"))
                .contains(
                        "![The Shop page](images/guide-shop.png)",
                        "![New order on the Shop page](images/guide-new-order.png)");
        Picture draft = Picture.read(shop.path("images/guide-shop.png"));
        Workshop.passed(shop.run());
        Picture replayed = Picture.read(shop.path("images/guide-shop.png"));
        assertThat(IntStream.range(0, draft.width() * draft.height())
                        .filter(i -> draft.pixel(i % draft.width(), i / draft.width())
                                != replayed.pixel(i % draft.width(), i / draft.width()))
                        .count())
                .isZero();
    }

    @Test
    void aCardAndItsClockAreNamedWithoutTheTimeThatTheyShow() {
        String cards = """
                <style>.card { padding: 20px }</style>
                <div class=card><h2>Milk</h2><p class=age>%1$s</p></div>
                <div class=card id=c2><h2>Bread</h2><p class=age>%1$s</p></div>
                <a href=# onclick=note('opened')><b>Eggs</b> <i>%1$s</i></a>""";
        Locator.ClickOptions edge = new Locator.ClickOptions().setPosition(5, 5);
        Person person = booth.record(cards.formatted("3 May at 11:11"))
                .clicks("a")
                .usesToolbar("ELEMENT")
                .clicks("#c2", edge);
        booth.awaitStep("screenshot");
        assertThat(booth.steps())
                .containsExactly(
                        "click: {role: link, has: Eggs}",
                        "screenshot: {path: images/guide-bread.png, crop: {selector: div.card, has: Bread, padding: 12}}");
        CompletableFuture<Optional<Target>> mask = TargetPicker.pickToCover(booth.live());
        person.clicks("#c2 p");
        assertThat(mask.join())
                .map(Target::toString)
                .contains("{selector: p.age, within: {selector: div.card, has: Bread}}");
    }

    @Test
    void undoingAPictureRemovesItsFile() {
        booth.record(FORM).usesToolbar("PAGE");
        booth.awaitEntries(2);
        assertThat(shop.path("images/guide-shop.png")).exists();
        booth.recorder.undo();
        assertThat(booth.steps()).isEmpty();
        assertThat(shop.path("images/guide-shop.png")).doesNotExist();
    }

    @Test
    void recordingAndTheToolbarWorkInAModalDialogUnderAStrictPolicy() {
        shop.site().file("/note", "text/plain", "").file("/app.js", "text/javascript", """
                const note = x => navigator.sendBeacon('/note', x);
                a.onclick = () => d.showModal(); y.onclick = () => { d.close(); o.textContent = 'Gone'; };""");
        shop.site().on("/", exchange -> {
            exchange.getResponseHeaders()
                    .set(
                            "Content-Security-Policy",
                            "default-src 'none'; script-src 'self'; require-trusted-types-for 'script'");
            Site.send(
                    exchange,
                    200,
                    "text/html",
                    "<button id=a>Delete</button><dialog id=d><p id=q>Really?</p><button id=y>Yes</button></dialog><p id=o></p><script src=/app.js></script>");
        });
        Person person = booth.start("/", false).clicks("#a").usesToolbar("TEXT").hovers("#q");
        assertThat(person.<Integer>sees(page ->
                        page.locator("[data-rehearse-overlay]:popover-open").count()))
                .as("toolbar and highlight")
                .isEqualTo(2);
        person.clicks("#q").clicks("#y").usesToolbar("TEXT").clicks("#o");
        assertThat(booth.steps())
                .containsExactly(
                        "click: {role: button, name: Delete}",
                        "find: {text: \"Really?\"}",
                        "click: {role: button, name: \"Yes\"}",
                        "find: {text: Gone}");
        assertThat(person.<Integer>sees(
                        page -> page.locator("[data-rehearse-overlay]").count()))
                .isZero();
        Workshop.passed(shop.run());
    }

    @Test
    void recordingGoesOnFromWhereARunStopped() {
        booth.record(FORM).enters("#c", "Kit");
        booth.steps();
        Workshop.passed(booth.live()
                .run(shop.plan(), LiveSession.Portion.BEGINNING, new RunControl(), event -> {})
                .join());
        booth.goOn(null, false).clicks("#s");
        TextFile guide = TextFile.read(shop.path("guide.md"));
        shop.write(
                "guide.md",
                Edit.applyAll(
                        guide.text(),
                        new Draft(guide, guide.text().length(), false)
                                .edits(booth.recorder.stop().join())));
        assertThat(shop.read("guide.md")).contains("-->\n3. Click **Save**.\n    <!-- step click");
        booth.replays("Kitfalse");
    }

    @Test
    void pickGivesTheTargetWithoutClickingItAndCanBeCancelled() {
        Person person = booth.record(FORM);
        booth.steps();
        CompletableFuture<Optional<Target>> picked = TargetPicker.pick(booth.live());
        person.clicks("#s");
        assertThat(picked.join()).map(Target::toString).contains("{role: button, name: Save}");
        CompletableFuture<Optional<Target>> escaped = TargetPicker.pick(booth.live());
        person.presses("Escape");
        assertThat(escaped.join()).isEmpty();
        CompletableFuture<Optional<Target>> cancelled = TargetPicker.pick(booth.live());
        person.hovers("#c");
        cancelled.cancel(true);
        Workshop.await(
                "the highlight to go",
                () -> person.sees(
                        page -> page.locator("[data-rehearse-overlay]").count() == 0));
        assertThat(shop.site().requests()).noneMatch(request -> request.startsWith("POST"));
    }

    @Test
    void aProjectRewordsTheSentences() {
        shop.settings("recorder:\n  sentences:\n    click: \"Klicken Sie auf {target}.\"");
        booth.record(FORM).clicks("#s");
        booth.steps();
        assertThat(booth.sentences()).containsExactly("Klicken Sie auf **Save**.");
        shop.settings("recorder:\n  sentences:\n    click: \"Auf {ziel}.\"");
        assertThatThrownBy(() -> new Sentences(shop.project()))
                .hasMessageContaining("rehearse.yaml:4: The sentence “click” has no {ziel}");
    }
}
