package dev.rehearse.report;

import dev.rehearse.result.PictureChange;
import java.nio.file.Path;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/** Shows a new or changed picture in the HTML report. */
final class Comparison {
    private Comparison() {}

    /** @param name the baseline, as the report names it */
    static void append(Element parent, PictureChange picture, String name, Attachments attachments) {
        Element comparison = parent.appendElement("div").addClass("comparison");
        comparison.appendElement("p").text(name + ": " + picture.summary());
        Element row = comparison.appendElement("div").addClass("pictures");
        figure(row, "Old", picture.expected(), attachments);
        figure(row, "New", picture.actual(), attachments);
        figure(row, "Difference", picture.diff(), attachments);
    }

    private static void figure(Element row, String caption, @Nullable Path file, Attachments attachments) {
        if (file != null) {
            Element figure = row.appendElement("figure");
            figure.appendElement("figcaption").text(caption);
            figure.appendElement("img").attr("alt", caption).attr("src", attachments.picture(file));
        }
    }
}
