package dev.rehearse.recorder;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.testing.Person;
import dev.rehearse.testing.Workshop;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class EditorsTest {
    @RegisterExtension
    final Workshop shop = new Workshop();

    @RegisterExtension
    final RecorderFixture booth = new RecorderFixture(shop);

    private Person edit(String html) {
        return booth.record("<div id=editor contenteditable aria-label=Note>" + html + "</div>"
                + "<button onclick=note(editor.innerHTML)>Save</button>"
                + "<script>document.execCommand('defaultParagraphSeparator', false, 'p')</script>");
    }

    @Test
    void changingOneWordKeepsTheRestAndItsFormatting() {
        edit("<h2>Plan</h2><p>Ship <b>Monday</b></p><p>Tell Ada</p>")
                .does(page -> page.dblclick("b"))
                .types("Friday")
                .clicks("button");
        assertThat(booth.steps()).noneMatch(step -> step.contains("Tell Ada"));
        booth.replays("<h2>Plan</h2><p>Ship <b>Friday</b></p><p>Tell Ada</p>");
    }

    @Test
    void oneEnterStaysOne() {
        edit("<h2>Plan</h2>").clicks("h2").presses("Enter").types("Pack").clicks("button");
        booth.steps();
        booth.replays("<h2>Plan</h2><p>Pack</p>");
    }

    @Test
    void typingInTheMiddleGoesToTheSamePlace() {
        edit("<p>Ship <b>now</b> please</p><p>Tell Ada</p>")
                .clicks("p >> nth=0")
                .presses("ArrowLeft", "ArrowLeft")
                .types("xy")
                .presses("Backspace")
                .clicks("button");
        booth.steps();
        booth.replays("<p>Ship <b>now</b> pleaxse</p><p>Tell Ada</p>");
    }

    @Test
    void aTabThatCommitsAFieldIsAStep() {
        booth.record(
                        "<label>Amount <input onblur=\"total.textContent = 'Total ' + value; note(value)\"></label><input aria-label=Other><p id=total>")
                .enters("input >> nth=0", "12")
                .presses("Tab");
        booth.awaitStep("press");
        booth.steps();
        booth.replays("12");
    }
}
