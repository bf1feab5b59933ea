package dev.rehearse.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rehearse.text.FileNames;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** How the HTML report refers to evidence: the first pictures are carried inside it, so that the one file can be sent on. */
final class Attachments {
    /** Pictures beyond this are linked and load when they are looked at, which keeps the report quick to open. */
    private static final long CARRIED_BYTES = 1L << 20;

    private final Path out;
    private long carried;

    Attachments(Path out) {
        this.out = out;
    }

    static boolean isPicture(Path file) {
        return Set.of("png", "jpg", "gif").contains(FileNames.extension(file));
    }

    String link(Path file) {
        return Stream.of(FileNames.relative(out, file).split("/"))
                .map(name -> URLEncoder.encode(name, UTF_8).replace("+", "%20"))
                .collect(Collectors.joining("/"));
    }

    /** What an {@code img} takes as its source. */
    String picture(Path file) {
        try {
            if (carried + Files.size(file) <= CARRIED_BYTES) {
                carried += Files.size(file);
                return "data:image/" + FileNames.extension(file).replace("jpg", "jpeg") + ";base64,"
                        + Base64.getEncoder().encodeToString(Files.readAllBytes(file));
            }
            return link(file);
        } catch (IOException missing) {
            return link(file);
        }
    }
}
