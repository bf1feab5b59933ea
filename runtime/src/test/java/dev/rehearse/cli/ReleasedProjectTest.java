package dev.rehearse.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.Rehearse;
import dev.rehearse.testing.Release;
import dev.rehearse.testing.Workshop;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class ReleasedProjectTest {
    @RegisterExtension
    final Workshop shop = new Workshop();

    @BeforeEach
    void copyTheProject() throws IOException {
        Release.copy("project", shop.folder());
        shop.environment().put("PASSWORD", Release.PASSWORD);
    }

    @Test
    void everyReleasedNameIsStillThere() throws IOException {
        assertThat(PublicNames.all()).containsAll(Files.readAllLines(Release.path("names.txt")));
    }

    @Test
    void itsGuidesAndItsSpecPassAgainstTheirBaselines() {
        assertThat(shop.rehearse("run", "--frozen").exits(0).out()).contains("Tests: 3 passed. Steps: 26 passed.");
    }

    @Test
    void checkFindsNothingWrong() {
        assertThat(Rehearse.load(shop.folder()).check()).isEmpty();
    }

    @Test
    void aPictureInItsResultsCanBeApproved() throws IOException {
        Path results = Release.copy("results", shop.path(".rehearse/from-ci"));

        shop.rehearse("approve", "--from", results.toString()).exits(0);

        assertThat(shop.path("images/sign-in-lend.png"))
                .hasSameBinaryContentAs(results.resolve("sign-in/sign-in-lend.actual.png"));
    }
}
