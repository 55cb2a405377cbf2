package space.umbilical.instrument.sesame.command;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import space.umbilical.bench.Device;
import space.umbilical.codec.DecodedFields;
import space.umbilical.codec.FieldValue;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tc.Telecommand;
import space.umbilical.codec.tm.Packet;
import space.umbilical.commanding.CommandVerifier;
import space.umbilical.definition.CommandDefinition;
import space.umbilical.definition.Definition;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.PacketDefinition;

/**
 * Verifies commands, although SESAME sends no acknowledgements. A command counts as accepted when housekeeping shows
 * its word, and as executed when its measurement has arrived. SESAME executes one command at a time, so each time-out
 * includes the expected time of the earlier commands.
 */
public final class SesameVerifier implements CommandVerifier {
    private static final double HOUSEKEEPING_PERIODS = 2.5;
    /** The slowest downlink that the time-outs allow for: about 9600 baud. */
    private static final double BYTES_PER_SECOND = 900;

    private static final double MARGIN_SECONDS = 10;
    /** The forecast for a measurement whose jobcard was not loaded from this console. */
    private static final CommandForecast UNKNOWN_JOB = new CommandForecast(Jobcard.FIFO_SAMPLES, 600, true);

    /** A wait of more than a day is more likely a mistake than a plan. */
    private static final double LONG_WAIT_SECONDS = 86_400;
    /** The time in which SESAME takes up a command, and executes one that gives no data. */
    private static final double LATENCY_SECONDS = 3;

    private static final long POWER_SWITCH_WORD = 0x1501;
    private static final Map<String, List<String>> ECHOED_ARGUMENTS =
            Map.of(StoredJobcard.COMMAND, List.of("Offset"), "COM_RBUF", List.of("Unit", "Offset"));

    private static final int MAX_TRACKED = 256;
    /** The error codes that are only warnings, but after which the command gives no measurement. */
    private static final Set<Long> NO_MEASUREMENT_WARNINGS = Set.of(0x1D03L, 0x1D08L, 0x1D09L);

    /** A command whose measurements are still due. */
    private static final class PendingCommand {
        final String name;
        final long word;
        final Reports reports;
        final Instant deadline;
        final @Nullable Jobcard card;
        /** The arguments that the reply must repeat. */
        final Map<String, Long> echoed;

        int measurementsLeft;

        PendingCommand(Telecommand command, Reports reports, Instant deadline, @Nullable Jobcard card) {
            name = command.definition().name();
            word = command.fields().bits(0, 16);
            this.reports = reports;
            this.deadline = deadline;
            this.card = card;
            echoed = ECHOED_ARGUMENTS.getOrDefault(name, List.of()).stream()
                    .collect(Collectors.toMap(
                            argument -> argument, argument -> command.fields().raw(argument, -1)));
            measurementsLeft = name.equals("DIM_HC") ? 3 : name.equals("DIM_MES") ? 6 : 1;
        }

        /**
         * Whether the command gives the measurements of other commands. Each DIM health check ends with three sensor
         * tests.
         */
        boolean isCompound() {
            return name.equals("DIM_HC") || name.equals("DIM_MES");
        }

        boolean expects(DecodedFields reply) {
            long id = reply.raw("ID");
            if (echoed.entrySet().stream()
                    .anyMatch(argument -> reply.raw(argument.getKey(), argument.getValue()) != argument.getValue())) {
                return false;
            }
            return isCompound() ? id >> 12 == 3 : id == (name.equals("PP_AMTEST") ? 0x6B04 : word);
        }

        /**
         * An error code names the software module that raised it, and the top four bits of a command word name a module
         * too.
         */
        boolean matchesModuleOf(long code) {
            long module = code == 0xE106 ? 0xD : (code >> 8) & 15;
            return module
                    == switch ((int) (word >> 12)) {
                        case 1 -> 0xA;
                        case 3 -> 0xB;
                        case 7 -> 0xD;
                        default -> 0xC;
                    };
        }
    }

    private final Definition definition;
    private final HkAcceptanceTracker acceptances = new HkAcceptanceTracker();
    private final List<PendingCommand> pending = new ArrayList<>();
    private final PowerSwitchVerifier switches = new PowerSwitchVerifier();
    private final CassePowerTracker power = new CassePowerTracker();
    private final Optional<LanderTime> landerTime;
    private @Nullable Jobcard card;
    private boolean cardIsStored;
    private long frequencies = ControlTable.SLOTS;
    private Instant busyUntil = Instant.MIN;
    private @Nullable Instant lastRecord;
    private double period;
    private long localTime;
    private double onboardSeconds = Double.NaN;
    private long sinceBoot;

    public SesameVerifier(Definition definition) {
        this.definition = definition;
        landerTime = LanderTime.of(definition);
        period = definition.packets().stream()
                .map(PacketDefinition::period)
                .filter(Objects::nonNull)
                .mapToDouble(Numbers::seconds)
                .max()
                .orElse(0);
    }

    /** What housekeeping has shown of a device's CASSE power. */
    public static CassePower cassePower(Device device) {
        return ((SesameVerifier) device.commander().verifier())
                .power.shown(device.bench().clock().steady());
    }

    @Override
    public List<Finding> check(List<Telecommand> commands, Instant now) {
        List<Finding> findings = new ArrayList<>();
        try {
            findings.addAll(new CassePrecheck(power.forNextCommand(now), card, cardIsStored).check(commands));
            commands.stream()
                    .filter(command -> command.definition().name().equals(LanderTime.COMMAND))
                    .forEach(command -> checkWait(command, now).ifPresent(findings::add));
        } catch (InputException changedByOverlay) {
            findings.add(Finding.warning(
                    "sesame-unchecked", "SESAME's state cannot be checked: " + changedByOverlay.getMessage()));
        }
        return findings;
    }

    private Optional<Finding> checkWait(Telecommand command, Instant now) {
        if (lastRecord == null || landerTime.isEmpty()) {
            return Optional.empty();
        }
        double wait = landerTime.get().onboardSeconds(command.fields())
                - onboardSeconds
                - Numbers.seconds(Duration.between(lastRecord, now));
        if (wait > LONG_WAIT_SECONDS) {
            return Optional.of(Finding.warning(
                    "sesame-wait-long",
                    "By the console's reading of the lander's clock, COM_WLOBT keeps SESAME from executing commands for %s days"
                            .formatted(Numbers.significant(wait / 86_400, 4))));
        }
        return wait < -LATENCY_SECONDS
                ? Optional.of(
                        Finding.warning(
                                "sesame-wait-past",
                                "By the console's reading of the lander's clock, the time of COM_WLOBT has passed, so SESAME will not wait"))
                : Optional.empty();
    }

    @Override
    public List<CommandDefinition.Stage> track(Telecommand command, Instant now, Reports reports) {
        trackLoads(command);
        double backlog = busyUntil.isAfter(now) ? Numbers.seconds(Duration.between(now, busyUntil)) : 0;
        CommandForecast forecast = forecast(command);
        double done = backlog + forecast.seconds() + forecast.bytes() / BYTES_PER_SECOND;
        busyUntil = now.plus(roundedUp(done));
        String name = command.definition().name();
        if (name.equals(CassePower.COMMAND)) {
            power.onSwitchSent(
                    command.fields().bits(16, 16), now.plus(roundedUp(backlog)).plus(recordTimeout()));
        }
        Runnable onAccepted = name.equals("COM_WDLY")
                ? power.onPauseSent(Duration.ofSeconds(command.fields().bits(16, 16)), now)
                : () -> {};
        boolean visible = acceptances.expect(command.fields().bits(0, 16), reports, onAccepted);
        List<CommandDefinition.Stage> stages = new ArrayList<>();
        for (CommandDefinition.Stage stage : command.definition().stages()) {
            double own = Numbers.seconds(stage.within());
            if (stage.report() == PacketDefinition.Report.EXECUTED) {
                Duration within = roundedUp(Math.max(own, 1.25 * done) + MARGIN_SECONDS);
                stages.add(new CommandDefinition.Stage(stage.report(), within, stage.when()));
                pending.add(
                        new PendingCommand(command, reports, now.plus(within), name.equals("CAS_MES") ? card : null));
            } else if (visible) {
                stages.add(new CommandDefinition.Stage(
                        stage.report(), roundedUp(own + HOUSEKEEPING_PERIODS * period + backlog), stage.when()));
            }
        }
        if (stages.stream().noneMatch(stage -> stage.report() == PacketDefinition.Report.EXECUTED)
                && switches.expect(command, reports, backlog > 0)) {
            stages.add(new CommandDefinition.Stage(PacketDefinition.Report.EXECUTED, recordTimeout(), null));
        }
        if (stages.isEmpty() && !visible) {
            reports.note("housekeeping cannot show a third command with the same word");
        }
        if (pending.size() > MAX_TRACKED) {
            pending.remove(0);
        }
        return stages;
    }

    @Override
    public void accept(Packet packet, Instant now) {
        try {
            if (packet.is("HK") && !packet.isDamaged()) {
                onHousekeeping(packet, now);
            } else if (packet.is("READY")) {
                pending.forEach(entry -> entry.reports.report(
                        PacketDefinition.Report.FAILED, "SESAME booted before its measurement came", now));
                pending.clear();
                forgetState(CassePower.Control.AUTOMATIC);
            } else if (packet.is("ERROR")) {
                SesameEventFormatter.codes(packet).forEach(code -> onErrorCode(code, now));
            } else if (packet.isReassembled()) {
                onMeasurement(packet, now);
            }
        } catch (InputException changedByOverlay) {
            // Without those fields nothing is verified, and the stages time out.
        }
    }

    @Override
    public void linkLost() {
        acceptances.reset();
        lastRecord = null;
        forgetState(CassePower.Control.UNKNOWN);
    }

    private void onHousekeeping(Packet record, Instant now) {
        DecodedFields fields = record.fields();
        period = lastRecord == null ? period : Math.max(1, Numbers.seconds(Duration.between(lastRecord, now)));
        lastRecord = now;
        localTime = fields.raw("LocalTime");
        onboardSeconds = record.onboardSeconds();
        // TIBO starts again after 18 hours. Any other step back is a boot whose ready message was lost.
        long uptime = fields.raw("TIBO");
        if (uptime < sinceBoot && uptime + 0x1_0000 - sinceBoot > period + LATENCY_SECONDS) {
            forgetState(CassePower.Control.UNKNOWN);
        }
        sinceBoot = uptime;
        acceptances.onHousekeeping(fields.raw("CLTC"), fields.raw("CBTC"), now);
        if (fields.raw("CLTC") == POWER_SWITCH_WORD || fields.raw("CBTC") == POWER_SWITCH_WORD) {
            power.onSwitchSeen();
        }
        fields.find("SUPS").ifPresent(status -> {
            power.onHousekeeping(status.raw() & 15, now, now.plus(recordTimeout()));
            switches.onHousekeeping(status, acceptances::isWaiting, now);
        });
    }

    /** The time within which the next housekeeping record must come. */
    private Duration recordTimeout() {
        return roundedUp(LATENCY_SECONDS + HOUSEKEEPING_PERIODS * period);
    }

    private void forgetState(CassePower.Control control) {
        power.reset(control);
        switches.reset();
        sinceBoot = 0;
        cardIsStored = false;
        card = null;
        frequencies = ControlTable.SLOTS;
        busyUntil = Instant.MIN;
    }

    private void trackLoads(Telecommand command) {
        switch (command.definition().name()) {
            case Jobcard.COMMAND, StoredJobcard.COMMAND -> {
                cardIsStored = command.definition().name().equals(StoredJobcard.COMMAND);
                card = cardIsStored ? null : new Jobcard(command.fields());
            }
            case ControlTable.COMMAND -> frequencies = command.fields().raw("NFREQ");
            default -> {}
        }
    }

    private CommandForecast forecast(Telecommand command) {
        String name = command.definition().name();
        CommandForecast own = switch (name) {
            case "CAS_MES" -> card == null ? UNKNOWN_JOB : CommandForecast.of(card);
            case "PP_AM2" -> CommandForecast.ofSweep(frequencies);
            case "COM_WLOBT" ->
                new CommandForecast(
                        0, Math.max(0, (int) (LanderTime.ticks(command.fields()) - localTime) / 32.0), true);
            default -> CommandForecast.of(command, definition).orElseThrow();
        };
        return name.equals("CAS_MES") || name.equals("CAS_HC")
                ? new CommandForecast(own.bytes(), own.seconds() + CommandForecast.CASSE_WARM_UP, true)
                : own;
    }

    private void onMeasurement(Packet packet, Instant now) {
        Optional<PendingCommand> answered = oldest(entry -> entry.expects(packet.fields()), now);
        if (!packet.isDamaged()) {
            packet.fields().find("PowerMode").ifPresent(mode -> power.onMeasurement(mode.raw() != 0));
            // The reply to an earlier COM_RDJC does not show the jobcard that a later one has loaded.
            if (cardIsStored
                    && packet.is(StoredJobcard.COMMAND)
                    && answered.isPresent()
                    && pending.stream()
                            .filter(entry -> entry.name.equals(StoredJobcard.COMMAND))
                            .reduce((first, last) -> last)
                            .equals(answered)) {
                card = StoredJobcard.of(packet.fields()).orElse(null);
            }
        }
        answered.ifPresent(entry -> {
            String failure = packet.isDamaged()
                    ? "its measurement " + requireNonNull(packet.definition()).name() + " came damaged"
                    : SesameEventFormatter.failure(packet.fields());
            if (failure.isEmpty() && entry.card != null) {
                List<String> differences = entry.card.differences(new Jobcard(packet.fields()));
                failure = differences.isEmpty()
                        ? ""
                        : "it ran a different jobcard from the one that was sent: " + String.join("; ", differences);
            }
            entry.measurementsLeft -= !entry.isCompound() || packet.is("DIM_ST") ? 1 : 0;
            if (!failure.isEmpty() || entry.measurementsLeft == 0) {
                entry.reports.report(
                        failure.isEmpty() ? PacketDefinition.Report.EXECUTED : PacketDefinition.Report.FAILED,
                        failure,
                        now);
                if (failure.isEmpty() && entry.card != null) {
                    entry.reports.note("the echoed jobcard is the one that was sent");
                }
                removeUpTo(entry);
            }
        });
    }

    private void onErrorCode(FieldValue code, Instant now) {
        if (code.raw() >> 12 >= 0xE || NO_MEASUREMENT_WARNINGS.contains(code.raw())) {
            oldest(entry -> entry.matchesModuleOf(code.raw()), now)
                    .filter(entry -> now.isBefore(entry.deadline))
                    .ifPresent(entry -> {
                        entry.reports.report(PacketDefinition.Report.FAILED, SesameEventFormatter.code(code), now);
                        removeUpTo(entry);
                    });
        }
    }

    /**
     * The oldest matching command that has not timed out. If all have timed out, the latest of them gets the late
     * measurement.
     */
    private Optional<PendingCommand> oldest(Predicate<PendingCommand> fits, Instant now) {
        return pending.stream()
                .filter(fits)
                .filter(entry -> now.isBefore(entry.deadline))
                .findFirst()
                .or(() -> pending.stream().filter(fits).reduce((first, second) -> second));
    }

    /** Stops waiting for this command and for all earlier ones, since SESAME executes commands in order. */
    private void removeUpTo(PendingCommand entry) {
        pending.subList(0, pending.indexOf(entry) + 1).clear();
        if (entry.deadline.isAfter(busyUntil) && pending.isEmpty()) {
            busyUntil = Instant.MIN;
        }
    }

    private static Duration roundedUp(double seconds) {
        return Duration.ofSeconds((long) Math.ceil(seconds));
    }
}
