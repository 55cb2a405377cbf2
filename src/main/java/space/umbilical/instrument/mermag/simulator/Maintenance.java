package space.umbilical.instrument.mermag.simulator;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import space.umbilical.bits.Bytes;
import space.umbilical.bits.Checksum;
import space.umbilical.codec.Decoded;
import space.umbilical.codec.Raw;
import space.umbilical.codec.Value;
import space.umbilical.instrument.mermag.Memory;

/** Service 6, and the commands of service 209 that concern memory. */
final class Maintenance {
    private static final int DUMP_BYTES = 1024;
    private static final double DUMP_SECONDS = 0.5;
    private static final double WRITE_SECONDS = 8;
    /** The largest memory. A check or dump beyond it is refused, since nothing is simulated there. */
    private static final long MOST_BYTES = Memory.EXTERNAL_RAM.size;

    private static final long[] KEYS = {0x5555, 0x2AAA, 0x5555, 0xAA, 0x55, 0xA0};
    private static final List<Memory> WITH_SOFTWARE =
            List.of(Memory.PROM, Memory.EEPROM0, Memory.EEPROM1, Memory.EEPROM2, Memory.EEPROM3, Memory.BOOT_IMAGE);

    private final Board board;
    private final Storage storage = new Storage();
    private Memory bootSource = Memory.EEPROM0;
    private boolean unlocked;

    Maintenance(Board board) {
        this.board = board;
    }

    void reset() {
        unlocked = false;
    }

    /** Checks all software, and copies the first sound one to the boot image. Returns whether there is one. */
    boolean prepareBoot() {
        compare(Memory.PROM, storage.image(Memory.PROM));
        List<Memory> sound = Memory.EEPROMS.stream()
                .filter(eeprom -> compare(eeprom, storage.image(eeprom)))
                .toList();
        sound.stream().findFirst().ifPresent(this::copyToBootImage);
        return !sound.isEmpty();
    }

    void select(Decoded fields, boolean whateverItsChecksum) {
        Memory memory = memory(fields, "PME06063");
        Storage.Sums sums = Storage.sums(storage.image(memory));
        if (!sums.agree()) {
            board.send("YME51801", values(memory, sums));
            if (!whateverItsChecksum) {
                throw new Refusal("YME51926");
            }
        }
        copyToBootImage(memory);
    }

    Map<String, Raw> bootReport() {
        Map<String, Raw> values = new HashMap<>();
        for (int i = 0; i < WITH_SOFTWARE.size(); i++) {
            byte[] image = storage.image(WITH_SOFTWARE.get(i));
            values.put("NME0" + (2270 + i), Raw.of(image[0] & 0xFF));
            values.put("NME0" + (2276 + i), Raw.of(Storage.sums(image).stored()));
        }
        values.put("NME02283", Raw.of(bootSource.id));
        return values;
    }

    void execute(Call call, String name, Decoded fields) {
        switch (name) {
            case "ZME00602" -> load(fields);
            case "ZME00605" ->
                dump(memory(fields, "PME06062"), address(fields, "PME06062", "PME06067"), fields.raw("PME06067"));
            case "ZME00609" -> {
                long address = address(fields, "PME06060", "PME06068");
                byte[] bytes = storage.read(address, (int) fields.raw("PME06068"));
                Map<String, Raw> values = area(memory(fields, "PME06060"), address, bytes.length);
                values.put("NME06004", Raw.of(Checksum.CRC16.of(bytes, 0, bytes.length)));
                board.send("YME51610", values);
            }
            case "ZME02901" -> compare(memory(fields, "PME06064"), storage.image(memory(fields, "PME06064")));
            case "ZME02904" -> {
                byte[] filling = new byte[(int) Memory.EXTERNAL_RAM.size];
                Arrays.fill(filling, (byte) -fields.raw("PME02161"));
                storage.write(Memory.EXTERNAL_RAM.start, filling);
            }
            case "ZME02907" -> writeEeprom(call, fields);
            case "ZME02908" ->
                unlocked = IntStream.range(0, KEYS.length).allMatch(i -> fields.raw("PME0608" + i) == KEYS[i]);
            case "ZME02909" -> unlocked = false;
            default -> {}
        }
    }

    private void load(Decoded fields) {
        long address = address(fields, "PME06061", "PME06066");
        byte[] data = fields.find("PME06069").map(Value::bytes).orElse(new byte[0]);
        if (Memory.PROM.overlaps(address, data.length)) {
            throw illegal(fields, "PME06065");
        }
        Optional<Memory> eeprom = Memory.EEPROMS.stream()
                .filter(memory -> memory.overlaps(address, data.length))
                .findFirst();
        if (eeprom.isPresent() && !unlocked) {
            throw writeError(eeprom.get(), address);
        }
        storage.write(address, data);
    }

    private void dump(Memory memory, long address, long length) {
        int count = (int) Math.min(length, DUMP_BYTES);
        Map<String, Raw> values = area(memory, address, count);
        values.put("NME06003", new Raw.Blob(new Bytes(storage.read(address, count))));
        board.send("YME51606", values);
        if (count < length) {
            board.after(board.isIn(Board.MAINTENANCE) ? DUMP_SECONDS : 0, () -> {
                if (board.isIn(Board.BOOT_MAINTENANCE, Board.MAINTENANCE)) {
                    dump(memory, address + count, length - count);
                }
            });
        }
    }

    private void writeEeprom(Call call, Decoded fields) {
        Memory eeprom = memory(fields, "PME06071");
        long address = fields.raw("PME06065");
        if (!Memory.BOOT_IMAGE.holds(address, Memory.IMAGE_BYTES)) {
            throw illegal(fields, "PME06065");
        }
        byte[] loaded = storage.image(Memory.BOOT_IMAGE);
        byte[] image = storage.read(
                address,
                address == Memory.BOOT_IMAGE.start ? Math.min(loaded.length, Memory.IMAGE_BYTES) : Memory.IMAGE_BYTES);
        compare(Memory.BOOT_IMAGE, image);
        int origin = board.mode;
        board.enter(Board.EEPROM_WRITING);
        call.defer();
        board.after(WRITE_SECONDS, () -> {
            board.enter(origin);
            if (unlocked) {
                storage.install(eeprom, image);
                compare(eeprom, image);
                call.executed();
            } else {
                call.failed(writeError(eeprom, eeprom.start));
            }
        });
    }

    private Refusal writeError(Memory eeprom, long address) {
        board.send("YME51800", Map.of("NME06000", Raw.of(eeprom.id), "NME08100", Raw.of(address)));
        return new Refusal("YME51927");
    }

    private void copyToBootImage(Memory source) {
        bootSource = source;
        storage.install(Memory.BOOT_IMAGE, storage.image(source));
    }

    private boolean compare(Memory memory, byte[] image) {
        Storage.Sums sums = Storage.sums(image);
        board.send(sums.agree() ? "YME51802" : "YME51803", values(memory, sums));
        return sums.agree();
    }

    private static Map<String, Raw> values(Memory memory, Storage.Sums sums) {
        return Map.of(
                "NME06000", Raw.of(memory.id), "NME08101", Raw.of(sums.stored()), "NME08102", Raw.of(sums.computed()));
    }

    private static Map<String, Raw> area(Memory memory, long address, int length) {
        return new HashMap<>(
                Map.of("NME06000", Raw.of(memory.id), "NME06001", Raw.of(address), "NME06002", Raw.of(length)));
    }

    /** The start address, if it and the length are aligned and inside the memory. */
    private static long address(Decoded fields, String memoryName, String lengthName) {
        Memory memory = memory(fields, memoryName);
        long address = fields.raw("PME06065");
        long length = fields.raw(lengthName);
        if (address % 4 != 0 || !memory.holds(address, 1)) {
            throw illegal(fields, "PME06065");
        }
        if (length % 4 != 0 || !memory.holds(address, length) || length > MOST_BYTES) {
            throw illegal(fields, lengthName);
        }
        return address;
    }

    private static Memory memory(Decoded fields, String name) {
        return Memory.of(fields.raw(name)).orElseThrow(() -> illegal(fields, name));
    }

    private static Refusal illegal(Decoded fields, String name) {
        Value value = fields.find(name).orElseThrow();
        return Refusal.illegal(value, value.bitOffset() / 8 - Call.HEADER_BYTES);
    }
}
