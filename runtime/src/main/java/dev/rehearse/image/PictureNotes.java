package dev.rehearse.image;

import dev.rehearse.data.Json;
import dev.rehearse.data.Value;
import dev.rehearse.text.InputException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What a screenshot says about itself, in a PNG text chunk. Boxes are in CSS pixels from the picture's corner.
 *
 * @param platform the system that rendered it: linux, mac or windows
 * @param fonts a fingerprint of that system's standard fonts
 * @param scale picture pixels to one CSS pixel
 * @param text the text that it shows, in the page's order; never masked, blurred or secret text
 * @param covered where masks and blurs lie
 * @param nearby the {@link #digest} of each word just outside the picture, which other fonts may draw into it
 */
public record PictureNotes(
        String platform, String fonts, double scale, List<Run> text, List<Box> covered, List<String> nearby) {
    private static final String KEYWORD = "Rehearse";
    private static final String VERSION = "1";

    /** A phrase, a label or a paragraph. */
    public record Run(String words, Box box) {}

    /** Empty if the picture has no notes, or none that this version can read; it is then compared by pixels. */
    public static Optional<PictureNotes> in(byte[] picture) {
        try {
            return Png.ifWhole(picture)
                    .flatMap(png -> png.text(KEYWORD))
                    .map(Json::read)
                    .filter(notes -> entry(notes, "version").asText().equals(VERSION))
                    .map(PictureNotes::read);
        } catch (InputException | IllegalArgumentException | IndexOutOfBoundsException e) {
            return Optional.empty();
        }
    }

    private static PictureNotes read(Value notes) {
        return new PictureNotes(
                entry(notes, "platform").asText(),
                entry(notes, "fonts").asText(),
                Double.parseDouble(entry(notes, "scale").asText()),
                entry(notes, "text").asList().stream()
                        .map(run -> new Run(run.asList().get(4).asText(), Box.of(run)))
                        .toList(),
                entry(notes, "covered").asList().stream().map(Box::of).toList(),
                List.of(entry(notes, "nearby").asText().split(" ")));
    }

    private static Value entry(Value notes, String key) {
        return (notes instanceof Value.Table table ? table : Value.Table.EMPTY)
                .get(key)
                .orElseThrow(IllegalArgumentException::new);
    }

    /** A PNG with these notes added; any other picture as it is. */
    public byte[] addTo(byte[] picture) {
        Value.Table notes = Value.Table.EMPTY
                .with("version", Integer.valueOf(VERSION))
                .with("platform", platform)
                .with("fonts", fonts)
                .with("scale", scale)
                .with(
                        "text",
                        text.stream()
                                .map(run -> Stream.concat(run.box.sides().stream(), Stream.of(run.words))
                                        .toList())
                                .toList())
                .with("covered", covered.stream().map(Box::sides).toList())
                .with("nearby", String.join(" ", nearby));
        return Png.ifWhole(picture)
                .map(png -> png.withText(KEYWORD, Json.write(notes)))
                .orElse(picture);
    }

    /** Twelve bits: enough to recognise a word that is at hand, and too few to tell what it was. */
    public static String digest(String word) {
        return Integer.toHexString((word.hashCode() * 0x9e3779b1) >>> 20);
    }

    /** The text outside some areas. A line that an area only grazes stays. */
    public List<Run> textOutside(List<Box> areas) {
        return text.stream()
                .filter(run -> areas.stream()
                        .map(run.box::overlap)
                        .noneMatch(part -> part.width() > 3 && part.height() > Math.min(5, run.box.height() / 2)))
                .toList();
    }
}
