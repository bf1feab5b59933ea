package dev.rehearse.recorder;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.testing.RealApps;
import dev.rehearse.testing.Workshop;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class RealAppsTest {
    @RegisterExtension
    final Workshop shop = new Workshop();

    @RegisterExtension
    final RecorderFixture booth = new RecorderFixture(shop);

    @Test
    void aFlowThroughSwaggerUiReplays() throws IOException {
        RealApps.serveSwagger(shop.site());
        RealApps.useSwagger(booth.start("/", false));
        assertThat(booth.steps()).hasSizeGreaterThanOrEqualTo(15);
        assertThat(RealApps.swaggerCalls(shop.site())).isEqualTo(RealApps.SWAGGER_CALLS);
        shop.site().requests().clear();
        Workshop.passed(shop.run());
        assertThat(RealApps.swaggerCalls(shop.site())).isEqualTo(RealApps.SWAGGER_CALLS);

        shop.site().requests().clear();
        booth.replaysOnSuggestedSteps();
        assertThat(RealApps.swaggerCalls(shop.site())).isEqualTo(RealApps.SWAGGER_CALLS);
    }

    @Test
    void aFlowThroughTheH2ConsoleReplays() throws Exception {
        try (RealApps.H2 app = new RealApps.H2()) {
            shop.write("rehearse.yaml", "origin: " + app.origin());
            app.use(booth.start("/", false));
            assertThat(booth.steps()).hasSizeGreaterThanOrEqualTo(15);
            app.reset();
            Workshop.passed(shop.run());
            assertThat(app.rows()).isEqualTo(RealApps.H2.ROWS);
        }
    }
}
