package space.umbilical.formats.mib;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.SourceLocation;
import space.umbilical.formats.importing.UnsupportedException;
import space.umbilical.formats.text.DelimitedText;
import space.umbilical.formats.text.SourceFile;
import space.umbilical.formats.text.TextFiles;
import space.umbilical.formats.tree.Tree;

/** The tables of a SCOS-2000 MIB, with access to columns by name. Trailing columns and whole tables may be missing. */
public final class MibTables {
    private static final Pattern FILE = Pattern.compile("(?i)(?:.*[/\\\\])?([a-z]{3,4})\\.dat");
    private static final Pattern PROGRAM = Pattern.compile("(?i)(?:.*[/\\\\])?(?:hc)?synthetic[/\\\\](\\w+)");
    private static final Pattern THOUSANDS_POINT = Pattern.compile("[+-]?[1-9]\\d{0,2}\\.\\d{3}");
    private static final Pattern THOUSANDS_COMMA = Pattern.compile("[+-]?[1-9]\\d{0,2},\\d{3}");
    private static final Map<String, List<String>> COLUMNS = """
        vdf NAME COMMENT DOMAINID RELEASE ISSUE
        pcf NAME DESCR PID UNIT PTC PFC WIDTH VALID RELATED CATEG NATUR CURTX INTER USCON DECIM PARVAL SUBSYS VALPAR SPTYPE CORR OBTID DARC ENDIAN
        cur PNAME POS RLCHK VALPAR SELECT
        caf NUMBR DESCR ENGFMT RAWFMT RADIX UNIT NCURVE INTER
        cap NUMBR XVALS YVALS
        txf NUMBR DESCR RAWFMT NALIAS
        txp NUMBR FROM TO ALTXT
        mcf IDENT DESCR POL1 POL2 POL3 POL4 POL5
        lgf IDENT DESCR POL1 POL2 POL3 POL4 POL5
        ocf NAME NBCHCK NBOOL INTER CODIN
        ocp NAME POS TYPE LVALU HVALU RLCHK VALPAR
        pid TYPE STYPE APID PI1_VAL PI2_VAL SPID DESCR UNIT TPSD DFHSIZE TIME INTER VALID CHECK EVENT EVID
        pic TYPE STYPE PI1_OFF PI1_WID PI2_OFF PI2_WID APID
        tpcf SPID NAME SIZE
        plf NAME SPID OFFBY OFFBI NBOCC LGOCC TIME TDOCC
        vpd TPSD POS NAME GRPSIZE FIXREP CHOICE PIDREF DISDESC WIDTH JUSTIFY NEWLINE DCHAR FORM OFFSET
        tcp ID DESC
        pcpc PNAME DESC CODE
        pcdf TCNAME DESC TYPE LEN BIT PNAME VALUE RADIX
        ccf CNAME DESCR DESCR2 CTYPE CRITICAL PKTID TYPE STYPE APID NPARS PLAN EXEC ILSCOPE ILSTAGE SUBSYS HIPRI MAPID DEFSET RAPID ACK SUBSCHEDID
        cpc PNAME DESCR PTC PFC DISPFMT RADIX UNIT CATEG PRFREF CCAREF PAFREF INTER DEFVAL CORR OBTID ENDIAN
        cdf CNAME ELTYPE DESCR ELLEN BIT GRPSIZE PNAME INTER VALUE TMID
        ptv CNAME PARNAM INTER VAL
        cvs ID TYPE SOURCE START INTERVAL SPID UNCERTAINTY
        cvp TASK TYPE CVSID
        cca NUMBR DESCR ENGFMT RAWFMT RADIX UNIT NCURVE
        ccs NUMBR XVALS YVALS
        paf NUMBR DESCR RAWFMT NALIAS
        pas NUMBR ALTXT ALVAL
        prf NUMBR DESCR INTER DSPFMT RADIX NRANGE UNIT
        prv NUMBR MINVAL MAXVAL
        """.lines()
            .map(line -> List.of(line.split(" ")))
            .collect(Collectors.toMap(words -> words.get(0), words -> words.subList(1, words.size())));

    /**
     * One row of a table. Its methods throw {@link UnsupportedException} if a cell does not have the requested form.
     */
    record Row(String table, SourceLocation location, DelimitedText.Row cells, boolean decimalCommas) {
        String text(String column) {
            return cells.cell(requireNonNull(COLUMNS.get(table)).indexOf(column));
        }

        /** The cell in upper case, because the MIB ignores the case of names and codes. */
        String code(String column, String absent) {
            return text(column).isEmpty() ? absent : text(column).toUpperCase(Locale.ROOT);
        }

        /** The cell as one of the given letters. An empty cell gives the first letter. */
        char choice(String column, String letters) {
            String code = code(column, letters.substring(0, 1));
            if (code.length() != 1 || !letters.contains(code)) {
                throw invalid(column, "is not supported");
            }
            return code.charAt(0);
        }

        BigDecimal number(String column) {
            if ((decimalCommas ? THOUSANDS_POINT : THOUSANDS_COMMA)
                    .matcher(text(column))
                    .matches()) {
                throw invalid(column, "could be thousands or a fraction; write it without a separator of thousands");
            }
            return Numbers.parse(text(column).replace(',', '.'))
                    .filter(number -> Double.isFinite(number.doubleValue()))
                    .orElseThrow(() -> invalid(column, "is not a number"));
        }

        /** @param radix H for hexadecimal or O for octal, both unsigned; anything else for decimal */
        BigDecimal number(String column, String radix) {
            try {
                return radix.equals("H") || radix.equals("O")
                        ? new BigDecimal(
                                new BigInteger(text(column).replaceFirst("(?i)^0x", ""), radix.equals("H") ? 16 : 8))
                        : number(column);
            } catch (NumberFormatException e) {
                throw invalid(column, radix.equals("H") ? "is not hexadecimal" : "is not octal");
            }
        }

        long number(String column, long absent) {
            return text(column).isEmpty() ? absent : number(column).longValue();
        }

        int integer(String column, int min, int max) {
            BigDecimal number = number(column);
            if (!Numbers.isWhole(number) || number.doubleValue() < min || number.doubleValue() > max) {
                throw invalid(column, "is not a whole number from " + min + " to " + max);
            }
            return number.intValue();
        }

        int integer(String column, int min, int max, int absent) {
            return text(column).isEmpty() ? absent : integer(column, min, max);
        }

        Tree.Mapping mapping() {
            return Tree.Mapping.at(location);
        }

        UnsupportedException invalid(String column, String why) {
            String name = table.toUpperCase(Locale.ROOT) + "_" + column;
            return new UnsupportedException(
                    location,
                    text(column).isEmpty() ? name + " is missing" : "%s '%s' %s".formatted(name, text(column), why));
        }
    }

    /** The tables that are not empty, but that the console does not use. */
    final List<SourceFile> unread = new ArrayList<>();

    private final Map<String, SourceFile> programs = new HashMap<>();
    private final Map<String, List<Row>> tables = new HashMap<>();
    private final Map<String, Map<String, List<Row>>> indexes = new HashMap<>();

    /** Throws {@link InputException} if a file is not a table. */
    MibTables(List<SourceFile> files) {
        for (SourceFile file : files) {
            String table = FILE.matcher(file.name()).replaceFirst("$1").toLowerCase(Locale.ROOT);
            Matcher program = PROGRAM.matcher(file.name());
            if (program.matches()) {
                programs.put(program.group(1).toUpperCase(Locale.ROOT), file);
            } else if (COLUMNS.containsKey(table)) {
                tables.put(table, rows(table, file));
            } else if (!file.text().isBlank()) {
                unread.add(file);
            }
        }
    }

    public static boolean isTable(String path) {
        return FILE.matcher(path).matches();
    }

    /** Reads the tables among the entries of a folder, and after them the programs of its synthetic parameters. */
    public static List<SourceFile> read(List<Path> entries) throws IOException {
        List<SourceFile> files = new ArrayList<>(entries.stream()
                .filter(entry -> isTable(entry.toString()))
                .map(TextFiles::read)
                .toList());
        for (Path entry : entries) {
            if (PROGRAM.matcher(entry.toAbsolutePath().resolve("NAME").toString())
                            .matches()
                    && Files.isDirectory(entry)) {
                try (Stream<Path> programs = Files.list(entry)) {
                    for (Path program : programs.sorted().toList()) {
                        addProgram(program, files);
                    }
                }
            }
        }
        return files;
    }

    private static void addProgram(Path program, List<SourceFile> files) {
        if (PROGRAM.matcher(program.toString()).matches() && Files.isRegularFile(program)) {
            try {
                files.add(TextFiles.read(program));
            } catch (InputException notText) {
                // An empty program disables its own parameter, and nothing else.
                files.add(new SourceFile(program.toString(), ""));
            }
        }
    }

    /** The program of a synthetic parameter. */
    Optional<SourceFile> program(String parameter) {
        return Optional.ofNullable(programs.get(parameter.toUpperCase(Locale.ROOT)));
    }

    List<Row> all(String table) {
        return tables.getOrDefault(table, List.of());
    }

    List<Row> where(String table, String column, String value) {
        return indexes.computeIfAbsent(
                        table + column,
                        key -> all(table).stream().collect(Collectors.groupingBy(row -> key(column, row.text(column)))))
                .getOrDefault(key(column, value), List.of());
    }

    /** The number of a structure is compared with values in packets, so its spelling does not count. */
    static String key(String column, String cell) {
        return Optional.of(cell)
                .filter(text -> column.equals("TPSD"))
                .flatMap(Numbers::parse)
                .filter(number -> Numbers.isWhole(number) && Math.abs(number.doubleValue()) < 1e15)
                .map(number -> String.valueOf(number.longValue()))
                .orElseGet(() -> cell.toUpperCase(Locale.ROOT));
    }

    /** The rows with this value in the column, sorted by the numeric column {@code order}. */
    List<Row> where(String table, String column, String value, String order) {
        return where(table, column, value).stream()
                .sorted(Comparator.comparing(row -> row.number(order)))
                .toList();
    }

    /** The row with that key in its first column. */
    Optional<Row> find(String table, String key) {
        List<Row> rows = where(table, requireNonNull(COLUMNS.get(table)).get(0), key);
        if (rows.size() > 1) {
            throw new UnsupportedException(
                    rows.get(1).location,
                    "'" + key + "' is already defined in line "
                            + rows.get(0).location.line());
        }
        return rows.stream().findFirst();
    }

    /** The row of another table that a cell refers to. */
    Row referencedRow(Row from, String column, String table) {
        return find(table, from.text(column)).orElseThrow(() -> from.invalid(column, "is not in " + table + ".dat"));
    }

    /** A table that was saved from a spreadsheet may start with a title and column names. These are skipped. */
    private static List<Row> rows(String table, SourceFile file) {
        Predicate<String> isColumn = cell -> cell.equalsIgnoreCase(
                table + "_" + requireNonNull(COLUMNS.get(table)).get(0));
        List<DelimitedText.Row> rows = DelimitedText.parse(file, isColumn);
        int min = table.equals("vdf") || table.equals("tcp") ? 1 : 2;
        boolean decimalCommas = rows.stream()
                .flatMap(row -> row.cells().stream())
                .anyMatch(cell -> cell.contains(",")
                        && cell.matches("[+-]?\\d+,\\d+([eE][+-]?\\d+)?")
                        && !THOUSANDS_COMMA.matcher(cell).matches());
        List<Row> records = rows.stream()
                .dropWhile(row -> isColumn.test(row.cell(0))
                        || row.cells().stream().filter(cell -> !cell.isEmpty()).count() < min)
                .map(row -> new Row(table, new SourceLocation(file.name(), row.line()), row, decimalCommas))
                .toList();
        if (records.isEmpty() && rows.size() > 1) {
            throw new InputException(file.name() + ": its cells are not separated by tabs, semicolons or commas");
        }
        return records;
    }
}
