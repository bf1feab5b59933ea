package dev.rehearse.recorder.dryrun;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a dry run needs of an HTTP archive, as Playwright writes one with the bodies in files beside it. */
record Har(Archive log) {
    record Archive(List<HarEntry> entries) {}

    record HarEntry(HarRequest request, HarResponse response) {}

    record HarRequest(String method, String url, @Nullable Body postData) {}

    /** @param status 0 or less if no answer came */
    record HarResponse(
            int status, List<HarHeader> headers, @Nullable Body content) {}

    record HarHeader(String name, String value) {}

    /** @param file empty if the body is in {@code text}, or was not kept */
    record Body(@JsonProperty("_file") String file, String text) {}
}
