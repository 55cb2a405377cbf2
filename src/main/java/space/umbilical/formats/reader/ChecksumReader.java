package space.umbilical.formats.reader;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import space.umbilical.bits.Checksum;
import space.umbilical.bits.Checksums;
import space.umbilical.bits.Crc;
import space.umbilical.bits.Hex;
import space.umbilical.definition.FieldRole;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Layout;
import space.umbilical.definition.Names;
import space.umbilical.definition.Numbers;
import space.umbilical.formats.tree.Section;

/** Reads the options of a field's 'checksum'. */
public final class ChecksumReader {
    /** The algorithm that only its parameters describe. */
    public static final String ANY_CRC = "crc";

    private static final byte[] CHECK_TEXT = "123456789".getBytes(StandardCharsets.US_ASCII);
    private static final Set<String> CCITT = Set.of("crc16ccitt", "crcccitt", "ccitt");

    private ChecksumReader() {}

    /** Gives a field without a role if the algorithm has an error, since its width is then unknown. */
    public static FieldRole read(Section options) {
        options.require("algorithm");
        Checksum algorithm = options.text("algorithm", "").equalsIgnoreCase(ANY_CRC)
                ? crc(options)
                : options.parsed("algorithm", ChecksumReader::named);
        int from = options.integer("from", 0, Layout.MAX_BYTES, 0);
        int skip = options.integer("skip", 0, Layout.MAX_BYTES, 0);
        boolean whole = options.has("whole") ? options.flag("whole") : Checksum.CFS.equals(algorithm);
        boolean strict = !options.flag("warnOnly");
        if (algorithm == null) {
            options.keys();
            return FieldRole.DATA;
        }
        if (!options.text("algorithm", "").equalsIgnoreCase(ANY_CRC)) {
            Stream.of("width", "polynomial", "reflectIn", "reflectOut", "xorOut")
                    .filter(options::has)
                    .forEach(key -> options.error(key, "'" + key + "' is for 'algorithm: crc'"));
        }
        long init = algorithm.standardInit();
        if (algorithm.takesInit()) {
            init = number(options, "init", algorithm.bits(), init);
        } else if (options.has("init")) {
            options.error("init", "'init': " + options.text("algorithm", "") + " has no start value");
        }
        long result = algorithm.of(init, CHECK_TEXT, 0, CHECK_TEXT.length);
        int bits = Math.min(algorithm.bits(), Long.SIZE);
        if (number(options, "check", bits, result) != result) {
            options.error("check", "'check': these parameters give " + Hex.number(result, bits) + " for 123456789");
        }
        return new FieldRole.ChecksumField(algorithm, init, from, skip, whole, strict);
    }

    /** The options as they are written in a definition, with their braces. */
    public static String text(FieldRole.ChecksumField check) {
        Checksum algorithm = check.algorithm();
        int bits = algorithm.bits();
        String name = Checksums.nameOf(algorithm).orElse(ANY_CRC);
        String parameters = check.init() == algorithm.standardInit() ? "" : ", init: " + Hex.number(check.init(), bits);
        if (algorithm instanceof Crc crc && name.equals(ANY_CRC)) {
            parameters = ", width: %s, polynomial: %s, init: %s, reflectIn: %s, reflectOut: %s, xorOut: %s, check: %s"
                    .formatted(
                            bits,
                            Hex.number(crc.polynomial(), bits),
                            Hex.number(check.init(), bits),
                            crc.reflectIn(),
                            crc.reflectOut(),
                            Hex.number(crc.xorOut(), bits),
                            checkValue(check));
        }
        String whole = check.whole() == Checksum.CFS.equals(algorithm) ? "" : ", whole: " + check.whole();
        return "{algorithm: %s%s, from: %s, skip: %s%s, warnOnly: %s}"
                .formatted(name, parameters, check.from(), check.skip(), whole, !check.strict());
    }

    /** The checksum of the text 123456789. For a hash, these are its first 64 bits. */
    public static String checkValue(FieldRole.ChecksumField check) {
        return Hex.number(
                check.algorithm().of(check.init(), CHECK_TEXT, 0, CHECK_TEXT.length),
                Math.min(check.algorithm().bits(), Long.SIZE));
    }

    private static Checksum named(String name) {
        if (CCITT.contains(Names.key(name).replaceAll("[-/]", ""))) {
            throw new InputException("documents use '" + name + "' for several CRCs. Choose by the check value of"
                    + " 123456789: crc16 (0x29B1), crc16-xmodem (0x31C3), crc16-kermit (0x2189) or crc16-x25 (0x906E)");
        }
        return Checksums.named(name)
                .orElseThrow(() -> new InputException(
                        "'%s' is not one of %s, %s".formatted(name, ANY_CRC, String.join(", ", Checksums.names()))));
    }

    private static @Nullable Checksum crc(Section options) {
        // Each missing key is reported.
        boolean complete = Stream.of("width", "polynomial", "init")
                        .filter(options::require)
                        .toList()
                        .size()
                == 3;
        int bits = options.integer("width", 1, Long.SIZE, 0);
        if (!complete || bits == 0) {
            return null;
        }
        Long polynomial = options.parsed("polynomial", text -> polynomial(text, bits, options.has("check")));
        Long init = options.parsed("init", text -> number(text, bits).longValue());
        if (polynomial == null || init == null) {
            return null;
        }
        boolean reflectIn = options.flag("reflectIn");
        boolean reflectOut = options.has("reflectOut") ? options.flag("reflectOut") : reflectIn;
        Checksum crc = new Crc(bits, polynomial, init, reflectIn, reflectOut, number(options, "xorOut", bits, 0));
        return Checksums.nameOf(crc).flatMap(Checksums::named).orElse(crc);
    }

    /** Source code often has the polynomial reflected, which here would give another CRC without any sign. */
    private static long polynomial(String text, int bits, boolean checked) {
        long polynomial = number(text, bits + 1).clearBit(bits).longValue();
        long reflected = Long.reverse(polynomial) >>> (Long.SIZE - bits);
        if (isUsual(reflected, bits) && !isUsual(polynomial, bits) && !(checked && polynomial % 2 != 0)) {
            throw new InputException(
                    "%s is %s reflected. Give that, with reflectIn: true, or confirm yours with 'check'"
                            .formatted(text, Hex.number(reflected, bits)));
        }
        if (polynomial % 2 == 0) {
            throw new InputException(text + " is even. Give the polynomial unreflected, with its term 1");
        }
        return polynomial;
    }

    private static boolean isUsual(long polynomial, int bits) {
        return Checksums.names().stream()
                .flatMap(name -> Checksums.named(name).stream())
                .anyMatch(named -> named instanceof Crc crc && crc.bits() == bits && crc.polynomial() == polynomial);
    }

    private static long number(Section options, String key, int bits, long fallback) {
        return Objects.requireNonNullElse(
                options.parsed(key, text -> number(text, bits).longValue()), fallback);
    }

    private static BigInteger number(String text, int bits) {
        BigInteger highest = BigInteger.ONE.shiftLeft(bits).subtract(BigInteger.ONE);
        return Numbers.parse(text)
                .filter(value ->
                        Numbers.isWhole(value) && value.signum() >= 0 && value.compareTo(new BigDecimal(highest)) <= 0)
                .orElseThrow(
                        () -> new InputException("'%s' is not a whole number from 0 to %s".formatted(text, highest)))
                .toBigInteger();
    }
}
