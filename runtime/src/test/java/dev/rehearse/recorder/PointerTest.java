package dev.rehearse.recorder;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.options.KeyboardModifier;
import com.microsoft.playwright.options.MouseButton;
import dev.rehearse.testing.Workshop;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class PointerTest {
    @RegisterExtension
    final Workshop shop = new Workshop();

    @RegisterExtension
    final RecorderFixture booth = new RecorderFixture(shop);

    @Test
    void aMenuThatAStyleSheetShowsOnHoverGetsItsHover() {
        booth.record("""
                <style>li ul {display:none} li:hover > ul {display:block} a:hover {color:red; width:90px}</style>
                <ul><li id=m>Reports<ul><li id=s><a href=#>Sales</a><ul><li><a id=y href=# onclick="note('year')">Yearly</a></ul></ul>
                <li><a id=p href=# onclick="note('plain')">Help</a></ul>""")
                .hovers("#m")
                .hovers("#s > a")
                .clicks("#y")
                .hovers("#p")
                .clicks("#p");
        assertThat(booth.steps())
                .containsExactly(
                        "hover: {text: Reports}",
                        "hover: {role: link, name: Sales}",
                        "click: {role: link, name: Yearly}",
                        "click: {role: link, name: Help}");
        booth.replays("year", "plain");
    }

    @Test
    void aRowButtonThatAppearsOnHoverIsScopedAndHovered() {
        booth.record("""
                <style>tr button {visibility:hidden; transition: visibility .05s} tr:hover button {visibility:visible}</style>
                <table><tr><td>Kettle<td><button>Delete</button><tr><td id=l>Lantern<td><button id=d onclick="note('lantern')">Delete</button></table>""").hovers("#l").clicks("#d");
        assertThat(booth.steps())
                .containsExactly(
                        "hover: {role: row, has: Lantern}",
                        "click: {role: button, name: Delete, within: {role: row, has: Lantern}}");
        booth.replays("lantern");
    }

    @Test
    void aMenuThatAScriptShowsOnHoverGetsItsHoverAndAMereHighlightDoesNot() {
        booth.record("""
                <div id=a onmouseenter="b.hidden=false" onmouseleave="b.hidden=true"><span>Account</span><div id=b hidden><button onclick="note('out')">Sign out</button></div></div>
                <p><button id=t onmouseenter="setTimeout(() => window.n || document.body.insertAdjacentHTML('beforeend', `<div style='position:absolute;left:8px;top:${t.offsetTop+24}px'><button id=n onclick=note(2)>New</button></div>`), 120)">Tools</button></p>
                <div id=r style=margin-top:80px onmouseenter="className='lit'"><span>Row</span> <button id=v onclick=note(3)>View</button></div>""")
                .hovers("#a span")
                .clicks("#b button")
                .hovers("#t")
                .clicks("#n")
                .hovers("#r span")
                .clicks("#v");
        assertThat(booth.steps())
                .containsExactly(
                        "hover: {text: Account}",
                        "click: {role: button, name: Sign out}",
                        "hover: {role: button, name: Tools}",
                        "click: {role: button, name: New}",
                        "click: {role: button, name: View}");
        booth.replays("out", "2", "3");
    }

    @Test
    void controlsThatAppearTogetherAreReachedThroughWhatWasAlwaysThere() {
        booth.record(
                        "<style>.box span {opacity: 0} .box:hover span {opacity: 1}</style><h1 style=margin-bottom:90px>Stock</h1>"
                                + "<div class=box><span><button id=u onclick=note('up')>More</button><button>Less</button></span><input aria-label=Count></div>")
                .hovers("h1")
                .hovers("input")
                .clicks("#u");
        assertThat(booth.steps()).containsExactly("hover: {label: Count}", "click: {role: button, name: More}");
        booth.replays("up");
    }

    @Test
    void aBoxDrawnAroundAFieldIsKnownByThatField() {
        booth.record(
                        "<div class=picker style='width:300px;cursor:text' onclick=note('open')><div style=height:20px></div><input aria-label=Tags style=width:4px></div>")
                .clicks(".picker > div");
        assertThat(booth.steps())
                .singleElement()
                .asString()
                .startsWith("click: {selector: div.picker, has: {label: Tags}");
        assertThat(booth.sentences()).containsExactly("Click **Tags**.");
        booth.replays("open");
    }

    @Test
    void anHtml5DragIsOneStep() {
        booth.record("""
                <div id=c draggable=true style=width:90px ondragstart="event.dataTransfer.setData('text/plain', 'Order 12')">Order 12</div>
                <section id=z aria-label=Shipped style="height:150px;margin-top:40px" ondragover="event.preventDefault()"
                  ondrop="note(event.dataTransfer.getData('text/plain')); this.append(c)"></section>""").drags("#c", "#z", 0.5, 0.5);
        assertThat(booth.steps())
                .containsExactly("dragAndDrop: {source: {text: Order 12}, target: {role: region, name: Shipped}}");
        assertThat(booth.sentences()).containsExactly("Drag **Order 12** to **Shipped**.");
        booth.replays("Order 12");
    }

    @Test
    void aDragByPointerThatReordersAListIsOneStep() {
        booth.record("""
                <ul id=l style="user-select:none;cursor:grab;line-height:40px"><li>One<li>Two<li>Three</ul>
                <script>let held;
                l.onpointerdown = e => held = e.target;
                onpointermove = e => { if (!held) return; held.dataset.y = e.clientY; const over = e.target.closest('li'); if (over && over != held) over.after(held); };
                onpointerup = () => { if (held) note([...l.children].map(x => x.textContent.trim())); held = null; };</script>""").drags("li >> nth=0", "li >> nth=2", 0.5, 0.5);
        assertThat(booth.steps()).containsExactly("dragAndDrop: {source: {text: One}, target: {text: Three}}");
        booth.replays("Two,Three,One");
    }

    @Test
    void slidersAreOneStepEach() {
        booth.record("""
                <label>Volume <input id=v type=range max=10 value=5></label>
                <div id=track style="position:relative;width:400px;height:20px;margin:20px;background:#ddd">
                <div id=k role=slider aria-label=Price tabindex=0 style="position:absolute;width:20px;height:20px;background:#333"></div></div>
                <button onclick="note(v.value + ' ' + k.ariaValueNow)">Apply</button>
                <script>let on; k.onpointerdown = () => on = true; onpointerup = () => on = false;
                onpointermove = e => { if (on) { k.ariaValueNow = Math.round((e.clientX - 28) / 40); k.style.left = e.clientX - 38 + 'px'; } };</script>""")
                .drags("#v", "#v", 0.99, 0.5)
                .drags("#k", "#track", 0.7, 0.5)
                .clicks("button");
        assertThat(booth.steps()).hasSize(3).startsWith("dragAndDrop: {source: {label: Volume}, value: 10}");
        booth.replays("10 7");
    }

    @Test
    void selectingTextAndClickingNothingAreNotRecorded() {
        booth.record("<p id=a>Some words to read</p><p id=b>More words</p><button onclick=note(1)>Go</button>")
                .drags("#a", "#b", 0.05, 0.5)
                .clicks("#b")
                .clicks("button");
        assertThat(booth.steps()).containsExactly("click: {role: button, name: Go}");
    }

    @Test
    void aClickOnPlainTextIsRecordedWhenTheAppReacts() {
        booth.record(
                        "<div id=a>Details</div><p id=b></p><script>a.addEventListener('click', () => { b.textContent = 'Open'; note('open'); })</script>")
                .clicks("#a");
        assertThat(booth.steps()).containsExactly("click: {text: Details}");
        booth.replays("open");
    }

    @Test
    void labelsStyledCheckboxesAndSelectsAreOneStepEach() {
        booth.record("""
                <label for=a>Gift wrap</label><input id=a type=checkbox onchange="note('wrap ' + checked)">
                <label id=b><input type=checkbox checked style=display:none onchange="note('express ' + checked)"><span>Express</span></label>
                <div id=w role=switch aria-checked=false aria-label=Alerts style=width:30px;height:20px onclick="ariaChecked = ariaChecked == 'false'; note('alerts ' + ariaChecked)"></div>
                <label id=s>Status <select id=n><option>Open<option>Packed<option>Shipped</select></label>
                <div id=c role=combobox aria-label=Carrier tabindex=0 onmousedown="o.hidden = false">Choose</div>
                <ul id=o role=listbox hidden onclick="c.textContent = event.target.textContent; hidden = true; note(n.value + ' ' + c.textContent)"><li role=option>Post<li role=option>Courier</ul>""")
                .clicks("[for=a]")
                .clicks("#b span")
                .clicks("#w")
                .presses("Tab")
                .does(page -> page.locator("#n").focus())
                .presses("ArrowDown", "ArrowDown")
                .clicks("#c")
                .clicks("li >> nth=1");
        assertThat(booth.steps())
                .containsExactly(
                        "check: {label: Gift wrap}",
                        "uncheck: {label: Express}",
                        "check: {role: switch, name: Alerts}",
                        "select: {label: Status, option: Shipped}",
                        "select: {label: Carrier, option: Courier}");
        assertThat(booth.sentences())
                .contains("Select **Gift wrap**.", "Clear **Express**.", "From **Status**, select **Shipped**.");
        booth.replays("wrap true", "express false", "alerts true", "Shipped Courier");
    }

    @Test
    void rightAndDoubleClicksAreRecordedOnceAndStillReachTheApp() {
        booth.record(
                        "<p id=a oncontextmenu=\"event.preventDefault(); note('menu')\">Report</p><button id=b ondblclick=note('double')>Rename</button>"
                                + "<button id=c onclick=note(event.shiftKey)>Range</button>")
                .clicks("#a", new Locator.ClickOptions().setButton(MouseButton.RIGHT))
                .clicks("#b", new Locator.ClickOptions().setClickCount(2))
                .clicks("#c", new Locator.ClickOptions().setModifiers(List.of(KeyboardModifier.SHIFT)));
        assertThat(booth.steps())
                .containsExactly(
                        "click: {text: Report, button: right}",
                        "click: {role: button, name: Rename, count: 2}",
                        "click: {role: button, name: Range, modifiers: [Shift]}");
        booth.replays("menu", "double", "true");
    }

    @Test
    void aCanvasIsClickedAtItsPoint() {
        booth.record(
                        "<canvas aria-label=Map width=300 height=200 onclick=\"note(event.offsetX + ',' + event.offsetY)\"></canvas>")
                .clicks("canvas", new Locator.ClickOptions().setPosition(40, 150));
        assertThat(booth.steps()).containsExactly("click: {name: Map, position: {x: 40, y: 150}}");
        booth.replays("40,150");
    }

    @Test
    void scrollingIsRecordedWhenItLoadedTheTarget() {
        booth.record("""
                <div style=height:2000px>Feed</div>
                <script>onscroll = () => { if (scrollY > 900 && !window.m) document.body.insertAdjacentHTML('beforeend', '<button id=m onclick=note(1)>Older</button>'); }</script>""").does(page -> page.mouse().wheel(0, 1200)).clicks("#m");
        assertThat(booth.steps()).hasSize(3).startsWith("scroll: top");
        booth.replays("1");
    }

    @Test
    void aDoubleClickOnAnOptionOfAListBoxIsRecorded() {
        booth.record("<select multiple aria-label=Free ondblclick=note(value)><option>Rope<option>Tar</select>")
                .does(page -> page.dblclick("text=Tar"));
        assertThat(booth.steps()).containsExactly("click: {role: option, name: Tar, count: 2}");
        booth.replays("Tar");
    }

    @Test
    void aDragAimsAgainIfItsSourceMovesFromUnderThePointer() {
        shop.page("""
                <p id=gap style=height:200px></p>
                <p onpointermove=gap.hidden=true onpointerdown=held=true style=user-select:none>Rope</p>
                <p style=position:fixed;top:400px onpointerup="if (window.held) textContent = 'Sold'">Cart</p>""");
        shop.guide("a.md", "goTo: /", "dragAndDrop: {source: Rope, target: Cart}", "find: Sold");
        Workshop.passed(shop.run());
    }

    @Test
    void whatLoadsUnderARestingPointerMakesNoHover() {
        booth.record("""
                <div id=splash style="position:fixed;inset:0;background:#fff"></div>
                <div onpointerover="go.hidden = false"><h1 style=height:200px>Start</h1><button id=go hidden onclick=note(1)>Go</button></div>""")
                .does(page -> {
                    page.mouse().move(100, 100);
                    page.evaluate("splash.remove()");
                    page.locator("#go").waitFor();
                })
                .clicks("#go");
        assertThat(booth.steps()).containsExactly("click: {role: button, name: Go}");
    }
}
