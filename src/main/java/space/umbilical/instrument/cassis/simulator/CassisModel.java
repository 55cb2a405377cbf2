package space.umbilical.instrument.cassis.simulator;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import space.umbilical.simulation.BigEndianWriter;
import space.umbilical.simulation.InstrumentModel;
import space.umbilical.simulation.SimulatedFault;

/** CaSSIS's flight software. Every kind of housekeeping frame comes once in each period of the TM rate. */
public final class CassisModel implements InstrumentModel {
    private static final double TICK = 0.1;
    private static final int SLOTS = 100;
    private static final int BOOT_SECONDS = 5;
    private static final int[] PERIOD_TICKS = {100, 10, 1};

    private final SimulatedFault badCrc = new SimulatedFault("bad-crc", "Spoil the CRC of one frame in five");
    private final InstantSource clock;
    private final Instant start;
    private final Consumer<byte[]> line;
    private final double zero;
    private final MotorAndHeaters hardware = new MotorAndHeaters();
    private final Firmware firmware = new Firmware();
    private final ImagingTableStore tables = new ImagingTableStore();
    private final Camera camera;
    private final List<CassisCommand> queue = new ArrayList<>();
    private long ticks;
    private long frames;
    private int rate = 1;
    private double booted;
    private long received;
    private long issued;
    private long executed;
    private long failed;
    private int error;

    public CassisModel(InstrumentModel.Surroundings surroundings) {
        clock = surroundings.clock();
        start = clock.instant();
        line = surroundings.telemetry();
        zero = surroundings.cold() ? 0 : 3600;
        booted = surroundings.cold() ? BOOT_SECONDS : 0;
        camera = new Camera(line, id -> executed = id);
    }

    /** Encodes on-board seconds as the 8-byte time code. */
    static long time(double seconds) {
        return 0x2FL << 56 | Math.round(seconds * 1e4) * (1L << 24) / 10_000;
    }

    @Override
    public void receive(byte[] command) {
        advance();
        if (now() < booted) {
            return;
        }
        try {
            CassisCommand call = new CassisCommand(command);
            call.id().ifPresent(id -> received = id);
            attempt(call, () -> {
                call.check();
                if (call.due() <= now()) {
                    execute(call);
                } else {
                    CassisCommandFailure.unless(queue.size() < SLOTS, CassisCommandFailure.QUEUE_FULL);
                    queue.add(call);
                    queue.sort(Comparator.comparingDouble(CassisCommand::due));
                }
            });
        } catch (CassisCommandFailure unreadable) {
            error = unreadable.code;
        }
    }

    @Override
    public void receiveGarbled(byte[] bytes) {
        receive(bytes);
    }

    @Override
    public void advance() {
        for (long due = Duration.between(start, clock.instant()).toMillis() / 100; ticks < due; ) {
            ticks++;
            hardware.tick(TICK).ifPresent(id -> executed = id);
            while (now() >= booted && !queue.isEmpty() && queue.get(0).due() <= now()) {
                CassisCommand call = queue.remove(0);
                attempt(call, () -> execute(call));
            }
            camera.tick(now());
            if (now() >= booted && (ticks - 1) % PERIOD_TICKS[rate] == 0) {
                housekeeping();
            }
        }
    }

    @Override
    public List<SimulatedFault> faults() {
        return List.of(hardware.stall, hardware.coldZone, hardware.fpga, firmware.spoil, badCrc, camera.loss);
    }

    private double now() {
        return zero + ticks * TICK;
    }

    private void attempt(CassisCommand call, Runnable action) {
        try {
            action.run();
        } catch (CassisCommandFailure refusal) {
            call.id().ifPresent(id -> failed = id);
            error = refusal.code;
        }
    }

    private void execute(CassisCommand call) {
        long id = call.id().orElse(0);
        issued = call.id().orElse(issued);
        if (call.code != 0xF1 && call.code != 0xF2) {
            firmware.rollBack();
        }
        if (call.code > 4) {
            executeAtOnce(call);
            executed = call.id().orElse(executed);
            return;
        }
        CassisCommandFailure.unless(firmware.mode == Firmware.NORMAL, CassisCommandFailure.MODE);
        switch (call.code) {
            case 1 -> hardware.move(id, hardware.position + (call.choice(1, 1) == 0 ? 1 : -1) * call.number(2));
            case 2 -> hardware.move(id, call.number(1));
            case 3 -> camera.take(id, tables.get(call.number(2)), now(), hardware.position);
            default -> {
                if (call.number(2) == 0) {
                    executed = id;
                } else {
                    camera.takeTest(id, now());
                }
            }
        }
    }

    private void executeAtOnce(CassisCommand call) {
        switch (call.code) {
            case 0x06 -> tables.change(call.number(1), call.number(2), call.choice(3, 0x1E), call.number(4));
            case 0x16 -> tables.create(call.number(1), call.number(2));
            case 0x07 -> tables.put(call.number(0) >> 4, call.bytes(1));
            case 0x09 ->
                IntStream.range(0, 5)
                        .filter(zone -> call.number(1 + 2 * zone) == 1)
                        .forEach(zone -> hardware.setRange(zone, call.number(2 + 2 * zone)));
            case 0x0A -> call.choice(2, 1);
            case 0x0B -> dump(call);
            case 0x0C -> rate = call.choice(1, 2);
            case 0x0E -> write(call.number(1), call.number(2));
            case 0xA3 -> {
                CassisCommandFailure.unless(
                        call.number(1) == 0x5A00A500L || call.number(1) == 0x0FA55A00L, CassisCommandFailure.PARAMETER);
                firmware.mode = call.number(1) == 0x5A00A500L ? Firmware.NORMAL : Firmware.SAFE;
            }
            case 0xF0 -> firmware.initiate(call);
            case 0xF1 -> firmware.upload(call);
            case 0xF2 -> firmware.perform(call, now());
            case 0xFF -> reboot(call.choice(2, 1) == 1, call.choice(3, 1));
            default -> {
                // The ICD does not list the configuration parameters, so they change nothing here.
            }
        }
    }

    private void dump(CassisCommand call) {
        int type = call.choice(1, 2);
        byte[] bytes;
        if (type == 2) {
            byte[] table = tables.get(call.number(2));
            CassisCommandFailure.unless(
                    call.number(3) + call.number(4) <= table.length, CassisCommandFailure.PARAMETER);
            bytes = Arrays.copyOfRange(table, (int) call.number(3), (int) (call.number(3) + call.number(4)));
        } else {
            bytes = firmware.read(type == 1, call.choice(2, 1), call.number(3), call.number(4));
        }
        camera.dump(call.number(0), type == 2 ? 2 : 1, now(), bytes);
    }

    private void write(long tag, long value) {
        switch ((int) tag) {
            case 0x17 -> hardware.sensorHealth = value;
            case 0x18 -> hardware.heaterHealth = value;
            case 0x19 -> hardware.heaters = value;
            default -> throw new CassisCommandFailure(CassisCommandFailure.PARAMETER);
        }
    }

    private void reboot(boolean hard, int target) {
        firmware.boot(target);
        booted = now() + BOOT_SECONDS;
        rate = 1;
        camera.reset();
        if (hard) {
            queue.clear();
            tables.reset();
            hardware.home();
        }
    }

    private void housekeeping() {
        boolean imaging = camera.isImaging();
        long[] memory = {Camera.BLOCKS - camera.used(), 0, camera.overflows};
        frame(0x00, hardware.sensors());
        frame(0x01, hardware.zones());
        frame(0x02, hardware.supplies(imaging));
        frame(0x03, hardware.proximity(imaging));
        frame(
                0x10,
                new BigEndianWriter()
                        .u16(firmware.version)
                        .u64(firmware.updated)
                        .u8(firmware.mode)
                        .u16(camera.used())
                        .u16(memory)
                        .u16(0)
                        .u32(camera.lastTag)
                        .u64(0)
                        .u64((long) (now() - booted)));
        frame(
                0x11,
                new BigEndianWriter()
                        .u32(issued, executed, received, failed)
                        .u8(error, SLOTS - queue.size())
                        .u64(0x0101010101000000L)
                        .u32(hardware.sensorHealth)
                        .u8(hardware.heaterHealth, hardware.heaters));
        if (imaging) {
            frame(0x20, hardware.supplies(true).u16(memory));
        }
    }

    private void frame(int type, BigEndianWriter data) {
        byte[] frame = new BigEndianWriter()
                .u8(0xF5, type)
                .u64(time(now()))
                .bytes(data.toArray())
                .filled(62)
                .crc()
                .toArray();
        if (badCrc.isOn() && ++frames % 5 == 0) {
            frame[12] ^= 0x40;
        }
        line.accept(frame);
    }
}
