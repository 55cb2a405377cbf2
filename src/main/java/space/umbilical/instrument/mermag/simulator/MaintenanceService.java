package space.umbilical.instrument.mermag.simulator;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import space.umbilical.bits.Bytes;
import space.umbilical.bits.Checksum;
import space.umbilical.codec.DecodedFields;
import space.umbilical.codec.FieldValue;
import space.umbilical.codec.RawValue;
import space.umbilical.instrument.mermag.command.MemoryArea;
import space.umbilical.simulation.SimulatedFault;

/** Service 6, and the commands of service 209 that concern memory. */
final class MaintenanceService {
    private static final int DUMP_BYTES = 1024;
    private static final double DUMP_SECONDS = 0.5;
    private static final double WRITE_SECONDS = 8;
    /** The size of the largest memory. A longer check or dump is refused, since nothing is simulated beyond it. */
    private static final long MAX_AREA_BYTES = MemoryArea.EXTERNAL_RAM.size;

    private static final long[] KEYS = {0x5555, 0x2AAA, 0x5555, 0xAA, 0x55, 0xA0};
    private static final List<MemoryArea> WITH_SOFTWARE = List.of(
            MemoryArea.PROM,
            MemoryArea.EEPROM0,
            MemoryArea.EEPROM1,
            MemoryArea.EEPROM2,
            MemoryArea.EEPROM3,
            MemoryArea.BOOT_IMAGE);

    final SimulatedFault ramError = new SimulatedFault("ram-error", "Make a bit of the external RAM stick");
    final SimulatedFault badEeprom = new SimulatedFault("bad-eeprom", "Damage EEPROM 0");
    final SimulatedFault badEeproms = new SimulatedFault("bad-eeproms", "Damage all four EEPROMs");

    private final InstrumentState state;
    private final MermagMemoryModel memories = new MermagMemoryModel();
    private MemoryArea bootSource = MemoryArea.EEPROM0;
    private boolean unlocked;
    private boolean bootError;

    MaintenanceService(InstrumentState state) {
        this.state = state;
    }

    void reset() {
        unlocked = false;
    }

    /**
     * Tests the RAM and all software images, and copies the first valid EEPROM image to the boot image. Returns whether
     * the instrument may boot automatically.
     */
    boolean prepareBoot() {
        bootError = ramError.isOn();
        if (bootError) {
            state.send("YME51804", Map.of("NME08103", RawValue.of(1)));
        }
        compare(MemoryArea.PROM, image(MemoryArea.PROM));
        List<MemoryArea> valid = MemoryArea.EEPROMS.stream()
                .filter(eeprom -> compare(eeprom, image(eeprom)))
                .toList();
        valid.stream().findFirst().ifPresent(this::copyToBootImage);
        return !bootError;
    }

    boolean hasValidEeprom() {
        return MemoryArea.EEPROMS.stream()
                .anyMatch(eeprom -> MermagMemoryModel.checksums(image(eeprom)).agree());
    }

    void select(DecodedFields fields, boolean ignoreChecksum) {
        MemoryArea memory = memory(fields, "PME06063");
        MermagMemoryModel.Checksums checksums = MermagMemoryModel.checksums(image(memory));
        if (bootError && !ignoreChecksum) {
            throw new MermagCommandFailure("YME51926");
        }
        if (!checksums.agree()) {
            state.send("YME51801", values(memory, checksums));
            if (!ignoreChecksum) {
                throw new MermagCommandFailure("YME51926");
            }
        }
        copyToBootImage(memory);
    }

    Map<String, RawValue> bootReport() {
        Map<String, RawValue> values = new HashMap<>();
        for (int i = 0; i < WITH_SOFTWARE.size(); i++) {
            byte[] image = image(WITH_SOFTWARE.get(i));
            values.put("NME0" + (2270 + i), RawValue.of(image[0] & 0xFF));
            values.put(
                    "NME0" + (2276 + i),
                    RawValue.of(MermagMemoryModel.checksums(image).stored()));
        }
        values.put("NME02282", RawValue.of(bootError ? 1 : 0));
        values.put("NME02283", RawValue.of(bootSource.id));
        return values;
    }

    void execute(MermagCommand received, String name, DecodedFields fields) {
        switch (name) {
            case "ZME00602" -> load(fields);
            case "ZME00605" ->
                dump(memory(fields, "PME06062"), address(fields, "PME06062", "PME06067"), fields.raw("PME06067"));
            case "ZME00609" -> {
                long address = address(fields, "PME06060", "PME06068");
                byte[] bytes = memories.read(address, (int) fields.raw("PME06068"));
                Map<String, RawValue> values = area(memory(fields, "PME06060"), address, bytes.length);
                values.put("NME06004", RawValue.of(Checksum.CRC16.of(bytes, 0, bytes.length)));
                state.send("YME51610", values);
            }
            case "ZME02901" -> compare(memory(fields, "PME06064"), image(memory(fields, "PME06064")));
            case "ZME02904" -> {
                byte[] filling = new byte[(int) MemoryArea.EXTERNAL_RAM.size];
                Arrays.fill(filling, (byte) -fields.raw("PME02161"));
                memories.write(MemoryArea.EXTERNAL_RAM.start, filling);
            }
            case "ZME02907" -> writeEeprom(received, fields);
            case "ZME02908" ->
                unlocked = IntStream.range(0, KEYS.length).allMatch(i -> fields.raw("PME0608" + i) == KEYS[i]);
            case "ZME02909" -> unlocked = false;
            default -> {}
        }
    }

    private void load(DecodedFields fields) {
        long address = address(fields, "PME06061", "PME06066");
        byte[] data = fields.find("PME06069").map(FieldValue::bytes).orElse(new byte[0]);
        if (MemoryArea.PROM.overlaps(address, data.length)) {
            throw illegal(fields, "PME06065");
        }
        Optional<MemoryArea> eeprom = MemoryArea.EEPROMS.stream()
                .filter(memory -> memory.overlaps(address, data.length))
                .findFirst();
        if (eeprom.isPresent() && !unlocked) {
            throw writeError(eeprom.get(), address);
        }
        memories.write(address, data);
    }

    private void dump(MemoryArea memory, long address, long length) {
        int count = (int) Math.min(length, DUMP_BYTES);
        Map<String, RawValue> values = area(memory, address, count);
        values.put("NME06003", new RawValue.Blob(new Bytes(memories.read(address, count))));
        state.send("YME51606", values);
        if (count < length) {
            state.schedule(state.isIn(InstrumentState.MAINTENANCE) ? DUMP_SECONDS : 0, () -> {
                if (state.isIn(InstrumentState.BOOT_MAINTENANCE, InstrumentState.MAINTENANCE)) {
                    dump(memory, address + count, length - count);
                }
            });
        }
    }

    private void writeEeprom(MermagCommand received, DecodedFields fields) {
        MemoryArea eeprom = memory(fields, "PME06071");
        long address = fields.raw("PME06065");
        if (!MemoryArea.BOOT_IMAGE.contains(address, MemoryArea.IMAGE_BYTES)) {
            throw illegal(fields, "PME06065");
        }
        byte[] loaded = image(MemoryArea.BOOT_IMAGE);
        byte[] image = memories.read(
                address,
                address == MemoryArea.BOOT_IMAGE.start
                        ? Math.min(loaded.length, MemoryArea.IMAGE_BYTES)
                        : MemoryArea.IMAGE_BYTES);
        compare(MemoryArea.BOOT_IMAGE, image);
        int origin = state.mode;
        state.enter(InstrumentState.EEPROM_WRITING);
        received.defer();
        state.schedule(WRITE_SECONDS, () -> {
            state.enter(origin);
            if (unlocked) {
                memories.install(eeprom, image);
                compare(eeprom, image(eeprom));
                received.executed();
            } else {
                received.failed(writeError(eeprom, eeprom.start));
            }
        });
    }

    private MermagCommandFailure writeError(MemoryArea eeprom, long address) {
        state.send("YME51800", Map.of("NME06000", RawValue.of(eeprom.id), "NME08100", RawValue.of(address)));
        return new MermagCommandFailure("YME51927");
    }

    /** The software as the processor reads it: with one wrong bit if its memory is faulty. */
    private byte[] image(MemoryArea memory) {
        byte[] image = memories.image(memory);
        if ((memory == MemoryArea.BOOT_IMAGE && ramError.isOn())
                || (memory == MemoryArea.EEPROM0 && badEeprom.isOn())
                || (MemoryArea.EEPROMS.contains(memory) && badEeproms.isOn())) {
            image[1] ^= 1;
        }
        return image;
    }

    private void copyToBootImage(MemoryArea source) {
        bootSource = source;
        memories.install(MemoryArea.BOOT_IMAGE, image(source));
    }

    private boolean compare(MemoryArea memory, byte[] image) {
        MermagMemoryModel.Checksums checksums = MermagMemoryModel.checksums(image);
        state.send(checksums.agree() ? "YME51802" : "YME51803", values(memory, checksums));
        return checksums.agree();
    }

    private static Map<String, RawValue> values(MemoryArea memory, MermagMemoryModel.Checksums checksums) {
        return Map.of(
                "NME06000",
                RawValue.of(memory.id),
                "NME08101",
                RawValue.of(checksums.stored()),
                "NME08102",
                RawValue.of(checksums.computed()));
    }

    private static Map<String, RawValue> area(MemoryArea memory, long address, int length) {
        return new HashMap<>(Map.of(
                "NME06000", RawValue.of(memory.id), "NME06001", RawValue.of(address), "NME06002", RawValue.of(length)));
    }

    /** The start address. Throws {@link MermagCommandFailure} unless the area is aligned and inside the memory. */
    private static long address(DecodedFields fields, String memoryName, String lengthName) {
        MemoryArea memory = memory(fields, memoryName);
        long address = fields.raw("PME06065");
        long length = fields.raw(lengthName);
        if (address % 4 != 0 || !memory.contains(address, 1)) {
            throw illegal(fields, "PME06065");
        }
        if (length % 4 != 0 || !memory.contains(address, length) || length > MAX_AREA_BYTES) {
            throw illegal(fields, lengthName);
        }
        return address;
    }

    private static MemoryArea memory(DecodedFields fields, String name) {
        return MemoryArea.of(fields.raw(name)).orElseThrow(() -> illegal(fields, name));
    }

    private static MermagCommandFailure illegal(DecodedFields fields, String name) {
        FieldValue value = fields.find(name).orElseThrow();
        return MermagCommandFailure.illegal(value, value.bitOffset() / 8 - MermagCommand.HEADER_BYTES);
    }
}
