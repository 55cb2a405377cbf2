package space.umbilical.instrument.cassis;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import space.umbilical.codec.DecodedFields;
import space.umbilical.codec.FieldValue;
import space.umbilical.codec.Finding;
import space.umbilical.codec.UnitConverter;
import space.umbilical.codec.tc.CommandCodec;
import space.umbilical.codec.tc.CommandRequest;
import space.umbilical.codec.tc.Telecommand;
import space.umbilical.codec.tm.Packet;
import space.umbilical.commanding.CommandSequence;
import space.umbilical.commanding.Safeguards;
import space.umbilical.commanding.TelemetryCheck;
import space.umbilical.definition.Calibration;
import space.umbilical.definition.Field;
import space.umbilical.definition.Numbers;

/** The windows that an imaging table reads out, and the number and timing of its exposures. */
public record ImagingTable(List<DetectorWindow> windows, long exposures, long stepMicros, double exposureMicros) {
    public static final String COMMAND = "SET_TABLE";
    public static final String DUMP = "DUMP";
    public static final String TAKE_IMAGE = "TAKE_IMAGE";
    public static final int WINDOWS = 6;
    /** The number of rows and of columns that an 11-bit coordinate can address. */
    public static final int DETECTOR_SIZE = 2048;

    /** Columns are read in blocks of this many. */
    public static final int BLOCK = 64;

    /** The rows that flight images read through each colour filter. */
    public static final List<Filter> FILTERS = List.of(
            new Filter("PAN", 354, 633),
            new Filter("RED", 712, 967),
            new Filter("NIR", 1048, 1303),
            new Filter("BLU", 1409, 1664));

    public static final List<String> EDGES = List.of("StartCol", "StartRow", "EndCol", "EndRow");

    static final int BYTES = 53;

    private static final Duration DUMP_TIMEOUT = Duration.ofSeconds(60);

    /** The data type of the dumps in flight data. */
    private static final int FLIGHT_DUMP = 210;

    /** A colour filter, with its first and last row. */
    public record Filter(String name, int top, int bottom) {}

    /** The pixels of a window on the detector. All four edges are inclusive. */
    public record DetectorWindow(int left, int top, int right, int bottom) {
        /** From the commanded coordinates, in the order of {@link #EDGES}. The commanded end row is not read. */
        public static DetectorWindow commanded(int... edges) {
            return new DetectorWindow(edges[0], edges[1], edges[2], edges[3] - 1);
        }

        /** The window, widened to whole blocks of columns. */
        public DetectorWindow inWholeBlocks() {
            return new DetectorWindow(left - left % BLOCK, top, right - right % BLOCK + BLOCK - 1, bottom);
        }

        /** The names of the filters that have rows in the window. */
        public List<String> filters() {
            return FILTERS.stream()
                    .filter(filter -> top <= filter.bottom && filter.top <= bottom)
                    .map(Filter::name)
                    .toList();
        }

        public int width() {
            return right - left + 1;
        }

        public int height() {
            return bottom - top + 1;
        }

        /** The coordinates to command, in the order of {@link #EDGES}. */
        public List<Integer> edges() {
            return List.of(left, top, right, bottom + 1);
        }

        boolean overlaps(DetectorWindow other) {
            return height() > 0
                    && other.height() > 0
                    && left <= other.right
                    && other.left <= right
                    && top <= other.bottom
                    && other.top <= bottom;
        }
    }

    /** The name of the field for one edge of a window. Windows count from 1. */
    public static String field(int window, String edge) {
        return "Win" + window + "_" + edge;
    }

    /** Reads the table from the fields of SET_TABLE or of a table dump. */
    public static ImagingTable of(DecodedFields fields) {
        List<DetectorWindow> windows = IntStream.rangeClosed(1, (int) Math.min(WINDOWS, fields.raw("Num_win")))
                .mapToObj(window -> {
                    int[] edges = EDGES.stream()
                            .mapToInt(edge -> (int) fields.raw(field(window, edge)))
                            .toArray();
                    return DetectorWindow.commanded(edges);
                })
                .toList();
        return new ImagingTable(
                windows,
                fields.raw("Num_exp"),
                fields.raw("Step_exp"),
                fields.find("T_exp")
                        .map(count -> micros(count.field(), count.raw()))
                        .orElse(0.0));
    }

    /** An exposure time in microseconds. In a definition that gives no tick or calibration, a count is one microsecond. */
    public static double micros(Field exposure, long counts) {
        if (exposure.conversion() instanceof Calibration) {
            double micros = exposure.number(counts)
                    * UnitConverter.ratio(exposure.engineering().unit(), "us");
            if (Double.isFinite(micros)) {
                return micros;
            }
        }
        Duration tick = exposure.input().tick();
        return tick == null ? counts : counts * tick.toNanos() / 1e3;
    }

    /**
     * The command sequence that loads a table.
     *
     * @param compare whether to dump the table afterwards and compare it with what was sent
     * @param imageAt the time tag of an image to take with the table, or null for no image
     */
    public static CommandSequence sequence(
            CommandRequest request, CommandCodec codec, boolean compare, @Nullable String imageAt) {
        List<CommandRequest> requests = new ArrayList<>(List.of(request));
        Telecommand command = codec.encode(request, 1).command();
        if (command != null) {
            long table = command.fields().raw("Table");
            if (compare) {
                requests.add(CommandRequest.of(DUMP, "Type=Table", "Target=" + table, "Length=" + BYTES));
            }
            if (imageAt != null) {
                requests.add(CommandRequest.of(TAKE_IMAGE, "Timestamp=" + imageAt, "Table=" + table));
            }
        }
        return CommandSequence.of("Imaging table", requests);
    }

    /** Requires that a full dump of a table, directly after its load, equals the loaded table. */
    static void addChecks(Safeguards sequence) {
        sequence.indexesOf(DUMP)
                .forEach(index -> sequence.lastBefore(index, COMMAND).stream()
                        .filter(load -> load == index - 1)
                        .mapToObj(sequence::fields)
                        .filter(load -> isDumpOf(sequence.fields(index), load))
                        .forEach(load -> sequence.expect(
                                index,
                                new TelemetryCheck(
                                        "a dump that equals the table",
                                        DUMP_TIMEOUT,
                                        packet -> compare(load, packet)))));
    }

    private static boolean isDumpOf(DecodedFields dump, DecodedFields load) {
        return dump.find("Type").filter(type -> type.text().equals("Table")).isPresent()
                && dump.raw("Target") == load.raw("Table")
                && dump.raw("Length") == BYTES
                && dump.raw("Offset") == 0;
    }

    List<Finding> findings() {
        List<Finding> findings = new ArrayList<>(overlaps());
        for (int number = 1; number <= windows.size(); number++) {
            DetectorWindow window = windows.get(number - 1);
            if (window.height() == 0) {
                findings.add(Finding.warning(
                        "cassis-window-empty",
                        "Window %s has no rows: it starts at row %s, and its end row is not read"
                                .formatted(number, window.top)));
            } else if (window.width() > 0 && !window.equals(window.inWholeBlocks())) {
                findings.add(Finding.warning(
                        "cassis-window-blocks",
                        "Window %s has the columns %s..%s, but columns are read in blocks of %s. Whole blocks would be %s..%s"
                                .formatted(
                                        number,
                                        window.left,
                                        window.right,
                                        BLOCK,
                                        window.inWholeBlocks().left,
                                        window.inWholeBlocks().right)));
            }
        }
        return findings;
    }

    private List<Finding> overlaps() {
        return IntStream.range(0, windows.size())
                .boxed()
                .flatMap(first -> IntStream.range(first + 1, windows.size())
                        .filter(second -> windows.get(first).overlaps(windows.get(second)))
                        .mapToObj(second -> Finding.warning(
                                "cassis-windows-overlap",
                                "Windows %s and %s overlap".formatted(first + 1, second + 1))))
                .toList();
    }

    String effect() {
        long pixels = exposures
                * windows.stream()
                        .mapToLong(window -> (long) window.inWholeBlocks().width() * window.height())
                        .sum();
        return "Each exposure lasts %s ms. An image with this table takes %s s and reads %s pixels: %s MB at 16 bits, before binning and compression."
                .formatted(
                        Numbers.significant(exposureMicros / 1e3, 6),
                        Numbers.significant(((exposures - 1) * stepMicros + exposureMicros) / 1e6, 4),
                        pixels,
                        Numbers.significant(2 * pixels / 1e6, 3));
    }

    private static TelemetryCheck.Verdict compare(DecodedFields sent, Packet packet) {
        boolean flightDump = packet.is("MEMORY_DUMP") && packet.fields().raw("DataType") == FLIGHT_DUMP;
        if (!packet.is("TABLE_DUMP") && !flightDump) {
            return TelemetryCheck.Verdict.UNRELATED;
        }
        int length = ReassembledProduct.of(packet).length();
        if (flightDump && length != BYTES) {
            return new TelemetryCheck.Verdict(
                    TelemetryCheck.Outcome.NOT_YET,
                    "A dump of %s bytes came, which cannot be compared with the table's %s".formatted(length, BYTES));
        }
        int start = sent.find("T_exp").map(FieldValue::bitOffset).orElse(0) / 8;
        boolean same = Arrays.equals(
                Arrays.copyOfRange(sent.bytes(), start, start + BYTES),
                ReassembledProduct.of(packet).data());
        return new TelemetryCheck.Verdict(
                same ? TelemetryCheck.Outcome.MET : TelemetryCheck.Outcome.FAILED,
                same ? "The dump is the table that was sent" : "The dump is not the table that was sent");
    }
}
