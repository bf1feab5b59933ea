package dev.rehearse.report;

import dev.rehearse.data.Json;
import dev.rehearse.image.Box;
import dev.rehearse.image.Picture;
import dev.rehearse.image.Regions;
import dev.rehearse.result.PictureChange;
import dev.rehearse.text.InputException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/** Shows a new or changed picture in the HTML report: side by side as it stands, and in other ways by script. */
final class Comparison {
    private static final int MOST_REGIONS = 200;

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
        if (picture.kind() == PictureChange.Kind.UPDATED) {
            heading.appendElement("span").text(picture.summary());
        }
        Element row = comparison.appendElement("div").addClass("pictures");
        figure(row, "Old", picture.expected(), attachments);
        figure(row, "New", picture.actual(), attachments);
        figure(row, "Difference", picture.diff(), attachments);
        Path diff = picture.diff();
        if (diff != null) {
            comparison.attr("data-regions", Json.write(regions(diff)));
        }
    }

    /** A report is still worth writing when a picture has been damaged or removed. */
    private static List<List<Integer>> regions(Path diff) {
        try {
            return Regions.inHighlighted(Picture.read(diff)).stream()
                    .limit(MOST_REGIONS)
                    .map(Box::sides)
                    .toList();
        } catch (InputException unreadable) {
            return List.of();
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
                    .attr("src", attachments.picture(file));
        }
    }
}
