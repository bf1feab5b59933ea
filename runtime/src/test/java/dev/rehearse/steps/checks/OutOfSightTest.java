package dev.rehearse.steps.checks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.testing.Workshop;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutOfSightTest {
    @RegisterExtension
    final Workshop shop = new Workshop();

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "<div style='height:0;overflow:hidden'><p>Saved</p></div> | folded away",
                "<div style='height:40px;overflow:hidden'><p style='margin-top:90px'>Saved</p></div> | outside the box",
                "<div style='position:fixed;right:0;top:0;transform:translateX(100%)'>Saved</div> | off the screen",
                "<div style='position:absolute;top:-80px'>Saved</div> | off the screen",
                "<h1>Saved</h1><div style='position:fixed;inset:0;background:#fff'>App error</div> | fills the screen and says “App error”",
                "<h1 style='margin-top:3000px'>Saved</h1><div style='position:fixed;inset:0;background:#fff'></div> | fills the screen"
            })
    void textThatAReaderCannotSeeIsNotFound(String html, String reason) {
        assertThat(shop.page(html).fails("find: {text: Saved, timeout: 200}"))
                .contains("a reader cannot see it", reason);
    }

    @Test
    void textThatScrollingBringsIntoViewIsFound() {
        shop.page("""
                <div style="position:fixed;inset:0;background:#eee;z-index:-1"></div>
                <div style="position:fixed;right:0;top:0;height:50px;overflow:auto"><p style="margin-top:2000px">In a pane</p></div>
                <div style="height:0;overflow:hidden"><p style="position:fixed;bottom:0">Escaped</p></div>
                <div><div style="height:40px;overflow:hidden"><p style="margin-top:90px">Own bar</p></div><div class=scrollbar></div></div>
                <p style="margin-top:3000px">Far down</p><p style="margin-left:3000px;width:99px">Far right</p>""").passes("find: In a pane", "find: Escaped", "find: Own bar", "find: Far down", "find: Far right");
    }

    @Test
    void textBehindADimmedBackdropOrAboveAFullScreenAppIsFound() {
        shop.page("""
                <div style="position:fixed;inset:0;background:#fff"><h1>Orders</h1></div>
                <div style="position:fixed;inset:0;background:#0008"></div>
                <p style="position:fixed;bottom:0;pointer-events:none">Saved</p>""").passes("find: Orders", "find: Saved");
    }

    @Test
    void textThatIsFoldedAwayIsAbsent() {
        shop.page("<div style='height:0;overflow:hidden'><p>Error</p></div>")
                .passes("find: {text: Error, absent: true}");
    }

    @Test
    void textUnderAFullScreenLayerIsNotAbsent() {
        shop.page("<p>Error</p><div style='position:fixed;inset:0;background:#fff'>Loading</div>");

        assertThat(shop.fails("find: {text: Error, absent: true, timeout: 200}"))
                .contains("still shows");
    }

    @Test
    void hiddenFindsItAllTheSame() {
        shop.page("<div style='height:0;overflow:hidden'><p>Saved</p></div>")
                .passes("find: {text: Saved, hidden: true}");
    }
}
