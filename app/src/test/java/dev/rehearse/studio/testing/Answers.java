package dev.rehearse.studio.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.studio.ui.Choice;
import dev.rehearse.studio.ui.Prompts;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** Stands in for the writer in tests of view models: keeps what was asked and told, and answers on request. */
public final class Answers implements Prompts {
    public final List<String> said = new ArrayList<>();
    private List<Choice> choices = List.of();

    @Override
    public void ask(String title, String message, String quoted, Choice... offered) {
        said.add(String.join("\n", title, message, quoted));
        choices = List.of(offered);
    }

    @Override
    public void askText(
            String title,
            String message,
            String initial,
            String verb,
            UnaryOperator<String> objection,
            Consumer<String> answered) {
        said.add(title);
    }

    @Override
    public void tell(String message, Choice... offered) {
        ask(message, "", "", offered);
    }

    public void awaitSaid(String words) {
        Fx.eventually(() -> assertThat(said).anyMatch(text -> text.contains(words)));
    }

    /** Waits until a choice is offered, and takes it. */
    public void choose(String label) {
        Fx.eventually(() -> assertThat(choices).extracting(Choice::label).contains(label));
        Fx.on(() -> {
            Choice chosen = choices.stream()
                    .filter(choice -> choice.label().equals(label))
                    .findFirst()
                    .orElseThrow();
            choices = List.of();
            chosen.action().run();
        });
    }
}
