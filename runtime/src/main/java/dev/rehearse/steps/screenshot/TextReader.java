package dev.rehearse.steps.screenshot;

import com.microsoft.playwright.ElementHandle;
import com.microsoft.playwright.Frame;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.BoundingBox;
import dev.rehearse.data.Value;
import dev.rehearse.image.Box;
import dev.rehearse.image.PictureNotes;
import dev.rehearse.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Reads the text that an area of the viewport shows, frames included, for the notes in its picture. */
final class TextReader {
    private final PictureScripts scripts;
    private final Box area;
    private final List<PictureNotes.Run> runs = new ArrayList<>();
    private final List<Box> covered = new ArrayList<>();
    private final List<String> nearby = new ArrayList<>();

    TextReader(PictureScripts scripts, Box area) {
        this.scripts = scripts;
        this.area = area;
    }

    /** @param marks the annotations, whose words count too, each at the place of its target */
    PictureNotes read(Page page, List<Annotation.Mark> marks, String platform, double scale) {
        String fonts = read(page.mainFrame(), area, 0, 0);
        marks.stream()
                .filter(mark -> !mark.label().isBlank())
                .forEach(mark -> runs.add(new PictureNotes.Run(
                        Words.fold(mark.label()), mark.box().moved(-area.x(), -area.y()))));
        return new PictureNotes(platform, fonts, scale, runs, covered, nearby);
    }

    /** Gives the frame's print of the fonts. Its corner is at {@code left} and {@code top} in the page's viewport. */
    private String read(Frame frame, Box shown, int left, int top) {
        Value.Table found = scripts.call(
                        frame,
                        "readText",
                        Map.of("area", shown.moved(-left, -top).sides()))
                .table("answer");
        Function<Value, Box> inPicture = sides -> Box.of(sides).moved(left - area.x(), top - area.y());
        for (Value run : found.list("runs")) {
            runs.add(new PictureNotes.Run(run.asList().get(4).asText(), inPicture.apply(run)));
        }
        found.list("covered").stream().map(inPicture).forEach(covered::add);
        found.list("nearby").forEach(word -> nearby.add(PictureNotes.digest(word.asText())));
        for (Frame inner : frame.childFrames()) {
            if (!inner.url().isEmpty()) {
                readInner(inner, shown);
            }
        }
        return found.text("fonts").orElse("");
    }

    private void readInner(Frame frame, Box shown) {
        ElementHandle holder = frame.frameElement();
        BoundingBox place = holder.boundingBox();
        if (place != null
                && scripts.call(holder, "showsFrame").text("answer").orElse("").equals("true")) {
            Box box = Box.around(place.x, place.y, place.width, place.height);
            if (box.touches(shown)) {
                read(frame, box.overlap(shown), box.x(), box.y());
            }
        }
        holder.dispose();
    }
}
