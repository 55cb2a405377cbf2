package space.umbilical.formats.hex;

import static java.util.stream.Collectors.joining;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import space.umbilical.bits.Bytes;
import space.umbilical.bits.Hex;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Numbers;
import space.umbilical.formats.text.TextFiles;

/**
 * A capture that is hexadecimal text, as a terminal logs it or a dump program prints it.
 *
 * @param notices reports about everything that was not read as data, except comments
 */
public record HexCapture(Bytes bytes, List<CaptureNotice> notices) {
    private static final int SAMPLE_BYTES = 4096;
    private static final int MAX_LISTED_LINES = 10;
    private static final Pattern COLON_BYTES = Pattern.compile("\\h*\\p{XDigit}{2}(?::\\p{XDigit}{2})++\\h*");
    private static final Pattern FEW_BYTES = Pattern.compile("\\p{XDigit}{2}(?:[\\h,]*\\p{XDigit}{2}){3}");

    /**
     * Checks the start of the file. This is reliable because binary packets never consist only of hexadecimal digits.
     */
    public static boolean looksLikeHex(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            // UTF-16 has a zero byte beside each digit. A byte-order mark or a title may come first.
            String start = new String(in.readNBytes(SAMPLE_BYTES), StandardCharsets.ISO_8859_1);
            String text = (start.matches("(?s)(\\xFF\\xFE|\\xFE\\xFF).*|\\x00?([^\\x00]\\x00)+[^\\x00]?")
                            ? start.replace("\0", "")
                            : start)
                    .replaceFirst("^(\\xFF\\xFE|\\xFE\\xFF|\\xEF\\xBB\\xBF)", "");
            if (!text.chars().allMatch(c -> c >= ' ' || c == 0x1B || Character.isWhitespace(c))) {
                return false;
            }
            List<TerminalLogLine> lines =
                    lines(text).stream().filter(line -> !line.data().isEmpty()).toList();
            return IntStream.range(0, lines.size())
                    .anyMatch(i -> lines.get(i).isHex()
                            && (i < 2 || FEW_BYTES.matcher(lines.get(i).data()).find()));
        } catch (IOException e) {
            throw InputException.ofFile("read", file, e);
        }
    }

    /** Throws {@link InputException} for a line whose bytes cannot be read, and for a file in Intel HEX. */
    public static HexCapture read(Path file) {
        List<CaptureNotice> notices = new ArrayList<>();
        String text = TextFiles.read(file).text();
        if (IntelHexReader.looksLikeIntelHex(text)) {
            throw new InputException(
                    file
                            + " looks like Intel HEX, which is a memory image and not a capture. Its addresses and checksums would be read as data, so convert it to binary first");
        }
        List<TerminalLogLine> lines = lines(text);
        lines.stream()
                .filter(TerminalLogLine::stamped)
                .findFirst()
                .ifPresent(line -> notices.add(CaptureNotice.info(
                        "hex-time-stamps",
                        "The time stamps in %s, from line %s on, are not read as data"
                                .formatted(file, line.number()))));
        List<TerminalLogLine> data = withoutTextLines(receivedLines(lines, file, notices), file, notices);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (TerminalLogLine line : LeadingColumnDetector.remove(data, file, notices)) {
            try {
                bytes.writeBytes(Hex.parse(line.data()));
            } catch (IllegalArgumentException e) {
                throw new InputException(file + ":" + line.number() + ": " + e.getMessage(), e);
            }
        }
        return new HexCapture(new Bytes(bytes.toByteArray()), List.copyOf(notices));
    }

    /**
     * Parses the lines. A line such as 11:10:24 is data if all other data lines are bytes joined by colons. Otherwise
     * it is a time stamp.
     */
    private static List<TerminalLogLine> lines(String text) {
        List<String> texts = text.lines().toList();
        List<TerminalLogLine> lines = IntStream.range(0, texts.size())
                .mapToObj(i -> TerminalLogLine.of(i + 1, texts.get(i)))
                .toList();
        boolean colons = lines.stream()
                .filter(TerminalLogLine::isHex)
                .allMatch(line ->
                        !line.stamped() && COLON_BYTES.matcher(line.data()).matches());
        return lines.stream()
                .map(line -> colons
                                && line.stamped()
                                && COLON_BYTES.matcher(line.text()).matches()
                        ? new TerminalLogLine(
                                line.number(),
                                line.text(),
                                false,
                                false,
                                line.direction(),
                                line.text().strip())
                        : line)
                .toList();
    }

    /**
     * Removes the lines of sent bytes. A TX or RX label also applies to the unlabelled lines below it. The exception is
     * a log without RX labels, where a TX label with data applies only to its own line.
     */
    private static List<TerminalLogLine> receivedLines(
            List<TerminalLogLine> lines, Path file, List<CaptureNotice> notices) {
        if (hasArrowsInBothDirections(lines)) {
            throw new InputException(
                    file
                            + " has lines with < and lines with >, and does not say which the instrument sent. Change them to RX: and TX:");
        }
        boolean hasRxLabels = lines.stream().anyMatch(line -> line.direction() == TerminalLogLine.Direction.RECEIVED);
        List<TerminalLogLine> kept = new ArrayList<>();
        List<Integer> sent = new ArrayList<>();
        boolean sending = false;
        for (TerminalLogLine line : lines) {
            boolean labelled = line.direction() != TerminalLogLine.Direction.UNSTATED;
            boolean isSent = labelled ? line.direction() == TerminalLogLine.Direction.SENT : sending;
            sending = labelled ? isSent && (hasRxLabels || line.data().isEmpty()) : sending;
            if (!line.data().isEmpty() && isSent) {
                sent.add(line.number());
            } else if (!line.data().isEmpty()) {
                kept.add(line);
            }
        }
        if (!sent.isEmpty()) {
            notices.add(CaptureNotice.info(
                    "hex-sent-lines",
                    "Sent bytes are not telemetry, so these lines of %s are skipped: %s%s"
                            .formatted(
                                    file,
                                    sent.stream()
                                            .limit(MAX_LISTED_LINES)
                                            .map(String::valueOf)
                                            .collect(joining(", ")),
                                    sent.size() > MAX_LISTED_LINES
                                            ? " and " + (sent.size() - MAX_LISTED_LINES) + " more"
                                            : "")));
        }
        return kept;
    }

    /**
     * Some terminals put an arrow after every time stamp, as in {@code 09:00:01.250 -> }. Such an arrow is a direction
     * only if another line has a left arrow in its place.
     */
    private static boolean hasArrowsInBothDirections(List<TerminalLogLine> lines) {
        List<TerminalLogLine> data =
                lines.stream().filter(line -> !line.isText()).toList();
        List<TerminalLogLine> left = data.stream()
                .filter(line -> line.direction() == TerminalLogLine.Direction.LEFT)
                .toList();
        boolean stampArrowIsDirection = left.stream().anyMatch(line -> !line.arrowAfterStamp());
        return !left.isEmpty()
                && data.stream()
                        .anyMatch(line -> line.direction() == TerminalLogLine.Direction.RIGHT
                                || (stampArrowIsDirection
                                        && line.arrowAfterStamp()
                                        && line.direction() == TerminalLogLine.Direction.UNSTATED));
    }

    /**
     * Removes lines of words, and any title on the first line. A later line that mixes words and bytes is kept, so that
     * parsing refuses it.
     */
    private static List<TerminalLogLine> withoutTextLines(
            List<TerminalLogLine> lines, Path file, List<CaptureNotice> notices) {
        List<TerminalLogLine> kept = new ArrayList<>();
        int skipped = 0;
        for (int i = 0; i < lines.size(); i++) {
            TerminalLogLine line = lines.get(i);
            boolean title = i == 0
                    && lines.size() > 1
                    && line.data().matches(".*[g-wyzG-WYZ].*[g-wyzG-WYZ].*")
                    && !line.isHex();
            if (!title && !line.isText()) {
                kept.add(line);
            } else if (++skipped <= MAX_LISTED_LINES) {
                notices.add(CaptureNotice.warning(
                        "hex-line-passed-over",
                        "%s:%s: %s is not hexadecimal, and is skipped".formatted(file, line.number(), line.excerpt())));
            }
        }
        if (skipped > MAX_LISTED_LINES) {
            notices.add(CaptureNotice.warning(
                    "hex-line-passed-over",
                    "%s has %s of that kind".formatted(file, Numbers.count(skipped - MAX_LISTED_LINES, "more line"))));
        }
        return kept;
    }
}
