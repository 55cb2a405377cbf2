package space.umbilical.instrument.marsis.simulator;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import space.umbilical.bench.memory.MemoryImage;
import space.umbilical.bits.Bits;
import space.umbilical.instrument.marsis.command.MarsisMemory;
import space.umbilical.instrument.marsis.command.OstBudget;
import space.umbilical.plugin.MemoryService;
import space.umbilical.simulation.BigEndianWriter;
import space.umbilical.simulation.SimulatedFault;

/**
 * The memories, and the state of the flash. The ICD does not give the commands that test and erase the flash, so
 * simulated faults stand in for them.
 */
final class MarsisMemoryModel {
    private static final int DUMP_BYTES = 4088;

    final SimulatedFault test = new SimulatedFault("flash-test", "Keep the flash under test");
    final SimulatedFault erase = new SimulatedFault("flash-erase", "Keep erasing the flash");
    final SimulatedFault error = new SimulatedFault("flash-error", "Put the flash in its error state");
    final SimulatedFault full = new SimulatedFault("flash-full", "Make the flash full");
    final SimulatedFault badCell = new SimulatedFault("bad-cell", "Invert the lowest bit of each patched word");
    /** Patches of the master's program RAM, which wait here until the warm restart. */
    final List<MarsisAcceptanceChecks.Block> queuedPatches = new ArrayList<>();
    /** Frames in the RAM of each slave, on their way to the flash. */
    final List<ByteArrayOutputStream> buffers = List.of(new ByteArrayOutputStream(), new ByteArrayOutputStream());

    private final Map<Integer, MemoryImage> images = new HashMap<>();
    private long flashWords;
    private boolean filled;

    void powerOn() {
        images.keySet().removeIf(id -> !MarsisMemory.isEeprom(id) && !MarsisMemory.isFlash(id));
        queuedPatches.clear();
        buffers.forEach(ByteArrayOutputStream::reset);
    }

    boolean isBusy() {
        return test.isOn() || erase.isOn();
    }

    /** Puts each slave's part of a frame into its buffer. Returns false, and stores nothing, if there is no room. */
    boolean store(List<byte[]> parts) {
        long[] sizes = IntStream.range(0, buffers.size())
                .mapToLong(slave -> (long) buffers.get(slave).size() + parts.get(slave).length)
                .toArray();
        filled |= 2 * flashWords + LongStream.of(sizes).sum() > OstBudget.FLASH_BYTES;
        if (error.isOn() || isFull() || LongStream.of(sizes).anyMatch(size -> size > OstBudget.SLAVE_BUFFER_BYTES)) {
            return false;
        }
        IntStream.range(0, buffers.size()).forEach(slave -> buffers.get(slave).writeBytes(parts.get(slave)));
        return true;
    }

    int status(boolean reading, boolean writing) {
        return test.isOn() ? 1 : erase.isOn() ? 2 : error.isOn() ? 5 : isFull() ? 6 : reading ? 3 : writing ? 4 : 0;
    }

    long chipWords(int chip) {
        return (flashWords + MarsisMemory.CHIPS - 1 - chip) / MarsisMemory.CHIPS;
    }

    /** Erases the flash while it is being erased or tested. */
    void tick() {
        if (isBusy()) {
            images.keySet().removeIf(id -> MarsisMemory.isFlash(id));
            flashWords = 0;
            filled = false;
        }
    }

    void moveToFlash() {
        for (ByteArrayOutputStream buffer : buffers) {
            for (ByteBuffer words = ByteBuffer.wrap(buffer.toByteArray()); words.hasRemaining(); flashWords++) {
                image(MarsisMemory.FIRST_CHIP + (int) (flashWords % MarsisMemory.CHIPS))
                        .put(flashWords / MarsisMemory.CHIPS, words.getChar());
            }
            buffer.reset();
        }
    }

    void write(int id, MarsisAcceptanceChecks.Block block) {
        new MemoryService.Chunk(MarsisMemory.of(id).orElseThrow(), block.start(), 1, block.data())
                .byAddress()
                .forEach((address, word) -> image(id).put(address, badCell.isOn() ? word ^ 1 : word));
    }

    /**
     * The source data of each TM(6,6). A word that was never written reads as a fixed pattern, or as all ones in the
     * flash.
     */
    List<byte[]> dump(int id, MarsisAcceptanceChecks.Block block) {
        int width = MarsisMemory.of(id).orElseThrow().wordBytes();
        List<byte[]> packets = new ArrayList<>();
        for (int done = 0; done < block.length(); done += DUMP_BYTES / width) {
            int count = Math.min(DUMP_BYTES / width, block.length() - done);
            byte[] data = new byte[count * width];
            for (int word = 0; word < count; word++) {
                long address = block.start() + done + word;
                Bits.write(
                        data,
                        8 * width * word,
                        8 * width,
                        image(id)
                                        .get(address)
                                        .orElse(
                                                MarsisMemory.isFlash(id)
                                                        ? -1
                                                        : ((address + id) * 0x9E3779B97F4A7C15L) >>> 16)
                                & Bits.mask(8 * width));
            }
            packets.add(new BigEndianWriter()
                    .u8(id, 1)
                    .u32(block.start() + done)
                    .u16(count)
                    .bytes(data)
                    .toArray());
        }
        return packets;
    }

    private boolean isFull() {
        return filled || full.isOn();
    }

    private MemoryImage image(int id) {
        return images.computeIfAbsent(id, key -> new MemoryImage(1));
    }
}
