package example;

import dev.rehearse.RehearseTests;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

class GuidesTest {
    @TestFactory
    Stream<DynamicTest> guides() {
        return RehearseTests.in("docs");
    }
}
