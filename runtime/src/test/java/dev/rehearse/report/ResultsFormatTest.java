package dev.rehearse.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rehearse.data.Json;
import dev.rehearse.result.RunResult;
import dev.rehearse.text.AtomicFile;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Other programs read results.json, so its names and their order are those of the first release. */
class ResultsFormatTest {
    private static final String FULL = """
            {"version":1,"status":"FAIL","durationMs":9,"interrupted":true,"shard":"1/2",
            "summary":{"tests":{"passed":1,"failed":0,"skipped":0},"steps":{"passed":1,"failed":0,"skipped":1}},
            "problems":[{"file":"a.md","line":1,"message":"Odd.","severity":"warning"}],
            "tests":[{"id":"a","file":"a.md","line":2,"status":"PASS","durationMs":8,"message":"Twice.","attempts":2,"flaky":true,
            "steps":[{"action":"click","file":"a.md","line":3,"sentence":"Click","status":"PASS","durationMs":7,"message":"",
            "artifacts":{"html":"a/b.html"},"log":["Hi"],
            "pictures":[{"kind":"CHANGED","baseline":"i.png","actual":"a/1.png","expected":"a/2.png","diff":"a/3.png","summary":"Moved."}],
            "proposal":{"from":"Old","to":{"role":"button","nth":1}}},
            {"action":"wait","file":"a.md","line":4,"sentence":"Wait","status":"SKIPPED","durationMs":0,"message":"","artifacts":{}}]}]}
            """;
    private static final String LEAST = """
            {"version":1,"status":"PASS","durationMs":0,
            "summary":{"tests":{"passed":1,"failed":0,"skipped":0},"steps":{"passed":0,"failed":0,"skipped":0}},"problems":[],
            "tests":[{"id":"a","file":"a.md","line":0,"status":"PASS","durationMs":0,"steps":[]}]}
            """;

    @TempDir
    Path folder;

    private RunResult read(String json) throws IOException {
        AtomicFile.write(folder.resolve("out/results.json"), json);
        return ResultsJson.read(folder.resolve("out"), folder);
    }

    @ParameterizedTest
    @ValueSource(strings = {FULL, LEAST})
    void resultsAreWrittenAsTheyWereRead(String json) throws IOException {
        assertThat(ResultsJson.write(read(json))).isEqualTo(Json.pretty(Json.read(json)));
    }

    @Test
    void aStatusThatIsUnknownIsReportedAtItsLine() {
        assertThatThrownBy(() -> read(LEAST.replace("0,\"status\":\"PASS\"", "0,\"status\":\"FINE\"")))
                .hasMessageContainingAll("results.json:3", "damaged", "“status”");
    }

    @Test
    void anotherProgramsResultsAreRefused() {
        assertThatThrownBy(() -> read("{\"tests\": [{\"status\": \"ok\"}]}"))
                .hasMessageContaining("not Rehearse's results");
    }
}
