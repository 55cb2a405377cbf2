package space.umbilical.formats.text;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import space.umbilical.definition.InputException;

/** Recognises files that the console does not read, so that the error names the format and the way to convert it. */
public final class ForeignFormats {
    private static final int SAMPLED_BYTES = 1 << 18;

    private static final String AS_TABLE = "List each packet's fields in a table with the columns name, type and bits, "
            + "and open that as CSV or xlsx.";
    private static final String SAVE_AS = "Save it as xlsx or CSV.";
    private static final String FROM_YAMCS = "Load it in Yamcs, and open the XTCE that Yamcs gives for "
            + "GET /api/mdb/INSTANCE/space-systems/NAME:exportXTCE.";
    private static final String YAMCS_SPREADSHEET = "a mission database in the spreadsheet format of Yamcs";
    private static final String AS_CAPTURE =
            "To read packets, give a definition first: umbilical decode INSTRUMENT FILE.";
    private static final String OLE = "\\A\\xD0\\xCF\\x11\\xE0";
    private static final String ZIP = "\\APK\\x03\\x04";

    /** A file has the format if it contains every one of the signs, which are regular expressions. */
    private record Format(String name, String advice, List<Pattern> signs) {
        static Format of(String name, String advice, String... signs) {
            return new Format(
                    name, advice, Stream.of(signs).map(Pattern::compile).toList());
        }

        boolean fits(String sample) {
            return signs.stream().allMatch(sign -> sign.matcher(sample).find());
        }

        InputException refusal(String file) {
            return new InputException("%s is %s, which cannot be read here. %s".formatted(file, name, advice));
        }
    }

    /** The first that fits is taken. The signs are matched against the bytes, as ISO 8859-1. */
    private static final List<Format> BINARY = List.of(
            Format.of(YAMCS_SPREADSHEET, FROM_YAMCS, OLE, "General", "Containers", "Parameters"),
            Format.of(
                    "an Office file in the old binary format (.xls or .doc), or one with a password",
                    "Save its table as xlsx without a password, or as CSV.",
                    OLE),
            Format.of("an OpenDocument spreadsheet", SAVE_AS, ZIP, "opendocument\\.spreadsheet"),
            Format.of("a binary Excel workbook", SAVE_AS, ZIP, "xl/workbook\\.bin"),
            Format.of("an Excel workbook under another name", "End its name with .xlsx.", ZIP, "xl/workbook\\.xml"),
            Format.of("a word processor's document", AS_TABLE, ZIP, "word/document\\.xml|opendocument\\.text"),
            Format.of("a zip archive", "Unpack it, and open the file or folder inside.", ZIP),
            Format.of(
                    "an archive or a compressed file",
                    "Unpack it, and open the file or folder inside.",
                    "(?s)\\A(\\x1F\\x8B\\x08|BZh\\d1AY|\\xFD7zXZ|7z\\xBC\\xAF|Rar!\\x1A|\\x28\\xB5\\x2F\\xFD|.{257}ustar[\\x00 ])"),
            Format.of("a PDF document", AS_TABLE, "\\A%PDF-"),
            Format.of(
                    "a recording",
                    "Open it as a recording, or use umbilical export. It holds its own definition.",
                    "\\ASQLite format 3\\x00",
                    "(?i)CREATE TABLE definition"),
            Format.of("an SQLite database", AS_TABLE, "\\ASQLite format 3\\x00"),
            Format.of(
                    "a network capture (pcap)",
                    "Extract its payload. " + AS_CAPTURE,
                    "\\A(\\xD4\\xC3\\xB2\\xA1|\\xA1\\xB2\\xC3\\xD4|\\x0A\\x0D\\x0D\\x0A[\\s\\S]{4}(\\x4D\\x3C|\\x1A\\x2B))"));

    /** Binary data of no known format. Text in UTF-16 has control bytes too, but starts with a mark or with letters. */
    private static final Format DATA = Format.of(
            "binary data, such as a capture of packets",
            AS_CAPTURE,
            "\\A(?!\\xFF\\xFE|\\xFE\\xFF|([\\s!-~]\\x00){2}|(\\x00[\\s!-~]){2})[\\s\\S]{0,512}[\\x00-\\x08]");

    private static final List<Format> TEXT = List.of(
            Format.of(
                    "an F Prime dictionary in JSON",
                    "Convert it to XTCE with the Python package fprime-xtce: fprime-to-xtce FILE -o dictionary.xml",
                    "\\A\\s*\\{",
                    "\"(dictionarySpecVersion|telemetryChannels|deploymentName)\"\\s*:"),
            Format.of(
                    "an F Prime dictionary in XML",
                    "Generate the JSON dictionary with fpp-to-dict, and convert that to XTCE with fprime-to-xtce.",
                    "<dictionary\\s[^>]{0,400}topology="),
            Format.of(
                    "a dictionary of the AMMOS Instrument Toolkit (AIT)",
                    AS_TABLE,
                    "(?m)^\\h*-\\h+!(Packet|Command|Field|Limit|EVR|include)\\b"),
            Format.of(
                    "a CCSDS electronic data sheet (EDS or SEDS)",
                    AS_TABLE,
                    "<(\\w{1,20}:)?(PackageFile|DataSheet)[\\s>]"),
            Format.of("a MAVLink dialect", AS_TABLE, "<mavlink[\\s>]"),
            Format.of(
                    "a spreadsheet in XML",
                    SAVE_AS,
                    "urn:schemas-microsoft-com:office:spreadsheet|opendocument\\.spreadsheet"),
            Format.of("a web page", AS_TABLE, "(?i)\\A\\s*(<!doctype html|<html[\\s>])"),
            Format.of("a Kaitai Struct description", AS_TABLE, "(?m)^meta:", "(?m)^(seq|types|instances):"),
            Format.of("a CAN database (DBC)", AS_TABLE, "(?m)^BO_ \\d+ ", "(?m)^\\h*SG_ "),
            Format.of("a Protocol Buffers schema", AS_TABLE, "(?m)^syntax\\h*=\\h*\"proto"),
            Format.of("an ASN.1 module", AS_TABLE, "\\bDEFINITIONS\\b[A-Z\\s]{0,60}::=\\s*BEGIN"),
            Format.of(
                    "C source or a C header",
                    AS_TABLE + " Add the compiler's padding as spare bits, and give the byte order.",
                    "(?m)^\\h*(typedef\\h+(struct|union|enum)\\b|struct\\h+\\w+\\s*\\{)"),
            Format.of(
                    "a capture of packets in hexadecimal",
                    AS_CAPTURE,
                    "\\A(#.*\\n|\\n){0,20}\\h*(\\p{XDigit}{2}\\h?){6}"));

    /** A file with such a line is a definition with an error, whatever its descriptions quote. */
    private static final Pattern OWN_SECTION = Pattern.compile("(?m)^(format|name|packets|commands|parameters):");

    private ForeignFormats() {}

    /** Throws {@link InputException} if the file is neither text nor an xlsx workbook. */
    public static void refuseBinary(Path file) {
        if (!Files.isRegularFile(file)) {
            return; // A pipe can be read only once.
        }
        String sample;
        try (InputStream in = Files.newInputStream(file)) {
            sample = new String(in.readNBytes(SAMPLED_BYTES), StandardCharsets.ISO_8859_1);
        } catch (IOException e) {
            throw InputException.ofFile("read", file, e);
        }
        // An export may leave zero bytes in the cells of a table.
        boolean namedAsText = file.toString().matches("(?is).*\\.(csv|tsv|txt)");
        if (!(Workbook.isWorkbook(file) && sample.startsWith("PK"))) {
            Optional<Format> format = Stream.concat(
                            BINARY.stream(), Stream.of(DATA).filter(data -> !namedAsText))
                    .filter(candidate -> candidate.fits(sample))
                    .findFirst();
            if (format.isPresent()) {
                throw format.get().refusal(file.toString());
            }
        }
    }

    /**
     * The error to report for files that could not be read as a definition. Text is examined only after such a failure,
     * so that a valid definition is never taken for another format.
     */
    public static InputException explain(List<SourceFile> files, InputException failure) {
        List<String> sheets = files.stream()
                .flatMap(file -> Workbook.sheetName(file).stream())
                .toList();
        if (sheets.containsAll(List.of("General", "Containers"))) {
            return Format.of(YAMCS_SPREADSHEET, FROM_YAMCS)
                    .refusal(files.get(0).name().replaceFirst("\\[[^\\[]*$", ""));
        }
        for (SourceFile file : files) {
            String sample =
                    file.text().substring(0, Math.min(SAMPLED_BYTES, file.text().length()));
            if (String.valueOf(failure.getMessage()).contains(file.name())
                    && !OWN_SECTION.matcher(sample).find()) {
                for (Format format : TEXT) {
                    if (format.fits(sample)) {
                        return format.refusal(file.name());
                    }
                }
            }
        }
        return failure;
    }
}
