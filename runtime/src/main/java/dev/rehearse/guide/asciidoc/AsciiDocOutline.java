package dev.rehearse.guide.asciidoc;

import dev.rehearse.guide.Examples;
import dev.rehearse.guide.Outline;
import dev.rehearse.guide.Reference;
import dev.rehearse.text.TextFile;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Collects the references and anchors of an AsciiDoc file. */
final class AsciiDocOutline {
    private static final Pattern MACRO = Pattern.compile(
            "(?<![\\w\\\\])(?:(link|xref|image|video|include)::?([^\\s\\[]++)\\[|(https?://[^\\s\\[\\]<>]*[^\\s\\[\\]<>.,;:!?)]))");
    private static final Pattern CROSS_REFERENCE =
            Pattern.compile("(?<![\\\\<])<<([\\p{L}\\p{N}_#.][^\\s,<>`{]*+)(?:,[^<>\\n]*+)?>>");
    private static final Pattern ID = Pattern.compile(
            "(?:\\[\\[++|\\banchor:|[\\[,]\\h*+id=[\"']?)([\\p{L}\\p{N}_:.-]++)|\\[[\\w.%-]*+#([\\p{L}\\p{N}_:-]++)");
    private static final Pattern TITLE =
            Pattern.compile("(?m)^(?:={1,6}|#{1,6})\\h++(.++)|^([\\p{L}\\p{N}].*+)\\n[-=~^+]{2,}+$");
    private static final Pattern DOCUMENT_TITLE = Pattern.compile("(?m)^=\\h");
    private final TextFile file;
    private final Examples examples;

    AsciiDocOutline(TextFile file, Examples examples) {
        this.file = file;
        this.examples = examples;
    }

    Outline read() {
        // With imagesdir, the build decides where pictures are.
        boolean placedElsewhere = file.text().contains(":imagesdir:");
        // A file without a title is a part of another, whose anchors it may use.
        boolean standsAlone = DOCUMENT_TITLE.matcher(file.text()).find();
        List<Reference> found = new ArrayList<>();
        List<Reference> ofSite = new ArrayList<>();
        for (MatchResult macro :
                Stream.concat(matches(MACRO), matches(CROSS_REFERENCE)).toList()) {
            boolean isShort = macro.groupCount() == 1;
            String kind = isShort ? "xref" : Objects.requireNonNullElse(macro.group(1), "link");
            String written = Objects.requireNonNullElse(macro.group(isShort ? 1 : 2), macro.group());
            String destination = kind.equals("xref") ? crossReferenced(written, isShort) : written;
            boolean image = kind.equals("image") || kind.equals("video");
            // Antora names another module's page with a colon.
            boolean resolvedByTheBuild = written.contains("{")
                    || (image && placedElsewhere)
                    || (!kind.equals("link") && written.matches("(?!https?:).*[:$].*"));
            Reference.Role role = image
                    ? Reference.Role.PICTURE
                    : kind.equals("xref")
                            ? Reference.Role.PAGE_NAME
                            : kind.equals("include") ? Reference.Role.INCLUDE : Reference.Role.LINK;
            if (standsAlone || !destination.startsWith("#")) {
                (resolvedByTheBuild ? ofSite : found)
                        .add(new Reference(file.locate(macro.start(), macro.end()), destination, role));
            }
        }
        return new Outline(file, found, ofSite, anchors(), List.of());
    }

    /** An id alone is in this file, and a file before an id may leave out its extension. */
    private static String crossReferenced(String written, boolean isShort) {
        if (written.contains("#")) {
            return written.replaceFirst("^((?:[^#]*/)?[^#/.]++)#", "$1.adoc#");
        }
        return (isShort ? written.endsWith(".adoc") : written.contains(".")) ? written : "#" + written;
    }

    /** Null if it includes other files, or if its titles get their ids in a way of its own. */
    private @Nullable Set<String> anchors() {
        if (Pattern.compile("(?m)^(include::|:id(prefix|separator):\\h*+[^\\s_-])")
                .matcher(file.text())
                .find()) {
            return null;
        }
        Set<String> anchors = new LinkedHashSet<>();
        matches(ID).forEach(id -> anchors.add(Objects.requireNonNullElseGet(id.group(1), () -> id.group(2))));
        Map<String, Integer> repeats = new HashMap<>();
        for (MatchResult heading : matches(TITLE).toList()) {
            String title = Objects.requireNonNullElseGet(heading.group(1), () -> heading.group(2))
                    .replaceFirst("\\[\\[.*", "")
                    .strip();
            if (title.contains("{")) {
                return null;
            }
            String words = title.toLowerCase(Locale.ROOT)
                    .replaceAll("[^\\p{L}\\p{N}_ .-]|(?<![\\p{L}\\p{N}])_|_(?![\\p{L}\\p{N}])", "")
                    .replaceAll("[ .-]+", " ")
                    .strip();
            int count = repeats.merge(words, 1, Integer::sum);
            String numbered = count == 1 ? words : words + " " + count;
            anchors.add(title);
            // The first is Asciidoctor's own form. Sites such as GitHub ask it for the others.
            for (String separator : List.of("_", "-")) {
                anchors.add("_" + numbered.replace(" ", separator));
                anchors.add(numbered.replace(" ", separator));
            }
        }
        return anchors;
    }

    /** Those outside listings and remarks. */
    private Stream<MatchResult> matches(Pattern pattern) {
        return pattern.matcher(file.text())
                .results()
                .filter(match -> examples.endOfOneAt(match.start(), 0) < 0
                        && !file.text()
                                .startsWith(
                                        "//", file.lines().startOf(file.lines().lineOf(match.start()))));
    }
}
