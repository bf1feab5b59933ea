package dev.rehearse.coverage;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.data.YamlWriter;
import dev.rehearse.format.StepWriter;
import dev.rehearse.project.Sample;
import dev.rehearse.report.ResultsJson;
import dev.rehearse.testing.Workshop;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SuggestTest {
    @RegisterExtension
    Workshop shop = new Workshop();

    private String suggested(String text) {
        shop.write("a.md", text);
        return new Coverage(shop.project())
                .of(List.of(shop.folder())).get(0).coverage().suggestions().stream()
                        .map(suggestion -> YamlWriter.entries(StepWriter.written(suggestion.step())))
                        .collect(Collectors.joining("; "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            Click **Save**. | click: Save
            To keep it, click the **Save** button. | click: Save
            **Step 1:** Double-click **Report**. | click: {target: Report, count: 2}
            In **Name**, enter `Ada`. | fill: {target: Name, value: Ada}
            Type `007` in the **Code** field and press <kbd>Ctrl</kbd>+<kbd>S</kbd>. | type: {target: Code, keys: "007", replace: true}; press: Ctrl+S
            In **Price**, enter `$HOME, and click. -->`. | fill: {target: Price, value: "\\\\$HOME, and click. -\\u002D>"}
            In **Password**, enter your password. | fill: {target: Password, value: "${PASSWORD}", secret: true}
            Open [the page](https://example.org/a?b=1). | goTo: "https://example.org/a?b=1"
            Go to [orders](/orders), then select **File** > **Print**. | goTo: /orders; click: File; click: Print
            From **Status**, select **Shipped**. | select: {target: Status, option: Shipped}
            Select the **Express** checkbox. Clear **Gift wrap**. | check: Express; uncheck: Gift wrap
            In the **Ada** row, click **Edit**. | click: {target: Edit, within: {selector: "tr, li, [role=row]", has: Ada}}
            Hold **Ctrl** and click **Ada**. Press **Shift+Down Arrow**. | click: {target: Ada, modifiers: [Control]}; press: Shift+ArrowDown
            Click **Rename**. In the message that appears, enter `B` and click **OK**. | dialog: {answer: accept, input: B}; click: Rename
            Click **Attach** and choose `a.pdf`, `b.pdf`. | upload: {target: Attach, files: [a.pdf, b.pdf]}
            Press **Enter**. Press **Launch**. | press: Enter; click: Launch
            Drag **Order 12** to **Done**. | dragAndDrop: {source: Order 12, target: Done}
            Check that **Saved** appears. | find: Saved
            Click **.hidden**. | click: {text: ".hidden"}
            """)
    void anInstructionYieldsItsSteps(String sentence, String steps) {
        assertThat(suggested(sentence)).isEqualTo(steps);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "**Note:** This is **important**.",
                "**Note:** Click **Save** often.",
                "> [!TIP]\n> Click **Help**.",
                "Do not click **Delete**.",
                "Never open the list and click **Delete**.",
                "If it is old, click **Delete**.",
                "Click **Yes** or **No**.",
                "The **Orders** page opens.",
                "When you open it and click **Save**, it is kept.",
                "Open [the other guide](b.md).",
                "```\nClick **Save**.\n```",
                "`Click **Save**.`",
                "Clicking **Save** keeps it.",
                "# Click **Save**",
                "<!-- Click **Save**. -->",
                "![Logo](logo.png)",
                "Open `/etc/app.conf`.",
                "<!-- test ignore start -->\nClick **Save**.\n<!-- test ignore end -->",
                "Click **Save**.\n<!-- step clik: Save -->"
            })
    void otherTextYieldsNothing(String text) {
        assertThat(suggested(text)).isEmpty();
    }

    @Test
    void writingKeepsTheListTheOrderAndTheFilesBytesAndASecondTimeAddsNothing() throws IOException {
        String before =
                "\uFEFF1. In **Name**, enter `Zoë`, and click **Save**.\r\n   <!-- step fill: {label: Name, value: Zoë} -->\r\n   <!-- step find: Saved -->\r\n2. Click **Close**.\r\n";
        Path file = Files.write(shop.path("a.md"), before.getBytes(StandardCharsets.UTF_16LE));
        assertThat(shop.rehearse("suggest").exits(0).out()).contains("a.md:1: click: Save", "a.md:4: click: Close");
        assertThat(Files.readString(file, StandardCharsets.UTF_16LE)).isEqualTo(before);
        shop.rehearse("suggest", "--write").exits(0);
        assertThat(Files.readString(file, StandardCharsets.UTF_16LE))
                .isEqualTo(before.replace("Zoë} -->\r\n", "Zoë} -->\r\n   <!-- step click: Save -->\r\n")
                        + "   <!-- step click: Close -->\r\n");
        assertThat(shop.rehearse("suggest", "--write").out()).contains("no step to propose");
    }

    @Test
    void anInstructionThatYieldsNoStepIsNamed() {
        shop.write("a.md", "1. Click **Save**.\n2. Click the icon.\n");

        assertThat(shop.rehearse("suggest").exits(0).out())
                .contains("a.md:2: “Click the icon” yields no step")
                .doesNotContain("Save” yields");
    }

    @Test
    void mdxGetsItsOwnCommentForm() {
        shop.write("a.mdx", "> Click **A**.\n> {/* step click: A */}\n\n> Click **B**.\n");
        shop.rehearse("suggest", "--write").exits(0);
        assertThat(shop.read("a.mdx"))
                .isEqualTo("> Click **A**.\n> {/* step click: A */}\n\n> Click **B**.\n> {/* step click: B */}\n");
    }

    @Test
    void detectRunsTheProseWithoutWritingAndNamesTheRealLines() {
        shop.settings("timeout: 500")
                .page("<h1>Save</h1><input placeholder=Name><button onclick='this.after(`Saved`)'>Save</button>");
        String guide =
                "1. Open [the app](/).\n2. In **Name**, enter `Ada`.\n3. Click **Save**.\n   <!-- step find: text/Saved -->\n4. Click **Gone**.\n";
        shop.write("a.md", guide);
        assertThat(shop.rehearse("run", "--detect").exits(1).out()).contains("a.md:5: No element “Gone”");
        assertThat(ResultsJson.read(shop.path(".rehearse/last-run"), shop.folder())
                        .steps())
                .map(step -> step.action() + step.location().line())
                .containsExactly("goTo1", "fill2", "click3", "find4", "click5");
        assertThat(shop.read("a.md")).isEqualTo(guide);
    }

    @Test
    void theSampleWithoutItsStepsPassesOnSuggestedOnes() throws IOException {
        Files.delete(shop.path("rehearse.yaml"));
        Sample.copyTo(shop.folder());
        String prose =
                (shop.read("sign-in.md") + "\n" + shop.read("create-order.md")).replaceAll("(?m)^ *<!--.*-->\n", "");
        for (String name : List.of("sign-in.md", "create-order.md", "cancel-order.md")) {
            Files.delete(shop.path(name));
        }
        shop.write("all.md", prose);
        shop.rehearse("suggest", "--write", "all.md").exits(0);
        shop.write("all.md", shop.read("all.md") + "\n<!-- step find: Order 1046 was placed. -->\n");
        assertThat(shop.run().steps())
                .hasSize(13)
                .allMatch(step -> step.status().passed());
    }

    private List<String> proposed(String sentence) {
        shop.write("a.md", "1. " + sentence + "\n");
        return shop.rehearse("suggest")
                .out()
                .lines()
                .filter(line -> line.startsWith("a.md:1: "))
                .map(line -> line.substring(8).replaceFirst(" yields no step.*", ""))
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            Click *Light*. | click: Light
            Click `Dim`. | click: Dim
            Click "Refill". | click: Refill
            Click Refill Lamp. | click: Refill Lamp
            Click **Order.** | click: Order
            Go to **Stock > Oil**. | click: Stock;click: Oil
            Go to _Stock_ > _Oil_. | click: Stock;click: Oil
            Open the **Wicks** tab. | click: Wicks
            Expand **Advanced**. | click: Advanced
            Select the check box **Scented**. | check: Scented
            Toggle **Scented** off. | uncheck: Scented
            Click **Snuff** to put out all lamps. | click: Snuff
            Select **More** and then **Polish**. | click: More;click: Polish
            Select **Polish** from the **More** menu. | click: More;click: Polish
            In the sidebar select **Wicks**. | click: Wicks
            In the **Oil** tab, select **Refill**. | click: Refill
            Give it a name and click **Save**. | click: Save;“Give it a name”
            Click **New** and then describe the lamp. | click: New;“describe the lamp”
            """)
    void theUsualWaysToWriteAnInstructionAreUnderstood(String sentence, String expected) {
        assertThat(proposed(sentence)).containsExactly(expected.split(";", -1));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Click **Light**/**Snuff** to light/snuff the lamp.",
                "Select the **Shelf** as the place where the lamp will stand.",
                "Click **{{icon.flame}} Burners**.",
                "Click the **flame** icon.",
                "Open `http://<your-server>/lamps`.",
                "If you own several lamps, pick one and click **Make default**."
            })
    void aDoubtfulInstructionIsNamedAndYieldsNoStep(String sentence) {
        assertThat(proposed(sentence)).isNotEmpty().allMatch(line -> line.startsWith("“"));
    }
}
