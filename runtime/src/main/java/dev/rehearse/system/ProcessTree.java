package dev.rehearse.system;

import dev.rehearse.text.Platform;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/** Ends a process that Rehearse started, with everything that it started in turn. */
public final class ProcessTree {
    /** Descendants inherit this variable, which still marks them after their parent has gone. */
    private static final String MARK = "REHEARSE_PROCESS";

    private static final long GRACE_MS = 1500;

    private ProcessTree() {}

    /** Ends them at once. */
    public static void kill(ProcessHandle root) {
        List<ProcessHandle> tree = withDescendants(root);
        tree.forEach(ProcessHandle::destroyForcibly);
        awaitEnd(tree);
    }

    /** Adds variables to a process that is about to start, and gives the mark by which {@link #end} finds its tree. */
    public static String prepare(ProcessBuilder builder, Map<String, String> environment) throws IOException {
        String command = String.join(" ", builder.command());
        refuseWhatTheLocaleGarbles(command, "the command");
        for (Map.Entry<String, String> variable : environment.entrySet()) {
            if (command.contains("$" + variable.getKey()) || command.contains("${" + variable.getKey())) {
                refuseWhatTheLocaleGarbles(variable.getValue(), "the variable " + variable.getKey());
            }
        }
        environment.forEach((name, value) -> {
            if (!name.isEmpty() && name.indexOf('=') < 0 && (name + value).indexOf(0) < 0) {
                builder.environment().put(name, value);
            }
        });
        String mark = UUID.randomUUID().toString();
        builder.environment().put(MARK, mark);
        return mark;
    }

    /** Java passes “?” for each character that the locale lacks, which a shell takes for a wildcard. */
    private static void refuseWhatTheLocaleGarbles(String text, String what) throws IOException {
        String encoding = System.getProperty("sun.jnu.encoding", "UTF-8");
        if (Platform.current() == Platform.LINUX
                && !Charset.forName(encoding).newEncoder().canEncode(text)) {
            throw new IOException(
                    "the system's locale (" + encoding + ") lacks a character of " + what + ". Set LC_ALL=C.UTF-8");
        }
    }

    /** Asks them to end, and then makes sure. */
    public static void end(ProcessHandle root, String mark) {
        Set<ProcessHandle> tree = members(root, mark);
        if (tree.stream().noneMatch(ProcessTree::isRunning)) {
            return;
        }
        tree.forEach(ProcessHandle::destroy);
        awaitEnd(tree);
        List.copyOf(tree).forEach(survivor -> survivor.descendants().forEach(tree::add));
        tree.addAll(marked(mark));
        tree.forEach(ProcessHandle::destroyForcibly);
        awaitEnd(tree);
    }

    static Set<ProcessHandle> members(ProcessHandle root, String mark) {
        Set<ProcessHandle> tree = new LinkedHashSet<>(withDescendants(root));
        tree.addAll(marked(mark));
        return tree;
    }

    /** Unlike {@link ProcessHandle#isAlive}, false for a process that has ended and that nobody has reaped. */
    public static boolean isRunning(ProcessHandle process) {
        return process.isAlive() && !read(process, "stat").contains(") Z ");
    }

    private static List<ProcessHandle> withDescendants(ProcessHandle root) {
        return root.isAlive()
                ? Stream.concat(Stream.of(root), root.descendants()).toList()
                : List.of();
    }

    private static List<ProcessHandle> marked(String mark) {
        if (Platform.current() != Platform.LINUX) {
            return List.of();
        }
        return ProcessHandle.allProcesses()
                .filter(process -> read(process, "environ").contains(MARK + "=" + mark))
                .toList();
    }

    private static String read(ProcessHandle process, String entry) {
        try (InputStream in = new FileInputStream("/proc/" + process.pid() + "/" + entry)) {
            return new String(in.readAllBytes(), StandardCharsets.ISO_8859_1);
        } catch (IOException goneOrNotOurs) {
            return "";
        }
    }

    private static void awaitEnd(Collection<ProcessHandle> tree) {
        new Deadline(GRACE_MS)
                .await(
                        () -> tree.stream().noneMatch(ProcessTree::isRunning),
                        millis -> LockSupport.parkNanos(millis * 1_000_000));
    }
}
