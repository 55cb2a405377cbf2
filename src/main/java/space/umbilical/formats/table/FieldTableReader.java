package space.umbilical.formats.table;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import space.umbilical.definition.DefinitionError;
import space.umbilical.definition.DisabledItem;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Names;
import space.umbilical.definition.SourceLocation;
import space.umbilical.formats.importing.ImportBuilder;
import space.umbilical.formats.importing.UnsupportedException;
import space.umbilical.formats.text.SourceFile;
import space.umbilical.formats.text.TableFiles;
import space.umbilical.formats.text.Workbook;
import space.umbilical.formats.tree.Tree;
import space.umbilical.formats.tree.YamlParser;

/** Imports tables of telemetry fields as a definition tree. Each source file is a CSV file, or a sheet of a workbook. */
public final class FieldTableReader {
    private static final String LIMIT_SET = "table";

    /** The names are those of CCSDSPy. */
    private static final String HEADERS = """
        telemetry: {header: ccsds}
        headers:
          ccsds:
            fields:
              - {name: CCSDS_VERSION_NUMBER, type: u3, title: Packet version, value: 0, unlisted: true}
              - {name: CCSDS_PACKET_TYPE, type: u1, title: Packet type, unlisted: true}
              - {name: CCSDS_SECONDARY_FLAG, type: u1, title: Secondary header flag, unlisted: true}
              - {name: CCSDS_APID, type: u11, title: APID, unlisted: true}
              - {name: CCSDS_SEQUENCE_FLAG, type: u2, title: Grouping flags, unlisted: true}
              - {name: CCSDS_SEQUENCE_COUNT, type: u14, title: Sequence count, counter: {per: [CCSDS_APID]}, unlisted: true}
              - {name: CCSDS_PACKET_LENGTH, type: u16, title: Packet length, length: {uncounted: 7}, unlisted: true}
        """;

    private FieldTableReader() {}

    /** A YAML definition keeps working whatever its file is named. */
    public static boolean isTable(SourceFile file) {
        boolean mayBeTable = file.name().matches("(?is).*\\.(csv|tsv|txt)")
                && file.text()
                        .lines()
                        .noneMatch(line ->
                                line.matches("(?i)(name|format|packets|commands|parameters|limits): [^,;\t]*|\\w+:"));
        return Workbook.sheetName(file).isPresent()
                || (mayBeTable && (!file.name().matches("(?is).*\\.txt") || hasHeading(file)));
    }

    /** The field tables among the files of a folder. Other tables, such as decoded values, are left alone. */
    public static List<SourceFile> among(List<Path> files) {
        return files.stream()
                .filter(file -> Files.isRegularFile(file)
                        && String.valueOf(file.getFileName()).matches("(?is)[^.~].*\\.(csv|tsv|xls[xm])"))
                .map(TableFiles::readAll)
                .filter(sheets -> sheets.stream()
                        .anyMatch(sheet ->
                                hasHeading(sheet) || !TableSheet.apids(sheet).isEmpty()))
                .flatMap(List::stream)
                .toList();
    }

    /** Throws {@link InputException} if no packet can be read. */
    public static Tree.Mapping read(List<SourceFile> files, List<DefinitionError> notices) {
        SourceFile first = files.get(0);
        // The name is in upper case so that it never matches a built-in instrument, whose plugin needs its own
        // definition.
        Tree.Mapping tree = Tree.Mapping.at(new SourceLocation(first.name(), 0))
                .with("name", TableSheet.stem(first).toUpperCase(Locale.ROOT));
        tree.entries()
                .putAll(YamlParser.parse(new SourceFile("CCSDS primary header", HEADERS), new ArrayList<>())
                        .entries());
        if (files.stream().noneMatch(TableSheet::hasHeading)) {
            throw new InputException(
                    first.name() + " is not a table of fields: no row has the headings 'name', and 'type' or 'bits'");
        }
        ImportBuilder builder = new ImportBuilder(tree, notices);
        TableFields fields = new TableFields(builder);
        TableAssumptions assumptions = new TableAssumptions();
        List<Map.Entry<String, List<TableRow>>> packets = files.stream()
                .flatMap(file -> packets(file, builder).entrySet().stream())
                .toList();
        Map<String, String> apids = new HashMap<>();
        files.forEach(file -> apids.putAll(TableSheet.apids(file)));
        boolean several = packets.size() + builder.disabled().size() > 1;
        for (Map.Entry<String, List<TableRow>> packet : packets) {
            builder.add(DisabledItem.Kind.PACKET, packet.getKey(), "", () -> {
                String listed = apids.get(Names.key(packet.getKey()));
                List<TableRow> rows = packet.getValue();
                if (listed != null
                        && rows.stream().noneMatch(row -> row.has(TableColumn.APID) || row.has(TableColumn.HEX_APID))) {
                    rows = rows.stream()
                            .map(row -> row.with(TableColumn.APID, listed))
                            .toList();
                }
                Tree.Mapping read = new TablePacket(packet.getKey(), rows, builder, fields, assumptions).read();
                if (several && !read.has("match")) {
                    throw new UnsupportedException(
                            read.location(),
                            "nothing tells it from the other packets; give it an APID, or give a field a 'fixed value'");
                }
                return read;
            });
        }
        builder.finish(LIMIT_SET);
        assumptions.addTo(
                tree,
                builder.packets().stream().map(packet -> packet.text("name")).collect(Collectors.toSet()));
        if (builder.packets().stream().allMatch(packet -> packet.text("header").equals("none"))) {
            tree.entries().keySet().removeAll(List.of("telemetry", "headers"));
        }
        return tree;
    }

    static boolean isHeaderField(Tree.Mapping tree, String name) {
        return tree.mapping("headers").mapping(TablePacket.HEADER).mappings("fields").stream()
                .anyMatch(field -> field.text("name").equals(name));
    }

    private static boolean hasHeading(SourceFile file) {
        try {
            return TableSheet.hasHeading(file);
        } catch (InputException notATable) {
            return !file.name().matches("(?is).*\\.txt");
        }
    }

    private static Map<String, List<TableRow>> packets(SourceFile file, ImportBuilder builder) {
        SourceLocation whole = new SourceLocation(file.name(), 0);
        if (Workbook.isHidden(file)) {
            builder.notice(whole, "", "this sheet is hidden, and is not read");
        } else if (TableSheet.hasHeading(file)) {
            if (!Workbook.hiddenParts(file).isEmpty()) {
                builder.notice(whole, "", "what is hidden is read too: " + Workbook.hiddenParts(file));
            }
            try {
                return new TableSheet(file, builder).packets;
            } catch (UnsupportedException e) {
                builder.disable(
                        DisabledItem.Kind.PACKET, Workbook.sheetName(file).orElse(TableSheet.stem(file)), "", e);
            }
        } else if (!file.text().isBlank() && TableSheet.apids(file).isEmpty()) {
            builder.notice(whole, "", "this sheet is not read: no row has the headings 'name', and 'type' or 'bits'");
        }
        return Map.of();
    }
}
