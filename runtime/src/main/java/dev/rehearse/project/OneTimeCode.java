package dev.rehearse.project;

import dev.rehearse.text.InputException;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.time.Instant;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** The code that an authenticator app would show, by RFC 6238. */
final class OneTimeCode {
    private static final String BASE32 = "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567";

    private OneTimeCode() {}

    /**
     * @param name of the variable, for messages
     * @param secret the key as an app shows it at set-up, or the {@code otpauth:} address in its QR code
     */
    static String at(Instant time, String name, String secret) {
        boolean isAddress = secret.startsWith("otpauth:");
        String key = (isAddress ? parameter(secret, "secret", "[\\w=]+", "") : secret)
                .replaceAll("[\\s=-]", "")
                .toUpperCase(Locale.ROOT);
        if (!key.matches("[A-Z2-7]{8,}")) {
            throw new InputException(
                    "The variable " + name
                            + " holds no key for one-time codes. Give it the letters and digits that the app shows beside its QR code.");
        }
        int digits = Integer.parseInt(parameter(secret, "digits", "[6-8]", "6"));
        long step = time.getEpochSecond() / Integer.parseInt(parameter(secret, "period", "[1-9]\\d{0,3}", "30"));
        try {
            Mac mac = Mac.getInstance("Hmac"
                    + parameter(secret, "algorithm", "SHA(?:1|256|512)", "SHA1").toUpperCase(Locale.ROOT));
            mac.init(new SecretKeySpec(decode(key), mac.getAlgorithm()));
            byte[] hash =
                    mac.doFinal(ByteBuffer.allocate(Long.BYTES).putLong(step).array());
            int number = ByteBuffer.wrap(hash).getInt(hash[hash.length - 1] & 0xf) & Integer.MAX_VALUE;
            String code = "0".repeat(digits) + number;
            return code.substring(code.length() - digits);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("Every Java has HMAC", e);
        }
    }

    private static String parameter(String address, String name, String form, String otherwise) {
        Matcher found = Pattern.compile("(?i)[?&]" + name + "=(" + form + ")").matcher(address);
        return found.find() ? found.group(1) : otherwise;
    }

    private static byte[] decode(String key) {
        byte[] bytes = new byte[key.length() * 5 / 8];
        for (int bit = 0; bit < 8 * bytes.length; bit++) {
            int value = (BASE32.indexOf(key.charAt(bit / 5)) >> (4 - bit % 5)) & 1;
            bytes[bit / 8] = (byte) (bytes[bit / 8] | (value << (7 - bit % 8)));
        }
        return bytes;
    }
}
