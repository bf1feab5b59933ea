package dev.rehearse.recorder.dryrun;

import dev.rehearse.recorder.capture.AppRequests;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A request that the app made while the writer used it, with its answer.
 *
 * @param serial that of the last entry at the time
 * @param expected whether it shows what the app made of that entry, so that a replay must lead to it too
 * @param sent its body; empty if it had none, or if the browser does not tell it, as for a file
 * @param answer the file with the answer's body; null if that was empty or could not be kept
 */
record Exchange(
        int serial,
        boolean expected,
        String method,
        String url,
        String sent,
        int status,
        List<Har.HarHeader> headers,
        @Nullable Path answer) {
    boolean changesData() {
        return AppRequests.changesData(method);
    }

    Optional<String> header(String name) {
        return headers.stream()
                .filter(header -> header.name().equalsIgnoreCase(name))
                .map(Har.HarHeader::value)
                .findFirst();
    }

    /** Whether its answer had a body that is lost, as that of a stream is, or of a page that was left at once. */
    boolean lacksAnswer() {
        boolean hadNone = status == 204
                || status / 100 == 3
                || method.equals("HEAD")
                || header("content-length").equals(Optional.of("0"))
                || header("content-type").isEmpty();
        return status <= 0 || (answer == null && !hadNone);
    }
}
