package dev.rehearse.engine.step;

import dev.rehearse.text.Words;
import java.util.regex.Pattern;

/** Recognises that a step has failed because what its guide creates is there already. */
final class ExistingData {
    private static final Pattern COMPLAINT = Pattern.compile(
            "(?i)\\balready (?:exists?|(?:been )?(?:taken|used|in use|registered))\\b(?!\\?)|\\bexists already\\b"
                    + "|\\bmust be unique\\b|\\bduplicate (?:key|entry|name|value)\\b|\\bunique constraint\\b");
    private static final Pattern CONFLICT = Pattern.compile("\\banswered 409\\b");
    private static final String REMEDIES =
            " If an earlier run of this guide created it, add “${random.uuid}” to the value that"
                    + " the step enters, or remove it in clean-up steps under the test's “after”.";

    private ExistingData() {}

    /** What to add to the failure's message; empty if nothing points that way. */
    static String advice(String failure, String pageText) {
        return pageText.lines()
                .filter(line -> COMPLAINT.matcher(line).find())
                .findFirst()
                .map(line -> " The page says " + Words.quote(Words.shorten(line.strip())) + "." + REMEDIES)
                .orElse(
                        CONFLICT.matcher(failure).find()
                                ? " That often means that something exists already." + REMEDIES
                                : "");
    }
}
