package dev.rehearse.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.cli.Cli;
import dev.rehearse.cli.Terminal;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Map;

/** How a command ended. */
public record Outcome(int code, String out, String err) {
    /** Runs the command line in this process, in a folder. */
    public static Outcome of(Path folder, Map<String, String> environment, String... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int code = Cli.run(
                new Terminal(new PrintWriter(out, true), new PrintWriter(err, true), folder, environment, false),
                arguments);
        return new Outcome(code, out.toString(), err.toString());
    }

    /** Fails with all that was printed unless the code is this one. */
    public Outcome exits(int expected) {
        assertThat(code).as("exit code, after:%n%s", all()).isEqualTo(expected);
        return this;
    }

    public String all() {
        return out + err;
    }
}
