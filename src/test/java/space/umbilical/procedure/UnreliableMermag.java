package space.umbilical.procedure;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import space.umbilical.Fixtures;
import space.umbilical.MermagPackets;
import space.umbilical.ScriptedLine;

/** An instrument that answers late, twice, wrongly or never, and keeps the truth about all that it got and sent. */
final class UnreliableMermag {
    enum Answer {
        PROMPTLY,
        TWICE,
        /** After the console has given up, perhaps in its next run. */
        LATE,
        REJECTS,
        /** Up to four seconds after its acceptance. */
        FAILS,
        ONLY_ACCEPTS,
        /** It reports success for another command. */
        WRONGLY,
        /** It sends the reports of all earlier commands that succeeded once more, those of earlier runs too. */
        WITH_OLD_REPORTS,
        NEVER
    }

    /** One command that reached the instrument. */
    static final class Received {
        final String name;
        final int count;
        final int flags;
        final Instant time;
        final Answer answer;
        boolean acceptanceRead;
        boolean executionRead;
        Instant failureRead;

        Received(byte[] command, Instant time, Answer answer) {
            name = name(command);
            count = MermagPackets.sequenceCount(command);
            flags = command[6] & 0xF;
            this.time = time;
            this.answer = answer;
        }

        /** It did not fail, and the console has read this very command's last report, if it asked for one. */
        boolean isConfirmed() {
            return answer != Answer.REJECTS
                    && answer != Answer.FAILS
                    && ((flags & 8) != 0 ? executionRead : (flags & 1) == 0 || acceptanceRead);
        }

        @Override
        public String toString() {
            return name + " #" + count + " at " + time + " " + answer;
        }
    }

    final List<Received> received = new ArrayList<>();
    final List<Instant> reportsEmitted = new ArrayList<>();
    final List<Instant> reportsRead = new ArrayList<>();
    final List<Instant> goodSupplyRead = new ArrayList<>();
    final List<Instant> rightChecksumRead = new ArrayList<>();

    /** The commands that it should refuse. */
    final Set<String> unwanted = new HashSet<>();

    private final List<Runnable> successes = new ArrayList<>();
    private final ScriptedLine line;
    private final Random random;
    private final double faultRate;

    UnreliableMermag(ScriptedLine line, Random random, double faultRate) {
        this.line = line;
        this.random = random;
        this.faultRate = faultRate;
        line.instrument = this::take;
        housekeeping();
    }

    /** The service, and for a heater command its data. */
    static String name(byte[] command) {
        String service = MermagPackets.service(command);
        return service.equals("206,16") ? service + " " + MermagPackets.data(command) : service;
    }

    /** Each second: 8 V, or 9.2 V during a fault; and now and then a connection report. */
    private void housekeeping() {
        boolean good = random.nextDouble() >= 3 * faultRate;
        line.emit(Fixtures.inboardHousekeeping(0, good ? 52416 : 60278), () -> note(good, goodSupplyRead));
        if (random.nextInt(3) == 0) {
            line.after(random.nextDouble(), () -> {
                reportsEmitted.add(line.steady());
                line.emit(MermagPackets.connectionReport(), () -> reportsRead.add(line.steady()));
            });
        }
        line.after(1, this::housekeeping);
    }

    private void take(byte[] command) {
        Answer answer = random.nextDouble() < faultRate
                ? Answer.values()[random.nextInt(Answer.values().length)]
                : unwanted.contains(name(command)) ? Answer.FAILS : Answer.PROMPTLY;
        Received one = new Received(command, line.steady(), answer);
        received.add(one);
        double delay = answer == Answer.LATE ? 3 + 12 * random.nextDouble() : 0.3 * random.nextDouble();
        switch (answer) {
            case PROMPTLY, LATE -> line.after(delay, () -> succeed(command, one));
            case TWICE -> {
                line.after(delay, () -> succeed(command, one));
                line.after(delay + 8 * random.nextDouble(), () -> succeed(command, one));
            }
            case REJECTS ->
                line.after(
                        delay, () -> line.emit(MermagPackets.rejected(command), () -> one.failureRead = line.steady()));
            case FAILS -> {
                line.after(delay, () -> accept(command, one));
                line.after(
                        delay + 4 * random.nextDouble(),
                        () -> line.emit(MermagPackets.failed(command), () -> one.failureRead = line.steady()));
            }
            case ONLY_ACCEPTS -> line.after(delay, () -> accept(command, one));
            case WRONGLY -> {
                byte[] other = command.clone();
                other[2] ^= 0x20;
                line.after(
                        delay,
                        () -> line.emit(Fixtures.join(MermagPackets.accepted(other), MermagPackets.executed(other))));
            }
            case WITH_OLD_REPORTS -> List.copyOf(successes).forEach(repeat -> line.after(delay, repeat));
            case NEVER -> {}
        }
    }

    private void accept(byte[] command, Received one) {
        if ((one.flags & 1) != 0) {
            line.emit(MermagPackets.accepted(command), () -> one.acceptanceRead = true);
        }
    }

    private void succeed(byte[] command, Received one) {
        accept(command, one);
        successes.add(
                () -> line.emit(Fixtures.join(MermagPackets.accepted(command), MermagPackets.executed(command)), () -> {
                    one.acceptanceRead = true;
                    one.executionRead = true;
                }));
        if (one.name.equals(RandomProcedure.CHECKSUM)) {
            boolean right = random.nextDouble() >= 3 * faultRate;
            line.emit(MermagPackets.checksum(command, right), () -> note(right, rightChecksumRead));
        }
        if ((one.flags & 8) != 0) {
            line.emit(MermagPackets.executed(command), () -> one.executionRead = true);
        }
    }

    private void note(boolean holds, List<Instant> times) {
        if (holds) {
            times.add(line.steady());
        }
    }
}
