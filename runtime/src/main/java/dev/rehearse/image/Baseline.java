package dev.rehearse.image;

import dev.rehearse.image.PictureNotes.Run;
import dev.rehearse.image.TextChanges.Change;
import dev.rehearse.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An approved picture, which judges new captures. It decodes nothing while their bytes are enough to tell. */
public final class Baseline {
    /**
     * How much may change.
     *
     * @param maxVariation the share of pixels, from 0 to 1
     * @param ignored in CSS pixels from the picture's corner
     */
    public record Allowance(Sensitivity sensitivity, double maxVariation, List<Box> ignored) {}

    /** A picture as the browser gave it, with what the page showed. */
    public record Capture(byte[] picture, PictureNotes notes) {
        /** The file to keep. */
        public byte[] withNotes() {
            return notes.addTo(picture);
        }
    }

    /**
     * @param summary what changed, or why pixels were not compared; empty for a plain match
     * @param difference null if the pictures were not compared by pixels
     */
    public record Verdict(
            boolean matches, String summary, @Nullable Difference difference) {}

    private final byte[] bytes;
    private final String name;
    private final @Nullable PictureNotes notes;
    private @Nullable Picture pixels;

    /** @param name what a message calls it */
    public Baseline(byte[] bytes, String name) {
        this.bytes = bytes;
        this.name = name;
        notes = PictureNotes.in(bytes).orElse(null);
    }

    public byte[] bytes() {
        return bytes;
    }

    /** Whether two files hold the same compressed pixels. A browser encodes equal pictures equally. */
    public static boolean areEncodedAlike(byte[] first, byte[] second) {
        return Png.ifWhole(first)
                .flatMap(one -> Png.ifWhole(second).map(one::hasSamePixelData))
                .orElseGet(() -> Arrays.equals(first, second));
    }

    /** Whether a capture matches beyond doubt, with no need to read the page's text. */
    public boolean isSurely(byte[] picture, String platform) {
        return (notes == null || notes.platform().equals(platform)) && areEncodedAlike(bytes, picture);
    }

    public Verdict judge(Capture capture, Allowance allowance) {
        PictureNotes now = capture.notes;
        if (notes != null && !notes.platform().equals(now.platform())) {
            return judgeText(
                    notes,
                    capture,
                    allowance,
                    "was taken on " + title(notes.platform()) + " and this is " + title(now.platform()));
        }
        Difference difference = difference(capture, allowance);
        String text = notes == null
                ? ""
                : TextChanges.describe(notes.textOutside(allowance.ignored), now.textOutside(allowance.ignored));
        // A pale or tiny word can change by too little for its pixels to count.
        boolean wordChanged = !text.isEmpty() && allowance.maxVariation == 0 && allowance.sensitivity.noticesWords();
        if (!difference.sizeChanged() && difference.share() <= allowance.maxVariation && !wordChanged) {
            return new Verdict(true, "", difference);
        }
        if (notes != null && !notes.fonts().equals(now.fonts())) {
            return judgeText(notes, capture, allowance, "was taken on a machine with other fonts");
        }
        return new Verdict(
                false, (text + " " + (difference.count() > 0 ? difference.describe() : "")).strip(), difference);
    }

    /** What changed, in words that are the same for every picture that changed in that way: its text, then its look. */
    public List<String> causes(Capture capture, Allowance allowance, Difference difference) {
        List<String> causes = Stream.of(
                        notes == null ? "" : changedText(notes, capture, allowance),
                        difference.commonestShift().orElse(""))
                .filter(cause -> !cause.isEmpty())
                .toList();
        return causes.isEmpty()
                ? List.of(difference.sizeChanged() ? "The size has changed." : "The look has changed.")
                : causes;
    }

    private static String changedText(PictureNotes was, Capture capture, Allowance allowance) {
        List<Run> before = was.textOutside(allowance.ignored);
        List<Run> after = capture.notes.textOutside(allowance.ignored);
        return TextChanges.describe(TextChanges.between(before, after).stream()
                .filter(change -> !crossedTheEdge(change, was, capture.notes))
                .toList());
    }

    /** Compares by pixels, whatever the platform. */
    public Difference difference(Capture capture, Allowance allowance) {
        if (pixels == null) {
            pixels = Picture.decode(bytes, name);
        }
        List<Box> ignored = new ArrayList<>(allowance.ignored);
        List<Box> covered = capture.notes.covered();
        // A mask is as wide as what it hides, so it may be a little wider or narrower than it was.
        for (int i = 0; notes != null && notes.covered().size() == covered.size() && i < covered.size(); i++) {
            Box was = notes.covered().get(i);
            Box now = covered.get(i);
            if (was.touches(now) && was.y() == now.y() && was.height() == now.height()) {
                ignored.add(was.union(now).grown(1));
            }
        }
        return Difference.between(
                pixels,
                Picture.decode(capture.picture, "The screenshot"),
                allowance.sensitivity,
                ignored.stream().map(box -> box.scaled(capture.notes.scale())).toList());
    }

    private static Verdict judgeText(PictureNotes was, Capture capture, Allowance allowance, String reason) {
        String text = changedText(was, capture, allowance);
        String caveat = "The baseline " + reason + ", so pixels were not compared, only text.";
        return new Verdict(text.isEmpty(), (text + " " + caveat).strip(), null);
    }

    /** Whether other fonts only pushed some words out of the picture, or drew others into it. */
    private static boolean crossedTheEdge(Change change, PictureNotes was, PictureNotes now) {
        List<String> lost = digests(change.was());
        List<String> gained = digests(change.now());
        digests(change.now()).forEach(lost::remove);
        digests(change.was()).forEach(gained::remove);
        return !(lost.isEmpty() && gained.isEmpty()) && wentOut(lost, was, now) && wentOut(gained, now, was);
    }

    /** Whether words lie just outside one picture, and not merely because the same words did in the other. */
    private static boolean wentOut(List<String> words, PictureNotes from, PictureNotes to) {
        return words.isEmpty()
                || (to.nearby().containsAll(words)
                        && words.stream()
                                .anyMatch(word -> Collections.frequency(to.nearby(), word)
                                        > Collections.frequency(from.nearby(), word)));
    }

    private static List<String> digests(List<Run> runs) {
        return runs.stream()
                .flatMap(run -> Stream.of(run.words().split(" ")))
                .map(PictureNotes::digest)
                .collect(Collectors.toCollection(ArrayList::new));
    }

    private static String title(String platform) {
        return switch (platform) {
            case "linux" -> "Linux";
            case "mac" -> "macOS";
            case "windows" -> "Windows";
            default -> Words.shorten(platform);
        };
    }
}
