package dev.rehearse.browser;

import dev.rehearse.system.Threads;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;

/** A proxy on loopback that asks for a login, and takes every request to one port there. */
final class TunnelProxy implements AutoCloseable {
    private final ServerSocket server = new ServerSocket(0, 0, InetAddress.getLoopbackAddress());

    TunnelProxy(int port, String login) throws IOException {
        Threads.start("proxy", () -> {
            try {
                while (true) {
                    Socket client = server.accept();
                    Threads.start("proxied", () -> serve(client, port, login));
                }
            } catch (IOException closed) {
                // The test has ended.
            }
        });
    }

    String address() {
        return "http://127.0.0.1:" + server.getLocalPort();
    }

    private static void serve(Socket client, int port, String login) {
        try (client;
                Socket app = new Socket(InetAddress.getLoopbackAddress(), port)) {
            StringBuilder head = new StringBuilder();
            for (int next = 0; next >= 0 && head.indexOf("\r\n\r\n") < 0; head.append((char) next)) {
                next = client.getInputStream().read();
            }
            if (head.indexOf(login) < 0) {
                say(
                        client,
                        "HTTP/1.1 407 Who\r\nProxy-Authenticate: Basic realm=proxy\r\nContent-Length: 0\r\nConnection: close\r\n\r\n");
                return;
            }
            boolean tunnel = head.indexOf("CONNECT") == 0;
            say(tunnel ? client : app, tunnel ? "HTTP/1.1 200 OK\r\n\r\n" : head.toString());
            Threads.start("back", () -> copy(app, client));
            copy(client, app);
        } catch (IOException hungUp) {
            // A browser drops the connections that it no longer needs.
        }
    }

    private static void say(Socket to, String text) throws IOException {
        to.getOutputStream().write(text.getBytes(StandardCharsets.ISO_8859_1));
    }

    private static void copy(Socket from, Socket to) {
        try {
            from.getInputStream().transferTo(to.getOutputStream());
        } catch (IOException hungUp) {
            // Either side may end it.
        }
    }

    @Override
    public void close() throws IOException {
        server.close();
    }
}
