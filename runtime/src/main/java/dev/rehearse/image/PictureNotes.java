package dev.rehearse.image;

import dev.rehearse.data.JsonRecords;
import dev.rehearse.text.InputException;
import dev.rehearse.text.Words;
import java.util.List;
import java.util.Optional;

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

    /** A phrase, a label or a paragraph. */
    public record Run(String words, Box box) {
        public Run {
            words = Words.composed(words);
        }
    }

    /** Empty if the picture has no notes, or none that this version can read; it is then compared by pixels. */
    public static Optional<PictureNotes> in(byte[] picture) {
        try {
            return Png.ifWhole(picture)
                    .flatMap(png -> png.text(KEYWORD))
                    .map(json -> JsonRecords.read(json, StoredNotes.class))
                    .filter(notes -> notes.version() == StoredNotes.VERSION)
                    .map(StoredNotes::toNotes);
        } catch (InputException | IllegalArgumentException | IndexOutOfBoundsException e) {
            return Optional.empty();
        }
    }

    /** A PNG with these notes added; any other picture as it is. */
    public byte[] addTo(byte[] picture) {

        return Png.ifWhole(picture)
                .map(png -> png.withText(KEYWORD, JsonRecords.write(StoredNotes.of(this))))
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
