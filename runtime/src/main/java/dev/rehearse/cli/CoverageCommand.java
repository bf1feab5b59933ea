package dev.rehearse.cli;

import dev.rehearse.coverage.Claim;
import dev.rehearse.coverage.Coverage;
import dev.rehearse.data.Value;
import dev.rehearse.plan.Problem;
import dev.rehearse.text.SetupException;
import dev.rehearse.text.Words;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@CommandLine.Command(name = "coverage", description = "Lists the instructions, controls and images that no step backs.")
final class CoverageCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(paramLabel = "PATH", description = "Files or folders. By default the working folder.")
    private List<Path> paths = List.of();

    @Option(names = "--min", paramLabel = "PERCENT", description = "Fails if less than this is backed.")
    private double least;

    CoverageCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    /** The documents at these paths, among which there must be a guide whose prose can be read. */
    static List<Coverage.Surveyed> guides(Terminal terminal, List<Path> paths) {
        List<Coverage.Surveyed> guides = new Coverage(terminal.project(paths)).of(terminal.resolve(paths));
        if (guides.stream().noneMatch(guide -> Coverage.reads(guide.file().path()))) {
            throw new SetupException("There are no Markdown or MDX guides here. Name a guide or its folder.");
        }
        return guides;
    }

    /** Prints the guides' problems, and tells whether there was an error among them. */
    static boolean reportProblems(Terminal terminal, List<Coverage.Surveyed> guides) {
        List<Problem> problems = guides.stream()
                .flatMap(
                        guide -> Stream.concat(guide.suite().problems().stream(), guide.coverage().problems().stream()))
                .toList();
        terminal.report().problems(problems);
        return problems.stream().anyMatch(Problem::isError);
    }

    @Override
    public Integer call() {
        if (!(least >= 0 && least <= 100)) {
            throw new SetupException("--min is a percentage, from 0 to 100.");
        }
        List<Coverage.Surveyed> guides = guides(terminal, paths);
        boolean faulty = reportProblems(terminal, guides);
        List<Claim> claims = guides.stream()
                .flatMap(guide -> guide.coverage().claims().stream())
                .toList();
        claims.stream()
                .filter(claim -> !claim.backed())
                .forEach(claim -> terminal.say(claim.location().shownFrom(terminal.folder()) + ": " + claim.message()));
        if (claims.isEmpty()) {
            terminal.say("No instructions, controls or images were found, so there is nothing to measure.");
            return least > 0 ? Cli.CANNOT_RUN : faulty ? 1 : 0;
        }
        long backed = claims.stream().filter(Claim::backed).count();
        // Rounded down, so that 100% always means all.
        terminal.say(
                "Coverage: " + 100 * backed / claims.size() + "%. Steps back " + share(claims, Claim.Kind.INSTRUCTION)
                        + ", " + share(claims, Claim.Kind.CONTROL) + " and " + share(claims, Claim.Kind.IMAGE) + ".");
        int suggested = guides.stream()
                .mapToInt(guide -> guide.coverage().suggestions().size())
                .sum();
        if (suggested > 0) {
            terminal.say("“rehearse suggest” proposes " + Words.count(suggested, "step") + ".");
        }
        boolean tooLow = 100.0 * backed < least * claims.size();
        if (tooLow) {
            terminal.say("That is below the " + Value.of(least).asText() + "% that --min asks for.");
        }
        return tooLow || faulty ? 1 : 0;
    }

    private static String share(List<Claim> claims, Claim.Kind kind) {
        List<Claim> own = claims.stream().filter(claim -> claim.kind() == kind).toList();
        return own.stream().filter(Claim::backed).count() + " of "
                + Words.count(own.size(), kind.name().toLowerCase(Locale.ROOT));
    }
}
