package dev.rehearse.system;

import dev.rehearse.text.Platform;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Builds the command line that hands a user's command to a shell. Values never become part of the command's text. */
public final class Shell {
    private Shell() {}

    /**
     * @param shell {@code bash}, {@code cmd} or {@code powershell}; empty for the system's usual one
     * @param arguments each passed as one word, after the command
     */
    public static List<String> commandLine(String shell, String command, List<String> arguments) {
        String chosen = shell.isEmpty() && Platform.current() == Platform.WINDOWS ? "cmd" : shell;
        List<String> line = new ArrayList<>();
        switch (chosen) {
            case "cmd" -> line.addAll(List.of("cmd", "/d", "/s", "/c", command));
            case "powershell" -> {
                String program = Platform.findProgram("pwsh").isPresent() ? "pwsh" : "powershell";
                String quoted = arguments.stream()
                        .map(argument -> " '" + argument.replaceAll("['‘’‚‛]", "$0$0") + "'")
                        .collect(Collectors.joining());
                return List.of(program, "-NoProfile", "-NonInteractive", "-Command", command + quoted);
            }
            default -> {
                String program = Platform.findProgram("bash").isPresent() ? "bash" : "sh";
                line.addAll(List.of(
                        program, "-c", arguments.isEmpty() ? command : command.stripTrailing() + " \"$@\"", program));
            }
        }
        line.addAll(arguments);
        return line;
    }
}
