package space.umbilical.formats.hex;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import space.umbilical.bits.Hex;
import space.umbilical.definition.InputException;

/**
 * Decides whether the first column of a hexadecimal log holds data, offsets or time stamps. That needs all the lines,
 * not just one.
 */
final class LeadingColumnDetector {
    private static final Pattern CELL =
            Pattern.compile("(?i)(\\[\\h*)?(?:0x)?(\\p{XDigit}{1,15}+)h?(?:(\\]?:|\\])|(?=[\\h,;]|$))([\\h,;]*+)(.*)");
    private static final Pattern FIRST_GROUP = Pattern.compile("(?i)(?:0x)?(\\p{XDigit}*+).*");
    /** Unix seconds or milliseconds, or a date and time without separators. */
    private static final Pattern DATE = Pattern.compile("1\\d{9}(\\d{3})?|20\\d{12}");

    /** @param marked whether a colon or brackets separate the number from the rest of the line */
    private record Cell(TerminalLogLine line, String digits, boolean marked, int gap, String rest) {
        static @Nullable Cell of(TerminalLogLine line) {
            Matcher parts = CELL.matcher(line.data());
            if (!parts.matches()) {
                return null;
            }
            // A colon or bracket does not mark the column if all bytes are joined by colons, or each byte is in
            // brackets.
            String rest = parts.group(5);
            boolean marked = parts.group(3) != null
                    && !rest.startsWith("[")
                    && !rest.isEmpty()
                    && (parts.group(1) != null || !parts.group(4).isEmpty());
            return new Cell(line, parts.group(2), marked, parts.group(4).length(), rest);
        }

        int groupDigits() {
            Matcher group = FIRST_GROUP.matcher(rest);
            return group.matches() ? group.group(1).length() : 0;
        }

        boolean differsFromData() {
            return marked || (digits.length() > 2 && (gap > 1 || digits.length() != groupDigits()));
        }

        /** Returns -1 if the digits are not valid in this radix. */
        long value(int radix) {
            return digits.chars().allMatch(c -> Character.digit(c, radix) >= 0) ? Long.parseLong(digits, radix) : -1;
        }
    }

    private final List<Cell> cells;
    private final Path file;
    private final List<CaptureNotice> notices;

    private LeadingColumnDetector(List<Cell> cells, Path file, List<CaptureNotice> notices) {
        this.cells = cells;
        this.file = file;
        this.notices = notices;
    }

    /** Removes the first column unless it is data. Throws {@link InputException} for an incomplete dump. */
    static List<TerminalLogLine> remove(List<TerminalLogLine> lines, Path file, List<CaptureNotice> notices) {
        List<Cell> cells =
                lines.stream().map(Cell::of).takeWhile(Objects::nonNull).toList();
        if (cells.isEmpty() || cells.get(0).rest.isEmpty()) {
            return lines;
        }
        LeadingColumnDetector column = new LeadingColumnDetector(cells, file, notices);
        if (cells.size() < lines.size()) {
            if (column.startsLikeADump()) {
                throw column.incompleteDump(lines.get(cells.size()));
            }
            return lines;
        }
        return column.isOffsets() || column.isTimeStamps()
                ? cells.stream().map(cell -> cell.line.withData(cell.rest)).toList()
                : lines;
    }

    private boolean startsLikeADump() {
        Cell first = cells.get(0);
        return Hex.isDumpLine(first.line.text())
                || (first.value(16) == 0
                        && (first.marked || (first.differsFromData() && (first.gap > 1 || first.digits.length() > 4))));
    }

    private boolean isOffsets() {
        Cell first = cells.get(0);
        int contiguousLines =
                IntStream.of(16, 8, 10).map(this::contiguousLines).max().orElseThrow();

        boolean likely = startsLikeADump()
                || (increases() && (first.differsFromData() || (first.digits.length() > 2 && first.value(16) == 0)));
        if (contiguousLines < cells.size()) {
            // A column of milliseconds may also start at 0, but it does not increase by the length of each line.
            if (likely && (contiguousLines > 1 || (startsLikeADump() && !isCounter()))) {
                throw incompleteDump(cells.get(contiguousLines).line);
            }
            return false;
        }
        if (!likely) {
            return false;
        }
        if (!first.marked
                && first.groupDigits() > 2
                && (first.digits.length() == 7
                        || cells.get(cells.size() - 1).rest.isEmpty())) {
            throw new InputException(
                    file + ":" + first.line.number()
                            + ": od and hexdump print words, whose bytes may be swapped; use od -v -t x1, hexdump -C -v or xxd");
        }
        notices.add(CaptureNotice.info(
                "hex-offsets", "The first column of " + file + " is offsets, and is not read as data"));
        cells.stream().skip(1).filter(cell -> cell.value(16) == 0).findFirst().ifPresent(restart -> {
            if (indent(restart) != indent(first)) {
                throw new InputException(file + ":" + restart.line.number()
                        + ": the dump shows both directions of a stream; save only the instrument's");
            }
            notices.add(CaptureNotice.info(
                    "hex-offsets-restart", file + ":" + restart.line.number() + ": the offsets start again at 0"));
        });
        return true;
    }

    private static int indent(Cell cell) {
        return cell.line.text().length() - cell.line.text().stripLeading().length();
    }

    /**
     * Counts the lines from the top whose offset is where the previous line ends. An offset of 0 may start a new dump.
     */
    private int contiguousLines(int radix) {
        for (int i = 1; i < cells.size(); i++) {
            Cell before = cells.get(i - 1);
            long offset = cells.get(i).value(radix);
            long bytes = before.rest.replaceAll("(?i)0x|[^0-9a-f]", "").length() / 2;
            if (offset < 0 || (offset != 0 && offset != before.value(radix) + bytes)) {
                return i;
            }
        }
        return cells.size();
    }

    /** Whether the column holds decimal numbers that never decrease and, unlike offsets, have no leading zeros. */
    private boolean isCounter() {
        return neverDecreases(10)
                && cells.stream().noneMatch(cell -> cell.rest.isEmpty() || cell.digits.matches("0.+"));
    }

    private boolean neverDecreases(int radix) {
        return IntStream.range(0, cells.size())
                .allMatch(i -> cells.get(i).value(radix)
                        >= (i == 0 ? 0 : cells.get(i - 1).value(radix)));
    }

    private boolean isTimeStamps() {
        Cell first = cells.get(0);
        boolean allDiffer = cells.stream().allMatch(Cell::differsFromData);
        boolean isCounting = isCounter() && increases();
        boolean cannotBeBytes = cells.stream()
                .anyMatch(cell -> (cell.marked && cell.digits.length() != 2)
                        || DATE.matcher(cell.digits).matches()
                        || (isCounting && cell.digits.length() % 2 == 1));
        if (allDiffer && neverDecreases(10) && cannotBeBytes) {
            notices.add(CaptureNotice.info(
                    "hex-time-stamps",
                    "The first column of " + file + " is time stamps or line numbers, and is not read as data"));
            return true;
        }
        if (allDiffer
                && (first.marked
                        || first.value(16) == 0
                        || (increases() && neverDecreases(16))
                        || (cells.size() == 1 && first.value(10) >= 0))) {
            notices.add(CaptureNotice.warning(
                    "ambiguous-hex-column",
                    "%s:%s: '%s' and the first number of each later line are read as data. If they are time stamps or offsets, take them out"
                            .formatted(file, first.line.number(), first.digits)));
        }
        return false;
    }

    private boolean increases() {
        return cells.stream().anyMatch(cell -> cell.value(16) > cells.get(0).value(16));
    }

    private InputException incompleteDump(TerminalLogLine line) {
        return new InputException(
                file + ":" + line.number()
                        + ": the dump breaks off: a line is missing, stands for repeated ones, or is not in hexadecimal (hexdump needs -C -v, and od -v -t x1)");
    }
}
