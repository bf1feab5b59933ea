package dev.rehearse.testing;

import dev.rehearse.image.Box;
import dev.rehearse.image.Difference;
import dev.rehearse.image.Picture;
import dev.rehearse.image.PictureNotes;
import dev.rehearse.image.Sensitivity;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Looks into the pictures that runs take. */
public final class Pictures {
    private Pictures() {}

    /** How many pixels have exactly this colour, given as 0xRRGGBB. */
    public static int count(Picture picture, int colour) {
        int count = 0;
        for (int y = 0; y < picture.height(); y++) {
            for (int x = 0; x < picture.width(); x++) {
                count += (picture.pixel(x, y) & 0xffffff) == colour ? 1 : 0;
            }
        }
        return count;
    }

    /** The box around the pixels that are near a colour, as lossy video leaves them; empty if there is none. */
    public static Optional<Box> around(Picture picture, int colour) {
        Box all = null;
        for (int y = 0; y < picture.height(); y++) {
            for (int x = 0; x < picture.width(); x++) {
                if (isNear(picture.pixel(x, y), colour)) {
                    all = all == null ? new Box(x, y, 1, 1) : all.union(new Box(x, y, 1, 1));
                }
            }
        }
        return Optional.ofNullable(all);
    }

    public static boolean isNear(int pixel, int colour) {
        return IntStream.of(0, 8, 16)
                .allMatch(shift -> Math.abs((pixel >> shift & 0xff) - (colour >> shift & 0xff)) < 30);
    }

    public static PictureNotes notes(Path file) {
        return PictureNotes.in(Picture.bytesOf(file)).orElseThrow();
    }

    /** The text that a picture says it shows. */
    public static List<String> text(Path file) {
        return notes(file).text().stream().map(PictureNotes.Run::words).toList();
    }

    public static long changedPixels(Path first, Path second) {
        return Difference.between(Picture.read(first), Picture.read(second), Sensitivity.named("exact"), List.of())
                .count();
    }
}
