package dev.rehearse.steps.custom;

import dev.rehearse.browser.Driver;
import dev.rehearse.format.TestFormats;
import dev.rehearse.host.Host;
import dev.rehearse.host.NodeHost;
import dev.rehearse.project.Project;
import dev.rehearse.steps.StepContext;
import dev.rehearse.system.Shell;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.Folders;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The action hosts of a run. Each worker has its own, so that what actions keep between steps is never shared. */
public final class Hosts implements AutoCloseable {
    private record Key(Thread worker, String name) {}

    /** @param stamp the state of its source files when it was made */
    private record Kept(Host host, String stamp) {}

    private final Map<Key, Kept> hosts = new ConcurrentHashMap<>();
    private final Map<Thread, PageElements> elements = new ConcurrentHashMap<>();

    public static Hosts of(StepContext step) {
        return step.shared(Hosts.class, Hosts::new);
    }

    /** The folder of the project's JavaScript, TypeScript and jar files. */
    public static Path folder(Project project) {
        return project.root().resolve(project.settings().text("actions")).normalize();
    }

    /** The project's hosts, not yet started: the bundled one if it has files, then those that the settings list. */
    public static List<Host> make(Project project, Map<String, String> environment) {
        List<Host> made = new ArrayList<>();
        Path folder = folder(project);
        if (Files.isDirectory(folder)) {
            made.add(node(NodeHost.ACTIONS, project.root(), environment, Map.of("folder", folder)));
        }
        for (String command : project.settings().texts("hosts")) {
            made.add(new Host(() -> Shell.commandLine("", command, List.of()), project.root(), environment, Map.of()));
        }
        return made;
    }

    /** The bundled host, on the Node.js that comes with the browser driver. */
    public static Host node(
            NodeHost.Style style, Path folder, Map<String, String> environment, Map<String, ?> options) {
        List<NodeHost.Style> styles = Stream.concat(
                        Stream.of(style),
                        TestFormats.extensions(ToolPackage.class).stream().map(ToolPackage::scripts))
                .toList();
        return new Host(() -> NodeHost.commandLine(Driver.node(), styles), folder, environment, options);
    }

    List<Host> ofProject(StepContext step) {
        Project project = step.project();
        Stream<Path> named = project.settings().texts("hosts").stream()
                .flatMap(command -> Stream.of(command.split("[\\s\"']+")))
                .filter(word -> word.matches("[\\w./-]+\\.\\w+"))
                .map(project.root()::resolve);
        String stamp = stamp(Stream.concat(named, Stream.of(folder(project))).toList());
        List<Host> current = new ArrayList<>();
        for (Host fresh : make(project, step.variables().all())) {
            current.add(get("project " + current.size(), stamp, () -> fresh));
        }
        return current;
    }

    /** This worker's host of a name. It is replaced when the stamp differs, as after an edit in the studio. */
    public Host get(String name, String stamp, Supplier<Host> make) {
        Key key = new Key(Thread.currentThread(), name);
        Kept kept = hosts.get(key);
        if (kept == null || !kept.stamp().equals(stamp)) {
            end(name);
            kept = new Kept(make.get(), stamp);
            hosts.put(key, kept);
        }
        return kept.host();
    }

    public Optional<Host> find(String name) {
        return Optional.ofNullable(hosts.get(new Key(Thread.currentThread(), name)))
                .map(Kept::host);
    }

    public void end(String name) {
        Optional.ofNullable(hosts.remove(new Key(Thread.currentThread(), name)))
                .ifPresent(kept -> kept.host().close());
    }

    PageElements elements() {
        return elements.computeIfAbsent(Thread.currentThread(), any -> new PageElements());
    }

    /** Changes whenever one of these files, or a script in one of these folders, does. */
    public static String stamp(List<Path> sources) {
        StringBuilder stamp = new StringBuilder();
        try {
            for (Path source : sources) {
                List<Path> files = Files.isDirectory(source)
                        ? Folders.search(
                                source, file -> FileNames.extension(file).matches("[cm]?[jt]s"))
                        : List.of(source);
                files.forEach(file -> stamp.append(file).append(file.toFile().lastModified()));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return stamp.toString();
    }

    @Override
    public void close() {
        hosts.values().forEach(kept -> kept.host().close());
        hosts.clear();
    }
}
