package dev.rehearse.image;

import dev.rehearse.data.JsonRecords;
import dev.rehearse.text.InputException;
import java.nio.file.Path;
import java.util.List;

/**
 * What a picture of a difference says about itself, in a PNG text chunk, so that a list of hundreds need not decode them.
 *
 * @param causes what changed, in words that are the same for every picture that changed in that way
 */
public record DifferenceNotes(List<String> causes, List<Box> regions) {
    private static final String KEYWORD = "Rehearse difference";
    private static final int MOST_REGIONS = 200;

    /** Of a picture without notes, the regions are worked out and there is no cause. One that is damaged has neither. */
    public static DifferenceNotes of(Path highlighted) {
        try {
            byte[] bytes = Picture.bytesOf(highlighted);
            return Png.ifWhole(bytes)
                    .flatMap(png -> png.text(KEYWORD))
                    .map(json -> JsonRecords.read(json, Stored.class))
                    .map(stored -> new DifferenceNotes(
                            stored.causes,
                            stored.regions.stream()
                                    .map(area -> new Box(area.x(), area.y(), area.width(), area.height()))
                                    .toList()))
                    .orElseGet(() -> new DifferenceNotes(
                            List.of(),
                            Regions.inHighlighted(Picture.decode(bytes, highlighted.toString())).stream()
                                    .limit(MOST_REGIONS)
                                    .toList()));
        } catch (InputException unreadable) {
            return new DifferenceNotes(List.of(), List.of());
        }
    }

    private record Stored(List<String> causes, List<StoredNotes.Area> regions) {}

    byte[] chunk() {
        return Png.textChunk(
                KEYWORD,
                JsonRecords.write(new Stored(
                        causes,
                        regions.stream()
                                .limit(MOST_REGIONS)
                                .map(box -> new StoredNotes.Area(box.x(), box.y(), box.width(), box.height()))
                                .toList())));
    }
}
