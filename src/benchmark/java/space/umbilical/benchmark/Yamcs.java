package space.umbilical.benchmark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import javax.xml.stream.XMLInputFactory;
import org.yamcs.ErrorInCommand;
import org.yamcs.ProcessorConfig;
import org.yamcs.YConfiguration;
import org.yamcs.events.EventProducerFactory;
import org.yamcs.mdb.ContainerProcessingResult;
import org.yamcs.mdb.Mdb;
import org.yamcs.mdb.MdbFactory;
import org.yamcs.mdb.MetaCommandProcessor;
import org.yamcs.mdb.ProcessorData;
import org.yamcs.mdb.XtceTmExtractor;
import org.yamcs.parameter.ParameterValue;
import org.yamcs.parameter.ParameterValueList;
import org.yamcs.utils.TimeEncoding;
import org.yamcs.xtce.MetaCommand;
import org.yamcs.xtce.SequenceContainer;
import space.umbilical.Cli;
import space.umbilical.codec.FieldValue;
import space.umbilical.codec.tm.Packet;
import space.umbilical.definition.Field;
import space.umbilical.definition.Labels;
import space.umbilical.definition.TimeCode;

/** The peer: yamcs-core in this process, with one or several XTCE files. */
final class Yamcs {
    static {
        // A Yamcs server runs without assertions, and one of them fails on a string of NOS3.
        Yamcs.class.getClassLoader().setPackageAssertionStatus("org.yamcs", false);
        // Yamcs takes the first XML parser on the class path, and sets properties that only the JDK's own knows.
        System.setProperty(
                XMLInputFactory.class.getName(),
                XMLInputFactory.newDefaultFactory().getClass().getName());
    }

    private final Mdb database;
    private final XtceTmExtractor extractor;
    private final SequenceContainer root;
    private final ProcessorData processor;

    Yamcs(List<Path> files) {
        TimeEncoding.setUp();
        EventProducerFactory.setMockup(false);
        database = MdbFactory.createInstance(
                files.stream()
                        .map(file -> YConfiguration.wrap(Map.of("type", "xtce", "spec", file.toString())))
                        .toList(),
                false,
                false);
        processor = new ProcessorData("bench", database, new ProcessorConfig());
        extractor = new XtceTmExtractor(database);
        extractor.provideAll();
        root = database.getRootSequenceContainer();
    }

    /** With what {@code convert} makes of a built-in instrument. */
    static Yamcs converted(String instrument) {
        return of(Cli.run("convert", instrument, "--to", "xtce").out());
    }

    static Yamcs of(String xtce) {
        try {
            Path file = Files.writeString(Files.createTempFile("xtce", ".xml"), xtce);
            Yamcs yamcs = new Yamcs(List.of(file));
            Files.delete(file);
            return yamcs;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    ParameterValueList decode(byte[] packet) {
        return extractor.processPacket(packet, 0, 0, 0, root).getParameterResult();
    }

    /** Decodes from the container's own root. Throws unless Yamcs reads the bytes to the end as that container. */
    ParameterValueList decodeAs(SequenceContainer container, byte[] packet) {
        ContainerProcessingResult result = extractor.processPacket(packet, 0, 0, 0, root(container));
        List<SequenceContainer> found = result.getContainerResult().stream()
                .map(part -> part.getContainer())
                .toList();
        if (!found.contains(container) || children(container).stream().anyMatch(found::contains)) {
            throw new IllegalStateException(
                    "it takes the bytes as " + found.get(found.size() - 1).getName());
        }
        if (failure(result) != null) {
            throw new IllegalStateException(failure(result).toString());
        }
        return result.getParameterResult();
    }

    /** Yamcs keeps the exception of a failed extraction, but offers no method to read it. */
    private static Object failure(ContainerProcessingResult result) {
        try {
            java.lang.reflect.Field exception = ContainerProcessingResult.class.getDeclaredField("exception");
            exception.setAccessible(true);
            return exception.get(result);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("Yamcs has changed", e);
        }
    }

    static SequenceContainer root(SequenceContainer container) {
        return container.getBaseContainer() == null ? container : root(container.getBaseContainer());
    }

    List<SequenceContainer> children(SequenceContainer container) {
        return Objects.requireNonNullElse(database.getInheritingContainers(container), List.of());
    }

    Collection<SequenceContainer> containers() {
        return database.getSequenceContainers();
    }

    Collection<MetaCommand> commands() {
        return database.getMetaCommands();
    }

    /** A label or a date counts by its raw value. */
    static double number(ParameterValue value) {
        org.yamcs.parameter.Value shown = value.getEngValue();
        return switch (shown.getType()) {
            case DOUBLE, FLOAT, UINT32, SINT32, UINT64, SINT64 -> plain(shown);
            case STRING, BINARY -> Double.NaN;
            default -> plain(value.getRawValue());
        };
    }

    static double plain(org.yamcs.parameter.Value value) {
        return switch (value.getType()) {
            case DOUBLE -> value.getDoubleValue();
            case FLOAT -> value.getFloatValue();
            case UINT32 -> Integer.toUnsignedLong(value.getUint32Value());
            case SINT32 -> value.getSint32Value();
            case UINT64 -> (double) value.getUint64Value();
            default -> (double) value.getSint64Value();
        };
    }

    /** Fails unless it finds every number that we do, but for derived and special ones. Gives how many were compared. */
    int compare(Packet ours) {
        Map<String, List<ParameterValue>> theirs = new HashMap<>();
        for (ParameterValue value : decode(ours.fields().bytes())) {
            theirs.computeIfAbsent(value.getParameter().getName().replaceFirst("-\\d+$", ""), name -> new ArrayList<>())
                    .add(value);
        }
        int compared = 0;
        for (int slot = 0; slot < ours.fields().plan().slotCount(); slot++) {
            Field field = ours.fields().plan().field(slot);
            List<FieldValue> values = field.isDerived() || !field.encoding().isNumber()
                    ? List.of()
                    : ours.fields().values(slot);
            for (int i = 0; i < values.size(); i++) {
                FieldValue value = values.get(i);
                List<ParameterValue> found = theirs.getOrDefault(
                        field.name().replace('.', '_'), theirs.getOrDefault(field.name(), List.of()));
                assertThat(found).as("%s in %s", field.name(), ours.describe()).hasSizeGreaterThan(i);
                double expected = field.conversion() instanceof TimeCode ? (double) value.raw() : value.number();
                if (!Double.isNaN(expected)) {
                    assertThat(number(found.get(i)))
                            .as(field.name())
                            .isCloseTo(expected, within(1e-6 * Math.abs(expected) + 1e-12));
                    compared++;
                }
                if (field.conversion() instanceof Labels labels && labels.labelFor(value.raw()) != null) {
                    assertThat(found.get(i).getEngValue().getStringValue()).isEqualTo(labels.labelFor(value.raw()));
                }
            }
        }
        return compared;
    }

    Optional<MetaCommand> command(String name) {
        return database.getMetaCommands().stream()
                .filter(command -> command.getName().equals(name))
                .findFirst();
    }

    byte[] build(MetaCommand command, Map<String, Object> arguments) throws ErrorInCommand {
        return MetaCommandProcessor.buildCommand(processor, command, arguments, 0)
                .getCmdPacket();
    }
}
