package dev.rehearse.studio.ui;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.testing.Workshop;
import java.io.IOError;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class BackgroundTest {
    @Test
    void anErrorInTheWorkReachesItsCaller() {
        IOError error = new IOError(new IOException("gone"));
        CompletableFuture<Throwable> told = new CompletableFuture<>();
        new Background(Runnable::run, told::complete).queue("test").run(() -> {
            throw error;
        });
        Workshop.await("the failure", told::isDone);
        assertThat(told).isCompletedWithValue(error);
    }
}
