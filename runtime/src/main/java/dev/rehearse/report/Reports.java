package dev.rehearse.report;

import dev.rehearse.result.RunResult;
import dev.rehearse.text.AtomicFile;
import dev.rehearse.text.Causes;
import dev.rehearse.text.SetupException;
import java.io.IOException;

/** Writes a result's three files into its output folder. */
public final class Reports {
    private Reports() {}

    /** Throws a {@link SetupException} if they cannot be written. */
    public static void write(RunResult result) {
        try {
            AtomicFile.write(result.out().resolve(ResultsJson.FILE_NAME), ResultsJson.write(result));
            AtomicFile.write(result.out().resolve("junit.xml"), JUnitXml.write(result));
            AtomicFile.write(result.out().resolve(HtmlReport.FILE_NAME), HtmlReport.write(result));
        } catch (IOException e) {
            throw new SetupException("Cannot write the reports to " + result.out() + ": " + Causes.of(e), e);
        }
    }
}
