package space.umbilical.formats.hex;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import space.umbilical.bits.Hex;

/**
 * One line of a hexadecimal terminal log, split into its parts.
 *
 * @param stamped whether the line has a date or a time stamp
 * @param arrowAfterStamp whether {@code ->} or {@code >} follows the time stamp. It may be a separator or a direction.
 * @param data the line without time stamps, labels, comments and the ASCII column. It may start with an offset.
 */
record TerminalLogLine(
        int number, String text, boolean stamped, boolean arrowAfterStamp, Direction direction, String data) {
    enum Direction {
        UNSTATED,
        RECEIVED,
        SENT,
        /** An arrow. Terminal programs disagree on which arrow means "received". */
        LEFT,
        RIGHT
    }

    private static final String DATE =
            "(?:\\d{4}[-/.]\\d\\d?[-/.]\\d\\d?|\\d\\d?[-/.]\\d\\d?[-/.]\\d{4}|\\d\\d?[/.]\\d\\d?[/.]\\d\\d"
                    + "|\\d\\d-\\d\\d-\\d\\d(?= \\d\\d?:)|\\d{4}-\\d{3}(?=T)|\\d{8}(?=[T_ -]\\d\\d:\\d\\d:\\d\\d)"
                    + "|(?:[a-z]{3} )?(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec) +\\d\\d?(?= \\d\\d?:))";
    private static final String CLOCK =
            "\\d\\d?:\\d\\d(?::\\d\\d)?(?:\\.\\d+|[,:]\\d{3}(?:\\d{3})?)?(?:\\h?[ap]m)?(?:z| utc|[+-]\\d\\d:?\\d\\d)?";
    private static final String SECONDS = "\\+?\\d+(?:\\.\\d+(?: ?m?s)?| ?m?s)";
    /** A time stamp. It does not match if more bytes follow after colons, as in 11:10:24:EB. */
    private static final String STAMP = "[\\[(<\"]?\\h*(?:" + DATE + "(?:[T_ ,-]{1,3}" + CLOCK + "(?: \\d{4}(?=]))?)?|"
            + CLOCK + "|" + SECONDS + ")(?![\\w.]|:\\w)\\h*[\\])>\"]?";

    private static final Pattern LEADING_STAMP = Pattern.compile("(?i)" + STAMP + "(?:\\h*->)?");
    private static final Pattern LATER_STAMP =
            Pattern.compile("(?i)(?<=[\\h,;])(?=[\\[(]|\\d+:\\d\\d:\\d\\d(?:\\.|\\h*$))" + STAMP);
    private static final Pattern LABEL = Pattern.compile(
            "(?i)[\\[(<]?(?:(rxd?|recv|rcvd?|received?|read|in|incoming|tm)|(txd?|sen[dt]|transmit(?:ted)?|write|out|outgoing|tc))"
                    + "(?![a-z0-9])(?: (?:raw )?(?:data|bytes|hex|packet|frame)\\b)?[\\])>]?(?:\\h*(?:<-+|-+>|<+|>+))?");
    private static final Pattern ARROW = Pattern.compile("(<-+|<+)|-+>|>+");
    private static final Pattern LENGTH = Pattern.compile("(?i)[\\[(]?\\d+ bytes?[\\])]?|(?:length|len|from|to)=\\d+");
    /** A byte count. It is recognised only after a label, as in RX[9]: or RX (9). */
    private static final Pattern COUNT = Pattern.compile("\\(\\d+\\)|\\[\\d+](?=\\h*[:\\p{XDigit}])");

    private static final Pattern GAP = Pattern.compile("(?:[\\s\\h,;:|=]|-(?![->]))*+");
    private static final Pattern COLOUR = Pattern.compile("\\e\\[[0-9;]*m");
    private static final Pattern COMMENT = Pattern.compile("(#|//).*");
    private static final Pattern BEFORE_ASCII = Pattern.compile("\\h{2,}+|\\t|\\h(?=[|>])");
    private static final Pattern FRAMED_ASCII = Pattern.compile("\\|.*\\||>.*<");
    private static final Pattern WITH_OFFSET = Pattern.compile("((?i:0x)?\\p{XDigit}{4,16}+h?)(?::\\h*|\\h+)(.+)");
    private static final Pattern HYPHEN = Pattern.compile("(?<=\\b\\p{XDigit}{2})-(?=\\p{XDigit}{2}\\b)");
    private static final Pattern HEX = Pattern.compile("(?i)[0-9a-fxh\\s\\h,;:{}\\[\\]]*");
    private static final Pattern SOME_BYTES = Pattern.compile(
            "(?i)\\b(?:0x)?\\p{XDigit}{2}(?:[\\h,;]+(?:0x)?\\p{XDigit}{2}\\b){2}|\\p{XDigit}{12}|^(?:0x)?(?:\\p{XDigit}{2})+\\b|^\\w\\w?$");
    private static final int MAX_DUMP_LINE_LENGTH = 400;
    private static final int EXCERPT_LENGTH = 40;

    static TerminalLogLine of(int number, String text) {
        String rest = COLOUR.matcher(text).replaceAll("").strip();
        if (Hex.isDumpLine(rest)) {
            return new TerminalLogLine(number, text, false, false, Direction.UNSTATED, withoutAsciiColumn(rest));
        }
        boolean stamped = false;
        boolean arrowAfterStamp = false;
        Direction direction = Direction.UNSTATED;
        while (true) {
            Matcher part = LEADING_STAMP.matcher(rest);
            if (part.lookingAt()) {
                stamped = true;
                // The pattern takes angle brackets with the stamp. One that has no partner is an arrow.
                String stamp = part.group();
                arrowAfterStamp |= stamp.endsWith("->") || (stamp.endsWith(">") && !stamp.startsWith("<"));
                if (direction == Direction.UNSTATED && stamp.startsWith("<") && !stamp.contains(">")) {
                    direction = Direction.LEFT;
                }
            } else if (part.usePattern(LABEL).lookingAt()) {
                direction = part.group(1) != null ? Direction.RECEIVED : Direction.SENT;
            } else if (part.usePattern(ARROW).lookingAt()) {
                direction = direction != Direction.UNSTATED
                        ? direction
                        : part.group(1) != null ? Direction.LEFT : Direction.RIGHT;
            } else if (!part.usePattern(LENGTH).lookingAt()
                    && !(direction != Direction.UNSTATED
                            && part.usePattern(COUNT).lookingAt())) {
                break;
            }
            Matcher gap = GAP.matcher(rest).region(part.end(), rest.length());
            rest = rest.substring(gap.lookingAt() ? gap.end() : part.end());
        }
        rest = COMMENT.matcher(withoutAsciiColumn(rest)).replaceFirst("").strip();
        String data = LATER_STAMP.matcher(rest).replaceAll(" ");
        return new TerminalLogLine(
                number,
                text,
                stamped || !data.equals(rest),
                arrowAfterStamp,
                direction,
                HYPHEN.matcher(data).replaceAll(" ").strip());
    }

    TerminalLogLine withData(String other) {
        return new TerminalLogLine(number, text, stamped, arrowAfterStamp, direction, other);
    }

    /** Whether the data has at least two digits, and only characters that may appear in hexadecimal text. */
    boolean isHex() {
        return HEX.matcher(data).matches()
                && data.chars()
                                .filter(c -> Character.digit(c, 16) >= 0)
                                .limit(2)
                                .count()
                        > 1;
    }

    /** Whether the line is words, rather than bytes with a typing error. */
    boolean isText() {
        return !data.isEmpty()
                && !data.equals("*")
                && !HEX.matcher(data).matches()
                && !SOME_BYTES.matcher(data).find();
    }

    /** The start of the line in quotes, for a message. */
    String excerpt() {
        String plain = text.strip().replaceAll("\\p{Cntrl}", " ");
        return "'" + (plain.length() > EXCERPT_LENGTH ? plain.substring(0, EXCERPT_LENGTH) + "..." : plain) + "'";
    }

    /** Removes the ASCII column of a dump. That column may itself look like hexadecimal. */
    private static String withoutAsciiColumn(String line) {
        if (line.length() > MAX_DUMP_LINE_LENGTH) {
            return line;
        }
        for (Matcher gap = BEFORE_ASCII.matcher(line); gap.find(); ) {
            String head = line.substring(0, gap.start());
            String tail = line.substring(gap.end());
            Matcher offset = WITH_OFFSET.matcher(head);
            if (HEX.matcher(head).matches()
                    && (FRAMED_ASCII.matcher(tail).matches()
                            || (offset.matches() && isAsciiColumnOf(offset.group(2), tail))
                            || (!HEX.matcher(tail).matches() && isAsciiColumnOf(head, tail)))) {
                return head;
            }
        }
        int text = line.indexOf("  ");
        return Hex.isDumpLine(line) && text > 0 && !HEX.matcher(line).matches() ? line.substring(0, text) : line;
    }

    /**
     * Whether the text is the ASCII column for these bytes. An unprintable byte may be shown as any character except a
     * hexadecimal digit.
     */
    private static boolean isAsciiColumnOf(String hex, String text) {
        String shown = text.replaceFirst("^; ", "").replace(" ", "");
        int at = 0;
        try {
            for (byte value : Hex.parse(hex)) {
                if (value != ' ') {
                    if (at == shown.length()
                            || ((value > ' ' && value < 0x7F)
                                    ? shown.charAt(at) != value
                                    : Character.digit(shown.charAt(at), 16) >= 0)) {
                        return false;
                    }
                    at++;
                }
            }
        } catch (IllegalArgumentException notBytes) {
            return false;
        }
        return at == shown.length();
    }
}
