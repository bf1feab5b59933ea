package dev.rehearse.video;

import dev.rehearse.text.FileNames;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The kinds of video file, told by extension. */
public enum VideoFormat {
    MP4,
    GIF,
    WEBM;

    public static Optional<VideoFormat> of(Path file) {
        return Stream.of(values())
                .filter(format -> format.extension().equals(FileNames.extension(file)))
                .findFirst();
    }

    public String extension() {
        return name().toLowerCase(Locale.ROOT);
    }

    public int usualFps() {
        return this == GIF ? 15 : 25;
    }
}
