package dev.rehearse.browser;

import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.PlaywrightException;
import com.microsoft.playwright.impl.PlaywrightImpl;
import dev.rehearse.system.ProcessTree;
import dev.rehearse.system.Threads;
import dev.rehearse.text.Causes;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.Folders;
import dev.rehearse.text.Platform;
import dev.rehearse.text.SetupException;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Method;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** Playwright's driver: unpacked once into the user's cache, since unpacking it at every start costs a second. */
public final class Driver {
    private static final String VERSION = "1.64.0";
    private static final String PROPERTY = "playwright.cli.dir";
    private static final String NODE = Platform.current() == Platform.WINDOWS ? "node.exe" : "node";

    private static final AtomicReference<@Nullable CompletableFuture<PlaywrightImpl>> EARLY = new AtomicReference<>();

    private Driver() {}

    /** The bundled Node.js program. */
    public static Path node() {
        return folder().resolve(NODE);
    }

    /** The command line that runs Playwright's own command, such as {@code install chromium}. */
    public static List<String> command(String... arguments) {
        return Stream.concat(
                        Stream.of(
                                node().toString(),
                                folder().resolve("package/cli.js").toString()),
                        Stream.of(arguments))
                .toList();
    }

    /** The folder of Playwright's name for this system in its {@code driver-bundle}. */
    public static String platform() {
        boolean arm = System.getProperty("os.arch").equals("aarch64");
        return switch (Platform.current()) {
            case WINDOWS -> "win32_x64";
            case MAC -> arm ? "mac-arm64" : "mac";
            case LINUX -> arm ? "linux-arm64" : "linux";
        };
    }

    /** For a process that is about to need a browser: the driver takes half a second, in which the rest can load. */
    public static void startEarly() {
        EARLY.set(Threads.supply("driver-start", Driver::launch));
    }

    /** Ends a driver that was started early and never needed. Left alone, it would complain of its closed output. */
    public static void endUnneeded() {
        CompletableFuture<PlaywrightImpl> early = EARLY.getAndSet(null);
        if (early != null) {
            early.thenAccept(playwright -> ProcessTree.kill(processOf(playwright)))
                    .exceptionally(neverStarted -> null)
                    .join();
        }
    }

    static PlaywrightImpl start() {
        CompletableFuture<PlaywrightImpl> early = EARLY.getAndSet(null);
        return early == null ? launch() : Threads.join(early);
    }

    /** Playwright is told the folder only through a system property, which is put back for the host program's sake. */
    private static synchronized PlaywrightImpl launch() {
        Path folder = folder();
        String before = System.setProperty(PROPERTY, folder.toString());
        try {
            Map<String, String> environment = Map.of(
                    "PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD",
                    "1",
                    "NODE_COMPILE_CACHE",
                    Folders.userCache().resolve("node-compiled").toString());
            return PlaywrightImpl.createImpl(new Playwright.CreateOptions().setEnv(environment), true);
        } catch (RuntimeException e) {
            throw new SetupException(
                    "The browser driver did not start: " + Causes.of(e) + ". Delete " + folder + " and try again.", e);
        } finally {
            if (before == null) {
                System.clearProperty(PROPERTY);
            } else {
                System.setProperty(PROPERTY, before);
            }
        }
    }

    /**
     * Playwright puts its options in lower case by the default locale, which in Turkish makes “lıght” of LIGHT. Only there
     * the default is changed, and the locales for display and formats stay as they are.
     */
    static void avoidDotlessI() {
        if (!"I".toLowerCase(Locale.getDefault()).equals("i")) {
            Locale display = Locale.getDefault(Locale.Category.DISPLAY);
            Locale format = Locale.getDefault(Locale.Category.FORMAT);
            Locale.setDefault(Locale.ROOT);
            Locale.setDefault(Locale.Category.DISPLAY, display);
            Locale.setDefault(Locale.Category.FORMAT, format);
        }
    }

    /** Playwright has no public way to the process, which must be ended by force when it no longer answers. */
    static ProcessHandle processOf(PlaywrightImpl playwright) {
        try {
            java.lang.reflect.Field field = PlaywrightImpl.class.getDeclaredField("driverProcess");
            field.setAccessible(true);
            return ((Process) field.get(playwright)).toHandle();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("This version of Playwright keeps its process elsewhere", e);
        }
    }

    /**
     * Sends a context a command, such as {@code newPage}, without waiting for it, for which Playwright has no public way.
     * Gives the question whether it is done.
     */
    static BooleanSupplier sendWithoutWaiting(BrowserContext context, String command) {
        try {
            Method send = Class.forName("com.microsoft.playwright.impl.ChannelOwner")
                    .getDeclaredMethod("sendMessageAsync", String.class);
            send.setAccessible(true);
            Object answer = send.invoke(context, command);
            Method isDone = answer.getClass().getMethod("isDone");
            isDone.setAccessible(true);
            return () -> Boolean.TRUE.equals(call(isDone, answer));
        } catch (ReflectiveOperationException e) {
            throw unexpected(e);
        }
    }

    private static @Nullable Object call(Method method, Object on) {
        try {
            return method.invoke(on);
        } catch (ReflectiveOperationException e) {
            throw unexpected(e);
        }
    }

    private static PlaywrightException unexpected(ReflectiveOperationException error) {
        return error.getCause() instanceof PlaywrightException own
                ? own
                : new PlaywrightException("This version of Playwright sends its messages in another way", error);
    }

    private static Path folder() {
        Path folder = Folders.userCache().resolve("driver-" + VERSION + "-" + platform());
        try {
            if (!Files.isDirectory(folder)) {
                unpack(folder);
            }
            return folder;
        } catch (IOException | URISyntaxException e) {
            throw new SetupException(
                    "Cannot unpack the browser driver to " + folder + ": " + Causes.of(e)
                            + ". Set REHEARSE_CACHE to a folder that you can write to.",
                    e);
        }
    }

    /** Unpacks beside the folder and renames, so that a second process sees all of it or nothing. */
    private static void unpack(Path folder) throws IOException, URISyntaxException {
        Path partial = Files.createTempDirectory(Files.createDirectories(FileNames.folderOf(folder)), "unpacking-");
        try {
            extract("driver/package/cli.js", "driver/package/", partial.resolve("package"));
            extract("driver/" + platform() + "/" + NODE, "driver/" + platform() + "/", partial);
            if (!partial.resolve(NODE).toFile().setExecutable(true, false)) {
                throw new IOException("its program cannot be made executable");
            }
            Files.move(partial, folder, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            if (!Files.isDirectory(folder)) {
                throw e;
            }
        } finally {
            Folders.delete(partial);
        }
    }

    private static void extract(String known, String prefix, Path into) throws IOException, URISyntaxException {
        URL resource = Driver.class.getClassLoader().getResource(known);
        if (resource == null || !(resource.openConnection() instanceof JarURLConnection connection)) {
            throw new IOException("this copy of Rehearse has no driver for " + platform());
        }
        try (ZipFile jar =
                new ZipFile(Path.of(connection.getJarFileURL().toURI()).toFile())) {
            for (ZipEntry entry : jar.stream().toList()) {
                if (!entry.isDirectory() && entry.getName().startsWith(prefix)) {
                    Path file = into.resolve(entry.getName().substring(prefix.length()));
                    Files.createDirectories(FileNames.folderOf(file));
                    try (InputStream in = jar.getInputStream(entry)) {
                        Files.copy(in, file);
                    }
                }
            }
        }
    }
}
