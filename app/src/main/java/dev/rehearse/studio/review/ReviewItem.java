package dev.rehearse.studio.review;

import dev.rehearse.image.Box;
import dev.rehearse.project.Project;
import dev.rehearse.result.PictureChange;
import dev.rehearse.review.Approvals;
import dev.rehearse.review.Candidate;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;

/** A picture in the review list, with what has been decided about it. */
final class ReviewItem {
    enum Decision {
        OPEN,
        ACCEPTED,
        REJECTED,

        /** Every change in it lies in an area that its step now ignores. */
        IGNORED
    }

    private final Candidate candidate;
    private final String name;
    private final long captured;
    private final boolean waits;
    private final ObjectProperty<Decision> decision = new SimpleObjectProperty<>(Decision.OPEN);
    private final ObservableList<Box> ignored = FXCollections.observableArrayList();

    /**
     * Reads the disk, and so is made in the background.
     *
     * @param foreign whether another machine's run took it, whose baselines are not this project's
     */
    ReviewItem(Candidate candidate, Project project, boolean foreign) {
        this.candidate = candidate;
        name = project.show(change().baseline());
        captured = change().actual().toFile().lastModified();
        waits = foreign || change().awaitsApproval();
        if (waits && new Approvals(project, false).isAccepted(change())) {
            decision.set(Decision.ACCEPTED);
        }
    }

    Candidate candidate() {
        return candidate;
    }

    PictureChange change() {
        return candidate.change();
    }

    String name() {
        return name;
    }

    ObjectProperty<Decision> decisionProperty() {
        return decision;
    }

    /** The rectangles drawn in this review, in the picture's pixels. */
    ObservableList<Box> ignored() {
        return ignored;
    }

    boolean isOpen() {
        return decision.get() == Decision.OPEN;
    }

    /** Whether its test fails until somebody decides. */
    boolean isPending() {
        return waits && isOpen();
    }

    /** Whether no later run has removed or replaced its evidence. Reads the disk. */
    boolean hasItsEvidence() {
        return change().actual().toFile().lastModified() == captured;
    }

    String summary() {
        return change().expected() == null ? "A new picture." : change().summary();
    }

    String state() {
        return switch (decision.get()) {
            case ACCEPTED -> "Accepted";
            case REJECTED -> "Rejected";
            case IGNORED -> "Ignored";
            case OPEN -> change().expected() == null ? "New" : waits ? "Changed" : "Replaced";
        };
    }
}
