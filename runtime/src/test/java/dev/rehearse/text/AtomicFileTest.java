package dev.rehearse.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class AtomicFileTest {
    private final List<String> tries = new ArrayList<>();

    private void refuseFirst(int times) throws IOException {
        tries.add("move");
        if (tries.size() <= times) {
            throw new AccessDeniedException(".rehearse-1.tmp");
        }
    }

    @Test
    void aFileThatIsReadForAMomentIsReplacedAfterwards() throws IOException {
        AtomicFile.whenFree(Path.of("guide.md"), 3000, () -> refuseFirst(2));
        assertThat(tries).hasSize(3);
    }

    @Test
    void aFileThatStaysOpenIsNamed() {
        assertThatThrownBy(() -> AtomicFile.whenFree(Path.of("guide.md"), 100, () -> refuseFirst(99)))
                .hasMessageContainingAll("guide.md", "another program")
                .hasMessageNotContaining(".tmp");
    }
}
