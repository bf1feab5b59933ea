package dev.rehearse.steps.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.testing.Workshop;
import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class PdfSecretsTest {
    private static final String TOKEN = "tok_made/up_12345";

    @RegisterExtension
    final Workshop shop = new Workshop();

    @BeforeEach
    void serve() {
        shop.environment().put("TOKEN", TOKEN);
        shop.settings("secrets: [TOKEN]").page("""
                <title>Key tok_made/up_12345</title><p id=key>Key: tok_made/<b>up_12345</b></p>
                <a href="/use?key=tok_made%2Fup_12345">Use</a> <a href="/help-page">Help</a><pre id=printed></pre>
                <script>
                onbeforeprint = () => document.body.append(Object.assign(document.createElement('h2'), {textContent: 'tok_made/up_12345'}));
                onafterprint = () => printed.textContent = [key, document.querySelector('h2')].map(e => e.innerText.includes('up_1')).join();
                </script>""");
    }

    @Test
    void thePrintedTextHasNoSecret() {
        shop.passes("pdf: page.pdf", "find: {selector: \"#printed\", matchText: \"false,false\"}");
    }

    @Test
    void theTitleAndTheLinksHaveNoSecret() throws IOException {
        // The title is in UTF-16, as hexadecimal digits: “Key •”.
        shop.passes("pdf: page.pdf");

        assertThat(Files.readString(shop.path("page.pdf"), ISO_8859_1))
                .contains("/help-page", "004B0065007900202022")
                .doesNotContain("up_12345");
    }

    @Test
    void thePageIsAsBeforeAfterwards() {
        shop.passes(
                "pdf: page.pdf",
                "find: {selector: \"#key\", matchText: \"Key: $TOKEN\"}",
                "find: {role: link, name: Use}");
    }
}
