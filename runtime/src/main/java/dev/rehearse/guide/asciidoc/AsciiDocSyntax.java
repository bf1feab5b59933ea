package dev.rehearse.guide.asciidoc;

import dev.rehearse.guide.Examples;
import dev.rehearse.guide.GuideNode;
import dev.rehearse.guide.Outline;
import dev.rehearse.guide.Syntax;
import dev.rehearse.text.LineIndex;
import dev.rehearse.text.TextFile;
import dev.rehearse.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** AsciiDoc, as far as steps and links need it: its listings are its only blocks, and it is not rendered. */
public final class AsciiDocSyntax implements Syntax {
    private static final Pattern LISTING = Pattern.compile("(`{3}|-{4,}+|\\.{4,}+)((?<=`)\\w*+)?\\h*+");
    private static final Pattern BLOCK_MARK = Pattern.compile("^\\s*+(?:[.*=-]++|\\d++\\.)\\h");
    private static final Pattern FORMATTED = Pattern.compile("(?<![\\p{L}\\p{N}])(\\*\\*?|__?|`)(\\S.{0,500}?)\\1");

    @Override
    public Parsed parse(TextFile file) {
        List<GuideNode> listings = new ArrayList<>();
        LineIndex lines = file.lines();
        String open = null;
        int start = 0;
        for (int line = 1; line <= lines.count(); line++) {
            Matcher found = LISTING.matcher(file.text()).region(lines.startOf(line), lines.endOf(line));
            if (!found.matches()) {
                continue;
            }
            if (open == null && !underlinesTitle(file, line)) {
                open = found.group(1);
                start = found.start();
            } else if (found.group(1).equals(open)
                    && (found.group(2) == null || found.group(2).isBlank())) {
                listings.add(GuideNode.leaf(GuideNode.Kind.FENCED_CODE, start, found.end(), ""));
                open = null;
            }
        }
        return new ParsedAsciiDoc(file, GuideNode.document(file, listings));
    }

    /** Hyphens that are as long as the words above them, give or take one, make those a title. */
    private static boolean underlinesTitle(TextFile file, int line) {
        IntFunction<String> textOf = number -> file.text()
                .substring(file.lines().startOf(number), file.lines().endOf(number))
                .stripTrailing();
        return line > 1
                && textOf.apply(line).startsWith("-")
                && textOf.apply(line - 1).matches("[\\p{L}\\p{N}].*")
                && (line == 2 || textOf.apply(line - 2).matches("|\\[.*|//.*"))
                && Math.abs(textOf.apply(line).length() - textOf.apply(line - 1).length()) <= 1;
    }

    private record ParsedAsciiDoc(TextFile file, GuideNode root) implements Parsed {
        @Override
        public Outline outline() {
            return new AsciiDocOutline(file, new Examples(root)).read();
        }

        @Override
        public String words(int from, int to) {
            String line = BLOCK_MARK
                    .matcher(Words.fold(file.text().substring(from, to)))
                    .replaceFirst("");
            return FORMATTED.matcher(line).replaceAll("$2");
        }

        @Override
        public Optional<String> html() {
            return Optional.empty();
        }
    }
}
