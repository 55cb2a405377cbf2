package space.umbilical.framing;

import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import space.umbilical.definition.InputException;

/**
 * The header of an AX.25 frame (version 2.2, section 3): addresses, control field and protocol identifier.
 *
 * @param length in bytes
 * @param isInformation whether it is an unnumbered information (UI) frame
 */
record Ax25Header(String destination, String source, int length, boolean isInformation) {
    /** The length without repeaters. */
    static final int BYTES = 16;
    /** A result of {@link #lengthAt}. */
    static final int UNDECIDED = -1;

    private static final int ADDRESS_BYTES = 7;
    private static final int CALL_SIGN_BYTES = 6;
    private static final int MAX_ADDRESSES = 10;
    private static final int UI = 0x03;
    private static final int POLL_BIT = 0x10;
    private static final byte NO_LAYER_3 = (byte) 0xF0;
    private static final Pattern CALL_SIGN = Pattern.compile("([A-Z0-9]{1,6})(?:-(1[0-5]|0?[0-9]))?");

    /** The standard spelling of a call sign. Throws {@link InputException}. */
    static String callSign(String typed) {
        Matcher parts = parts(typed);
        return withSsid(parts.group(1), ssid(parts));
    }

    /**
     * The length of the header that starts here, 0 if none does, or {@link #UNDECIDED} if more bytes are needed. Random
     * bytes pass for the two addresses once in 2 to the 35.
     */
    static int lengthAt(byte[] data, int at, int end) {
        for (int address = 0; address < MAX_ADDRESSES; address++) {
            int start = at + address * ADDRESS_BYTES;
            for (int i = start; i < start + CALL_SIGN_BYTES; i++) {
                if (i >= end) {
                    return UNDECIDED;
                }
                int letter = (data[i] & 0xFF) >> 1;
                boolean valid = (letter >= 'A' && letter <= 'Z')
                        || (letter >= '0' && letter <= '9')
                        || (letter == ' ' && i > start);
                if (!valid || (data[i] & 1) != 0) {
                    return 0;
                }
            }
            int control = start + ADDRESS_BYTES;
            if (control >= end) {
                return UNDECIDED;
            }
            if ((data[control - 1] & 1) != 0) {
                boolean hasProtocol = (data[control] & 1) == 0 || isInformation(data[control]);
                int length = control + (hasProtocol ? 2 : 1) - at;
                return address == 0 ? 0 : at + length > end ? UNDECIDED : length;
            }
        }
        return 0;
    }

    /** Whether the whole header of a UI frame starts here. */
    static boolean isInformationAt(byte[] data, int at, int end) {
        int length = lengthAt(data, at, end);
        return length > 0 && length % ADDRESS_BYTES == 2 && isInformation(data[at + length - 2]);
    }

    /**
     * Reads the header that starts here.
     *
     * @param isExpected whether one is known to be there. Many small satellites encode their addresses wrongly, so the
     *     control field and the protocol identifier then suffice.
     */
    static @Nullable Ax25Header read(byte[] data, int at, int end, boolean isExpected) {
        int length = lengthAt(data, at, end);
        boolean lax = length <= 0
                && isExpected
                && end - at >= BYTES
                && isInformation(data[at + BYTES - 2])
                && data[at + BYTES - 1] == NO_LAYER_3;
        return length <= 0 && !lax
                ? null
                : new Ax25Header(
                        address(data, at),
                        address(data, at + ADDRESS_BYTES),
                        lax ? BYTES : length,
                        lax || isInformationAt(data, at, end));
    }

    /** The header of a UI command frame without a layer 3 protocol. */
    static byte[] write(String destination, String source) {
        return BytePattern.join(address(destination, 0xE0), address(source, 0x61), new byte[] {UI, NO_LAYER_3});
    }

    private static boolean isInformation(byte control) {
        return (control & ~POLL_BIT) == UI;
    }

    private static byte[] address(String callSign, int otherBits) {
        Matcher parts = parts(callSign);
        byte[] address = "%-7s".formatted(parts.group(1)).getBytes(StandardCharsets.US_ASCII);
        for (int i = 0; i < CALL_SIGN_BYTES; i++) {
            address[i] = (byte) (address[i] << 1);
        }
        address[CALL_SIGN_BYTES] = (byte) (otherBits | ssid(parts) << 1);
        return address;
    }

    private static String address(byte[] data, int at) {
        StringBuilder letters = new StringBuilder();
        for (int i = at; i < at + CALL_SIGN_BYTES; i++) {
            int letter = (data[i] & 0xFF) >> 1;
            letters.append(letter < ' ' || letter > '~' ? '?' : (char) letter);
        }
        return withSsid(letters.toString().strip(), data[at + CALL_SIGN_BYTES] >> 1 & 0xF);
    }

    private static String withSsid(String letters, int ssid) {
        return ssid == 0 ? letters : letters + "-" + ssid;
    }

    private static int ssid(Matcher parts) {
        return parts.group(2) == null ? 0 : Integer.parseInt(parts.group(2));
    }

    private static Matcher parts(String typed) {
        Matcher parts = CALL_SIGN.matcher(typed.toUpperCase(Locale.ROOT));
        if (!parts.matches()) {
            throw new InputException(
                    "'%s' is not a call sign: up to six letters and digits, and optionally -0 to -15".formatted(typed));
        }
        return parts;
    }
}
