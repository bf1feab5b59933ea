package dev.rehearse.studio.review;

import dev.rehearse.refresh.Obstacle;
import dev.rehearse.text.Words;
import java.util.List;

/** One row of the review's list. */
sealed interface ReviewRow permits ReviewItem, ReviewRow.Group, ReviewRow.Stop {
    /** What Accept and Reject act on while it is selected. */
    List<ReviewItem> items();

    String name();

    String summary();

    /** Pictures that share one change. */
    record Group(String summary, List<ReviewItem> items) implements ReviewRow {
        @Override
        public String name() {
            return Words.count(items.size(), "picture") + " with the same change";
        }
    }

    /** A place that needs the writer. */
    record Stop(Obstacle obstacle, String name) implements ReviewRow {
        @Override
        public List<ReviewItem> items() {
            return List.of();
        }

        @Override
        public String summary() {
            return "The refresh stopped here, and only you can say what the guide should do now.";
        }
    }
}
