package dev.rehearse.report;

import dev.rehearse.data.Json;
import dev.rehearse.image.Box;
import dev.rehearse.image.DifferenceNotes;
import dev.rehearse.result.PictureChange;
import java.nio.file.Path;
import java.util.Locale;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/** Shows a new or changed picture in the HTML report: side by side as it stands, and in other ways by script. */
final class Comparison {

    private Comparison() {}

    /** @param name the baseline, as the report names it */
    static void append(Element parent, PictureChange picture, String name, Attachments attachments) {
        Element comparison = parent.appendElement("div").addClass("comparison");
        Element heading = comparison.appendElement("div").addClass("heading");
        heading.appendElement("strong").text(name);
        heading.appendElement("span")
                .addClass("state")
                .text(
                        switch (picture.kind()) {
                            case NEW -> "New";
                            case MISSING -> "New, not approved";
                            case CHANGED -> "Changed";
                            case UPDATED -> "Replaced";
                        });
        heading.appendElement("span").text(picture.summary());
        Element row = comparison.appendElement("div").addClass("pictures");
        figure(row, "Old", picture.expected(), attachments);
        figure(row, "New", picture.actual(), attachments);
        figure(row, "Difference", picture.diff(), attachments);
        Path diff = picture.diff();
        if (diff != null) {
            comparison.attr(
                    "data-regions",
                    Json.write(DifferenceNotes.of(diff).regions().stream()
                            .map(Box::sides)
                            .toList()));
        }
    }

    private static void figure(Element row, String caption, @Nullable Path file, Attachments attachments) {
        if (file != null) {
            Element figure = row.appendElement("figure").addClass(caption.toLowerCase(Locale.ROOT));
            figure.appendElement("figcaption").text(caption);
            figure.appendElement("div")
                    .addClass("window")
                    .appendElement("div")
                    .addClass("sheet")
                    .appendElement("img")
                    .attr("alt", caption)
                    .attr("loading", "lazy")
                    .attr("src", attachments.picture(file));
        }
    }
}
