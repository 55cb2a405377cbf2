package space.umbilical.benchmark;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.yamcs.ErrorInCommand;
import org.yamcs.parameter.AggregateValue;
import org.yamcs.parameter.ArrayValue;
import org.yamcs.parameter.ParameterValue;
import org.yamcs.parameter.Value;
import org.yamcs.utils.TimeEncoding;
import org.yamcs.xtce.Argument;
import org.yamcs.xtce.ArgumentEntry;
import org.yamcs.xtce.ArrayDataType;
import org.yamcs.xtce.ContainerEntry;
import org.yamcs.xtce.MetaCommand;
import org.yamcs.xtce.SequenceContainer;
import space.umbilical.bits.Bits;
import space.umbilical.bits.Hex;
import space.umbilical.codec.FieldValue;
import space.umbilical.codec.tc.CommandRequest;
import space.umbilical.codec.tc.Telecommand;
import space.umbilical.codec.tm.Packet;
import space.umbilical.definition.Calibration;
import space.umbilical.definition.CommandDefinition;
import space.umbilical.definition.Field;
import space.umbilical.definition.FieldRole;
import space.umbilical.definition.InputException;
import space.umbilical.definition.PacketDefinition;
import space.umbilical.formats.DefinitionSource;
import space.umbilical.formats.text.SourceFile;
import space.umbilical.formats.xtce.XtceReader;
import space.umbilical.plugin.Instrument;

/**
 * Compares the console with Yamcs on one XTCE file or folder. Each command and packet that Yamcs can use is tried with
 * seeded values from Yamcs's own model. As a program, it prints what differs for each path that it is given.
 */
public final class XtceComparison {
    private static final int SAMPLES = 4;
    private static final int ATTEMPTS = 24;
    private static final Pattern ABSTRACT =
            Pattern.compile("SequenceContainer\\s(?=[^>]*abstract=\"true\")[^>]*?\\bname=\"([^\"]+)\"");

    /** What was found for the commands or for the packets. The maps give the reason by qualified name. */
    static final class Tally {
        int same;

        /** Those that the console disables or refuses. */
        final Map<String, String> unusable = new TreeMap<>();

        /** Those for which the console gives other bytes or values. */
        final Map<String, String> different = new TreeMap<>();

        final Map<String, String> unusableInYamcs = new TreeMap<>();

        int usableInYamcs() {
            return same + unusable.size() + different.size();
        }

        @Override
        public String toString() {
            return same + " of " + usableInYamcs();
        }
    }

    final Tally commands = new Tally();
    final Tally packets = new Tally();
    private final Path set;
    private final Yamcs yamcs;
    private final Instrument ours;

    /** Throws {@link InputException} if the console cannot load the set, and another exception if Yamcs cannot. */
    XtceComparison(Path set) throws IOException {
        this.set = set;
        List<Path> files = files(set);
        yamcs = new Yamcs(files);
        ours = Instrument.of(DefinitionSource.read(set, List.of()));
        yamcs.commands().stream().filter(command -> !command.isAbstract()).forEach(this::compare);
        Set<String> marked = new HashSet<>();
        for (Path file : files) {
            ABSTRACT.matcher(new String(Files.readAllBytes(file), StandardCharsets.UTF_8))
                    .results()
                    .forEach(found -> marked.add(found.group(1)));
        }
        packets(marked).forEach(this::compare);
    }

    public static void main(String[] paths) throws IOException {
        for (String path : paths) {
            try {
                System.out.print(new XtceComparison(Path.of(path)).report());
            } catch (InputException e) {
                Benchmarks.say(
                        "%s: only Yamcs loads it: %s",
                        path, String.valueOf(e.getMessage()).lines().findFirst().orElse(""));
            } catch (RuntimeException e) {
                Benchmarks.say("%s: Yamcs does not load it: %s", path, e);
            }
        }
    }

    static List<Path> files(Path set) throws IOException {
        try (Stream<Path> all = Files.walk(set, 1)) {
            return all.filter(file -> file.toString().matches(".*\\.(xml|xtce)"))
                    .sorted()
                    .toList();
        }
    }

    String report() {
        StringBuilder text = new StringBuilder(
                "%s: the same as in Yamcs are %s packets and %s commands%n".formatted(set, packets, commands));
        for (Tally tally : List.of(packets, commands)) {
            String kind = tally.equals(packets) ? "packet" : "command";
            tally.different.forEach((name, why) -> text.append("  DIFFERENT %s %s: %s%n".formatted(kind, name, why)));
            tally.unusable.forEach((name, why) -> text.append("  unusable %s %s: %s%n".formatted(kind, name, why)));
            tally.unusableInYamcs.forEach((name, why) ->
                    text.append("  not counted, as Yamcs fails on %s %s: %s%n".formatted(kind, name, why)));
        }
        return text.toString();
    }

    /** The containers that are packets. Those that only serve as a part or as the base of others are not. */
    private List<SequenceContainer> packets(Set<String> markedAbstract) {
        Set<SequenceContainer> included = new HashSet<>();
        yamcs.containers()
                .forEach(container -> container.getEntryList().forEach(entry -> {
                    if (entry instanceof ContainerEntry part) {
                        included.add(Yamcs.root(part.getRefContainer()));
                    }
                }));
        return yamcs.containers().stream()
                .filter(container ->
                        !markedAbstract.contains(container.getName()) && !included.contains(Yamcs.root(container)))
                .filter(container -> yamcs.children(container).isEmpty()
                        || (container.getRestrictionCriteria() != null
                                && yamcs.children(container).stream()
                                        .allMatch(child -> child.getRestrictionCriteria() != null)))
                .toList();
    }

    /** One trial. It returns what differs, or an empty text, and throws {@link InputException} if the console refuses. */
    private interface Trial extends Supplier<String> {}

    private interface Sampler {
        /** Throws if Yamcs cannot use the sample. */
        Trial sample(Random random, int attempt) throws ErrorInCommand;
    }

    private static void count(Tally tally, String name, Sampler sampler) {
        Random random = new Random(name.hashCode());
        List<Trial> trials = new ArrayList<>();
        String failure = "";
        for (int attempt = 0; attempt < ATTEMPTS && trials.size() < SAMPLES; attempt++) {
            try {
                trials.add(sampler.sample(random, attempt));
            } catch (ErrorInCommand | RuntimeException e) {
                failure = e.toString();
            }
        }
        if (trials.isEmpty()) {
            tally.unusableInYamcs.put(name, failure);
            return;
        }
        for (Trial trial : trials) {
            try {
                String difference = trial.get();
                if (!difference.isEmpty()) {
                    tally.unusable.remove(name);
                    tally.different.put(name, difference);
                    return;
                }
            } catch (InputException e) {
                tally.unusable.putIfAbsent(name, String.valueOf(e.getMessage()));
            }
        }
        tally.same += tally.unusable.containsKey(name) ? 0 : 1;
    }

    private void compare(MetaCommand command) {
        count(commands, command.getQualifiedName(), (random, attempt) -> {
            requireAllArrays(command);
            SeededArguments arguments = new SeededArguments(command, random, attempt % 2 == 1);
            Map<String, String> typed = arguments.typed();
            byte[] theirs = yamcs.build(command, arguments.values);
            return () -> difference(ours.definition().command(command.getQualifiedName()), typed, theirs);
        });
    }

    /** Yamcs skips an ArrayArgumentRefEntry without a word, and then builds a command that is too short. */
    private static void requireAllArrays(MetaCommand command) {
        List<Argument> left = new ArrayList<>(command.getEffectiveArgumentList());
        for (MetaCommand part = command;
                part != null && part.getCommandContainer() != null;
                part = part.getBaseMetaCommand()) {
            part.getCommandContainer()
                    .getEntryList()
                    .forEach(entry -> left.removeIf(argument -> entry instanceof ArgumentEntry used
                            && used.getArgument().equals(argument)));
        }
        left.stream()
                .filter(argument -> argument.getArgumentType() instanceof ArrayDataType)
                .findFirst()
                .ifPresent(array -> {
                    throw new IllegalStateException("it leaves out the array " + array.getName());
                });
    }

    private String difference(CommandDefinition command, Map<String, String> typed, byte[] theirs) {
        // Yamcs also asks for arguments that are in no container, and for those that its post-processor overwrites.
        typed.keySet()
                .removeIf(name -> command.layout()
                        .field(name)
                        .filter(field -> field.role() instanceof FieldRole.Data)
                        .isEmpty());
        CommandRequest request = new CommandRequest(command.name(), typed);
        Telecommand built = ours.commands().encode(request, 0).orThrow();
        byte[] finished = theirs.clone();
        for (FieldValue value : built.fields().values()) {
            FieldRole role = value.field().role();
            int at = value.bitOffset();
            int bits = value.bitLength();
            if (role instanceof FieldRole.ChecksumField && bits <= Long.SIZE) {
                finished = Arrays.copyOf(finished, Math.max(finished.length, (at + bits) / 8));
                Bits.write(finished, at, bits, built.fields().bits(at, bits));
            } else if (role instanceof FieldRole.Counter && at == 18 && bits == 14) {
                Bits.write(finished, at, bits, 0);
            }
        }
        if (command.layout().fields().stream().anyMatch(field -> field.role() instanceof FieldRole.Length)) {
            Bits.write(finished, 32, 16, finished.length - 7);
        }
        return Arrays.equals(finished, built.bytes())
                ? ""
                : "%s gives %s, and in Yamcs %s".formatted(request, Hex.plain(built.bytes()), Hex.plain(finished));
    }

    private void compare(SequenceContainer container) {
        count(packets, container.getQualifiedName(), (random, attempt) -> {
            byte[] bytes = SeededPacket.of(container, yamcs, random);
            Iterable<ParameterValue> theirs = yamcs.decodeAs(container, bytes);
            return () -> difference(container, bytes, theirs);
        });
    }

    /** Yamcs is told the root container of a stream, so the console is told too where it asks for that. */
    private Instrument instrumentFor(SequenceContainer container) {
        boolean asks = ours.definition().disabled().stream()
                .anyMatch(item -> item.name().endsWith(container.getName())
                        && item.reason().contains(XtceReader.ROOT_KEY));
        String overlay = "telemetry: {%s: %s}"
                .formatted(XtceReader.ROOT_KEY, Yamcs.root(container).getQualifiedName());
        return asks ? Instrument.of(ours.source().withOverlay(new SourceFile("root.yaml", overlay))) : ours;
    }

    private String difference(SequenceContainer container, byte[] bytes, Iterable<ParameterValue> theirs) {
        Instrument instrument = instrumentFor(container);
        PacketDefinition expected = instrument.definition().packet(container.getQualifiedName());
        Packet packet = instrument.telemetry().decode(bytes);
        if (packet.definition() == null) {
            throw new InputException(Hex.plain(bytes) + " is not recognised");
        }
        if (!packet.is(expected.name())) {
            return Hex.plain(bytes) + " is taken as " + packet.definition().name();
        }
        Map<String, Deque<FieldValue>> values = new HashMap<>();
        for (FieldValue value : packet.fields().values()) {
            Field field = value.field();
            String name = (field.qualifiedName().isEmpty() ? field.name() : field.qualifiedName())
                    .replaceFirst("#[0-9]+$", "");
            values.computeIfAbsent(name, key -> new ArrayDeque<>()).add(value);
        }
        List<String> differences = new ArrayList<>();
        for (ParameterValue value : theirs) {
            if (value.getRawValue() != null) {
                compare(
                        value.getParameter().getQualifiedName(),
                        value.getRawValue(),
                        value.getEngValue(),
                        values,
                        differences);
            }
        }
        return differences.isEmpty()
                ? ""
                : differences.get(0) + ", for " + Hex.plain(Arrays.copyOf(bytes, Math.min(bytes.length, 48)));
    }

    private static void compare(
            String name, Value raw, Value engineering, Map<String, Deque<FieldValue>> ours, List<String> differences) {
        if (raw instanceof AggregateValue members) {
            for (int i = 0; i < members.numMembers(); i++) {
                Value inner = engineering instanceof AggregateValue all ? all.getMemberValue(i) : null;
                compare(name + "." + members.getMemberName(i), members.getMemberValue(i), inner, ours, differences);
            }
        } else if (raw instanceof ArrayValue elements) {
            for (int i = 0; i < elements.flatLength(); i++) {
                Value inner = engineering instanceof ArrayValue all ? all.getElementValue(i) : null;
                compare(name, elements.getElementValue(i), inner, ours, differences);
            }
        } else {
            FieldValue value = ours.getOrDefault(name, new ArrayDeque<>()).poll();
            if (value == null) {
                differences.add(name + " is missing");
            } else if (!isSameRaw(raw, value) || (engineering != null && !isSameEngineering(engineering, value))) {
                differences.add("%s is %s (raw %s), and in Yamcs %s (raw %s)"
                        .formatted(name, value, value.rawText(), engineering, raw));
            }
        }
    }

    private static boolean isSameRaw(Value raw, FieldValue ours) {
        return switch (raw.getType()) {
            case STRING -> raw.getStringValue().replaceFirst("(?s)\0.*", "").equals(ours.rawText());
            case BINARY -> Arrays.equals(raw.getBinaryValue(), ours.bytes());
            case BOOLEAN -> raw.getBooleanValue() == (ours.raw() != 0);
            case FLOAT ->
                Float.compare(raw.getFloatValue(), (float)
                                ours.field().encoding().toDouble(ours.raw()))
                        == 0;
            case DOUBLE ->
                Double.compare(raw.getDoubleValue(), ours.field().encoding().toDouble(ours.raw())) == 0;
            case UINT32 -> Integer.toUnsignedLong(raw.getUint32Value()) == ours.raw();
            case SINT32 -> raw.getSint32Value() == ours.raw();
            case UINT64 -> raw.getUint64Value() == ours.raw();
            default -> raw.getSint64Value() == ours.raw();
        };
    }

    private static boolean isSameEngineering(Value theirs, FieldValue ours) {
        // While a context from another packet is unknown, Yamcs takes the default calibrator, and the console shows
        // counts.
        // Yamcs also extends a spline beyond its ends although the file does not allow it.
        if (ours.field().conversion().equals(Calibration.UNKNOWN)
                || (ours.isOffScale()
                        && ours.field().conversion() instanceof Calibration.Table table
                        && !table.extrapolate())) {
            return true;
        }
        return switch (theirs.getType()) {
            case STRING, BINARY, BOOLEAN -> true; // The raw value says all.
            case ENUMERATED ->
                theirs.getStringValue().equals("UNDEF")
                        || theirs.getStringValue().strip().equals(ours.symbol());
            case TIMESTAMP -> isSameTime(theirs.getTimestampValue(), ours);
            case FLOAT, DOUBLE -> {
                double expected = Yamcs.plain(theirs);
                yield Double.compare(expected, ours.number()) == 0
                        || (float) expected == (float) ours.number()
                        || Math.abs(expected - ours.number()) <= 1e-6 * Math.abs(expected) + 1e-9;
            }
            // Yamcs cuts a value to its integer type: it drops the fraction, and the bits that do not fit.
            default ->
                !(ours.field().conversion() instanceof Calibration)
                        || Math.abs(ours.number()) >= Integer.MAX_VALUE
                        || Math.abs((int) (long) Yamcs.plain(theirs) - ours.number()) <= 1;
        };
    }

    /** Yamcs keeps milliseconds. */
    private static boolean isSameTime(long theirs, FieldValue ours) {
        try {
            Instant expected = Instant.parse(TimeEncoding.toString(theirs));
            return Duration.between(expected, Instant.parse(ours.text())).abs().toMillis() <= 1;
        } catch (DateTimeParseException e) {
            return false;
        }
    }
}
