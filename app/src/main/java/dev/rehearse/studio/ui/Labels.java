package dev.rehearse.studio.ui;

import java.util.Locale;
import java.util.Map;

/** Turns the names of actions and fields into labels. */
public final class Labels {
    /** Names that only a programmer would read. */
    private static final Map<String, String> SPELLED_OUT = Map.of(
            "ms", "Milliseconds",
            "delayMs", "Delay in milliseconds",
            "fps", "Frames per second",
            "nth", "Which match, from 0",
            "stdio", "Printed text",
            "args", "Arguments",
            "params", "Parameters",
            "env", "Environment",
            "alignH", "Horizontal alignment",
            "alignV", "Vertical alignment");

    private Labels() {}

    /** {@code maxVariation} becomes “Max variation”. */
    public static String of(String name) {
        String words = SPELLED_OUT
                .getOrDefault(name, name)
                .replaceAll("(?<=[a-z])(?=[A-Z])", " ")
                .toLowerCase(Locale.ROOT);
        return capitalised(words.replace("java script", "JavaScript").replace("web socket", "WebSocket"))
                .replaceAll("(?i)\\burl\\b", "URL")
                .replaceAll("(?i)\\bhtml\\b", "HTML")
                .replaceAll("(?i)\\bhttp", "HTTP")
                .replaceAll("(?i)\\bcss\\b", "CSS")
                .replaceAll("(?i)\\bjson\\b", "JSON")
                .replace("HTTPs", "HTTPS")
                .replace("Pdf", "PDF");
    }

    public static String capitalised(String text) {
        return text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1);
    }
}
