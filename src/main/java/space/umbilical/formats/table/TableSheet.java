package space.umbilical.formats.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import space.umbilical.definition.Names;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.SourceLocation;
import space.umbilical.formats.importing.ImportBuilder;
import space.umbilical.formats.importing.UnsupportedException;
import space.umbilical.formats.text.CellFault;
import space.umbilical.formats.text.DelimitedText;
import space.umbilical.formats.text.SourceFile;
import space.umbilical.formats.text.Workbook;

/** Divides one CSV file or sheet into packets, and gives each cell to its column. */
final class TableSheet {
    private static final int MAX_TITLE_LINES = 100;
    private static final Pattern BLANK = Pattern.compile("(?i)|[-\u2013\u2014]+|n/a");
    private static final Pattern SETTING = Pattern.compile("(?s)([^:=]{1,30})[:=](.+)");
    private static final Pattern APID_IN_TITLE =
            Pattern.compile("(?i)[(\\[]?\\bAPID[\\s:=_]{0,3}(0x\\p{XDigit}+|\\d+)(?=$|[\\s)\\],;:])[)\\]]?");
    private static final Pattern DECIMAL_COMMA =
            Pattern.compile("[+-]?(0,\\d+|\\d+,(\\d{1,2}|\\d{4,}))([eE][+-]?\\d+)?");

    /** The rows of each packet, by the packet's name. */
    final Map<String, List<TableRow>> packets = new LinkedHashMap<>();

    private final SourceFile file;
    private final ImportBuilder builder;
    private final Map<TableColumn, Integer> columns = new EnumMap<>(TableColumn.class);

    /** What the lines above the headings give. */
    private final Map<TableColumn, String> settings = new EnumMap<>(TableColumn.class);

    private final Map<String, String> firstApids = new HashMap<>();

    private Map<TableColumn, String> headings = Map.of();
    private List<String> headingCells = List.of();
    private String packet;
    private String apid = "";
    private boolean afterField;

    /** Whether only settings lie between the present row and a row of headings. */
    private boolean aboveHeading;

    /** Throws {@link UnsupportedException} if the headings are ambiguous. */
    TableSheet(SourceFile file, ImportBuilder builder) {
        this.file = file;
        this.builder = builder;
        packet = Workbook.sheetName(file)
                .filter(name -> !name.matches("(?i)(sheet|tabelle|feuil) ?1"))
                .orElse(stem(file));
        readTitle(packet, true);
        List<DelimitedText.Row> rows = rows(file);
        boolean severalTables = rows.stream().filter(TableSheet::isHeading).count() > 1;
        boolean decimalCommas = rows.stream()
                .flatMap(row -> row.cells().stream())
                .anyMatch(cell -> DECIMAL_COMMA.matcher(cell).matches());
        for (int i = 0; i < rows.size(); i++) {
            DelimitedText.Row row = rows.get(i);
            List<String> filled = filled(row);
            aboveHeading = nextTableStarts(rows.subList(i + 1, rows.size()));
            if (isHeading(row)) {
                readHeading(row);
            } else if (!filled.isEmpty() && !readSetting(row, filled)) {
                if (filled.size() == 1
                        && ((severalTables && aboveHeading)
                                || APID_IN_TITLE.matcher(filled.get(0)).find())) {
                    readTitle(filled.get(0), true);
                } else if (columns.isEmpty()) {
                    readTitle(String.join(" ", filled), false);
                } else {
                    readField(row, filled, decimalCommas);
                }
            }
        }
    }

    /** The name of the file, without its folder, its ending and any sheet. */
    static String stem(SourceFile file) {
        String path = Workbook.sheetName(file).isPresent() ? file.name().replaceFirst("\\[[^\\[]*$", "") : file.name();
        return path.replaceFirst(".*[/\\\\]", "").replaceFirst("(?<=.)\\.\\w+$", "");
    }

    static boolean hasHeading(SourceFile file) {
        return rows(file).stream().anyMatch(TableSheet::isHeading);
    }

    /** The APIDs in a list of packets, by the keys of the packets' names. It is empty for any other table. */
    static Map<String, String> apids(SourceFile file) {
        Map<String, String> apids = new HashMap<>();
        List<DelimitedText.Row> rows =
                DelimitedText.parse(file, cell -> TableColumn.of(cell).equals(Optional.of(TableColumn.APID)));
        List<Optional<TableColumn>> heading = rows.stream()
                .limit(1)
                .flatMap(row -> row.cells().stream())
                .map(TableColumn::of)
                .toList();
        int apid = heading.indexOf(Optional.of(TableColumn.APID));
        int name = heading.indexOf(
                Optional.of(heading.contains(Optional.of(TableColumn.PACKET)) ? TableColumn.PACKET : TableColumn.NAME));
        if (apid >= 0 && name >= 0 && !hasHeading(file)) {
            // A packet that is listed with two APIDs gets a cell that is no number, and so is disabled.
            rows.stream()
                    .skip(1)
                    .filter(row -> !row.cell(apid).isEmpty())
                    .forEach(row -> apids.merge(
                            Names.key(row.cell(name)),
                            row.cell(apid),
                            (one, other) -> one.equals(other) ? one : one + " or " + other));
        }
        return apids;
    }

    /**
     * Labels and lists contain commas and semicolons, so the headings decide the separator. Headings that start with
     * '#' look like a comment: that sign heads the row numbers, or comes from NumPy.
     */
    private static List<DelimitedText.Row> rows(SourceFile file) {
        List<String> lines = new ArrayList<>(file.text().lines().toList());
        for (int i = 0; i < Math.min(lines.size(), MAX_TITLE_LINES); i++) {
            String line =
                    lines.get(i).replaceFirst("^(\"?)#(?=\"?[,;\t])", "$1No").replaceFirst("^#", "");
            for (String separator : List.of("\t", ";", ",")) {
                if (isHeading(new DelimitedText.Row(
                        i + 1,
                        Stream.of(line.split(separator)).map(String::strip).toList()))) {
                    lines.set(i, line);
                    return DelimitedText.parse(
                            new SourceFile(file.name(), String.join("\n", lines)), separator.charAt(0));
                }
            }
        }
        return DelimitedText.parse(file);
    }

    /** Headings name the field, and its type or size. A field that is itself named "size" has a number in its row. */
    private static boolean isHeading(DelimitedText.Row row) {
        List<TableColumn> named = row.cells().stream()
                .flatMap(cell -> TableColumn.of(cell).stream())
                .toList();
        return named.contains(TableColumn.NAME)
                && Stream.of(TableColumn.TYPE, TableColumn.BITS, TableColumn.BYTES, TableColumn.SIZE)
                        .anyMatch(named::contains)
                && row.cells().stream().noneMatch(cell -> Numbers.parse(cell).isPresent() || isSizedType(cell));
    }

    private static boolean isSizedType(String cell) {
        return cell.matches("(?i)(u|i|f|u?int|float)(8|16|32|64).*");
    }

    private static List<String> filled(DelimitedText.Row row) {
        return row.cells().stream()
                .filter(cell -> !BLANK.matcher(cell).matches()
                        && CellFault.MERGED.content(cell).isEmpty())
                .toList();
    }

    private static boolean nextTableStarts(List<DelimitedText.Row> rows) {
        return rows.stream()
                .limit(TableColumn.SETTINGS.size())
                .dropWhile(row -> !isHeading(row) && setting(filled(row)).isPresent())
                .findFirst()
                .filter(TableSheet::isHeading)
                .isPresent();
    }

    private static Optional<Map.Entry<TableColumn, String>> setting(List<String> filled) {
        Matcher line = SETTING.matcher(
                filled.size() == 2
                        ? filled.get(0).replaceFirst("[:=]?$", ":") + filled.get(1)
                        : String.join("", filled));
        return filled.size() <= 2 && line.matches()
                ? TableColumn.of(line.group(1))
                        .filter(TableColumn.SETTINGS::contains)
                        .map(column -> Map.entry(column, line.group(2).strip()))
                : Optional.empty();
    }

    /** Below the headings, two cells such as "APID, 11" are a field, so a setting needs its colon there. */
    private boolean readSetting(DelimitedText.Row row, List<String> filled) {
        Optional<Map.Entry<TableColumn, String>> setting = setting(filled);
        if (setting.isEmpty() || (!filled.get(0).matches("(?s).*[:=].*") && fitsColumns(row))) {
            return false;
        }
        TableColumn column = setting.get().getKey();
        if (column == TableColumn.PACKET) {
            readTitle(setting.get().getValue(), true);
        } else {
            startPacketIf(column == TableColumn.APID);
            settings.put(column, setting.get().getValue());
        }
        return true;
    }

    private boolean fitsColumns(DelimitedText.Row row) {
        return !cell(row, TableColumn.NAME).isEmpty() && !aboveHeading;
    }

    private void readTitle(String title, boolean isName) {
        startPacketIf(true);
        Matcher named = APID_IN_TITLE.matcher(title);
        if (named.find()) {
            settings.put(TableColumn.APID, named.group(1));
        }
        String name = TableRow.oneLine(named.replaceAll("")).replaceAll("^[ ,;:-]+|[ ,;:-]+$", "");
        if (isName && !name.isEmpty()) {
            packet = name;
        }
    }

    private void startPacketIf(boolean condition) {
        if (condition && afterField) {
            afterField = false;
            settings.keySet().removeAll(List.of(TableColumn.APID, TableColumn.HEX_APID, TableColumn.PERIOD));
        }
    }

    private void readHeading(DelimitedText.Row row) {
        SourceLocation at = new SourceLocation(file.name(), row.line());
        if (row.cells().equals(headingCells)) {
            return;
        }
        columns.clear();
        headingCells = row.cells();
        List<Integer> known = new ArrayList<>();
        for (int i = 0; i < row.cells().size(); i++) {
            String heading = row.cell(i);
            if (TableColumn.of(heading).isPresent()) {
                known.add(i);
            } else if (!heading.isEmpty()) {
                notRead(at, i, "is not known, and is not read" + TableColumn.suggestion(heading));
            }
        }
        known.sort(Comparator.comparing(
                i -> TableColumn.of(row.cell(i)).orElseThrow().rank(row.cell(i))));
        for (int i : known) {
            TableColumn column = TableColumn.of(row.cell(i)).orElseThrow();
            Integer first = columns.putIfAbsent(column, i);
            if (first == null || column == TableColumn.NUMBER) {
                continue;
            }
            if (TableColumn.key(row.cell(first)).equals(TableColumn.key(row.cell(i)))) {
                throw new UnsupportedException(at, "two columns are headed '" + TableRow.oneLine(row.cell(i)) + "'");
            }
            if (column != TableColumn.NAME || columns.putIfAbsent(TableColumn.TITLE, i) != null) {
                notRead(at, i, "is not read, because '" + TableRow.oneLine(row.cell(first)) + "' means the same");
            }
        }
        Integer bit = columns.remove(TableColumn.BIT);
        if (bit != null
                && (!columns.containsKey(TableColumn.BYTE_OFFSET)
                        || columns.putIfAbsent(TableColumn.BIT_OFFSET, bit) != null)) {
            notRead(at, bit, "is not read; head it 'bits' for a size, or 'bit offset' for a position");
        }
        headings = columns.entrySet().stream()
                .collect(Collectors.toMap(Map.Entry::getKey, entry -> TableRow.oneLine(row.cell(entry.getValue()))));
    }

    private void notRead(SourceLocation at, int column, String why) {
        builder.notice(
                at,
                "",
                "column %s, '%s', %s"
                        .formatted(Workbook.columnName(column), TableRow.oneLine(headingCells.get(column)), why));
    }

    private String cell(DelimitedText.Row row, TableColumn column) {
        String cell = row.cell(columns.getOrDefault(column, -1));
        return BLANK.matcher(cell).matches() || (TableColumn.MEANING.contains(column) && cell.equalsIgnoreCase("none"))
                ? ""
                : cell;
    }

    private void readField(DelimitedText.Row row, List<String> filled, boolean decimalCommas) {
        SourceLocation at = new SourceLocation(file.name(), row.line());
        Map<TableColumn, String> cells = new EnumMap<>(settings);
        columns.keySet().stream()
                .filter(column -> !cell(row, column).isEmpty())
                .forEach(column -> cells.put(column, cell(row, column)));
        TableRow field = new TableRow(at, cells, headings, decimalCommas);
        // An empty cell continues the packet of the row above.
        if (field.has(TableColumn.PACKET)
                && !TableRow.oneLine(field.text(TableColumn.PACKET)).equals(packet)) {
            packet = TableRow.oneLine(field.text(TableColumn.PACKET));
            apid = "";
        }
        TableColumn apidColumn = field.has(TableColumn.APID) ? TableColumn.APID : TableColumn.HEX_APID;
        if (field.has(apidColumn)) {
            apid = CellFault.MERGED.content(field.asWritten(apidColumn)).orElse(field.asWritten(apidColumn));
        }
        // A subheading may be merged across the columns.
        boolean sized = Stream.of(TableColumn.TYPE, TableColumn.BITS, TableColumn.BYTES, TableColumn.SIZE)
                .anyMatch(column -> filled.contains(field.asWritten(column)));
        boolean isTotal = filled.get(0).matches("(?i)(total|sum)( (size|length|bits|bytes))?:?")
                && !field.has(TableColumn.TYPE)
                && columns.containsKey(TableColumn.TYPE);
        boolean onlyPacket = !cell(row, TableColumn.PACKET).isEmpty() && !field.has(TableColumn.NAME) && !sized;
        if (isTotal || (!onlyPacket && filled.size() == 1 && !sized)) {
            builder.notice(
                    at, "", "'%s' is taken as a remark, not as a field".formatted(TableRow.oneLine(filled.get(0))));
        } else if (onlyPacket) {
            startPacketIf(true);
            Stream.of(TableColumn.APID, TableColumn.HEX_APID, TableColumn.PERIOD)
                    .filter(column -> !cell(row, column).isEmpty())
                    .forEach(column -> settings.put(column, cell(row, column)));
        } else {
            addField(row, field);
        }
    }

    private void addField(DelimitedText.Row row, TableRow field) {
        OptionalInt unheaded = IntStream.range(
                        Collections.min(columns.values()), row.cells().size())
                .filter(i -> !row.cell(i).isEmpty()
                        && (i >= headingCells.size() || headingCells.get(i).isEmpty()))
                .findFirst();
        // Without packet names, each APID is a packet.
        List<TableRow> sameName = packets.getOrDefault(packet, List.of());
        boolean otherApid =
                !columns.containsKey(TableColumn.PACKET) && !sameName.isEmpty() && !apid.equals(firstApids.get(packet));
        firstApids.putIfAbsent(packet, apid);
        packets.computeIfAbsent(otherApid ? packet + "_" + apid : packet, name -> new ArrayList<>())
                .add(unheaded.isEmpty() ? field : field.with(TableColumn.UNHEADED, row.cell(unheaded.getAsInt())));
        afterField = true;
    }
}
