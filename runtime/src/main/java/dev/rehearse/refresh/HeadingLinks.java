package dev.rehearse.refresh;

import dev.rehearse.guide.GuideNode;
import dev.rehearse.guide.Markup;
import dev.rehearse.guide.Reference;
import dev.rehearse.guide.Slugs;
import dev.rehearse.guide.registry.Guides;
import dev.rehearse.text.Edit;
import dev.rehearse.text.TextFile;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Keeps links working when a rename changes the heading that they lead to. */
final class HeadingLinks {
    /** For each document, the anchors that have changed, each with its new name. */
    private final Map<Path, Map<String, String>> moved = new HashMap<>();

    void compare(TextFile before, TextFile after) {
        List<String> old = anchorsOf(before);
        List<String> now = anchorsOf(after);
        for (int i = 0; old.size() == now.size() && i < old.size(); i++) {
            if (!old.get(i).equals(now.get(i))) {
                moved.computeIfAbsent(before.path(), any -> new HashMap<>()).put(old.get(i), now.get(i));
            }
        }
    }

    private static List<String> anchorsOf(TextFile file) {
        Slugs slugs = new Slugs();
        return Markup.of(file.path()).filter(Markup::isMarkdown).stream()
                .flatMap(any -> Guides.of(file).all(GuideNode.Kind.HEADING).stream())
                .map(Slugs::textOf)
                .map(text -> Slugs.customId(text).orElseGet(() -> slugs.next(text)))
                .toList();
    }

    List<Edit> in(TextFile file, Path root) {
        if (moved.isEmpty() || Markup.of(file.path()).isEmpty()) {
            return List.of();
        }
        Map<Integer, Edit> edits = new TreeMap<>();
        for (Reference link : Guides.outlineOf(file).references()) {
            link.file(root)
                    .map(moved::get)
                    .map(anchors -> anchors.get(link.anchor()))
                    .ifPresent(anchor -> {
                        // The same destination means the same heading throughout a file, also where a definition holds
                        // it.
                        Matcher written = Pattern.compile(
                                        "(?<=[(<\"' ])" + Pattern.quote(link.destination()) + "(?=[)>\"'\\s]|$)")
                                .matcher(file.text());
                        written.results()
                                .forEach(match -> edits.put(
                                        match.start(),
                                        new Edit(
                                                match.start()
                                                        + link.destination().indexOf('#')
                                                        + 1,
                                                match.end(),
                                                anchor)));
                    });
        }
        return List.copyOf(edits.values());
    }
}
