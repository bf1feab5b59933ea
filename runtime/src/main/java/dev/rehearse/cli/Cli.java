package dev.rehearse.cli;

import dev.rehearse.format.TestFormats;
import dev.rehearse.log.Log;
import dev.rehearse.text.Causes;
import dev.rehearse.text.InputException;
import dev.rehearse.text.SetupException;
import dev.rehearse.text.Words;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import picocli.CommandLine;

/** Chooses and runs a command. It returns the exit code, and never exits. */
@CommandLine.Command(
        name = "rehearse",
        description = "Records, replays and tests step-by-step guides. With no command, opens the studio.",
        footer = {
            "",
            "Exit 0: all passed. 1: a test or a check failed. 2: nothing could be run.",
            "“rehearse COMMAND --help” lists a command's options."
        })
public final class Cli {
    static final int CANNOT_RUN = 2;

    private Cli() {}

    /** Each is made only when it is needed, since reading all their options would slow every start. */
    static Map<String, Function<Terminal, Object>> commands() {
        Map<String, Function<Terminal, Object>> commands = new LinkedHashMap<>();
        commands.put("studio", StudioCommand::new);
        commands.put("demo", DemoCommand::new);

        commands.put("run", RunCommand::new);
        commands.put("refresh", RefreshCommand::new);
        commands.put("check", CheckCommand::new);
        commands.put("coverage", CoverageCommand::new);
        commands.put("suggest", SuggestCommand::new);
        commands.put("approve", ApproveCommand::new);
        commands.put("diff", DiffCommand::new);
        commands.put("record", RecordCommand::new);
        commands.put("login", LoginCommand::new);
        commands.put("export", ExportCommand::new);
        commands.put("list", ListCommand::new);
        commands.put("convert", ConvertCommand::new);
        commands.put("scaffold", ScaffoldCommand::new);
        commands.put("unused", UnusedCommand::new);
        TestFormats.extensions(ToolCommand.class).forEach(command -> commands.put(command.name(), command.make()));

        commands.put("merge", MergeCommand::new);
        commands.put("init", InitCommand::new);
        commands.put("doctor", DoctorCommand::new);
        commands.put("schema", SchemaCommand::new);
        return commands;
    }

    public static int run(Terminal terminal, String... given) {
        String[] arguments = given.length == 0 ? new String[] {"studio"} : given;
        Map<String, Function<Terminal, Object>> commands = commands();
        if (!arguments[0].startsWith("-") && !arguments[0].equals("help") && !commands.containsKey(arguments[0])) {
            terminal.note("There is no command " + Words.quote(arguments[0]) + ". "
                    + Words.didYouMean(arguments[0], commands.keySet()));
            return CANNOT_RUN;
        }
        CommandLine line = new CommandLine(new Cli());
        line.getCommandSpec().version("Rehearse " + version()).mixinStandardHelpOptions(true);
        commands.forEach((name, make) -> {
            if (name.equals(arguments[0]) || !commands.containsKey(arguments[0])) {
                CommandLine command = new CommandLine(make.apply(terminal));
                command.getCommandSpec()
                        .addOption(CommandLine.Model.OptionSpec.builder("-h", "--help")
                                .usageHelp(true)
                                .description("Shows this help.")
                                .build());
                command.getCommandSpec().usageMessage().sortOptions(false).abbreviateSynopsis(true);
                line.addSubcommand(name, command);
            }
        });
        if (arguments[0].equals("help")) {
            line.addSubcommand(new CommandLine.HelpCommand());
        }
        return line.setOut(terminal.out())
                .setErr(terminal.err())
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler((error, all) -> misused(terminal, error))
                .setExecutionExceptionHandler((error, command, parsed) -> failed(terminal, error))
                .execute(arguments);
    }

    public static String version() {
        return Objects.requireNonNullElse(Cli.class.getPackage().getImplementationVersion(), "(development)");
    }

    private static int misused(Terminal terminal, CommandLine.ParameterException error) {
        terminal.note(Causes.of(error));
        CommandLine.UnmatchedArgumentException.printSuggestions(error, terminal.err());
        terminal.note("See “" + error.getCommandLine().getCommandSpec().qualifiedName() + " --help”.");
        return CANNOT_RUN;
    }

    private static int failed(Terminal terminal, Exception error) {
        if (error instanceof SetupException || error instanceof InputException) {
            terminal.note(String.valueOf(error.getMessage()));
        } else if (error instanceof IOException
                || error instanceof UncheckedIOException
                || error instanceof InvalidPathException) {
            terminal.note("A file could not be used: " + Causes.of(error));
        } else {
            reportBug(terminal, error);
        }
        return CANNOT_RUN;
    }

    static void reportBug(Terminal terminal, Throwable error) {
        Log.error("A command failed.", error);
        terminal.note("Rehearse itself failed, which is a bug:\n" + Log.trace(error) + "\nThe log is in " + Log.file());
    }
}
