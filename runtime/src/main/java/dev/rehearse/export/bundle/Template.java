package dev.rehearse.export.bundle;

import dev.rehearse.text.Resources;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Fills in the {@code @name@} places of a file that ships beside a class. Filled-in text is not looked at again. */
public final class Template {
    private static final Pattern PLACE = Pattern.compile("(?m)^( *)@(\\w+)@\\n|@(\\w+)@");

    private Template() {}

    /** A place that has a line to itself gives its indent to every line of its value, and goes if there are none. */
    public static String fill(Class<?> beside, String name, Map<String, String> values) {
        return PLACE.matcher(Resources.text(beside, name)).replaceAll(place -> {
            String value = Objects.requireNonNull(
                    values.get(place.group(2) != null ? place.group(2) : place.group(3)), place.group());
            return Matcher.quoteReplacement(
                    place.group(2) == null
                            ? value
                            : value.lines()
                                    .map(line -> (line.isEmpty() ? "" : place.group(1)) + line + "\n")
                                    .collect(Collectors.joining()));
        });
    }
}
