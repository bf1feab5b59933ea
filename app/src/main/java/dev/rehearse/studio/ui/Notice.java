package dev.rehearse.studio.ui;

import java.util.List;

/** A message that stays in view without stopping the writer. */
public record Notice(Tone tone, String text, List<Choice> choices) {
    public enum Tone {
        INFO,
        WARNING,
        DANGER
    }

    public static Notice of(Tone tone, String text, Choice... choices) {
        return new Notice(tone, text, List.of(choices));
    }
}
