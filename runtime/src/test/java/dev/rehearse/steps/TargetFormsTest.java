package dev.rehearse.steps;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.testing.Workshop;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TargetFormsTest {
    @RegisterExtension
    final Workshop shop = new Workshop();

    private static final String TOLD =
            "<p id=told></p><script>onclick = e => told.textContent += e.composedPath()[0].id</script>";

    @Test
    void everyFormFindsItsElement() {
        shop.site()
                .page("/inner", "<button onclick=\"top.told.textContent += 'z'\">Deep</button>")
                .page("/outer", "<iframe name=inner src=/inner></iframe>");
        shop.page("""
                <button id=a>Save  order</button><button id=b aria-label=Print></button><b id=c class=note>x</b>
                <label>Town: <input id=d></label><input id=e placeholder=Search><i id=f data-testid=badge>new</i>
                <ul><li id=g>One<li id=h>Two</ul><h2 id=i>Total 42</h2>
                <table><tr><td>Rope<td><button>Edit</button><tr><td>Oar<td><button id=j>Edit</button></table>
                <x-a><template shadowrootmode=open><button id=k class=inside>Inside</button></template></x-a>
                <button hidden>Save order</button><iframe title=Outer src=/outer></iframe>""" + TOLD);
        shop.passes(
                "click: Save order",
                "click: Print",
                "click: b.note",
                "click: css/.note",
                "click: {label: Town}",
                "click: {placeholder: Search}",
                "click: {testId: badge}",
                "click: {role: listitem, nth: 0}",
                "click: li:nth-child(2)",
                "click: {text: \"/^total \\\\d+$/i\"}",
                "click: text/tal 4",
                "click: xpath/h2",
                "click: \"xpath///li[2]\"",
                "click: aria/Print",
                "click: 'aria/[name=\"Print\"][role=\"button\"]'",
                "click: {role: button, name: Edit, within: {role: row, has: Oar}}",
                "click: Inside",
                "click: pierce/.inside",
                "click: {text: Deep, frame: [Outer, inner]}",
                "find: {selector: \"#told\", matchText: abccdefghiiihbbjkkz}");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "target: Save",
                "role: link, name: Save order",
                "label: Tow",
                "placeholder: Search",
                "text: save order",
                "testId: x",
                "selector: css/.gone",
                "target: text/Gone",
                "target: xpath/h3",
                "target: aria/Save",
                "target: pierce/div div",
                "role: button, nth: 1",
                "text: Save order, within: table",
                "text: Save order, frame: f"
            })
    void aTargetThatIsNotThereFails(String target) {
        shop.page(
                "<button>Save order</button><label>Town <input></label><div><x-a><template shadowrootmode=open><div>in</div></template></x-a></div>");
        assertThat(shop.fails("click: {" + target + ", timeout: 60}")).startsWith("No ");
    }

    @Test
    void textIsMatchedAsWrittenAndAsShown() {
        shop.page("<button style=text-transform:uppercase>Save order</button>")
                .passes(
                        "click: Save order",
                        "click: SAVE ORDER",
                        "find: {text: SAVE ORDER}",
                        "click: {role: button, name: SAVE ORDER}");
    }

    @Test
    void severalMatchesAreAnErrorThatListsThem() {
        shop.page("<ul><li>Rope <button>Edit</button><li>Oar <button>Edit</button></ul>");
        assertThat(shop.fails("click: {text: Edit, timeout: 100}"))
                .contains("2 elements match", "nth: 1 is button “Edit” in listitem “Oar Edit”");
    }

    @Test
    void stepsWaitForTheirTargetToAppearAndBeUsable() {
        shop.page(
                        "<script>setTimeout(() => { document.body.innerHTML = '<button id=b disabled onclick=\"outerHTML = `<p>Done</p>`\">Go</button>'; setTimeout(() => b.disabled = false, 150) }, 150)</script><body>")
                .passes("click: Go", "find: Done");
    }

    @Test
    void plainWordsThatThePageLacksAreSoughtInTheFramesThatAReaderSees() {
        shop.settings("ignoreRequests: [/never]")
                .site()
                .hang("/never")
                .page(
                        "/card",
                        "<label>Card: <input></label><button onclick=\"outerHTML = '<p>Paid</p>'\">Pay</button><p>Twice</p>");
        shop.page("<button onclick=\"never.src = '/never'; textContent = 'Went'\">Go</button><iframe src='"
                + shop.site().otherOrigin() + "/card'></iframe>"
                + "<iframe srcdoc='<button>Go</button><p>Twice</p>'></iframe><iframe style=opacity:0 srcdoc='<p>Unseen</p>'></iframe>"
                + "<iframe id=never></iframe><iframe loading=lazy style=margin-top:9000px src=/card></iframe>");

        shop.passes(
                "click: Go",
                "find: Went",
                "fill: {target: Card, value: \"4242\"}",
                "click: Pay",
                "wait: Paid",
                "find: {target: Twice, count: 2, matchText: Twice}",
                "find: {target: Unseen, absent: true}");
        assertThat(shop.fails("find: {target: Pay, absent: true, timeout: 60}")).contains("still shows");
        assertThat(shop.fails("click: {target: Twice, timeout: 60}")).contains("2 frames have “Twice”");
    }

    @Test
    void aFieldWithoutALabelGoesByTheWordsBesideIt() {
        shop.page(
                        "<table><tr><th>Town<tr><td>Town<td><input id=a><tr><td>Street:<td><input id=b></table><p><input id=c type=checkbox> Keep me</p>")
                .passes(
                        "fill: {target: Town, value: Oslo}",
                        "fill: {label: Street, value: Quay}",
                        "check: Keep me",
                        "runBrowserScript: {script: a.value + b.value + c.checked, output: OsloQuaytrue}");
    }

    @Test
    void underMeansAHeadingsOwnSectionOrACardAndNeverTheNextOne() {
        String button = "<button type=button onclick=\"document.title += '%s'\">Choose</button>";
        shop.page("<title>-</title><a href=#>Free</a><h2>Free</h2><h2>Basic</h2><h3>Price</h3>" + button.formatted("a")
                + "<h2>Plus</h2>" + button.formatted("b")
                + "<h2>Extras</h2><div><div class=card>" + button.formatted("c")
                + "<b>Rope</b></div><div class=card><b>Oar</b></div></div>"
                + "<form aria-label=Renewal>" + button.formatted("d") + "</form>");

        shop.passes(Stream.concat(
                        Stream.of("Basic", "Plus", "Rope", "Renewal")
                                .map(words -> "click: {target: Choose, under: " + words + "}"),
                        Stream.of(
                                "page: {title: -abcd}",
                                "find: {target: Choose, under: Free, absent: true}",
                                "find: {target: Choose, under: Oar, absent: true}"))
                .toArray(String[]::new));
    }

    @Test
    void aMissSaysWhyWhereItCan() {
        shop.page(
                "<button hidden>Archive</button><button disabled>Send</button><button style=position:absolute;top:90px>Pay</button><div id=veil style='position:absolute;top:80px;height:50px;width:99%'></div>"
                        + "<iframe style=margin-top:200px srcdoc='<button>Framed</button>'></iframe>");
        assertThat(shop.fails("click: {text: Archive, timeout: 60}")).contains("on the page, but hidden");
        assertThat(shop.fails("hover: Send", "click: {text: Send, timeout: 60}"))
                .contains("It is disabled.");
        assertThat(shop.fails("hover: Send", "click: {text: Pay, timeout: 60}"))
                .contains("Another element covers it: div “veil”");
        assertThat(shop.fails("click: {text: Framed, timeout: 60}")).contains("inside a frame");
        assertThat(shop.fails("click: \"css/a[\"")).contains("not a valid CSS selector");
    }
}
