package dev.rehearse.guide;

import dev.rehearse.text.Edit;
import dev.rehearse.text.Location;
import dev.rehearse.text.TextFile;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Takes the statements out of a guide, and leaves everything that a reader sees as it is. */
final class PlainText {
    private static final Pattern BLANK = Pattern.compile("[\\h>]*+");

    private PlainText() {}

    static String of(Guide guide) {
        TextFile file = guide.file();
        Markup markup = guide.markup();
        List<Edit> cuts = new ArrayList<>();
        Set<Integer> touched = new HashSet<>();
        int joined = 0;
        for (Statement statement : guide.statements().all()) {
            Location place = statement.location();
            if (statement.kind() != Statement.Kind.MISSPELT) {
                cuts.add(new Edit(place.start(), place.end(), ""));
                touched.add(place.line() - 1 - joined);
                joined += file.lines().lineOf(place.end()) - place.line();
            }
        }
        String[] lines = Edit.applyAll(file.text(), cuts).split("\n", -1);
        List<String> kept = new ArrayList<>();
        String gap = null;
        for (int i = 0; i < lines.length; i++) {
            boolean blank = BLANK.matcher(lines[i]).matches();
            if (blank && touched.contains(i)) {
                gap = gap == null ? lines[i] : gap;
                continue;
            }
            String above = kept.isEmpty() ? "" : kept.get(kept.size() - 1);
            boolean afterBlank = BLANK.matcher(above).matches();
            if (gap != null && !blank && !afterBlank && markup.isMarkdown() && !staysInItsList(above, gap, lines[i])) {
                // The comment was all that kept two blocks apart.
                kept.add(gap.stripTrailing());
            }
            if (gap == null || !blank || !afterBlank || i == lines.length - 1) {
                kept.add(touched.contains(i) ? lines[i].stripTrailing() : lines[i]);
            }
            gap = null;
        }
        String text = String.join("\n", kept);
        return text.endsWith("\n\n") && !file.text().endsWith("\n\n") ? text.substring(0, text.length() - 1) : text;
    }

    private static boolean staysInItsList(String above, String gap, String below) {
        return ListLine.at(below, 0).isItem()
                && (gap.endsWith("  ")
                        || gap.endsWith("\t")
                        || ListLine.at(above, 0).isItem());
    }
}
