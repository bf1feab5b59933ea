package dev.rehearse.report;

import dev.rehearse.testing.Drawings;
import dev.rehearse.testing.PictureResults;
import dev.rehearse.testing.Workshop;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class ComparisonTest {
    @RegisterExtension
    final Workshop shop = new Workshop();

    private static byte[] page(java.awt.Color corners) {
        return Drawings.png(Drawings.draw(400, 2000, pen -> {
            pen.setColor(corners);
            pen.fillRect(10, 10, 20, 20);
            pen.fillRect(370, 1900, 20, 20);
        }));
    }

    @Test
    void theReportSwitchesViewsZoomsAndJumpsToEachChange() throws IOException {
        Path out = shop.path(".rehearse/other");
        new PictureResults(shop.folder(), out)
                .changed("<b>.png", page(java.awt.Color.RED), page(java.awt.Color.BLUE))
                .write();
        shop.site().file("/", "text/html", Files.readString(out.resolve(HtmlReport.FILE_NAME)));

        shop.passes(
                "find: {text: '<b>.png'}",
                "find: {selector: '.comparison img', count: 2}",
                "click: Swipe",
                "click: {selector: '.old .sheet', position: {x: 100, y: 50}}",
                "wait: {function: \"getComputedStyle(document.querySelector('.above')).clipPath.includes('25%')\"}",
                "click: Onion skin",
                "wait: {function: \"getComputedStyle(document.querySelector('.above')).opacity === '0.25'\"}",
                "click: {role: button, name: Difference}",
                "find: {selector: '.comparison img', count: 1}",
                "click: Zoom in",
                "wait: {function: \"document.querySelector('.difference img').width === 800\"}",
                "click: Next change",
                "click: Next change (1 of 2)",
                "wait: {function: \"document.querySelector('.difference .window').scrollTop > 3000\"}");
    }
}
