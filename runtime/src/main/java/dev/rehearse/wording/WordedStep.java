package dev.rehearse.wording;

import dev.rehearse.data.Value;
import java.util.List;

/**
 * A step with the words that its sentence needs.
 *
 * @param fields as the step has them
 * @param secret whether what it enters is a password
 * @param fileNames those of the files that it uploads
 */
public record WordedStep(
        String action, Value.Table fields, ElementWords words, boolean secret, List<String> fileNames) {
    public WordedStep(String action, Value.Table fields, ElementWords words) {
        this(action, fields, words, false, List.of());
    }
}
