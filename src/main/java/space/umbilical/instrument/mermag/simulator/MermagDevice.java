package space.umbilical.instrument.mermag.simulator;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import space.umbilical.bench.Instrument;
import space.umbilical.bits.Bits;
import space.umbilical.codec.Decoded;
import space.umbilical.codec.Telecommand;
import space.umbilical.definition.InputException;
import space.umbilical.definition.TimeCode;
import space.umbilical.instrument.mermag.Memory;
import space.umbilical.simulation.Device;
import space.umbilical.simulation.Fault;

/** The simulated instrument: its cycle, its boot sequence and modes, and the way of a command to its service. */
public final class MermagDevice implements Device {
    private static final Duration CYCLE = Duration.ofSeconds(1).dividedBy(Board.CYCLES_PER_SECOND);
    private static final double ROM_BOOT_SECONDS = 5;
    private static final double TIME_UPDATE_SECONDS = 5;
    private static final double AUTO_BOOT_SECONDS = 64;
    private static final double RAM_BOOT_SECONDS = 2;

    private final Surroundings surroundings;
    private final Board board;
    private final Supplies supplies;
    private final Science science;
    private final SensorControl sensors;
    private final Housekeeping housekeeping;
    private final Maintenance maintenance;
    private final Deque<byte[]> inbox = new ArrayDeque<>();
    private @Nullable Instant nextCycle;
    private boolean autoBoot;
    private boolean bootReportDue;

    public MermagDevice(Instrument instrument, Surroundings surroundings) {
        this.surroundings = surroundings;
        board = new Board(instrument, surroundings.telemetry());
        supplies = new Supplies(board);
        science = new Science(board);
        sensors = new SensorControl(board, science, supplies);
        maintenance = new Maintenance(board);
        housekeeping = new Housekeeping(board, supplies, science, maintenance);
    }

    @Override
    public List<Fault> faults() {
        return List.of(supplies.drift);
    }

    @Override
    public void receive(byte[] command) {
        // While an EEPROM is written, one command waits and the others are lost (Table 5-1).
        if (!board.isIn(Board.EEPROM_WRITING) || inbox.isEmpty()) {
            inbox.add(command);
        }
    }

    /** What starts like a telecommand is answered as one, with the failure that fits. Noise is not. */
    @Override
    public void receiveGarbled(byte[] bytes) {
        int at = 0;
        while (bytes.length - at >= 6 && (bytes[at] & 0xF8) == 0x18) {
            int end = Math.min(bytes.length, at + (int) Bits.read(bytes, 8 * at + 32, 16) + 7);
            receive(Arrays.copyOfRange(bytes, at, end));
            at = end;
        }
    }

    @Override
    public void advance() {
        Instant now = surroundings.clock().instant();
        if (nextCycle == null) {
            nextCycle = now.plus(CYCLE);
            powerOn(now);
        }
        for (; !nextCycle.isAfter(now); nextCycle = nextCycle.plus(CYCLE)) {
            board.nextCycle();
            supplies.cycle();
            science.cycle();
            while (!inbox.isEmpty() && !board.isIn(Board.EEPROM_WRITING)) {
                handle(inbox.removeFirst());
            }
            housekeeping.cycle();
        }
    }

    private void powerOn(Instant now) {
        if (surroundings.cold()) {
            reset();
            return;
        }
        forget();
        board.instrument.definition().telemetry().header().field("time").ifPresent(time -> {
            if (time.conversion() instanceof TimeCode code && code.epoch() != null) {
                board.setTime(code.ticks(now).longValue());
            }
        });
        science.speedUp();
        startScience();
        housekeeping.speedUp();
    }

    private void forget() {
        board.reset();
        supplies.reset();
        science.reset();
        housekeeping.reset();
        maintenance.reset();
    }

    private void reset() {
        forget();
        board.after(ROM_BOOT_SECONDS, () -> {
            board.enter(Board.ROM_BOOT);
            autoBoot = maintenance.prepareBoot();
            board.send(autoBoot ? "YME51806" : "YME51809");
            board.send("YME51830");
            bootReportDue = true;
            board.after(TIME_UPDATE_SECONDS, this::reportBoot);
            board.after(AUTO_BOOT_SECONDS, () -> {
                if (autoBoot) {
                    bootRam();
                }
            });
        });
    }

    private void reportBoot() {
        if (bootReportDue) {
            bootReportDue = false;
            housekeeping.report(Housekeeping.BOOT_SID);
        }
    }

    private void bootRam() {
        autoBoot = false;
        board.enter(Board.RAM_BOOT);
        board.after(RAM_BOOT_SECONDS, () -> {
            startScience();
            requestTime();
        });
    }

    private void requestTime() {
        if (!board.isSynchronised()) {
            board.send("YME51830");
        }
    }

    private void startScience() {
        board.send("YME51807");
        enter(Board.SCIENCE_X);
        science.report();
        board.send("YME51821");
        board.send("YME51823");
        housekeeping.start();
    }

    private void enter(int mode) {
        science.close();
        board.enter(mode);
    }

    private void handle(byte[] bytes) {
        if (board.isIn(Board.DEAF, Board.RAM_BOOT)) {
            return;
        }
        Call call = new Call(board, bytes);
        Telecommand command;
        try {
            command = Checks.accept(board, call, bytes);
        } catch (Refusal refusal) {
            call.rejected(refusal);
            return;
        }
        call.accepted();
        try {
            Checks.admit(board, call, command);
            execute(call, command.definition().name(), command.fields());
            call.finish();
        } catch (Refusal refusal) {
            call.failed(refusal);
        } catch (InputException changedByOverlay) {
            call.failed(new Refusal("YME51915"));
        }
    }

    private void execute(Call call, String name, Decoded fields) {
        switch (name) {
            case "ZME00305", "ZME00306", "ZME00329" -> housekeeping.execute(name, fields);
            case "ZME00929" -> {
                board.setTime(fields.raw("PME08917"));
                board.after(0, this::reportBoot);
            }
            case "ZME01701" -> board.send("YME51972", call.replyAddress());
            case "ZME02705" -> enter((int) fields.raw("PME02104"));
            case "ZME02801" -> supplies.changeLimit(fields);
            case "ZME02802" -> thenAfterReport(call, this::reset);
            case "ZME02902", "ZME02903" -> {
                autoBoot = false;
                maintenance.select(fields, name.equals("ZME02903"));
                thenAfterReport(call, this::bootRam);
            }
            case "ZME02905" -> {
                autoBoot = false;
                enter(Board.BOOT_MAINTENANCE);
            }
            case "ZME02906" -> enter(Board.MAINTENANCE);
            // Any other address holds no program, and the watchdog ends what follows.
            case "ZME02910" ->
                thenAfterReport(call, fields.raw("PME06070") == Memory.BOOT_IMAGE.start ? this::bootRam : this::reset);
            case "ZME02911" -> {
                call.defer();
                enter(Board.BACKUP);
                board.send("YME51808");
                requestTime();
            }
            case "ZME02912" -> board.set("NME06086", fields.raw("PME06086"));
            default -> {
                switch (call.service()) {
                    case 6, 209 -> maintenance.execute(call, name, fields);
                    case 21, 207 -> science.execute(name, fields);
                    case 206 -> sensors.execute(name, fields);
                    default -> {}
                }
            }
        }
    }

    /** For what silences the instrument: the execution is reported first. */
    private static void thenAfterReport(Call call, Runnable action) {
        call.defer();
        call.executed();
        action.run();
    }
}
