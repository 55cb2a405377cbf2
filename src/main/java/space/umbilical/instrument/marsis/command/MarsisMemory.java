package space.umbilical.instrument.marsis.command;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import space.umbilical.bits.Bytes;
import space.umbilical.bits.Hex;
import space.umbilical.codec.DecodedFields;
import space.umbilical.codec.FieldValue;
import space.umbilical.codec.tc.CommandRequest;
import space.umbilical.codec.tc.Telecommand;
import space.umbilical.codec.tm.Packet;
import space.umbilical.plugin.MemoryService;

/** The memories of Table 4.4-1. Addresses count words. */
public final class MarsisMemory implements MemoryService {
    public static final int MASTER_PROGRAM = 177;
    public static final int FIRST_CHIP = 187;
    public static final int CHIPS = 4;
    static final int REGISTERS = 191;
    /** The capacity of a TM block. MARSIS sends one block a second. */
    public static final int BLOCK_BYTES = 10_240;

    private static final long NOT_WRITABLE = Long.MAX_VALUE;
    /** The data bytes that fit into a patch command with one block. */
    private static final int PATCH_BYTES = 228;

    private static final List<Space> PHYSICAL = List.of(
            space(176, "Master EEPROM", 6, 0, 0x1FFFF, 0xB000),
            space(177, "Master program RAM", 6, 0x20000, 0x9FFFF, 0x20000),
            space(178, "Master data RAM", 4, 0, 0x7FFFF, 0),
            space(179, "Slave 1 EEPROM", 6, 0, 0x1FFFF, 0x2000),
            space(180, "Slave 1 program RAM", 6, 0x20000, 0x9FFFF, 0x20000),
            space(181, "Slave 1 data RAM", 4, 0, 0x7FFFF, 0),
            space(182, "Slave 1 dual-port RAM", 2, 0x80000, 0x81FFF, 0x80000),
            space(183, "Slave 2 EEPROM", 6, 0, 0x1FFFF, 0x2000),
            space(184, "Slave 2 program RAM", 6, 0x20000, 0x9FFFF, 0x20000),
            space(185, "Slave 2 data RAM", 4, 0, 0x7FFFF, 0),
            space(186, "Slave 2 dual-port RAM", 2, 0x80000, 0x81FFF, 0x80000),
            space(187, "Flash chip 0", 2, 0, 0x1FFFFF, NOT_WRITABLE),
            space(188, "Flash chip 1", 2, 0, 0x1FFFFF, NOT_WRITABLE),
            space(189, "Flash chip 2", 2, 0, 0x1FFFFF, NOT_WRITABLE),
            space(190, "Flash chip 3", 2, 0, 0x1FFFFF, NOT_WRITABLE),
            space(191, "Master registers", 4, 0x80000, 0xABFFF, 0x80000));
    /** The four flash chips as one memory, in the order of writing: each word goes to the next chip (7.6.6). */
    public static final Space FLASH = space(-1, "Flash, all four chips", 2, 0, 0x7FFFFF, NOT_WRITABLE);

    public static Optional<Space> of(long id) {
        return PHYSICAL.stream().filter(space -> space.id() == id).findFirst();
    }

    public static int process(long id) {
        return id <= 178 || id >= REGISTERS ? 76 : id <= 182 ? 77 : id <= 186 ? 78 : 79;
    }

    public static boolean isEeprom(long id) {
        return id == 176 || id == 179 || id == 183;
    }

    public static boolean isFlash(long id) {
        return id >= FIRST_CHIP && id < FIRST_CHIP + CHIPS;
    }

    @Override
    public List<Space> spaces() {
        return Stream.concat(PHYSICAL.stream(), Stream.of(FLASH)).toList();
    }

    @Override
    public List<CommandRequest> patch(Space space, long address, byte[] words) {
        return IntStream.iterate(0, at -> at < words.length, at -> at + PATCH_BYTES)
                .mapToObj(at -> CommandRequest.of(
                        "SIS_PATCH",
                        "Memory=" + space.id(),
                        "Start=0x" + Long.toHexString(address + at / space.wordBytes()),
                        "Data=" + Hex.plain(Arrays.copyOfRange(words, at, Math.min(words.length, at + PATCH_BYTES)))))
                .toList();
    }

    /** Each command asks for no more than one TM block holds. */
    @Override
    public List<CommandRequest> dump(Space space, long address, int words) {
        int chips = space.equals(FLASH) ? CHIPS : 1;
        int maxWords = chips * (BLOCK_BYTES / space.wordBytes());
        List<CommandRequest> dumps = new ArrayList<>();
        for (long from = address; from < address + words; from += maxWords) {
            long end = Math.min(address + words, from + maxWords);
            for (long first = from; first < Math.min(end, from + chips); first++) {
                long count = (end - first + chips - 1) / chips;
                dumps.add(CommandRequest.of(
                        "SIS_DUMP_TC",
                        "Memory=" + (chips == 1 ? space.id() : FIRST_CHIP + first % chips),
                        "Start=0x" + Long.toHexString(first / chips),
                        "Length=" + count));
            }
        }
        return dumps;
    }

    @Override
    public List<Chunk> read(Packet packet) {
        return packet.is("SIS_DUMP_TM") && !packet.isDamaged() ? chunks(packet.fields()) : List.of();
    }

    @Override
    public List<Chunk> written(Telecommand command) {
        return command.definition().name().equals("SIS_PATCH") ? chunks(command.fields()) : List.of();
    }

    @Override
    public Optional<Range> requested(Telecommand command) {
        DecodedFields fields = command.fields();
        if (!command.definition().name().equals("SIS_DUMP_TC")
                || fields.rawValues("Start").length != 1
                || fields.raw("Length") == 0) {
            return Optional.empty();
        }
        long start = fields.raw("Start");
        return of(fields.raw("Memory"))
                .map(space -> new Range(space, start, space.lastAddress(start, fields.raw("Length"))));
    }

    /** Reads a patch command or a dump packet, whose blocks have the same layout. */
    private static List<Chunk> chunks(DecodedFields fields) {
        List<Chunk> chunks = new ArrayList<>();
        Optional<Space> space = of(fields.raw("Memory"));
        List<FieldValue> blocks =
                space.isEmpty() ? List.of() : fields.values(fields.plan().slot("Data"));
        for (int i = 0; i < blocks.size(); i++) {
            Bytes words = new Bytes(blocks.get(i).bytes());
            long start = fields.rawValues("Start")[i];
            int id = space.orElseThrow().id();
            chunks.add(new Chunk(space.orElseThrow(), start, 1, words));
            if (isFlash(id)) {
                chunks.add(new Chunk(FLASH, CHIPS * start + id - FIRST_CHIP, CHIPS, words));
            }
        }
        return chunks;
    }

    @Override
    public String advice(Space space) {
        if (!space.isWritable()) {
            return "It can be dumped only after the second boot."
                    + (space.equals(FLASH) ? " Dumped from address 0, its data headers are listed under Science." : "");
        }
        return space.id() == MASTER_PROGRAM
                ? "A patch is only queued. The command Warm restart applies it."
                : isEeprom(space.id())
                        ? "One patch command goes each second."
                        : "Five patch commands go each second at most. Program and data must be patched to match.";
    }

    @Override
    public boolean showsPatches(Space space) {
        return space.id() != MASTER_PROGRAM && space.id() != REGISTERS;
    }

    private static Space space(int id, String title, int wordBytes, long first, long last, long firstWritable) {
        return new Space(id, title, wordBytes, 1, first, last, firstWritable);
    }
}
