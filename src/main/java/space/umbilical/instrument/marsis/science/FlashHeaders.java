package space.umbilical.instrument.marsis.science;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import space.umbilical.bench.memory.MemoryImage;
import space.umbilical.bits.Bits;
import space.umbilical.bits.Bytes;
import space.umbilical.codec.tm.Packet;
import space.umbilical.instrument.marsis.command.MarsisMemory;
import space.umbilical.plugin.MemoryService;
import space.umbilical.plugin.Reassembler;

/** Follows the chain of data headers (7.6.5) in the flash, as far as all four chips have been dumped. */
final class FlashHeaders {
    private static final int HEADER_WORDS = 22;

    private final MarsisMemory memory = new MarsisMemory();
    private final MemoryImage image = new MemoryImage(1);
    private long next;

    List<Reassembler.Result> accept(Packet packet, long offset) {
        List<Reassembler.Result> headers = new ArrayList<>();
        for (MemoryService.Chunk chunk : memory.read(packet)) {
            if (chunk.space().equals(MarsisMemory.FLASH)) {
                // A repeated start address begins a new dump, whose content may be different.
                if (chunk.address() < MarsisMemory.CHIPS
                        && image.get(chunk.address()).isPresent()) {
                    image.clear();
                    next = 0;
                }
                image.put(chunk);
                while (LongStream.range(next, next + HEADER_WORDS)
                        .allMatch(address -> image.get(address).isPresent())) {
                    ByteBuffer header = ByteBuffer.allocate(2 * HEADER_WORDS);
                    LongStream.range(next, next + HEADER_WORDS)
                            .forEach(address ->
                                    header.putShort((short) image.get(address).orElseThrow()));
                    int last = header.getInt(2 * HEADER_WORDS - 4);
                    if (last == -1) {
                        break; // All ones: the flash is erased from here on.
                    }
                    headers.add(new Reassembler.Assembly(offset, new Bytes(header.array()), List.of()));
                    next += HEADER_WORDS + (last & Bits.mask(26));
                }
            }
        }
        return headers;
    }
}
