package space.umbilical.instrument.marsis.command;

import static java.util.stream.Collectors.joining;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import space.umbilical.bits.Bits;
import space.umbilical.bits.Hex;
import space.umbilical.codec.DecodedFields;
import space.umbilical.codec.FieldValue;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tc.ArgumentParser;
import space.umbilical.codec.tc.CommandRules;
import space.umbilical.codec.tc.Telecommand;
import space.umbilical.definition.CommandDefinition;
import space.umbilical.definition.Definition;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Numbers;
import space.umbilical.plugin.MemoryService;

/** The acceptance checks that need Table 4.4-1 or the command's data, and the pauses of chapter 6. */
public final class MarsisRules implements CommandRules {
    /** The rows of the master's parameter table that act as commands, each with the value that triggers it. */
    static final Map<Long, Long> COMMAND_ROWS = Map.of(38L, 0xFFF2C0DE2FFFL, 57L, 0xFFFFDEADFFFFL);

    private static final Set<Long> READABLE = Set.of(0x80000L, 0x82000L, 0x84000L, 0x88000L, 0x94000L);
    private static final Set<Long> WRITABLE =
            Set.of(0x80000L, 0x82000L, 0x84000L, 0x86000L, 0x88000L, 0x8C000L, 0x8E000L, 0x90000L, 0x92000L);

    private final Supplier<OstLayout> layout;

    public MarsisRules(Definition definition) {
        layout = () -> new OstLayout(definition);
    }

    @Override
    public void translate(CommandDefinition command, Map<String, String> arguments, List<Finding> findings) {
        Optional<MemoryService.Space> space;
        try {
            String typed = arguments.getOrDefault("Memory", command.name().equals(OstTable.COMMAND) ? "177" : "");
            space = command.layout()
                    .field("Memory")
                    .flatMap(field -> MarsisMemory.of(ArgumentParser.number(field, typed, new ArrayList<>())));
        } catch (InputException reportedLater) {
            space = Optional.empty();
        }
        space.ifPresent(known -> arguments.putIfAbsent("process", String.valueOf(MarsisMemory.process(known.id()))));
        if (command.layout().field("Data").isPresent() && !arguments.containsKey("Length")) {
            List<String> lengths = new ArrayList<>();
            for (String block : arguments.getOrDefault("Data", "").split(",", -1)) {
                lengths.add(String.valueOf(lengthInWords(block, space, findings)));
            }
            arguments.put("Length", String.join(",", lengths));
        }
    }

    @Override
    public void check(Telecommand command, List<Finding> findings) {
        DecodedFields fields = command.fields();
        long[] starts = fields.rawValues("Start");
        List<FieldValue> data = fields.values(fields.plan().slot("Data"));
        for (int block = 0; block < starts.length; block++) {
            switch (command.definition().name()) {
                case "SIS_PATCH", "SIS_DUMP_TC" ->
                    checkAddresses(
                            MarsisMemory.of(fields.raw("Memory")).orElseThrow(),
                            starts[block],
                            fields.rawValues("Length")[block],
                            !data.isEmpty(),
                            findings);
                case OstTable.COMMAND ->
                    checkOstLines(starts[block] / 2, data.get(block).bytes(), findings);
                case ParameterRows.COMMAND -> {
                    if (fields.raw("Memory") == MarsisMemory.MASTER_PROGRAM) {
                        checkCommandRows(starts[block], data.get(block).bytes(), findings);
                    }
                }
                default -> {}
            }
        }
    }

    /** The pauses of 6.2.4 and 6.3. Patches get 5 % more, because the delay of the link varies. */
    @Override
    public Pause pause(Telecommand command) {
        DecodedFields fields = command.fields();
        return switch (command.definition().name()) {
            case "SIS_TIME_UP" -> new Pause(Duration.ofSeconds(8), "MARSIS is synchronising its clock");
            case "SECOND_BOOT", "WARM_RESTART" ->
                new Pause(MarsisVerifier.BOOT_TIME, "MARSIS is restarting, and would lose the command");
            case "SIS_PATCH" ->
                new Pause(
                        Duration.ofMillis(MarsisMemory.isEeprom(fields.raw("Memory")) ? 1050 : 210),
                        "MARSIS is patching");
            case "SIS_DUMP_TC" ->
                new Pause(
                        Duration.ofMillis(1000
                                * LongStream.of(fields.rawValues("Length")).sum()
                                * MarsisMemory.of(fields.raw("Memory"))
                                        .orElseThrow()
                                        .wordBytes()
                                / MarsisMemory.BLOCK_BYTES),
                        "MARSIS is dumping");
            default -> Pause.NONE;
        };
    }

    /** The data that each OST line will produce. */
    @Override
    public String effect(Telecommand command) {
        List<String> sentences = new ArrayList<>();
        if (command.definition().name().equals(OstTable.COMMAND)) {
            OstTable.forEachBlock(command, (start, bytes) -> {
                List<OstLine> lines = layout.get().read(bytes);
                for (int i = 0; i < lines.size(); i++) {
                    OstBudget budget = OstBudget.of(lines.get(i));
                    if (budget.frames() > 0) {
                        sentences.add("Line %s: %s.".formatted(start / 2 + i, budget.describe()));
                    }
                }
            });
        }
        return String.join("\n", sentences);
    }

    @Override
    public String describeArguments(Telecommand command) {
        DecodedFields fields = command.fields();
        long[] starts = fields.rawValues("Start");
        long[] lengths = fields.rawValues("Length");
        if (starts.length == 0 || lengths.length != starts.length) {
            return command.definition().name().startsWith("SIS_HK") ? "" : command.describeArguments();
        }
        String memory = fields.find("Memory").map(FieldValue::text).orElse("");
        IntFunction<String> block = switch (command.definition().name()) {
            case OstTable.COMMAND -> i -> span(starts[i] / 2, lengths[i] / 2);
            case ParameterRows.COMMAND -> i -> span(starts[i], lengths[i]);
            default -> i -> Numbers.count(lengths[i], "word") + " at " + Hex.number(starts[i], 24);
        };
        String blocks = IntStream.range(0, starts.length).mapToObj(block).collect(joining(", "));
        return switch (command.definition().name()) {
            case OstTable.COMMAND -> "OST lines " + blocks;
            case ParameterRows.COMMAND -> memory.replace(" program RAM", "") + " rows " + blocks;
            case "SECOND_BOOT", "WARM_RESTART" -> "";
            case StartTime.COMMAND -> command.describeArguments();
            default -> memory + ", " + blocks;
        };
    }

    private static String span(long first, long count) {
        return count == 1 ? String.valueOf(first) : first + "-" + (first + count - 1);
    }

    /** The length of the data in words. Other errors in the data or the memory id are reported later, by the parser. */
    private static int lengthInWords(String hex, Optional<MemoryService.Space> space, List<Finding> findings) {
        int width = space.map(MemoryService.Space::wordBytes).orElse(0);
        int bytes;
        try {
            bytes = ArgumentParser.hex(hex).length;
        } catch (InputException reportedLater) {
            return 2;
        }
        if (width > 0 && bytes % width != 0) {
            findings.add(Finding.error(
                    "marsis-data-length",
                    "Data has %s, which is not a whole number of %s-byte words"
                            .formatted(Numbers.count(bytes, "byte"), width)));
        }
        return width == 0 || bytes == 0 || bytes % width != 0 ? 2 : bytes / width;
    }

    private static void checkAddresses(
            MemoryService.Space space, long start, long length, boolean patch, List<Finding> findings) {
        long first = patch ? space.firstWritable() : space.first();
        String block = Numbers.count(length, "word") + " from Start " + Hex.number(start, 24);
        if (start < first || space.lastAddress(start, length) > space.last()) {
            findings.add(Finding.error(
                    "memory-range",
                    "%s: the %s range of %s is %s..%s"
                            .formatted(
                                    block,
                                    patch ? "patch" : "dump",
                                    space.title(),
                                    Hex.number(first, 24),
                                    Hex.number(space.last(), 24))));
        } else if (start + length * space.wordBytes() > space.last()) {
            findings.add(
                    Finding.warning(
                            "marsis-near-memory-end",
                            "Near the end of " + space.title()
                                    + ", MARSIS may refuse: as Table 4.1-3 prints its check, a block's length counts in bytes"));
        }
        if (space.id() == MarsisMemory.REGISTERS
                && !LongStream.range(start, start + length)
                        .allMatch(
                                at -> (patch ? WRITABLE : READABLE).contains(at) || (at >= 0xAA000 && at <= 0xAA008))) {
            findings.add(Finding.warning(
                    "marsis-register-unlisted",
                    "%s: the annex does not list all of these as registers that can be %s"
                            .formatted(block, patch ? "written" : "read")));
        }
    }

    private void checkOstLines(long first, byte[] data, List<Finding> findings) {
        List<OstLine> lines = layout.get().read(data);
        for (int i = 0; i < lines.size(); i++) {
            findings.addAll(lines.get(i).findings(first + i));
        }
    }

    private static void checkCommandRows(long start, byte[] data, List<Finding> findings) {
        new TreeMap<>(COMMAND_ROWS).forEach((row, code) -> {
            if (row >= start && row < start + data.length / 6) {
                String what = "Row %s of the master's table stands for the %s"
                        .formatted(row, row == 38 ? "second boot" : "warm restart");
                if (Bits.read(data, (int) (48 * (row - start)), 48) == code) {
                    findings.add(Finding.error(
                            "marsis-reserved-row",
                            what + ", and this is its code: use " + (row == 38 ? "SECOND_BOOT" : "WARM_RESTART")));
                } else if (row == start) {
                    findings.add(
                            Finding.error("marsis-reserved-row", what + ", and MARSIS refuses any other value there"));
                } else {
                    findings.add(Finding.warning(
                            "marsis-reserved-row", what + ", and MARSIS may refuse a block that covers it"));
                }
            }
        });
    }
}
