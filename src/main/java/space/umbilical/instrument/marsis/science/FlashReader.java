package space.umbilical.instrument.marsis.science;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.LongStream;
import space.umbilical.bench.memory.MemoryImage;
import space.umbilical.bits.Bits;
import space.umbilical.bits.Bytes;
import space.umbilical.bits.Hex;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tm.Packet;
import space.umbilical.definition.Definition;
import space.umbilical.instrument.marsis.command.MarsisMemory;
import space.umbilical.plugin.InstrumentPlugin;
import space.umbilical.plugin.MemoryService;
import space.umbilical.plugin.Reassembler;

/**
 * Follows the chain of data headers (7.6.5) through the dumps of the four flash chips (7.6.6). It gives each header as
 * soon as that has been dumped, and again with its data.
 */
public final class FlashReader {
    static final String FRAME = "FLASH_FRAME";

    private static final int PACKET_HEADER_BYTES = 16;
    private static final int HEADER_WORDS = 22;
    private static final long ERASED = 0xFFFF;
    /** The data of a frame follows the dump packet's headers, the frame's address and its flash data header. */
    static final int DATA_OFFSET = PACKET_HEADER_BYTES + Integer.BYTES + 2 * HEADER_WORDS;

    /** The frames that are still incomplete are given when no dump has arrived for this long. */
    private static final double TIMEOUT_SECONDS = 60;

    /** A frame whose header has been dumped, but not all of its data. */
    private static final class PendingFrame {
        final long address;
        final long end;
        /** The first address that has not been dumped. */
        long missing;

        boolean reported;

        PendingFrame(long address, long end) {
            this.address = address;
            this.end = end;
            missing = address;
        }
    }

    private final MarsisMemory memory = new MarsisMemory();
    private final MemoryImage image = new MemoryImage(1);
    private final List<PendingFrame> pending = new ArrayList<>();
    private final boolean givesFrames;
    private long nextHeader;
    private byte[] lastHeaders = new byte[PACKET_HEADER_BYTES];
    /** The packets of this dump by their headers, which hold a sequence count and a time. */
    private final Set<Bytes> seenHeaders = new HashSet<>();
    /** The highest address that was dumped with another value than that of erased flash, and is not reported as unread. */
    private long lastWritten = -1;

    private long lastOffset;
    private double lastReceived = Double.NaN;

    /** A definition from an earlier version has the header alone. */
    FlashReader(Definition definition) {
        givesFrames = definition.hasPacket(FRAME);
    }

    /** A frame from the flash as a file, with its header. The name says where it was, and whether it is incomplete. */
    public static Optional<InstrumentPlugin.Product> product(Packet frame) {
        if (!frame.is(FRAME) || frame.isDamaged()) {
            return Optional.empty();
        }
        byte[] bytes = frame.fields().bytes();
        ByteBuffer header = ByteBuffer.wrap(bytes);
        boolean whole = bytes.length - DATA_OFFSET == 2 * amount(header.getInt(DATA_OFFSET - Integer.BYTES));
        return Optional.of(new InstrumentPlugin.Product(
                "flash-%06X%s.bin".formatted(header.getInt(PACKET_HEADER_BYTES), whole ? "" : "-incomplete"),
                new Bytes(Arrays.copyOfRange(bytes, DATA_OFFSET - 2 * HEADER_WORDS, bytes.length))));
    }

    List<Reassembler.Result> accept(Packet packet, long offset, double received) {
        List<Reassembler.Result> results = new ArrayList<>();
        List<MemoryService.Chunk> chunks = memory.read(packet).stream()
                .filter(chunk -> chunk.space().equals(MarsisMemory.FLASH))
                .toList();
        if (!chunks.isEmpty()) {
            byte[] headers = Arrays.copyOf(packet.fields().bytes(), PACKET_HEADER_BYTES);
            boolean cameBefore = seenHeaders.contains(new Bytes(headers));
            chunks.forEach(chunk -> startNewDumpIfNeeded(chunk, cameBefore, results));
            seenHeaders.add(new Bytes(headers));
            lastHeaders = headers;
            lastOffset = offset;
            lastReceived = received;
            chunks.forEach(chunk -> take(chunk, results));
        }
        results.addAll(received - lastReceived > TIMEOUT_SECONDS ? finish() : List.of());
        return results;
    }

    /**
     * A repeated start address begins a new dump, unless the packet itself has come twice. Words that contradict the
     * dump so far begin one too, but by then a frame may have been completed with words of the wrong dump.
     */
    private void startNewDumpIfNeeded(MemoryService.Chunk chunk, boolean cameBefore, List<Reassembler.Result> results) {
        boolean contradicts = chunk.byAddress().entrySet().stream()
                .anyMatch(word -> image.get(word.getKey()).orElse(word.getValue()) != word.getValue());
        boolean startsAgain = !cameBefore
                && chunk.address() < MarsisMemory.CHIPS
                && image.get(chunk.address()).isPresent();
        if (!contradicts && !startsAgain) {
            return;
        }
        results.addAll(finish());
        if (contradicts && chunk.address() != 0) {
            results.add(
                    new Reassembler.Notice(
                            Finding.warning(
                                    "marsis-flash-changed",
                                    "The flash differs from its earlier dump, and the new dump did not start at address 0 of chip 0. The frames listed so far may mix both, so do not use them. Dump all four chips again from address 0.")));
        }
        pending.clear();
        image.clear();
        seenHeaders.clear();
        nextHeader = 0;
        lastWritten = -1;
    }

    private void take(MemoryService.Chunk chunk, List<Reassembler.Result> results) {
        chunk.byAddress().forEach((address, word) -> {
            image.put(address, word);
            lastWritten = word == ERASED ? lastWritten : Math.max(lastWritten, address);
        });
        takeCompleteFrames(results);
        while (takeHeader(results)) {
            takeCompleteFrames(results);
        }
    }

    /**
     * Gives each incomplete frame once, up to its first missing word, and says if words lie beyond a header that is
     * missing. A later dump may still complete them.
     */
    List<Reassembler.Result> finish() {
        List<Reassembler.Result> results = new ArrayList<>();
        for (PendingFrame frame : pending) {
            if (!frame.reported) {
                frame.reported = true;
                results.add(assemble(
                        frame,
                        List.of(Finding.warning(
                                "marsis-flash-incomplete",
                                "incomplete: word %s of flash chip %s has not been dumped, so it is read up to there"
                                        .formatted(
                                                Hex.number(frame.missing / MarsisMemory.CHIPS, 24),
                                                frame.missing % MarsisMemory.CHIPS)))));
            }
        }
        if (lastWritten >= nextHeader + HEADER_WORDS) {
            results.add(new Reassembler.Notice(Finding.warning(
                    "marsis-flash-unread",
                    "The flash dump is not read as science from word %s to word %s of each chip, because the data header there is %s"
                            .formatted(
                                    Hex.number(nextHeader / MarsisMemory.CHIPS, 24),
                                    Hex.number(lastWritten / MarsisMemory.CHIPS, 24),
                                    isDumped(nextHeader, nextHeader + HEADER_WORDS)
                                            ? "erased"
                                            : "not dumped on all four chips"))));
            lastWritten = -1;
        }
        return results;
    }

    private boolean isDumped(long from, long to) {
        return LongStream.range(from, to).allMatch(address -> image.get(address).isPresent());
    }

    private boolean takeHeader(List<Reassembler.Result> results) {
        long end = nextHeader + HEADER_WORDS;
        if (!isDumped(nextHeader, end)) {
            return false;
        }
        ByteBuffer header = putWords(ByteBuffer.allocate(2 * HEADER_WORDS), nextHeader, end);
        int last = header.getInt(2 * HEADER_WORDS - Integer.BYTES);
        if (last == -1) {
            return false; // All ones: the flash is erased from here on.
        }
        results.add(new Reassembler.Assembly(lastOffset, new Bytes(header.array()), List.of()));
        if (givesFrames) {
            pending.add(new PendingFrame(nextHeader, end + amount(last)));
        }
        nextHeader = end + amount(last);
        return true;
    }

    private void takeCompleteFrames(List<Reassembler.Result> results) {
        for (PendingFrame frame : pending) {
            while (frame.missing < frame.end && image.get(frame.missing).isPresent()) {
                frame.missing++;
            }
            if (frame.missing == frame.end) {
                results.add(assemble(frame, List.of()));
            }
        }
        pending.removeIf(frame -> frame.missing == frame.end);
    }

    private Reassembler.Result assemble(PendingFrame frame, List<Finding> problems) {
        ByteBuffer bytes = ByteBuffer.allocate(DATA_OFFSET + 2 * (int) (frame.missing - frame.address - HEADER_WORDS))
                .put(lastHeaders)
                .putInt((int) frame.address);
        return new Reassembler.Assembly(
                lastOffset,
                new Bytes(putWords(bytes, frame.address, frame.missing).array()),
                problems);
    }

    private ByteBuffer putWords(ByteBuffer buffer, long from, long to) {
        LongStream.range(from, to)
                .forEach(address -> buffer.putShort((short) image.get(address).orElseThrow()));
        return buffer;
    }

    /** The number of data words, from the last 32 bits of a header. */
    private static long amount(int last) {
        return last & Bits.mask(26);
    }
}
