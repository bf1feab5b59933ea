package dev.rehearse.recorder.writing;

import dev.rehearse.plan.Step;
import java.util.List;
import java.util.stream.Stream;

/**
 * One thing that the writer did, as it goes into the guide.
 *
 * @param sentence Markdown on one line, under which a text to enter may stand as a fenced block; empty for steps that belong under the sentence before
 * @param subject the words of the element that it acts on, as plain text; empty if there are none
 * @param pictureText what describes the pictures among its steps, as Markdown
 */
public record RecordedEntry(String sentence, List<Step> steps, String subject, String pictureText) {
    public RecordedEntry {
        steps = List.copyOf(steps);
    }

    public static RecordedEntry of(String sentence, Step... steps) {
        return new RecordedEntry(sentence, List.of(steps), "", "");
    }

    RecordedEntry withSteps(List<Step> before, List<Step> after) {
        return new RecordedEntry(
                sentence, Stream.of(before, steps, after).flatMap(List::stream).toList(), subject, pictureText);
    }

    RecordedEntry withPictureText(String text) {
        return new RecordedEntry(sentence, steps, subject, text);
    }

    /** With more words at the end of its line. */
    RecordedEntry alsoSaying(String words) {
        String[] lines = sentence.split("\n", 2);
        lines[0] = (lines[0] + " " + words).strip();
        return new RecordedEntry(String.join("\n", lines), steps, subject, pictureText);
    }
}
