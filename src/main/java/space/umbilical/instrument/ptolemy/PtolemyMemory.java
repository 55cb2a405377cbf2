package space.umbilical.instrument.ptolemy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import space.umbilical.bits.Bytes;
import space.umbilical.bits.Hex;
import space.umbilical.codec.DecodedFields;
import space.umbilical.codec.FieldValue;
import space.umbilical.codec.tc.CommandRequest;
import space.umbilical.codec.tc.Telecommand;
import space.umbilical.codec.tm.Packet;
import space.umbilical.plugin.MemoryService;

/** Ptolemy's memories. An address is 0x10000 * page + the offset in bytes. No block crosses a page boundary. */
final class PtolemyMemory implements MemoryService {
    static final int PAGE_WORDS = 0x8000;

    private static final int PAGE_BYTES = 2 * PAGE_WORDS;
    private static final int LOAD_WORDS = 22;
    private static final List<Space> SPACES = List.of(
            new Space(0x98, "RAM", 2, 2, 0x80000, 0xFFFFE, 0x80000),
            new Space(0x97, "EEPROM", 2, 2, 0x40000, 0x7FFFE, 0x40000),
            new Space(0x96, "PROM", 2, 2, 0, 0x1FFFE, Long.MAX_VALUE));

    private record Block(long address, int bytes) {
        CommandRequest request(String command, Space space, String content) {
            return CommandRequest.of(
                    command,
                    "Memory=" + space.id(),
                    "Page=" + address / PAGE_BYTES,
                    "Offset=" + Hex.number(address % PAGE_BYTES, 16),
                    content);
        }
    }

    @Override
    public List<Space> spaces() {
        return SPACES;
    }

    @Override
    public List<CommandRequest> patch(Space space, long address, byte[] words) {
        return blocks(address, words.length / 2, LOAD_WORDS).stream()
                .map(block -> {
                    int from = (int) (block.address - address);
                    return block.request(
                            "Load_memory",
                            space,
                            "Data=" + Hex.plain(Arrays.copyOfRange(words, from, from + block.bytes)));
                })
                .toList();
    }

    @Override
    public List<CommandRequest> dump(Space space, long address, int words) {
        return blocks(address, words, PtolemyRules.MAX_BLOCK_WORDS).stream()
                .map(block -> block.request("Dump_memory", space, "Length=" + block.bytes / 2))
                .toList();
    }

    @Override
    public List<Chunk> read(Packet packet) {
        if (!packet.is("MEMORY_DUMP") || packet.isDamaged()) {
            return List.of();
        }
        return chunks(packet.fields(), packet.fields().rawValues("Start"));
    }

    @Override
    public List<Chunk> written(Telecommand command) {
        return command.definition().name().equals("Load_memory")
                ? chunks(command.fields(), starts(command.fields()))
                : List.of();
    }

    @Override
    public Optional<Range> requested(Telecommand command) {
        DecodedFields fields = command.fields();
        if (!command.definition().name().equals("Dump_memory")
                || starts(fields).length != 1
                || fields.raw("Length") == 0) {
            return Optional.empty();
        }
        long start = starts(fields)[0];
        return SPACES.stream()
                .filter(space -> space.id() == fields.raw("Memory"))
                .map(space -> new Range(space, start, space.lastAddress(start, fields.raw("Length"))))
                .findFirst();
    }

    /** The address of each block of a command. */
    private static long[] starts(DecodedFields command) {
        long[] pages = command.rawValues("Page");
        long[] offsets = command.rawValues("Offset");
        return IntStream.range(0, pages.length)
                .mapToLong(block -> pages[block] * PAGE_BYTES + offsets[block])
                .toArray();
    }

    private static List<Chunk> chunks(DecodedFields fields, long[] starts) {
        List<FieldValue> data = fields.values(fields.plan().slot("Data"));
        return SPACES.stream()
                .filter(space -> space.id() == fields.raw("Memory"))
                .flatMap(space -> IntStream.range(0, data.size())
                        .mapToObj(i -> new Chunk(
                                space, starts[i], 2, new Bytes(data.get(i).bytes()))))
                .toList();
    }

    @Override
    public String advice(Space space) {
        return "An address is its page, then four hexadecimal digits of offset. Which pages this memory has is assumed.";
    }

    private static List<Block> blocks(long address, int words, int maxWords) {
        List<Block> blocks = new ArrayList<>();
        long end = address + 2L * words;
        for (long at = address; at < end; ) {
            int bytes = (int) Math.min(Math.min(2L * maxWords, end - at), PAGE_BYTES - at % PAGE_BYTES);
            blocks.add(new Block(at, bytes));
            at += bytes;
        }
        return blocks;
    }
}
