package dev.rehearse.recorder;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.testing.Workshop;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Parts of controls as component libraries draw them. */
class WidgetsTest {
    @RegisterExtension
    final Workshop shop = new Workshop();

    @RegisterExtension
    final RecorderFixture booth = new RecorderFixture(shop);

    private List<String> sentences() {
        booth.steps();
        return booth.sentences();
    }

    @Test
    void theCrossInAChipIsNotTheChip() {
        booth.record("""
                <div role=button tabindex=0 style="display:inline-block;padding:8px"><span>Canada</span>
                <svg aria-hidden=true width=16 height=16 style=cursor:pointer onclick="note('removed')">
                <path d="M0 0 16 16M16 0 0 16" stroke=black /></svg></div>""").clicks("svg");
        assertThat(sentences()).containsExactly("Click the cross beside **Canada**.");
        booth.replays("removed");
    }

    @Test
    void aTreesArrowIsFoundInsideItsComponent() {
        booth.record("""
                <div role=tree><tree-item role=treeitem id=europe style=display:block>Europe</tree-item></div>
                <script>europe.attachShadow({mode: 'open'}).innerHTML =
                  '<span aria-hidden=true style=cursor:pointer><svg width=16 height=16><path d="M0 0 16 8 0 16"/></svg></span> <slot></slot>';
                europe.shadowRoot.firstChild.onclick = () => note('unfolded')</script>""").clicks("svg");
        assertThat(sentences()).singleElement().asString().contains("**Europe**");
        booth.replays("unfolded");
    }

    @Test
    void anEmptyCellGoesByItsRowAndColumn() {
        booth.record("""
                <style>[role=row], .cells { display: flex; width: 630px } [role=gridcell], [role=columnheader] { width: 150px; height: 30px }</style>
                <div role=grid id=grid><div role=row style=margin-left:27px><div role=columnheader>Item</div>
                <div role=columnheader>Stock</div><div role=columnheader>Status</div><div role=columnheader>Note</div></div></div>
                <script>for (const item of ['Part 1', 'Part 2']) grid.innerHTML += `<div role=row><div class=cells>
                  <input type=checkbox aria-label=Choose style=width:20px>${Object.entries({item, stock: 4, status: 'Open', note: ''})
                  .map(([column, text]) => `<div role=gridcell onclick="note('${item} ${column}')">${text}</div>`).join('')}</div></div>`</script>""").clicks("[role=gridcell] >> nth=7");
        assertThat(sentences()).containsExactly("In the **Part 2** row, click the **Note** cell.");
        booth.replays("Part 2 note");
    }

    @Test
    void aNameThatOnlyThePointerShowsIsNotUsed() {
        booth.record("""
                <style>a span { display: none } a:hover span { display: inline }</style><p>Page</p>
                <a href=# title="Edit this page [e]" onclick="note('edit')"><svg width=24 height=24><rect width=24 height=24 /></svg><span>Change it</span></a>""").hovers("a").clicks("a");
        assertThat(booth.steps()).singleElement().asString().doesNotContain("Change it");
        booth.replays("edit");
    }

    @Test
    void aSubmenusItemsAreNotInItsParentsName() {
        booth.record("""
                <p>Orders</p><div role=menu style=width:120px>
                <div id=export role=menuitem aria-haspopup=true style=position:relative onmouseenter="sub.hidden = false" onmouseleave="sub.hidden = true"><div>Export
                <div role=menu id=sub hidden style="position:absolute;left:100%;top:0;width:80px" onclick="note(event.target.textContent)">
                <div role=menuitem>PDF</div><div id=csv role=menuitem>CSV</div></div></div></div></div>""").hovers("#export").clicks("#csv");
        assertThat(sentences()).singleElement().asString().contains("**Export** > **CSV**");
        booth.replays("CSV");
    }

    @Test
    void aSecondMenuLevelThatOpensLateIsReached() {
        booth.record("""
                <style>[role=menu] { width: 90px } [role=menuitem] { position: relative } [role=menu] [role=menu] { position: absolute; left: 100%; top: 0 }</style>
                <p>Orders</p><div role=menu><div role=menuitem id=share aria-haspopup=true>Share
                <div role=menu hidden><div role=menuitem id=export aria-haspopup=true>Export
                <div role=menu hidden><div role=menuitem id=csv onclick="note('CSV')">CSV</div></div></div></div></div></div>
                <script>for (const item of document.querySelectorAll('[aria-haspopup]')) {
                  item.onmouseenter = () => setTimeout(() => item.firstElementChild.hidden = false, 300);
                  item.onmouseleave = () => item.firstElementChild.hidden = true }</script>""").hovers("#share").hovers("#export").clicks("#csv");
        assertThat(sentences()).singleElement().asString().contains("**Share** > **Export** > **CSV**");
        booth.replays("CSV");
    }

    @Test
    void iconsAndAsterisksAreNoPartOfAName() {
        booth.record("""
                <style>label::before { content: "*" } [role=img] { display: inline-block; width: 14px; height: 14px }</style>
                <div role=menuitem onclick="note('export')">Export <span role=img aria-label=right></span></div>
                <label for=who>Name</label> <input id=who oninput="value == 'Ada' && note(value)">""").clicks("[role=menuitem]").enters("#who", "Ada");
        assertThat(sentences()).containsExactly("Click **Export**.", "In **Name**, enter `Ada`.");
        booth.replays("export", "Ada");
    }

    @Test
    void aRatingSaysItsValue() {
        booth.record("""
                <style>[role=img] { display: inline-block; width: 14px; height: 14px }</style><div id=stars></div>
                <script>stars.innerHTML = [1, 2, 3, 4, 5].map(n => `<span role=radio aria-checked=false aria-posinset=${n} aria-setsize=5
                  onclick="ariaChecked = true; note(${n})"><span role=img aria-label=star></span><span role=img aria-label=star></span></span> `).join('')</script>""").clicks("[aria-posinset='4']");
        assertThat(sentences()).singleElement().asString().contains("4 stars");
        booth.replays("4");
    }

    @Test
    void aDrawnSliderIsSetToItsValueAtAnyWidth() {
        String slider = """
                <div id=track style="position:relative;width:WIDTH;height:20px"><div id=thumb role=slider aria-label=Volume aria-valuemin=0
                aria-valuemax=100 aria-valuenow=20 tabindex=0 style="position:absolute;left:20%;margin-left:-10px;width:20px;height:20px"></div></div>
                <button onclick="note(thumb.ariaValueNow)">Save</button>
                <script>thumb.onpointerdown = event => thumb.setPointerCapture(event.pointerId);
                thumb.onpointermove = event => { if (!event.buttons) return;
                  thumb.ariaValueNow = Math.round((event.clientX - track.offsetLeft) / track.offsetWidth * 10) * 10;
                  thumb.style.left = thumb.ariaValueNow + '%' }</script>""";
        booth.record(slider.replace("WIDTH", "600px"))
                .drags("#thumb", "#track", 0.7, 0.5)
                .clicks("button");
        assertThat(sentences()).containsExactly("Set **Volume** to `70`.", "Click **Save**.");
        booth.page("/", slider.replace("WIDTH", "250px"));
        booth.replays("70");
    }

    @Test
    void aSwitchOverAHiddenCheckboxIsSetByItsLabel() {
        booth.record("""
                <label for=mail>Email me</label><div style="display:inline-flex;cursor:pointer" onclick="note(mail.checked = !mail.checked)">
                <input id=mail type=checkbox role=switch style="position:absolute;width:0;height:0;opacity:0;margin:0">
                <span style="width:40px;height:20px"></span></div>""").clicks("span");
        assertThat(sentences()).singleElement().asString().contains("**Email me**");
        booth.replays("true");
    }

    @Test
    void aClickBesideAListDoesNotQuoteThePage() {
        booth.record("""
                <h1>Settings</h1><button onclick="event.stopPropagation(); list.hidden = false">Markets</button><ul id=list hidden><li>Belgium</ul>
                <script>document.onclick = () => { if (!list.hidden) note('closed'); list.hidden = true }</script>""").clicks("button").does(page -> page.mouse().click(600, 300));
        assertThat(sentences()).containsExactly("Click **Markets**.", "Click an empty part of the page.");
        booth.replays("closed");
    }

    @Test
    void aListThatClaimsToBeAPasswordIsNone() {
        booth.record(
                        "<label>Country <input role=combobox aria-autocomplete=list autocomplete=new-password oninput=\"value == 'den' && note(value)\"></label>")
                .enters("input", "den");
        assertThat(sentences()).singleElement().asString().contains("`den`");
        booth.replays("den");
    }

    @Test
    void aCodeInSixBoxesIsOneSecretEntry() {
        booth.record("""
                <fieldset id=f><legend>Code</legend></fieldset><script>const all = [...Array(6)].map((_, i) => {
                  const box = Object.assign(document.createElement('input'), {maxLength: 1, size: 1, autocomplete: 'one-time-code', ariaLabel: 'Digit ' + (i + 1)});
                  box.oninput = () => all[i + 1] ? all[i + 1].focus() : note(all.map(each => each.value).join(''));
                  f.append(box); return box })</script>""").enters("input >> nth=0", "481516");
        assertThat(booth.steps()).singleElement().asString().contains("${ONE_TIME_CODE}");
        assertThat(shop.read("guide.md")).doesNotContain("481516");
        booth.replays("481516");
    }

    @Test
    void anOldLibrarysBuiltInsStopNeitherStepsNorPictures() {
        booth.page("/", """
                <script>function Set() { this.items = [] } Set.prototype.add = function (x) { this.items.push(x) };
                Array.from = function (a) { var r = []; for (var i = 0; i < (a.length || 0); i++) r.push(a[i]); return r };
                Array.prototype.toJSON = function () { return '[' + this.join(', ') + ']' }</script>
                <p><label>Summary <input id=s></label><p><button onclick="note(s.value)">File ticket</button>""");
        booth.start("/", true).enters("#s", "Jam").clicks("button");
        assertThat(booth.steps()).anyMatch(step -> step.startsWith("screenshot"));
        booth.replays("Jam");
    }
}
