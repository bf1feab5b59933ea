package dev.rehearse.steps.input;

import dev.rehearse.text.InputException;
import dev.rehearse.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The names of keys, and the {@code $ENTER$} notation for them inside typed text. */
public final class Keys {
    private static final Map<String, String> ALIASES = Map.ofEntries(
            Map.entry("ctrl", "Control"),
            Map.entry("cmd", "Meta"),
            Map.entry("command", "Meta"),
            Map.entry("option", "Alt"),
            Map.entry("esc", "Escape"),
            Map.entry("return", "Enter"),
            Map.entry("del", "Delete"),
            Map.entry("up", "ArrowUp"),
            Map.entry("down", "ArrowDown"),
            Map.entry("left", "ArrowLeft"),
            Map.entry("right", "ArrowRight"),
            Map.entry("semicolon", ";"),
            Map.entry("equals", "="),
            Map.entry("separator", ","),
            Map.entry("multiply", "NumpadMultiply"),
            Map.entry("add", "NumpadAdd"),
            Map.entry("subtract", "NumpadSubtract"),
            Map.entry("substract", "NumpadSubtract"),
            Map.entry("decimal", "NumpadDecimal"),
            Map.entry("divide", "NumpadDivide"));
    private static final List<String> MODIFIERS = List.of("Control", "ControlOrMeta", "Shift", "Alt", "Meta");
    private static final List<String> NAMES = Stream.of(
                    MODIFIERS.stream(),
                    Stream.of(
                            "Enter Tab Escape Space Backspace Delete Insert Home End PageUp PageDown Pause CapsLock ContextMenu"
                                    .split(" ")),
                    Stream.of("ArrowUp", "ArrowDown", "ArrowLeft", "ArrowRight"),
                    IntStream.rangeClosed(1, 12).mapToObj(n -> "F" + n),
                    IntStream.rangeClosed(0, 9).mapToObj(n -> "Numpad" + n))
            .flatMap(names -> names)
            .toList();
    private static final Pattern CODE = Pattern.compile(
            "Key[A-Z]|Digit\\d|Numpad[A-Z]\\w+|Minus|Equal|Comma|Period|Slash|Backslash|Backquote|Quote|Bracket(Left|Right)|.");
    private static final Pattern SPECIAL = Pattern.compile("\\\\\\$|\\$([A-Z][A-Z_\\d]+)\\$");

    /** Either text, in which variables still stand, or one key. */
    public record Part(String text, boolean isKey) {}

    private Keys() {}

    /** The browser's name for a key, however it was spelt. */
    public static Optional<String> named(String written) {
        String plain = written.replaceAll("(?<=.)[_ ]", "").toLowerCase(Locale.ROOT);
        return NAMES.stream()
                .filter(name -> name.toLowerCase(Locale.ROOT).equals(plain))
                .findFirst()
                .or(() -> Optional.ofNullable(ALIASES.get(plain)))
                .or(() -> Optional.of(written).filter(CODE.asMatchPredicate()));
    }

    public static boolean isModifier(String key) {
        return MODIFIERS.contains(key);
    }

    /** A combination such as {@code ctrl+S} as the browser takes it, or an {@link InputException}. */
    public static String chord(String written) {
        List<String> keys = new ArrayList<>();
        for (String part : written.split("(?<=[^+])\\+(?=.)")) {
            String name = part.isBlank() ? part : part.strip();
            keys.add(named(name)
                    .orElseThrow(() -> new InputException("There is no key " + Words.quote(name) + ". "
                            + Words.nearest(name, NAMES)
                                    .map(near -> "Did you mean " + Words.quote(near) + "?")
                                    .orElse("Name one key, as in Enter or Control+S, or use “type” for text."))));
        }
        int last = keys.size() - 1;
        // Manuals print Control+S, and mean the S key without Shift.
        if (last > 0 && keys.get(last).matches("[A-Za-z]")) {
            keys.set(last, "Key" + keys.get(last).toUpperCase(Locale.ROOT));
        }
        return String.join("+", keys);
    }

    public static List<Part> parts(String written) {
        List<Part> parts = new ArrayList<>();
        Matcher special = SPECIAL.matcher(written);
        int done = 0;
        int from = 0;
        while (special.find(from)) {
            Optional<String> key = Optional.ofNullable(special.group(1)).flatMap(Keys::named);
            from = key.isPresent() || special.group(1) == null ? special.end() : special.end() - 1;
            if (key.isPresent()) {
                parts.add(new Part(written.substring(done, special.start()), false));
                parts.add(new Part(key.get(), true));
                done = from;
            }
        }
        parts.add(new Part(written.substring(done), false));
        parts.removeIf(part -> part.text().isEmpty());
        return parts;
    }

    static Stream<String> texts(String written) {
        return parts(written).stream().filter(part -> !part.isKey()).map(Part::text);
    }
}
