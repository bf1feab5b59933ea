package dev.rehearse.guide;

import dev.rehearse.data.Json;
import dev.rehearse.data.Value;
import dev.rehearse.data.Yaml;
import dev.rehearse.text.InputException;
import dev.rehearse.text.Location;

/**
 * One comment that is meant for Rehearse.
 *
 * @param payload what follows the keyword, beginning on {@code payloadLine}, without the indentation of its place
 * @param location the whole comment
 * @param sentence the prose that the comment follows; an empty range if there is none
 */
public record Statement(
        Kind kind, CommentForm form, String payload, int payloadLine, Location location, Location sentence) {
    public enum Kind {
        STEP,
        TEST,
        TEST_END,
        IGNORE_START,
        IGNORE_END,
        /** Ties the passage to a test in another file. */
        COVERED_BY,
        /** Its first word is nearly "step", so it is a fault if an action follows. */
        MISSPELT
    }

    /** The payload as JSON, YAML or attributes, or an {@link InputException}. */
    public Value value() {
        if (Attributes.begin(payload)) {
            return Attributes.read(payload, payloadLine);
        }
        InputException first;
        try {
            return payload.matches("(?s)\\s*\\{\\s*\".*")
                    ? Json.read(payload, payloadLine)
                    : Yaml.readStep(payload, payloadLine);
        } catch (InputException e) {
            first = e;
        }
        try {
            // JSON with YAML's liberties, or a value that goes on over several lines.
            return Yaml.readStep(payload.replace("\n", "\n  "), payloadLine);
        } catch (InputException e) {
            throw first;
        }
    }
}
