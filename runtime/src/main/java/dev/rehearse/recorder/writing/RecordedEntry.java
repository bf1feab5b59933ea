package dev.rehearse.recorder.writing;

import dev.rehearse.plan.Step;
import dev.rehearse.plan.Target;
import dev.rehearse.wording.Sentences;
import java.util.List;

/**
 * One thing that the writer did, or that came of it, as it goes into the guide.
 *
 * @param sentence Markdown on one line, under which a text to enter may stand as a fenced block; empty for steps that belong under the sentence before
 * @param subject the words of the element that it acts on, as plain text; empty if there are none
 * @param pictureText what describes the pictures among its steps, as Markdown
 * @param isResult whether it says what the entry before has led to, and so stands under that one, without a number
 */
public record RecordedEntry(String sentence, List<Step> steps, String subject, String pictureText, boolean isResult) {
    public RecordedEntry {
        steps = List.copyOf(steps);
    }

    public RecordedEntry(String sentence, List<Step> steps, String subject, String pictureText) {
        this(sentence, steps, subject, pictureText, false);
    }

    public static RecordedEntry of(String sentence, Step... steps) {
        return new RecordedEntry(sentence, List.of(steps), "", "");
    }

    public RecordedEntry withSteps(List<Step> others) {
        return new RecordedEntry(sentence, others, subject, pictureText, isResult);
    }

    /** With another target in place of one, and with that one's words in its sentence. */
    public RecordedEntry retargeted(Target from, Target to) {
        List<Step> changed = steps.stream()
                .map(step -> step.mapTargets(target -> target.equals(from) ? to : target))
                .toList();
        String name = to.words()
                .filter(words -> !words.startsWith("/") && !words.contains("$"))
                .orElse(subject);
        return new RecordedEntry(
                sentence.replace(Sentences.bold(subject), Sentences.bold(name)), changed, name, pictureText, isResult);
    }

    RecordedEntry withPictureText(String text) {
        return new RecordedEntry(sentence, steps, subject, text, isResult);
    }

    RecordedEntry withSentence(String other) {
        return new RecordedEntry(other, steps, subject, pictureText, isResult);
    }

    /** With more words at the end of its line. */
    RecordedEntry alsoSaying(String words) {
        String[] lines = sentence.split("\n", 2);
        lines[0] = (lines[0] + " " + words).strip();
        return withSentence(String.join("\n", lines));
    }

    /** In a few words, for a list of entries. */
    public String summary() {
        return sentence.isEmpty()
                ? steps.get(steps.size() - 1).sentence()
                : sentence.lines().findFirst().orElse("");
    }
}
