package dev.rehearse.steps.code;

/** Makes a command of several lines stop at the first that fails, where a shell would go on and report only the last. */
final class ShellLines {
    private static final String FOR_BASH =
            "set -e; [ -z \"$BASH_VERSION\" ] || trap 'case $- in *e*) echo \"This command failed: $BASH_COMMAND\" >&2;; esac' ERR; ";
    private static final String FOR_POWERSHELL =
            "$ErrorActionPreference = 'Stop'; $PSNativeCommandUseErrorActionPreference = $true; ";

    private ShellLines() {}

    static boolean hasSeveral(String command) {
        return command.strip().indexOf('\n') >= 0;
    }

    /** For any shell but cmd. What is added stays in the first line, so that the shell's own line numbers hold. */
    static String stoppingAtFailure(String shell, String command) {
        return (shell.equals("powershell") ? FOR_POWERSHELL : FOR_BASH) + command;
    }

    /** For cmd, which reads only the first line of a command, and has no switch for stopping. */
    static String asBatchFile(String command, boolean stops) {
        StringBuilder batch = new StringBuilder("@echo off\r\nchcp 65001 >nul\r\n");
        int openBlocks = 0;
        for (String line : command.lines().map(String::strip).toList()) {
            batch.append(line).append("\r\n");
            openBlocks += (line.endsWith("(") ? 1 : 0) - (line.startsWith(")") ? 1 : 0);
            // Within a block, cmd would read the error level before the block has run.
            if (stops && openBlocks == 0 && !line.isEmpty() && !line.endsWith("^")) {
                batch.append("if %errorlevel% neq 0 exit %errorlevel%\r\n");
            }
        }
        return batch.append("exit %errorlevel%\r\n").toString();
    }
}
