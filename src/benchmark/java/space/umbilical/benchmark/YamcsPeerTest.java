package space.umbilical.benchmark;

import static org.assertj.core.api.Assertions.assertThat;
import static space.umbilical.Fixtures.bytes;
import static space.umbilical.Fixtures.hex;
import static space.umbilical.Fixtures.resource;

import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.yamcs.tctm.ccsds.error.CrcCciitCalculator;
import org.yamcs.xtce.AggregateDataType;
import org.yamcs.xtce.Argument;
import org.yamcs.xtce.ArrayDataType;
import org.yamcs.xtce.MetaCommand;
import space.umbilical.Rig;
import space.umbilical.Samples;
import space.umbilical.codec.DecodedFields;
import space.umbilical.codec.FieldValue;
import space.umbilical.codec.tc.Telecommand;
import space.umbilical.codec.tm.Packet;
import space.umbilical.definition.FieldRole;
import space.umbilical.definition.Labels;
import space.umbilical.definition.Named;

/** Yamcs loads what {@code convert --to xtce} writes, and comes to the same values and the same bytes. */
class YamcsPeerTest {
    @ParameterizedTest
    @EnumSource(names = {"MERMAG", "PTOLEMY", "MARSIS"})
    void itGetsTheSameValuesFromEveryPacket(Rig rig) {
        Yamcs yamcs = Yamcs.converted(rig.folder());
        List<Packet> packets = Samples.packets(rig).stream()
                .map(rig.instrument.telemetry()::decode)
                .toList();
        assertThat(packets).anyMatch(packet -> packet.definition().period() != null);
        assertThat(packets.stream().mapToInt(yamcs::compare).sum()).isGreaterThan(500);
    }

    /** The expected bytes are those that were worked out from the ICD. */
    @ParameterizedTest
    @EnumSource(names = {"MERMAG", "PTOLEMY", "MARSIS"})
    void itBuildsTheSameBytesForEveryCommand(Rig rig) throws Exception {
        Yamcs yamcs = Yamcs.converted(rig.folder());
        Set<String> built = new HashSet<>();
        for (String row : Files.readAllLines(resource(rig.folder() + "/commands.tsv"))) {
            String[] cells = row.split("\t", -1);
            if (row.startsWith("#") || cells.length < 3 || cells[2].equals("refused")) {
                continue;
            }
            byte[] expected = bytes(cells[2]);
            Telecommand ours = rig.instrument.commands().explain(expected).command();
            MetaCommand command =
                    yamcs.command(ours.definition().name().replace('.', '_')).orElseThrow();
            Optional<Map<String, Object>> arguments = arguments(command, ours.fields());
            if (arguments.isPresent()) {
                assertThat(hex(finished(yamcs.build(command, arguments.get()))))
                        .as(cells[0])
                        .isEqualTo(hex(expected));
                built.add(ours.definition().name());
            }
        }
        // SET_START_TIME cannot be encoded until its row is named.
        assertThat(built)
                .containsAll(rig.instrument.definition().commands().stream()
                        .map(Named::name)
                        .filter(name -> !name.equals("SET_START_TIME"))
                        .toList());
    }

    /** As Yamcs's post-processor for the packet utilisation standard does it: the length, and then its CRC. */
    private static byte[] finished(byte[] command) {
        ByteBuffer packet =
                ByteBuffer.wrap(Arrays.copyOf(command, command.length + 2)).putShort(4, (short) (command.length - 5));
        return packet.putShort(
                        command.length, (short) new CrcCciitCalculator().compute(packet.array(), 0, command.length))
                .array();
    }

    /** Empty for a command of several blocks, of which XTCE holds one. */
    private static Optional<Map<String, Object>> arguments(MetaCommand command, DecodedFields ours) {
        Map<String, Object> arguments = new HashMap<>();
        for (Argument argument : command.getArgumentList()) {
            String name = argument.getName();
            List<FieldValue> values = ours.values(ours.plan().slot(name.replaceFirst("_bytes$", "")));
            if (argument.getArgumentType() instanceof ArrayDataType array) {
                arguments.put(
                        name,
                        array.getElementType() instanceof AggregateDataType members
                                ? repetitions(members, ours)
                                : values.stream().map(YamcsPeerTest::typed).toList());
            } else if (values.size() != 1) {
                return Optional.empty();
            } else if (!(values.get(0).field().role() instanceof FieldRole.Length)) {
                arguments.put(
                        name,
                        name.endsWith("_bytes") ? String.valueOf(values.get(0).bytes().length) : typed(values.get(0)));
            }
        }
        return Optional.of(arguments);
    }

    private static List<Map<String, Object>> repetitions(AggregateDataType members, DecodedFields ours) {
        List<Map<String, Object>> list = new ArrayList<>();
        members.getMemberList().forEach(member -> {
            List<FieldValue> values = ours.values(ours.plan().slot(member.getName()));
            for (int i = 0; i < values.size(); i++) {
                if (list.size() == i) {
                    list.add(new HashMap<>());
                }
                list.get(i).put(member.getName(), typed(values.get(i)));
            }
        });
        return list;
    }

    private static Object typed(FieldValue value) {
        return value.field().conversion() instanceof Labels labels ? labels.text(value.raw()) : value.rawText();
    }
}
