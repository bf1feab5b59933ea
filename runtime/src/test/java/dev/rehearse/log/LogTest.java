package dev.rehearse.log;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.project.Secrets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LogTest {
    @TempDir
    Path folder;

    private LogFile log;

    @BeforeEach
    void open() {
        log = new LogFile(folder.resolve("logs/rehearse.log"));
    }

    @Test
    void anErrorIsKeptWithItsCausesAndWithoutAProjectsSecrets() throws IOException {
        String secret = "key " + UUID.randomUUID();
        new Secrets().add(secret);

        Log.error(
                "Signing in failed.", new IllegalStateException("outer", new IOException(secret.replace(" ", "%20"))));

        assertThat(Files.readString(Log.file()))
                .contains("Signing in failed.", "Caused by: java.io.IOException: •••", "at dev.rehearse.log.LogTest")
                .doesNotContain(secret.substring(4));
    }

    @Test
    void aSecretThatIsLearnedLaterIsTakenOutOfEarlierEntries() {
        log.add("Could not enter hunter22.");
        log.conceal(List.of("hunter22"));

        assertThat(log.path()).content().contains("Could not enter •••.");
    }

    @Test
    void loginsAndTokensInAddressesAreMasked() {
        log.add("Cannot connect to wss://ada:pass@grid.test/a?token=abc&os=mac now");

        assertThat(log.path()).content().contains("wss://•••@grid.test/a?token=•••&os=••• now");
    }

    @Test
    void onlyItsOwnerCanReadIt() throws IOException {
        log.add("One");

        assertThat(Files.getPosixFilePermissions(log.path())).isEqualTo(PosixFilePermissions.fromString("rw-------"));
    }

    @Test
    void anEntryThatRepeatsIsKeptOnce() {
        List.of("Again", "Again").forEach(log::add);

        assertThat(log.path()).content().containsOnlyOnce("Again");
    }

    @Test
    void aFullFileIsSetAside() {
        log.add("x".repeat(LogFile.MOST_BYTES));
        log.add("Next");

        assertThat(log.path()).content().contains("Next").doesNotContain("xxx");
        assertThat(folder.resolve("logs/earlier-rehearse.log")).content().contains("xxx");
    }

    @Test
    void whatCannotBeWrittenCanStillBeRead() throws IOException {
        Files.writeString(folder.resolve("logs"), "A file stands where the folder should be.");
        log.add("The fault");

        assertThat(log.read()).contains("could not be written to the file", "The fault");
    }

    @Test
    void anInterruptedThreadCanLogAndStaysInterrupted() {
        Thread.currentThread().interrupt();
        log.add("Stuck");

        assertThat(Thread.interrupted()).isTrue();
        assertThat(log.path()).content().contains("Stuck");
    }
}
