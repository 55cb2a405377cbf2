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
import space.umbilical.bits.Bits;
import space.umbilical.bits.Checksum;
import space.umbilical.definition.Definition;
import space.umbilical.simulation.BigEndianWriter;
import space.umbilical.simulation.InstrumentModel;
import space.umbilical.simulation.SimulatedFault;

/** CaSSIS's flight software. One housekeeping frame comes in each period of the TM rate, and the six kinds take turns. */
public final class CassisModel implements InstrumentModel {
    private static final double TICK = 0.1;
    private static final int SLOTS = 100;
    private static final int BOOT_SECONDS = 5;
    private static final long NORMAL_MODE_KEY = 0x5A00A500L;
    private static final long SAFE_MODE_KEY = 0x0FA55A00L;
    /** The time between two housekeeping frames at the slow, normal and fast TM rate. */
    private static final int[] PERIOD_TICKS = {100, 10, 1};

    private static final int[] FRAME_ORDER = {0x11, 0x10, 0x01, 0x00, 0x02, 0x03};

    private final FrameConstants constants;
    private final SimulatedFault badCrc = new SimulatedFault("bad-crc", "Spoil the CRC of one frame in five");
    private final InstantSource clock;
    private final Instant start;
    private final Consumer<byte[]> output;
    private final double startSeconds;
    private final MotorAndHeaters hardware = new MotorAndHeaters();
    private final FirmwareModel firmware = new FirmwareModel();
    private final ImagingTableStore tables = new ImagingTableStore();
    private final CameraModel camera;
    private final List<CassisCommand> queue = new ArrayList<>();
    private long ticks;
    private long frames;
    private int nextFrame;
    private int rate = 1;
    private double bootedAt;
    private long received;
    private long issued;
    private long executed;
    private long failed;
    private int error;

    public CassisModel(InstrumentModel.Environment surroundings, Definition definition) {
        constants = FrameConstants.of(definition);
        clock = surroundings.clock();
        start = clock.instant();
        output = surroundings.telemetry();
        startSeconds = surroundings.cold() ? 0 : 3600;
        bootedAt = surroundings.cold() ? BOOT_SECONDS : 0;
        camera = new CameraModel(output, id -> executed = id);
    }

    /** Encodes on-board seconds as the 8-byte time code. */
    static long timeCode(double seconds) {
        return 0x2FL << 56 | Math.round(seconds * 1e4) * (1L << 24) / 10_000;
    }

    @Override
    public void receive(byte[] bytes) {
        advance();
        if (now() < bootedAt) {
            return;
        }
        try {
            CassisCommand command = new CassisCommand(bytes, constants);
            command.id().ifPresent(id -> received = id);
            attempt(command, () -> {
                command.check();
                if (command.timeTag() <= now()) {
                    execute(command);
                } else {
                    CassisCommandFailure.throwUnless(queue.size() < SLOTS, CassisCommandFailure.QUEUE_FULL);
                    queue.add(command);
                    queue.sort(Comparator.comparingDouble(CassisCommand::timeTag));
                }
            });
        } catch (CassisCommandFailure unreadable) {
            error = unreadable.code;
        }
    }

    @Override
    public void receiveDamaged(byte[] bytes) {
        receive(bytes);
    }

    @Override
    public void advance() {
        for (long due = Duration.between(start, clock.instant()).toMillis() / 100; ticks < due; ) {
            ticks++;
            hardware.tick(TICK).ifPresent(id -> executed = id);
            while (now() >= bootedAt && !queue.isEmpty() && queue.get(0).timeTag() <= now()) {
                CassisCommand command = queue.remove(0);
                attempt(command, () -> execute(command));
            }
            camera.tick(now());
            if (now() >= bootedAt && (ticks - 1) % PERIOD_TICKS[rate] == 0) {
                sendHousekeeping();
            }
        }
    }

    @Override
    public List<SimulatedFault> faults() {
        return List.of(
                hardware.stall,
                hardware.slip,
                hardware.heaterFailure,
                hardware.fpgaLoss,
                firmware.corruption,
                badCrc,
                camera.loss,
                camera.silence);
    }

    private double now() {
        return startSeconds + ticks * TICK;
    }

    private void attempt(CassisCommand command, Runnable action) {
        try {
            action.run();
        } catch (CassisCommandFailure failure) {
            command.id().ifPresent(id -> failed = id);
            error = failure.code;
        }
    }

    private void execute(CassisCommand command) {
        long id = command.id().orElse(0);
        issued = command.id().orElse(issued);
        if (command.code != CassisCommand.UPLOAD_IMAGE && command.code != CassisCommand.PERFORM_UPDATE) {
            firmware.rollBack();
        }
        if (command.code > CassisCommand.TAKE_TEST_IMAGE) {
            executeAtOnce(command);
            executed = command.id().orElse(executed);
            return;
        }
        CassisCommandFailure.throwUnless(firmware.mode == FirmwareModel.NORMAL, CassisCommandFailure.MODE);
        switch (command.code) {
            case CassisCommand.MOVE_RELATIVE ->
                hardware.move(id, hardware.position + (command.choice(1, 1) == 0 ? 1 : -1) * command.number(2));
            case CassisCommand.MOVE_ABSOLUTE -> hardware.move(id, command.number(1));
            case CassisCommand.TAKE_IMAGE ->
                camera.takeImage(id, tables.get(command.number(2)), now(), hardware.position);
            default -> {
                if (command.number(2) == 0) {
                    executed = id;
                } else {
                    camera.takeTestImage(id, now());
                }
            }
        }
    }

    private void executeAtOnce(CassisCommand command) {
        switch (command.code) {
            case CassisCommand.SET_IMAGING_PARAMETER ->
                tables.change(command.number(1), command.number(2), command.choice(3, 0x1E), command.number(4));
            case CassisCommand.CREATE_TABLE -> tables.create(command.number(1), command.number(2));
            case CassisCommand.SET_TABLE -> tables.put(command.number(0) & 0x0F, command.bytes(1));
            case CassisCommand.SET_TEMPERATURES ->
                IntStream.range(0, 5)
                        .filter(zone -> command.number(1 + 2 * zone) == 1)
                        .forEach(zone -> hardware.setRange(zone, command.number(2 + 2 * zone)));
            case CassisCommand.SET_GPIO -> command.choice(2, 1);
            case CassisCommand.DUMP -> dump(command);
            case CassisCommand.SET_TM_RATE -> rate = command.choice(1, 2);
            case CassisCommand.UPDATE_HK -> updateHousekeeping(command.number(1), command.number(2));
            case CassisCommand.ENTER_MODE -> {
                CassisCommandFailure.throwUnless(
                        command.number(1) == NORMAL_MODE_KEY || command.number(1) == SAFE_MODE_KEY,
                        CassisCommandFailure.PARAMETER);
                firmware.mode = command.number(1) == NORMAL_MODE_KEY ? FirmwareModel.NORMAL : FirmwareModel.SAFE;
            }
            case CassisCommand.INITIATE_UPDATE -> firmware.initiate(command);
            case CassisCommand.UPLOAD_IMAGE -> firmware.upload(command);
            case CassisCommand.PERFORM_UPDATE -> firmware.perform(command, now());
            case CassisCommand.REBOOT -> reboot(command.choice(2, 1) == 1, command.choice(3, 1));
            default -> {
                // The ICD does not list the configuration parameters, so they change nothing here.
            }
        }
    }

    private void dump(CassisCommand command) {
        int type = command.choice(1, 2);
        byte[] bytes;
        if (type == 2) {
            byte[] table = tables.get(command.number(2));
            CassisCommandFailure.throwUnless(
                    command.number(3) + command.number(4) <= table.length, CassisCommandFailure.PARAMETER);
            bytes = Arrays.copyOfRange(table, (int) command.number(3), (int) (command.number(3) + command.number(4)));
        } else {
            bytes = firmware.read(type == 1, command.choice(2, 1), command.number(3), command.number(4));
        }
        camera.dump(command.number(0), type == 2 ? 2 : 1, now(), bytes);
    }

    private void updateHousekeeping(long tag, long value) {
        switch ((int) tag) {
            case 0x17 -> hardware.sensorHealth = value;
            case 0x18 -> hardware.heaterHealth = value;
            case 0x19 -> hardware.heaters = value;
            default -> throw new CassisCommandFailure(CassisCommandFailure.PARAMETER);
        }
    }

    private void reboot(boolean hard, int target) {
        firmware.boot(target);
        bootedAt = now() + BOOT_SECONDS;
        rate = 1;
        camera.reset();
        if (hard) {
            queue.clear();
            tables.reset();
            hardware.home();
        }
    }

    private void sendHousekeeping() {
        boolean imaging = camera.isImaging();
        long[] memory = {CameraModel.BLOCKS - camera.usedBlocks(), 0, camera.overflows};
        int type = FRAME_ORDER[nextFrame];
        nextFrame = (nextFrame + 1) % FRAME_ORDER.length;
        sendFrame(
                type,
                switch (type) {
                    case 0x00 -> hardware.sensors();
                    case 0x01 -> hardware.zones();
                    case 0x02 -> hardware.supplies(imaging);
                    case 0x03 -> hardware.proximity(imaging);
                    case 0x10 ->
                        new BigEndianWriter()
                                .u16(firmware.version)
                                .u64(firmware.updated)
                                .u8(firmware.mode)
                                .u16(camera.usedBlocks())
                                .u16(memory)
                                .u16(0)
                                .u32(camera.lastTag)
                                .u64(0)
                                .u64((long) (now() - bootedAt));
                    default ->
                        new BigEndianWriter()
                                .u32(issued, executed, received, failed)
                                .u8(error, SLOTS - queue.size())
                                .u64(0x0101010101000000L)
                                .u32(hardware.sensorHealth)
                                .u8(hardware.heaterHealth, hardware.heaters);
                });
        if (imaging) {
            sendFrame(0x20, hardware.supplies(true).u16(memory));
        }
    }

    private void sendFrame(int type, BigEndianWriter data) {
        byte[] frame = new BigEndianWriter()
                .u8(0xF5, type)
                .u64(timeCode(now()))
                .bytes(data.toArray())
                .padTo(64)
                .toArray();
        Bits.write(frame, 8 * 62, 16, Checksum.CRC16.of(constants.telemetryCrcInit(), frame, 0, 62));
        if (badCrc.isOn() && ++frames % 5 == 0) {
            frame[12] ^= 0x40;
        }
        output.accept(frame);
    }
}
