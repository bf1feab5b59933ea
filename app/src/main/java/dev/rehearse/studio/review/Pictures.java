package dev.rehearse.studio.review;

import dev.rehearse.image.Box;
import dev.rehearse.image.Picture;
import dev.rehearse.image.PictureNotes;
import dev.rehearse.image.Regions;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.result.PictureChange;
import dev.rehearse.review.Candidate;
import dev.rehearse.steps.registry.Actions;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The decoded pictures of one item.
 *
 * @param before null for a new picture, as is {@code difference}
 * @param scale picture pixels to one CSS pixel
 */
record Pictures(
        ReviewItem item,
        @Nullable Picture before,
        Picture after,
        @Nullable Picture difference,
        List<Box> regions,
        double scale) {
    /** Throws an {@link InputException} if one is missing or damaged. */
    static Pictures read(ReviewItem item, Candidate picture) {
        PictureChange change = picture.change();
        byte[] actual = Picture.bytesOf(change.actual());
        Picture difference = change.diff() == null ? null : Picture.read(change.diff());
        return new Pictures(
                item,
                change.expected() == null ? null : Picture.read(change.expected()),
                Picture.decode(actual, change.actual().toString()),
                difference,
                difference == null ? List.of() : Regions.inHighlighted(difference),
                PictureNotes.in(actual)
                        .map(PictureNotes::scale)
                        .filter(scale -> scale > 0)
                        .orElse(1.0));
    }

    /** A video's checkpoints have no step of their own to write a rectangle into. */
    boolean canIgnore() {
        return before != null
                && item.picture()
                        .flatMap(picture -> Actions.CATALOGUE.find(picture.action()))
                        .filter(spec -> spec.is(ActionSpec.Trait.TAKES_PICTURE))
                        .isPresent();
    }

    Box bounds() {
        return before == null ? after.bounds() : after.bounds().union(before.bounds());
    }
}
