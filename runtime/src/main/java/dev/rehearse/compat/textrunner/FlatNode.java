package dev.rehearse.compat.textrunner;

import dev.rehearse.text.Location;
import java.util.Map;

/**
 * One node of Text-Runner's flat syntax tree.
 *
 * @param type such as {@code text}, {@code fence_open} or {@code fence_close}
 * @param tag the HTML tag, with a slash if it closes; empty for text
 * @param location for HTML, the tag's own range
 */
record FlatNode(String type, String tag, String content, Map<String, String> attributes, Location location) {
    static FlatNode text(String content, Location location) {
        return new FlatNode("text", "", content.strip(), Map.of(), location);
    }

    static FlatNode opening(String kind, String tag, Map<String, String> attributes, Location location) {
        return new FlatNode(kind + "_open", tag, "", attributes, location);
    }

    /** The node that closes this one. */
    FlatNode closedAt(Location end) {
        return new FlatNode(type.replaceFirst("_open$", "_close"), "/" + tag, "", Map.of(), end);
    }

    /** As the host takes it. */
    Map<String, Object> toProtocol() {
        return Map.of("type", type, "tag", tag, "content", content, "attributes", attributes, "line", location.line());
    }
}
