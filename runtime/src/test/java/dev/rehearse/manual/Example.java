package dev.rehearse.manual;

import dev.rehearse.guide.CommonMark;
import dev.rehearse.testing.Workshop;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.Folders;
import dev.rehearse.text.TextFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.commonmark.node.FencedCodeBlock;

/** A fenced block of the manual. */
record Example(String page, int line, String language, String text) {
    static Stream<Example> in(String languages) throws IOException {
        Path checkout = Workshop.checkout();
        List<Path> pages = new ArrayList<>(List.of(checkout.resolve("README.md")));
        pages.addAll(Folders.search(
                checkout.resolve("docs"),
                file -> FileNames.extension(file).equals("md")
                        && file.getParent().endsWith("docs")
                        && file.getParent().getParent().equals(checkout)));
        return pages.stream()
                .flatMap(page -> CommonMark.nodes(TextFile.read(page).text()).stream()
                        .filter(node -> node instanceof FencedCodeBlock code
                                && code.getInfo().matches(languages))
                        .map(FencedCodeBlock.class::cast)
                        .map(code -> new Example(
                                FileNames.stem(page),
                                code.getSourceSpans().get(0).getLineIndex() + 1,
                                code.getInfo(),
                                code.getLiteral())));
    }

    /** Whether it is one step of the generated reference. */
    boolean isReference() {
        return page.equals("steps");
    }

    @Override
    public String toString() {
        return page + ".md:" + line;
    }
}
