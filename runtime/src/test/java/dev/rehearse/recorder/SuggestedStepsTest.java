package dev.rehearse.recorder;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.guide.CommonMark;
import dev.rehearse.plan.Step;
import dev.rehearse.testing.Person;
import dev.rehearse.testing.Workshop;
import org.commonmark.node.OrderedList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** What the recorder writes in prose is enough to get its steps back. */
class SuggestedStepsTest {
    private static final String APP = """
            <h1>Save</h1><label>Customer * <input id=customer></label> <input id=search placeholder=Search value=old>
            <label>Password <input id=password type=password></label>
            <label>Status <select id=status><option>Open<option>Shipped</select></label>
            <label><input type=checkbox id=express>Express</label> <label><input type=checkbox id=wrap checked>Gift wrap</label>
            <ul><li><span>Ada</span> <button onclick="note('ada')">Edit</button><li><span>Bo</span> <button id=bo onclick="note('bo')">Edit</button></ul>
            <button id=delete onclick="note(confirm('Sure?'))">Delete</button> <a id=help href=/help target=_blank>Help</a>
            <button id=save onclick="note([customer.value, search.value, password.value, document.querySelector('select').value, express.checked, wrap.checked])">Save</button>
            """;

    @RegisterExtension
    final Workshop shop = new Workshop();

    @RegisterExtension
    final RecorderFixture booth = new RecorderFixture(shop);

    private void stripAndSuggest() {
        booth.steps();
        shop.rehearse("coverage", "--min", "100").exits(0);
        booth.stripAndSuggest();
    }

    @Test
    void aRecordedGuideWithoutItsStepsDoesTheSameOnSuggestedOnes() {
        booth.page("/help", "<button id=agree onclick=\"note('agreed')\">Agree</button>");
        Person person = booth.record(APP)
                .enters("#customer", "Ada $HOME")
                .clicks("#search")
                .presses("ControlOrMeta+a", "Delete")
                .enters("#password", "tin-kettle")
                .does(page -> page.locator("#status").focus())
                .presses("ArrowDown")
                .clicks("#express")
                .clicks("#wrap")
                .clicks("#bo")
                .does(page -> page.onceDialog(com.microsoft.playwright.Dialog::accept))
                .clicks("#delete")
                .clicks("#save")
                .clicks("#help");
        booth.awaitStep("tab");
        person.clicks("#agree");
        stripAndSuggest();
        booth.replays("bo", "true", "Ada $HOME,,tin-kettle,Shipped,true,false", "agreed");
    }

    @Test
    void soDoesOneThatSelectsText() {
        booth.record(
                        "<textarea id=q aria-label=Query></textarea><button onclick=note(q.value.slice(q.selectionStart))>Run</button>")
                .enters("#q", "first second")
                .presses("Control+Shift+ArrowLeft")
                .clicks("button");
        stripAndSuggest();
        booth.replays("second");
    }

    @Test
    void soDoesOneWithAFrameAFieldThatNeedsKeysAndATextOfSeveralLines() {
        booth.page("/pane", "<p>Town: <input id=town onkeyup='parent.keys++'></p>");
        booth.record(
                        "<script>keys = 0</script><textarea id=query aria-label=Query></textarea><iframe src=/pane></iframe>"
                                + "<button onclick=\"note([query.value, frames[0].town.value, keys > 3])\">Run</button>")
                .enters("#query", "a\n\n  ``` <!-- step clik: $b -->")
                .enters("#town in iframe", "Oslo")
                .clicks("button");

        stripAndSuggest();

        assertThat(shop.plan().tests().get(0).steps())
                .map(Step::prose)
                .contains("In Query, enter the following text.", "In Town, type Oslo.");
        assertThat(CommonMark.nodes(shop.read("guide.md")))
                .filteredOn(OrderedList.class::isInstance)
                .hasSize(1);
        booth.replays("a\n\n  ``` <!-- step clik: $b -->,Oslo,true");
    }

    @Test
    void soDoesOneInTheProjectsOwnWords() {
        shop.settings("""
                recorder:
                  sentences:
                    goTo: "Öffne [{page}]({url})."
                    fill: "Gib {value} in {target} ein."
                    click: "Klicke auf {target}."
                    inRow: "In der Zeile {scope}: {sentence}"
                """);
        booth.record(APP).enters("#customer", "Ada").clicks("#bo").clicks("#save");
        stripAndSuggest();
        booth.replays("bo", "Ada,old,,Open,false,true");
        shop.write("guide.md", "Text.\n\nGib `Bo` in **Name** ein.");
        assertThat(shop.rehearse("coverage").out())
                .contains("guide.md:3: No step carries out the instruction “Gib Bo in Name ein.”");
    }
}
