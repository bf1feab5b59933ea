package dev.rehearse.convert;

import dev.rehearse.format.TestFormat;
import dev.rehearse.format.TestFormats;
import dev.rehearse.plan.Step;
import dev.rehearse.plan.TestCase;
import dev.rehearse.text.TextFile;
import java.util.List;
import java.util.function.Predicate;

/** Tells {@code convert} which tests are another tool's, and so are to be rewritten. */
public interface ToolTests extends TestFormat.Extension {
    /** Which of the tests of a guide or a spec file are in the tool's format. */
    default Predicate<TestCase> in(TextFile file, boolean isGuide) {
        return this::hasOwnStatements;
    }

    /** Whether a test is written in statements that the native reader does not know. */
    default boolean hasOwnStatements(TestCase test) {
        return false;
    }

    /** Whether a step only stands for something that a native test does by itself. */
    default boolean isNeedless(Step step) {
        return false;
    }

    /** Every tool's answers together. */
    static ToolTests ofAllTools() {
        List<ToolTests> tools = TestFormats.extensions(ToolTests.class);
        return new ToolTests() {
            @Override
            public Predicate<TestCase> in(TextFile file, boolean isGuide) {
                return tools.stream().map(tool -> tool.in(file, isGuide)).reduce(test -> false, Predicate::or);
            }

            @Override
            public boolean hasOwnStatements(TestCase test) {
                return tools.stream().anyMatch(tool -> tool.hasOwnStatements(test));
            }

            @Override
            public boolean isNeedless(Step step) {
                return tools.stream().anyMatch(tool -> tool.isNeedless(step));
            }
        };
    }
}
