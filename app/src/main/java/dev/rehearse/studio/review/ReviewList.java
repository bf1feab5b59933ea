package dev.rehearse.studio.review;

import dev.rehearse.project.Project;
import dev.rehearse.refresh.ChangeSet;
import dev.rehearse.refresh.Obstacle;
import dev.rehearse.refresh.PendingChange;
import dev.rehearse.result.RunResult;
import dev.rehearse.result.Status;
import dev.rehearse.result.StepResult;
import dev.rehearse.result.TestResult;
import dev.rehearse.text.Location;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What the review lists. Making one reads the disk.
 *
 * @param id the same while later runs only add to it, so that all its decisions can be taken back together
 * @param withStops whether it lists the places that need the writer, as after a refresh
 */
record ReviewList(String id, ChangeSet changes, List<ReviewItem> items, boolean withStops) {
    static ReviewList of(Project project, List<TestResult> tests, boolean foreign, boolean withStops) {
        ChangeSet changes = new ChangeSet(project, tests);
        return new ReviewList(
                UUID.randomUUID().toString(),
                changes,
                changes.all().stream()
                        .map(change -> new ReviewItem(change, project, foreign))
                        .toList(),
                withStops);
    }

    /**
     * With what a later run found in place of what it has tried again.
     *
     * @param wholeTests whether that run took its tests from their start to their end
     */
    ReviewList after(Project project, RunResult later, boolean wholeTests, boolean refreshed) {
        Set<Location> retaken = later.steps().stream()
                .filter(step -> step.status() != Status.SKIPPED)
                .map(StepResult::location)
                .collect(Collectors.toSet());
        List<TestResult> kept = changes.tests().stream()
                .filter(test -> !wholeTests
                        || later.tests().stream()
                                .noneMatch(again -> again.id().equals(test.id())
                                        && again.location()
                                                .file()
                                                .equals(test.location().file())))
                .map(test -> without(
                        test,
                        step -> (retaken.contains(step.location()) && !(wholeTests && isShownAgain(step, later)))
                                || step.pictures().stream().anyMatch(picture -> !Files.exists(picture.actual()))))
                .toList();
        ReviewList fresh = of(
                project,
                Stream.concat(later.tests().stream(), kept.stream()).toList(),
                false,
                refreshed || (withStops && !kept.isEmpty()));
        Map<Object, ReviewItem> earlier =
                items.stream().collect(Collectors.toMap(ReviewItem::key, item -> item, (one, other) -> one));
        return new ReviewList(
                kept.isEmpty() ? fresh.id : id,
                fresh.changes,
                fresh.items.stream()
                        .map(item -> Optional.ofNullable(earlier.get(item.key()))
                                .filter(old -> !old.isOpen()
                                        && Collections.disjoint(item.change().tests(), later.tests()))
                                .orElse(item))
                        .toList(),
                fresh.withStops);
    }

    private static boolean isShownAgain(StepResult step, RunResult later) {
        return later.steps().stream()
                .anyMatch(again -> again.location().equals(step.location()) && again.status() == step.status());
    }

    /** A test that has lost the step at which it broke off says nothing any more. */
    private static TestResult without(TestResult test, Predicate<StepResult> outdated) {
        List<StepResult> rest = test.steps().stream().filter(outdated.negate()).toList();
        boolean brokeThere = test.steps().stream().filter(outdated).anyMatch(StepResult::isBroken);
        boolean failsStill = rest.stream().anyMatch(step -> step.status() == Status.FAIL);
        return rest.size() == test.steps().size()
                ? test
                : new TestResult(
                        test.id(),
                        test.location(),
                        brokeThere
                                ? Status.SKIPPED
                                : test.status() == Status.FAIL && !failsStill ? Status.PASS : test.status(),
                        test.durationMs(),
                        test.message(),
                        test.attempts(),
                        rest);
    }

    List<Obstacle> obstacles() {
        return !withStops
                ? List.of()
                : changes.obstacles().stream()
                        .filter(obstacle -> obstacle.test().steps().stream()
                                .filter(StepResult::isBroken)
                                .findFirst()
                                .map(step -> step.pictures().isEmpty())
                                .orElse(true))
                        .toList();
    }

    /** What needs the writer, then renames, then pictures with a heading over each group, then videos. */
    List<ReviewRow> rows() {
        List<ReviewRow> rows = new ArrayList<>(obstacles().stream()
                .map(obstacle -> new ReviewRow.Stop(
                        obstacle, obstacle.place().shownFrom(changes.project().root())))
                .toList());
        items.stream()
                .collect(Collectors.groupingBy(
                        item -> item.change() instanceof PendingChange.OfPicture picture ? picture.cause() : item,
                        LinkedHashMap::new,
                        Collectors.toList()))
                .forEach((cause, group) -> {
                    if (group.size() > 1) {
                        long worded = group.stream()
                                .filter(item -> item.change() instanceof PendingChange.OfPicture picture
                                        && !picture.besides().isEmpty())
                                .count();
                        rows.add(new ReviewRow.Group(
                                cause + (worded == 0 ? "" : " In " + worded + " of them, words changed too."), group));
                    }
                    rows.addAll(group);
                });
        return rows;
    }

    /** Each test that did not simply pass, with whether all that was stale in it has been accepted. */
    Map<TestResult, Boolean> mended() {
        Map<TestResult, Boolean> mended = new HashMap<>();
        changes.tests().stream()
                .filter(test -> !test.status().passed())
                .forEach(test -> mended.put(
                        test,
                        test.reachedItsEnd()
                                && items.stream()
                                        .filter(item -> item.change().tests().stream()
                                                .anyMatch(own -> own.location().equals(test.location())))
                                        .allMatch(ReviewItem::isSettled)));
        return mended;
    }
}
