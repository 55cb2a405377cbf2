package space.umbilical.formats.xtce.write;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import space.umbilical.bits.Hex;
import space.umbilical.definition.Calibration;
import space.umbilical.definition.ContentFormat;
import space.umbilical.definition.Conversion;
import space.umbilical.definition.Encoding;
import space.umbilical.definition.Extent;
import space.umbilical.definition.Field;
import space.umbilical.definition.FieldRole;
import space.umbilical.definition.Labels;
import space.umbilical.definition.Ranges;
import space.umbilical.definition.TimeCode;
import space.umbilical.formats.importing.UnsupportedException;
import space.umbilical.formats.reader.ChecksumReader;
import space.umbilical.formats.reader.MessageReader;
import space.umbilical.formats.tree.YamlParser;
import space.umbilical.formats.xml.XmlWriter;
import space.umbilical.formats.xtce.XtceField;

/** Writes fields as XTCE types and declarations, for parameters or for arguments. Equal types are written once. */
final class XtceTypeWriter {
    final List<XmlWriter> types = new ArrayList<>();

    private final String kind;
    private final BiConsumer<String, String> losses;
    private final Map<String, String> names = new HashMap<>();
    private final Set<String> usedNames = new HashSet<>();

    /**
     * @param kind "Parameter" or "Argument"
     * @param losses receives each feature that XTCE cannot express, with the name of the item concerned
     */
    XtceTypeWriter(String kind, BiConsumer<String, String> losses) {
        this.kind = kind;
        this.losses = losses;
    }

    /** Replaces the characters that XTCE reserves for references. */
    static String validName(String name) {
        return name.replaceAll("[./:\\[\\]\\s]", "_");
    }

    /** Returns a name that is not in use yet, and adds it to the used names. */
    static String uniqueName(String wanted, Set<String> usedNames) {
        return IntStream.iterate(1, n -> n + 1)
                .mapToObj(n -> validName(wanted) + (n == 1 ? "" : "-" + n))
                .filter(usedNames::add)
                .findFirst()
                .orElseThrow();
    }

    /** Adds the type unless an equal type exists, and returns its name. */
    String register(XmlWriter type, String hint) {
        return names.computeIfAbsent(type.toString(), text -> {
            String name = uniqueName(hint + "_Type", usedNames);
            types.add(type.with("name", name));
            return name;
        });
    }

    XmlWriter type(String family) {
        return new XmlWriter(family + kind + "Type");
    }

    /**
     * Declares a parameter or argument with its description. Ancillary data records its role, so that an import can
     * restore it.
     */
    XmlWriter declaration(Field field, String name, String type) {
        XmlWriter declaration = new XmlWriter(kind)
                .with("name", name)
                .with(kind.toLowerCase(Locale.ROOT) + "TypeRef", type)
                .with("shortDescription", field.title());
        String description = Stream.of(
                        field.notes().description(),
                        field.notes().isAssumed() ? "Assumed: " + field.notes().assumed() : "")
                .collect(joining(" "))
                .strip();
        if (!description.isEmpty()) {
            declaration.add(XmlWriter.text("LongDescription", description));
        }
        return declaration.add(
                "AncillaryDataSet",
                role(field)
                        .or(() -> range(field)
                                .filter(range -> kind.equals("Argument")
                                        && range.intervals().size() > 1)
                                .map(range -> "range: [" + range + "]"))
                        .map(keys -> XmlWriter.text("AncillaryData", "{" + keys + "}")
                                .with("name", XtceField.EXTENSION_NAME))
                        .stream()
                        .toList());
    }

    /** The raw values that an argument without labels may have, if it has a range. */
    static Optional<Ranges> range(Field field) {
        Stream<Ranges.Interval> special = field.engineering().special().names().keySet().stream()
                .map(field.encoding()::exact)
                .map(raw -> new Ranges.Interval(raw, raw));
        return Optional.ofNullable(field.input().range())
                .filter(range -> !(field.conversion() instanceof Labels))
                .map(range -> new Ranges(
                        Stream.concat(range.intervals().stream(), special).toList()));
    }

    static Optional<String> role(Field field) {
        FieldRole role = field.role();
        if (role instanceof FieldRole.Length length) {
            return Optional.of("length: {uncounted: %s, step: %s}".formatted(length.uncounted(), length.step()));
        }
        if (role instanceof FieldRole.Counter counter) {
            return Optional.of("counter: {per: [%s], first: %s}"
                    .formatted(
                            counter.per().stream()
                                    .map(name -> YamlParser.quote(validName(name)))
                                    .collect(joining(", ")),
                            counter.first()));
        }
        if (role instanceof FieldRole.ChecksumField check) {
            return Optional.of("checksum: " + ChecksumReader.text(check));
        }
        return Optional.of("timestamp: true").filter(keys -> role instanceof FieldRole.Timestamp);
    }

    /** The type of a string or of bytes, with this size in bits. The size is null if the field says itself where it ends. */
    XmlWriter sized(Field field, @Nullable XmlWriter bits) {
        ContentFormat format = field.encoding().format();
        Encoding leadingSize = format.leadingSize();
        if (format.number() != null) {
            losses.accept("that a string must be a number", field.name());
        }
        if (field.encoding().kind() == Encoding.Kind.BYTES) {
            if (bits == null || leadingSize != null) {
                throw new UnsupportedException(field.notes().location(), "bytes with a leading size");
            }
            return type("Binary").add(new XmlWriter("BinaryDataEncoding").add(new XmlWriter("SizeInBits").add(bits)));
        }
        // Yamcs refuses a whole file for a longer terminator, and takes no byte order for a leading size.
        if (format.terminator().length() > 1
                || (leadingSize != null && leadingSize.order() != Encoding.Order.BIG_ENDIAN)) {
            throw new UnsupportedException(
                    field.notes().location(), "a terminator of several bytes, or a little-endian leading size");
        }
        Extent extent = field.shape().size();
        int maxBytes = extent instanceof Extent.Delimited delimited
                ? Math.min(MessageReader.DEFAULT_MAX_BYTES, delimited.maxContent() + format.overhead())
                : MessageReader.DEFAULT_MAX_BYTES;
        // The schema requires a dynamic value. This name tells Yamcs that there is none.
        XmlWriter size = bits != null
                ? bits
                : new XmlWriter("DynamicValue")
                        .add(new XmlWriter("ParameterInstanceRef").with("parameterRef", XtceField.NO_PARAMETER));
        XmlWriter buffer = extent instanceof Extent.Fixed
                ? new XmlWriter("SizeInBits").add(new XmlWriter("Fixed").add(size))
                : new XmlWriter("Variable").with("maxSizeInBits", 8 * maxBytes).add(size);
        if (leadingSize != null) {
            buffer.add(new XmlWriter("LeadingSize").with("sizeInBitsOfSizeTag", leadingSize.bits()));
        } else if (format.isDelimited() || format.unitBytes() == 1) {
            buffer.add(XmlWriter.text(
                    "TerminationChar",
                    format.isDelimited() ? Hex.plain(format.terminator().toArray()) : "00"));
        }
        String charset =
                format.charset().equals(UTF_8) ? "" : format.charset().name().replace("windows", "Windows");
        return type("String")
                .add(new XmlWriter("StringDataEncoding")
                        .with("encoding", charset)
                        .add(buffer));
    }

    /**
     * The type of a number. An argument is written in counts, because programs disagree on the direction of its
     * calibrator.
     */
    XmlWriter number(Field field, List<XmlWriter> contextCalibrators) {
        Encoding encoding = field.encoding();
        Conversion conversion = field.conversion();
        boolean argument = kind.equals("Argument");
        XmlWriter data = encoding(field);
        if (!field.engineering().special().names().isEmpty()) {
            losses.accept("special values", field.name());
        }
        if (conversion instanceof Conversion.Flags) {
            losses.accept("the names of flags", field.name());
        }
        if (conversion instanceof Labels labels) {
            return type("Enumerated")
                    .add(data)
                    .add(
                            "EnumerationList",
                            labels.names().entrySet().stream()
                                    .filter(label ->
                                            !argument || field.allowed().contains(encoding.exact(label.getKey())))
                                    .map(label -> new XmlWriter("Enumeration")
                                            .with("value", label.getKey())
                                            .with(
                                                    "maxValue",
                                                    labels.rangeEnds().containsKey(label.getKey())
                                                            ? labels.rangeEnds().get(label.getKey())
                                                            : "")
                                            .with("label", label.getValue()))
                                    .toList());
        }
        boolean converted =
                conversion instanceof Calibration || conversion instanceof TimeCode || !contextCalibrators.isEmpty();
        if (converted && argument) {
            losses.accept("the calibration of arguments, which are in counts or ticks", field.name());
        } else if (conversion instanceof TimeCode code) {
            XmlWriter time = type("AbsoluteTime")
                    .add(new XmlWriter("Encoding")
                            .with("units", "seconds")
                            .with(
                                    "scale",
                                    BigDecimal.ONE
                                            .divide(BigDecimal.valueOf(code.ticksPerSecond()), MathContext.DECIMAL128)
                                            .toPlainString())
                            .add(data));
            if (code.epoch() == null) {
                losses.accept("that a time has no epoch, so that it counts from 1970", field.name());
            }
            Optional<String> named = Stream.of(TimeCode.NamedEpoch.values())
                    .filter(epoch -> code.leapSeconds()
                            && epoch.code(code.ticksPerSecond()).equals(code))
                    .map(Enum::name)
                    .findFirst();
            if (code.leapSeconds() && named.isEmpty()) {
                losses.accept("that a time counts leap seconds", field.name());
            }
            return time.add(new XmlWriter("ReferenceTime")
                    .add(XmlWriter.text(
                            "Epoch",
                            named.orElse(Objects.requireNonNullElse(code.epoch(), Instant.EPOCH)
                                    .toString()))));
        } else if (conversion instanceof Calibration curve && !(curve instanceof Calibration.ToRaw)) {
            data.add(calibrator("DefaultCalibrator", curve, field));
        }
        data.add("ContextCalibratorList", contextCalibrators);
        XmlWriter type = !encoding.isInteger() || (converted && !argument)
                ? type("Float").with("sizeInBits", 64)
                : type("Integer")
                        .with("signed", encoding.kind() != Encoding.Kind.UNSIGNED)
                        .with("sizeInBits", encoding.bits() > 32 ? 64 : 32);
        String unit = converted && argument ? "counts" : field.engineering().unit();
        return type.add("UnitSet", unit.isEmpty() ? List.of() : List.of(XmlWriter.text("Unit", unit)))
                .add(data);
    }

    static XmlWriter calibrator(String tag, Calibration curve, Field field) {
        XmlWriter calibrator = new XmlWriter(tag);
        if (curve instanceof Calibration.Polynomial polynomial) {
            return calibrator.add(
                    "PolynomialCalibrator",
                    IntStream.range(0, polynomial.coefficients().size())
                            .mapToObj(power -> new XmlWriter("Term")
                                    .with(
                                            "coefficient",
                                            polynomial.coefficients().get(power))
                                    .with("exponent", power))
                            .toList());
        }
        if (curve instanceof Calibration.Table table) {
            return calibrator.add(new XmlWriter("SplineCalibrator")
                    .with("order", table.steps() ? 0 : 1)
                    .with("extrapolate", table.extrapolate())
                    .addAll(table.points().stream()
                            .map(point -> new XmlWriter("SplinePoint")
                                    .with("raw", point.raw())
                                    .with("calibrated", point.value()))
                            .toList()));
        }
        return calibrator.add(
                "MathOperationCalibrator",
                XtceFormulaWriter.postfix(
                                ((Calibration.FormulaCurve) curve).expression(),
                                field.notes().location())
                        .toList());
    }

    private static XmlWriter encoding(Field field) {
        Encoding encoding = field.encoding();
        if (encoding.order() == Encoding.Order.LITTLE_ENDIAN && encoding.bits() % 8 != 0) {
            throw new UnsupportedException(
                    field.notes().location(), "a little-endian number that is not a whole number of bytes");
        }
        return new XmlWriter(encoding.isInteger() ? "IntegerDataEncoding" : "FloatDataEncoding")
                .with("sizeInBits", encoding.bits())
                .with("byteOrder", encoding.order() == Encoding.Order.BIG_ENDIAN ? "" : "leastSignificantByteFirst")
                .with(
                        "encoding",
                        switch (encoding.kind()) {
                            case UNSIGNED -> "unsigned";
                            case TWOS_COMPLEMENT -> "twosComplement";
                            case ONES_COMPLEMENT -> "onesComplement";
                            case SIGN_MAGNITUDE -> "signMagnitude";
                            case BCD -> "BCD";
                            case PACKED_BCD -> "packedBCD";
                            default -> encoding.mil1750() ? "MILSTD_1750A" : "IEEE754_1985";
                        });
    }
}
