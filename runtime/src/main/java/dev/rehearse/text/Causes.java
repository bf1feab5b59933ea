package dev.rehearse.text;

import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;

/** Says why something failed, in a writer's words. */
public final class Causes {
    private Causes() {}

    public static String of(Throwable error) {
        if (error instanceof UncheckedIOException
                || error instanceof CompletionException
                || error instanceof ExecutionException) {
            Throwable cause = error.getCause();
            if (cause != null) {
                return of(cause);
            }
        }
        if (error instanceof NoSuchFileException missing) {
            return missing.getFile() + " does not exist. Check the path.";
        }
        if (error instanceof AccessDeniedException denied) {
            return "permission was denied for " + denied.getFile()
                    + ". Check that it and its folder are not read-only.";
        }
        if (error instanceof FileAlreadyExistsException taken) {
            return "the name " + taken.getFile() + " is taken. Choose another.";
        }
        String message =
                Objects.requireNonNullElse(error.getMessage(), error.getClass().getSimpleName());
        if (message.contains("No space left") || message.contains("not enough space")) {
            return "the disk is full. Free some space and try again.";
        }
        if (message.contains("Read-only file system")) {
            return "the disk is read-only. Use a folder that can be written.";
        }
        return message;
    }
}
