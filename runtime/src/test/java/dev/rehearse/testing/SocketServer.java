package dev.rehearse.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rehearse.system.Threads;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;

/** A WebSocket server on loopback that greets each client with one short text frame. */
public final class SocketServer implements AutoCloseable {
    private final ServerSocket server = new ServerSocket(0, 5, InetAddress.getLoopbackAddress());
    private final List<Socket> clients = new CopyOnWriteArrayList<>();

    public SocketServer(String greeting) throws IOException {
        Threads.start("socket", () -> {
            try {
                while (true) {
                    greet(server.accept(), greeting.getBytes(UTF_8));
                }
            } catch (IOException | NoSuchAlgorithmException closed) {
                // The test is over.
            }
        });
    }

    private void greet(Socket client, byte[] greeting) throws IOException, NoSuchAlgorithmException {
        clients.add(client);
        String key = new BufferedReader(new InputStreamReader(client.getInputStream(), UTF_8))
                .lines()
                .takeWhile(line -> !line.isEmpty())
                .filter(line -> line.startsWith("Sec-WebSocket-Key: "))
                .map(line -> line.substring(line.indexOf(' ') + 1))
                .collect(Collectors.joining());
        String accept = Base64.getEncoder()
                .encodeToString(MessageDigest.getInstance("SHA-1")
                        .digest((key + "258EAFA5-E914-47DA-95CA-C5AB0DC85B11").getBytes(UTF_8)));
        OutputStream out = client.getOutputStream();
        out.write(
                ("HTTP/1.1 101 Switching Protocols\r\nUpgrade: websocket\r\nConnection: Upgrade\r\nSec-WebSocket-Accept: "
                                + accept + "\r\n\r\n")
                        .getBytes(UTF_8));
        out.write(new byte[] {(byte) 0x81, (byte) greeting.length});
        out.write(greeting);
    }

    public String address() {
        return "ws://127.0.0.1:" + server.getLocalPort();
    }

    @Override
    public void close() throws IOException {
        server.close();
        for (Socket client : clients) {
            client.close();
        }
    }
}
