package dev.rehearse.compat.docdetective;

import static dev.rehearse.plan.Written.fields;

import dev.rehearse.data.Value;
import dev.rehearse.format.config.ToolConfig;
import dev.rehearse.plan.Field;
import dev.rehearse.plan.FieldCheck;
import dev.rehearse.text.InputException;
import dev.rehearse.text.Words;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Rewrites the v2 format's steps as v3 ones. */
final class Version2 {
    private static final Map<String, String> RENAMED = Map.of(
            "typeKeys", "type",
            "saveScreenshot", "screenshot",
            "startRecording", "record",
            "stopRecording", "stopRecord",
            "setVariables", "loadVariables");
    private static final List<String> SAME =
            List.of("goTo", "checkLink", "find", "wait", "runShell", "runCode", "httpRequest");

    private Version2() {}

    static Set<String> actions() {
        return Stream.concat(SAME.stream(), RENAMED.keySet().stream()).collect(Collectors.toCollection(TreeSet::new));
    }

    static String nameOf(String action) {
        return RENAMED.getOrDefault(action, action);
    }

    static Value.Table step(Value.Table written, ToolConfig config) {
        String action = written.text("action").orElse("");
        if (!actions().contains(action)) {
            throw new InputException(
                    written.line(),
                    "There is no action " + Words.quote(action) + ". " + Words.didYouMean(action, actions()));
        }
        Value.Table own = written.only(key -> !key.matches("action|id|description|setVariables|envsFromResponseData"));
        Value.Table payload = switch (action) {
            case "checkLink" -> Reading.orElse(own, "statusCodes", List.of(200, 201, 202));
            case "find" ->
                Reading.renamed(own, "typeKeys", "type")
                        .withAll(fields("type", own.get("typeKeys").map(Version2::keys)));
            case "typeKeys" -> keys(own);
            case "wait" -> Reading.orElse(Reading.renamed(own, "duration", "ms"), "ms", 5000);
            case "saveScreenshot" ->
                Reading.orElse(media(saving(own), config), "overwrite", config.exists() ? false : null);
            case "startRecording" -> media(own, config);
            case "runShell", "runCode" -> savingText(Reading.renamed(own, "output", "stdio"));
            case "httpRequest" -> request(savingText(own));
            default -> own;
        };
        Value.Table variables = variables(written, action.equals("find") ? "$$element.text" : "$$stdio.stdout");
        return new Value.Table(Map.of(nameOf(action), payload), written.line())
                .withAll(fields(
                        "stepId",
                        written.get("id"),
                        "description",
                        written.get("description"),
                        "variables",
                        variables.entries().isEmpty() ? null : variables));
    }

    private static Value.Table keys(Value written) {
        return Reading.renamed(Reading.longForm(written, "keys"), "delay", "inputDelay");
    }

    private static Value.Table media(Value.Table own, ToolConfig config) {
        return Reading.orElse(
                own, "directory", config.value("runTests.mediaDirectory").orElse(null));
    }

    /** Percent becomes a fraction. */
    private static Value.Table saving(Value.Table own) {
        Value.Table changed =
                own.text("overwrite").orElse("").equals("byVariation") ? own.with("overwrite", "aboveVariation") : own;
        return own.get("maxVariation")
                .map(percent -> {
                    FieldCheck.FINAL.value(
                            Field.of("maxVariation", Field.Type.NUMBER, "").between(0, 100), percent);
                    BigDecimal fraction = new BigDecimal(percent.asText().strip())
                            .movePointLeft(2)
                            .stripTrailingZeros();
                    return changed.with("maxVariation", Value.Scalar.bare(fraction.toPlainString(), percent.line()));
                })
                .orElse(changed);
    }

    /** Output that may not be overwritten is still compared. */
    private static Value.Table savingText(Value.Table own) {
        Value.Table renamed =
                saving(Reading.renamed(Reading.renamed(own, "savePath", "path"), "saveDirectory", "directory"));
        return Reading.isOn(renamed, "overwrite") ? renamed : renamed.with("overwrite", null);
    }

    private static Value.Table request(Value.Table own) {
        if (!own.table("responseParams").entries().isEmpty()) {
            throw new InputException(
                    own.line(),
                    "An answer has no parameters for “responseParams” to check. Use “responseData” or “responseHeaders”.");
        }
        Value.Table request = fields(
                "headers",
                own.get("requestHeaders"),
                "parameters",
                own.get("requestParams"),
                "body",
                own.get("requestData"));
        Value.Table response = fields("headers", own.get("responseHeaders"), "body", own.get("responseData"));
        return own.only(key -> !key.matches("(request|response)(Headers|Params|Data)"))
                .with("request", request.entries().isEmpty() ? null : request)
                .with("response", response.entries().isEmpty() ? null : response);
    }

    private static Value.Table variables(Value.Table written, String text) {
        Value.Table variables = Value.Table.EMPTY;
        for (String key : List.of("setVariables", "envsFromResponseData")) {
            String how = key.equals("setVariables") ? "regex" : "jqFilter";
            for (Value item : written.list(key)) {
                Value.Table variable = FieldCheck.FINAL.table(
                        key,
                        item,
                        List.of(
                                Field.text("name", "Add it.").needed(),
                                Field.text(how, "Add it.").needed()));
                String argument =
                        variable.text(how).orElse("").replace("\\", "\\\\").replace("\"", "\\\"");
                variables = variables.with(
                        variable.text("name").orElse(""),
                        (how.equals("regex") ? "extract(" + text : "jq($$response.body") + ", \"" + argument + "\")");
            }
        }
        return variables;
    }
}
