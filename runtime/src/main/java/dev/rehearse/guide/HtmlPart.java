package dev.rehearse.guide;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A piece of a rendered guide that can be replaced by itself. Its {@code data-line} attributes count from {@code line},
 * so that an edit above it leaves it as it is.
 */
public record HtmlPart(int line, String html) {
    private static final Pattern COMMENT =
            Pattern.compile("<span class=\"comment( alone)?\" data-line=\"(\\d{1,9})\"></span>");

    /** What is to be shown where the source has a comment. */
    public interface CommentLabels {
        /** @param alone whether the comment has its line to itself */
        String of(int sourceLine, boolean alone);
    }

    /** What a renderer leaves in a comment's place. */
    public static String comment(int linesDown, boolean alone) {
        return "<span class=\"comment" + (alone ? " alone" : "") + "\" data-line=\"" + linesDown + "\"></span>";
    }

    /** The HTML with a label in the place of each comment. */
    public String labelled(CommentLabels labels) {
        return COMMENT.matcher(html)
                .replaceAll(found -> Matcher.quoteReplacement(
                        labels.of(line + Integer.parseInt(found.group(2)), found.group(1) != null)));
    }
}
