package dev.rehearse.guide;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Something in Markdown that a site's generator replaces: a shortcode, a Liquid tag, a component, the mark of a container
 * or an include, or a list of attributes.
 *
 * @param name in small letters; empty for a list of attributes, and for the end of a container
 * @param words what it is given without a name, such as a container's title
 * @param closing a pattern for its end; empty if it can have none
 */
public record Directive(String name, boolean ends, Map<String, String> attributes, List<String> words, String closing) {
    private static final String PAIR = "[\\w-]++=(?:\"[^\"\\n]*+\"|'[^'\\n]*+'|[^\\s{}]++)";
    private static final Pattern IN_BRACES = Pattern.compile(
            "(?s)\\{\\{([<%])(?!/\\*).{1,2000}?[>%]}}|\\{%.{1,2000}?%}|\\{::?\\h*+[\\w.#][^{}\\n]*+}|\\{(?:\\h*+(?:[.#][^\\s{}]++|"
                    + PAIR + "))++\\h*+}");
    private static final Pattern WHOLE_LINE =
            Pattern.compile("(?::{3,}+|/{3,}+(?= \\w|\\h*+$)|-++8<-++\\h++[\"']).*+", Pattern.MULTILINE);
    private static final Pattern PARTS = Pattern.compile(
            "(?s)(?:\\{\\{[<%]|\\{%|<)-?\\s*+(?<end>/|end(?=[a-z]))?\\s*+(?<name>[\\w./-]*[\\w])(?<rest>.*?)(?<single>/)?\\s*+-?(?:[>%]}}|%}|>)");
    private static final Pattern CONTAINER = Pattern.compile("[:/]++\\h*+\\{?\\.?([\\w.-]*+)}?\\h*+\\|?(.*+)");
    private static final Pattern ARGUMENT = Pattern.compile(
            "(?:([\\w:-]++)\\s*+=\\s*+)?+(?:\"([^\"]*+)\"|'([^']*+)'|`([^`]*+)`|\\{[^{}\"'`]*+[\"']([^\"']*+)[\"'][^{}]*+}|([^\\s\"'`]++))");
    private static final Pattern INCLUDE =
            Pattern.compile("-++8<-++\\h++[\"']([^\"':]++).*|<!--\\s*+@include:\\s*+([^\\s{#]+?)(?:[{#\\s].*)?-->");
    private static final Pattern PICTURE = Pattern.compile("(?i)[^{}]*\\.(?:png|jpe?g|gif|svg|webp|avif|mp4)");

    /** The end of the directive in braces, or of a line's, that begins at an offset; -1 if none does. */
    public static int endOf(CharSequence text, int start, boolean beginsLine) {
        Pattern pattern = text.charAt(start) == '{' ? IN_BRACES : beginsLine ? WHOLE_LINE : null;
        Matcher found = pattern == null ? null : pattern.matcher(text).region(start, text.length());
        return found != null && found.lookingAt() ? found.end() : -1;
    }

    /** Empty for a tag of HTML and for an ordinary comment. */
    public static Optional<Directive> of(String source) {
        Matcher include = INCLUDE.matcher(source);
        if (include.matches()) {
            return Optional.of(new Directive(
                    "include",
                    false,
                    Map.of(),
                    List.of(Objects.requireNonNullElseGet(include.group(1), () -> include.group(2))),
                    ""));
        }
        Matcher container = CONTAINER.matcher(source.strip());
        if (container.matches()) {
            Matcher titled = Pattern.compile("\\[(.*)].*|\\{.*title=\"(.*?)\".*|\\{.*|(.*)")
                    .matcher(container.group(2).strip());
            String title = titled.matches() ? titled.replaceFirst("$1$2$3") : "";
            return Optional.of(new Directive(
                    container.group(1).toLowerCase(Locale.ROOT),
                    container.group(1).isEmpty(),
                    title.isEmpty() ? Map.of() : Map.of("title", title),
                    List.of(),
                    "(?m)" + source.substring(0, 3) + "\\h*+$"));
        }
        Matcher parts = PARTS.matcher(source);
        if (source.startsWith("<") && !source.matches("(?s)</?[A-Z][a-z].*")) {
            return Optional.empty();
        }
        if (parts.matches()) {
            String closing = parts.group("single") != null
                    ? ""
                    : "(?:/\\s*+|\\bend)" + Pattern.quote(parts.group("name")) + "\\s*+-?[>%]";
            return Optional.of(withArguments(
                    parts.group("name").toLowerCase(Locale.ROOT),
                    parts.group("end") != null,
                    parts.group("rest"),
                    closing));
        }
        return Optional.of(withArguments("", false, source.replaceAll("^\\{:*|}$", ""), ""))
                .filter(any -> source.startsWith("{"));
    }

    private static Directive withArguments(String name, boolean ends, String arguments, String closing) {
        Map<String, String> attributes = new LinkedHashMap<>();
        List<String> words = new ArrayList<>();
        ARGUMENT.matcher(arguments).results().forEach(found -> {
            String value = IntStream.rangeClosed(2, 6)
                    .mapToObj(found::group)
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElse("");
            if (found.group(1) == null) {
                words.add(value);
            } else {
                attributes.put(found.group(1).toLowerCase(Locale.ROOT), value);
            }
        });
        return new Directive(name, ends, attributes, words, closing);
    }

    /** The first of some attributes that it has. */
    public Optional<String> attribute(String... keys) {
        return Stream.of(keys).map(attributes::get).filter(Objects::nonNull).findFirst();
    }

    /** The picture that it shows. */
    public Optional<String> picture() {
        return Stream.concat(
                        attribute("src", "img", "image", "file", "path", "url").stream(),
                        words.stream().limit(1))
                .filter(path -> !name.isEmpty() && PICTURE.matcher(path).matches())
                .findFirst();
    }

    /** The file whose content takes its place. */
    public Optional<String> included() {
        return name.matches("include(?:_relative|-markdown)?|readfile|partial")
                        && picture().isEmpty()
                        && !ends
                ? attribute("file", "src", "path").or(() -> words.stream().findFirst())
                : Optional.empty();
    }

    /** The anchor that it gives its element. */
    public Optional<String> id() {
        return attribute("id")
                .or(() -> words.stream()
                        .filter(word -> name.isEmpty() && word.startsWith("#"))
                        .map(word -> word.substring(1))
                        .findFirst());
    }
}
