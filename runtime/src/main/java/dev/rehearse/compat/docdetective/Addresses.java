package dev.rehearse.compat.docdetective;

import dev.rehearse.data.Value;
import java.util.Optional;
import java.util.regex.Pattern;

/** Gives a step's address what the configuration adds to it. */
final class Addresses {
    private static final Pattern WHOLE = Pattern.compile("(?is)[a-z][a-z\\d+.-]*://.*|(about|data):.*|\\$.*");

    private Addresses() {}

    /** Doc Detective appends an address to its origin, path and all, and takes one without a scheme for HTTPS. */
    static Value.Table complete(Value.Table fields, Reading reading) {
        String url = fields.text("url").orElse("$");
        if (!reading.isForeign() || WHOLE.matcher(url).matches()) {
            return fields;
        }
        Optional<String> origin =
                fields.text("origin").or(() -> reading.config().text("origin"));
        if (origin.isEmpty()) {
            return url.matches("(?s)[\\w-]+(\\.[\\w-]+)*\\.(?!html?\\b)[a-zA-Z]{2,}([/?#].*)?")
                    ? fields.with("url", "https://" + url)
                    : fields;
        }
        Value.Table params = reading.config().values().table("originParams").withAll(fields.table("params"));
        return fields.with("url", origin.get().replaceFirst("/+$", "") + "/" + url.replaceFirst("^/", ""))
                .with("origin", null)
                .with("params", params.entries().isEmpty() ? null : params);
    }
}
