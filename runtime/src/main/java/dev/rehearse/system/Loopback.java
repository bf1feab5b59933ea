package dev.rehearse.system;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A browser looks for localhost at 127.0.0.1 and at ::1, where many development servers listen. Java tries only the first. */
public final class Loopback {
    private static final Pattern LOCALHOST = Pattern.compile("(?i)(?<=^https?://)localhost(?=[:/?#]|$)");

    private Loopback() {}

    /** The same address at ::1, if it names localhost. */
    public static Optional<String> otherAddress(String url) {
        Matcher host = LOCALHOST.matcher(url);
        return host.find() ? Optional.of(host.replaceFirst("[::1]")) : Optional.empty();
    }
}
