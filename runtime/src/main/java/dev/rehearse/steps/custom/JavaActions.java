package dev.rehearse.steps.custom;

import dev.rehearse.data.Value;
import dev.rehearse.plan.ActionNames;
import dev.rehearse.project.Project;
import dev.rehearse.spi.CustomAction;
import dev.rehearse.spi.CustomSelector;
import dev.rehearse.steps.StepContext;
import dev.rehearse.steps.StepFailure;
import dev.rehearse.text.Causes;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.Folders;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The actions and prefixes that {@link ServiceLoader} finds, on the class path and in the jars of the actions folder. */
public final class JavaActions implements AutoCloseable {
    private final URLClassLoader loader;

    private JavaActions(List<URL> jars) {
        ClassLoader context = Thread.currentThread().getContextClassLoader();
        loader = new URLClassLoader(
                jars.toArray(URL[]::new), context == null ? JavaActions.class.getClassLoader() : context);
    }

    private @Nullable Map<String, CustomAction> actions;

    static JavaActions of(StepContext step) {
        return step.shared(JavaActions.class, () -> of(step.project()));
    }

    public static JavaActions of(Project project) {
        Path folder = Hosts.folder(project);
        List<URL> jars = new ArrayList<>();
        try {
            for (Path jar : Files.isDirectory(folder)
                    ? Folders.search(folder, file -> FileNames.extension(file).equals("jar"))
                    : List.<Path>of()) {
                jars.add(jar.toUri().toURL());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new JavaActions(jars);
    }

    /** Without the project's jars, which are code that a run needs permission for. */
    static JavaActions ofClassPath() {
        return new JavaActions(List.of());
    }

    private <T> List<T> load(Class<T> kind) {
        try {
            return ServiceLoader.load(kind, loader).stream()
                    .map(ServiceLoader.Provider::get)
                    .toList();
        } catch (ServiceConfigurationError | LinkageError e) {
            throw new StepFailure(
                    "A jar with custom actions cannot be loaded: " + Causes.of(e) + ". Build it for Java 17.");
        }
    }

    private synchronized Map<String, CustomAction> actions() {
        if (actions == null) {
            Map<String, CustomAction> found = new TreeMap<>();
            load(CustomAction.class).forEach(action -> found.put(ActionNames.normalize(action.name()), action));
            actions = found;
        }
        return actions;
    }

    public Set<String> names() {
        return actions().keySet();
    }

    /** False if there is no such action. */
    boolean run(String name, Value.Table params, HostCall call) {
        CustomAction action = actions().get(ActionNames.normalize(name));
        if (action == null) {
            return false;
        }
        try {
            action.run(new JavaCall(call, params));
            return true;
        } catch (InterruptedException e) {
            throw new CancellationException("Interrupted");
        } catch (Exception | AssertionError | LinkageError e) {
            throw failure(e, action.getClass());
        }
    }

    Optional<String> select(String prefix, String value) {
        return load(CustomSelector.class).stream()
                .filter(selector -> selector.prefix().equals(prefix))
                .findFirst()
                .map(selector -> {
                    try {
                        return selector.select(value);
                    } catch (RuntimeException e) {
                        throw failure(e, selector.getClass());
                    }
                });
    }

    private static StepFailure failure(Throwable error, Class<?> source) {
        return new StepFailure(Causes.of(error)
                + Stream.of(error.getStackTrace())
                        .filter(frame -> frame.getClassName().startsWith(source.getName()))
                        .findFirst()
                        .map(frame -> " (" + frame.getFileName() + ":" + frame.getLineNumber() + ")")
                        .orElse(""));
    }

    @Override
    public void close() {
        try {
            loader.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
