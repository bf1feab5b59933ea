package dev.rehearse.recorder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import com.google.gson.JsonParser;
import com.microsoft.playwright.CDPSession;
import com.microsoft.playwright.Locator;
import dev.rehearse.testing.Workshop;
import dev.rehearse.text.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class KeyboardTest {
    @RegisterExtension
    final Workshop shop = new Workshop();

    @RegisterExtension
    final RecorderFixture booth = new RecorderFixture(shop);

    private static final String SEND =
            "<button id=send onclick=\"note(f.value ?? f.innerText.trim().replace(/\\n+/g, '|'))\">Send</button>";

    @Test
    void correctionsPasteAndCompositionGiveOneStepWithTheFinalValue() {
        booth.record("<label>Name <input id=f></label>" + SEND)
                .enters("#f", "Lanz")
                .presses("Backspace")
                .types("tern ")
                .presses("Control+a", "Control+c", "End", "Control+v")
                .does(page -> {
                    CDPSession input = page.context().newCDPSession(page);
                    input.send(
                            "Input.imeSetComposition",
                            JsonParser.parseString("{text: 'にほ', selectionStart: 2, selectionEnd: 2}")
                                    .getAsJsonObject());
                    input.send(
                            "Input.insertText",
                            JsonParser.parseString("{text: '日本'}").getAsJsonObject());
                })
                .clicks("#send");
        assertThat(booth.steps())
                .containsExactly("fill: {label: Name, value: Lantern Lantern 日本}", "click: {role: button, name: Send}");
        booth.replays("Lantern Lantern 日本");
    }

    @Test
    void aMaskedFieldIsTyped() {
        booth.record(
                        "<label>Card <input id=f onkeydown=\"if (/^\\d$/.test(event.key)) { event.preventDefault(); value += (value.length == 2 ? '-' : '') + event.key; }\""
                                + " oninput=\"value = ''\"></label>" + SEND)
                .enters("#f", "1234")
                .clicks("#send");
        assertThat(booth.steps()).startsWith("type: {label: Card, keys: \"1234\"}");
        booth.replays("12-34");
    }

    @Test
    void anAutocompleteThatNeedsKeysIsTyped() {
        booth.record("""
                <label>Town <input id=f></label><ul id=l onclick="note(event.target.textContent)" style=cursor:pointer></ul>
                <script>let t; f.addEventListener('keyup', () => { clearTimeout(t); t = setTimeout(() => l.innerHTML = `<li>${f.value}lo</li>`, 80); })</script>""").enters("#f", "Os").clicks("text=Oslo");
        assertThat(booth.steps()).containsExactly("type: {label: Town, keys: Os}", "click: {text: Oslo}");
        booth.replays("Oslo");
    }

    @Test
    void aClickIntoAFieldIsKeptWhenItOpensSomething() {
        booth.record(
                        "<label>Day <input id=f onfocus=\"c.hidden = false\"></label><div id=c hidden><button onclick=note(14)>14</button></div>")
                .clicks("#f")
                .clicks("button");
        assertThat(booth.steps()).containsExactly("click: {label: Day}", "click: {role: button, name: \"14\"}");
        booth.replays("14");
    }

    @Test
    void aRichTextEditorKeepsItsTextAndFormatting() {
        booth.record(
                        "<div id=f contenteditable role=textbox aria-label=Notes style=min-height:60px></div><button onclick=note(f.innerHTML)>Send</button>")
                .enters("#f", "Call ")
                .presses("Control+b")
                .types("today")
                .clicks("button");
        assertThat(booth.steps()).hasSize(4).contains("press: Control+B");
        booth.replays("Call <b>today</b>");
    }

    @Test
    void aSelectionIsAStepWhenAButtonActsOnItAndWhatTheButtonInsertsIsNone() {
        booth.page("/editor", "<textarea id=f aria-label=Notes></textarea>");
        booth.record("""
                <button id=bold onmousedown=event.preventDefault()>Bold</button><iframe title=Editor src=/editor></iframe>
                <button id=send onclick=note(frames[0].f.value)>Send</button>
                <script>bold.onclick = () => frames[0].document.execCommand('insertText', false, `*${frames[0].getSelection()}*`)</script>""")
                .enters("#f in iframe", "go home, stay home")
                .presses("Control+Shift+ArrowLeft")
                .clicks("#bold")
                .clicks("#send");
        assertThat(booth.steps())
                .hasSize(4)
                .contains("selectText: {label: Notes, frame: {name: Editor}, words: home, occurrence: 2}");
        assertThat(booth.sentences()).contains("In **Notes**, select the text `home`.");
        booth.replays("go home, stay *home*");
    }

    @Test
    void selectedWordsKeepTheirFormatWhenTypingGoesOn() {
        booth.record(
                        "<div id=f contenteditable role=textbox aria-label=Notes></div><button onclick=note(f.innerHTML)>Send</button>")
                .enters("#f", "Call today")
                .clicks("#f", new Locator.ClickOptions().setClickCount(2).setPosition(8, 8))
                .presses("Control+b", "End")
                .types("!")
                .clicks("button");
        assertThat(booth.steps()).hasSize(5).contains("selectText: {label: Notes, words: Call}");
        booth.replays("<b>Call</b> today!");
    }

    @Test
    void aSelectionThatIsTypedOverIsNoStep() {
        booth.record("<label>Notes <textarea id=f></textarea></label>" + SEND)
                .enters("#f", "Call todya")
                .presses("Shift+ArrowLeft", "Shift+ArrowLeft")
                .types("ay")
                .presses("Control+a", "End")
                .clicks("#send");
        assertThat(booth.steps())
                .containsExactly("fill: {label: Notes, value: Call today}", "click: {role: button, name: Send}");
    }

    @Test
    void anEditorThatHandlesInputItselfAndHasSeveralLinesIsRecorded() {
        booth.record("""
                <div id=f contenteditable aria-label=Body style=white-space:pre-wrap;min-height:60px></div>%s
                <script>let text = ''; f.onbeforeinput = e => { e.preventDefault(); text += e.data ?? '\\n'; f.textContent = text; getSelection().collapse(f, 1); }</script>""".formatted(SEND))
                .enters("#f", "One")
                .presses("Enter")
                .types("Two")
                .clicks("#send");
        assertThat(booth.steps()).startsWith("fill: {label: Body, value: \"One\\nTwo\"}");
        booth.replays("One|Two");
    }

    @Test
    void anEditorThatFormatsWhatIsTypedGetsTheSameKeys() {
        booth.record(
                        "<div id=f contenteditable aria-label=Body oninput=\"if (textContent == '# ') { innerHTML = '<h1><br></h1>'; getSelection().collapse(firstChild, 0) }\" style=white-space:pre-wrap></div>"
                                + "<button onclick=note(f.innerHTML)>Send</button>")
                .enters("#f", "# Plan")
                .clicks("button");
        assertThat(booth.steps()).startsWith("type: {label: Body, keys: \"# Plan\"}");
        booth.replays("<h1>Plan</h1>");
    }

    @Test
    void aCodeEditorWithAHiddenFieldIsRecordedByItsKeys() {
        booth.record("""
                <pre id=f class=editor style="height:80px;cursor:text" onclick="t.focus()"></pre>
                <textarea id=t style="opacity:0;width:1px;height:1px" oninput="f.textContent += event.data ?? '\\n'"
                  onkeydown="if (event.key == 'Backspace') f.textContent = f.textContent.slice(0, -1)"></textarea>""" + SEND)
                .enters("#f", "a = $Bx")
                .presses("Backspace", "Enter")
                .types("end")
                .clicks("#send");
        assertThat(booth.steps()).hasSize(3).contains("type: [\"a = \\\\$B\", $ENTER$, end]");
        booth.replays("a = $B|end");
    }

    @Test
    void anEditorInAFrameThatWasWrittenAnewIsRecorded() {
        booth.record("""
                <button id=e onclick="const d = f.contentDocument; d.open(); d.write('<body style=height:100px></body>'); d.close(); d.designMode = 'on'">Edit</button>
                <iframe id=f title=Editor></iframe><button id=send onclick=note(f.contentDocument.body.innerText)>Send</button>""").clicks("#e").enters("body in #f", "Hello").clicks("#send");
        assertThat(booth.steps()).hasSize(3);
        booth.replays("Hello");
    }

    @Test
    void enterAndShortcutsAreRecordedOnceAndStillReachTheApp() {
        booth.record("""
                <form onsubmit="note('sent ' + f.value); return false"><label>Search <input id=f></label><button>Go</button></form>
                <button onclick="note('by key')">Other</button>
                <script>onkeydown = e => { if (e.ctrlKey && e.key == 's') { e.preventDefault(); note('saved'); } }</script>""").enters("#f", "rope").presses("Enter", "Control+s", "Tab", "Tab", "Enter");
        assertThat(booth.steps())
                .containsExactly(
                        "fill: {label: Search, value: rope}",
                        "press: Enter",
                        "press: Control+S",
                        "click: {role: button, name: Other}");
        assertThat(booth.sentences()).contains("Press **Ctrl+S**.");
        booth.replays("sent rope", "saved", "by key");
    }

    @Test
    void aPasswordBecomesAVariableAlsoWhileItIsShown() throws IOException {
        booth.record("""
                <label>Key <input id=f type=password></label><button id=show onclick="f.type = 'text'">Show</button>
                <button id=send onclick="note(f.value); o.textContent = 'Your key is ' + f.value">Send</button><button id=o></button>""")
                .clicks("#show")
                .enters("#f", "tin-kettle-9")
                .clicks("#send")
                .clicks("#o");
        assertThat(booth.steps())
                .contains(
                        "fill: {label: Key, value: \"${PASSWORD}\", secret: true}",
                        "click: {role: button, name: \"Your key is ${PASSWORD}\"}");
        assertThat(booth.sentences()).contains("In **Key**, enter your password.");
        assertThat(booth.recorder.passwords()).containsExactly(entry("PASSWORD", "tin-kettle-9"));
        booth.replays("tin-kettle-9");
        try (Stream<Path> files = Files.walk(shop.folder())) {
            assertThat(files.filter(Files::isRegularFile))
                    .isNotEmpty()
                    .noneMatch(file -> TextFile.read(file).text().contains("tin-kettle"));
        }
    }

    @Test
    void aTextAreaThatContinuesAListKeepsItsLines() {
        booth.record("""
                <textarea aria-label=Notes rows=5 onkeydown="if (event.key === 'Enter' && /- .*$/.test(value)) {
                  event.preventDefault(); document.execCommand('insertText', false, '\\n- '); }"></textarea>
                <button onclick="note(document.querySelector('textarea').value.replaceAll('\\n', '/'))">Save</button>""").enters("textarea", "Buy:\n- rope\ntar").clicks("button");
        assertThat(booth.steps()).hasSize(2);
        booth.replays("Buy:/- rope/- tar");
    }
}
