package dev.rehearse.refresh;

import dev.rehearse.guide.markdown.Markdown;
import dev.rehearse.plan.Problem;
import dev.rehearse.project.Project;
import dev.rehearse.text.Location;
import dev.rehearse.text.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Says what a set of changes holds: on the console, and as Markdown for a pull request or a CI job. */
public final class ChangeSummary {
    /** A pull request's text may have 65,536 characters. */
    private static final int MOST_CHARACTERS = 60_000;

    private record Section(String title, List<Item> items) {}

    private record Item(String text, List<String> details) {}

    private final Project project;
    private final List<Section> sections;

    public ChangeSummary(ChangeSet set, List<Problem> problems) {
        project = set.project();
        Map<Boolean, List<PendingChange>> byProof =
                set.waiting().stream().collect(Collectors.partitioningBy(PendingChange::isProved));
        List<PendingChange> proved = byProof.getOrDefault(true, List.of());
        List<PendingChange> unproved = byProof.getOrDefault(false, List.of());
        sections = Stream.of(
                        new Section("Renamed or moved", controls(proved)),
                        new Section("Pictures and videos", media(proved)),
                        new Section(
                                "Needs the writer",
                                Stream.concat(
                                                problems.stream()
                                                        .filter(Problem::isError)
                                                        .map(problem -> at(problem.location(), problem.message())),
                                                set.obstacles().stream()
                                                        .map(obstacle -> at(obstacle.place(), obstacle.message())))
                                        .toList()),
                        new Section(
                                "Seen only in tests that did not reach their end",
                                Stream.concat(controls(unproved).stream(), media(unproved).stream())
                                        .toList()))
                .filter(section -> !section.items.isEmpty())
                .toList();
    }

    private Item at(Location place, String message) {
        return new Item(place.shownFrom(project.root()) + ": " + Words.fold(message), List.of());
    }

    private List<Item> controls(List<PendingChange> changes) {
        return only(PendingChange.OfControl.class, changes)
                .map(control -> new Item(
                        control.rename().describe() + ", in "
                                + Words.count(control.places().size(), "place") + ".",
                        control.places().stream()
                                .map(place -> place.location().shownFrom(project.root()) + ": "
                                        + Words.shorten(place.after()))
                                .toList()))
                .toList();
    }

    private List<Item> media(List<PendingChange> changes) {
        Map<String, List<String>> groups = only(PendingChange.OfPicture.class, changes)
                .collect(Collectors.groupingBy(
                        PendingChange.OfPicture::cause,
                        LinkedHashMap::new,
                        Collectors.mapping(
                                each -> project.show(each.picture().change().baseline())
                                        + (each.besides().isEmpty() ? "" : " (also: " + each.besides() + ")"),
                                Collectors.toList())));
        List<String> videos = only(PendingChange.OfVideo.class, changes)
                .map(each -> project.show(each.video().file()))
                .toList();
        return Stream.concat(
                        groups.entrySet().stream()
                                .map(group -> new Item(
                                        Words.count(group.getValue().size(), "picture") + ": " + group.getKey(),
                                        group.getValue())),
                        videos.isEmpty()
                                ? Stream.empty()
                                : Stream.of(new Item(Words.count(videos.size(), "video") + ", recorded anew.", videos)))
                .toList();
    }

    private static <T> Stream<T> only(Class<T> kind, List<PendingChange> changes) {
        return changes.stream().filter(kind::isInstance).map(kind::cast);
    }

    /** Such as: 3 renames, 10 pictures. */
    public static String count(List<PendingChange> changes) {
        return Stream.of(
                        Map.entry(PendingChange.OfControl.class, "rename"),
                        Map.entry(PendingChange.OfPicture.class, "picture"),
                        Map.entry(PendingChange.OfVideo.class, "video"))
                .filter(kind -> changes.stream().anyMatch(kind.getKey()::isInstance))
                .map(kind -> Words.count(
                        changes.stream().filter(kind.getKey()::isInstance).count(), kind.getValue()))
                .collect(Collectors.joining(", "));
    }

    public List<String> lines() {
        List<String> lines = new ArrayList<>();
        for (Section section : sections) {
            lines.addAll(List.of("", section.title + ":"));
            for (Item item : section.items) {
                lines.add("  " + item.text);
                item.details.forEach(detail -> lines.add("    " + detail));
            }
        }
        return lines;
    }

    /** Text from pages and guides stands in code spans, where it can neither link nor mention anybody. */
    public String markdown(String headline) {
        StringBuilder text = new StringBuilder("## " + headline + "\n");
        for (Section section : sections) {
            text.append("\n### ").append(section.title).append("\n\n");
            int room = text.length() + MOST_CHARACTERS / sections.size();
            List<String> lines = section.items.stream()
                    .flatMap(item -> Stream.concat(
                            Stream.of("- " + Markdown.code(item.text)),
                            item.details.stream().map(detail -> "  - " + Markdown.code(detail))))
                    .toList();
            int written = 0;
            for (; written < lines.size() && text.length() + lines.get(written).length() < room; written++) {
                text.append(lines.get(written)).append('\n');
            }
            if (written < lines.size()) {
                text.append("- And ").append(lines.size() - written).append(" more lines. The report has them all.\n");
            }
        }
        return text.toString();
    }
}
