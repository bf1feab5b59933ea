package dev.rehearse.compat.textrunner;

import dev.rehearse.guide.GuideNode;
import dev.rehearse.guide.Markup;
import dev.rehearse.guide.Slugs;
import dev.rehearse.guide.registry.Guides;
import dev.rehearse.text.TextFile;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** The places in a Markdown file that a link can point at. */
final class Anchors {
    private Anchors() {}

    /** Each name with its kind: {@code heading} or {@code anchor}. */
    static Map<String, String> in(TextFile file) {
        Map<String, String> anchors = new LinkedHashMap<>();
        Slugs slugs = new Slugs();
        for (GuideNode heading : Guides.as(file, Markup.MARKDOWN).all(GuideNode.Kind.HEADING)) {
            anchors.put(slugs.next(Slugs.textOf(heading)), "heading");
            Slugs.customId(Slugs.textOf(heading)).ifPresent(id -> anchors.put(id, "heading"));
        }
        for (FlatNode node : FlatTree.of(file)) {
            Stream.of("id", "name")
                    .map(node.attributes()::get)
                    .filter(Objects::nonNull)
                    .forEach(name -> {
                        anchors.putIfAbsent(name, "anchor");
                        anchors.putIfAbsent(new Slugs().next(name), "anchor");
                    });
        }
        return anchors;
    }
}
