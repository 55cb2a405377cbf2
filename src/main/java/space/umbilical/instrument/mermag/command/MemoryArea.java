package space.umbilical.instrument.mermag.command;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import space.umbilical.bits.Hex;

/** The memories of Table 5-6. */
public enum MemoryArea {
    PROM(190, 0x00000000L, 0x10000L),
    EEPROM0(191, 0x10000000L, 0x20000L),
    EEPROM1(192, 0x10020000L, 0x20000L),
    EEPROM2(193, 0x10040000L, 0x20000L),
    EEPROM3(194, 0x10060000L, 0x20000L),
    BOOT_IMAGE(195, 0x40100000L, 0x100000L),
    EXTERNAL_RAM(196, 0x40000000L, 0x200000L),
    INTERNAL_RAM(197, 0xA0000000L, 0x10000L),
    ALL(198, 0x00000000L, 0x100000000L),
    BACKUP_SCIENCE(199, 0x00000000L, 0x10000L);

    public static final List<MemoryArea> EEPROMS = List.of(EEPROM0, EEPROM1, EEPROM2, EEPROM3);
    /** The size of a complete software image. */
    public static final int IMAGE_BYTES = 0x20000;

    public final int id;
    public final long start;
    public final long size;

    MemoryArea(int id, long start, long size) {
        this.id = id;
        this.start = start;
        this.size = size;
    }

    public static Optional<MemoryArea> of(long id) {
        return Stream.of(values()).filter(memory -> memory.id == id).findFirst();
    }

    public boolean contains(long address, long length) {
        return address >= start && address + length <= start + size;
    }

    public boolean overlaps(long address, long length) {
        return address < start + size && address + length > start;
    }

    public String span() {
        return Hex.number(start, 32) + ".." + Hex.number(start + size - 1, 32);
    }
}
