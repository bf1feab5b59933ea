package dev.rehearse.studio.run;

import dev.rehearse.engine.RunControl;
import dev.rehearse.project.Project;
import dev.rehearse.studio.ui.Background;
import dev.rehearse.studio.ui.Choice;
import dev.rehearse.studio.ui.Prompts;
import dev.rehearse.system.Deadline;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import javafx.beans.property.BooleanProperty;

/** Asks before a project runs a command on this computer. The answer is kept outside the project. */
public final class Trust {
    private static final int TICK_MILLIS = 50;

    public final BooleanProperty trusted;
    private final Background background;
    private final Prompts prompts;

    public Trust(BooleanProperty trusted, Background background, Prompts prompts) {
        this.trusted = trusted;
        this.background = background;
        this.prompts = prompts;
    }

    /** A control whose run waits for the writer's answer before each command. */
    public RunControl newControl() {
        RunControl control = new RunControl();
        control.confirmCommandsWith(command -> {
            CompletableFuture<Boolean> answer = new CompletableFuture<>();
            background.onWindow(() -> confirm(command, answer::complete));
            while (!answer.isDone() && !control.isStopped()) {
                Deadline.sleep(TICK_MILLIS);
            }
            return answer.getNow(false) && !control.isStopped();
        });
        return control;
    }

    /** A project that names the program to start as its browser runs a command, too. */
    void confirmBrowser(Project project, Consumer<Boolean> answered) {
        project.written()
                .table("browser")
                .text("path")
                .ifPresentOrElse(path -> confirm(path, answered), () -> answered.accept(true));
    }

    private void confirm(String command, Consumer<Boolean> answered) {
        if (trusted.get()) {
            answered.accept(true);
            return;
        }
        prompts.ask(
                "Run this on your computer?",
                "This project wants to run a program, which can do anything that you can. Allow it only if you trust whoever wrote it.",
                command,
                new Choice("Run once", () -> answered.accept(true)),
                new Choice("Always in this project", () -> {
                    trusted.set(true);
                    answered.accept(true);
                }),
                new Choice("Don’t run", () -> answered.accept(false)));
    }
}
