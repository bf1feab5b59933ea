package dev.rehearse.result;

import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Says that a step failed only because the guide is behind the app, so that its test went on. Accepting the step's
 * pictures, and these, mends it.
 *
 * @param renames those that a refresh went on with
 * @param files a video that a refresh recorded, and then what belongs to it, such as its captions
 */
public record Stale(List<Proposal> renames, List<Replacement> files) {
    public static final Stale PICTURES = new Stale(List.of(), List.of());

    /**
     * @param file in the project
     * @param content what would take its place, in the output folder
     */
    public record Replacement(Path file, Path content) {}

    public Stale plus(Stale other) {
        return new Stale(
                Stream.concat(renames.stream(), other.renames.stream()).toList(),
                Stream.concat(files.stream(), other.files.stream()).toList());
    }

    /** Null if a rename's text would change, as when it holds a secret: nothing could then be accepted. */
    @Nullable
    Stale map(UnaryOperator<String> change, UnaryOperator<Path> move) {
        return renames.stream()
                        .map(Proposal::toString)
                        .allMatch(text -> change.apply(text).equals(text))
                ? new Stale(
                        renames,
                        files.stream()
                                .map(each -> new Replacement(each.file, move.apply(each.content)))
                                .toList())
                : null;
    }
}
