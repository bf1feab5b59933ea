package dev.rehearse.recorder;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.plan.Step;
import dev.rehearse.testing.Workshop;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class TargetsTest {
    @RegisterExtension
    final Workshop shop = new Workshop();

    @RegisterExtension
    final RecorderFixture booth = new RecorderFixture(shop);

    @Test
    void generatedIdsAndClassesAreNeverRecorded() {
        String page = """
                <div id="ember%1$d" class="css-%2$s"><input id="mat-input-%1$d" class="sc-%2$s" name="city" onchange="note(this.value)"></div>
                <p><span id=":r%1$d:" class="Button_root__%2$s" style="cursor:pointer;display:inline-block;width:20px;height:20px" onclick="note('first')"></span></p>
                <p><span id="%2$s" class="gear _%2$s" style="cursor:pointer;display:inline-block;width:20px;height:20px" onclick="note('second')"></span></p>""";
        booth.record(page.formatted(123, "xkqzt"))
                .enters("input", "Oslo")
                .clicks("span >> nth=0")
                .clicks("span >> nth=1");
        assertThat(booth.steps()).hasSize(3).noneMatch(step -> step.matches(".*(123|xkqzt).*"));
        booth.page("/", page.formatted(456, "bdfgh"));
        booth.replays("Oslo", "first", "second");
    }

    @Test
    void theSameButtonInEveryRowIsScopedByTheRowsText() {
        String row =
                "<tr><td>%d</td><td>%s</td><td>Open</td><td><button onclick=\"note('%2$s')\">Edit</button></td></tr>";
        booth.record("<table>" + row.formatted(1, "Kettle") + row.formatted(2, "Lantern") + "</table>")
                .clicks("button >> nth=1");
        assertThat(booth.steps())
                .containsExactly("click: {role: button, name: Edit, within: {role: row, has: Lantern}}");
        assertThat(booth.sentences()).containsExactly("In the **Lantern** row, click **Edit**.");
        booth.page(
                "/",
                "<table>" + row.formatted(1, "Lantern") + row.formatted(2, "Rope") + row.formatted(3, "Kettle")
                        + "</table>");
        booth.replays("Lantern");
    }

    @Test
    void twinsAreToldApartByTheirCardSectionOrDialog() {
        booth.record("""
                <div class=card><h3>Basic</h3><button onclick="note('basic')">Choose</button></div>
                <div class=card><h3>Plus</h3><button onclick="note('plus')">Choose</button></div>
                <fieldset><legend>Billing</legend><label>City <input></label></fieldset>
                <fieldset><legend>Shipping</legend><label>City <input id=b onchange="note(this.value)"></label></fieldset>
                <div role=dialog aria-label=Confirm><button id=c onclick="note('dialog')">Choose</button></div>""").clicks("button >> nth=1").enters("#b", "Oslo").clicks("#c");
        assertThat(booth.steps()).hasSize(3);
        assertThat(booth.sentences())
                .containsExactly(
                        "Under **Plus**, click **Choose**.",
                        "Under **Shipping**, in **City**, enter `Oslo`.",
                        "In the **Confirm** dialog, click **Choose**.");
        booth.replays("plus", "Oslo", "dialog");
    }

    @Test
    void aHeadingScopesItsCardAlsoWhenALinkElsewhereHasTheSameWords() {
        booth.record(
                        "<a href=#>Oars</a><article><h2>Rope</h2><button>Close</button></article><article><h2>Oars</h2><button onclick=note(1)>Close</button></article>")
                .clicks("button >> nth=1");
        assertThat(booth.steps())
                .containsExactly("click: {role: button, name: Close, within: {role: article, has: Oars}}");
        booth.replays("1");
    }

    @Test
    void aButtonInADialogThatOpensLateIsNotTakenForItsTwinBehind() {
        booth.record(
                        "<button onclick=\"note('ask'); setTimeout(() => d.showModal(), 150)\">Save</button><dialog id=d><button id=y onclick=note('yes')>Save</button></dialog>")
                .clicks("button >> nth=0")
                .clicks("#y");
        assertThat(booth.steps()).endsWith("click: {role: button, name: Save, within: {role: dialog}}");
        booth.replays("ask", "yes");
    }

    @Test
    void anIconButtonIsNamedByItsAccessibleNameOrTooltip() {
        String icon = "<svg width=16 height=16><rect width=16 height=16 /></svg>";
        booth.record("<button aria-label=Print onclick=note(1)>" + icon
                        + "</button><button title=Share onclick=note(2)>" + icon
                        + "</button><span title=Pin style=cursor:pointer onclick=note(3)>" + icon
                        + "</span><button data-testid=more onclick=note(4)>" + icon + "</button>")
                .clicks("rect >> nth=0")
                .clicks("rect >> nth=1")
                .clicks("rect >> nth=2")
                .clicks("rect >> nth=3");
        assertThat(booth.steps())
                .containsExactly(
                        "click: {role: button, name: Print}",
                        "click: {role: button, name: Share}",
                        "click: {name: Pin}",
                        "click: {testId: more}");
        booth.replays("1", "2", "3", "4");
    }

    @Test
    void aFieldWithNoLabelIsKnownByTheWordsBesideIt() {
        booth.record(
                        "<table><tr><td>User name:</td><td><input></td></tr><tr><td>Town:</td><td><input onkeydown=\"event.key=='Enter'&&note(value)\"></td></tr></table>")
                .enters("input >> nth=1", "Oslo")
                .presses("Enter");
        assertThat(booth.steps())
                .containsExactly(
                        "fill: {role: textbox, within: {role: row, has: \"Town:\"}, value: Oslo}", "press: Enter");
        assertThat(booth.sentences()).containsExactly("In **Town**, enter `Oslo` and press **Enter**.");
        booth.replays("Oslo");
    }

    @Test
    void nestedAndCrossOriginFramesAreNamedFromTheOutsideIn() {
        booth.page("/inner", "<button onclick=note('inner')>Pay</button>");
        booth.page(
                "/outer",
                "<button>Pay</button><iframe name=card src='" + shop.site().otherOrigin() + "/inner'></iframe>");
        booth.record("<button>Pay</button><iframe title=Checkout width=500 height=300 src=/outer></iframe>")
                .clicks("button in iframe in iframe");
        booth.awaitStep("click");
        assertThat(booth.steps())
                .containsExactly("click: {role: button, name: Pay, frame: [{name: Checkout}, {name: card}]}");
        booth.replays("inner");
    }

    @Test
    void framesetsAreRecorded() {
        booth.page("/menu", "<a href=/second target=main>Reports</a>");
        booth.page("/first", "<button onclick=note('first')>Run</button>");
        booth.page("/second", "<button id=two onclick=note('second')>Run</button>");
        shop.page("<frameset cols='30%,70%'><frame name=menu src=/menu><frame name=main src=/first></frameset>");
        booth.start("/", false).clicks("a in [name=menu]").clicks("#two in [name=main]");
        assertThat(booth.steps())
                .containsExactly(
                        "click: {role: link, name: Reports, frame: {name: menu}}",
                        "click: {role: button, name: Run, frame: {name: main}}");
        booth.replays("second");
    }

    @Test
    void theTrueTargetInAnOpenShadowRootIsRecorded() {
        booth.record("""
                <x-form><template shadowrootmode=open><label>Name <input></label>
                <x-button><template shadowrootmode=open><button onclick="note(getRootNode().host.getRootNode().querySelector('input').value)"><slot></slot></button></template>Send</x-button>
                <select aria-label=Size onchange=note(value)><option>S<option>M</select>
                </template></x-form>""").enters("input", "Kit").clicks("button").presses("Tab", "ArrowDown");
        assertThat(booth.steps())
                .containsExactly(
                        "fill: {label: Name, value: Kit}",
                        "click: {role: button, name: Send}",
                        "select: {label: Size, option: M}");
        booth.replays("Kit", "M");
    }

    @Test
    void textFromThePageStaysTextInStepsAndSentences() {
        booth.record(
                        "<button onclick=note(1)>*Pay* $HOME --&gt; &lt;b&gt; [x]</button><button onclick=note(2)>/a+/</button><input aria-label=No onchange=note(value)>")
                .clicks("button >> nth=0")
                .clicks("button >> nth=1")
                .enters("input", "${X} `a` 007")
                .presses("Enter");
        booth.steps();
        assertThat(shop.plan().tests().get(0).steps())
                .extracting(Step::prose)
                .contains(
                        "Click *Pay* $HOME --> <b> [x].", "Click /a+/.", "In No, enter ${X} `a` 007 and press Enter.");
        booth.replays("1", "2", "${X} `a` 007");
    }

    @Test
    void aPageCannotAddAStepThatRunsCommands() {
        booth.record("<p>Hello</p>").does(page -> page.evaluate("""
                window[Object.getOwnPropertyNames(window).find(name => /^__rehearse[0-9a-f]+$/.test(name))](
                    JSON.stringify({type: 'step', step: {key: 'k', action: 'runShell', fields: {command: 'echo'}, words: {}}}))"""));
        assertThat(booth.recorder.stop().join()).hasSize(1);
        assertThat(booth.notices).containsExactly("A page reported a step that the recorder never writes.");
    }

    @Test
    void whatAStyleSheetOrAPictureAddsToANameIsNotSaid() {
        booth.record("""
                <style>.wide::before { content: "Orders"; display: block; height: 0; visibility: hidden } i::before { content: "\\f02b" }</style>
                <a href=# class=wide onclick=note('orders')>Orders</a>
                <label><i></i> Name <input onchange=note(this.value)></label>
                <button onclick=note('map')><svg width=9 height=9><title>Map</title></svg> Map</button>""").clicks("a").enters("input", "Kit").clicks("button");
        assertThat(booth.steps()).hasSize(3);
        assertThat(booth.sentences())
                .containsExactly("Click **Orders**.", "In **Name**, enter `Kit`.", "Click **Map**.");
        booth.replays("orders", "Kit", "map");
    }

    @Test
    void anIconGoesByTheNameAroundItByItsTooltipOrByWhatItShows() {
        booth.record("""
                <style>i { display: inline-block; width: 16px; height: 16px } div { width: 40px; cursor: pointer }</style>
                <div role=menu aria-label=Create onclick=note('create')><i id=a></i><i></i></div>
                <button data-bs-title=Archive onclick=note('archive')><i id=b></i></button>
                <button class=more onclick=note('more')><i id=c class="fa fa-fw fa-ellipsis-v"></i></button>""").clicks("#a").clicks("#b").clicks("#c");
        assertThat(booth.steps()).hasSize(3);
        assertThat(booth.sentences())
                .containsExactly("Click **Create**.", "Click **Archive**.", "Click the three dots icon.");
        booth.replays("create", "archive", "more");
    }

    @Test
    void textThatNeedsCssToTellItFromATwinIsStillPartOfTheTarget() {
        String page = "<b class=group>Rope</b><p>%s<span class=tool style=cursor:pointer onclick=note(1)>Rope</span>";
        booth.record(page.formatted("")).clicks(".tool");
        assertThat(booth.steps()).containsExactly("click: {text: Rope, selector: span.tool}");
        booth.page("/", page.formatted("<span class=tool>Oars</span>"));
        booth.replays("1");
    }

    @Test
    void aTabItsCrossAndAMenuCommandGoByTheirOwnWords() {
        String page = """
                <div role=tab onclick=note('tab')><span>Notes</span> <span title="Close Notes" onclick="event.stopPropagation(); note('close')"><svg width=12 height=12><rect width=12 height=12 /></svg></span></div>
                <div role=menuitem onclick=note('save')><span>Save</span> <span>%s</span></div><div role=menuitem><span>Save all</span></div>""";
        booth.record(page.formatted("Ctrl+S"))
                .clicks("span >> nth=0")
                .clicks("rect")
                .clicks("text=Ctrl+S");
        assertThat(booth.steps()).hasSize(3);
        assertThat(booth.sentences())
                .containsExactly("Click **Notes**.", "Click the cross beside **Notes**.", "Click **Save**.");
        booth.page("/", page.formatted("⌘S"));
        booth.replays("tab", "close", "save");
    }

    @Test
    void aFieldIsNotNamedAfterTheTabsOrTheItemAboveIt() {
        booth.record("""
                <div><div><a>Write</a> <a>Preview</a></div><textarea></textarea></div>
                <ul><li>Rope<li><input> 2 kB</ul>""").enters("textarea", "Hello").enters("input", "Tar");
        assertThat(booth.steps()).hasSize(2);
        assertThat(booth.sentences()).hasSize(2).noneMatch(sentence -> sentence.matches(".*(Preview|Rope).*"));
    }

    @Test
    void aSentenceDoesNotPutAnItemUnderItsNeighbour() {
        booth.record("""
                <nav><a href=#>Home</a> <a href=#>Orders</a></nav><nav><a href=#>Stock</a> <a id=a href=# onclick=note('orders')>Orders</a></nav>
                <h1>Tar</h1><ul><li>Rope<li><span style=cursor:pointer onclick=note('tar')>Tar</span></ul>""").clicks("#a").clicks("span");
        assertThat(booth.steps()).noneMatch(step -> step.contains("Rope"));
        assertThat(booth.sentences()).containsExactly("Click **Orders**.", "Click **Tar**.");
        booth.replays("orders", "tar");
    }
}
