package dev.rehearse.studio.review;

import dev.rehearse.image.Box;
import dev.rehearse.project.Project;
import dev.rehearse.refresh.PendingChange;
import dev.rehearse.result.StepResult;
import dev.rehearse.review.Approvals;
import dev.rehearse.review.Candidate;
import dev.rehearse.text.Location;
import dev.rehearse.text.Words;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;

/** A rename, a picture or a video in the review, with what has been decided about it. */
final class ReviewItem implements ReviewRow {
    enum Decision {
        OPEN,
        ACCEPTED,
        REJECTED,
        /** Every change in it lies in an area that its step now ignores. */
        IGNORED
    }

    private final PendingChange change;
    private final String name;
    private final boolean waits;
    private final ObjectProperty<Decision> decision = new SimpleObjectProperty<>(Decision.OPEN);
    private final ObservableList<Box> ignored = FXCollections.observableArrayList();

    /**
     * Reads the disk, and so is made in the background.
     *
     * @param foreign whether another machine's run took it, whose baselines are not this project's
     */
    ReviewItem(PendingChange change, Project project, boolean foreign) {
        this.change = change;
        name = change instanceof PendingChange.OfControl control
                ? control.rename().describe()
                : project.show(file().orElseThrow());
        waits = foreign || picture().map(each -> each.change().awaitsApproval()).orElse(true);
        if (waits
                && picture()
                        .filter(each -> new Approvals(project, false).isAccepted(each.change()))
                        .isPresent()) {
            decision.set(Decision.ACCEPTED);
        }
    }

    PendingChange change() {
        return change;
    }

    Optional<Candidate> picture() {
        return change instanceof PendingChange.OfPicture each ? Optional.of(each.picture()) : Optional.empty();
    }

    /** The picture or the video in the project. */
    Optional<Path> file() {
        return change instanceof PendingChange.OfVideo each
                ? Optional.of(each.video().file())
                : picture().map(each -> each.change().baseline());
    }

    /** The same for the same finding, in whichever list it stands. */
    Object key() {
        return change instanceof PendingChange.OfVideo each
                ? each.video()
                : picture().<Object>map(Candidate::change).orElse(name);
    }

    @Override
    public List<ReviewItem> items() {
        return List.of(this);
    }

    @Override
    public String name() {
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

    /** Whether its test would now pass it. */
    boolean isSettled() {
        return decision.get() == Decision.ACCEPTED || (!waits && isOpen());
    }

    /** Whether each test that showed it then broke off, so that it may show the wrong page. */
    boolean isDoubtful() {
        return !(change instanceof PendingChange.OfControl)
                && change.tests().stream()
                        .allMatch(test -> test.steps().stream()
                                .filter(StepResult::isBroken)
                                .findFirst()
                                .filter(step -> step.pictures().isEmpty())
                                .isPresent());
    }

    @Override
    public String summary() {
        if (change instanceof PendingChange.OfControl control) {
            return "It is the same control. Accepting changes "
                    + Words.count(control.places().size(), "line") + " in "
                    + Words.count(
                            control.places().stream()
                                    .map(place -> place.location().file())
                                    .distinct()
                                    .count(),
                            "file")
                    + ".";
        }
        return picture()
                        .map(each -> each.change().expected() == null
                                ? "A new picture."
                                : each.change().summary())
                        .orElse("The video was recorded anew.")
                + (isDoubtful() ? " Its test failed later on, so make sure that it shows the right page." : "");
    }

    /** Where it comes from, in a few words. */
    String source() {
        if (change instanceof PendingChange.OfControl control) {
            return Words.count(control.places().size(), "place");
        }
        Location step = change instanceof PendingChange.OfVideo video
                ? video.step()
                : picture().orElseThrow().step();
        return step.file().getFileName() + ":" + step.line();
    }

    String state() {
        return switch (decision.get()) {
            case ACCEPTED -> "Accepted";
            case REJECTED -> "Rejected";
            case IGNORED -> "Ignored";
            case OPEN ->
                change instanceof PendingChange.OfControl control
                        ? control.rename().changesWords() ? "Renamed" : "Moved"
                        : picture()
                                        .filter(each -> each.change().expected() == null)
                                        .isPresent()
                                ? "New"
                                : waits ? "Changed" : "Replaced";
        };
    }
}
