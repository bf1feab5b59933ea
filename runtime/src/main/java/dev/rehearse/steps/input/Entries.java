package dev.rehearse.steps.input;

import com.microsoft.playwright.Locator;
import dev.rehearse.browser.Query;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Field;
import dev.rehearse.plan.Fields;
import dev.rehearse.plan.Step;
import dev.rehearse.plan.Target;
import dev.rehearse.project.Secrets;
import dev.rehearse.steps.StepContext;
import dev.rehearse.steps.StepFailure;
import dev.rehearse.steps.TestResource;
import dev.rehearse.text.Words;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What the steps that enter text share: telling secrets from other text, and the pace of typing. */
public final class Entries {
    static final Field SECRET = Field.flag("secret", "Whether the text is hidden in all output. Passwords always are.");

    private static final Pattern SOUNDS_SECRET = Pattern.compile(
            "(?i)(password|passwd|pwd|passwort|passphrase|passcode|kennwort|mot de passe|contraseña)\\b(?! (hint|policy|length))");

    private Entries() {}

    /** Whether a step's text is known to be secret before the field has been seen. */
    public static boolean isDeclaredSecret(Fields fields) {
        return fields.flag("secret")
                || fields.optionalTarget()
                        .filter(target ->
                                SOUNDS_SECRET.matcher(target.describe()).find())
                        .isPresent();
    }

    public static boolean enters(Step step) {
        return step.is(ActionSpec.Trait.ENTERS_TEXT);
    }

    /** The texts that a step enters, without the keys between them. */
    public static List<String> entered(Fields fields) {
        return Stream.concat(
                        fields.texts("value").stream(),
                        fields.texts("keys").stream().flatMap(Keys::texts))
                .toList();
    }

    /** The texts, as written, that a step declares secret. */
    public static List<String> secretsOf(Step step) {
        return isDeclaredSecret(step.fields()) ? entered(step.fields()) : List.of();
    }

    /** Waits for a step's field. If it does not come, nobody knows whether it takes a password, so the text is not shown. */
    static Locator reach(StepContext step, Target target) {
        try {
            return step.reach(target, Query.Purpose.EDIT);
        } catch (RuntimeException e) {
            step.rename(step.step().sentenceUnlessSecret());
            throw e;
        }
    }

    /** Fails a step that a reader could not do. Another tool's step keeps its verdict, with a warning. */
    static void refuse(StepContext step, String message) {
        if (!step.step().foreign()) {
            throw new StepFailure(message);
        }
        step.doubt(message);
    }

    /** The text as a step's sentence shows it. */
    static String shown(Fields fields, String text) {
        return isDeclaredSecret(fields) && !text.matches("\\$\\{?\\w+}?") ? Secrets.MASK : Words.quote(text);
    }

    static boolean isPassword(Locator field, StepContext step) {
        return step.finder().count(Query.passwordAmong(field)) > 0;
    }

    static int typingDelayMs(StepContext step) {
        return step.resources(TestResource.class).stream()
                .mapToInt(TestResource::typingDelayMs)
                .max()
                .orElse(0);
    }
}
