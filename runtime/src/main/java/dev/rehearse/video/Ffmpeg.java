package dev.rehearse.video;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rehearse.text.InputException;
import dev.rehearse.text.Limits;
import dev.rehearse.text.Platform;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;

/** Finds an ffmpeg that can write a format. */
public final class Ffmpeg {
    /** Names the program, or is {@code none} to use the built-in encoders. */
    public static final String VARIABLE = "REHEARSE_FFMPEG";

    private static final Map<Path, String> ENCODERS = new ConcurrentHashMap<>();

    private Ffmpeg() {}

    /** @param chosen the value of {@link #VARIABLE}; without one, the PATH is searched */
    public static Optional<Path> find(VideoFormat format, Optional<String> chosen) {
        String name = chosen.orElse("").strip();
        if (name.equals("none")) {
            return Optional.empty();
        }
        if (!name.isEmpty() && !Files.isExecutable(Path.of(name))) {
            throw new InputException(
                    VARIABLE + " names " + name + ", which is not a program. Correct it, or set it to none.");
        }
        Optional<Path> program = name.isEmpty() ? Platform.findProgram("ffmpeg") : Optional.of(Path.of(name));
        Optional<Path> able = program.filter(found -> ENCODERS.computeIfAbsent(found, Ffmpeg::listEncoders)
                .contains(" " + FfmpegEncoder.codec(format) + " "));
        // Some systems ship an ffmpeg without H.264, and the built-in encoder then does the work. There is none for
        // WebM.
        if (program.isPresent() && able.isEmpty() && format == VideoFormat.WEBM) {
            throw new InputException("A .webm video needs the codec " + FfmpegEncoder.codec(format) + ", which "
                    + program.get() + " lacks. Install an ffmpeg that has it, or record an .mp4 or a .gif.");
        }
        return able;
    }

    private static String listEncoders(Path program) {
        try {
            Process process = new ProcessBuilder(program.toString(), "-hide_banner", "-encoders")
                    .redirectErrorStream(true)
                    .start();
            CompletableFuture.delayedExecutor(20, TimeUnit.SECONDS).execute(process::destroyForcibly);
            process.getOutputStream().close();
            try (InputStream out = process.getInputStream()) {
                return new String(out.readNBytes(Limits.CAPTURED_CHARS), UTF_8);
            }
        } catch (IOException e) {
            return "";
        }
    }
}
