package dev.rehearse.system;

import dev.rehearse.text.InputException;
import dev.rehearse.text.Words;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.util.stream.Stream;

/** Asks whether a server is ready yet. */
public final class Probes {
    private static final int PATIENCE_MS = 500;

    private Probes() {}

    /** Whether something on this machine listens on a port. */
    public static boolean listens(int port) {
        return Stream.of("127.0.0.1", "::1").anyMatch(host -> {
            try (Socket socket = new Socket()) {
                socket.connect(new InetSocketAddress(host, port), PATIENCE_MS);
                return true;
            } catch (IOException notYet) {
                return false;
            }
        });
    }

    /** Whether an address gives any answer but a server error. A browser's localhost is also ::1, and Java's is not. */
    public static boolean answers(String url) {
        return answersAt(url)
                || Loopback.otherAddress(url).filter(Probes::answersAt).isPresent();
    }

    private static boolean answersAt(String url) {
        try {
            HttpURLConnection connection =
                    (HttpURLConnection) URI.create(url).toURL().openConnection();
            connection.setConnectTimeout(PATIENCE_MS);
            connection.setReadTimeout(4 * PATIENCE_MS);
            connection.setInstanceFollowRedirects(false);
            try {
                return connection.getResponseCode() < 500;
            } finally {
                connection.disconnect();
            }
        } catch (javax.net.ssl.SSLHandshakeException upWithItsOwnCertificate) {
            return true;
        } catch (IOException notYet) {
            return false;
        } catch (IllegalArgumentException | ClassCastException e) {
            throw new InputException(Words.quote(url) + " is not a web address. Begin it with http:// or https://.");
        }
    }
}
