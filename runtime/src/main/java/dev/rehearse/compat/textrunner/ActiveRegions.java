package dev.rehearse.compat.textrunner;

import dev.rehearse.text.TextFile;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Tells Text-Runner's active regions from ordinary HTML, which has a {@code type} attribute too. */
final class ActiveRegions {
    private static final Pattern BUILT_IN = Pattern.compile("(shell|workspace|repo|npm|make|javascript)/[^/]+");
    private static final Pattern MEDIA_TYPE =
            Pattern.compile("(?is)(text|image|audio|video|application|font|model|multipart)/.*");
    private static final Set<String> TYPED =
            Set.of("input", "script", "style", "link", "source", "embed", "object", "param", "track", "area");

    private ActiveRegions() {}

    /** The action that a node names, as written. */
    static Optional<String> actionOf(FlatNode node, String marker, TextFile file) {
        String name = node.attributes()
                .getOrDefault(marker.toLowerCase(Locale.ROOT), "")
                .strip();
        return name.isEmpty() || (marker.equals("type") && isOrdinary(node, name, file))
                ? Optional.empty()
                : Optional.of(name);
    }

    private static boolean isOrdinary(FlatNode node, String type, TextFile file) {
        int start = node.location().start();
        boolean isComponent = file.text()
                .substring(start, Math.min(start + 3, file.text().length()))
                .matches("<[A-Z][a-z]");
        return isComponent
                || TYPED.contains(node.tag())
                || MEDIA_TYPE.matcher(type).matches()
                || (node.tag().equals("button") && type.matches("(?i)submit|reset|button|menu"))
                || (node.tag().matches("ol|ul|li|menu")
                        && type.matches("(?i)[1ai]|disc|circle|square|none|context|toolbar"));
    }

    /** Whether a name alone shows that its file is meant for Text-Runner. */
    static boolean isBuiltIn(String name) {
        return BUILT_IN.matcher(name).matches();
    }
}
