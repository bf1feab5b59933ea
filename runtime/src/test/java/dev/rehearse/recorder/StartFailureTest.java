package dev.rehearse.recorder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rehearse.system.Threads;
import dev.rehearse.testing.Workshop;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class StartFailureTest {
    /** The recorder's scripts cannot start without this class. */
    private static final String IN_THE_WAY = "<script>window.AbortController = undefined</script><button>Go</button>";

    @RegisterExtension
    final Workshop shop = new Workshop();

    @RegisterExtension
    final RecorderFixture fixture = new RecorderFixture(shop);

    @Test
    void aFrameInWhichTheRecorderCannotStartIsNamed() {
        fixture.page("/inner", IN_THE_WAY);
        fixture.record("<iframe src=/inner></iframe>");

        Workshop.await("a notice", () -> !fixture.notices.isEmpty());
        assertThat(fixture.notices)
                .singleElement()
                .asString()
                .contains("Nothing is recorded in the frame " + shop.site().origin() + "/inner", "AbortController");
    }

    @Test
    void pickingInAPageWhereTheRecorderCannotStartFails() {
        fixture.record(IN_THE_WAY);
        fixture.recorder.stop().join();

        assertThatThrownBy(() -> Threads.join(TargetPicker.pick(fixture.live())))
                .hasMessageContaining("Nothing can be picked");
    }
}
