package dev.rehearse.cli;

import dev.rehearse.coverage.Claim;
import dev.rehearse.coverage.Coverage;
import dev.rehearse.coverage.Suggestion;
import dev.rehearse.data.YamlWriter;
import dev.rehearse.format.StepWriter;
import dev.rehearse.text.Words;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@CommandLine.Command(name = "suggest", description = "Proposes steps for the instructions that have none.")
final class SuggestCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(paramLabel = "PATH", description = "Files or folders. By default the working folder.")
    private List<Path> paths = List.of();

    @Option(names = "--write", description = "Inserts the steps into the guides.")
    private boolean write;

    SuggestCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        List<Coverage.Surveyed> guides = CoverageCommand.guides(terminal, paths);
        boolean faulty = CoverageCommand.reportProblems(terminal, guides);
        int count = 0;
        for (Coverage.Surveyed guide : guides) {
            List<Suggestion> suggestions = guide.coverage().suggestions();
            if (write && !suggestions.isEmpty()) {
                guide.file().save(guide.coverage().withSuggestions(guide.file().text()));
            }
            for (Suggestion suggestion : suggestions) {
                terminal.say(suggestion.location().shownFrom(terminal.folder()) + ": "
                        + YamlWriter.entries(StepWriter.written(suggestion.step())));
            }
            count += suggestions.size();
            for (Claim claim : guide.coverage().leftToTheWriter()) {
                terminal.say(
                        claim.location().shownFrom(terminal.folder()) + ": " + Words.quote(Words.shorten(claim.words()))
                                + " yields no step. Record one, or insert it in the studio.");
            }
        }
        if (count == 0) {
            terminal.say("There is no step to propose.");
        } else if (write) {
            terminal.say("Inserted " + Words.count(count, "step") + ". Try them with “rehearse run”.");
        } else {
            terminal.say("Proposed " + Words.count(count, "step")
                    + ". Insert them with --write, or try them with “rehearse run --detect”.");
        }
        return faulty ? 1 : 0;
    }
}
