package dev.rehearse.report;

import dev.rehearse.result.PictureChange;
import dev.rehearse.result.RunResult;
import dev.rehearse.result.Stale;
import dev.rehearse.result.Status;
import dev.rehearse.result.StepResult;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.Words;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jsoup.nodes.Element;

/** The top of the HTML report: an index of what is stale in each guide, and then each new or changed picture once. */
final class StaleSection {
    /** With more pictures than this, each guide's are folded away, and load when it is opened. */
    private static final int MOST_OPEN = 6;

    private final RunResult result;
    private final Map<Path, InGuide> guides = new TreeMap<>();
    private final Map<Path, String> anchors = new HashMap<>();

    private record InGuide(List<PictureChange> pictures, Set<String> notes) {}

    StaleSection(RunResult result) {
        this.result = result;
        List<StepResult> steps = result.steps();
        for (boolean waiting : List.of(true, false)) {
            steps.forEach(step -> step.pictures().stream()
                    .filter(picture -> picture.awaitsApproval() == waiting)
                    .filter(picture ->
                            anchors.putIfAbsent(picture.baseline(), "picture-" + (anchors.size() + 1)) == null)
                    .forEach(picture -> guideOf(step).pictures.add(picture)));
        }
        steps.stream()
                .filter(step -> step.stale() != null && !step.stale().equals(Stale.PICTURES))
                .forEach(this::note);
        result.tests()
                .forEach(test -> test.steps().stream()
                        .filter(StepResult::isBroken)
                        .findFirst()
                        .filter(step -> step.pictures().isEmpty())
                        .ifPresent(this::note));
    }

    private InGuide guideOf(StepResult step) {
        return guides.computeIfAbsent(
                step.location().file(), any -> new InGuide(new ArrayList<>(), new LinkedHashSet<>()));
    }

    private void note(StepResult step) {
        guideOf(step)
                .notes
                .add("Line " + step.location().line() + ": "
                        + step.message().lines().findFirst().orElse(""));
    }

    /** The id of the element that shows a picture. */
    String anchorOf(PictureChange picture) {
        return anchors.getOrDefault(picture.baseline(), "");
    }

    void appendTo(Element main, Attachments attachments) {
        if (guides.isEmpty()) {
            return;
        }
        Element section = main.appendElement("section").id("stale");
        section.appendElement("h2").text(result.status() == Status.FAIL ? "What is stale" : "New and changed pictures");
        Element index = section.appendElement("nav").attr("aria-label", "Guides");
        guides.forEach((file, guide) -> {
            String name = FileNames.relative(result.root(), file);
            String id = "guide-" + (index.childrenSize() + 1);
            String counts = Stream.of(
                            guide.notes.isEmpty() ? "" : Words.count(guide.notes.size(), "step"),
                            guide.pictures.isEmpty() ? "" : Words.count(guide.pictures.size(), "picture"))
                    .filter(text -> !text.isEmpty())
                    .collect(Collectors.joining(", "));
            index.appendElement("a").attr("href", "#" + id).text(name + " (" + counts + ")");
            Element details =
                    section.appendElement("details").addClass("card guide").attr("open", anchors.size() <= MOST_OPEN);
            Element row = details.appendElement("summary").appendElement("span").addClass("row");
            row.appendElement("span").addClass("words").text(name);
            row.appendElement("span").addClass("aside").text(counts);
            Element list = details.appendElement("ul").id(id);
            guide.notes.forEach(
                    note -> list.appendElement("li").addClass("words").text(note));
            guide.pictures.forEach(picture -> Comparison.append(
                    list.appendElement("li").id(anchorOf(picture)),
                    picture,
                    FileNames.relative(result.root(), picture.baseline()),
                    attachments));
        });
        index.attr("hidden", guides.size() == 1);
    }
}
