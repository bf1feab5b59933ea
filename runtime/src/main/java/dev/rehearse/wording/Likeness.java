package dev.rehearse.wording;

import dev.rehearse.project.Urls;
import dev.rehearse.text.Words;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells whether a reader would take what a sentence says for what its step does. In doubt, they would. */
final class Likeness {
    private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}]++");
    private static final Pattern KIND_OF_CONTROL =
            Pattern.compile("\\d+|the|button|link|tab|menu|icon|field|box|list|option|checkbox|page");

    /** Neither a selector, a pattern nor a variable. */
    private static final Pattern PLAIN_WORDS =
            Pattern.compile("(?![a-z][a-z\\d ,-]*$)[\\p{L}\\p{N}][\\p{L}\\p{M}\\p{N} ,'’!?&…%-]*+(?:\\.{3}|[.:])?");

    private static final Pattern STANDS_FOR_A_VALUE =
            Pattern.compile("(?s).*(?:<.+>|\\{.+}|\\[.+]|…|\\.{3}|(?i:your[ _-])|\\*{3}|•).*|\\$?[A-Z]+(?:_[A-Z]+)+");
    private static final Pattern AUTHORITY = Pattern.compile("(?i)^(?:https?:)?//([^/?#:]*+)[^/?#]*+");

    private Likeness() {}

    static boolean isPlain(String words) {
        return PLAIN_WORDS.matcher(words).matches();
    }

    /** A sentence may shorten a name, or add a count or the kind of control. A sign such as × is anything's name. */
    static boolean sameName(String said, String real) {
        List<String> ofSentence = words(said);
        List<String> ofPage = words(real);
        if (String.join("", ofSentence).length() < 2 || Collections.indexOfSubList(ofPage, ofSentence) >= 0) {
            return true;
        }
        boolean spaced = said.codePoints().noneMatch(c -> c >= 0x0E00 && Character.isLetter(c));
        if (String.join("", ofSentence).equals(String.join("", ofPage)) || (!spaced && real.contains(said))) {
            return true;
        }
        List<String> more = new ArrayList<>(ofSentence);
        more.removeAll(ofPage);
        return !ofPage.isEmpty()
                && Collections.indexOfSubList(ofSentence, ofPage) >= 0
                && (said.matches(".*[>→(].*") || more.stream().allMatch(KIND_OF_CONTROL.asMatchPredicate()));
    }

    private static List<String> words(String text) {
        return WORD.matcher(Normalizer.normalize(text, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT))
                .results()
                .map(MatchResult::group)
                .toList();
    }

    /** A sentence may show a placeholder, such as {@code <your name>}. */
    static boolean sameValue(String said, String entered) {
        return Normalizer.normalize(Words.fold(said), Normalizer.Form.NFC)
                        .equals(Normalizer.normalize(Words.fold(entered), Normalizer.Form.NFC))
                // A step may press Enter for a line break.
                || (said.contains("\n") && sameValue(said.replace("\n", ""), entered))
                || STANDS_FOR_A_VALUE.matcher(said).matches();
    }

    /** Readers are sent to the real app, whose host and folder a test need not share. */
    static boolean samePage(String said, String opened, @Nullable String origin) {
        String link = placeOf(Urls.relative(said, origin));
        String step = placeOf(Urls.withScheme(opened));
        Matcher host = AUTHORITY.matcher(Urls.relative(said, origin));
        Matcher other = AUTHORITY.matcher(Urls.relative(opened, origin));
        boolean elsewhere = host.find() && !isLoopback(host.group(1));
        if (elsewhere
                && other.find()
                && !isLoopback(other.group(1))
                && !host.group(1)
                        .replaceFirst("^www\\.", "")
                        .equalsIgnoreCase(other.group(1).replaceFirst("^www\\.", ""))) {
            return false;
        }
        boolean relative = !opened.matches("(?is)/.*|https?://.*");
        return link.equals(step)
                || ((elsewhere || relative) && (link.endsWith(step) || (!link.isEmpty() && step.endsWith(link))));
    }

    private static boolean isLoopback(String host) {
        return host.matches("(?i)localhost|127\\.[\\d.]+");
    }

    /** The path, with the route of an app that keeps its pages after a hash. */
    private static String placeOf(String url) {
        String path = AUTHORITY.matcher(url).replaceFirst("").replaceAll("\\?[^#]*+|#(?![/!]).*+", "");
        return ("/" + Urls.unescape(path))
                .replaceAll("/(?:\\.{0,2}/)++", "/")
                .replaceFirst("(?:/index\\.html?|/#/?|/)$", "");
    }
}
