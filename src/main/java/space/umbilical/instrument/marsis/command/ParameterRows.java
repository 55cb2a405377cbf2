package space.umbilical.instrument.marsis.command;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import space.umbilical.bits.Hex;
import space.umbilical.codec.DecodedFields;
import space.umbilical.codec.FieldValue;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tc.CommandRequest;
import space.umbilical.codec.tc.Telecommand;
import space.umbilical.commanding.CommandSequence;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Names;
import space.umbilical.formats.tree.Section;
import space.umbilical.formats.tree.YamlParser;
import space.umbilical.plugin.Instrument;
import space.umbilical.plugin.LoadFile;

/** The rows to load into the three parameter tables, and their file format. Immutable. */
public record ParameterRows(List<ParameterRow> rows) {
    public static final String COMMAND = "SIS_PT_TC";

    public static final String KIND = "parameter-rows";

    public ParameterRows {
        rows = List.copyOf(rows);
    }

    /** Keeps each value as it is written, so that an invalid one can be corrected in the builder. */
    public static ParameterRows read(Section root) {
        root.require("rows");
        List<ParameterRow> rows = new ArrayList<>();
        for (Section item : root.sections("rows")) {
            Stream.of("table", "row", "type").forEach(item::require);
            rows.add(new ParameterRow(
                            Objects.requireNonNullElse(
                                    item.parsed(
                                            "table", text -> Names.choice(text, ParameterRow.Processor.values(), "")),
                                    ParameterRow.Processor.MASTER),
                            item.integer("row", 0, 9999, 0),
                            Objects.requireNonNullElse(
                                    item.parsed("type", text -> Names.choice(text, ParameterRow.Type.values(), "")),
                                    ParameterRow.Type.HEX),
                            item.text("value", ""))
                    .numberedAs(item.unstripped("row")));
            item.rejectUnknownKeys();
        }
        return new ParameterRows(rows);
    }

    /** Throws {@link InputException} if the file cannot be read or has errors. */
    public static ParameterRows open(Path file, Instrument instrument) {
        return LoadFile.read(file, instrument, Map.of(KIND, ParameterRows::read));
    }

    /** The rows that these commands load. Throws {@link InputException} if any command is not a parameter load. */
    public static ParameterRows of(List<Telecommand> commands) {
        List<ParameterRow> rows = new ArrayList<>();
        for (Telecommand command : commands) {
            if (!command.definition().name().equals(COMMAND)) {
                throw new InputException(command.definition().name() + " loads no parameters.");
            }
            DecodedFields fields = command.fields();
            ParameterRow.Processor processor = Stream.of(ParameterRow.Processor.values())
                    .filter(one -> one.memory == fields.raw("Memory"))
                    .findFirst()
                    .orElseThrow();
            List<FieldValue> blocks = fields.values(fields.plan().slot("Data"));
            for (int block = 0; block < blocks.size(); block++) {
                byte[] data = blocks.get(block).bytes();
                for (int at = 0; at < data.length; at += 6) {
                    rows.add(new ParameterRow(
                            processor,
                            (int) fields.rawValues("Start")[block] + at / 6,
                            ParameterRow.Type.HEX,
                            Hex.plain(Arrays.copyOfRange(data, at, at + 6))));
                }
            }
        }
        return new ParameterRows(rows);
    }

    public String text(Instrument instrument) {
        return LoadFile.header(KIND, instrument)
                + (rows.isEmpty() ? "rows: []\n" : "rows:\n")
                + rows.stream()
                        .map(row -> "  - {table: %s, row: %s, type: %s, value: %s}\n"
                                .formatted(
                                        row.processor(), row.numberText(), row.type(), YamlParser.quote(row.value())))
                        .collect(joining());
    }

    public ParameterRows edited(Consumer<List<ParameterRow>> edit) {
        List<ParameterRow> copy = new ArrayList<>(rows);
        edit.accept(copy);
        return new ParameterRows(copy);
    }

    public List<Finding> findings() {
        List<Finding> findings = new ArrayList<>();
        Set<ParameterRow.RowId> seen = new HashSet<>();
        for (ParameterRow row : rows) {
            try {
                row.bits();
                findings.addAll(row.ambiguities());
                row.rounding()
                        .ifPresent(sent -> findings.add(Finding.info(
                                "value-converted",
                                "%s: %s is sent as %s, the nearest float".formatted(row.id(), row.value(), sent))));
                if (!seen.add(row.id())) {
                    findings.add(Finding.error("marsis-row-twice", row.id() + " is given twice"));
                }
            } catch (InputException e) {
                findings.add(Finding.error("marsis-row-invalid", row.id() + ": " + e.getMessage()));
            }
        }
        if (rows.stream().anyMatch(row -> row.type() != ParameterRow.Type.HEX)) {
            findings.add(
                    Finding.warning(
                            "marsis-row-layout-assumed",
                            "Where a number lies in its row is assumed. Check the bits against the parameter table's document."));
        }
        return findings;
    }

    public CommandSequence sequence(Map<ParameterRow.RowId, Long> onBoard) {
        return CommandSequence.of("Parameters", requests(onBoard)).with(findings());
    }

    /** The commands for the rows that are not known to be on board already. Empty if any finding is an error. */
    public List<CommandRequest> requests(Map<ParameterRow.RowId, Long> onBoard) {
        List<CommandRequest> requests = new ArrayList<>();
        for (ParameterRow.Processor processor :
                Finding.anyError(findings()) ? new ParameterRow.Processor[0] : ParameterRow.Processor.values()) {
            NavigableMap<Integer, String> changed = new TreeMap<>();
            rows.stream()
                    .filter(row -> row.processor() == processor && !Objects.equals(onBoard.get(row.id()), row.bits()))
                    .forEach(row ->
                            changed.put(row.number(), Hex.number(row.bits(), 48).substring(2)));
            for (List<RowPacker.Block> blocks : RowPacker.pack(changed.navigableKeySet())) {
                requests.add(CommandRequest.of(
                        COMMAND,
                        "Memory=" + processor.memory,
                        "Start="
                                + blocks.stream()
                                        .map(block -> String.valueOf(block.start()))
                                        .collect(joining(",")),
                        "Data="
                                + blocks.stream()
                                        .map(block -> String.join(
                                                "",
                                                changed.subMap(block.start(), block.start() + block.rows())
                                                        .values()))
                                        .collect(joining(","))));
            }
        }
        return requests;
    }
}
