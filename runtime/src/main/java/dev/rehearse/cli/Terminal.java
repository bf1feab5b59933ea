package dev.rehearse.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rehearse.project.Project;
import dev.rehearse.refresh.ChangeReports;
import dev.rehearse.refresh.ChangeSet;
import dev.rehearse.report.ConsoleReport;
import dev.rehearse.report.ConsoleText;
import dev.rehearse.report.GitHubAnnotations;
import dev.rehearse.report.Reports;
import dev.rehearse.result.RunResult;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.Platform;
import java.io.Console;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;

/** What a command has of the process that it runs in. Tests make their own. */
@SuppressWarnings("SystemConsoleNull") // On Java 17 to 21 a missing console is null.
public final class Terminal {
    private final PrintWriter out;
    private final PrintWriter err;
    private final Path folder;
    private final Map<String, String> environment;
    private final boolean interactive;
    private final List<Runnable> interruptListeners = new CopyOnWriteArrayList<>();

    /** @param interactive whether a person is there, to watch and to answer */
    public Terminal(
            PrintWriter out, PrintWriter err, Path folder, Map<String, String> environment, boolean interactive) {
        this.out = out;
        this.err = err;
        this.folder = folder.toAbsolutePath().normalize();
        this.environment = environment;
        this.interactive = interactive;
    }

    static Terminal ofProcess() {
        Console console = System.console();
        Charset charset = console != null && Platform.current() == Platform.WINDOWS ? console.charset() : UTF_8;
        return new Terminal(
                writerOn(System.out, charset),
                writerOn(System.err, charset),
                Path.of(""),
                System.getenv(),
                console != null && isTerminal(console));
    }

    static PrintWriter writerOn(OutputStream out, Charset charset) {
        return charset.equals(UTF_8)
                ? new PrintWriter(out, true, charset)
                : new PrintWriter(new PlainLetters(out, charset), true);
    }

    /** Java 22 to 24 give a console to redirected programs too, and have a method that tells. */
    private static boolean isTerminal(Console console) {
        try {
            return Boolean.TRUE.equals(Console.class.getMethod("isTerminal").invoke(console));
        } catch (ReflectiveOperationException olderJava) {
            return true;
        }
    }

    PrintWriter out() {
        return out;
    }

    PrintWriter err() {
        return err;
    }

    /** The working folder. */
    public Path folder() {
        return folder;
    }

    Map<String, String> environment() {
        return environment;
    }

    /** Prints a line that may hold users' text. */
    public void say(String line) {
        out.println(ConsoleText.safe(line));
        out.flush();
    }

    /** The same, beside the command's real output. */
    public void note(String line) {
        err.println(ConsoleText.safe(line));
        err.flush();
    }

    /** Asks if a person is there; otherwise the answer is yes. */
    boolean confirm(String question) {
        Console console = System.console();
        if (!interactive || console == null) {
            return true;
        }
        String answer = console.readLine("%s [Y/n] ", question);
        return answer != null && answer.strip().matches("(?i)|y|yes");
    }

    public Path resolve(Path given) {
        return folder.resolve(given).normalize();
    }

    /** The paths that were given, or else the working folder. */
    List<Path> resolve(List<Path> given) {
        return given.isEmpty()
                ? List.of(folder)
                : given.stream().map(this::resolve).toList();
    }

    /** The project of the first path. Without a project file it is the working folder, if the path is in that. */
    public Project project(List<Path> given) {
        Path first = resolve(given).get(0);
        return Project.find(
                first,
                first.startsWith(folder) ? folder : Files.isDirectory(first) ? first : FileNames.folderOf(first),
                environment);
    }

    ConsoleReport report() {
        boolean plain = !environment.getOrDefault("NO_COLOR", "").isEmpty() || "dumb".equals(environment.get("TERM"));
        return new ConsoleReport(out, folder, interactive && !plain);
    }

    /** Writes a result's files, and tells the console and the CI service. */
    int publish(RunResult result, ChangeSet changes) {
        writeReports(result, changes);
        report().summary(result);
        return result.exitCode();
    }

    void writeReports(RunResult result, ChangeSet changes) {
        Reports.write(result);
        ChangeReports.writeSummary(result, changes);
        GitHubAnnotations.print(result, environment, out);
    }

    /** A file as the person who gave the command would name it. */
    String show(Path file) {
        return file.startsWith(folder) ? FileNames.relative(folder, file) : file.toString();
    }

    /** Has Ctrl-C call this, and then wait for the command to end. */
    void onInterrupt(Runnable listener) {
        interruptListeners.add(listener);
    }

    /** Does what Ctrl-C does, and tells whether the command listens for it. */
    public boolean interrupt() {
        interruptListeners.forEach(Runnable::run);
        return !interruptListeners.isEmpty();
    }
}
