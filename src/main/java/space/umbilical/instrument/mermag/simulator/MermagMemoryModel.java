package space.umbilical.instrument.mermag.simulator;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import space.umbilical.bits.Bits;
import space.umbilical.bits.Checksum;
import space.umbilical.instrument.mermag.command.MemoryArea;

/**
 * The simulated memories, and the software in them. The ICD does not say where an image keeps its checksum or its
 * version. Here the version is its first byte, and its last two bytes are the CRC of all before them.
 */
public final class MermagMemoryModel {
    private static final int PAGE = 4096;
    private static final int FACTORY_BYTES = 4096;

    /** A software image's checksum as stored, and as computed. */
    record Checksums(long stored, long computed) {
        boolean agree() {
            return stored == computed;
        }
    }

    private final Map<Long, byte[]> pages = new HashMap<>();
    private final Map<MemoryArea, Integer> imageLengths = new EnumMap<>(MemoryArea.class);

    MermagMemoryModel() {
        install(MemoryArea.PROM, exampleImage(1, FACTORY_BYTES));
        MemoryArea.EEPROMS.forEach(eeprom -> install(eeprom, exampleImage(2, FACTORY_BYTES)));
        install(MemoryArea.BOOT_IMAGE, exampleImage(2, FACTORY_BYTES));
    }

    /**
     * A made-up image with a checksum that the simulator accepts. It is not a program: never load it into a real
     * instrument.
     */
    public static byte[] exampleImage(int version, int length) {
        byte[] image = new byte[length];
        new Random(version).nextBytes(image);
        image[0] = (byte) version;
        Bits.write(image, 8 * (length - 2), 16, Checksum.CRC16.of(image, 0, length - 2));
        return image;
    }

    byte[] read(long address, int length) {
        byte[] bytes = new byte[length];
        for (int i = 0; i < length; i++) {
            byte[] page = pages.get((address + i) / PAGE);
            bytes[i] = page == null ? 0 : page[(int) ((address + i) % PAGE)];
        }
        return bytes;
    }

    /** A load at the start of the boot image begins a new image, which ends where the last of its loads ends. */
    void write(long address, byte[] bytes) {
        for (int i = 0; i < bytes.length; i++) {
            pages.computeIfAbsent((address + i) / PAGE, page -> new byte[PAGE])[(int) ((address + i) % PAGE)] =
                    bytes[i];
        }
        if (MemoryArea.BOOT_IMAGE.contains(address, bytes.length)) {
            int end = (int) (address - MemoryArea.BOOT_IMAGE.start) + bytes.length;
            imageLengths.merge(
                    MemoryArea.BOOT_IMAGE,
                    end,
                    (old, added) -> address == MemoryArea.BOOT_IMAGE.start ? added : Math.max(old, added));
        }
    }

    byte[] image(MemoryArea memory) {
        return read(
                memory.start,
                imageLengths.getOrDefault(memory == MemoryArea.BACKUP_SCIENCE ? MemoryArea.PROM : memory, 4));
    }

    void install(MemoryArea memory, byte[] image) {
        write(memory.start, image);
        imageLengths.put(memory, image.length);
    }

    static Checksums checksums(byte[] image) {
        return new Checksums(
                Bits.read(image, 8 * (image.length - 2), 16), Checksum.CRC16.of(image, 0, image.length - 2));
    }
}
