package space.umbilical.instrument.mermag.command;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import space.umbilical.bits.Bytes;
import space.umbilical.bits.Hex;
import space.umbilical.codec.DecodedFields;
import space.umbilical.codec.tc.CommandRequest;
import space.umbilical.codec.tc.Telecommand;
import space.umbilical.codec.tm.Packet;
import space.umbilical.plugin.MemoryService;

/**
 * Builds and reads the memory loads and dumps for the memory panel. Addresses count bytes, and a word has four bytes.
 */
public final class MermagMemory implements MemoryService {
    private static final int WORD = 4;
    private static final int LOAD_BYTES = 224;
    private static final int DUMP_WORDS = 1024;
    private static final List<Space> SPACES = Stream.of(MemoryArea.values())
            .filter(memory -> memory != MemoryArea.ALL && memory != MemoryArea.BACKUP_SCIENCE)
            .map(memory -> new Space(
                    memory.id,
                    memory.name().replace('_', ' '),
                    WORD,
                    WORD,
                    memory.start,
                    memory.start + memory.size - WORD,
                    memory == MemoryArea.PROM ? Long.MAX_VALUE : memory.start))
            .toList();

    static List<CommandRequest> loads(int memory, long address, byte[] bytes) {
        return IntStream.iterate(0, at -> at < bytes.length, at -> at + LOAD_BYTES)
                .mapToObj(at -> CommandRequest.of(
                        "ZME00602",
                        "PME06061=" + memory,
                        "PME06065=" + Hex.number(address + at, 32),
                        "PME06069="
                                + Hex.plain(Arrays.copyOfRange(bytes, at, Math.min(bytes.length, at + LOAD_BYTES)))))
                .toList();
    }

    @Override
    public List<Space> spaces() {
        return SPACES;
    }

    @Override
    public List<CommandRequest> patch(Space space, long address, byte[] words) {
        List<CommandRequest> steps = new ArrayList<>(loads(space.id(), address, words));
        if (isEeprom(space)) {
            steps.add(0, CommandRequest.of("ZME02908"));
            steps.add(CommandRequest.of("ZME02909"));
        }
        return steps;
    }

    @Override
    public List<CommandRequest> dump(Space space, long address, int words) {
        return IntStream.iterate(0, at -> at < words, at -> at + DUMP_WORDS)
                .mapToObj(at -> CommandRequest.of(
                        "ZME00605",
                        "PME06065=" + Hex.number(address + (long) WORD * at, 32),
                        "PME06067=" + WORD * Math.min(DUMP_WORDS, words - at)))
                .toList();
    }

    @Override
    public List<Chunk> read(Packet packet) {
        return packet.is("YME51606") ? chunks(packet.fields(), "NME06001", "NME06003") : List.of();
    }

    @Override
    public List<Chunk> written(Telecommand command) {
        return command.definition().name().equals("ZME00602")
                ? chunks(command.fields(), "PME06065", "PME06069")
                : List.of();
    }

    @Override
    public Optional<Range> requested(Telecommand command) {
        if (!command.definition().name().equals("ZME00605")) {
            return Optional.empty();
        }
        long first = command.fields().raw("PME06065");
        long last = first + command.fields().raw("PME06067") - WORD;
        return SPACES.stream()
                .filter(space -> space.first() <= first && last <= space.last())
                .map(space -> new Range(space, first, last))
                .findFirst();
    }

    /** A dump always names the memory "all", so the words are assigned to every memory that contains their address. */
    private static List<Chunk> chunks(DecodedFields fields, String addressName, String dataName) {
        long address = fields.raw(addressName);
        return fields.find(dataName).stream()
                .flatMap(data -> SPACES.stream()
                        .filter(space -> address <= space.last() && address + data.bitLength() / 8 > space.first())
                        .map(space -> new Chunk(space, address, WORD, new Bytes(data.bytes()))))
                .toList();
    }

    @Override
    public String advice(Space space) {
        return "MERMAG must be in a maintenance mode."
                + (isEeprom(space) ? " The EEPROM keys are given before a patch, and taken back however it ends." : "");
    }

    private static boolean isEeprom(Space space) {
        return MemoryArea.EEPROMS.stream().anyMatch(memory -> memory.id == space.id());
    }
}
