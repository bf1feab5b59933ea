package dev.rehearse.image;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.math.BigDecimal;
import java.util.List;

/**
 * {@link PictureNotes} as a PNG holds them. Boxes are lists, and digests one text, to keep the file small.
 *
 * @param scale a {@link BigDecimal}, so that a whole one is written without a fraction
 */
record StoredNotes(
        int version,
        @JsonProperty(required = true) String platform,
        @JsonProperty(required = true) String fonts,
        BigDecimal scale,
        @JsonProperty(required = true) List<Phrase> text,
        @JsonProperty(required = true) List<Area> covered,
        @JsonProperty(required = true) String nearby) {
    static final int VERSION = 1;

    @JsonFormat(shape = JsonFormat.Shape.ARRAY)
    record Phrase(int x, int y, int width, int height, String words) {}

    @JsonFormat(shape = JsonFormat.Shape.ARRAY)
    record Area(int x, int y, int width, int height) {}

    static StoredNotes of(PictureNotes notes) {
        return new StoredNotes(
                VERSION,
                notes.platform(),
                notes.fonts(),
                notes.scale() == Math.rint(notes.scale())
                        ? BigDecimal.valueOf((long) notes.scale())
                        : BigDecimal.valueOf(notes.scale()),
                notes.text().stream()
                        .map(run -> new Phrase(
                                run.box().x(),
                                run.box().y(),
                                run.box().width(),
                                run.box().height(),
                                run.words()))
                        .toList(),
                notes.covered().stream()
                        .map(box -> new Area(box.x(), box.y(), box.width(), box.height()))
                        .toList(),
                String.join(" ", notes.nearby()));
    }

    PictureNotes toNotes() {
        return new PictureNotes(
                platform,
                fonts,
                scale.doubleValue(),
                text.stream()
                        .map(run -> new PictureNotes.Run(run.words, new Box(run.x, run.y, run.width, run.height)))
                        .toList(),
                covered.stream()
                        .map(area -> new Box(area.x, area.y, area.width, area.height))
                        .toList(),
                List.of(nearby.split(" ")));
    }
}
