package space.umbilical.formats.table;

import static java.util.stream.Collectors.joining;

import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import space.umbilical.definition.Names;

/** The columns of a field table. Each lists its headings, the most specific first, in letters and digits only. */
enum TableColumn {
    NAME("mnemonic fieldname parametername paramname itemname signalname variablename name field parameter param item "
            + "signal variable"),
    TYPE("datatype fieldtype parametertype rawtype ctype dtype type encoding format"),
    BITS(
            "bitlength lengthinbits lengthbits sizeinbits sizebits bitsize bitwidth widthbits numberofbits noofbits numbits "
                    + "nbits bitlen bitcount lengthbit sizebit bits"),
    BYTES("bytelength lengthinbytes lengthbytes sizeinbytes sizebytes bytesize numberofbytes numbytes nbytes "
            + "lengthoctets sizeoctets bytes octets"),
    /** A size whose heading does not give its unit. */
    SIZE("size length width len"),
    BIT_OFFSET(
            "bitoffset offsetinbits offsetbits offsetbit startbit bitstart bitposition positionbits bitpos firstbit"),
    BYTE_OFFSET(
            "byteoffset offsetinbytes offsetbytes offsetbyte startbyte bytestart byteposition positionbytes bytepos "
                    + "octetoffset byte octet"),
    /** The bit within the byte. Without a byte offset, this heading could mean a size too. */
    BIT("bit"),
    /** An offset whose heading does not give its unit. It may also be the offset of a calibration. */
    OFFSET("offset position pos start"),
    COUNT("arraysize arraylength arrayshape elements count repeat dimension"),
    BYTE_ORDER("byteorder endianness endianess endian"),
    FIXED_VALUE("fixedvalue constantvalue idvalue constant match"),
    UNIT("unit units engineeringunit engineeringunits engunit engunits"),
    TITLE("title longname shortdescription displayname"),
    DESCRIPTION("description longdescription descr desc meaning comment comments note notes remarks"),
    LABELS("labels states enumeration enumerations enum enums enumvalues"),
    POLYNOMIAL("polynomial polynomialcoefficients coefficients coeffs poly"),
    LOWEST_FIRST("polynomiallowestfirst polynomialc0first polynomialc0c1 polynomialc0c1c2"),
    HIGHEST_FIRST("polynomialhighestfirst"),
    CALIBRATION("calibration conversion formula equation transferfunction"),
    SCALE("scale scalefactor scaling gain slope factor multiplier"),
    BIAS("calibrationoffset caloffset valueoffset intercept bias"),
    C0(coefficient(0)),
    C1(coefficient(1)),
    C2(coefficient(2)),
    C3(coefficient(3)),
    C4(coefficient(4)),
    C5(coefficient(5)),
    C6(coefficient(6)),
    C7(coefficient(7)),
    LIMITS("limits limit alarmlimits redlimits validrange range"),
    WARNING_LIMITS("warninglimits yellowlimits softlimits"),
    ALARM_LOW(limit("alarm red hard critical", "low lo lower min") + " " + limit("limit", "low lo lower min")
            + " rl low min minimum minvalue"),
    WARNING_LOW(limit("warning warn yellow soft caution", "low lo lower min") + " yl"),
    WARNING_HIGH(limit("warning warn yellow soft caution", "high hi upper max") + " yh"),
    ALARM_HIGH(limit("alarm red hard critical", "high hi upper max") + " " + limit("limit", "high hi upper max")
            + " rh high max maximum maxvalue"),
    PACKET("packetname packet messagename message container"),
    APID("apid apiddec apiddecimal appid applicationid applicationprocessid"),
    HEX_APID("apidhex"),
    PERIOD("period every"),
    HEADER("header"),
    OFFSETS_FROM("offsetsfrom offsetfrom"),
    /** Numbers the rows, and means nothing. */
    NUMBER("no nr number index row"),
    /** The first cell of a row that has no heading. It suggests that a stray separator has moved the cells. */
    UNHEADED("-");

    static final Set<TableColumn> COEFFICIENTS = EnumSet.range(C0, C7);

    /** The columns that say what a raw value means. */
    static final Set<TableColumn> MEANING = EnumSet.range(LABELS, ALARM_HIGH);

    /** The columns that a line above the headings may give for all rows, as in "APID: 0x42". */
    static final Set<TableColumn> SETTINGS = EnumSet.of(PACKET, APID, PERIOD, HEADER, OFFSETS_FROM, BYTE_ORDER);

    private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]");
    private static final Map<String, TableColumn> BY_HEADING = new LinkedHashMap<>();

    static {
        for (TableColumn column : values()) {
            Stream.of(column.headings.split(" ")).forEach(heading -> BY_HEADING.put(heading, column));
        }
    }

    private final String headings;

    TableColumn(String headings) {
        this.headings = headings;
    }

    static Optional<TableColumn> of(String heading) {
        return heading.equals("#") ? Optional.of(NUMBER) : Optional.ofNullable(BY_HEADING.get(key(heading)));
    }

    static String suggestion(String heading) {
        return Names.suggestion(key(heading), BY_HEADING.keySet());
    }

    /** Lower for a more specific heading. */
    int rank(String heading) {
        return List.of(headings.split(" ")).indexOf(key(heading));
    }

    static String key(String text) {
        return PUNCTUATION.matcher(text).replaceAll("").toLowerCase(Locale.ROOT);
    }

    private static String coefficient(int power) {
        return "c# a# coef# coeff# coefficient# poly#".replace("#", String.valueOf(power));
    }

    /** Such as "red low", "low red" and "red low limit". */
    private static String limit(String levels, String sides) {
        return Stream.of(levels.split(" "))
                .flatMap(level -> Stream.of(sides.split(" "))
                        .flatMap(side -> Stream.of(level + side, side + level, level + side + "limit")))
                .collect(joining(" "));
    }
}
