package space.umbilical.formats.reader;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import space.umbilical.definition.Calibration;
import space.umbilical.definition.ContentFormat;
import space.umbilical.definition.Conversion;
import space.umbilical.definition.Decalibrator;
import space.umbilical.definition.DefinitionError;
import space.umbilical.definition.Documentation;
import space.umbilical.definition.Encoding;
import space.umbilical.definition.EngineeringSpec;
import space.umbilical.definition.Expression;
import space.umbilical.definition.Extent;
import space.umbilical.definition.Field;
import space.umbilical.definition.FieldRole;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Layout;
import space.umbilical.definition.Names;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.Ranges;
import space.umbilical.definition.TimeCode;
import space.umbilical.formats.tree.Section;
import space.umbilical.formats.tree.Tree;
import space.umbilical.formats.tree.TreeMerger;

/**
 * Reads the fields of telemetry or of telecommands. It applies the corrections that the 'parameters' or 'arguments'
 * section makes by name.
 */
public final class FieldReader {
    private static final Pattern TYPE = Pattern.compile("(u|i|sm|oc|bcd|pbcd|f|mil)([0-9]{1,2})(le|lsb|)");
    private static final Encoding FALLBACK = new Encoding(Encoding.Kind.UNSIGNED, 8, false);

    private final ConversionReader conversions;
    private final AssumptionCollector assumptions;
    private final String kind;
    private final Section corrections;
    private final Map<String, String> correctedNames = new HashMap<>();
    private final Set<String> unusedCorrections;
    private final Set<String> seenNames = new HashSet<>();
    /** A header's fields are read once, and shared by its packets. */
    private final IdentityHashMap<Tree.Mapping, Field> cache = new IdentityHashMap<>();

    /** @param kind "parameter" or "argument" */
    FieldReader(Section root, String kind, ConversionReader conversions, AssumptionCollector assumptions) {
        this.conversions = conversions;
        this.assumptions = assumptions;
        this.kind = kind;
        corrections = root.section(kind + "s");
        unusedCorrections = new LinkedHashSet<>(corrections.keys());
        unusedCorrections.forEach(key -> correctedNames.put(Names.key(key), key));
    }

    Field read(Section section) {
        return cache.computeIfAbsent(section.mapping(), mapping -> field(section.withMapping(corrected(mapping))));
    }

    /** The {@code value} that the field always has, if it gives one. */
    @Nullable
    Ranges constant(Section section) {
        return section.withMapping(corrected(section.mapping())).ranges("value");
    }

    void finish() {
        unusedCorrections.forEach(name -> corrections.error(
                name, "there is no %s '%s'%s".formatted(kind, name, Names.suggestion(name, seenNames))));
    }

    static @Nullable Extent extent(Section section, String key) {
        return section.parsed(key, text -> {
            if (text.equals("rest")) {
                return new Extent.Rest();
            }
            return Numbers.parse(text).isPresent()
                    ? new Extent.Fixed((int) Numbers.parseWhole(text, 1, Layout.MAX_BYTES, ""))
                    : new Extent.Computed(Expression.parse(text));
        });
    }

    private Tree.Mapping corrected(Tree.Mapping field) {
        seenNames.add(field.text("name"));
        Tree.Mapping result = field;
        for (String name : List.of(field.text("title"), field.text("qualifiedName"), field.text("name"))) {
            String key = correctedNames.get(Names.key(name));
            if (key != null) {
                unusedCorrections.remove(key);
                result = TreeMerger.patch(result, corrections.namedSection(key).mapping());
            }
        }
        return result;
    }

    private Field field(Section section) {
        String name = section.requiredText("name");
        FieldRole role = role(section);
        Encoding encoding = section.has("formula")
                ? (section.has("labels")
                        ? new Encoding(Encoding.Kind.TWOS_COMPLEMENT, Long.SIZE, false)
                        : Encoding.REAL)
                : encoding(section);
        Field.Shape shape = ShapeReader.read(section, encoding);
        ConversionReader.Entry conversion = conversions.of(section, name);
        String unit = section.text("unit", conversion.unit());
        if (conversion.conversion() instanceof Calibration
                && !conversion.unit().isEmpty()
                && !unit.equals(conversion.unit())) {
            section.error("unit", "the unit is %s, but its calibration gives %s".formatted(unit, conversion.unit()));
        }
        List<EngineeringSpec.Case> cases = section.sections("cases").stream()
                .map(caseSection -> conversionCase(caseSection, name, unit))
                .toList();
        EngineeringSpec engineering = new EngineeringSpec(
                unit.isEmpty() && !cases.isEmpty() ? cases.get(0).unit() : unit,
                conversion.conversion(),
                conversions.labels(section, "special"),
                section.flag("hex"),
                cases,
                section.parsed("valid", Expression::parse));
        Field.Input input = new Field.Input(
                rawRange(section, encoding, conversion.conversion()),
                section.parsed("default", text -> text),
                section.flag("timeTag"),
                section.duration("tick"),
                section.ranges("textLength"),
                choices(section, encoding),
                hazards(section, encoding),
                new Field.CalibratedEntry(
                        section.ranges("engineeringRange"), conversion.bareCounts(), conversion.warn()));
        if (input.tick() != null && !(encoding.isInteger() && conversion.conversion() instanceof Conversion.None)) {
            section.error("tick", "'tick' is for an integer without calibration, labels, flags or time");
        }
        if (kind.equals("parameter")
                && (!input.choices().isEmpty()
                        || !input.hazards().isEmpty()
                        || conversion.conversion() instanceof Calibration.ToRaw)) {
            section.error("", "'choices', 'hazards' and 'toRaw' are for arguments");
        }
        if (input.textLength() != null && encoding.kind() != Encoding.Kind.STRING) {
            section.error("textLength", "'textLength' is for strings");
        }
        if (input.timeTag() && !(conversion.conversion() instanceof TimeCode)) {
            section.error("timeTag", "a time tag needs 'time'");
        }
        Documentation own = assumptions.notesOf(section, name, kind);
        String assumed = Stream.of(own.assumed(), conversion.assumed())
                .filter(s -> !s.isEmpty())
                .collect(joining(" "));
        Documentation notes = new Documentation(
                own.description(),
                own.source(),
                assumed,
                own.location(),
                section.flag("unlisted"),
                own.qualifiedName());
        String title = section.text("title", name);
        Stream.of("spareBefore", "at", "step", "bitFields").forEach(section::has); // LayoutReader reads these keys.
        if (section.has("value") && section.has("default")) {
            section.error("default", "a field with a fixed 'value' has no 'default'");
        }
        if (section.has("formula") && section.has("type")) {
            section.error("type", "a field with a 'formula' takes no room, and has no 'type'");
        }
        section.rejectUnknownKeys();
        return new Field(name, title, shape, engineering, role, input, notes);
    }

    private static Map<String, String> choices(Section field, Encoding encoding) {
        if (field.has("choices") && encoding.kind() != Encoding.Kind.STRING) {
            field.error("choices", "'choices' is for strings; a number has 'labels'");
        }
        Section given = field.section("choices");
        Map<String, String> choices = new LinkedHashMap<>();
        for (String name : given.keysWithValues()) {
            if (!given.isScalar(name) || choices.keySet().stream().anyMatch(name::equalsIgnoreCase)) {
                given.error(name, "the choice '" + name + "' needs one text");
            }
            choices.put(name, given.unstripped(name));
        }
        return Collections.unmodifiableMap(choices);
    }

    /** A number is stored as the text of its raw value, so that 0x10 and 16 are the same. */
    private static Map<String, String> hazards(Section field, Encoding encoding) {
        Section given = field.section("hazards");
        Map<String, String> hazards = new LinkedHashMap<>();
        for (String value : given.keysWithValues()) {
            Optional<String> raw = encoding.isNumber()
                    ? Numbers.parse(value)
                            .filter(number -> encoding.range().contains(number)
                                    && (!encoding.isInteger() || Numbers.isWhole(number)))
                            .map(number -> encoding.text(encoding.raw(number)))
                    : Optional.of(value.strip()).filter(text -> encoding.kind() == Encoding.Kind.STRING);
            raw.ifPresentOrElse(
                    text -> hazards.put(text, given.requiredText(value)),
                    () -> given.error(
                            value,
                            "'hazards' needs raw numbers or texts, and " + encoding + " cannot hold '" + value + "'"));
        }
        return Collections.unmodifiableMap(hazards);
    }

    /** The 'range', narrowed to the raw values that the 'engineeringRange' allows. */
    private static @Nullable Ranges rawRange(Section section, Encoding encoding, Conversion conversion) {
        Ranges raw = section.ranges("range");
        Ranges engineering = section.ranges("engineeringRange");
        if (engineering == null) {
            return raw;
        }
        if (!(conversion instanceof Calibration curve) || !encoding.isNumber()) {
            section.error("engineeringRange", "'engineeringRange' is for a number with a calibration");
            return raw;
        }
        Optional<Ranges> narrowed =
                Decalibrator.rawRange(curve, engineering, raw == null ? encoding.range() : raw, encoding.isInteger());
        if (narrowed.isEmpty()) {
            section.error("engineeringRange", "no raw value gives a value in " + engineering);
        }
        return narrowed.orElse(raw);
    }

    /** Reads one field that an import has built. Throws {@link InputException} if it is not valid. */
    public static Field of(Tree.Mapping field) {
        List<DefinitionError> errors = new ArrayList<>();
        Section root = new Section(Tree.Mapping.at(field.location()), "", errors);
        AssumptionCollector assumptions = new AssumptionCollector();
        Field read = new FieldReader(root, "argument", new ConversionReader(root, assumptions), assumptions)
                .field(new Section(field, "", errors));
        if (!errors.isEmpty()) {
            throw new InputException(errors.get(0).message());
        }
        return read;
    }

    private EngineeringSpec.Case conversionCase(Section section, String name, String unit) {
        ConversionReader.Entry entry = conversions.of(section, name);
        EngineeringSpec.Case result = new EngineeringSpec.Case(
                LayoutReader.condition(section, "when"),
                entry.unit().isEmpty() ? unit : entry.unit(),
                entry.conversion());
        if (entry.conversion() instanceof Calibration.ToRaw) {
            section.error("calibration", "'toRaw' is for arguments");
        }
        section.rejectUnknownKeys();
        return result;
    }

    private static Encoding encoding(Section section) {
        section.require("type");
        return Objects.requireNonNullElse(section.parsed("type", FieldReader::type), FALLBACK);
    }

    public static Encoding type(String text) {
        String type = text.toLowerCase(Locale.ROOT);
        if (type.equals("string") || type.equals("bytes")) {
            return new Encoding(Encoding.Kind.valueOf(type.toUpperCase(Locale.ROOT)), 0, false);
        }
        Matcher match = TYPE.matcher(type);
        if (match.matches()) {
            int bits = Integer.parseInt(match.group(2));
            Encoding.Kind kind = switch (match.group(1)) {
                case "u" -> Encoding.Kind.UNSIGNED;
                case "i" -> Encoding.Kind.TWOS_COMPLEMENT;
                case "sm" -> Encoding.Kind.SIGN_MAGNITUDE;
                case "oc" -> Encoding.Kind.ONES_COMPLEMENT;
                case "bcd" -> Encoding.Kind.BCD;
                case "pbcd" -> Encoding.Kind.PACKED_BCD;
                default -> Encoding.Kind.FLOAT;
            };
            int digitBits = kind == Encoding.Kind.BCD ? 8 : kind == Encoding.Kind.PACKED_BCD ? 4 : 1;
            boolean mil = match.group(1).equals("mil");
            if (kind == Encoding.Kind.FLOAT
                    ? bits == 32 || bits == (mil ? 48 : 64)
                    : bits >= 1 && bits <= 64 && bits % digitBits == 0) {
                Encoding.Order order = Stream.of(Encoding.Order.values())
                        .filter(known -> known.suffix.equals(match.group(3)))
                        .findFirst()
                        .orElseThrow();
                return new Encoding(kind, bits, order, mil, ContentFormat.PLAIN);
            }
        }
        throw new InputException(
                "'" + text
                        + "' is not one of u1-u64, i1-i64, sm1-sm64, oc1-oc64, bcd8-bcd64, pbcd4-pbcd64, f32, f64, mil32, mil48, string and bytes");
    }

    private static FieldRole role(Section field) {
        List<String> given = Stream.of("length", "counter", "checksum", "timestamp", "formula")
                .filter(field::has)
                .toList();
        if (given.isEmpty()) {
            return FieldRole.DATA;
        }
        String key = given.get(0);
        if (given.size() > 1) {
            field.error(key, "only one of " + String.join(" and ", given) + " can be given");
        }
        if (key.equals("timestamp")) {
            return field.flag(key) ? new FieldRole.Timestamp() : FieldRole.DATA;
        }
        if (key.equals("formula")) {
            return new FieldRole.Derived(
                    Objects.requireNonNullElse(field.parsed(key, Expression::parse), new Expression.Constant(0)));
        }
        Section options = field.section(key);
        FieldRole role = switch (key) {
            case "length" ->
                new FieldRole.Length(
                        options.integer("uncounted", 0, Layout.MAX_BYTES, 0), options.integer("step", 1, 4096, 1));
            case "counter" ->
                new FieldRole.Counter(
                        options.list("per", text -> text),
                        options.integer("first", 0, Integer.MAX_VALUE, 0),
                        options.flag("settable"),
                        options.text("repeats", ""));
            default -> ChecksumReader.read(options);
        };
        options.rejectUnknownKeys();
        return role;
    }
}
