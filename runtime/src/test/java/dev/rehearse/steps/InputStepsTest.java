package dev.rehearse.steps;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.system.Deadline;
import dev.rehearse.testing.Site;
import dev.rehearse.testing.Workshop;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class InputStepsTest {
    @RegisterExtension
    final Workshop shop = new Workshop();

    private static String told(String text) {
        return "find: {selector: output, matchText: \"" + text + "\"}";
    }

    private Workshop page(String html) {
        return shop.page(html + "<output id=o></output><script>function tell(x) { o.textContent = x }</script>");
    }

    @Test
    void clickTakesAButtonACountKeysAndAPoint() {
        page("<div id=d style=width:200px;height:99px onmouseup=\"tell([event.button, event.detail, event.shiftKey, event.offsetX])\"></div>")
                .passes(
                        "click: {selector: \"#d\", button: right, count: 2, modifiers: [Shift], position: {x: 30, y: 5}}",
                        told("2,2,true,30"));
    }

    @Test
    void selectTextFindsWordsAcrossMarkupAndNeverGuesses() {
        page("<p id=p>Pay <b>in</b>\n full, or pay in parts</p><button onclick=tell(getSelection())>Quote</button>")
                .passes("selectText: {selector: p, words: in full}", "click: Quote", told("in full"));
        assertThat(shop.fails("selectText: {selector: p, words: in}")).contains("2 times", "“occurrence”");
        assertThat(shop.fails("selectText: {selector: p, words: cash, timeout: 60}"))
                .contains("0 times");
    }

    @Test
    void fillReplacesAndTypeAndPressSendRealKeys() {
        page("<label>Town <input value=Old onkeydown=\"tell(o.textContent + (event.ctrlKey ? '^' : '') + event.key[0])\"></label><button>Go</button><input aria-label=Fixed readonly>")
                .passes(
                        "fill: {label: Town, value: Os}",
                        "type: {label: Town, keys: lox$BACKSPACE$}",
                        "type: \"!\"",
                        "press: Control+K",
                        "find: {label: Town, value: Oslo!}",
                        told("loxB!^C^k"));
        assertThat(shop.fails("fill: {text: Go, value: x}")).contains("Text cannot be entered");
        assertThat(shop.fails("type: {label: Fixed, keys: x, timeout: 60}")).contains("does not take key presses");
        assertThat(shop.fails("press: {label: Gone, key: Enter, timeout: 60}")).startsWith("No field “Gone”");
        assertThat(shop.steps("press: Entr").problems().get(0).message()).contains("Did you mean “Enter”?");
    }

    @Test
    void selectChoosesByLabel() {
        page("<select aria-label=Status><option value=1>Open<option value=2>Shipped</select><select aria-label=Tags multiple onchange=tell(selectedOptions.length)><option>A<option>B<option>C</select>")
                .passes(
                        "select: {label: Status, option: Shipped}",
                        "find: {label: Status, value: Shipped}",
                        "select: {label: Tags, option: [A, C]}",
                        told("2"));
        assertThat(shop.fails("select: {label: Status, option: Shiped, timeout: 60}"))
                .contains("Did you mean “Shipped”?");
    }

    @Test
    void checkAndUncheckMakeSureThatItTook() {
        page("<label><input type=checkbox> Wrap</label><label><input type=checkbox checked onclick='return false'> Stuck</label><button>Go</button>")
                .passes(
                        "check: Wrap",
                        "check: Wrap",
                        "find: {label: Wrap, checked: true}",
                        "uncheck: Wrap",
                        "find: {label: Wrap, checked: false}");
        assertThat(shop.fails("hover: Go", "uncheck: {label: Stuck, timeout: 60}"))
                .contains("did not clear it");
        assertThat(shop.fails("check: Go")).contains("is no checkbox");
    }

    @Test
    void hoverAndDragUseTheRealPointer() {
        page("<p onmouseenter=\"tell('over')\">Help</p><p draggable=true>Order</p><p ondragover=event.preventDefault() ondrop=\"tell('dropped')\">Bin</p>")
                .passes("hover: Help", told("over"), "dragAndDrop: {source: Order, target: Bin}", told("dropped"));
        assertThat(shop.fails("hover: {text: Gone, timeout: 60}")).startsWith("No element “Gone”");
        assertThat(shop.fails("hover: Order", "dragAndDrop: {source: Order, target: Gone, timeout: 60}"))
                .startsWith("No element “Gone”");
    }

    @Test
    void scrollGoesAtOnceOrGraduallySoThatLazyContentLoads() {
        page("<div style=height:1500px></div><p id=m>Middle</p><div style=height:1500px></div><script>new IntersectionObserver(([e]) => e.isIntersecting && tell('seen')).observe(m)</script>")
                .passes(
                        "scroll: bottom",
                        "runBrowserScript: {script: scrollY > 2000 && o.textContent == '', output: 'true'}",
                        "scroll: top",
                        "scroll: {y: 120}",
                        "runBrowserScript: {script: scrollY, output: '120'}",
                        "scroll: {to: bottom, gradual: true}",
                        told("seen"),
                        "scroll: Middle",
                        "runBrowserScript: {script: m.getBoundingClientRect().top > 0, output: 'true'}");
        assertThat(shop.fails("scroll: {text: Gone, timeout: 60}")).startsWith("No element");
    }

    @Test
    void aDialogIsAnsweredByTheStepBeforeItAndNeverByGuess() {
        page("<button onclick=\"tell(confirm('Delete it?'))\">Delete</button><button onclick=\"tell(prompt('Name'))\">Rename</button>")
                .passes(
                        "dialog: dismiss",
                        "click: Delete",
                        told("false"),
                        "dialog: {answer: accept, message: Name, input: Oar}",
                        "click: Rename",
                        told("Oar"));
        assertThat(shop.fails("click: Delete")).contains("no step answers it");
        assertThat(shop.fails("dialog: {message: Archive}", "click: Delete")).contains("The dialog says “Delete it?”");
        assertThat(shop.fails("dialog: {answer: accept, timeout: 60}")).contains("No dialog opened");
    }

    @Test
    void findChecksTextValueCountAndAbsence() {
        page("<h1>Order 1046</h1><li>A</li><li>B</li><input aria-label=Town value=Oslo><p style=opacity:0>Ghost</p>")
                .passes(
                        "find: {role: heading, matchText: \"/(\\\\d+)/\", saveAs: ID}",
                        "find: Order $ID",
                        "find: {role: listitem, count: 2}",
                        "find: {text: Ghost, absent: true}");
        assertThat(shop.fails("find: {role: heading, matchText: Order, timeout: 60}"))
                .contains("its text is “Order 1046”");
        assertThat(shop.fails("find: {label: Town, value: Bergen, timeout: 60}"))
                .contains("its value is “Oslo”");
        assertThat(shop.fails("find: {role: listitem, count: 3, timeout: 60}")).contains("but the page has 2");
        assertThat(shop.fails("find: {text: A, absent: true, timeout: 60}")).contains("still shows");
    }

    @Test
    void whatIsStillLoadingDoesNotPassForAbsent() {
        shop.site().on("/slow", exchange -> {
            Deadline.sleep(300);
            Site.send(exchange, 200, "text/plain", "");
        });
        page("<button onclick=\"fetch('/slow').then(() => tell('Error'))\">Save</button>");
        assertThat(shop.fails("click: Save", "find: {text: Error, absent: true, timeout: 60}"))
                .contains("still shows");
    }
}
