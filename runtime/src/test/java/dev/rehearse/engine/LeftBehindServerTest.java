package dev.rehearse.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.browser.Driver;
import dev.rehearse.testing.Workshop;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class LeftBehindServerTest {
    @RegisterExtension
    final Workshop shop = new Workshop();

    @Test
    void aServerThatOutlivedAKilledRunIsNotTested() throws Exception {
        int port;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        shop.write("server.cjs", "require('http').createServer((q, r) => r.end()).listen(" + port + ", '127.0.0.1');");
        shop.environment().put("NODE", Driver.node().toString());
        shop.write("rehearse.yaml", "server: {command: '\"$NODE\" server.cjs', port: " + port + "}\n");
        shop.guide("guide.md", "runShell: touch started", "wait: 60000");
        Process killed = shop.process("run", "--out", "first").start();
        Workshop.await("the first run", () -> Files.exists(shop.path("started")));
        List<ProcessHandle> started = killed.descendants().toList();
        try {
            killed.destroyForcibly().waitFor();

            assertThat(shop.rehearse("run").exits(2).err())
                    .contains("left behind by a run that was killed", "End it with: kill ");
        } finally {
            started.forEach(ProcessHandle::destroyForcibly);
        }
    }
}
