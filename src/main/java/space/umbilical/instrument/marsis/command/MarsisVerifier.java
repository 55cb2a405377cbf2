package space.umbilical.instrument.marsis.command;

import static java.util.stream.Collectors.toMap;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import space.umbilical.bench.Device;
import space.umbilical.bits.Bits;
import space.umbilical.codec.DecodedFields;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tc.Telecommand;
import space.umbilical.codec.tm.Packet;
import space.umbilical.commanding.CommandVerifier;
import space.umbilical.definition.CommandDefinition;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.Severity;
import space.umbilical.plugin.Instrument;

/**
 * Tracks the state of MARSIS since power-on. That state decides some pre-transmission checks, and how long standby will
 * last. After a loss of the link, the state is unknown again. Thread-safe.
 */
public final class MarsisVerifier implements CommandVerifier {
    static final Duration BOOT_TIME = Duration.ofSeconds(20);

    static final long STANDBY_AFTER_BOOT_SECONDS = 60;
    /** The duration of standby after power-on according to 4.7. By 6.1, standby lasts until the second boot instead. */
    private static final long STANDBY_AFTER_POWER_ON_SECONDS = 240;

    private static final int MAX_TRACKED = 256;
    private static final int WORD_BITS = 48;

    /** The seconds of standby that are left, if there is a limit, and a text to show after them. */
    public record Countdown(OptionalLong seconds, String text) {}

    private final Map<Long, Telecommand> unanswered = new LinkedHashMap<>();
    private final Map<ParameterRow.RowId, Long> parameters = new HashMap<>();
    /** The OST's words that MARSIS has accepted, by their address. */
    private final Map<Long, Long> ost = new HashMap<>();

    private final StartTime startTime;

    /** The on-board time minus the console's steady time, in seconds. NaN if it is unknown. */
    private double clockOffset = Double.NaN;
    /** Packets have the old time until the time pulse after a time update. */
    private Instant clockSettles = Instant.MIN;

    private @Nullable Instant poweredOn;
    private @Nullable Instant booted;
    private @Nullable Boolean scienceCode;
    private boolean timeMissing;
    private boolean patchQueued;
    private boolean flashBusy;
    private long standbySeconds = STANDBY_AFTER_BOOT_SECONDS;
    private long mode = -1;
    private int ostLine = -1;

    public MarsisVerifier(Instrument instrument) {
        startTime = new StartTime(instrument);
    }

    /** The verifier of a device, which must be a MARSIS. */
    public static MarsisVerifier of(Device device) {
        return (MarsisVerifier) device.commander().verifier();
    }

    /** The values of the parameter rows that MARSIS has accepted since power-on. */
    public synchronized Map<ParameterRow.RowId, Long> parameters() {
        return Map.copyOf(parameters);
    }

    /** Whether MARSIS has accepted all these OST words, and nothing is known to have changed them since. */
    public synchronized boolean isLoaded(Map<Long, Long> words) {
        return !words.isEmpty() && ost.entrySet().containsAll(words.entrySet());
    }

    /** The 48-bit words of a table, by their address. */
    public static Map<Long, Long> words(OstTable table) {
        return words(0, table.layout().write(table.lines()));
    }

    /** The number of the running OST line, or -1 if none is running. */
    public synchronized int ostLine() {
        return ostLine;
    }

    public synchronized Countdown countdown(Instant now) {
        if (mode != 1) {
            return new Countdown(
                    OptionalLong.empty(),
                    mode < 0 ? "MARSIS has not reported its mode." : "MARSIS is not in standby, and takes no loads.");
        }
        if (booted != null) {
            return new Countdown(
                    OptionalLong.of(secondsLeft(booted, standbySeconds, now)),
                    now.isBefore(booted)
                            ? "until warm-up. The second boot is running."
                            : "until warm-up. The OST starts at SCET*, at least 25 s later.");
        }
        if (Boolean.TRUE.equals(scienceCode)) {
            return new Countdown(
                    OptionalLong.empty(),
                    "The science code is running, and its boot was not seen: standby may end at any moment.");
        }
        if (poweredOn != null && secondsLeft(poweredOn, STANDBY_AFTER_POWER_ON_SECONDS, now) > 0) {
            return new Countdown(
                    OptionalLong.of(secondsLeft(poweredOn, STANDBY_AFTER_POWER_ON_SECONDS, now)),
                    "of the 240 s that 4.7 gives standby. By 6.1 it lasts until the second boot.");
        }
        return new Countdown(OptionalLong.empty(), "Standby lasts until the second boot, and 80 s from that command.");
    }

    @Override
    public synchronized List<CommandDefinition.Stage> track(Telecommand command, Instant now, Reports reports) {
        timeMissing &= !command.definition().name().equals("SIS_TIME_UP");
        patchQueued |= isMasterPatch(command);
        StartTime.rowsWritten(command).keySet().forEach(parameters::remove);
        ostWords(command).keySet().forEach(ost::remove);
        unanswered.put(command.fields().bits(0, 32), command);
        if (unanswered.size() > MAX_TRACKED) {
            unanswered.remove(unanswered.keySet().iterator().next());
        }
        return command.definition().stages();
    }

    @Override
    public synchronized List<Finding> check(List<Telecommand> commands, Instant now) {
        Set<Finding> findings = new LinkedHashSet<>();
        if (timeMissing
                && !commands.isEmpty()
                && !commands.get(0).definition().name().equals("SIS_TIME_UP")) {
            findings.add(Finding.error(
                    "marsis-time-not-set",
                    "MARSIS accepts no other command until its time is set: send SIS_TIME_UP first."));
        }
        boolean defaultCode = Boolean.FALSE.equals(scienceCode);
        boolean queued = patchQueued;
        long current = standbySeconds;
        for (Telecommand command : commands) {
            queued |= isMasterPatch(command);
            switch (command.definition().name()) {
                case "SECOND_BOOT" -> {
                    defaultCode = false;
                    current = STANDBY_AFTER_BOOT_SECONDS;
                }
                case "WARM_RESTART" -> {
                    if (!queued) {
                        findings.add(
                                new Finding(
                                        poweredOn == null ? Severity.WARNING : Severity.ERROR,
                                        "marsis-no-program-patch",
                                        "No patch of the master's program RAM has been sent from here, and without one MARSIS refuses a warm restart."));
                    }
                }
                case "SIS_DUMP_TC" -> {
                    if (MarsisMemory.isFlash(command.fields().raw("Memory")) && (defaultCode || flashBusy)) {
                        findings.add(Finding.error(
                                "marsis-wrong-boot-phase",
                                defaultCode
                                        ? "The flash can be dumped only after the second boot."
                                        : "The flash is being tested or erased."));
                    }
                }
                case "SIS_MOD_TR_DIS_TC" -> {
                    if (defaultCode) {
                        findings.add(
                                Finding.warning(
                                        "marsis-standby-no-effect",
                                        "Before the second boot, a new standby duration has no effect. MARSIS may refuse one of 240 s or less."));
                    } else if (command.fields().raw("Duration") <= current) {
                        findings.add(Finding.error(
                                "marsis-standby-too-short",
                                "Standby already lasts " + current + " s, and a new duration must be longer."));
                    } else {
                        current = command.fields().raw("Duration");
                    }
                }
                default -> {}
            }
        }
        startTime
                .check(
                        commands,
                        new StartTime.State(
                                clockOffset + Numbers.seconds(now),
                                booted == null ? Double.NaN : Numbers.seconds(Duration.between(now, booted)),
                                standbySeconds,
                                Boolean.FALSE.equals(scienceCode),
                                parameters))
                .ifPresent(findings::add);
        return List.copyOf(findings);
    }

    @Override
    public synchronized void accept(Packet packet, Instant now) {
        DecodedFields fields = packet.fields();
        if (packet.isDamaged() || packet.isReassembled()) {
            return;
        }
        fields.find("ToMode").ifPresent(to -> {
            if (fields.raw("FromMode") == 0) {
                linkLost();
                poweredOn = now;
                timeMissing = true;
                scienceCode = false;
            }
            mode = to.raw();
            // The event for a WARM-UP2 line has no OST line number, so the number is counted on.
            ostLine = packet.is("SIS_PROG_REP")
                    ? fields.find("OstLine")
                            .map(number -> (int) number.raw())
                            .orElse(ostLine >= 0 && mode == OstLine.WARM_UP2 ? ostLine + 1 : -1)
                    : -1;
        });
        fields.find("Mode").ifPresent(reported -> mode = reported.raw());
        // The default code has no flash state, and leaves its place undefined.
        fields.find("FlashStatus")
                .ifPresent(status ->
                        flashBusy = fields.raw("SWVersion", 0) != 0 && (status.raw() == 1 || status.raw() == 2));
        // Until the time is set, housekeeping has no SCET. Science may be stamped long before it is sent.
        if (packet.is("SIS_HK_TM") && fields.raw("SCET", 0) != 0 && !timeMissing && now.isAfter(clockSettles)) {
            clockOffset = fields.raw("SCET") / StartTime.TICKS_PER_SECOND - Numbers.seconds(now);
        }
        fields.find("SWVersion")
                .filter(version -> booted == null || now.isAfter(booted))
                .ifPresent(version -> {
                    scienceCode = version.raw() != 0;
                    booted = version.raw() == 0 ? null : booted;
                });
        fields.find("Reason").filter(reason -> reason.raw() == 1).ifPresent(reason -> timeMissing = true);
        if (packet.is("SIS_SCIENCE_TM") && ostLine < 0 && mode > 4) {
            fields.find("OstLine").ifPresent(number -> ostLine = (int) number.raw());
        }
        if (packet.is("SIS_ACC_REP_S") && fields.length() >= 20) {
            timeMissing = false;
            Optional.ofNullable(unanswered.remove(fields.bits(128, 32))).ifPresent(command -> onAccepted(command, now));
        }
    }

    @Override
    public synchronized void linkLost() {
        unanswered.clear();
        forgetTables();
        clockOffset = Double.NaN;
        poweredOn = null;
        booted = null;
        scienceCode = null;
        timeMissing = false;
        patchQueued = false;
        flashBusy = false;
        standbySeconds = STANDBY_AFTER_BOOT_SECONDS;
        mode = -1;
        ostLine = -1;
    }

    private void onAccepted(Telecommand command, Instant now) {
        switch (command.definition().name()) {
            case "SECOND_BOOT" -> {
                booted = now.plus(BOOT_TIME);
                standbySeconds = STANDBY_AFTER_BOOT_SECONDS;
                scienceCode = true;
                patchQueued = false;
            }
            case "SIS_TIME_UP" -> {
                clockOffset = command.fields().raw("Time") / StartTime.TICKS_PER_SECOND - Numbers.seconds(now);
                clockSettles = now.plusSeconds(StartTime.SYNC_SECONDS);
            }
            case "WARM_RESTART" -> {
                patchQueued = false;
                booted = null;
                forgetTables();
            }
            case "SIS_MOD_TR_DIS_TC" ->
                standbySeconds = Boolean.FALSE.equals(scienceCode)
                        ? standbySeconds
                        : command.fields().raw("Duration");
            // The OST and the parameter tables are in program RAM, so a patch may have changed them.
            case "SIS_PATCH" -> forgetTables();
            case OstTable.COMMAND -> ost.putAll(ostWords(command));
            default -> parameters.putAll(StartTime.rowsWritten(command));
        }
    }

    private void forgetTables() {
        parameters.clear();
        ost.clear();
    }

    /** The OST words that a command loads, by their address. Empty for any other command. */
    private static Map<Long, Long> ostWords(Telecommand command) {
        Map<Long, Long> words = new HashMap<>();
        if (command.definition().name().equals(OstTable.COMMAND)) {
            OstTable.forEachBlock(command, (start, bytes) -> words.putAll(words(start, bytes)));
        }
        return words;
    }

    private static Map<Long, Long> words(long start, byte[] bytes) {
        return IntStream.range(0, 8 * bytes.length / WORD_BITS)
                .boxed()
                .collect(toMap(word -> start + word, word -> Bits.read(bytes, word * WORD_BITS, WORD_BITS)));
    }

    private static boolean isMasterPatch(Telecommand command) {
        return command.definition().name().equals("SIS_PATCH")
                && command.fields().raw("Memory") == MarsisMemory.MASTER_PROGRAM;
    }

    private static long secondsLeft(Instant start, long seconds, Instant now) {
        return Math.max(0, seconds - Duration.between(start, now).toSeconds());
    }
}
