package dev.rehearse.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;

/** Reads the scripts, stylesheets and templates that ship beside the classes. */
public final class Resources {
    private Resources() {}

    public static String text(Class<?> beside, String name) {
        return new String(bytes(beside, name), UTF_8);
    }

    public static byte[] bytes(Class<?> beside, String name) {
        try (InputStream in = beside.getResourceAsStream(name)) {
            return Objects.requireNonNull(in, () -> name + " is missing from this build")
                    .readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
