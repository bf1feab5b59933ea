package dev.rehearse.cli;

import dev.rehearse.reference.Schemas;
import dev.rehearse.reference.StepsPage;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Parameters;

@CommandLine.Command(name = "schema", description = "Prints a JSON Schema for editors, or the reference of all steps.")
final class SchemaCommand implements Callable<Integer> {
    private enum Subject {
        SPEC,
        PROJECT,
        STEPS
    }

    private final Terminal terminal;

    @Parameters(
            paramLabel = "WHAT",
            arity = "0..1",
            description =
                    "spec (the default) for spec files, project for rehearse.yaml, or steps for the reference in Markdown.")
    private Subject subject = Subject.SPEC;

    SchemaCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        terminal.out()
                .print(
                        switch (subject) {
                            case SPEC -> Schemas.ofSpecFiles();
                            case PROJECT -> Schemas.ofProjectFiles();
                            case STEPS -> StepsPage.markdown();
                        });
        terminal.out().flush();
        return 0;
    }
}
