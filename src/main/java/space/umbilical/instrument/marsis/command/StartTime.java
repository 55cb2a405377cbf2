package space.umbilical.instrument.marsis.command;

import static java.util.stream.Collectors.toMap;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tc.AmbiguityDetector;
import space.umbilical.codec.tc.Telecommand;
import space.umbilical.definition.CommandDefinition;
import space.umbilical.definition.Definition;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.Severity;
import space.umbilical.definition.TimeCode;
import space.umbilical.plugin.Instrument;

/**
 * SCET*, the time at which the first OST line starts. It is a row of a parameter table, which the user must name in an
 * overlay. MARSIS goes idle if SCET* is less than 25 s after the end of standby (Table 4.3-6).
 */
public final class StartTime {
    public static final String COMMAND = "SET_START_TIME";
    public static final int WARM_UP_SECONDS = 25;
    public static final double TICKS_PER_SECOND = 65_536;

    /** A new time takes effect at the next time pulse, which may be this far off (6.3). */
    static final int SYNC_SECONDS = 8;

    /** The offset of the row's value in the command. */
    private static final int VALUE_BIT = 8 * 18;

    private static final int LONG_WAIT_SECONDS = 3600;

    /**
     * What is known of MARSIS at this moment. Times are in seconds, and NaN if they are unknown.
     *
     * @param clock the on-board time
     * @param bootEnd the time from now to the end of the second boot
     * @param needsBoot whether standby is known to last until a second boot
     * @param rows the parameter rows that are on board
     */
    record State(double clock, double bootEnd, long standby, boolean needsBoot, Map<ParameterRow.RowId, Long> rows) {}

    /** SCET* and the end of standby after a sequence of commands, in on-board seconds. */
    private record Forecast(double start, double standbyEnd, boolean endIsKnown) {
        boolean isTooEarly() {
            return start - standbyEnd < WARM_UP_SECONDS;
        }
    }

    private final Instrument instrument;
    private final Optional<ParameterRow.RowId> row;

    StartTime(Instrument instrument) {
        this.instrument = instrument;
        row = row(instrument.definition());
    }

    /** The command that sets SCET*. A user's copy of the definition may lack it. */
    public static Optional<CommandDefinition> command(Definition definition) {
        return definition.commands().stream()
                .filter(command -> command.name().equals(COMMAND))
                .findFirst();
    }

    /** The row of SCET*. Empty until the user has named it. */
    public static Optional<ParameterRow.RowId> row(Definition definition) {
        return command(definition)
                .map(command -> command.layout().match().get("Start"))
                .map(start -> start.lowest().longValue())
                .filter(StartTime::isParameter)
                .map(number -> new ParameterRow.RowId(ParameterRow.Processor.MASTER, number.intValue()));
    }

    /** The overlay that names the row. Throws {@link InputException} if the master's table has no such parameter. */
    public static String overlay(String typedRow) {
        long number = Numbers.parseWhole(typedRow, 0, ParameterRow.Processor.MASTER.lastRow, "The row ");
        AmbiguityDetector.throwIfAmbiguous(
                "",
                AmbiguityDetector.ofInteger("The row", typedRow, 0, ParameterRow.Processor.MASTER.lastRow).stream()
                        .toList());
        if (!isParameter(number)) {
            throw new InputException("Rows 38 and 57 stand for the second boot and the warm restart.");
        }
        return "commands:\n  - name: " + COMMAND + "\n    match: {Start: " + number + "}\n    assumed:\n";
    }

    /** The parameter rows that a command writes, with their bits. */
    static Map<ParameterRow.RowId, Long> rowsWritten(Telecommand command) {
        return switch (command.definition().name()) {
            case COMMAND ->
                Map.of(
                        new ParameterRow.RowId(ParameterRow.Processor.MASTER, (int)
                                command.fields().raw("Start")),
                        command.fields().bits(VALUE_BIT, 48));
            case ParameterRows.COMMAND ->
                ParameterRows.of(List.of(command)).rows().stream()
                        .collect(
                                toMap(ParameterRow::id, row -> Long.parseLong(row.value(), 16), (first, last) -> last));
            default -> Map.of();
        };
    }

    /** Checks that SCET* will leave time for the warm-up once these commands have been sent. */
    Optional<Finding> check(List<Telecommand> commands, State state) {
        boolean boots = includes(commands, "SECOND_BOOT");
        if (row.isEmpty()) {
            return Optional.of(
                            Finding.warning(
                                    "marsis-start-time-unnamed",
                                    "The OST starts at SCET*, and MARSIS goes idle if that is less than 25 s after the end of standby. The row of SCET* has not been named, so this cannot be checked."))
                    .filter(finding -> boots);
        }
        boolean sets =
                commands.stream().anyMatch(command -> rowsWritten(command).containsKey(row.get()));
        if (!boots && !sets && !includes(commands, "SIS_TIME_UP") && !includes(commands, "SIS_MOD_TR_DIS_TC")) {
            return Optional.empty();
        }
        Forecast earliest = forecast(commands, state, false);
        Forecast latest = forecast(commands, state, true);
        if (Double.isNaN(earliest.start) || Double.isNaN(earliest.standbyEnd)) {
            return Optional.of(Finding.warning(
                            "marsis-start-time-unknown",
                            (Double.isNaN(earliest.start)
                                            ? "SCET* (" + row.get() + ") is not known to be loaded."
                                            : "The on-board time is not known, so SCET* cannot be checked.")
                                    + " MARSIS goes idle if SCET* is less than 25 s after the end of standby."))
                    .filter(finding -> boots || sets);
        }
        String start = "SCET* is " + text(earliest.start);
        String advice = " Set it to " + text(Math.ceil(latest.standbyEnd + WARM_UP_SECONDS)) + " or later.";
        if (earliest.isTooEarly()) {
            // A longer standby is the only way to keep MARSIS from transmitting, so it is never refused.
            return Optional.of(new Finding(
                    boots || sets ? Severity.ERROR : Severity.WARNING,
                    "marsis-start-time-early",
                    "%s, and standby ends at %s at the earliest. That leaves less than 25 s of warm-up, so MARSIS would go idle.%s"
                            .formatted(start, text(earliest.standbyEnd), advice)));
        }
        if (latest.isTooEarly()) {
            return Optional.of(Finding.warning(
                    "marsis-start-time-close",
                    start
                            + ". If the commands or the time pulse are slow, that leaves less than 25 s of warm-up, and MARSIS goes idle."
                            + advice));
        }
        double wait = earliest.start - earliest.standbyEnd;
        String after = start + ", which is " + Math.round(wait) + " s after the "
                + (earliest.endIsKnown ? "" : "earliest possible ") + "end of standby.";
        return Optional.of(
                wait > LONG_WAIT_SECONDS && earliest.endIsKnown
                        ? Finding.warning("marsis-start-time-late", after + " MARSIS takes no commands while it waits.")
                        : Finding.info("marsis-start-time", after));
    }

    /** @param slow whether each command takes a second to be accepted, and the time pulse sets the clock at once */
    private Forecast forecast(List<Telecommand> commands, State state, boolean slow) {
        Long start = state.rows.get(row.orElseThrow());
        double clock = state.clock;
        double bootEnd = state.bootEnd;
        long standby = state.standby;
        double elapsed = 0;
        for (Telecommand command : commands) {
            switch (command.definition().name()) {
                case "SIS_TIME_UP" ->
                    clock = command.fields().raw("Time") / TICKS_PER_SECOND - elapsed - (slow ? 0 : SYNC_SECONDS);
                case "SECOND_BOOT" -> {
                    bootEnd = elapsed + MarsisVerifier.BOOT_TIME.toSeconds();
                    standby = MarsisVerifier.STANDBY_AFTER_BOOT_SECONDS;
                }
                case "SIS_MOD_TR_DIS_TC" -> standby = command.fields().raw("Duration");
                case "SIS_PATCH", "WARM_RESTART" -> start = null;
                default -> start = rowsWritten(command).getOrDefault(row.orElseThrow(), start);
            }
            elapsed += Numbers.seconds(instrument.commands().pause(command).time()) + (slow ? 1 : 0);
        }
        boolean known = !Double.isNaN(bootEnd);
        long leastLeft =
                state.needsBoot ? MarsisVerifier.BOOT_TIME.toSeconds() + MarsisVerifier.STANDBY_AFTER_BOOT_SECONDS : 0;
        return new Forecast(
                start == null ? Double.NaN : start / TICKS_PER_SECOND,
                clock + (known ? bootEnd + standby : elapsed + leastLeft),
                known);
    }

    /** An on-board time, in whole seconds. */
    private String text(double seconds) {
        long whole = (long) Math.floor(seconds);
        return command(instrument.definition())
                .flatMap(command -> command.layout().field("Time"))
                .flatMap(field -> field.conversion() instanceof TimeCode code
                        ? code.instant(whole * code.ticksPerSecond())
                        : Optional.empty())
                .map(Instant::toString)
                .orElse(whole + " s");
    }

    private static boolean isParameter(long number) {
        return number <= ParameterRow.Processor.MASTER.lastRow && !MarsisRules.COMMAND_ROWS.containsKey(number);
    }

    private static boolean includes(List<Telecommand> commands, String name) {
        return commands.stream().anyMatch(command -> command.definition().name().equals(name));
    }
}
